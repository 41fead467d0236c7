"""What a reference means where it is written: A1 ranges, defined names and the parts of tables."""

import re
from dataclasses import dataclass
from functools import reduce

from xlshear.errors import shorten
from xlshear.hosts.headless.areas import Area, Position, parse_area
from xlshear.hosts.headless.repairs import repaired_formula
from xlshear.hosts.headless.syntax import REFERENCE_OPERATORS, Node, UnsupportedError
from xlshear.hosts.headless.workbook import Table, Workbook

_QUALIFIED = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[\d+\])?[^'!\[]*))!(.+)", re.DOTALL)
_STRUCTURED = re.compile(r"([^\[]*)\[(.*)\]", re.DOTALL)
# One word of a specifier. XlsxWriter leaves the brackets off a column's name: [#This Row],Length
_WORD = re.compile(r"\[((?:'.|[^\]'])*)\]|([^\[\],:\s][^\[\],:]*)", re.DOTALL)
_OUTSIDE_VALUE = Node("literal", "#VALUE!")
_DEEPEST_NAMES = 30


@dataclass(frozen=True)
class Scope:
    """Where a formula's text stands. Its relative references move by `shift`."""

    book: Workbook
    sheet: int
    position: Position
    shift: Position = (0, 0)
    variables: frozenset[str] = frozenset()  # of LET and LAMBDA, in lower case
    depth: int = 0  # names within names

    def named(self, name: str, sheet: int | None = None) -> "tuple[Node, Scope] | None":
        """A defined name's formula and the scope to read it in. Its relative references are written from A1."""
        for owner in (self.sheet if sheet is None else sheet, None):
            if (text := self.book.names.get((owner, name.casefold()))) is not None:
                if self.depth >= _DEEPEST_NAMES:
                    raise UnsupportedError(f"The name {name} refers to itself. Only Excel can calculate that.")
                shift = (self.position[0] - 1, self.position[1] - 1)
                return repaired_formula(text), Scope(self.book, self.sheet, self.position, shift, depth=self.depth + 1)
        return None


def resolve(text: str, scope: Scope) -> list[Area] | tuple[Node, Scope]:
    """The areas that a reference names, one for each sheet, or else the formula that it stands for."""
    sheets, local = _split_sheets(text, scope)
    if area := parse_area(local, sheets[0], scope.shift):
        return [area._replace(sheet=sheet) for sheet in sheets]
    if structured := _STRUCTURED.fullmatch(local):
        area = _table_part(_find_table(structured[1], scope), structured[2].strip(), scope.position[0])
        return [area] if area else (_OUTSIDE_VALUE, scope)
    if named := scope.named(local, sheets[0]):
        return named
    if local.casefold() in scope.book.tables:
        return resolve(f"{local}[]", scope)
    if ":" in local:  # such as A1:Last
        first, _, last = text.rpartition(":")
        return Node("chain", "", (Node("reference", first), Node("reference", last)), (":",)), scope
    raise UnsupportedError(f"The name {shorten(local)} is not defined. Define it, or put text in quotes.")


def _split_sheets(text: str, scope: Scope) -> tuple[range, str]:
    qualified = _QUALIFIED.fullmatch(text)
    name = (qualified[1] or qualified[2]).replace("''", "'").removeprefix("[0]") if qualified else ""
    if "[" in name or (name.casefold() not in scope.book.sheet_index and re.search(r"\.xl\w+$", name)):
        raise UnsupportedError(
            "It reads another workbook, which only Excel can do. Copy the values in, or break the link.", "#REF!"
        )
    try:
        ends = [scope.book.sheet_index[part.casefold()] for part in name.split(":")] if name else [scope.sheet]
    except KeyError:
        raise UnsupportedError(f"There is no sheet named {shorten(name)}. Mend the reference.", "#REF!") from None
    return range(min(ends), max(ends) + 1), qualified[3] if qualified else text


def _find_table(name: str, scope: Scope) -> Table:
    here = Area.at(scope.sheet, scope.position)
    for key, table in scope.book.tables.items():
        if key == name.casefold() or (not name and table.area.overlap(here)):
            return table
    raise UnsupportedError(f"There is no table named {shorten(name)}. Mend the reference.", "#REF!")


def _table_part(table: Table, specifier: str, row: int) -> Area | None:
    """`Length`, `[#This Row],[Length]`, `@Length`, `[#Headers],[A]:[C]` and the like. None outside the table's rows."""
    inner = specifier.removeprefix("@")
    listed = [bracketed or bare.strip() for bracketed, bare in _WORD.findall(inner)]
    words = listed if inner.startswith("[") else [inner] if inner else []
    items = [word.casefold() for word in words if word.startswith("#")]
    names = [re.sub(r"'(.)", r"\1", word).casefold() for word in words if not word.startswith("#")]
    whole = table.area
    first, last = whole.top + table.header_rows, whole.bottom - table.totals_rows
    bands = {
        "#all": (whole.top, whole.bottom),
        "#data": (first, last),
        "#headers": (whole.top, first - 1),
        "#totals": (last + 1, whole.bottom),
        "#this row": (row, row),
    }
    items = ["#this row"] if specifier.startswith("@") else items or ["#data"]
    if missing := [word for word in items if word not in bands] + [word for word in names if word not in table.columns]:
        raise UnsupportedError(f"The table has no column {shorten(missing[0])}. Mend the reference.", "#REF!")
    top, bottom = min(bands[item][0] for item in items), max(bands[item][1] for item in items)
    if top > bottom or ("#this row" in items and not first <= row <= last):
        return None
    columns = [whole.left + table.columns.index(name) for name in names] or [whole.left, whole.right]
    return Area(whole.sheet, top, min(columns), bottom, max(columns))


def fixed_areas(node: Node, scope: Scope) -> list[Area] | None:
    """The areas of a reference that needs no calculating (none for an empty intersection), or else None."""
    if node.kind == "reference" and variable_name(node.text) not in scope.variables:
        meaning = resolve(node.text, scope)
        return meaning if isinstance(meaning, list) else fixed_areas(*meaning)
    if node.kind == "group":
        return fixed_areas(node.children[0], scope)
    if (node.kind, node.text) == ("postfix", "#") or (node.function == "ANCHORARRAY" and node.children):
        anchors = fixed_areas(node.children[0], scope)
        formula = anchors and scope.book.sheets[anchors[0].sheet].formulas.get(anchors[0].corner)
        if not formula or formula.is_plain:
            raise UnsupportedError("It refers with # to a cell that has no array formula. Mend the reference.", "#REF!")
        return [formula.area]
    if node.kind == "chain" and node.operators[0] in REFERENCE_OPERATORS:
        parts = [fixed_areas(child, scope) for child in node.children]
        return _combined(node.operators[0], [area for part in parts for area in part or ()]) if all(parts) else None
    return None


def _combined(operator: str, areas: list[Area]) -> list[Area]:
    if operator == ":":
        return [reduce(Area.span, areas)]
    if operator == ",":
        return areas
    common: Area | None = areas[0]
    for area in areas:
        common = common and common.overlap(area)
    return [common] if common else []


def variable_name(name: str) -> str:
    return name.casefold().removeprefix("_xlpm.")


def is_plain_range(node: Node, scope: Scope) -> bool:
    """A range whose size cannot change, as a spill's can."""
    if node.kind != "reference" or variable_name(node.text) in scope.variables:
        return False
    meaning = resolve(node.text, scope)
    return isinstance(meaning, list) or is_plain_range(*meaning)
