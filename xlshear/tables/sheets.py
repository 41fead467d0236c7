"""A workbook's sheets of inputs as one job, however many copies of a sheet there are.

Each sheet of a template holds a record of itself: the label `SHEET_LABEL`, and beside it `PIECES` cells of text. A host
gathers the records of all the sheets, since no formula can name a sheet that is yet to be copied. It takes a sheet's
first label. A second, on the page and with no record, marks a sheet that has lost the first, or was pasted without it.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from xlshear.design.cases import Entries, Job, TypedShear, WallResult
from xlshear.design.criteria import OPTION_KEYS
from xlshear.errors import InputError, shorten
from xlshear.reading.fields import Fields
from xlshear.reading.headings import is_units_row, normalise
from xlshear.tables.cells import NO_CELLS, Cell, CellError, Cells, Unusable, cell_text
from xlshear.tables.checking import check_table
from xlshear.tables.entries import table_key
from xlshear.tables.ranges import WallTable, no_such_wall, read_range

SHEET_LABEL = "xlshear inputs"
PIECES, _PIECE_LENGTH = 48, 16_000
LABEL_ROWS, LABEL_COLUMNS = 20, 104  # how far from a sheet's corner a host looks for the label
INPUT_NAMES = ("Input_Walls", "Input_Defaults", "Input_Office")
OPENINGS_NAME = "Input_Openings"  # which format 2 lacks
BUILDING_INPUTS = {  # the defined name of each table, in the order of BUILDING_CHECK's arguments
    table: f"Input_{table.title()}" for table in ("levels", "lines", "walls", "criteria", "openings", "office")
}
SPEEDS = ("mph", "m/s", "km/h")  # the units that only a building's criteria have
OWN_TEXT_LENGTH = (
    120  # so much of each of its own texts a sheet lists, above the label, to tell them from what is typed
)
# The defined name of each entry.
TITLE_BLOCK = {
    "Project": "Job_Project",
    "Location": "Job_Location",
    "Subject": "Job_Subject",
    "Job no.": "Job_Number",
    "Date": "Job_Date",
    "Revision": "Job_Revision",
    "By": "Job_By",
    "Checked": "Job_Checked",
}
MERGED = "it has merged cells among its rows, of which only the first has a value. Unmerge them, and fill in each."
NO_VERDICT_HERE = "see Results"  # in the formula beside each wall, by which its row is known on another sheet
OWN_HEADINGS = ("No.", "Ratio", "Verdict", "Message (on Results)")  # beside those of a table of walls


class InputSheet(NamedTuple):
    """A sheet of walls, or with no `table` one of defaults, of the office's parts or of openings.

    `blocks` are fingerprints: of the defaults, parts and openings that its walls are read over, or else of its own.
    `strays` are the addresses of cells that were typed outside its inputs.
    A building's sheet `holds` one of its tables, whose `rows` cannot be read without the others.
    """

    name: str
    table: WallTable | None = None
    blocks: tuple[str, ...] = ()
    strays: tuple[str, ...] = ()
    problem: str = ""  # why it cannot be read, or not whole
    holds: str = ""
    rows: tuple[tuple[Cell, ...], ...] = ()

    def with_problem(self, found: Cells) -> "InputSheet":
        """`found` is a cell in which the sheet's own formulas say why it is left out."""
        cell = found.rows[0][0]
        text = cell if isinstance(cell, str) else "its formulas give an error. Undo the last edit."
        return self if cell is None else self._replace(problem=self.problem or text)


def input_sheet(
    walls: Cells, defaults: Cells, office: Cells = NO_CELLS, strays: Sequence[str] = (), openings: Cells = NO_CELLS
) -> InputSheet:
    blocks = tuple(_fingerprint(cells) for cells in (defaults, office, openings) if not cells.is_blank)
    try:
        for cells in (walls, defaults):
            _refuse_misplaced_values(cells)
        table = None if walls.rows == NO_CELLS.rows else read_range(walls, defaults, office, openings)
        if table and table.heading_rows and not table.is_stacked and _is_for_a_line(defaults):
            raise InputError(
                "its table has no Storey column, though Carry rotation is for a stack. Put the column back."
            )
        return InputSheet("", table, blocks, tuple(strays))
    except InputError as error:
        return InputSheet("", None, blocks, tuple(strays), str(error))


def _is_for_a_line(defaults: Cells) -> bool:
    """By a label that only a stack's sheet has."""
    return any(table_key(row[0]) == "carry rotation" for row in defaults.rows)


def building_sheet(holds: str, given: Sequence[Cells], strays: Sequence[str] = ()) -> InputSheet:
    """Of the one range among those `given`, less its last blank rows. An error is alike whichever host sends it."""
    cells, *others = [one for one in given if one.rows != NO_CELLS.rows] or [NO_CELLS]
    if others:
        raise InputError("holds: a building's sheet holds one table. Leave out the others.")
    last = max((number for number, row in enumerate(cells.rows) if any(cell is not None for cell in row)), default=0)
    rows = tuple(
        tuple(Unusable(cell.reason) if isinstance(cell, CellError) else cell for cell in row)
        for row in cells.rows[: last + 1]
    )
    sheet = InputSheet("", None, (_fingerprint(Cells("", rows)),), tuple(strays), "", holds, rows)
    try:
        _refuse_misplaced_values(cells if holds == "criteria" else NO_CELLS)
    except InputError as error:
        return sheet._replace(problem=str(error))
    return sheet


def _refuse_misplaced_values(block: Cells) -> None:
    """Beside a blank value or a plain number, a block's third cell is not read. Nor is a blank value's label."""
    for label, value, unit in block.rows if block.shape[1] == 3 else ():
        if value is None and isinstance(label, str) and re.search(r"=|:\s*\d", label):
            raise InputError(f"{shorten(label)} is in the cell for a label. Put its value one cell to the right.")
        if isinstance(unit, float | str) and (text := cell_text(unit)) and not (text in SPEEDS or is_units_row([text])):
            raise InputError(f"{label}: {shorten(text)} is in the cell for its unit. Move it one cell to the left.")


def as_record(sheet: InputSheet) -> list[str]:
    """Each piece is between bars, so that none is blank or loses a space at its end."""
    text = json.dumps(sheet[1:], separators=(",", ":"), default=vars)
    if len(text) > PIECES * _PIECE_LENGTH:
        text = json.dumps(InputSheet("", problem="it holds too many walls. Move some to a copy of the sheet.")[1:])
    return [f"|{text[at * _PIECE_LENGTH : (at + 1) * _PIECE_LENGTH]}|" for at in range(PIECES)]


@lru_cache(maxsize=64)
def from_record(name: str, pieces: tuple[Cell, ...]) -> InputSheet:
    try:
        text = "".join(str(piece)[1:-1] for piece in pieces if piece)
        table, blocks, strays, problem, holds, typed = json.loads(text, object_hook=lambda cell: Unusable(**cell))
        if table:
            rows = tuple(
                (number, Entries(*cells[:-1])._replace(two_way_shears=tuple(map(TypedShear._make, cells[-1]))))
                for number, cells in table[0]
            )
            table = WallTable(rows, *table[1:])._replace(elsewhere=tuple(table[-1]))
        return InputSheet(name, table, tuple(blocks), tuple(strays), problem, holds, tuple(map(tuple, typed)))
    except (ValueError, TypeError, IndexError):
        fix = "Undo that, or delete the sheet. To copy one, use Move or Copy on its tab."
        return InputSheet(name, problem=f"the grey formulas beside its page are missing, replaced or in error. {fix}")


def workbook_job(sheets: Sequence[InputSheet]) -> Job:
    """Where two sheets have walls of one name, those are named with their sheets."""
    left_out, tables = left_out_of(sheets), [sheet for sheet in sheets if sheet.table]
    results = [sheet_results(sheet, left_out) for sheet in tables]
    sheets_by_name = Counter(name for walls in results for name in {wall.name for wall in walls})
    walls = []
    for sheet, own in zip(tables, results, strict=True):
        for wall in own:
            forces = wall.forces
            if forces and tables[1:]:
                forces = replace(forces, placement=replace(forces.placement, line=sheet.name))
            name = f"{sheet.name}: {wall.name}" if sheets_by_name[wall.name] > 1 else wall.name
            walls.append(replace(wall, name=name, forces=forces))
    return Job(tuple(walls), left_out=left_out)


def sheet_results(sheet: InputSheet, left_out: Sequence[str]) -> list[WallResult]:
    """What is left out anywhere may bear on any wall."""
    results = check_table(sheet.table) if sheet.table else []
    return [result.held_back(left_out[0]) for result in results] if left_out else results


def left_out_of(sheets: Sequence[InputSheet]) -> tuple[str, ...]:
    used = {block for sheet in sheets if sheet.table or sheet.problem for block in sheet.blocks}
    found: list[str] = []
    for sheet in sheets:
        found += (stray_text(sheet.name, cell) for cell in sheet.strays)
        if problem := sheet.problem or (sheet.table and sheet.table.problem):
            found.append(f"The sheet {sheet.name} is left out: {problem}")
        elif not sheet.table and not used >= set(sheet.blocks):
            found.append(unread_copy_text(sheet.name))
    return (*found, *_openings_in_no_wall(sheets), *_lines_in_the_air(sheets))


def _openings_in_no_wall(sheets: Sequence[InputSheet]) -> list[str]:
    tables = [sheet.table for sheet in sheets if sheet.table]
    names = dict.fromkeys(name for table in tables for name in table.elsewhere)
    return [no_such_wall(name) for name in names if all(name in table.elsewhere for table in tables)]


def _lines_in_the_air(sheets: Sequence[InputSheet]) -> Iterator[str]:
    """Each sheet is a line of its own, so the storeys of one are not carried down by the walls of another."""
    lines = {sheet.name: check_table(sheet.table) for sheet in sheets if sheet.table and sheet.table.is_stacked}
    feet = []
    for name, walls in lines.items():
        if placed := [(wall.forces.placement.storey, wall.entries.options) for wall in walls if wall.forces]:
            lowest = min(storey for storey, _ in placed)
            given = (Fields.parse(options, OPTION_KEYS) for storey, options in placed if storey == lowest)
            feet.append((name, lowest, all(normalise(one.text("load path", "")) == "byothers" for one in given)))
    for name, storey, is_by_others in feet:
        if not is_by_others and any(other < storey for _, other, _ in feet):
            yield (
                f"The sheet {name} starts at storey {storey}, and no other sheet takes its forces. "
                "Put all the storeys of a line on one sheet. If something else carries it, give load path=by others."
            )


def stray_text(sheet: str, cell: str) -> str:
    return (
        f"{sheet}!{cell} is outside that sheet's inputs, so it is left out. "
        "Insert a row or column among them and type it there, or clear it."
    )


def unread_copy_text(sheet: str) -> str:
    return (
        f"The sheet {sheet} is left out: it is a copy that no calculation reads. "
        "Put its inputs on the original or in a copy of the whole workbook, and delete it."
    )


def _fingerprint(cells: Cells) -> str:
    """An error is alike whichever host sends it."""
    plain = [[cell if isinstance(cell, float | str | None) else "#" for cell in row] for row in cells.rows]
    return hashlib.sha256(repr(plain).encode()).hexdigest()[:16]
