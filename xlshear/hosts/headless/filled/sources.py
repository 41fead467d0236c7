"""The sheets of inputs of a wall, schedule, stack or building template of format 2 or later, with all their copies."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from xlshear.errors import InputError
from xlshear.hosts.headless.areas import Area, Position, cell_address
from xlshear.hosts.headless.filled.calculated import Calculated
from xlshear.hosts.headless.syntax import SKIPPED
from xlshear.reading.headings import split_label
from xlshear.tables.cells import NO_CELLS
from xlshear.tables.entries import keys_in_words, table_key
from xlshear.tables.sheets import (
    BUILDING_INPUTS,
    INPUT_NAMES,
    MERGED,
    NO_VERDICT_HERE,
    OPENINGS_NAME,
    OWN_HEADINGS,
    OWN_TEXT_LENGTH,
    SHEET_LABEL,
    InputSheet,
    building_sheet,
    from_record,
    input_sheet,
)

_ARGUMENTS = ("walls", "defaults", "office", "strays", "problem", "openings")
_INPUTS = ("walls", "defaults", "office", "openings")
_TABLES = ("levels", "lines", "walls")  # those of a building that have an item to a row
_UNDER_A_WALL = ("Elevation, with", "Limit state", "Ratio", "Verdict")  # how the Wall sheet's own headings there start
_TITLE_BLOCK_ROWS = 3
_ROW_VERDICT = f',"{NO_VERDICT_HERE}")'  # how the formula beside each wall of a table ends
_BUILT = {"Name", "Length", "Edge spacing", "Chord studs", "Hold-down"}
_HEADINGS = ({*_BUILT, "Seismic", "Wind"}, {*_BUILT, "Line", "Tributary"})  # every such table has one of these sets
_MOVED_ROWS = "it has rows from a table of walls, but not the rest of that sheet. Use Move or Copy on the sheet's tab."


class FilledSheet(NamedTuple):
    """`walls` is the range of its table, with the headings, or of its one wall."""

    sheet: int
    inputs: InputSheet
    walls: Area | None = None


class _Source(NamedTuple):
    """The ranges that a sheet's record is made from."""

    walls: Area | None = None
    defaults: Area | None = None
    office: Area | None = None
    strays: Area | None = None  # what its own formulas have noticed
    problem: Area | None = None  # why, by those formulas, it is left out
    openings: Area | None = None
    holds: str = ""  # the table of a building that its one range is

    @property
    def inputs(self) -> dict[str, Area]:
        return {name: area for name in _INPUTS if (area := getattr(self, name))}

    def copied(self, original: int, copy: int) -> "_Source":
        inputs = self.inputs.items()
        moved: dict[str, Any] = {
            name: area._replace(sheet=copy) if area.sheet == original else area for name, area in inputs
        }
        return _Source(**moved, holds=self.holds)


def filled_sheets(book: Calculated) -> list[FilledSheet]:
    sources = {sheet.index: source for sheet in book.sheets if (source := _own_source(book, sheet.index))}
    for source in list(sources.values()):
        for field, area in source.inputs.items():
            if field != "walls":
                sources.setdefault(area.sheet, _Source(**dict[str, Any]({field: area})))
    for original, source in list(sources.items()):
        for copy in book.copies(original):
            sources.setdefault(copy, source.copied(original, copy))
    for sheet in book.sheets if sources else ():
        if sheet.record_beside(SHEET_LABEL):
            sources.setdefault(sheet.index, _Source())
    moved = (
        FilledSheet(sheet.index, InputSheet(sheet.name, problem=_MOVED_ROWS))
        for sheet in book.sheets
        if sources and sheet.index not in sources and _has_rows_of_walls(book, sheet.index)
    )
    return [*(_filled(book, index, sources[index]) for index in sorted(sources)), *moved]


def _has_rows_of_walls(book: Calculated, sheet: int) -> bool:
    """By a table's formulas, or by its headings."""
    rows: dict[int, set[object]] = {}
    for (row, _), value in book.typed(sheet).items():
        rows.setdefault(row, set()).add(value)
    sets = _HEADINGS if book.has_formulas else _HEADINGS[:1]  # a building's Select sheet shows its headings too
    has_verdicts = any(_ROW_VERDICT in formula.text for formula in book.sheets[sheet].formulas.values())
    return has_verdicts or any(headings <= row for headings in sets for row in rows.values())


def _own_source(book: Calculated, sheet: int) -> _Source | None:
    """By what the sheet's formula reads. Format 2 had only names, and so has a copy of values."""
    for formula, nodes in book.calls(sheet, "SHEARWALL_SHEET"):
        areas = [book.argument(formula, node) for node in nodes[: len(_ARGUMENTS)]]
        holds = "".join(node.text.strip('"') for node in nodes[len(_ARGUMENTS) :])
        for name, node, area in zip(_ARGUMENTS, nodes, areas, strict=False):
            if area is None and node != SKIPPED and name in _INPUTS:
                raise InputError(
                    f"{book.sheets[sheet].name}: the cells of its {holds or name} have been deleted. "
                    "Copy the inputs to a new template."
                )
        return _Source()._replace(**dict[str, Any](zip(_ARGUMENTS, areas, strict=False)), holds=holds)
    if book.defines(BUILDING_INPUTS["levels"]):
        named = ((holds, book.named(name, sheet)) for holds, name in BUILDING_INPUTS.items())
        return next((_Source(area, holds=holds) for holds, area in named if area and area.sheet == sheet), None)
    if not book.defines(INPUT_NAMES[0]):
        return None
    walls = book.named(INPUT_NAMES[0], sheet)
    has_verdicts = any(
        nodes[3:] and (nodes[0].text.casefold(), nodes[3].text) == (INPUT_NAMES[0].casefold(), '"summary"')
        for _, nodes in book.calls(sheet, "SHEARWALL_SCHEDULE")
    )
    if not (has_verdicts or (walls and walls.sheet == sheet)):
        return None
    table, defaults, office = (book.required(name, sheet) for name in INPUT_NAMES)
    source = _Source(table, defaults, office, openings=book.named(OPENINGS_NAME, sheet))
    return source.copied(walls.sheet, sheet) if walls else source


def _filled(book: Calculated, index: int, source: _Source) -> FilledSheet:
    sheet = book.sheets[index]
    record = sheet.record_beside(SHEET_LABEL)
    if record and book.has_formulas and record.corner not in sheet.formulas:
        return FilledSheet(index, from_record(sheet.name, ()))
    walls, defaults, office, noticed, problem, openings = (
        book.inputs(area, name) if (area := getattr(source, name)) else NO_CELLS for name in _ARGUMENTS
    )
    if source.holds:
        inputs = building_sheet(source.holds, (walls, defaults, office, openings))
    else:
        inputs = input_sheet(walls, defaults, office, (), openings).with_problem(problem)
    strays = [cell for cell in noticed if isinstance(cell, str)]
    areas = [area for area in source.inputs.values() if area.sheet == index]
    for area in areas:
        if record:
            found = _not_its_own(book, record, areas)
        elif area is source.walls and inputs.table and inputs.table.heading_rows:
            found = _round_a_table(book, area)
        else:
            found = _round_a_block(book, area, is_wall=bool(source.walls))
        strays += [] if strays else map(cell_address, islice(found, 1))
        if not (record or strays or area is source.office):
            strays += map(cell_address, islice(book.inputs_in_margin(index, areas), 1))
        inputs = inputs._replace(problem=inputs.problem or book.empty_link(area) or _merged(book, area, down_only=True))
    if record and (tests := book.named("Test_Inputs")) and tests.sheet == index:
        strays += [] if strays else map(cell_address, islice(_round_tests(book, record, tests), 1))
        inputs = inputs._replace(problem=inputs.problem or book.other_unit_in_block(tests))
    if record and (tests := book.named("Record_Block")) and tests.sheet == index:
        strays += [] if strays else map(cell_address, islice(_round_tests(book, record, tests), 1))
        inputs = inputs._replace(problem=inputs.problem or _other_unit_in_records(book, tests))
    strays += [] if strays else map(cell_address, islice(_keys_in_title(book, index, record), 1))
    heading_rows = inputs.table.heading_rows if inputs.table else int(source.holds in _TABLES)
    if source.walls and heading_rows:
        rows = source.walls._replace(top=source.walls.top + heading_rows)
        inputs = inputs._replace(problem=_merged(book, rows._replace(sheet=index), down_only=False) or inputs.problem)
    return FilledSheet(index, inputs._replace(name=sheet.name, strays=tuple(strays)), source.walls)


def _merged(book: Calculated, inputs: Area, *, down_only: bool) -> str:
    """What to say of the first merged cells there; else empty. `down_only` counts those across rows, under the top."""
    for area in book.sheets[inputs.sheet].merged:
        if area._replace(sheet=inputs.sheet).overlap(inputs) and (not down_only or inputs.top < area.top < area.bottom):
            return f"{MERGED} See {cell_address(area.corner)}."
    return ""


def _not_its_own(book: Calculated, record: Area, inputs: Sequence[Area]) -> Iterator[Position]:
    """What is typed under the title block, and is neither an input nor a text that the sheet came with.

    A result that is typed over has a message of its own. In a copy of values, all results are typed, and stand above
    the sheet's last text or beside its inputs.
    """
    typed, own = book.typed(record.sheet), str(book.value(record.sheet, (record.top - 1, record.left - 1)))
    is_own = {place for place, value in typed.items() if f"|{str(value)[:OWN_TEXT_LENGTH]}|" in own}
    results = {place[1] for place in is_own if typed[place] in ("Ratio", "Verdict")}
    top = record.top + 2 if book.has_formulas else max((row for row, _ in is_own), default=0)
    for (row, column), value in typed.items():
        if (
            row <= top
            or (row, column) in is_own
            or any(area.overlap(Area.at(area.sheet, (row, column))) for area in inputs)
        ):
            continue
        if not book.has_formulas and not any(area.left <= column <= area.right for area in inputs):
            continue
        if not (is_verdict(value) or (column in results and isinstance(value, float) and len(inputs) == 1)):
            yield row, column


def _round_tests(book: Calculated, record: Area, inputs: Area) -> Iterator[Position]:
    """A copy of values has typed results under and to the right of them, but none to the left."""
    if book.has_formulas:
        return _not_its_own(book, record, [inputs])
    return (position for position in book.typed(inputs.sheet) if position[1] < inputs.left)


def _other_unit_in_records(book: Calculated, records: Area) -> str:
    headings = records.top + 1
    return book.other_unit(records, lambda _, at: split_label(str(book.value(records.sheet, (headings, at))))[1])


def _keys_in_title(book: Calculated, sheet: int, record: Area | None) -> Iterator[Position]:
    """A title may be changed, but gives no input. In a copy of values, the title block under it is typed too."""
    title = record.top - 1 if record else 1
    last = title + _TITLE_BLOCK_ROWS * book.has_formulas
    for (row, column), value in book.typed(sheet).items():
        if row <= last and not (record and column >= record.left - 1) and keys_in_words(str(value)):
            yield row, column


def is_verdict(value: object) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(r"(O\.?K|N\.?G)\b[^=]{0,30}", value.strip().upper()))


def _round_a_table(book: Calculated, table: Area) -> Iterator[Position]:
    """In format 2, which lists no texts: what is under or above it, a heading beside it, a key among its results."""
    typed, sheet = book.typed(table.sheet), book.sheets[table.sheet]
    ceiling = max((area.bottom for area in sheet.merged if area.bottom < table.top), default=table.top)
    results = [column for (row, column), value in typed.items() if row == table.top and value in OWN_HEADINGS]
    for row, column in sorted({*typed, *sheet.formulas}):
        if table.left <= column <= table.right:
            is_above = row < table.top and (row, column) in typed and (ceiling < row or table_key(typed[row, column]))
            is_stray = row > table.bottom or bool(is_above)
        elif row == table.top or (row == table.top + 1 and (row, column) in typed):
            is_stray = book.value(table.sheet, (row, column)) not in (*OWN_HEADINGS, SHEET_LABEL)
        else:
            is_stray = column in results and "=" in str(typed.get((row, column), ""))
        if is_stray:
            yield row, column


def _round_a_block(book: Calculated, block: Area, *, is_wall: bool) -> Iterator[Position]:
    """What is typed under it, or between it and the note, headings or title block above, which may be merged."""
    typed = book.typed(block.sheet)
    merged = [area.bottom for area in book.sheets[block.sheet].merged if area.top <= block.top]
    headings = [
        row for (row, column), value in typed.items() if column == block.left and row < block.top and value == "Name"
    ]
    ceiling = max((*merged, *headings), default=block.top)
    for (row, column), value in typed.items():
        is_outside = block.left <= column <= block.right and (row > block.bottom or ceiling < row < block.top)
        is_outside |= not (is_wall or headings) and column == block.left and row < block.top and bool(table_key(value))
        if is_outside and not (is_wall and str(value).startswith(_UNDER_A_WALL)):
            yield row, column
