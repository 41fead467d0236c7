"""A wall line over several storeys. Shear, overturning and gravity load carry down, and rotation carries up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from xlshear.design.boundary import Carried, protected_shear
from xlshear.design.checks import RatedWall, check_storey, rate_wall
from xlshear.design.criteria import Criteria
from xlshear.design.drift import lacks_holddown_stiffness
from xlshear.design.lines import share_by_capacity, share_by_deflection
from xlshear.design.outcome import Check
from xlshear.design.sway import Sway
from xlshear.errors import InputError, NotApplicableError, naming
from xlshear.model.wall import SLIVER, Wall


@dataclass(frozen=True)
class Placed:
    """A wall on a storey, numbered upwards. Walls with the same `stack` stand on one another."""

    wall: Wall
    criteria: Criteria
    storey: int = 1
    stack: str = ""


@dataclass(frozen=True)
class StackedWall:
    """One wall's forces at the level of the demand, and its deflections at the load for drift, in N and mm."""

    placed: Placed
    storey_shear: float
    shear: float
    moment: float  # overturning at its base
    sway: Sway | None  # None where the standard or the input gives no deflection
    tilt: float  # the deflection from the rotation of the storeys below
    check: Check


def check_stacks(walls: Sequence[Placed], level_forces: Mapping[int, float], sharing: str = "") -> list[StackedWall]:
    """Check every wall, in the order given. `level_forces` act at the top of each storey.

    Each storey's shear is shared by `deflection` (of each wall under its own shear) or by `capacity`.
    """
    sharing = _sharing(walls, sharing)
    walls = [_prepared(placed, number, sharing) for number, placed in enumerate(walls, 1)]
    storeys = _storeys(walls, level_forces)
    loaded: dict[int, tuple[float, float, Carried]] = {}
    above: dict[str, tuple[Wall, Carried]] = {}
    storey_shear = 0.0
    for storey, indices in storeys.items():
        storey_shear += level_forces.get(storey, 0.0)
        rated = [_rated(walls[index], is_stacked=len(storeys) > 1) for index in indices]
        shares = share_by_capacity(rated) if sharing == "capacity" else share_by_deflection(rated, storey_shear)
        below = {}
        for index, one, share in zip(indices, rated, shares, strict=True):
            carried = _from_above(one.wall, above.get(walls[index].stack))
            loaded[index] = storey_shear, share * storey_shear, carried
            below[walls[index].stack] = one.wall, _at_base(one, share * storey_shear, carried)
        above = below
    results = _check_upwards(walls, storeys, loaded)
    return [results[index] for index in range(len(walls))]


def _sharing(walls: Sequence[Placed], sharing: str) -> str:
    asked = {sharing, *(placed.criteria.options.words.get("sharing", "") for placed in walls)} - {""}
    if len(asked) > 1:
        raise InputError("sharing: it is by deflection in one place and by capacity in another. Keep one.")
    return asked.pop() if asked else "deflection"


def _prepared(placed: Placed, number: int, sharing: str) -> Placed:
    """With a name for messages, and with the sharing, on which SDPWS's aspect factor depends."""
    options = placed.criteria.options
    criteria = replace(placed.criteria, options=replace(options, words={**options.words, "sharing": sharing}))
    return replace(placed, wall=replace(placed.wall, name=placed.wall.name or f"wall {number}"), criteria=criteria)


def _storeys(walls: Sequence[Placed], level_forces: Mapping[int, float]) -> dict[int, list[int]]:
    """The walls of each storey, from the top down."""
    storeys: dict[int, list[int]] = {storey: [] for storey in sorted({each.storey for each in walls}, reverse=True)}
    for index, placed in enumerate(walls):
        if any(walls[other].stack == placed.stack for other in storeys[placed.storey]):
            raise InputError(f"stacks: storey {placed.storey} has two walls in one stack. Give each its own stack.")
        storeys[placed.storey].append(index)
    gaps = [upper - 1 for upper, lower in pairwise(storeys) if upper - lower > 1]
    if empty := [*gaps, *(storey for storey in level_forces if storey not in storeys)]:
        raise InputError(f"storeys: storey {empty[0]} has no wall. Add one, or number the storeys without a gap.")
    if any(force < 0 for force in level_forces.values()):
        raise InputError("loads: each must be zero or more. Give its size, without a sign.")
    return storeys


def _rated(placed: Placed, *, is_stacked: bool) -> RatedWall:
    with naming(placed.wall.name):
        if is_stacked and placed.wall.holddown is None:
            raise NotApplicableError("holddown: stacked walls need hold-downs to carry the overturning. Add them.")
        return rate_wall(placed.wall, placed.criteria)


def _from_above(wall: Wall, above: tuple[Wall, Carried] | None) -> Carried:
    if above is None:
        return Carried()
    upper, carried = above
    return replace(carried, gravity_load=carried.gravity_load * upper.length / wall.length)


def _at_base(rated: RatedWall, shear: float, carried: Carried) -> Carried:
    wall, protected = rated.wall, protected_shear(rated.scratch(), rated.resistance, shear)
    return Carried(
        carried.moment + shear * wall.height,
        carried.protected_moment + protected * wall.height,
        carried.gravity_load + wall.gravity_load,
    )


def _check_upwards(
    walls: Sequence[Placed], storeys: Mapping[int, list[int]], loaded: Mapping[int, tuple[float, float, Carried]]
) -> dict[int, StackedWall]:
    results: dict[int, StackedWall] = {}
    tops: dict[
        str, tuple[Wall, float, bool]
    ] = {}  # by stack: the wall below, its top's rotation, and whether it is whole
    for indices in reversed(list(storeys.values())):
        below, tops = tops, {}
        for index in indices:
            placed, (storey_shear, shear, carried) = walls[index], loaded[index]
            wall = placed.wall
            lower, rotation, is_whole = below.get(placed.stack, (None, 0.0, True))
            is_carried = placed.criteria.options.words.get("carry rotation") != "no"
            if is_carried:
                carried = replace(carried, rotation=rotation, lacks_rotation=not is_whole)
            with naming(wall.name):
                check, own = check_storey(wall, shear, placed.criteria, carried)
            check = replace(check, warnings=(*_cautions(wall, lower, bool(below), is_carried), *check.warnings))
            moment, tilt = carried.moment + shear * wall.height, carried.rotation * wall.height
            results[index] = StackedWall(placed, storey_shear, shear, moment, own, tilt, check)
            is_whole = is_whole and own is not None and not lacks_holddown_stiffness(wall)
            tops[placed.stack] = wall, rotation + (own.rotation if own else 0.0), is_whole
    return results


def _cautions(wall: Wall, lower: Wall | None, has_storey_below: bool, is_carried: bool) -> list[str]:
    if lower is None:
        unsupported = "No wall stands below it. The floor must carry its overturning, and adds drift that is left out."
        return [unsupported] if has_storey_below else []
    cautions = [] if is_carried else ["The rotation of the storeys below is left out of the drift."]
    if abs(lower.length - wall.length) > SLIVER:
        cautions.append("The wall below has another length. Detail the transfer of the chord forces.")
    return cautions
