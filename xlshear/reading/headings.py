"""Headings and labels, and the units that stand in them or under them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from xlshear.errors import InputError, shorten
from xlshear.reading.characters import is_blank, narrow, tidy, without_on_centre
from xlshear.reading.units import Unit, parse_unit

OTHER_UNITS = ("s", "sec", "ms", "min", "%", "v", "mv")  # of a test machine's other channels
FREE_TEXT = frozenset(("name", "note", "source", "caution"))  # keys whose values are words, whatever they look like

_LONGEST = 200  # characters
_BRACKETED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_LAST_WORD = re.compile(r"(.+?)(?:[ _]in)?[ _/]+([^ _]+)")


@lru_cache(maxsize=1024)
def normalise(word: str) -> str:
    """Keys and names ignore case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_\-\u2010-\u2015]+", "", narrow(word)).casefold()


def unit_text(cell: str) -> str:
    """A unit without its brackets or `o.c.`. A dash is no unit."""
    return "" if is_blank(unit := without_on_centre(tidy(cell).strip("()[] ")).rstrip(", ")) else unit


@lru_cache(maxsize=1024)
def find_unit(cell: str) -> Unit | None:
    try:
        return parse_unit(unit_text(cell))
    except InputError:
        return None


@lru_cache(maxsize=1024)
def split_label(label: str) -> tuple[str, str]:
    """`Length (ft)`, `Length [ft]` or `Length, ft` as `Length` and `ft`. The unit may be empty, or unknown to us."""
    label = " ".join(narrow(label).split()).rstrip(": ")
    if bracketed := list(_BRACKETED.finditer(label)):
        unit = next((one for one in bracketed if find_unit(one[0])), bracketed[-1])
        name = f"{label[: unit.start()].strip()} {without_on_centre(label[unit.end() :]).strip()}"
        return name.strip(), unit_text(unit[0])
    name, _, after = label.partition(",")
    if not find_unit(after) and find_unit(label.rpartition(",")[2]) and after:
        name, _, after = label.rpartition(",")
    return name.strip(), unit_text(after)


@lru_cache(maxsize=1024)
def split_heading(heading: str) -> tuple[str, str]:
    """As `split_label`, but a known unit may also be the last word: `length_ft`, `Load / kN`, `Height in mm`."""
    name, unit = split_label(heading)
    if not unit and len(name) < _LONGEST:
        parts = _LAST_WORD.fullmatch(without_on_centre(name))
        if parts and find_unit(parts[2]):
            return parts[1], unit_text(parts[2])
    return name, unit


def one_unit(name: str, in_label: str, beside: str) -> str:
    """The unit that a label and the unit cell beside or under it give. Where both do, they must agree."""
    beside = unit_text(beside)
    is_same = in_label.casefold() == beside.casefold() or find_unit(in_label) == (find_unit(beside) or False)
    if in_label and beside and not is_same:
        raise InputError(f"{name}: the label says {in_label} but the unit cell says {beside}. Keep one of them.")
    return beside or in_label


def refuse_value_as_unit(heading: str, cell: str) -> None:
    """In a row of units, where it would apply to no wall. A word may describe its column, as `model` does."""
    text = tidy(cell).strip()
    is_value = re.search(r"[=\d]", text) or re.fullmatch(r"I+|IV|[A-F]|ASD|LRFD|LSD|ULS|(?i:none|wind|seismic)", text)
    if is_value and text[0] not in "([" and not find_unit(text):
        raise InputError(f"{heading}: {shorten(text)} is in the row of units. Move it to each wall's row, or clear it.")


def is_units_row(cells: Iterable[str]) -> bool:
    """Whether the cells under some headings hold their units, rather than values."""
    filled = [unit for cell in cells if (unit := unit_text(cell))]
    if any(unit[0].isdigit() for unit in filled):
        return False
    known = sum(find_unit(unit) is not None for unit in filled)
    return known >= 2 or 2 * (known + sum(unit.casefold() in OTHER_UNITS for unit in filled)) > len(filled)
