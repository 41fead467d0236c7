"""A table of walls in a range: headings, perhaps a row of units, and a wall to a row. Or one wall's block."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from typing import NamedTuple

from xlshear.design.cases import Entries
from xlshear.design.criteria import read_criteria
from xlshear.errors import InputError, naming, shorten
from xlshear.reading.headings import FREE_TEXT
from xlshear.tables.blocks import paired_entries, under_headings, values_mark
from xlshear.tables.cells import NO_CELLS, Cell, Cells
from xlshear.tables.entries import RowReader, table_key
from xlshear.tables.openings import OpeningRow, read_openings, same_name


class WallTable(NamedTuple):
    """`rows` has the entries of each wall, after its number, which counts the blank rows too."""

    rows: tuple[tuple[int, Entries], ...]
    is_stacked: bool = False
    length: int = 1  # in rows, blank or not, under the headings and the units
    heading_rows: int = 0  # with that of the units; none for one wall alone
    problem: str = ""  # in the defaults, where there is no wall to show it
    elsewhere: tuple[str, ...] = ()  # the walls that openings name, and that are not in this table


def read_range(
    walls: Cells, defaults: Cells = NO_CELLS, office: Cells = NO_CELLS, openings: Cells = NO_CELLS
) -> WallTable:
    if walls.shape == (1, 1):
        walls.text()  # a blank or an error is no table
    Cells.of("office", [row[0] for row in office.rows]).refuse_errors()  # or the library's part of that name is used
    is_alone = is_one_wall(walls)
    if is_alone:
        labels, values, units = block_of(walls)
        rows: Sequence[Sequence[Cell]] = [values]
    else:
        labels, (units, rows) = walls.rows[0], under_headings(walls, lambda label: table_key(label) in FREE_TEXT)
    heading_rows = 0 if is_alone else walls.shape[0] - len(rows)
    filled = [(number, row) for number, row in enumerate(rows, 1) if any(cell is not None for cell in row)]
    try:
        holes = read_openings(openings)
        if not is_alone and any(not hole.wall for hole in holes):
            raise InputError("openings: it has no Wall column. Add one, with the name of each opening's wall.")
        block = block_of(defaults)
        with nullcontext() if is_alone else naming("defaults"):
            base = paired_entries(*block)
    except InputError as error:
        reader, problem = RowReader(labels, is_form=is_alone), str(error)
        spoilt = tuple((number, reader.spoilt(row, problem)) for number, row in filled)
        return WallTable(spoilt, reader.is_stacked, len(rows), heading_rows, "" if filled else problem)
    reader = RowReader(labels, units, values_mark(labels, rows), base, office, is_alone and walls.shape != (1, 1))
    read = tuple((number, _with_openings(reader, row, holes)) for number, row in filled)
    names = dict.fromkeys(hole.wall for hole in holes if hole.wall)
    elsewhere = tuple(name for name in names if not any(same_name(name, entries.name) for _, entries in read))
    problem = "" if filled else _problem_in_defaults(reader)
    return WallTable(read, reader.is_stacked, len(rows), heading_rows, problem, elsewhere)


def no_such_wall(name: str) -> str:
    return f"openings: no wall is named {shorten(name)}. Correct the name, or delete its openings."


def _with_openings(reader: RowReader, row: Sequence[Cell], holes: Sequence[OpeningRow]) -> Entries:
    """They are the row's own, as if they stood in one more column."""
    entries = reader(row)
    if not (own := [hole.text for hole in holes if not hole.wall or same_name(hole.wall, entries.name)]):
        return entries
    units = (*reader.units, None) if reader.units else ()
    return replace(reader, labels=(*reader.labels, "openings"), units=units)((*row, " ".join(own)))


def is_one_wall(cells: Cells) -> bool:
    """A description, or a block of label | value | unit, rather than headings over rows."""
    down, across = (sum(map(bool, map(table_key, line))) for line in ([row[0] for row in cells.rows], cells.rows[0]))
    return cells.shape[1] <= 3 and down >= across


def _problem_in_defaults(reader: RowReader) -> str:
    try:
        entries = reader.bare_defaults()
        read_criteria(entries.standard, entries.basis, entries.load_type, entries.options)
    except InputError as error:
        return str(error)
    return ""


def block_of(cells: Cells) -> tuple[Sequence[Cell], Sequence[Cell], Sequence[Cell]]:
    if cells.shape == (1, 1):
        return ["other keys"], cells.rows[0], ()
    if cells.shape[1] not in (2, 3):
        raise InputError(f"{cells.name}: give a description, or select columns of label, value and unit.")
    labels, values, *units = zip(*cells.rows, strict=True)
    return labels, values, units[0] if units else ()
