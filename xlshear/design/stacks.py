"""A wall line over several storeys. Shear, overturning and gravity load carry down, and rotation carries up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from xlshear.design.checks import check_storey, find_forces
from xlshear.design.demands import as_loads, write_loads
from xlshear.design.drift import drift_load_factor, lacks_holddown_stiffness
from xlshear.design.forces import Carried, Forces
from xlshear.design.hardware import ties_for
from xlshear.design.lines import share_load
from xlshear.errors import InputError, NotApplicableError, naming
from xlshear.model.check import DRIFT, HOLDDOWN, LOAD_PATH, SHEAR, SYSTEM, Check, LimitState, Remark
from xlshear.model.loads import LATERAL, SEISMIC, Demand, Doubt, Loads, Shear, added
from xlshear.model.result import Step
from xlshear.model.wall import SLIVER, Wall
from xlshear.parsing.loads import common_site
from xlshear.reading.units import FORCE
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import Sway
from xlshear.standards.standard import Criteria

Rotations = Mapping[str, tuple[float, bool]]  # by load type: the angle, and whether a part of it is not known


@dataclass(frozen=True)
class Placed:
    """A wall on a storey, numbered upwards. Walls with the same `stack` stand on one another.

    With described loads, `gravity` holds the vertical ones on this wall.
    """

    wall: Wall
    criteria: Criteria
    storey: int = 1
    stack: str = ""
    gravity: Loads = field(default_factory=Loads)


@dataclass(frozen=True)
class StackedWall:
    """One wall's forces under the combination that governs its sheathing, and its deflections at the load for drift."""

    placed: Placed
    storey_shear: float
    shear: float
    moment: float  # overturning at its base
    sway: Sway | None  # None where the standard or the input gives no deflection
    tilt: float  # the deflection from the rotation of the storeys below
    check: Check
    on_floor: bool

    @property
    def tie(self) -> str:
        """The lightest hold-down in the catalogue for its chord tension, and between storeys the lightest strap."""
        force, wall = self.check[HOLDDOWN].demand, self.placed.wall
        return ties_for(wall, force, self.check.basis, self.on_floor) if force else ""


@dataclass(frozen=True)
class _Loaded:
    """A wall with its share of the storey's shears, and what comes down on it."""

    placed: Placed
    loads: Loads
    storey_shears: Mapping[str, float]
    carried: Carried
    base: Carried
    chords: tuple[float, ...]  # where they stand, from its left end
    is_left_out: bool  # of the seismic system


def check_stacks(walls: Sequence[Placed], level_forces: Mapping[int, Demand], sharing: str = "") -> list[StackedWall]:
    """Check every wall, in the order given. `level_forces` act at the top of each storey.

    They are all plain forces or all described loads. Each storey's shear is shared by `deflection` (of each wall
    under its own shear) or by `capacity`.
    """
    sharing = _sharing(walls, sharing)
    walls = [_prepared(placed, number, sharing) for number, placed in enumerate(walls, 1)]
    storeys, levels = _storeys(walls, level_forces), _levels(walls, level_forces)
    loaded: dict[int, _Loaded] = {}
    above: dict[str, _Loaded] = {}
    shears: Mapping[str, float] = {}
    for storey, indices in storeys.items():
        shears = added(shears, levels[storey].shears)
        row = _load_storey(
            [walls[index] for index in indices], replace(levels[storey], shears=shears), above, sharing, storeys
        )
        loaded |= zip(indices, row, strict=True)
        above = {one.placed.stack: one for one in row}
    results = _check_upwards(storeys, loaded)
    return [results[index] for index in range(len(walls))]


def _sharing(walls: Sequence[Placed], sharing: str) -> str:
    asked = {sharing, *(placed.criteria.options.words.get("sharing", "") for placed in walls)} - {""}
    if len(asked) > 1:
        raise InputError("sharing: it is by deflection in one place and by capacity in another. Keep one.")
    if len({placed.criteria.options.numbers.get("response factor") for placed in walls}) > 1:
        raise InputError("options: R: the walls of a line are one system. Give every wall the same.")
    return asked.pop() if asked else "deflection"


def _prepared(placed: Placed, number: int, sharing: str) -> Placed:
    """With a name for messages, and with the sharing, on which SDPWS's aspect factor depends."""
    options = placed.criteria.options
    criteria = replace(placed.criteria, options=replace(options, words={**options.words, "sharing": sharing}))
    return replace(placed, wall=replace(placed.wall, name=placed.wall.name or f"wall {number}"), criteria=criteria)


def _storeys(walls: Sequence[Placed], level_forces: Mapping[int, Demand]) -> dict[int, list[int]]:
    """The walls of each storey, from the top down."""
    storeys: dict[int, list[int]] = {storey: [] for storey in sorted({each.storey for each in walls}, reverse=True)}
    for index, placed in enumerate(walls):
        if any(walls[other].stack == placed.stack for other in storeys[placed.storey]):
            raise InputError(f"stacks: storey {placed.storey} has two walls in one stack. Give each its own stack.")
        storeys[placed.storey].append(index)
    gaps = [upper - 1 for upper, lower in pairwise(storeys) if upper - lower > 1]
    if empty := [*gaps, *(storey for storey in level_forces if storey not in storeys)]:
        raise InputError(f"storeys: storey {empty[0]} has no wall. Add one, or number the storeys without a gap.")
    return storeys


def _levels(walls: Sequence[Placed], level_forces: Mapping[int, Demand]) -> dict[int, Loads]:
    """The shears at each level, every one with the same load types and the one site."""
    every = {placed.storey: level_forces.get(placed.storey, 0.0) for placed in walls}
    plain = {
        storey: one if isinstance(one, Shear) else Shear(one)
        for storey, one in every.items()
        if not isinstance(one, Loads)
    }
    if any(one.force < 0 for one in plain.values()):
        raise InputError("loads: each must be zero or more. Give its size, without a sign.")
    described = {storey: one for storey, one in every.items() if isinstance(one, Loads)}
    if not described and all(placed.gravity == Loads() for placed in walls):
        load_type = walls[0].criteria.load_type
        return {
            storey: Loads(
                {load_type: one.force},
                is_factored=True,
                doubts={load_type: Doubt(one.force, one.doubt)} if one.doubt else {},
            )
            for storey, one in plain.items()
        }
    if not described or any(one.force for one in plain.values()):
        raise InputError("loads: some are plain forces and some are described. Describe them all, or none.")
    types = [name for name in LATERAL if any(name in one.shears for one in described.values())]
    with naming("loads"):
        site = common_site(one.site for one in (*described.values(), *(placed.gravity for placed in walls)))
    for storey, one in described.items():
        if missing := [name for name in types if name not in one.shears]:
            raise InputError(
                f"loads: storey {storey} has no {missing[0]}. Give one, or {missing[0]}=0 if none acts there."
            )
    nothing = Loads(dict.fromkeys(types, 0.0))
    return {storey: replace(described.get(storey, nothing), site=site) for storey in every}


def _load_storey(
    walls: Sequence[Placed], level: Loads, above: Mapping[str, _Loaded], sharing: str, storeys: Mapping[int, object]
) -> list[_Loaded]:
    on_floor = walls[0].storey > min(storeys)
    found = [_under_whole_shear(placed, level, above.get(placed.stack), on_floor, len(storeys) > 1) for placed in walls]
    shares = {}
    for load_type, shear in level.shears.items():
        rated = [forces.rated[load_type] for _, forces in found]
        load = shear * drift_load_factor(rated[0].scratch(), level.is_factored)
        shares[load_type] = share_load(rated, load, sharing, on_floor)
    row = []
    for index, (placed, (calc, whole)) in enumerate(zip(walls, found, strict=True)):
        own = {load_type: each[index] for load_type, each in shares.items()}
        shears = {load_type: share * level.shears[load_type] for load_type, share in own.items()}
        doubts = {name: doubt._replace(force=own[name] * doubt.force) for name, doubt in level.doubts.items()}
        loads = replace(whole.loads, shears=shears, doubts=doubts)
        base = Forces(placed.wall, loads, whole.rated, whole.system, whole.carried).at_base(calc)
        carried = replace(whole.carried, sharing=tuple(_sharing_steps(level, own, sharing)) if walls[1:] else ())
        segments = next(iter(whole.rated.values())).resistance.segments
        chords = tuple(x for part in segments for x in (part.left, part.left + part.length))
        row.append(
            _Loaded(
                placed,
                replace(loads, site=level.site),
                level.shears,
                carried,
                base,
                chords,
                own.get(SEISMIC) == 0,
            )
        )
    return row


def _sharing_steps(level: Loads, shares: Mapping[str, float], sharing: str) -> Iterator[Step]:
    for load_type, share in shares.items():
        yield Step(f"{load_type} shear of the line", "", level.shears[load_type], FORCE, "from this level up")
        yield Step(f"this wall's share of the {load_type}", "", share, None, f"by {sharing}")


def _under_whole_shear(
    placed: Placed, level: Loads, upper: _Loaded | None, on_floor: bool, is_stacked: bool
) -> tuple[Calculation, Forces]:
    """The wall rated, with its own gravity loads and all that is above it, before its share is known."""
    wall, criteria = placed.wall, placed.criteria
    with naming(wall.name):
        if is_stacked and wall.holddown is None:
            raise NotApplicableError("holddown: stacked walls need hold-downs to carry the overturning. Add them.")
        described = replace(level, along=placed.gravity.along, on_chord=placed.gravity.on_chord)
        loads, criteria = as_loads(wall, level.shears[criteria.load_type] if level.is_factored else described, criteria)
        carried = Carried(on_floor=on_floor)
        if upper:
            along = added({}, upper.base.along, upper.placed.wall.length / wall.length)
            carried = replace(upper.base, along=along, on_floor=on_floor)
        calc = Calculation(criteria, wall.system).scratch()
        return calc, find_forces(calc, wall, write_loads(calc, loads), carried)


def _check_upwards(storeys: Mapping[int, list[int]], loaded: Mapping[int, _Loaded]) -> dict[int, StackedWall]:
    results: dict[int, StackedWall] = {}
    tops: dict[str, tuple[_Loaded, Rotations]] = {}  # by stack
    for indices in reversed(list(storeys.values())):
        below, tops = tops, {}
        for index in indices:
            one = loaded[index]
            lower, rotations = below.get(one.placed.stack, (None, {}))
            results[index], sways = _checked(one, lower, rotations)
            tops[one.placed.stack] = one, _rotations_at_top(one.placed.wall, rotations, sways)
    return results


def _rotations_at_top(wall: Wall, base: Rotations, sways: Mapping[str, Sway | None]) -> Rotations:
    is_partial, found = lacks_holddown_stiffness(wall) or wall.post is None, {}
    for load_type, own in sways.items():
        rotation, lacks = base.get(load_type, (0.0, False))
        found[load_type] = rotation + (own.rotation if own else 0.0), lacks or is_partial or own is None
    return found


def _checked(one: _Loaded, lower: _Loaded | None, rotations: Rotations) -> tuple[StackedWall, dict[str, Sway | None]]:
    placed, carried, words = one.placed, one.carried, one.placed.criteria.options.words
    remarks = []
    if words.get("carry rotation") == "no":
        remarks += [Remark("The rotation of the storeys below is left out of the drift, as the options ask.")] * bool(
            lower
        )
    else:
        turned = {
            name: replace(carried.effect(name), rotation=turn, lacks_rotation=lacks)
            for name, (turn, lacks) in rotations.items()
        }
        carried = replace(carried, effects={**carried.effects, **turned})
    if gap := _gap_in_load_path(one, lower):
        if words.get("load path") == "by others":
            remarks.append(Remark(f"{gap} That is checked in another calculation, with overstrength if seismic."))
        else:
            note = f"{gap} Check that separately, and give load path=by others."
            carried = replace(carried, states=(LimitState(LOAD_PATH, None, None, None, "statics", note, doubt=gap),))
    with naming(placed.wall.name):
        check, sways = check_storey(placed.wall, one.loads, placed.criteria, carried)
    if one.is_left_out:
        states = tuple(state for state in check.limit_states if state.name != SYSTEM)
        unshared = "Gypsum board takes no seismic load beside wood panels, unless R=2 is given."
        check = replace(check, limit_states=states, warnings=(unshared, *check.warnings))
    check = replace(check, requirements=(*check.requirements, *remarks))
    return _summed_up(one, carried, check, sways), sways


def _gap_in_load_path(one: _Loaded, lower: _Loaded | None) -> str:
    """Walls of a stack are taken to start at the same left end."""
    if lower is None:
        return (
            "No wall stands below it, so the floor must carry its overturning, and adds drift." * one.carried.on_floor
        )
    is_direct = all(any(abs(x - under) <= SLIVER for under in lower.chords) for x in one.chords)
    return "" if is_direct else "The wall below has no chord under one of its chords, whose force must be transferred."


def _summed_up(one: _Loaded, carried: Carried, check: Check, sways: Mapping[str, Sway | None]) -> StackedWall:
    """Forces are those of the load type that governs the sheathing, and deflections of the one that governs drift."""
    shear, load_type = check[SHEAR].demand or 0.0, check[SHEAR].load_type
    own = one.loads.shears[load_type]
    scale, drifting = shear / own if own else 1.0, check[DRIFT].load_type
    moment = scale * one.base.effect(load_type).moment
    tilt = carried.effect(drifting).rotation * one.placed.wall.height
    return StackedWall(
        one.placed, scale * one.storey_shears[load_type], shear, moment, sways[drifting], tilt, check, carried.on_floor
    )
