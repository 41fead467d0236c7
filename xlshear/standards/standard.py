"""What a standard's folder declares about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from xlshear.model.check import LimitState
from xlshear.model.loads import Loads, Site
from xlshear.model.result import Strength
from xlshear.model.wall import Feature, Wall
from xlshear.standards.calculation import Calculation
from xlshear.standards.options import Options
from xlshear.standards.resistance import Resistance
from xlshear.standards.rules import Rule
from xlshear.standards.values import COMMON, Edition, Values
from xlshear.standards.working import Working


class Capacity(NamedTuple):
    """A design strength with a note on it, or None with what to give. An `is_unfactored` one can fail but not pass."""

    value: float | None
    note: str
    clause: str = ""
    is_unfactored: bool = False


@dataclass(frozen=True)
class Framing:
    """A standard for the members of one material. Each function gives a design strength, and shows its working.

    `compression` and `bearing` take the name of the combination's shortest load. The anchors' functions are for one
    anchor, and `anchor_shear` takes whether the wall stands on a floor.
    """

    material: str
    bases: tuple[str, ...]
    values: Values
    compression: Callable[[Calculation, Wall, str], Capacity]
    tension: Callable[[Calculation, Wall], Capacity]
    anchor_shear: Callable[[Calculation, Wall, bool], Capacity]
    anchor_uplift: Callable[[Calculation, Wall], Capacity] | None = None
    bearing: Callable[[Calculation, Wall, str], Capacity] | None = None
    crushing: Callable[[Calculation, Wall, float], float] | None = None  # of the plate, under a chord force
    rules: tuple[Rule, ...] = ()
    # The tension that a chord takes with the moment of its hold-down, or None where the tie is concentric.
    bending: Callable[[Calculation, Wall], Capacity | None] = lambda calc, wall: None


@dataclass(frozen=True)
class Combination:
    """`lateral` multiplies the shear of `load_type`, which is blank for gravity alone. `factors` are by load."""

    name: str
    load_type: str
    lateral: float
    factors: Mapping[str, float]
    source: str = ""
    status: str = ""
    shortest: str = ""  # the load that sets wood's duration factor
    has_vertical_seismic: bool = False  # which is in its factor on the dead load


@dataclass(frozen=True)
class SeismicSystem:
    """One direction of a building, or a lone wall. None is not known. The drift limits are shares of the height."""

    overstrength: float | None
    amplification: float | None  # Cd
    importance: float
    drift_limit: float | None = None
    loosest_drift_limits: tuple[tuple[int, float], ...] = ()  # each for this many storeys or more
    drift_source: str = ""
    risk_category: str | None = None  # of those limits; None is the default


@dataclass(frozen=True)
class SeismicProvisions:
    """`system` takes R, or None for a system that the standard does not list, and needs no wall.

    `usual_response` gives the R of a wall for which none is declared, and `misfits` the reasons why a wall may not be
    part of the declared system. `credits_gypsum` says whether gypsum board counts in it.
    """

    system: Callable[[Working, float | None, Loads], SeismicSystem]
    usual_response: Callable[[Working, Resistance], float | None]
    misfits: Callable[[Calculation, Resistance, Site], tuple[LimitState, ...]]
    credits_gypsum: Callable[[Calculation], bool]
    horizontal_effect: Callable[[float, float], float]  # from the redundancy and the shear
    design_drift: Callable[[float, float, float], float]  # from Cd, the elastic deflection and Ie


@dataclass(frozen=True)
class Loading:
    """A standard for loads, whose values hold its combinations by basis.

    `settle` fills in the site's defaults, and refuses loads that are incomplete.
    """

    bases: tuple[str, ...]
    values: Values
    settle: Callable[[Calculation, Loads], Site]
    strength_basis: str  # on which concrete is designed
    service_wind: float  # the factor on wind for drift
    seismic: SeismicProvisions | None = None
    rules: tuple[Rule, ...] = ()


@dataclass(frozen=True, eq=False)
class Standard:
    """A standard for shear walls.

    `spellings` holds its other names, each with the basis and the load type that it implies. `table` names the table
    of rows for a basis and a load type, or all of them with a blank. `nominal_case` gives the basis, load type and
    any caution with which the standard serves as a method. `represents` is None where a method rates the wall, and
    warns of what it leaves out. With `uses_fastener_curve`, a wall that has one deflects as it is predicted to.
    """

    name: str
    values: Values
    rate: Callable[[Wall, Calculation], Resistance]
    framing: tuple[Framing, ...]
    loading: tuple[Loading, ...]
    represents: frozenset[Feature] | None
    rules: tuple[Rule, ...] = ()
    spellings: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    table: Callable[[str, str], str] = lambda basis, load_type: ""
    nominal_case: Callable[[Wall], tuple[str, str, str]] = lambda wall: ("LRFD", "seismic", "")
    blank_basis: Callable[[Options], str] = lambda options: ""
    strength: Strength = Strength.NOMINAL
    uses_fastener_curve: bool = False
    # The multiple of the load at which capacity design stops, from a given overstrength factor, with no loading.
    force_cap: Callable[[Calculation, float], float] = lambda calc, overstrength: overstrength
    # Where this wall's clauses are in a parallel section: the start of their usual numbers, and of its own.
    chapter: Callable[[Wall], tuple[str, str] | None] = lambda wall: None

    @cached_property
    def all_values(self) -> tuple[Values, ...]:
        return (self.values, *(one.values for one in self.framing), *(one.values for one in self.loading), COMMON)

    @cached_property
    def edition(self) -> Edition:
        return Edition(self.name, self.all_values)

    @cached_property
    def _loadings(self) -> dict[str, Loading]:
        return {basis: one for one in reversed(self.loading) for basis in one.bases}

    def loading_for(self, basis: str) -> Loading | None:
        return self._loadings.get(basis)

    def framing_for(self, basis: str, wall: Wall) -> Framing | None:
        """The standard for this wall's members, if one covers their material on this basis."""
        usable = [one for one in self.framing if basis in one.bases]
        if member := wall.post or wall.track:
            return next((one for one in usable if one.material == member.material), None)
        return usable[0] if len(self.framing) == 1 and usable else None

    def resistance(self, wall: Wall, calc: Calculation) -> Resistance:
        framing = self.framing_for(calc.criteria.basis, wall)
        return replace(self.rate(wall, calc), crushing=framing.crushing if framing else None)
