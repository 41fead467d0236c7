"""One formula at a time through formualizer, with our functions live.

The engine holds values only. Each formula is set on a scratch sheet, at its own row and column, and hands its result
straight back. So the engine never spills, orders or caches formulas, which is where it gives silently wrong sums.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import formualizer

from xlshear.functions.cells import CellError, NotAvailable, Output
from xlshear.hosts.headless.areas import Area, CellIndex, Position, cell_address
from xlshear.hosts.headless.dialect import (
    NOT_IMPLEMENTED,
    Grid,
    grid_from_engine,
    grid_to_engine,
    new_engine,
    sheet_alias,
    sheet_range,
    to_engine,
)
from xlshear.hosts.headless.elementwise import Repeater
from xlshear.hosts.headless.references import Scope, fixed_areas
from xlshear.hosts.headless.syntax import UnsupportedError, parse_formula
from xlshear.hosts.headless.translation import Source, Translation
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Content

Memory = dict[tuple[str, str], Output]  # our functions' results by their arguments, for a second pass

_SCRATCH = "scratch"
_A_DATE = date(2000, 1, 1)  # our functions refuse any date, so which one does not matter
_R1C1 = re.compile(r"\bR(\[-?\d+\]|\d*)C(\[-?\d+\]|\d*)(?=:|$)", re.IGNORECASE)
_LACKING = "The formula uses a form that xlshear calc cannot evaluate. Simplify it, or calculate it in Excel."


@dataclass(frozen=True)
class Failure:
    """An error that one of our functions gave. `offset` is its place in an array, or None for the whole call."""

    error: CellError
    offset: Position | None
    was_given_error: bool


@dataclass
class Evaluation:
    grid: Grid = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    reads: list[Area] = field(default_factory=list)  # by OFFSET and INDIRECT
    made_gap: bool = False  # NA() was called


class Engine:
    def __init__(self, book: Workbook, memory: Memory) -> None:
        self._engine, self._repeater = new_engine(book.is_1904), Repeater(book.is_1904)
        for name in (*(sheet_alias(sheet.index) for sheet in book.sheets), _SCRATCH):
            self._engine.add_sheet(name)
        self._book, self._memory = book, memory
        self._dates: CellIndex[tuple[Position, float]] = CellIndex()
        self._translation, self._evaluation = Translation(Scope(book, 0, (1, 1))), Evaluation()
        self._raised: BaseException | None = None
        hooks: dict[str, Callable[..., Any]] = {
            "XL.RESULT": self._result,
            "XL.CALL": self._call,
            "XL.EACH": self._each,
            "XL.ONE": _one_value,
            "XL.BLANK": lambda: None,
            "XL.GAP": self._gap,
            "XL.WATCH": self._watch,
            "XL.ADDRESS": self._address,
            "XL.OFFSET": self._offset,
        }
        for name, hook in hooks.items():
            self._engine.register_function(name, self._guarded(hook))

    def put(self, sheet: int, position: Position, value: Content) -> None:
        self._engine.set_value(sheet_alias(sheet), *position, to_engine(value))
        if isinstance(value, float) and self._book.sheets[sheet].style_at(position) in self._book.date_styles:
            self._dates.add(sheet, position, (position, value))

    def evaluate(self, translation: Translation) -> Evaluation:
        self._translation, self._evaluation, self._raised = translation, Evaluation(), None
        position = translation.scope.position
        try:
            self._engine.set_formula(_SCRATCH, *position, f"=XL.RESULT({translation.text})")
            outright_error = self._engine.evaluate_cell(_SCRATCH, *position)
            self._engine.set_value(_SCRATCH, *position, None)
        except (RuntimeError, ValueError, formualizer.ExcelEvaluationError, formualizer.ParserError):
            raise UnsupportedError(_LACKING) from None
        if isinstance(self._raised, TypeError | RuntimeError):  # a hook was given arguments that make no sense
            raise UnsupportedError(_LACKING)
        if self._raised:
            raise self._raised
        if not self._evaluation.grid:  # some errors end the formula before its result is handed back
            self._result(outright_error)
        return self._evaluation

    def _guarded(self, hook: Callable[..., Any]) -> Callable[..., Any]:
        """The engine turns any exception, even Ctrl+C, into #VALUE!. Keep it, to raise when the engine returns."""

        def guarded(*arguments: Any) -> Any:
            try:
                return None if self._raised else hook(*arguments)
            except BaseException as error:
                self._raised = error
                return None

        return guarded

    def _result(self, *values: Any) -> float:
        grid = grid_from_engine(self._watch(*values))
        self._evaluation.grid = [[_storable(cell) for cell in row] for row in grid]
        return 0.0

    def _watch(self, *values: Any) -> Any:
        """Stands before IFERROR and its kin, which would turn a gap in the engine into a plausible number."""
        if len(values) != 1 or any(CellError("", NOT_IMPLEMENTED) in row for row in grid_from_engine(values[0])):
            raise UnsupportedError(_LACKING)
        return values[0]

    def _each(self, number: float, *values: Any) -> Any:
        grids = [grid_from_engine(value) for value in values]
        return grid_to_engine(self._repeater.apply(self._translation.elementwise[int(number)], grids))

    def _gap(self) -> Any:
        self._evaluation.made_gap = True
        return to_engine(CellError("", "#N/A"))

    def _call(self, number: float, *values: Any) -> Any:
        function, sources = self._translation.calls[int(number)]
        grids = [grid_from_engine(self._watch(value)) for value in values]
        arguments = [self._as_excel_sends(grid, source) for grid, source in zip(grids, sources, strict=True)]
        key = (function.name, repr(arguments))
        if key not in self._memory:
            self._memory[key] = function.evaluate(*arguments)
        output = self._memory[key]
        table = output if isinstance(output, list) else [[output]]
        was_given_error = any(isinstance(cell, CellError) for grid in grids for row in grid for cell in row)
        self._evaluation.failures += [
            Failure(cell, (down, across) if isinstance(output, list) else None, was_given_error)
            for down, row in enumerate(table)
            for across, cell in enumerate(row)
            if isinstance(cell, CellError) and not isinstance(cell, NotAvailable)
        ]
        self._evaluation.made_gap |= any(isinstance(cell, NotAvailable) for row in table for cell in row)
        return grid_to_engine(table)

    def _as_excel_sends(self, grid: Grid, source: Source) -> list[list[object]]:
        """A number in a date format arrives as a date, since it is what Excel made of something like 7/16."""
        rows: list[list[object]] = [
            [cell.code if isinstance(cell, CellError) else cell for cell in row] for row in grid
        ]
        if area := source.area:
            for (row, column), _ in self._dates.within(area):
                rows[row - area.top][column - area.left] = _A_DATE
        elif serials := {serial for read in source.reads for _, serial in self._dates.within(read)}:
            rows = [[_A_DATE if type(cell) is float and cell in serials else cell for cell in row] for row in rows]
        return rows

    def _address(self, text: Any, is_a1: Any = True) -> Any:
        """INDIRECT's text as a range that the engine knows, since it may hold names, tables or R1C1."""
        if isinstance(text, list):
            raise UnsupportedError("Only Excel can calculate INDIRECT of an array. Give it one address.")
        if not isinstance(text, str):
            return text if isinstance(text, dict) else to_engine(CellError("", "#REF!"))
        scope = Scope(self._book, self._translation.scope.sheet, self._translation.scope.position)
        try:
            areas = fixed_areas(parse_formula(text if is_a1 else _from_r1c1(text, scope.position)), scope)
        except (UnsupportedError, ValueError):
            if re.search(r"\[.*\].*!", text):  # in another workbook, so Excel might find it
                raise
            areas = None
        self._evaluation.reads += areas or []
        return sheet_range(areas[0]) if areas else to_engine(CellError("", "#REF!"))

    def _offset(self, sheets: Any, *values: Any) -> Any:
        """Notes the cells that this OFFSET reaches, and gives back its number of rows."""
        row, column, down, across, height, width = (_whole(grid_from_engine(_one_value(one))[0][0]) for one in values)
        top, bottom = _reach(row + down, height)
        left, right = _reach(column + across, width)
        possible = {*map(_whole, grid_from_engine(sheets)[0]), *(area.sheet for area in self._evaluation.reads)}
        self._evaluation.reads += [Area(sheet, top, left, bottom, right) for sheet in possible]
        return values[2]


def _storable(cell: Content) -> Content:
    """As a cell holds a result: a blank is 0, and there is no infinity."""
    if isinstance(cell, float) and not math.isfinite(cell):
        return CellError("", "#NUM!")
    return 0.0 if cell is None else cell


def _whole(cell: Content) -> int:
    try:
        return 0 if cell is None or isinstance(cell, CellError) else int(float(cell))
    except ValueError:
        return 0


def _reach(start: int, size: int) -> tuple[int, int]:
    return (start, start + size - 1) if size > 0 else (start + size + 1, start)


def _one_value(value: Any) -> Any:
    if isinstance(value, list) and (len(value), len(value[0])) != (1, 1):
        raise UnsupportedError("Only Excel can give this function an array. Give it single values.")
    return value


def _from_r1c1(text: str, position: Position) -> str:
    def number(part: str, own: int) -> int:
        return int(part) if part.isdecimal() else own + int(part.strip("[]") or 0)

    return _R1C1.sub(lambda cell: cell_address((number(cell[1], position[0]), number(cell[2], position[1]))), text)
