"""A workbook's formula rewritten for the engine, with the cells that it reads.

The engine is given only plain A1 ranges and functions that it has. The functions named XL.* are in `engine.py`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

from xlshear.errors import suggest
from xlshear.functions.definition import WorksheetFunction
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.headless.areas import Area
from xlshear.hosts.headless.dialect import engine_name, is_built_in, sheet_range
from xlshear.hosts.headless.references import Scope, resolve
from xlshear.hosts.headless.signatures import GIVE_REFERENCES, Wants, argument_wants
from xlshear.hosts.headless.subtotals import counted_parts
from xlshear.hosts.headless.syntax import REFERENCE_OPERATORS, SKIPPED, Node, UnsupportedError, parse_formula
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Formula

_MOST_TERMS = 100_000  # names are written out in full, and a few that use each other twice would never end
_ERROR_TESTS = frozenset(("IFERROR", "ISERROR", "ISERR", "ISNUMBER"))
_SHAPE_FUNCTIONS = frozenset(("ROW", "COLUMN", "ROWS", "COLUMNS", "ISREF"))  # these read no value


@dataclass(frozen=True)
class Source:
    """Where an argument of one of our functions comes from: exactly `area`, or else a formula over `reads`."""

    area: Area | None
    reads: Sequence[Area]


@dataclass
class Translation:
    scope: Scope
    text: str = ""
    reads: list[Area] = field(default_factory=list)
    calls: list[tuple[WorksheetFunction, list[Source]]] = field(default_factory=list)
    intersects: bool = False  # a range stood where one value was wanted


def translate(book: Workbook, formula: Formula) -> Translation:
    """A spill reference becomes the spill's present area, so translate again once the spill is calculated."""
    if formula.attributes.get("t") == "dataTable":
        raise UnsupportedError("It is a What-If data table, which only Excel can calculate. Use ordinary formulas.")
    (row, column), (first_row, first_column) = formula.area.corner, formula.origin
    translation = Translation(Scope(book, formula.area.sheet, (row, column), (row - first_row, column - first_column)))
    wants = Wants.VALUE if formula.is_plain else Wants.ARRAY
    try:
        translation.text = _Translator(translation).write(parse_formula(formula.text), translation.scope, wants)
    except RecursionError:
        raise UnsupportedError("The formula is nested too deeply. Split it over several cells.") from None
    return translation


def fixed_areas(node: Node, scope: Scope) -> list[Area] | None:
    """The areas of a reference that needs no calculating (none for an empty intersection), or else None."""
    if node.kind == "reference" and _variable(node.text) not in scope.variables:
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


def _variable(name: str) -> str:
    return name.casefold().removeprefix("_xlpm.")


class _Translator:
    def __init__(self, translation: Translation) -> None:
        self.out = translation
        self.terms = 0
        self.special: dict[str, Callable[[Node, Scope, Wants], str]] = {
            "LET": self.binding,
            "LAMBDA": self.binding,
            "OFFSET": self.offset,
            "SUBTOTAL": self.subtotal,
            "AGGREGATE": self.subtotal,
        }

    def write(self, node: Node, scope: Scope, wants: Wants) -> str:
        self.terms += 1
        if self.terms > _MOST_TERMS:
            raise UnsupportedError("The formula is too long once its names are written out. Split it.")
        if node.kind == "literal":
            return "XL.GAP()" if node.text == "#N/A" else node.text
        if (areas := fixed_areas(node, scope)) is not None:
            return self.ranges(areas, wants)
        if node.kind == "reference":
            meaning = None if _variable(node.text) in scope.variables else resolve(node.text, scope)
            return self.name(*meaning, wants) if isinstance(meaning, tuple) else f"v_{_variable(node.text)}_"
        if node.kind == "group":
            return f"({self.write(node.children[0], scope, wants)})"
        if node.kind == "invocation":
            return self.invoke(node.children[0], scope, node.children[1:], scope)
        if node.text == "@" or node.function == "SINGLE":
            areas = fixed_areas(node.children[0], scope)
            return self.single(areas[0]) if areas else f"(@({self.write(node.children[0], scope, Wants.ARRAY)}))"
        return self.call(node, scope, wants) if node.kind == "call" else self.operation(node, scope, wants)

    def ranges(self, areas: list[Area], wants: Wants) -> str:
        """Several areas, of a union or of several sheets, become several arguments."""
        if not areas:
            return "#NULL!"
        if wants is Wants.VALUE:
            self.out.intersects |= areas[0].size > 1
            return self.single(areas[0]) if len(areas) == 1 else "#VALUE!"
        self.out.reads += areas
        return ",".join(map(sheet_range, areas))

    def single(self, area: Area) -> str:
        row, column = self.out.scope.position
        own = (area.top if area.shape[0] == 1 else row, area.left if area.shape[1] == 1 else column)
        cell = area.overlap(Area.at(area.sheet, own))
        return self.ranges([cell], Wants.RANGE) if cell else "#VALUE!"

    def name(self, definition: Node, scope: Scope, wants: Wants) -> str:
        """A name's own formula is always calculated as an array."""
        text = self.write(definition, scope, Wants.ARRAY)
        text = text if definition.kind == "call" else f"({text})"
        return f"(@{text})" if wants is Wants.VALUE else text

    def operation(self, node: Node, scope: Scope, wants: Wants) -> str:
        if node.operators and node.operators[0] in REFERENCE_OPERATORS:
            return self.calculated_range(node, scope, wants)
        inner = Wants.ARRAY if wants is Wants.ARRAY else Wants.VALUE
        operands = [self.write(child, scope, inner) for child in node.children]
        if node.kind == "chain":
            return operands[0] + "".join(sign + text for sign, text in zip(node.operators, operands[1:], strict=True))
        return node.text + operands[0] if node.kind == "prefix" else operands[0] + node.text

    def calculated_range(self, node: Node, scope: Scope, wants: Wants) -> str:
        """Such as A1:INDEX(B:B,5), which may read any cell between its ends."""
        if node.operators[0] != ":":
            raise UnsupportedError("Only Excel can calculate this union or intersection of ranges. Use plain ranges.")
        start = len(self.out.reads)
        text = ":".join(self.write(child, scope, argument_wants("", 0, wants)) for child in node.children)
        if ends := self.out.reads[start:]:
            self.out.reads.append(reduce(Area.span, (area for area in ends if area.sheet == ends[0].sheet)))
        return f"(@({text}))" if wants is Wants.VALUE else text

    def call(self, node: Node, scope: Scope, wants: Wants) -> str:
        function = node.function
        if function in FUNCTIONS:
            return self.ours(FUNCTIONS[function], node.children, scope)
        if _variable(node.text) in scope.variables:
            return f"v_{_variable(node.text)}_({self.arrays(node.children, scope)})"
        if function in self.special or is_built_in(function):
            text = self.special.get(function, self.built_in)(node, scope, wants)
            return f"(@{text})" if wants is Wants.VALUE and function in GIVE_REFERENCES else text
        if named := scope.named(node.text):
            return self.invoke(*named, node.children, scope)
        hint = suggest(function, FUNCTIONS) if function.startswith(("SHEAR", "FASTEN", "CURVE", "LOADING")) else ""
        raise UnsupportedError(
            f"xlshear calc has no function {function}. {hint or 'Check its spelling, or calculate this in Excel.'}"
        )

    def arrays(self, nodes: Sequence[Node], scope: Scope) -> str:
        return ",".join(self.write(node, scope, Wants.ARRAY) for node in nodes)

    def arguments(self, node: Node, scope: Scope, wants: Wants) -> list[str]:
        function = node.function
        return [self.write(child, scope, argument_wants(function, at, wants)) for at, child in enumerate(node.children)]

    def built_in(self, node: Node, scope: Scope, wants: Wants) -> str:
        function, start = node.function, len(self.out.reads)
        arguments = self.arguments(node, scope, wants)
        if function in _SHAPE_FUNCTIONS and node.children and _is_plain_range(node.children[0], scope):
            del self.out.reads[start:]
        if function == "INDIRECT":
            return f"INDIRECT(XL.ADDRESS({','.join(arguments)}))"
        if function in _ERROR_TESTS and arguments and not fixed_areas(node.children[0], scope):
            arguments[0] = f"XL.WATCH({arguments[0]})"
        return f"{engine_name(function)}({','.join(arguments)})"

    def ours(self, function: WorksheetFunction, nodes: Sequence[Node], scope: Scope) -> str:
        texts, sources = [], []
        for node in nodes:
            start, areas = len(self.out.reads), fixed_areas(node, scope) or []
            if len(areas) > 1:
                raise UnsupportedError(f"{function.name} takes one range for each argument. Select one.", "#VALUE!")
            texts.append('""' if node == SKIPPED else self.write(node, scope, Wants.ARRAY))  # the engine would send 0
            sources.append(Source(areas[0] if areas else None, self.out.reads[start:]))
        self.out.calls.append((function, sources))
        return f"XL.CALL({','.join((str(len(self.out.calls) - 1), *texts))})"

    def binding(self, node: Node, scope: Scope, wants: Wants) -> str:
        """LET and LAMBDA. Their variables are renamed, so that no defined name written out inside can clash."""
        texts = []
        for position, child in enumerate(node.children[:-1]):
            if node.function == "LAMBDA" or position % 2 == 0:
                texts.append(f"v_{_variable(child.text)}_")
            else:
                texts.append(self.write(child, scope, Wants.ARRAY))
            if node.function == "LAMBDA" or position % 2:
                name = child if node.function == "LAMBDA" else node.children[position - 1]
                scope = replace(scope, variables=scope.variables | {_variable(name.text)})
        return f"{node.function}({','.join((*texts, self.arrays(node.children[-1:], scope)))})"

    def invoke(self, function: Node, own_scope: Scope, arguments: Sequence[Node], scope: Scope) -> str:
        while function.kind == "group":
            function = function.children[0]
        return f"LET(f_,{self.write(function, own_scope, Wants.ARRAY)},f_({self.arrays(arguments, scope)}))"

    def offset(self, node: Node, scope: Scope, wants: Wants) -> str:
        """The cells that OFFSET reads are known only as it runs, so XL.OFFSET notes them on the way."""
        if len(node.children) < 3:
            return self.built_in(node, scope, wants)
        start = len(self.out.reads)
        base = self.write(node.children[0], scope, argument_wants("", 0, wants))
        sheets = ",".join(str(sheet) for sheet in {scope.sheet, *(area.sheet for area in self.out.reads[start:])})
        if areas := fixed_areas(node.children[0], scope):
            sheets = str(areas[0].sheet)
            del self.out.reads[start:]
        padded = (*node.children, SKIPPED, SKIPPED)[1:5]
        down, across, height, width = (self.write(child, scope, argument_wants("OFFSET", 1, wants)) for child in padded)
        rest = f"{across or 0},{height or f'ROWS({base})'},{width or f'COLUMNS({base})'}"
        return f"OFFSET({base},XL.OFFSET({{{sheets}}},@ROW({base}),@COLUMN({base}),{down or 0},{rest}),{rest})"

    def subtotal(self, node: Node, scope: Scope, wants: Wants) -> str:
        """The engine knows nothing of hidden rows or of other subtotals, so it is given only the cells that count."""
        parts = counted_parts(node, [fixed_areas(child, scope) for child in node.children], scope.book)
        texts = [
            self.write(child, scope, argument_wants(node.function, 0, wants))
            if areas is None
            else self.ranges(areas, Wants.RANGE)
            for child, areas in zip(node.children, parts, strict=True)
        ]
        return f"{node.function}({','.join(texts)})"


def _is_plain_range(node: Node, scope: Scope) -> bool:
    """A range whose size cannot change, as a spill's can."""
    if node.kind != "reference" or _variable(node.text) in scope.variables:
        return False
    meaning = resolve(node.text, scope)
    return isinstance(meaning, list) or _is_plain_range(*meaning)
