"""What a standard says of a wall's sheathing, and the rules that the standards have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from xlshear.design.calculation import Calculation
from xlshear.errors import NotApplicableError
from xlshear.model.result import Strength
from xlshear.model.wall import Face, Wall

FULL_VALUE_ASPECT = 2.0  # above it the American standards reduce the strength


class TooSlenderError(NotApplicableError):
    """The wall has no strength under the standard. A check reports this as a failed aspect ratio."""

    def __init__(self, message: str, aspect: float = 0.0, limit: float = 0.0) -> None:
        super().__init__(message)
        self.aspect, self.limit = aspect, limit


@dataclass(frozen=True)
class Resistance:
    """The sheathing's strength in N, before any resistance or safety factor, and what the other checks need."""

    capacity: float
    source: str  # the row or equation, with its status
    aspect: float
    aspect_limit: float | None
    width: float  # b of the deflection equations: the length, less any openings
    shear_length: float  # the greatest unit shear is the force over this
    # The share of the capacity that may be used, and its factors in words.
    design_share: Callable[[Calculation], tuple[float, str]] = field(repr=False)
    # The deflection at a force from panel shear and fastener slip, without the chords and hold-downs.
    racking: Callable[[Calculation, float], float] = field(repr=False)
    # The shear that chords and anchors must carry at a demand, where the standard protects them.
    protected: Callable[[Calculation, float], float] | None = field(default=None, repr=False)
    strength: Strength = Strength.NOMINAL


def piers(wall: Wall) -> list[float]:
    """The widths of full-height sheathing, from left to right."""
    widths, reached = [], 0.0
    for opening in wall.openings:
        if opening.x > reached:
            widths.append(opening.x - reached)
        reached = max(reached, opening.x + opening.width)
    return [*widths, wall.length - reached]


def aspect_ratio(wall: Wall, width: float) -> float:
    """To two decimals, so that 2440 mm over 4 ft is 2."""
    return round(wall.height / width, 2)


def end_aspect(wall: Wall) -> float:
    """A wall with openings needs a pier within the limit at each end."""
    widths = piers(wall)
    return aspect_ratio(wall, min(widths[0], widths[-1]))


def counted_piers(wall: Wall, limit: float) -> list[float]:
    return [width for width in piers(wall) if aspect_ratio(wall, width) <= limit]


def narrow_pier_factor(wall: Wall, width: float) -> float:
    """2w/h, for a pier more slender than 2:1."""
    return 2 * width / wall.height if aspect_ratio(wall, width) > FULL_VALUE_ASPECT else 1.0


def too_slender(wall: Wall, aspect: float, limit: float, source: str) -> TooSlenderError:
    what = "an end pier's" if wall.openings else "the wall's"
    message = f"length: {what} aspect ratio is {aspect:g}, above the {limit:g} that {source} allows here. Lengthen it."
    return TooSlenderError(message, aspect, limit)


def counted_faces(strengths: Sequence[float]) -> list[int]:
    """The faces to add: the stronger alone, or the weaker twice where that is more. Two alike are both counted."""
    ranked = sorted(range(len(strengths)), key=lambda index: strengths[index])
    weaker, stronger = ranked[0], ranked[-1]
    return [weaker, weaker] if len(ranked) == 2 and 2 * strengths[weaker] >= strengths[stronger] else [stronger]


def faces_rule(wall: Wall, counted: int) -> str:
    if len(wall.faces) == 1:
        return "one face"
    if wall.faces[0] == wall.faces[1]:
        return "two like faces, added"
    return "unlike faces: twice the weaker" if counted == 2 else "unlike faces: the stronger alone"


def warn_of_openings(calc: Calculation) -> None:
    calc.warn("openings: between its ends the bottom plate also needs uplift anchors for the unit shear. Check them.")


def panel_rigidity(calc: Calculation, wall: Wall, face: Face, side: str, panel_name: str) -> float:
    """G t of the sheathing that the wall names, else the standard's for this panel, else the fastener's panel's."""
    is_named = f"{side}sheathing" in wall.given or (bool(side) and "sheathing" in wall.given and face.panel is not None)
    if is_named and face.panel is None:
        calc.warn(f"{side}sheathing: the standard's deflection includes panel shear, so it is not taken as rigid.")
    has_own = face.panel is not None and (is_named or not calc.has_factor("panel rigidity", panel_name))
    if face.panel is None or not has_own:
        return calc.factor("panel rigidity", panel_name, "G t")
    origin = face.panel.origin
    return calc.computed("panel rigidity", "G t", face.panel.rigidity, origin.source, origin.status)
