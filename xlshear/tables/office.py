"""The office's own fasteners and hold-downs, which a wall may name."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace

from xlshear.errors import InputError, naming, shorten
from xlshear.parsing.holddown import HOLDDOWN_KEYS, model_in, plain_model
from xlshear.reading.description import Entry, join_description, parse_description, unwrap
from xlshear.reading.headings import normalise
from xlshear.tables.blocks import paired_entries
from xlshear.tables.cells import Cell, Cells, cell_text

OFFICE_KEYS = ("fastener", "back fastener", "holddown")


def rerated_models(office: Cells) -> list[str]:
    """Those of the catalogue that the office names, and so rates for itself."""
    names = dict.fromkeys(plain_model(cell) for cell, *_ in office.rows if isinstance(cell, str))
    return [name for name in names if name and name == model_in(name)]


def refuse_other_rating(entry: Entry, rerated: Container[str]) -> None:
    """For a hold-down or a strap that would be rated from the catalogue."""
    if (model := model_in(entry.value)) in rerated:
        raise InputError(
            f"{entry.label}: the office has its own {model}, which only a hold-down of just that name takes. "
            "Name it alone, or rename the office's row."
        )


def from_office(entry: Entry, office: Cells) -> Entry:
    """The entry with the description of the part that it names, if the office has one.

    Each row starts with a name. Under a row of headings its own cells describe it, and otherwise its last cell does.
    """
    found: list[tuple[Sequence[Cell], Sequence[Cell]]] = []
    headings: Sequence[Cell] = ()
    for row in office.rows:
        if _is_headings(row):
            headings = row
        elif _word(row[0]) and _part(row[0]) == _part(entry.value):
            found.append((headings, row))
    if not found:
        return entry
    with naming(f"{entry.label}: the office's {shorten(entry.value)}"):
        found = [one for one in found if _word(one[1][0]) == normalise(entry.value)] or found
        if len(found) > 1:
            raise InputError("two rows have this name. Rename one.")
        own_headings, cells = found[0]
        description = _from_columns(own_headings, cells) or cell_text(cells[-1])
        if not description:
            raise InputError("it has a name and no values. Fill in its row.")
        if own_headings and (key := _contradicted(description, cells[-1], own_headings)):
            raise InputError(f"its Description has another {key} than its cells. Keep one of the two.")
        if headings and _is_of_another_row(description, cells):
            raise InputError("its Description is that of another row. Copy the formula from an untouched row.")
        return replace(entry, value=description)


def _part(cell: Cell) -> str:
    """A model is the same part with its maker's name or the suffix for its screws, as in Simpson HDU5-SDS2.5."""
    return normalise(plain_model(cell_text(cell))) or _word(cell)


def _word(cell: Cell) -> str:
    return normalise(cell_text(cell)) if isinstance(cell, str | float) else ""


def _is_headings(row: Sequence[Cell]) -> bool:
    words = set(map(_word, row))
    return _word(row[0]) == "name" and "description" in words and bool(words & {"slip", "stiffness"})


def _from_columns(headings: Sequence[Cell], row: Sequence[Cell]) -> str:
    """Read from the cells, as a formula beside them may be missing or have followed cells that moved."""
    is_fastener = "slip" in map(_word, headings)
    source = next((cell for heading, cell in zip(headings, row, strict=False) if _word(heading) == "source"), None)
    if not is_fastener and isinstance(source, str) and _gives_a_key(source):
        raise InputError(f"its Source is not read. Put {shorten(source)} in a column with that key for its heading.")
    unread = ("description",) if is_fastener else ("description", "source")
    pairs = [pair for pair in zip(headings, row, strict=False) if _word(pair[0]) not in unread]
    entries = paired_entries([heading for heading, _ in pairs], [cell for _, cell in pairs])
    if [entry.key for entry in entries[1:]] == ["slip"]:  # a whole description, pasted there
        return entries[1].value
    return f"[{join_description(entries)}]" if entries[1:] else ""


def _gives_a_key(note: str) -> bool:
    before = (words.split() for words in re.findall(r"[\w ]+(?==)", note))
    return any(HOLDDOWN_KEYS.find(" ".join(words[at:])) for words in before for at in range(len(words)))


def _contradicted(description: str, last: Cell, headings: Sequence[Cell]) -> str:
    """A key of a Description that was typed over its formula, which has another value in the cells, or no column."""
    if not isinstance(last, str) or description == last or "=" not in last or "=" not in description:
        return ""
    own, typed = ({one.key: one.value for one in parse_description(unwrap(text))} for text in (description, last))
    if own.get("name") != typed.get("name", own.get("name")):  # a formula that followed another row
        return ""
    columns = set(map(_word, headings))
    return next((key for key, value in typed.items() if own.get(key, value) != value or key not in columns), "")


def _is_of_another_row(description: str, row: Sequence[Cell]) -> bool:
    """An Office sheet's formula puts the row's name in its description, unless that was pasted whole."""
    entries = parse_description(description) if "=" in description and description not in row[:-1] else ()
    return any(entry.key == "name" and normalise(entry.value) != _word(row[0]) for entry in entries)
