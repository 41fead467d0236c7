"""Two columns of a table as numbers, whatever their decimal mark. No row between readings is passed over."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from xlshear.errors import InputError, shorten
from xlshear.model.law import Floats
from xlshear.records import MOST_ROWS
from xlshear.records.columns import Column
from xlshear.records.table import TOO_LONG, Table, is_number

CHUNK = 50_000  # rows held as text at one time
_TIDY = str.maketrans({"\u2212": "-", **dict.fromkeys("'\u2019 \u00a0\u202f")})
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # thousands, or three decimals
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def read_columns(table: Table, columns: Sequence[Column]) -> tuple[Floats, list[str]]:
    """The readings, a row each, and a remark on any footer that was left out."""
    remarks: list[str] = []
    rows = _pairs(table, columns, remarks)
    chunks, count, mark = [], 0, "." if not table.separator else ""
    while chunk := list(islice(rows, CHUNK)):
        if (count := count + len(chunk)) > MOST_ROWS:
            raise InputError(TOO_LONG)
        mark = _decimal_mark(chunk) or mark
        chunks.append(_numbers(chunk, mark))
    return (np.concatenate(chunks) if chunks else np.empty((0, 2))), remarks


def _pairs(table: Table, columns: Sequence[Column], remarks: list[str]) -> Iterator[tuple[int, str, str]]:
    """Headings that the machine repeats are skipped. Other text is a footer, if no reading follows it."""
    first, second = (column.index for column in columns)
    needed, label = max(first, second), table.numeric[0]
    widest = max([table.width, *map(len, table.preamble[-2:])]) if table.separator in (",", " ") else math.inf
    fault, fault_row = "", 0
    for number, row in table.rows:
        is_whole = len(row) > needed and is_number(row[first]) and is_number(row[second])
        if is_whole and (label in (first, second) or not row[label] or is_number(row[label])):
            if fault:
                raise InputError(f"Row {fault_row:,} {fault}, among the readings. Mend or delete that row.")
            if len(row) > widest and is_number(row[-1]):
                raise InputError(
                    f"Row {number:,} has {len(row)} values where the first has {widest}, so a number may have been "
                    "split at a thousands mark. Save the file with tabs between the columns, or without those marks."
                )
            yield number, row[first], row[second]
        elif not fault and row not in table.preamble:
            fault, fault_row = _fault(row, (first, second, label)), number
    if fault:
        remarks.append(f"row {fault_row:,} {fault}, so it and any below it were left out.")


def _fault(row: list[str], columns: Sequence[int]) -> str:
    cells = [(column, row[column] if column < len(row) else "") for column in columns]
    column, cell = min((pair for pair in cells if not is_number(pair[1])), key=lambda pair: not pair[1])
    return f"has {shorten(cell) if cell else 'nothing'} in column {column + 1}"


def _decimal_mark(chunk: Sequence[tuple[int, str, str]]) -> str:
    """The mark of the first number that can be read in one way only."""
    for _, *cells in chunk:
        for cell in cells:
            marks = [character for character in cell if character in ".,"]
            if marks and marks.count(marks[-1]) == 1 and not _EITHER.fullmatch(cell.translate(_TIDY)):
                return marks[-1]
    return ""


def _numbers(chunk: Sequence[tuple[int, str, str]], mark: str) -> Floats:
    if mark != ",":
        try:
            return np.array([(float(first), float(second)) for _, first, second in chunk])
        except ValueError:
            pass
    return np.array([(_number(first, mark, row), _number(second, mark, row)) for row, first, second in chunk])


def _number(cell: str, mark: str, row: int) -> float:
    digits = cell.translate(_TIDY)
    if not mark and "," in digits:
        raise InputError(
            f"Row {row:,} has {shorten(cell)}, whose comma may mark thousands or decimals. "
            "Save the file with decimal points and no thousands marks."
        )
    mark, grouping = (",", ".") if mark == "," else (".", ",")
    try:
        if grouping in digits and not _GROUPED[mark].fullmatch(digits):
            raise ValueError
        return float(digits.replace(grouping, "").replace(mark, "."))
    except ValueError:
        raise InputError(
            f"Row {row:,} has {shorten(cell)}, which is not a number with the file's decimal mark, '{mark}'. Mend it."
        ) from None
