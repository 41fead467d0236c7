"""A wall line over several storeys. Shears are shared, every force goes down to its place, and rotation goes up."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, pairwise
from typing import NamedTuple, TypeVar

from xlshear.design.carried import Carried
from xlshear.design.cases import WallCase, WallResult
from xlshear.design.checks import find_forces
from xlshear.design.compatibility import SegmentShears, gains, rigid_floor_shears, with_rigid_floors
from xlshear.design.demands import as_loads, with_anchorage, with_response_factor, write_loads
from xlshear.design.drift import drift_load_factor, lacks_holddown_stiffness
from xlshear.design.forces import Forces
from xlshear.design.levels import MOST_WALLS as MOST_WALLS
from xlshear.design.levels import level_loads, own_loads, with_floor_depths, with_options_of_line
from xlshear.design.lines import share_load
from xlshear.design.storeys import Loaded, check_plane, move_plane
from xlshear.errors import InputError, naming
from xlshear.model.check import SHARING, LimitState, Remark
from xlshear.model.loads import SEISMIC, Demand, Loads, Site, added
from xlshear.model.note import Note
from xlshear.model.result import Step
from xlshear.model.wall import SLIVER
from xlshear.moved import released_names
from xlshear.parsing.loads import common_site
from xlshear.reading.units import FORCE, SPAN
from xlshear.standards.calculation import Calculation
from xlshear.standards.criteria import STATICS

# Shares are found at the strength level at most. Above it the walls reach their strengths, and seem to share by them.
_MOST_OVER_ASD = 1 / 0.6

Plane = Sequence[Sequence[int]]  # the places in a line of walls that may stand on one another, from the top storey down
_Found = TypeVar("_Found")


class Rated(NamedTuple):
    """A wall with its strength and its own gravity loads, before its share is known. `calc` is for trials."""

    calc: Calculation
    forces: Forces

    def on_site(self, site: Site) -> "Rated":
        """A building knows its redundancy only once its walls are rated."""
        whole = self.forces
        loads = replace(whole.loads, site=site)
        return Rated(self.calc, Forces(whole.wall, loads, whole.rated, whole.system, whole.carried))


def check_line(cases: Sequence[WallCase], forces: Mapping[int, Demand], sharing: str = "") -> list[WallResult]:
    """Check every wall, in the order given. `forces` act at the top of each storey.

    They are all plain forces or all described loads. Each storey's shear is shared by `deflection` (of each wall
    under its own shear) or by `capacity`.
    """
    cases, sharing = _of_one_system(cases, forces), _sharing(cases, sharing)
    cases = [_named_and_shared(case, number, sharing) for number, case in enumerate(cases, 1)]
    cases = with_floor_depths(with_options_of_line(cases))
    planes, storeys, levels = _planes(cases), _storeys(cases, forces), level_loads(cases, forces)
    loaded: dict[int, Loaded] = {}
    shears: Mapping[str, float] = {}
    height = 0.0
    for storey, indices in storeys.items():
        shears, own = added(shears, levels[storey].shears), [cases[index] for index in indices]
        below = [_floor_depth(cases[index]) for index in storeys.get(storey - 1, ())]
        carried = Carried(
            height=height,
            storeys=max(len(storeys), *storeys),
            on_floor=bool(below),
            floor_depth=max(below, default=0.0),
        )
        level = replace(levels[storey], shears=shears)
        rated = [rate_in_line(case, level, carried) for case in own]
        top = max(case.wall.height + _floor_depth(case) for case in own)
        row = (_with_step_noted(one, top) for one in load_storey(own, rated, level, carried, sharing))
        loaded |= zip(indices, row, strict=True)
        height += top
    by_storey = [[[index for index in row if index in plane] for row in storeys.values()] for plane in planes]
    return _check_shared([loaded[index] for index in range(len(cases))], by_storey, storeys.values())


def check_loaded(storeys: Sequence[Sequence[Sequence[Loaded]]]) -> list[WallResult]:
    """Walls that have their starts and their shares: by storey from the top down, in the groups that share a shear."""
    line, numbers = [one for groups in storeys for group in groups for one in group], count()
    places = [[[next(numbers) for _ in group] for group in groups] for groups in storeys]
    plane = [[index for group in groups for index in group] for groups in places]
    return _check_shared(line, [plane], [group for groups in places for group in groups])


def _check_shared(line: Sequence[Loaded], planes: Sequence[Plane], groups: Iterable[Sequence[int]]) -> list[WallResult]:
    """At their shares, and again at those of a rigid floor. Each of the `groups` shares a shear."""
    line = [_protected(one, line) for one in line]
    alike, elastic = [], set[int]()
    for group in groups:
        sharers = [line[index] for index in group]
        is_by_deflection = sharers[0].case.criteria.options.words["sharing"] == "deflection"
        if is_elastic := is_by_deflection or any(one.case.wall.by_others for one in sharers):
            elastic.update(group)
        if is_elastic or any(rated.resistance.curve for one in sharers for rated in one.forces.rated.values()):
            alike.append(group)
    results, given = _by_plane(line, planes, check_plane), list(map(_segment_shears, line))
    movements = [one.forces.segments if one.forces else () for one in results]
    shears = rigid_floor_shears(
        given, movements, alike, lambda new: _by_plane(map(_taking, line, new), planes, move_plane)
    )
    if shears is given:
        return results
    raised = _by_plane(map(_taking, line, shears), planes, partial(check_plane, keeps_steps=False))
    return [
        with_rigid_floors(one, raised[index], gains(given[index], shears[index]), index in elastic)
        for index, one in enumerate(results)
    ]


def _by_plane(
    line: Iterable[Loaded], planes: Sequence[Plane], find: Callable[[list[list[Loaded]]], list[_Found]]
) -> list[_Found]:
    """In the line's order."""
    walls, found = list(line), dict[int, _Found]()
    for plane in planes:
        own = find([[walls[index] for index in row] for row in plane])
        found |= zip((index for row in plane for index in row), own, strict=True)
    return [found[index] for index in range(len(walls))]


def _segment_shears(one: Loaded) -> SegmentShears:
    shears = one.forces.loads.shears.items()
    return {name: [part.share * shear for part in one.forces.rated[name].resistance.segments] for name, shear in shears}


def _taking(one: Loaded, shears: SegmentShears) -> Loaded:
    if shears == _segment_shears(one):
        return one
    loads = replace(one.forces.loads, shears={name: sum(own) for name, own in shears.items()})
    shares = {name: [each / sum(own) for each in own] for name, own in shears.items() if own[1:] and all(own)}
    carried = replace(one.forces.carried, pier_shares={**one.forces.carried.pier_shares, **shares})
    return replace(one, forces=_with_share(Rated(one.calc, one.forces), loads, carried))


def _with_share(rated: Rated, loads: Loads, carried: Carried) -> Forces:
    """Piers that act as walls are rated again."""
    calc, whole = rated
    if any(carried.pier_shares.values()):
        return find_forces(calc, whole.wall, loads, carried)
    return Forces(whole.wall, loads, whole.rated, whole.system, carried)


def _with_step_noted(one: Loaded, top: float) -> Loaded:
    """A foundation may step, and a roof slope."""
    if (step := top - one.case.wall.height - _floor_depth(one.case)) <= SLIVER:
        return one
    text = (
        f"It is {one.calc.show(step, SPAN)} shorter than its storey, as on a stepped foundation or under a sloping "
        "roof. No cripple wall or truss may make up the difference."
    )
    return replace(one, forces=one.forces.with_carried(replace(one.forces.carried, requirements=(Remark(text),))))


def _floor_depth(case: WallCase) -> float:
    return case.criteria.options.numbers.get("floor depth", 0.0)


def _of_one_system(cases: Sequence[WallCase], forces: Mapping[int, Demand]) -> list[WallCase]:
    """An R among the loads is the site's, and so is every wall's."""
    demands = (*forces.values(), *(case.demand for case in cases))
    with naming("loads"):
        site = Loads(site=common_site(one.site for one in demands if isinstance(one, Loads)))
    cases = [replace(case, criteria=with_response_factor(case.criteria, site)) for case in cases]
    if len({case.criteria.response_factor for case in cases}) > 1:
        raise InputError("options: R: the walls of a line are one system. Give every wall the same.")
    return cases


def _sharing(cases: Sequence[WallCase], sharing: str) -> str:
    asked = {sharing, *(case.criteria.options.words.get("sharing", "") for case in cases)} - {""}
    if len(asked) > 1:
        raise InputError("sharing: it is by deflection in one place and by capacity in another. Keep one.")
    return asked.pop() if asked else "deflection"


def _named_and_shared(case: WallCase, number: int, sharing: str) -> WallCase:
    """With a name for messages, and with the sharing, on which SDPWS's aspect factor depends."""
    criteria = case.criteria.with_word("sharing", sharing)
    return replace(case, wall=replace(case.wall, name=case.wall.name or f"wall {number}"), criteria=criteria)


def _planes(cases: Sequence[WallCase]) -> list[set[int]]:
    """The walls that may stand on one another: all of them if they have their starts, or else those of a stack."""
    placed = [case for case in cases if case.wall.start is not None]
    if placed and (lost := next((case for case in cases if case.wall.start is None), None)):
        raise InputError(f"start: {lost.wall.name} has none. Give it for every wall of the line, or for none.")
    firsts: dict[str, WallCase] = {}
    for case in placed:
        first = firsts.setdefault(case.placement.stack, case)
        if case.placement.stack and abs((first.wall.start or 0.0) - (case.wall.start or 0.0)) > SLIVER:
            names = f"{first.wall.name} and {case.wall.name}"
            raise InputError(f"start: {names} are in one stack, but start apart. Leave their stacks blank.")
    planes: dict[str, set[int]] = {}
    for index, case in enumerate(cases):
        planes.setdefault("" if placed else case.placement.stack, set()).add(index)
    for plane in planes.values():
        _refuse_overlaps([cases[index] for index in sorted(plane)])
    return list(planes.values())


def _refuse_overlaps(cases: Sequence[WallCase]) -> None:
    for first, second in pairwise(sorted(cases, key=lambda case: (case.placement.storey, case.wall.start or 0.0))):
        storey, wall = first.placement.storey, first.wall
        if second.placement.storey != storey:
            continue
        if wall.start is None or second.wall.start is None:
            raise InputError(
                f"stacks: storey {storey} has two walls in one stack. Give each its start, or its own stack."
            )
        if (overlap := wall.start + wall.length - second.wall.start) > SLIVER:
            raise InputError(
                f"start: {wall.name} and {second.wall.name} overlap by {SPAN.show(overlap, wall.system)}. "
                "Move one, or shorten it."
            )


def _storeys(cases: Sequence[WallCase], forces: Mapping[int, Demand]) -> dict[int, list[int]]:
    """The walls of each storey, from the top down."""
    storeys = {
        storey: [index for index, case in enumerate(cases) if case.placement.storey == storey]
        for storey in sorted({case.placement.storey for case in cases}, reverse=True)
    }
    gaps = [upper - 1 for upper, lower in pairwise(storeys) if upper - lower > 1]
    if empty := [*gaps, *(storey for storey in forces if storey not in storeys)]:
        raise InputError(f"storeys: storey {empty[0]} has no wall. Add one, or number the storeys without a gap.")
    return storeys


def load_storey(
    cases: Sequence[WallCase], found: Sequence[Rated], level: Loads, carried: Carried, sharing: str
) -> list[Loaded]:
    """Each wall with its share of the storey's shears."""
    shares = {}
    for load_type, shear in level.shears.items():
        rated = [forces.rated[load_type] for _, forces in found]
        most = _MOST_OVER_ASD if level.is_factored and rated[0].criteria.basis == "ASD" else 1.0
        load = shear * min(drift_load_factor(rated[0].scratch(), level.is_factored), most)
        shares[load_type] = share_load(rated, load, sharing, carried.on_floor)
    sharers = [case for index, case in enumerate(cases) if any(each[index].of_line for each in shares.values())]
    row = []
    for index, (case, (calc, whole)) in enumerate(zip(cases, found, strict=True)):
        own = {load_type: each[index].of_line for load_type, each in shares.items()}
        shears = {load_type: share * level.shears[load_type] for load_type, share in own.items()}
        doubts = {name: doubt._replace(force=own[name] * doubt.force) for name, doubt in level.doubts.items()}
        loads = replace(whole.loads, shears=shears, doubts=doubts)
        shared = replace(
            carried,
            pier_shares={load_type: each[index].of_piers for load_type, each in shares.items()},
            assumptions={load_type: one for load_type, each in shares.items() if (one := each[index].assumption)},
            sharing=tuple(_sharing_steps(level, own, sharing)) if cases[1:] else (),
            states=tuple(_unknown_stiffness(sharers)) if sharing == "deflection" and any(own.values()) else (),
        )
        forces = _with_share(found[index], loads, shared)
        row.append(Loaded(case, calc, forces, level, [load_type for load_type, share in own.items() if not share]))
    return row


def rate_in_line(case: WallCase, level: Loads, carried: Carried) -> Rated:
    wall, criteria = case.wall, case.criteria
    with naming(wall.name):
        described = replace(level, along=own_loads(case).along, on_chord=own_loads(case).on_chord)
        loads, criteria = as_loads(wall, level.shears[criteria.load_type] if level.is_factored else described, criteria)
        calc = Calculation(criteria, wall.system).scratch()
        return Rated(calc, find_forces(calc, with_anchorage(wall, criteria), write_loads(calc, loads), carried))


def _sharing_steps(level: Loads, shares: Mapping[str, float], sharing: str) -> Iterator[Step]:
    for load_type, share in shares.items():
        yield Step(f"{load_type} shear of the line", "", level.shears[load_type], FORCE, "from this level up")
        yield Step(f"this wall's share of the {load_type}", "", share, None, f"by {sharing}")


def _unknown_stiffness(sharers: Sequence[WallCase]) -> Iterator[LimitState]:
    """A wall that is taken as too stiff spares the others."""
    names = [case.wall.name for case in sharers if lacks_holddown_stiffness(case.wall)]
    if names and sharers[1:]:
        doubt = f"The shares need the stiffness of the hold-downs of {', '.join(names)}."
        yield LimitState(SHARING, None, None, None, STATICS, Note("", "Give it, or share by capacity."), doubt=doubt)


def _has_capacity_design(one: Loaded) -> bool:
    return one.forces.rated[SEISMIC].resistance.expected is not None


def _protected(one: Loaded, line: Collection[Loaded]) -> Loaded:
    """A wall with no expected strength needs overstrength to load those that have capacity design."""
    carried, system = one.forces.carried, one.forces.system
    if not (system and any(map(_has_capacity_design, line))):
        return one
    storey, is_protected = one.case.placement.storey, _has_capacity_design(one)
    unlike = [wall.case.placement.storey for wall in line if _has_capacity_design(wall) != is_protected]
    if not system.overstrength and any(other > storey if is_protected else other < storey for other in unlike):
        doubt = "A wall with capacity design stands below one with none, whose forces then need an overstrength."
        state = LimitState(
            "overstrength", None, None, None, STATICS, Note("", "Give R, or overstrength factor."), doubt=doubt
        )
        carried = replace(carried, states=(*carried.states, state))
    return replace(one, forces=one.forces.with_carried(replace(carried, is_protected=bool(one.case.wall.by_others))))


__getattr__ = released_names("Placed", "StackedWall", "check_stacks")
