"""The loads at each level of a wall line, and the options of all its walls, from those beside any one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from xlshear.design.cases import WallCase
from xlshear.errors import InputError, naming
from xlshear.model.loads import LATERAL, Demand, Doubt, Loads, Shear, Site, added
from xlshear.model.wall import SLIVER
from xlshear.parsing.loads import common_site
from xlshear.standards.options import DriftLimit, Options

MOST_WALLS = 500
_OF_THE_LINE = {"deflection amplification": max, "importance factor": min}  # each with its choice on the safe side


def level_forces(cases: Mapping[int, WallCase]) -> dict[int, Demand]:
    """By storey, from the shears beside its walls. The cases are by their rows."""
    if not 1 <= len(cases) <= MOST_WALLS:
        raise InputError(f"walls: there are {len(cases)}. Give from 1 to {MOST_WALLS}.")
    forces: dict[int, Demand] = {}
    for number, case in cases.items():
        storey, demand = case.placement.storey, case.demand
        if demand is not None and case.has_shear:
            with naming(f"loads: row {number}"):
                forces[storey] = _both_forces(forces[storey], demand) if storey in forces else demand
    if unloaded := {case.placement.storey for case in cases.values()} - forces.keys():
        raise InputError(f"loads: storey {max(unloaded)} has no force. Give one, or 0 if none acts there.")
    return forces


def _with_site(demand: Demand) -> Shear | Loads:
    return demand if isinstance(demand, Shear | Loads) else Shear(demand)


def _both_forces(first: Demand, second: Demand) -> Demand:
    first, second = _with_site(first), _with_site(second)
    if isinstance(first, Shear) and isinstance(second, Shear):
        small = min((one for one in (first, second) if one.doubt), key=lambda one: one.force, default=first)
        return Shear(first.force + second.force, small.doubt, common_site((first.site, second.site)))
    if isinstance(first, Loads) and isinstance(second, Loads):
        return replace(first, shears=added(first.shears, second.shears), doubts={**first.doubts, **second.doubts})
    plain, described = (first, second) if isinstance(second, Loads) else (second, first)
    if isinstance(plain, Shear) and plain.force:
        raise InputError("some are plain forces and some are described. Describe them all, or none.")
    return described


def own_loads(case: WallCase) -> Loads:
    return case.demand if isinstance(case.demand, Loads) else Loads()


def level_loads(cases: Sequence[WallCase], forces: Mapping[int, Demand]) -> dict[int, Loads]:
    """The shears at each level, every one with the same load types and the one site."""
    every = {case.placement.storey: _with_site(forces.get(case.placement.storey, 0.0)) for case in cases}
    plain = {storey: one for storey, one in every.items() if isinstance(one, Shear)}
    if any(one.force < 0 for one in plain.values()):
        raise InputError("loads: each must be zero or more. Give its size, without a sign.")
    described = {storey: one for storey, one in every.items() if isinstance(one, Loads)}
    with naming("loads"):
        site = common_site(one.site for one in (*every.values(), *(_with_site(case.demand or 0.0) for case in cases)))
    if not described and all(_has_only_categories(own_loads(case)) for case in cases):
        load_type = cases[0].criteria.load_type
        return {
            storey: Loads(
                {load_type: one.force},
                site=site,
                is_factored=True,
                doubts={load_type: Doubt(one.force, one.doubt)} if one.doubt else {},
            )
            for storey, one in plain.items()
        }
    if not described or any(one.force for one in plain.values()):
        raise InputError("loads: some are plain forces and some are described. Describe them all, or none.")
    types = [name for name in LATERAL if any(name in one.shears for one in described.values())]
    for storey, one in described.items():
        if missing := [name for name in types if name not in one.shears]:
            raise InputError(
                f"loads: storey {storey} has no {missing[0]}. Give one, or {missing[0]}=0 if none acts there."
            )
    nothing = Loads(dict.fromkeys(types, 0.0))
    return {storey: replace(described.get(storey, nothing), site=site) for storey in every}


def _has_only_categories(loads: Loads) -> bool:
    """They hold for a plain force too."""
    return loads == Loads(site=Site(risk_category=loads.site.risk_category, design_category=loads.site.design_category))


def with_options_of_line(cases: Sequence[WallCase]) -> list[WallCase]:
    """A wall that has none of its own takes the line's Cd, Ie and drift limits."""
    every = [case.criteria.options for case in cases]
    common = {
        key: choose(given)
        for key, choose in _OF_THE_LINE.items()
        if (given := [one.numbers[key] for one in every if key in one.numbers])
    }
    if len({one.numbers.get("drift load factor") for one in every}) > 1:
        raise InputError("drift load factor: the walls of a line move under one load. Give every wall the same.")
    limits, wind_limits = {one.drift_limit for one in every}, {one.wind_drift_limit for one in every}
    filled = []
    for case, own in zip(cases, every, strict=True):
        for_wind = {*wind_limits, own.drift_limit} if any(wind_limits) else ()  # another's does not loosen its own
        options = replace(
            own,
            numbers=common | dict(own.numbers),
            drift_limit=own.drift_limit or _strictest(limits, case.wall.height),
            wind_drift_limit=own.wind_drift_limit or _strictest(for_wind, case.wall.height),
        )
        filled.append(_with_options(case, options))
    return filled


def with_floor_depths(cases: Sequence[WallCase]) -> list[WallCase]:
    """A wall that has none of its own takes its storey's.

    A storey over another has one height, so what is on top of a shorter wall counts in its floor depth. Under the roof,
    which may slope, a depth of zero says that there is nothing.
    """
    every = [case.criteria.options for case in cases]
    depths: dict[int, float] = {}
    for case, own in zip(cases, every, strict=True):
        if depth := own.numbers.get("floor depth"):
            depths[case.placement.storey] = max(depth, depths.get(case.placement.storey, 0.0))
    tops: dict[int, float] = {}
    for case, own in zip(cases, every, strict=True):
        storey = case.placement.storey
        top = case.wall.height + own.numbers.get("floor depth", depths.get(storey, 0.0))
        tops[storey] = max(top, tops.get(storey, 0.0))
    filled = []
    for case, own in zip(cases, every, strict=True):
        storey = case.placement.storey
        numbers = ({"floor depth": depths[storey]} if storey in depths else {}) | dict(own.numbers)
        depth = tops[storey] - case.wall.height
        is_bare = storey == max(tops) and own.numbers.get("floor depth") == 0
        if storey > min(tops) and not is_bare and depth > numbers.get("floor depth", 0.0) + SLIVER:
            numbers["floor depth"] = depth
        filled.append(_with_options(case, replace(own, numbers=numbers)))
    return filled


def _with_options(case: WallCase, options: Options) -> WallCase:
    return case if options == case.criteria.options else replace(case, criteria=replace(case.criteria, options=options))


def _strictest(limits: Iterable[DriftLimit | None], height: float) -> DriftLimit | None:
    return min(filter(None, limits), key=lambda limit: (limit.at(height), limit.ratio), default=None)
