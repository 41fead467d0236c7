"""The two kinds of result that the rigid-frame methods give: a formula's strength, and a whole curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlshear.errors import NotApplicableError
from xlshear.methods.deflections import Components, Part, anchor_check, anchor_limit, at_load, face_shares
from xlshear.methods.groups import Group
from xlshear.model.law import Floats, Law
from xlshear.model.result import Curve, Result, Step
from xlshear.model.wall import Feature, Wall

MOST_SLENDER = 4.0  # height over length; no wall in the papers is more slender
ROUNDING = 1.01  # so that a limit met in feet is met in round mm too
CURVE_END = 0.5  # share of the peak at which a falling curve is cut off
_SMALLEST_SHARE = 1e-9  # of a fastener's strength; stands for no load, where the secant is undefined
_DROP = 1e-6  # mm; the run given to a sudden drop, so that deflections always rise


@dataclass(frozen=True)
class Rating:
    """A group's part in the wall: its strength, and its slip stiffness for each unit of a fastener's stiffness."""

    group: Group
    strength: float
    stiffness_factor: float


def require_proportions(method: str, wall: Wall, squattest: float = 0.0) -> None:
    """Refuse a wall whose height over length is outside the range that a method was tested or derived for."""
    ratio = wall.height / wall.length
    if not squattest / ROUNDING <= ratio <= MOST_SLENDER * ROUNDING:
        covered = f"from {squattest:g} to {MOST_SLENDER:g}" if squattest else f"up to {MOST_SLENDER:g}"
        raise NotApplicableError(
            f"The {method} method covers a height over length {covered}, and this wall's is {ratio:.3g}. "
            "Use the fastener method."
        )


def secant_stiffness(law: Law, share: float) -> float:
    """A fastener's secant stiffness at a share of its strength."""
    force = max(share, _SMALLEST_SHARE) * law.peak[1]
    return force / law.slip_at(force)


def slip_stiffness(ratings: Sequence[Rating], load: float) -> float:
    """The wall's stiffness in slip alone, with each fastener's secant taken at the load's share of the strength.

    At 40 % and at the peak this is what Salenikovich (2000, 6.6.2.7) and Fiorino et al. (2006) do.
    """
    share = load / sum(rating.strength for rating in ratings)
    return sum(rating.stiffness_factor * secant_stiffness(rating.group.law, share) for rating in ratings)


def added_faces(wall: Wall) -> list[str]:
    """The warning that a method needs when it adds the peaks of two different faces."""
    if Feature.UNLIKE_FACES not in wall.features:
        return []
    return ["The two faces' strengths are added, though they may not peak together. Check with the fastener method."]


def formula_result(
    method: str, source: str, wall: Wall, ratings: Sequence[Rating], parts: Part, steps: Sequence[Step]
) -> Result:
    """The sum of the groups' strengths, capped by the hold-down, with a deflection at any load but no curve."""
    require_proportions(method, wall)
    sheathing = sum(rating.strength for rating in ratings)
    capacity = min(sheathing, anchor_limit(wall))
    components = Components(wall, face_shares((rating.group, rating.strength) for rating in ratings), parts)
    anchor_steps, anchor_warnings = anchor_check(wall, sheathing)
    slip = capacity / slip_stiffness(ratings, capacity)
    return Result(
        method,
        capacity,
        source,
        wall.system,
        (*steps, *anchor_steps, *components.steps(capacity, slip, "from the corner fastener's slip on its curve")),
        (*anchor_warnings, *added_faces(wall), *components.warnings(method)),
        deflection_formula=lambda load: load / slip_stiffness(ratings, load) + float(components.total(load)),
    )


def curve_result(
    method: str, source: str, slips: Floats, loads: Floats, components: Components, steps: Sequence[Step]
) -> Result:
    """The curve of load against the deflection due to slip, with the other components added at each load."""
    wall, sheathing = components.wall, float(loads.max())
    require_proportions(method, wall)
    slips, loads = _up_to(slips, loads, anchor_limit(wall))
    top = int(np.argmax(loads))
    capacity = float(loads[top])
    anchor_steps, warnings = anchor_check(wall, sheathing)
    if loads[-1] > 0.8 * capacity:
        warnings.append(f"The {method} method gives this wall no falling branch, so its curve stops short of failure.")
    return Result(
        method,
        capacity,
        source,
        wall.system,
        (*steps, *anchor_steps, *components.steps(capacity, float(slips[top]), "where the load is greatest")),
        (*warnings, *components.warnings(method)),
        curve=Curve(without_snap_back(slips + components.total(loads)), loads),
    )


def _up_to(slips: Floats, loads: Floats, limit: float) -> tuple[Floats, Floats]:
    """The curve as far as the load `limit`, or else until it has fallen well past its peak."""
    if limit < loads.max():
        end = int(np.argmax(loads >= limit))
        return np.append(slips[:end], at_load(slips, loads, limit)), np.append(loads[:end], limit)
    top = int(np.argmax(loads))
    fallen = np.flatnonzero(loads[top:] < CURVE_END * loads[top])
    end = top + int(fallen[0]) + 1 if fallen.size else loads.size
    return slips[:end], loads[:end]


def without_snap_back(deflections: Floats) -> Floats:
    """Where the elastic parts spring back faster than the fasteners slip, a pushed wall drops its load at once."""
    offsets = _DROP * np.concatenate(([0], np.cumsum(np.diff(deflections) < _DROP)))
    return np.asarray(np.maximum.accumulate(deflections) + offsets)
