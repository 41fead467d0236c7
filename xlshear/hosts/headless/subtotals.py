"""The cells that SUBTOTAL and AGGREGATE count: not hidden or filtered rows, and not other subtotals."""

import re
from collections.abc import Sequence
from itertools import pairwise

from xlshear.hosts.headless.areas import LAST_COLUMN, LAST_ROW, Area
from xlshear.hosts.headless.syntax import Node, UnsupportedError
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Worksheet, is_set

_IS_SUBTOTAL = re.compile(r"(?:SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)


def counted_parts(call: Node, given: Sequence[list[Area] | None], book: Workbook) -> list[list[Area] | None]:
    """For each argument, the pieces of its range that count, or None to leave the argument as it is."""
    first = 1 if call.function == "SUBTOTAL" else 2
    codes = [int(child.text) for child in call.children[:first] if child.text.isdecimal()]
    parts: list[list[Area] | None] = [None] * len(given)
    for position, areas in list(enumerate(given))[first:]:
        if areas is None:
            continue
        sheet, area = book.sheets[areas[0].sheet], areas[0]
        if not _left_out(sheet, area, hidden=True, nested=True):
            continue
        if len(codes) < first or len(areas) > 1 or (first == 2 and codes[0] >= 14):
            raise UnsupportedError(f"Only Excel can calculate this {call.function} over hidden rows or subtotals.")
        hidden = (codes[0] > 100 or sheet.is_filtered) if first == 1 else codes[1] % 2 == 1
        pieces = _without(area, _left_out(sheet, area, hidden=hidden, nested=first == 1 or codes[1] < 4))
        parts[position] = pieces or [Area(area.sheet, LAST_ROW - 1, LAST_COLUMN, LAST_ROW, LAST_COLUMN)]  # blank
    return parts


def _left_out(sheet: Worksheet, area: Area, *, hidden: bool, nested: bool) -> list[Area]:
    rows = [number for number, row in sheet.rows.items() if hidden and is_set(row.get("hidden"))]
    found = [area._replace(top=row, bottom=row) for row in rows if area.top <= row <= area.bottom]
    inner = (formula.area for formula in sheet.formulas.values() if nested and _IS_SUBTOTAL.search(formula.text))
    return found + [hole for cell in inner if (hole := cell.overlap(area))]


def _without(area: Area, holes: list[Area]) -> list[Area]:
    edges = sorted({area.left, area.right + 1, *(hole.left for hole in holes), *(hole.right + 1 for hole in holes)})
    pieces = []
    for left, beyond in pairwise(edges):
        rows = {row for hole in holes if hole.left <= left <= hole.right for row in range(hole.top, hole.bottom + 1)}
        for above, below in pairwise([area.top - 1, *sorted(rows), area.bottom + 1]):
            if below - above > 1:
                pieces.append(Area(area.sheet, above + 1, left, below - 1, beyond - 1))
    return pieces
