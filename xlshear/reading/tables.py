"""A table with a row of headings, from a file or a range: its columns, which rows hold values, and its decimal mark."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from xlshear.errors import InputError, shorten
from xlshear.reading.characters import is_blank, tidy
from xlshear.reading.fields import Keys
from xlshear.reading.headings import (
    FREE_TEXT,
    find_unit,
    is_units_row,
    normalise,
    one_unit,
    refuse_value_as_unit,
    split_label,
    unit_text,
)
from xlshear.reading.marks import decimal_mark, settle
from xlshear.reading.quantities import split_quantity

HEADINGS_WITHIN = 100  # rows from the top

_RULE = re.compile(r"[-=_*~`.:+| ]*")
_STOREY = re.compile(r"\b(?:level|floor|store?y|roof|basement)\b", re.IGNORECASE)
_INPUT = re.compile(
    r"^[A-Za-z ]+(?:=\s*\S|:\s*[\d.]+ ?(?:ft|in|mm|m|kips?|kN|plf|lbf)\b)|(?:[,;|\t]\s*[\d.]+){2}"
)  # a key and its value, or a whole row in one cell
_TOTAL = re.compile(r"(?:(?:sub-? ?|grand )?totals?|sum):?", re.IGNORECASE)

Line = tuple[int, Sequence[object]]  # a row's number, and its cells


@dataclass(frozen=True)
class Column:
    """`key` is None for a heading that spells none."""

    heading: str
    key: str | None
    unit: str = ""


@dataclass(frozen=True)
class Row:
    """`surplus` is what a line of text holds beyond the headings. A subheading or a total is `passed_over`."""

    number: int
    cells: tuple[object, ...]
    surplus: str = ""
    passed_over: bool = False


@dataclass(frozen=True)
class Table:
    """`rows` leaves out blank rows, rows of dashes and repeated headings. `first_row` is just under the headings."""

    title: tuple[str, ...]
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    decimal_mark: str
    first_row: int
    repeated_headings: tuple[int, ...] = ()  # their rows


def shown(cell: object) -> str:
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def is_rule(cells: Iterable[object]) -> bool:
    """Whether a row is blank, or only a line drawn with dashes or the like."""
    return all(_RULE.fullmatch(tidy(shown(cell))) for cell in cells)


def filled_lines(rows: Iterable[Sequence[object]]) -> Iterator[Line]:
    """The rows that hold something, with their numbers from 1."""
    return ((number, row) for number, row in enumerate(rows, 1) if not is_rule(row))


def count_keys(cells: Iterable[object], keys: Keys) -> int:
    texts = (cell.strip('" ') for cell in cells if isinstance(cell, str) and len(cell) < 200)
    return len({keys.read_heading(text)[0] for text in texts if not text[:1].isdigit()} - {None})


def read_table(lines: Iterator[Line], keys: Keys, separator: str = "", ignored: Sequence[str] = ()) -> Table:
    """The headings are the row with the most keys. `separator` is a text file's, and `ignored` headings get no key."""
    top = list(islice(lines, HEADINGS_WITHIN))
    at = max(range(len(top)), key=lambda index: count_keys(top[index][1], keys))
    body = list(chain(top[at + 1 :], lines))
    width = len(top[at][1]) if separator else max(len(row) for _, row in (top[at], *body))
    headings, below = _texts(top[at][1], width), _texts(body[0][1] if body else (), width)
    units = ["" if unit == heading else unit for unit, heading in zip(below, headings, strict=True)]
    keyed = [keys.read_heading(heading)[0] for heading in headings]
    has_units = is_units_row(unit for unit, key in zip(units, keyed, strict=True) if key and key not in FREE_TEXT)
    first_row = (body[0][0] if has_units else top[at][0]) + 1
    repeated = [headings, below] if has_units else [headings]
    repeats = {number: texts for number, row in body if (texts := _texts(row, width)) in repeated}
    again = tuple(number for number, texts in repeats.items() if texts == headings)
    body = [line for line in body if line[0] not in repeats]
    _refuse_other_headings(body, [index for index, key in enumerate(keyed) if key and key not in FREE_TEXT], keys)
    every = _columns(headings, units if has_units else [""] * width, keys, ignored)
    kept = [i for i in range(width) if headings[i] or any(shown(row[i]) for _, row in body if i < len(row))]
    columns = tuple(every[index] for index in kept)
    cells = [tuple(row[index] if index < len(row) else None for index in kept) for _, row in body]
    rows = tuple(
        Row(number, own, " ".join(_texts(row[width:])).strip(), passed_over)
        for (number, row), own, passed_over in zip(body, cells, _passed_over(cells, columns), strict=True)
    )
    title = tuple("  ".join(filter(None, _texts(row))) for _, row in top[:at])
    return Table(title, columns, rows, _decimal_mark(rows, columns, separator), first_row, again)


def _texts(cells: Sequence[object], width: int | None = None) -> list[str]:
    texts = [" ".join(shown(cell).split()) for cell in cells[:width]]
    return texts + [""] * ((width or 0) - len(texts))


def _columns(headings: Sequence[str], units: Sequence[str], keys: Keys, ignored: Sequence[str]) -> list[Column]:
    skipped = {normalise(heading) for heading in ignored}
    columns: list[Column] = []
    for number, (heading, below) in enumerate(zip(headings, units, strict=True), 1):
        key, unit = keys.read_heading(heading)
        whole = f"{heading} ({unit_text(below)})" if heading and find_unit(below) and not unit else heading
        if skipped & {normalise(heading), normalise(split_label(heading)[0]), normalise(whole)}:
            key = None
        if key and any(column.key == key for column in columns):
            raise InputError(f"Two columns give the {key}. Remove or rename {shorten(heading)}.")
        if key and key not in FREE_TEXT:
            refuse_value_as_unit(heading, below)
        columns.append(Column(whole or f"column {number}", key, one_unit(key, unit, below) if key else ""))
    return columns


def _refuse_other_headings(body: Sequence[Line], keyed: Sequence[int], keys: Keys) -> None:
    """The rows under a second set of headings or units would be read by the first."""
    for number, row in body:
        words = [text for at in keyed if at < len(row) and (text := shown(row[at])) and not text[0].isdigit()]
        if words and (count_keys(words, keys) > 1 or any(map(find_unit, words))):
            raise InputError(f"Row {number} has other headings or units than the top. Give each part its own table.")


def _passed_over(rows: Sequence[Sequence[object]], columns: Sequence[Column]) -> Iterator[bool]:
    """Totals that add up, and lone words such as Level 2. A lone name like the other rows', as SW5 is, is a wall."""
    keys = [column.key for column in columns]
    given = [[at for at, key in enumerate(keys) if key and not is_blank(shown(row[at]))] for row in rows]
    named = [at for at, key in enumerate(keys) if key == "name"]
    names = {_pattern(shown(row[at])) for row, own in zip(rows, given, strict=True) if len(own) > 1 for at in named}
    walls: list[Sequence[object]] = []
    start = 0  # of those since the last subheading or total
    for row, own in zip(rows, given, strict=True):
        if label := _TOTAL.fullmatch(next(filter(None, map(shown, row)), "")):
            values = [at for at in own if at not in named and shown(row[at]) != label[0]]
            is_passed = any(
                all(_is_sum(row, walls[first:], at, mark) for at in values) for first in (start, 0) for mark in ".,"
            )
        elif len(own) == 1 and own[0] in (0, *named) and _is_words(words := row[own[0]]):
            is_no_value = keys[own[0]] in ("name", "length", "height") or _STOREY.search(shown(words)) is not None
            is_passed = is_no_value and _pattern(shown(words)) not in names
        else:
            is_passed = not own
        yield is_passed
        if is_passed:
            start = len(walls)
        else:
            walls.append(row)


def _is_sum(total: Sequence[object], walls: Sequence[Sequence[object]], at: int, mark: str) -> bool:
    """Within rounding, if `mark` is the decimal one. A formula with no value is taken for a sum if it says so."""
    if shown(total[at]).upper().startswith(("=SUM(", "=SUBTOTAL(")):
        return True
    cells = [row[at] for row in (total, *walls) if not is_blank(shown(row[at]))]
    try:
        first, *rest = (split_quantity(settle(one, mark) if isinstance(one, str) else shown(one))[0] for one in cells)
    except InputError:
        return False
    return math.isclose(first, sum(rest), rel_tol=0.005)


def _pattern(name: str) -> str:
    """What SW1, SW-12 and SW3a have in common, or A and B."""
    return normalise(re.sub(r"(?:\d[\d.]*[a-z]?|\b[a-z])\b", "#", tidy(name).lower()))


def _is_words(cell: object) -> bool:
    if not isinstance(cell, str) or cell.startswith(("#", "=")):  # an error, or a formula with no value
        return False
    if _INPUT.search(cell):
        return False
    try:
        unit = split_quantity(cell)[1]
    except InputError:
        return any(map(str.isalpha, cell))
    return bool(unit) and not find_unit(unit)


def _decimal_mark(rows: Sequence[Row], columns: Sequence[Column], separator: str) -> str:
    """Names and unused columns hold labels such as 2.1 or 1,2, so only a number with both marks counts there."""
    are_numbers = [column.key is not None and column.key not in FREE_TEXT for column in columns]
    texts = (
        cell
        for row in rows
        for cell, is_number in zip(row.cells, are_numbers, strict=True)
        if isinstance(cell, str) and (is_number or re.fullmatch(r"\d+[.,]\d{3}[.,]\d+", cell))
    )
    return decimal_mark(texts, separator)
