"""A wall to be checked, what came of it, and a job of them. Every view of a result is drawn from these."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from xlshear.errors import XlshearError
from xlshear.model.check import ERROR, INCOMPLETE, NG, NOT_CHECKED, OK, Check, LimitState, verdict_word
from xlshear.model.loads import Demand, Loads
from xlshear.model.note import Note
from xlshear.model.wall import Wall
from xlshear.reading.units import System
from xlshear.standards.criteria import Criteria
from xlshear.standards.resistance import Sway

if TYPE_CHECKING:
    from xlshear.records.fitting import Fit

CALCULATED = "calculated"  # in place of a verdict, where only a capacity was asked for
NO_DEMAND = Note("The demand is blank: there is neither a seismic or wind load nor a factored force.", "Give one.")


class TypedShear(NamedTuple):
    key: str
    text: str
    unit: str


class Entries(NamedTuple):
    """A row of a table over its defaults, as text. With a `problem` its cells could not be read.

    Released workbooks read these by position, as far as `problem`.
    """

    wall: str = ""
    demand: str = ""
    standard: str = ""
    basis: str = ""
    load_type: str = ""
    options: str = ""
    storey: str = ""
    stack: str = ""
    method: str = ""
    name: str = ""
    problem: str = ""
    warning: str = ""
    own_load_type: str = ""  # and not the default's
    set_aside: str = ""  # the keys of the defaults that do not fit it
    two_way_shears: tuple[TypedShear, ...] = ()  # such as 4.000, which may have been meant as thousands


@dataclass(frozen=True)
class Placement:
    """Storeys are numbered upwards. Walls of one `line` with the same `stack` stand on one another."""

    storey: int = 1
    stack: str = ""
    line: str = ""


@dataclass(frozen=True)
class WallCase:
    """A wall to be checked. In a line, the shears of its `demand` are its level's, and the vertical loads its own."""

    wall: Wall
    criteria: Criteria
    demand: Demand | None = None
    placement: Placement = Placement()

    @property
    def has_shear(self) -> bool:
        return bool(self.demand.shears) if isinstance(self.demand, Loads) else self.demand is not None


class Movement(NamedTuple):
    """The `whole` movement of the floor over a segment, and how much of it is its tie's `slack`.

    With no shear of its own it would still move by its `lean`, slack and all. A shear of `pull` the other way would
    cancel the overturning from above.
    """

    load_type: str
    whole: float
    slack: float
    lean: float = 0.0
    pull: float = 0.0


@dataclass(frozen=True)
class StackForces:
    """A wall's forces under the combination that governs its sheathing, and its deflections at the load for drift."""

    placement: Placement
    storey_shear: float
    shear: float
    moment: float  # overturning at its base
    sway: Sway | None  # None where the standard or the input gives no deflection
    tilt: float  # the deflection from the rotation of the storeys below
    on_floor: bool
    movements: tuple[tuple[str, float], ...] = field(default=(), kw_only=True)  # its whole deflection, by load type
    segments: tuple[Movement, ...] = field(default=(), kw_only=True)


class HandedDown(NamedTuple):
    """An unfactored force at a wall's base, downwards, at a position along the line. It is spread over any `length`."""

    load_case: str
    position: float
    force: float
    lands_on: str
    length: float


@dataclass(frozen=True)
class WallResult:
    """A check, or with no demand only a strength, or an error. `entries` are for printing, and decide nothing.

    `capacity` has no safety factor, and `kind` says whether it is predicted or nominal, and by what. `criteria` names
    the standard, basis and load type. `number` is the wall's row.
    """

    name: str
    entries: Entries = field(default_factory=Entries)
    number: int = 0
    wall: Wall | None = None
    case: WallCase | None = None
    check: Check | None = None
    forces: StackForces | None = None
    error: XlshearError | None = field(default=None, compare=False)
    capacity: float | None = None
    kind: str = ""
    design_strength: float | None = None
    criteria: str = ""
    warnings: tuple[str, ...] = ()  # beyond those of the check
    reactions: tuple[HandedDown, ...] = ()  # of a wall in a line

    @property
    def verdict(self) -> str:
        """Empty where no standard was asked for."""
        if self.error:
            return ERROR
        return self.check.verdict if self.check else NOT_CHECKED if self.criteria else ""

    @property
    def problem(self) -> str:
        """Why a wall that was to be checked has no check."""
        return str(self.error) if self.error else NO_DEMAND if self.verdict == NOT_CHECKED else ""

    @property
    def message(self) -> str:
        return " ".join((self.check.message if self.check else self.problem, *self.warnings)).strip()

    @property
    def ratio(self) -> float | None:
        return self.check.ratio if self.check else None

    @property
    def governing(self) -> str:
        return self.check.governing if self.check else ""

    @property
    def limit_states(self) -> tuple[LimitState, ...]:
        return self.check.limit_states if self.check else ()

    @property
    def description(self) -> str:
        return self.entries.wall

    @property
    def system(self) -> System | None:
        return self.wall.system if self.wall else None

    def held_back(self, reason: str) -> "WallResult":
        """No better than INCOMPLETE, since an input that may bear on it was not read."""
        if self.check is None:
            return self
        state = LimitState("inputs", None, None, None, "", doubt=Note("Not all of the input was read.", reason))
        return replace(self, check=replace(self.check, limit_states=(*self.check.limit_states, state)))

    def without_working(self) -> "WallResult":
        """Small enough to keep for a long schedule, and to send between processes."""
        return replace(self, case=None, check=self.check and replace(self.check, steps=()))


@dataclass(frozen=True)
class Job:
    """`title_block` is by its labels. `left_out` says which of a workbook's inputs could not be taken into account."""

    walls: tuple[WallResult, ...]
    title_block: Mapping[str, str] = field(default_factory=dict)
    system: System | None = None  # of what is printed for all the walls; by default the first one's
    left_out: tuple[str, ...] = ()
    tests: tuple["Fit", ...] = ()  # of the fasteners that a workbook fits

    @property
    def verdict(self) -> str:
        """OK only if every wall is, and nothing is left out. Empty where there is nothing to judge."""
        counts = self.counts
        if self.left_out or (ERROR in counts and NG not in counts):
            return ERROR
        return NG if NG in counts else OK if [*counts] == [OK] else INCOMPLETE if counts else ""

    @property
    def units(self) -> System:
        return self.system or next(filter(None, (wall.system for wall in self.walls)), System.US)

    @property
    def counts(self) -> dict[str, int]:
        """How many walls have each verdict, the worst first."""
        found = Counter(verdict_word(wall.verdict) or CALCULATED for wall in self.walls)
        return {word: found[word] for word in (ERROR, NG, NOT_CHECKED, INCOMPLETE, OK, CALCULATED) if found[word]}

    @property
    def size(self) -> str:
        return "1 wall" if len(self.walls) == 1 else f"{len(self.walls):,} walls"

    @property
    def summary(self) -> str:
        parts = ", ".join(f"{count:,} {word}" for word, count in self.counts.items())
        return f"{self.size}: {parts or 'nothing to calculate'}."

    @property
    def governing(self) -> WallResult | None:
        """The wall with the greatest ratio."""
        return max(self.walls, key=lambda wall: -1.0 if wall.ratio is None else wall.ratio, default=None)

    @property
    def lines(self) -> dict[str, list[WallResult]]:
        """The walls of each line that could be checked."""
        lines: dict[str, list[WallResult]] = {}
        for wall in self.walls:
            if wall.forces:
                lines.setdefault(wall.forces.placement.line, []).append(wall)
        return lines
