"""A building's chapters that are tables and working: its criteria, its forces, and every part but the walls."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from xlshear.building.model import Area, Level
from xlshear.building.plan import AXES
from xlshear.building.result import BY_OTHERS, BuildingResult, Collector, Diaphragm, Part
from xlshear.design.load_path import ON_FOUNDATION
from xlshear.design.wall_types import note_numbers
from xlshear.model.check import NOT_REQUIRED, OK, LimitState, Remark, ratio_text
from xlshear.model.note import stated
from xlshear.model.result import Step
from xlshear.pages.notation import OF_A_BUILDING, symbols_in
from xlshear.pages.outline import Section, capital
from xlshear.reading.units import FORCE, LENGTH, LINE_LOAD, PRESSURE, SPAN, STIFFNESS, Kind
from xlshear.reports import blocks
from xlshear.reports.blocks import Cell, Data
from xlshear.reports.citations import ValuesUsed, without_statuses
from xlshear.reports.lines import SIGNS, reactions_table
from xlshear.reports.mathematics import numeral, symbol
from xlshear.reports.schedules import amount
from xlshear.reports.wall_pages import printed_ratio, worked_section

Kinded = TypeVar("Kinded", bound=Part)
_PRESENT = {True: {"strong": "yes"}, False: "no", None: "required"}


def _rank(part: Part) -> tuple[float, float]:
    """A part by others has no ratio, and goes by its force."""
    return part.ratio or 0.0, max((one.force or 0.0 for one in part.by_others), default=0.0)


class Chapters:
    """The parts' requirements join the walls' `notes`, so the chapters come before the schedules that list those."""

    def __init__(self, result: BuildingResult, values: ValuesUsed, notes: dict[Remark, int], is_short: bool) -> None:
        self.result, self.values, self.is_short, self.system = result, values, is_short, result.building.system
        whole = (*result.requirements, *(one for part in result.limits for one in part.requirements))
        self.notes, self.notes_of_the_whole = notes, note_numbers(notes, whole)

    def show(self, value: float | None, kind: Kind | None = None) -> str:
        return amount(value, kind, self.system)

    def criteria(self) -> Iterator[Data]:
        building = self.result.building
        yield blocks.heading("Criteria")
        yield blocks.table((), "l l1", self._site())
        yield blocks.title("Levels", "each rectangle of the floor or roof on top of a storey")
        rows = (self._area(level, area) for level in reversed(building.levels) for area in level.areas)
        yield blocks.table(("row", "storey", "height", "x", "y", "loads", "roof", "deck"), "l l l l l l2 l l1.4", rows)

    def _site(self) -> Iterator[list[Cell]]:
        result, site = self.result, self.result.building.site

        def by_axis(values: Mapping[str, float]) -> str:
            return " and ".join(f"{value:g} along {axis}" for axis, value in values.items())

        if site.sds is not None:
            mapped = {"SDS": site.sds, "SD1": site.sd1, "S1": site.s1}
            each = [f"{name} {value:g}" for name, value in mapped.items() if value is not None]
            each += f"risk category {site.risk_category}", f"design category {result.forces.design_category}"
            each += f"R {by_axis(site.response_factors)}", f"redundancy {by_axis(result.redundancy)}"
            yield ["seismic", "; ".join(each)]
        if site.wind_speed is not None:
            factors = f"Kzt {site.kzt:g}; Ke {site.ke:g}"
            yield ["wind", f"{site.wind_speed:.4g} mph; exposure {site.exposure}; {factors}; {site.enclosure}"]
        for level in reversed(result.building.levels):
            given = [f"{load} {self.show(force, FORCE)} along {axis}" for (load, axis), force in level.given.items()]
            if given:
                yield [f"given on storey {level.storey}", "; ".join(given)]
        yield ["diaphragms", "; ".join(f"storey {one.storey}: {one.diaphragm}" for one in reversed(result.storeys))]

    def _area(self, level: Level, area: Area) -> list[Cell]:
        loads = {"dead": area.dead, "walls": area.wall_weight, "live": area.live, "roof live": area.roof_live}
        loads |= {"snow": area.snow, "added weight": area.added_weight}
        each = [f"{name} {self.show(load, PRESSURE)}" for name, load in loads.items() if load]
        each += [f"whole weight {self.show(area.weight, FORCE)}"] * bool(area.weight)
        roof = (
            area.roof,
            area.pitch and f"{numeral(12 * area.pitch)}:12",
            area.parapet and f"parapet {self.show(area.parapet, SPAN)}",
        )
        height = self.show(level.height, SPAN) + (
            f", floor {self.show(level.floor_depth, LENGTH)}" if level.floor_depth else ""
        )
        place = (self._between(*side) for side in area.place)
        deck = area.deck.text if area.deck else ""
        return [str(area.row), str(level.storey), height, *place, "; ".join(each), ", ".join(filter(None, roof)), deck]  # type: ignore[arg-type]

    def _between(self, low: float, high: float) -> str:
        return f"{numeral(SPAN.convert(low, self.system))} to {self.show(high, SPAN)}"

    def forces(self) -> Iterator[Data]:
        forces = self.result.forces
        yield blocks.heading("Forces")
        for topic in dict.fromkeys(step.topic for step in forces.steps):
            yield self._working(capital(topic), [step for step in forces.steps if step.topic == topic])
        yield from self._symbols(forces.steps)
        rows = (
            [
                *(str(level.storey), axis, self.show(level.elevation, SPAN), self.show(level.weight, FORCE)),
                *(self.show(own.get(axis), FORCE) for own in (level.seismic, level.diaphragm, level.wind)),
                self.show(level.uplift or None, PRESSURE),
            ]
            for level in reversed(forces.levels)
            for axis in AXES
        )
        headings = "storey", "along", "elevation", "weight", "seismic", "on the diaphragm", "wind", "roof uplift"
        yield blocks.title("Forces at the top of each storey", "unfactored")
        yield blocks.sparse_table(headings, "l l r1 r1 r1 r1 r1 r1", rows)

    def sharing(self) -> Iterator[Data]:
        result = self.result
        yield blocks.heading("Sharing and irregularities")
        yield self._working("Diaphragms, torsion and redundancy", result.steps)
        rows = (
            [
                *(str(one.storey), one.line.name, one.load_type, self.show(one.stiffness, STIFFNESS)),
                *(self.show(shear, FORCE) for shear in (one.flexible, one.rigid, one.design)),
                one.case,
            ]
            for one in result.shares
        )
        yield blocks.title("Each line's shear", "unfactored and with no redundancy, in its worst case")
        headings = "storey", "line", "load", "stiffness", "flexible", "rigid", "design", "case"
        yield blocks.table(headings, "l l l r1 r1 r1 r1 l2.5", rows)
        if result.irregularities:
            found = (
                [one.kind, one.name, _PRESENT[one.is_present], f"{one.finding} {one.consequence}".strip()]
                for one in result.irregularities
            )
            yield blocks.title("Irregularities")
            yield blocks.table(("type", "irregularity", "present", "finding and consequence"), "l l l l1", found)  # type: ignore[arg-type]

    def diaphragms(self) -> Iterator[Data]:
        def row(one: Diaphragm) -> list[Cell]:
            lines = ("beyond " if one.is_cantilever else "") + " to ".join(line.name for line in one.lines)
            size = f"{self.show(one.span, SPAN)} \u00d7 {self.show(one.depth, SPAN)}"
            columns = zip(zip(*one.forces.values(), strict=True), (LINE_LOAD, FORCE, LENGTH), strict=False)
            forces = ["\n".join(self.show(force, kind) for force in column) for column, kind in columns] or [""] * 3
            return [str(one.storey), lines, size, "\n".join(one.forces), *forces, one.splice, *self._judged(one)]

        if parts := self.result.diaphragms:
            headings = "storey", "lines", "span \u00d7 depth", "load", "unit shear", "chord force", "deflection"
            yield blocks.heading("Diaphragms")
            yield blocks.caption("The forces are the greatest in each span, before the combination's factor.")
            layout = "l l l l r r r l1 l l r l"
            yield blocks.sparse_table(
                (*headings, "chord splice", "notes", "governs", "ratio", "verdict"), layout, map(row, parts)
            )
            yield from self._worked(parts, lambda one: one.deck)

    def collectors(self) -> Iterator[Data]:
        def row(one: Collector) -> list[Cell]:
            forces = "\n".join(f"{load} {self.show(own.design_force, FORCE)}" for load, own in one.diagrams.items())
            notes, _, ratio, verdict = self._judged(one)
            where = str(one.storey), one.line.name, self._between(*one.reach)
            return [*where, forces, str(one.splice), one.clips, notes, ratio, verdict]

        if parts := self.result.collectors:
            headings = "storey", "line", "reach", "design force", "splice", "deck to plate", "notes", "ratio", "verdict"
            yield blocks.heading("Collectors")
            yield blocks.caption(
                "The design force has any redundancy, overstrength and increase, but not the combination's factor."
            )
            yield blocks.sparse_table(headings, "l l l l l1 l1.6 l r l", map(row, parts))
            yield from self._worked(parts, lambda one: one.splice.strap)

    def _judged(self, part: Part) -> list[Cell]:
        governs = part.governing.name if part.governing else ""
        return [
            note_numbers(self.notes, part.requirements),
            governs,
            ratio_text(part.ratio),
            blocks.verdict(part.verdict),
        ]

    def _worked(self, parts: Sequence[Kinded], kind_of: Callable[[Kinded], str]) -> Iterator[Data]:
        """In the short form: the one that governs each kind, and any that fails or is not checked."""
        governing = {kind_of(part): part.name for part in sorted(parts, key=_rank)}
        shown = [
            part
            for part in parts
            if not self.is_short or part.name in governing.values() or part.verdict not in (OK, BY_OTHERS, NOT_REQUIRED)
        ]
        for part in shown:
            yield from self._part(part)
        yield from self._symbols([step for part in shown for step in part.steps])
        yield from self._by_others(parts)

    def limits(self) -> Iterator[Data]:
        if parts := self.result.limits:
            yield blocks.heading("The building's limits")
            for part in parts:
                yield from self._part(part)
            yield from self._symbols([step for part in parts for step in part.steps])
            yield from self._by_others(parts)

    def _part(self, part: Part) -> Iterator[Data]:
        if part.steps or part.limit_states:
            name = capital(part.name)
            yield self._working(name, part.steps) if part.steps else blocks.title(name)
        if part.limit_states:
            headings = "limit state", "clause", "demand", "strength or limit", "ratio", "verdict"
            yield blocks.table(headings, "l1 l r r r l", map(self._state, part.limit_states))

    def _state(self, state: LimitState) -> list[Cell]:
        name = ". ".join(filter(None, (capital(state.name), without_statuses(stated(state.explanation)))))
        sides = (self.show(side, state.kind) for side in (state.demand, state.capacity))
        return [name, without_statuses(state.clause), *sides, printed_ratio(state), blocks.verdict(state.verdict)]

    def _by_others(self, parts: Iterable[Part]) -> Iterator[Data]:
        rows = [[part.name, self.show(one.force, FORCE), one.text] for part in parts for one in part.by_others]
        if rows:
            yield blocks.title("By others")
            yield blocks.table(("part", "force", ""), "l r l1", rows)

    def for_the_drawings(self) -> Iterator[Data]:
        if self.notes_of_the_whole:
            yield blocks.caption(f"Of these, {self.notes_of_the_whole} hold for the building as a whole.")
        if quantities := self.result.quantities:
            yield blocks.title("Quantities")
            yield blocks.table((), "l r l1", ([one.kind, f"{one.count:,}", one.item] for one in quantities))

    def foundation(self) -> Iterator[Data]:
        result = self.result
        loads = result.forces.load_types
        yield blocks.heading("Forces for the foundation")
        yield blocks.caption(f"{SIGNS} A position is along the wall's line.")
        rows = (
            [
                one.wall,
                one.line.name,
                self._between(*one.reach),
                *(self.show(one.shears.get(load), FORCE) for load in loads),
            ]
            for one in result.foundation
        )
        yield blocks.table(
            ("wall", "line", "reach", *(f"{load} shear" for load in loads)), "l l l" + " r1" * len(loads), rows
        )
        if direct := result.forces.wind_on_foundation:
            sizes = {axis: self.show(force, FORCE) if force else "not found" for axis, force in direct.items()}
            forces = " and ".join(f"{size} along {axis}" for axis, size in sizes.items())
            yield blocks.caption(f"The wind on the lower half of the first storey goes straight to it: {forces}.")
        yield blocks.title("Vertical reactions")
        yield reactions_table(result.walls, self.system, (ON_FOUNDATION,))

    def _working(self, title: str, steps: Sequence[Step]) -> Data:
        section = Section(title, tuple(steps))
        return {"kind": "working", **worked_section(section, self.system, self.values, runs_on=False)}

    def _symbols(self, steps: Iterable[Step]) -> Iterator[Data]:
        terms = (step.substitution.term for step in steps if step.substitution)
        used = {one.text for term in terms for one in symbols_in(term)}
        if items := [{"symbol": symbol(name), "text": text} for name, text in OF_A_BUILDING.items() if name in used]:
            yield {"kind": "symbols", "items": items}
