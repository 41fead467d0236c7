"""A workbook's formula rewritten for the engine, with the cells that it reads.

The engine is given only plain A1 ranges and functions that it has. The hooks named XL.* are in `engine.py`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from xlshear.errors import suggest
from xlshear.functions.definition import WorksheetFunction
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.headless import signatures
from xlshear.hosts.headless.areas import LAST_ROW, Area
from xlshear.hosts.headless.dialect import is_built_in, sheet_range
from xlshear.hosts.headless.elementwise import Elementwise
from xlshear.hosts.headless.mends import MENDS
from xlshear.hosts.headless.references import Scope, fixed_areas, is_plain_range, resolve, variable_name
from xlshear.hosts.headless.repairs import repaired_formula
from xlshear.hosts.headless.signatures import Wants, argument_wants, takes_value
from xlshear.hosts.headless.subtotals import counted_parts
from xlshear.hosts.headless.syntax import REFERENCE_OPERATORS, SKIPPED, Node, UnsupportedError
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Formula

_MOST_TERMS = 100_000  # names are written out in full, and a few that use each other twice would never end
_ERROR_TESTS = frozenset(("IFERROR", "ISERROR", "ISERR", "ISNUMBER"))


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
    elementwise: list[Elementwise] = field(default_factory=list)
    intersects: bool = False  # a range stood where one value was wanted


class _Term(NamedTuple):
    text: str
    may_be_array: bool = False
    is_several: bool = False  # ranges, apart by commas


def translate(book: Workbook, formula: Formula) -> Translation:
    """A spill reference becomes the spill's present area, so translate again once the spill is calculated."""
    if formula.attributes.get("t") == "dataTable":
        raise UnsupportedError("It is a What-If data table, which only Excel can calculate. Use ordinary formulas.")
    (row, column), (first_row, first_column) = formula.area.corner, formula.origin
    translation = Translation(Scope(book, formula.area.sheet, (row, column), (row - first_row, column - first_column)))
    wants = Wants.VALUE if formula.is_plain else Wants.ARRAY
    try:
        translation.text = _Translator(translation).write(repaired_formula(formula.text), translation.scope, wants).text
    except RecursionError:
        raise UnsupportedError("The formula is nested too deeply. Split it over several cells.") from None
    return translation


def _applied(function: str, terms: Sequence[_Term], may_be_array: bool = False) -> _Term:
    return _Term(f"{function}({','.join(term.text for term in terms)})", may_be_array)


def _intersected(term: _Term, wants: Wants = Wants.VALUE) -> _Term:
    return _Term(f"(@({term.text}))") if wants is Wants.VALUE and term.may_be_array else term


def _renamed(variable: str) -> str:
    """A variable of LET or LAMBDA, spelled so that the engine cannot take it for a cell."""
    return f"v_{variable_name(variable)}_"


class _Translator:
    def __init__(self, translation: Translation) -> None:
        self.out = translation
        self.terms = 0
        self.special: dict[str, Callable[[Node, Scope, Wants], _Term]] = {
            **dict.fromkeys(("LET", "LAMBDA"), self.binding),
            **dict.fromkeys(("SUBTOTAL", "AGGREGATE"), self.subtotal),
            **dict.fromkeys(("ROW", "COLUMN", "ROWS", "COLUMNS", "ISREF"), self.about_range),
            **dict.fromkeys(MENDS, self.built_in),
            "OFFSET": self.offset,
        }

    def write(self, node: Node, scope: Scope, wants: Wants, *, paired: bool = False) -> _Term:
        """Whole columns that are `paired` cell by cell are cut to one length, as the engine cuts each to its own."""
        self.terms += 1
        if self.terms > _MOST_TERMS:
            raise UnsupportedError("The formula is too long once its names are written out. Split it.")
        if node.text == "#N/A" or node.function == "NA":
            return _Term("XL.GAP()")
        if node.kind == "literal":
            return _Term(node.text, node.text.startswith("{"))
        if (areas := fixed_areas(node, scope)) is not None:
            if paired and wants is not Wants.VALUE:
                areas = [one._replace(bottom=scope.book.last_row) if one.shape[0] == LAST_ROW else one for one in areas]
            return self.ranges(areas, wants)
        if node.kind == "reference":
            meaning = None if variable_name(node.text) in scope.variables else resolve(node.text, scope)
            if not isinstance(meaning, tuple):
                return _Term(_renamed(node.text), True)
            return _intersected(self.bracketed(*meaning, Wants.ARRAY), wants)  # a name's formula is always an array one
        if node.kind == "group":
            return self.bracketed(node.children[0], scope, wants)
        if node.kind == "invocation":
            return self.invoke(node.children[0], scope, node.children[1:], scope)
        if node.text == "@" or (node.function == "SINGLE" and node.children):
            areas = fixed_areas(node.children[0], scope)
            return self.single(areas[0]) if areas else _intersected(self.write(node.children[0], scope, Wants.ARRAY))
        return self.call(node, scope, wants) if node.kind == "call" else self.operation(node, scope, wants)

    def bracketed(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        term = self.write(node, scope, wants)
        return term if node.kind == "call" or term.is_several else term._replace(text=f"({term.text})")

    def ranges(self, areas: list[Area], wants: Wants) -> _Term:
        """Several areas, of a union or of several sheets, become several arguments."""
        if not areas:
            return _Term("#NULL!")
        if wants is Wants.VALUE:
            self.out.intersects |= areas[0].size > 1
            return self.single(areas[0]) if len(areas) == 1 else _Term("#VALUE!")
        self.out.reads += areas
        return _Term(",".join(map(sheet_range, areas)), areas[0].size > 1, len(areas) > 1)

    def single(self, area: Area) -> _Term:
        row, column = self.out.scope.position
        own = (area.top if area.shape[0] == 1 else row, area.left if area.shape[1] == 1 else column)
        cell = area.overlap(Area.at(area.sheet, own))
        return self.ranges([cell], Wants.RANGE) if cell else _Term("#VALUE!")

    def operation(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        if node.operators and node.operators[0] in REFERENCE_OPERATORS:
            return _intersected(self.calculated_range(node, scope, wants), wants)
        inner = Wants.ARRAY if wants is Wants.ARRAY else Wants.VALUE
        first, *rest = terms = [self.write(child, scope, inner, paired=True) for child in node.children]
        after = "".join(sign + term.text for sign, term in zip(node.operators, rest, strict=True))
        text = node.text + first.text if node.kind == "prefix" else first.text + node.text + after
        return _Term(text, any(term.may_be_array for term in terms))

    def calculated_range(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        """Such as A1:INDEX(B:B,5), whose cells are known only as it runs."""
        if node.operators[0] != ":":
            raise UnsupportedError("Only Excel can calculate this union or intersection of ranges. Use plain ranges.")
        start = len(self.out.reads)
        text = ":".join(self.write(child, scope, argument_wants("", 0, wants)).text for child in node.children)
        return self.watched(text, self.sheets_read(start, scope), "", "", "", "")

    def call(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        function = node.function
        if function in FUNCTIONS:
            return self.ours(FUNCTIONS[function], node.children, scope)
        if variable_name(node.text) in scope.variables:
            return _applied(_renamed(node.text), [self.write(one, scope, Wants.ARRAY) for one in node.children], True)
        if function in self.special or is_built_in(function):
            term = self.special.get(function, self.built_in)(node, scope, wants)
            return _intersected(term, wants) if function in signatures.GIVE_REFERENCES else term
        if named := scope.named(node.text):
            return self.invoke(*named, node.children, scope)
        hint = suggest(function, FUNCTIONS) if function.startswith(("SHEAR", "FASTEN", "CURVE", "LOADING")) else ""
        raise UnsupportedError(
            f"xlshear calc has no function {function}. {hint or 'Check its spelling, or calculate this in Excel.'}"
        )

    def built_in(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        function, nodes = node.function, node.children
        paired = function in signatures.PAIR_CELLS or function in MENDS
        terms = [
            self.write(one, scope, argument_wants(function, at, wants), paired=paired or takes_value(function, at))
            for at, one in enumerate(nodes)
        ]
        if any(term.is_several for term in terms) and not signatures.takes_several_ranges(function):
            raise UnsupportedError("Only Excel can give this function several ranges as one. Use a single range.")
        if function == "INDIRECT":
            return _applied(function, [_applied("XL.ADDRESS", terms)], True)
        if function in _ERROR_TESTS and nodes and nodes[0] != SKIPPED and not fixed_areas(nodes[0], scope):
            terms[0] = _applied("XL.WATCH", terms[:1], terms[0].may_be_array)
        if function.endswith(("IF", "IFS")) and function not in ("IF", "IFS") and not self.match_criteria(node, scope):
            return _Term("#VALUE!")
        if not signatures.is_known(function):
            return _applied(function, [_applied("XL.ONE", [term]) if term.may_be_array else term for term in terms])
        if function in signatures.HANDLE_ARRAYS:
            return _applied(function, terms, any(term.may_be_array for term in terms))
        return self.over_arrays(function, terms)

    def over_arrays(self, function: str, terms: list[_Term]) -> _Term:
        """A call that may be given an array for a single value, or that needs a mend, goes through XL.EACH."""
        passes_on = function in signatures.CHOOSERS or function in signatures.CONVERTERS
        spread = frozenset(at for at in range(len(terms)) if passes_on or takes_value(function, at))
        may_be_array = function in signatures.GIVE_ARRAYS or any(terms[at].may_be_array for at in spread)
        if not (function in MENDS or any(terms[at].may_be_array and takes_value(function, at) for at in spread)):
            return _applied(function, terms, may_be_array)
        skipped = frozenset(at for at, term in enumerate(terms) if not term.text)
        self.out.elementwise.append(Elementwise(function, spread, skipped))
        given = [term if term.text else _Term("XL.BLANK()") for term in terms]
        each = _applied("XL.EACH", [_Term(str(len(self.out.elementwise) - 1)), *given], may_be_array)
        # Some errors end a call before it reaches its hook, and a test such as ISNA must still see them.
        return (
            _applied("IFERROR", [each, _applied(function, terms)], True) if function in signatures.TYPE_TESTS else each
        )

    def match_criteria(self, node: Node, scope: Scope) -> bool:
        """SUMIF stretches its last range to the size of its first. SUMIFS and its kin need ranges of one size."""
        ranges = (fixed_areas(one, scope) for at, one in enumerate(node.children) if not takes_value(node.function, at))
        areas = [found[0] for found in ranges if found]
        if node.function.endswith("IFS"):
            return len({area.shape for area in areas}) <= 1
        self.out.reads += [Area.at(area.sheet, area.corner, *areas[0].shape) for area in areas[1:]]
        return True

    def about_range(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        """ROW, ROWS and the like read no value, so a cell may ask them about a range that holds itself."""
        start, function = len(self.out.reads), node.function
        terms = [self.write(one, scope, argument_wants("", 0, wants)) for one in node.children]
        if terms and is_plain_range(node.children[0], scope):
            del self.out.reads[start:]
        if terms and terms[0].may_be_array and wants is Wants.ARRAY and function in ("ROW", "COLUMN"):
            areas, text = fixed_areas(node.children[0], scope), terms[0].text
            count = scope.book.last_row if areas and areas[0].shape[0] == LAST_ROW else f"ROWS({text})"
            size = f"{count},1" if function == "ROW" else f"1,COLUMNS({text})"
            return _Term(f"SEQUENCE({size},{function}({text}))", True)
        return _applied(function, terms)

    def ours(self, function: WorksheetFunction, nodes: Sequence[Node], scope: Scope) -> _Term:
        terms, sources = [], []
        for node in nodes:
            start, areas = len(self.out.reads), fixed_areas(node, scope) or []
            if len(areas) > 1:
                raise UnsupportedError(f"{function.name} takes one range for each argument. Select one.", "#VALUE!")
            term = self.write(node, scope, Wants.ARRAY, paired=True)
            terms.append(term if term.text else _Term("XL.BLANK()"))  # the engine would send 0
            sources.append(Source(areas[0] if areas else None, self.out.reads[start:]))
        self.out.calls.append((function, sources))
        return _applied("XL.CALL", [_Term(str(len(self.out.calls) - 1)), *terms], True)

    def binding(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        """LAMBDA(a, b, body) and LET(a, value, b, value, body)."""
        terms, step = [], 1 if node.function == "LAMBDA" else 2
        for position in range(0, len(node.children) - step, step):
            name, *value = node.children[position : position + step]
            terms += [_Term(_renamed(name.text)), *(self.write(one, scope, Wants.ARRAY) for one in value)]
            scope = replace(scope, variables=scope.variables | {variable_name(name.text)})
        return _applied(
            node.function, [*terms, *(self.write(one, scope, Wants.ARRAY) for one in node.children[-1:])], True
        )

    def invoke(self, function: Node, own_scope: Scope, arguments: Sequence[Node], scope: Scope) -> _Term:
        """The engine can call a LAMBDA only through a variable."""
        call = _applied("f_", [self.write(one, scope, Wants.ARRAY) for one in arguments])
        return _applied("LET", [_Term("f_"), self.write(function, own_scope, Wants.ARRAY), call], True)

    def offset(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        start, (origin, *sizes) = len(self.out.reads), (*node.children, *[SKIPPED] * 5)[:5]
        base = self.write(origin, scope, argument_wants("", 0, wants)).text
        sheets = self.sheets_read(start, scope)
        if is_plain_range(origin, scope):
            del self.out.reads[start:]
        inner = argument_wants("OFFSET", 1, wants)
        return self.watched(base, sheets, *(self.write(one, scope, inner).text for one in sizes))

    def sheets_read(self, start: int, scope: Scope) -> str:
        return ",".join(str(sheet) for sheet in {area.sheet for area in self.out.reads[start:]} or {scope.sheet})

    @staticmethod
    def watched(base: str, sheets: str, down: str, across: str, height: str, width: str) -> _Term:
        """An OFFSET whose cells XL.OFFSET notes on the way, so that they can be calculated first."""
        rest = f"{across or 0},{height or f'ROWS({base})'},{width or f'COLUMNS({base})'}"
        noted = f"XL.OFFSET({{{sheets}}},ROW({base}),COLUMN({base}),{down or 0},{rest})"
        return _Term(f"OFFSET({base},{noted},{rest})", True)

    def subtotal(self, node: Node, scope: Scope, wants: Wants) -> _Term:
        """The engine knows nothing of hidden rows or of other subtotals, so it is given only the cells that count."""
        parts = counted_parts(node, [fixed_areas(child, scope) for child in node.children], scope.book)
        inner = argument_wants(node.function, 0, wants)
        terms = [
            self.write(child, scope, inner) if areas is None else self.ranges(areas, inner)
            for child, areas in zip(node.children, parts, strict=True)
        ]
        return _applied(node.function, terms)
