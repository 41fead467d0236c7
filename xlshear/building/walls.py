"""A building's walls: rated for their stiffness, and then checked line by line as any stack of walls is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from xlshear.building.floors import Floor
from xlshear.building.forces import BuildingForces
from xlshear.building.gravity import tributary_loads
from xlshear.building.model import Building, Line, PlanWall
from xlshear.building.reading import row_of
from xlshear.building.roofs import mean_roof_height
from xlshear.building.spans import Run
from xlshear.building.springs import Spring
from xlshear.design.carried import Carried
from xlshear.design.cases import WallCase, WallResult
from xlshear.design.catalogue import loading_of
from xlshear.design.demands import with_response_factor
from xlshear.design.levels import own_loads, with_options_of_line
from xlshear.design.lines import load_curves
from xlshear.design.stacks import Rated, check_loaded, load_storey, rate_in_line
from xlshear.design.storeys import Loaded
from xlshear.errors import InputError, naming
from xlshear.model.check import COMPRESSION, HOLDDOWN, NG, OK
from xlshear.model.loads import SEISMIC, Loads, Site, added
from xlshear.model.result import Step
from xlshear.model.wall import SLIVER
from xlshear.reading.units import FORCE

Shears = Mapping[Run, Mapping[str, float]]  # by load type
LoadTypes = tuple[str, ...]
_NOTICEABLE = 1.005


class Checked(NamedTuple):
    """A wall under one load type, at its line's design shear."""

    loaded: Loaded
    result: WallResult


States = Mapping[tuple[str, str], Checked]  # by a wall's name and the load type


class Walls:
    """Forces that are already factored cannot be combined, so each load type then has a check of its own."""

    def __init__(self, building: Building, forces: BuildingForces, floors: Sequence[Floor]) -> None:
        self.building, self.forces = building, forces
        self.is_factored = loading_of(building.walls[0].case.criteria) is None
        self.passes = [(one,) for one in forces.load_types] if self.is_factored else [forces.load_types]
        self.lines: dict[Line, list[Run]] = {}
        self._height = mean_roof_height(building, 0.0)
        self._steps: dict[str, list[Step]] = {}
        self._cases: dict[tuple[Run, LoadTypes], list[WallCase]] = {}
        self._rated: dict[tuple[Run, LoadTypes], list[Rated]] = {}
        for run in (run for floor in floors for run in floor.supports):
            self.lines.setdefault(run.line, []).append(run)
        for runs, types in product(self.lines.values(), self.passes):
            cases = iter(with_options_of_line([self._case(wall, types) for run in runs for wall in run.walls]))
            for run in runs:
                self._cases[run, types] = list(islice(cases, len(run.walls)))
                self._rated[run, types] = list(self._rate(run, types))

    def _case(self, wall: PlanWall, types: LoadTypes) -> WallCase:
        case, criteria = wall.case, wall.case.criteria
        if self.is_factored:
            if case.demand or wall.tributary is not None:
                raise InputError(
                    f"{row_of(wall.row, wall.name)}: no load combinations are built in for {criteria.basis}. In place "
                    "of its tributary and its unfactored loads, give a factored gravity load."
                )
            criteria = replace(criteria, load_type=types[0], load_type_assumed=False)
        if SEISMIC in types and self.building.follows_asce:
            response = self.building.site.response_factors[wall.line.direction]
            criteria = with_response_factor(criteria, Loads(site=Site(response_factor=response)))
        own, (borne, self._steps[wall.name]) = own_loads(case), tributary_loads(self.building, self.forces, wall)
        loads = replace(own, along=added(own.along, borne.along), on_chord=added(own.on_chord, borne.on_chord))
        return replace(case, criteria=criteria.with_word("sharing", _sharing(case)), demand=loads)

    def _level(self, shears: Mapping[str, float], redundancy: float) -> Loads:
        site = Site()
        if SEISMIC in shears and self.building.follows_asce:
            category = self.forces.design_category or self.building.site.design_category or "D"
            site = Site(self.forces.sds or 0.0, redundancy, self.building.site.risk_category, category)
        return Loads(shears, site=site, is_factored=self.is_factored)

    def _carried(self, run: Run) -> Carried:
        levels, below = self.building.levels, self.building.levels[: run.storey - 1]
        top = (
            levels[run.storey - 1].elevation
            - levels[run.storey - 1].height
            + max(one.case.wall.height for one in run.walls)
        )
        depth = below[-1].floor_depth if below else 0.0
        return Carried(
            height=self._height - top, storeys=len(levels), on_floor=bool(below), floor_depth=depth, has_collector=True
        )

    def _rate(self, run: Run, types: LoadTypes) -> Iterator[Rated]:
        level, carried = self._level(dict.fromkeys(types, 0.0), 1.0), self._carried(run)
        for wall, case in zip(run.walls, self._cases[run, types], strict=True):
            with naming(row_of(wall.row, "")):
                if _sharing(case) != _sharing(run.walls[0].case):
                    raise InputError(f"sharing: it is not that of {run.walls[0].name}, on the same line. Keep one.")
                yield rate_in_line(case, level, carried)

    def rated(self, run: Run, load_type: str) -> list[Rated]:
        return self._rated[run, next(types for types in self.passes if load_type in types)]

    def springs(self, load_type: str) -> dict[str, Spring | None]:
        """By each wall's name. One that takes no share has none."""
        found: dict[str, Spring | None] = {}
        for run in (run for runs in self.lines.values() for run in runs):
            with naming(f"walls: storey {run.storey}, line {run.line.name}"):
                level, rated = self.building.level(run.storey), self.rated(run, load_type)
                own = [one.forces.rated[load_type] for one in rated]
                curves = load_curves(own, run.storey > 1, level.height - level.floor_depth)
            for wall, piers in zip(run.walls, curves, strict=True):
                found[wall.name] = Spring.side_by_side([Spring.through(*pier) for pier in piers]) if piers else None
        return found

    def check(
        self, design: Shears, others: Sequence[Shears], redundancy: Mapping[str, float], steps: Mapping[Run, list[Step]]
    ) -> tuple[dict[str, WallResult], dict[tuple[str, str], Checked]]:
        """Each wall's result by its name, and its state under the design shear by its name and load type.

        Where walls do not stack, one may relieve another. So that line is also checked under the `others`: the shears
        of each kind of floor alone, in which the wall above may take less than its design shear.
        """
        results: dict[str, WallResult] = {}
        checked: dict[tuple[str, str], Checked] = {}
        for line, runs in self.lines.items():
            trials = [design, *(() if _stacks(runs) else (one for one in others if _differs(one, design, runs)))]
            for types in self.passes:
                for shears in trials:
                    with naming(f"walls: line {line.name}"):
                        found = self._check_line(runs, types, shears, redundancy.get(line.direction, 1.0), steps)
                    for one in found:
                        name = one.result.name
                        checked |= {(name, load_type): one for load_type in types if shears is design}
                        if name not in results or _is_worse(one.result, results[name]):
                            results[name] = one.result
        for (name, _), one in checked.items() if self.passes[1:] else ():
            both = dict.fromkeys((*results[name].reactions, *one.result.reactions))
            results[name] = replace(results[name], reactions=tuple(both))
        return results, checked

    def _check_line(
        self, runs: Sequence[Run], types: LoadTypes, shears: Shears, redundancy: float, steps: Mapping[Run, list[Step]]
    ) -> list[Checked]:
        storeys: list[list[list[Loaded]]] = [[] for _ in range(max(run.storey for run in runs))]
        for run in runs:
            level = self._level({load_type: shears[run][load_type] for load_type in types}, redundancy)
            cases, rated = self._cases[run, types], [one.on_site(level.site) for one in self._rated[run, types]]
            row = load_storey(cases, rated, level, self._carried(run), _sharing(cases[0]))
            storeys[-run.storey].append(
                [_with_steps(one, [*self._steps[one.case.wall.name], *steps[run]]) for one in row]
            )
        loaded = [one for storey in storeys for row in storey for one in row]
        return [Checked(*pair) for pair in zip(loaded, check_loaded(storeys), strict=True)]


def _sharing(case: WallCase) -> str:
    return case.criteria.options.words.get("sharing", "deflection")


def _with_steps(one: Loaded, steps: Sequence[Step]) -> Loaded:
    """These have the line's shears, with their cases, so only the wall's own shares of those are kept."""
    carried = one.forces.carried
    shares = (step for step in carried.sharing if step.kind is not FORCE)
    return replace(one, forces=one.forces.with_carried(replace(carried, sharing=(*steps, *shares))))


def _stacks(runs: Sequence[Run]) -> bool:
    """Whether each solid wall stands on a solid one of the same length."""
    return all(
        any(
            max(abs(a - b) for a, b in zip(upper.reach, lower.reach, strict=True)) <= SLIVER
            and upper.case.wall.openings == lower.case.wall.openings
            for lower in run.walls
        )
        for run in runs
        for upper in run.above
    )


def _differs(shears: Shears, design: Shears, runs: Sequence[Run]) -> bool:
    """In a storey that stands on another."""
    return any(
        _NOTICEABLE * own < design[run][load] for run in runs if run.storey > 1 for load, own in shears[run].items()
    )


def _is_worse(one: WallResult, other: WallResult) -> bool:
    """By its verdict, and then by its ratio or the force on its anchors."""
    first, second = ((result.verdict == NG, result.verdict != OK) for result in (one, other))
    if first != second:
        return first > second
    assert one.check and other.check
    pairs = [(one.check[name].demand or 0.0, other.check[name].demand or 0.0) for name in (HOLDDOWN, COMPRESSION)]
    if one.check.ratio > _NOTICEABLE * other.check.ratio:
        return True
    return _NOTICEABLE * one.check.ratio >= other.check.ratio and any(a > _NOTICEABLE * b for a, b in pairs)
