"""Every formula of a workbook, each after the cells that it reads, with its result laid into its cells."""

from dataclasses import dataclass

from xlshear.errors import InputError
from xlshear.functions.cells import CellError
from xlshear.hosts.headless.areas import LAST_COLUMN, LAST_ROW, Area, CellIndex, Position, cell_address
from xlshear.hosts.headless.dialect import Grid
from xlshear.hosts.headless.elementwise import BEYOND, cell_of
from xlshear.hosts.headless.engine import Engine, Evaluation, Memory
from xlshear.hosts.headless.findings import Findings
from xlshear.hosts.headless.syntax import UnsupportedError
from xlshear.hosts.headless.translation import Translation, translate
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Content, Formula

MOST_ARRAY_CELLS = 5_000_000
_MOST_PASSES = 50

Results = list[dict[Position, Content]]  # for each sheet; None where a spill has drawn back


@dataclass
class _Task:
    """A formula that is waiting for the cells that it reads."""

    formula: Formula
    translation: Translation | None
    unchecked: list[Area]
    reshaped: int  # how many spills had changed size when it was translated


def calculate(book: Workbook) -> tuple[Results, Findings]:
    """A spill that grows into cells already read calls for another pass, in which its size is known."""
    if sum(formula.area.size for formula in book.arrays) > MOST_ARRAY_CELLS:
        raise InputError(f"Its array formulas fill more than {MOST_ARRAY_CELLS:,} cells. Make their ranges smaller.")
    results: Results = [{} for _ in book.sheets]
    for formula in book.formulas():
        results[formula.area.sheet].update(dict.fromkeys(formula.area.positions()))
    memory: Memory = {}
    for _ in range(_MOST_PASSES):
        attempt = _Pass(book, [dict(cells) for cells in results], Engine(book, memory))
        attempt.run()
        if attempt.is_settled:
            return attempt.results, attempt.findings
    raise InputError("Its spilling formulas keep changing each other's size. Calculate it in Excel.")


class _Pass:
    def __init__(self, book: Workbook, results: Results, engine: Engine) -> None:
        self.book, self.results, self.engine = book, results, engine
        self.findings = Findings(book)
        self.pending: CellIndex[Formula] = CellIndex()
        self.taken: CellIndex[Position] = CellIndex()  # cells that a spill may not enter
        self.done: set[Formula] = set()
        self.read: set[Area] = set()
        self.reshaped = 0
        self.is_settled = True

    def run(self) -> None:
        formulas = sorted(self.book.formulas(), key=lambda formula: not formula.spills)
        self.load(any(formula.spills for formula in formulas))
        for formula in formulas:
            for position in formula.area.positions():
                self.pending.add(formula.area.sheet, position, formula)
                if not formula.spills or position == formula.area.corner:
                    self.taken.add(formula.area.sheet, position, position)
        for formula in formulas:  # a formula typed into an old spill owns its cell
            self.pending.add(formula.area.sheet, formula.area.corner, formula)
        for formula in formulas:
            if formula not in self.done:
                self.work_out(formula)

    def load(self, has_spills: bool) -> None:
        for sheet in self.book.sheets:
            for position, cell in sheet.cells.items():
                if cell.value is not None and position not in self.results[sheet.index]:
                    self.engine.put(sheet.index, position, cell.value)
                    if has_spills:
                        self.taken.add(sheet.index, position, position)
                    if cell.value == CellError("", "#N/A"):
                        self.findings.gap(sheet.index, position)

    def work_out(self, first: Formula) -> None:
        """Depth first, on a stack of our own, since a running total may be thousands of cells deep."""
        stack = {first: _Task(first, None, [], -1)}
        while stack:
            task = next(reversed(stack.values()))
            try:
                needed = self.advance(task)
                if needed in stack:
                    raise UnsupportedError(self.circle(task.formula, needed or first), "#REF!")
            except UnsupportedError as error:
                needed = None
                self.findings.unknown_value(task.formula.area, CellError(str(error), error.code))
                self.store(task.formula, [[CellError("", error.code)]], [])
            if needed is None:
                stack.popitem()
            else:
                stack[needed] = _Task(needed, None, [], -1)

    def circle(self, formula: Formula, other: Formula) -> str:
        through = f" through {self.book.sheets[other.area.sheet].name}!{cell_address(other.area.corner)}"
        return (
            f"It is a circular reference: it depends on itself{'' if other is formula else through}. "
            "Break the circle, since xlshear calc does not iterate."
        )

    def advance(self, task: _Task) -> Formula | None:
        """The next formula that this one waits for. If there is none, calculate it."""
        if task.translation is None or task.reshaped != self.reshaped:
            task.translation, task.reshaped = translate(self.book, task.formula), self.reshaped
            task.unchecked = list(task.translation.reads)
        while task.unchecked:
            if needed := self.pending.first(task.unchecked[-1]):
                return needed
            task.unchecked.pop()
        reads, formula = task.translation.reads, task.formula
        error = self.findings.inherit_unknown(formula.area, reads)
        if error is None:
            evaluation = self.engine.evaluate(task.translation)
            if needed := next(filter(None, map(self.pending.first, evaluation.reads)), None):
                return needed
            reads = [*reads, *evaluation.reads]
            error = self.findings.inherit_unknown(formula.area, evaluation.reads)
            if error is None:
                self.finish(formula, task.translation, evaluation, reads)
                return None
        self.store(formula, [[error]], reads)
        return None

    def finish(self, formula: Formula, translation: Translation, evaluation: Evaluation, reads: list[Area]) -> None:
        grid, sheet = evaluation.grid, formula.area.sheet
        whole = Area.at(sheet, formula.area.corner, len(grid), len(grid[0]))
        if formula.spills and (obstacle := self.obstacle(whole)):
            error = CellError(f"Its result needs {whole.address}, but {obstacle}. Make room for it.", "#SPILL!")
            self.resize(formula, Area.at(sheet, whole.corner), reads)
            self.findings.failure(formula.area, error)
            self.store(formula, [[error]], reads)
            return
        if formula.spills:
            self.resize(formula, whole, reads)
        self.note_surprises(formula, translation, whole)
        self.findings.calls_xlshear |= bool(translation.calls)
        cells = self.store(formula, grid, reads)
        errors = {position: cell for position, cell in cells.items() if isinstance(cell, CellError)}
        for position in [position for position, error in errors.items() if error is BEYOND]:
            self.findings.gap(sheet, position)
            del errors[position]
        if errors:
            self.findings.judge(formula.area, errors, evaluation, reads)

    def note_surprises(self, formula: Formula, translation: Translation, whole: Area) -> None:
        if whole.overlap(formula.area) != whole:
            shown = "only the first is shown" if formula.area.size == 1 else f"{formula.area.address} cuts it short"
            self.findings.note(
                whole,
                f"The result is {whole.shape[0]} by {whole.shape[1]} cells, but {shown}, as in Excel. "
                f"Enter it as an array formula over {whole.address}.",
            )
        elif translation.intersects and not self.book.is_from_excel:
            self.findings.note(
                whole,
                "A range stands where one value is wanted, so only its cell in this row or column is used, as in "
                "Excel (@). To use the whole range, enter the formula as an array formula.",
            )

    def obstacle(self, spill: Area) -> str:
        if spill.size == 1:
            return ""
        if spill.bottom > LAST_ROW or spill.right > LAST_COLUMN or spill.size > MOST_ARRAY_CELLS:
            return "the sheet is too small"
        if position := next((cell for cell in self.taken.within(spill) if cell != spill.corner), None):
            return f"{cell_address(position)} is not empty"
        if merged := next(filter(spill.overlap, self.book.sheets[spill.sheet].merged), None):
            return f"{merged.address} is merged"
        return "a table is there" if any(spill.overlap(table.area) for table in self.book.tables.values()) else ""

    def resize(self, formula: Formula, area: Area, reads: list[Area]) -> None:
        if area != formula.area:
            has_grown = area.overlap(formula.area) != area
            if has_grown and any(map(area.overlap, (*self.read, *reads))):
                self.is_settled = False
            self.release(formula)
            formula.area = area
            self.reshaped += 1

    def release(self, formula: Formula) -> None:
        sheet = formula.area.sheet
        for position in formula.area.positions():
            if self.pending.first(Area.at(sheet, position)) is formula:
                self.pending.discard(sheet, position)

    def store(self, formula: Formula, grid: Grid, reads: list[Area]) -> dict[Position, Content]:
        area, cells = formula.area, {}
        for row, column in area.positions():
            cells[row, column] = cell_of(grid, row - area.top, column - area.left)
            self.engine.put(area.sheet, (row, column), cells[row, column])
            if formula.spills:
                self.taken.add(area.sheet, (row, column), (row, column))
        self.results[area.sheet].update(cells)
        self.release(formula)
        self.done.add(formula)
        self.read.update(reads)
        return cells
