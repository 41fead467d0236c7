"""The verdicts that a workbook shows, held to those that its inputs give."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from xlshear.design.cases import Job, WallResult
from xlshear.errors import InputError
from xlshear.functions.building_job import BuildingJob, job_of
from xlshear.functions.schedule import JOB_PAGES, job_page
from xlshear.hosts.headless.areas import Area, Position, cell_address
from xlshear.hosts.headless.filled.calculated import Calculated
from xlshear.hosts.headless.filled.sources import FilledSheet
from xlshear.hosts.headless.findings import Problem
from xlshear.hosts.headless.worksheet import Content
from xlshear.model.check import ERROR, INCOMPLETE, NG, OK, verdict_word
from xlshear.pages.summaries import overall
from xlshear.tables.cells import CellError, Cells
from xlshear.tables.sheets import INPUT_NAMES, SHEET_LABEL, as_record, sheet_results

_OUT_OF_STEP = (
    "Its formula gives {shown}, but the inputs give {true}, which is now stored there. The workbook's formulas cannot "
    "follow an edit that was made, and Excel would show {shown} again. Copy the inputs to a new template."
)
_TYPED = "is typed here, and is no result. Copy the formula back from a new template or another row."
_COPIES = (
    "The formulas of this template count only its first sheet of walls. The results now stored count every copy, as "
    "xlshear report does, but Excel would not. Copy the inputs to a new template."
)


@dataclass
class Audit:
    """`corrected` holds the true value of each formula's cell that shows another.

    `unlabelled` has the name and the record of each sheet that counts, but that no formula can find.
    """

    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    corrected: dict[tuple[int, Position], Content] = field(default_factory=dict)
    unlabelled: list[list[str]] = field(default_factory=list)


def audit_verdicts(book: Calculated, sheets: Sequence[FilledSheet]) -> Audit:
    job = job_of([sheet.inputs for sheet in sheets])
    auditor = _Auditor(book)
    for sheet in sheets:
        auditor.record(sheet)
        if sheet.walls and isinstance(job, BuildingJob):
            if sheet.inputs.holds == "walls":
                beside = job.beside(sheet.inputs).items()
                auditor.rows(sheet.walls, {sheet.walls.top + row - 1: one for row, one in beside})
        elif sheet.walls and (table := sheet.inputs.table):
            results = sheet_results(sheet.inputs, job.left_out)
            if table.heading_rows:
                auditor.rows(
                    sheet.walls, {sheet.walls.top + table.heading_rows + one.number - 1: one for one in results}
                )
            elif results:
                auditor.one_wall(sheet.sheet, results[0])
        elif sheet.walls and sheet.inputs.problem and not book.sheets[sheet.sheet].record_beside(SHEET_LABEL):
            auditor.one_wall(sheet.sheet, WallResult("", error=InputError(sheet.inputs.problem)))
    tables = [sheet for sheet in sheets if sheet.inputs.table and sheet.inputs.table.heading_rows]
    if tables or book.defines("Overall_Verdict"):
        auditor.overall(job, [one.sheet for one in tables])
    found = auditor.found
    causes = [Problem("", "", text) for text in job.left_out] or found.problems[:1]
    return Audit([*causes, *typed_verdicts(book, sheets)], found.notes, found.corrected, found.unlabelled)


class _Auditor:
    def __init__(self, book: Calculated) -> None:
        self.book, self.found = book, Audit()

    def record(self, sheet: FilledSheet) -> None:
        """What the sheet's own formulas cannot notice goes into its record, and from there to every result."""
        pieces = as_record(sheet.inputs)
        if area := self.book.sheets[sheet.sheet].record_beside(SHEET_LABEL):
            for position, piece in zip(area.positions(), pieces, strict=True):
                self.correct(sheet.sheet, position, piece)
        elif any(one.record_beside(SHEET_LABEL) for one in self.book.sheets):
            self.found.unlabelled.append([sheet.inputs.name, *pieces])

    def rows(self, table: Area, by_row: dict[int, WallResult]) -> None:
        """The ratio, the verdict and the message beside each row."""
        sheet, typed = table.sheet, self.book.typed(table.sheet)
        headings = {value: column for (row, column), value in typed.items() if row == table.top}
        if "Verdict" not in headings:
            return
        column = headings["Verdict"]
        if bare := [row for row in by_row if self.book.value(sheet, (row, column)) is None]:
            note = "Its wall is counted, but has no verdict beside it. Copy the formulas from another row."
            self.found.notes += (
                Problem(self.book.sheets[sheet].name, cell_address((row, column)), note) for row in bare
            )
        for row in sorted(row for row, at in self.book.sheets[sheet].formulas if at == column and row > table.top):
            result = by_row.get(row)
            shown, true = (
                _as_text(self.book.value(sheet, (row, column))),
                verdict_word(result.verdict) if result else "",
            )
            ratio = result.ratio if result else None
            shown_ratio = self.book.value(sheet, (row, column - 1))
            has_own_ratio = ratio is None or not isinstance(shown_ratio, float) or math.isclose(shown_ratio, ratio)
            if shown == true and (has_own_ratio or (row, column - 1) in typed):
                continue
            for offset, value in ((-1, ratio), (0, true), (1, result.message if result else "")):
                self.correct(sheet, (row, column + offset), " " if value in (None, "") else value)
            if shown in (OK, NG) or result:
                self.report(sheet, (row, column), f"{shown or 'nothing'}", true or "no wall")

    def one_wall(self, sheet: int, result: WallResult) -> None:
        if cell := self.own_cell("Verdict", sheet):
            shown = self.book.value(cell.sheet, cell.corner)
            if (
                shown != result.verdict
                and {shown, result.verdict} & {OK, NG}
                and cell.corner in self.book.results[cell.sheet]
            ):
                self.correct(cell.sheet, cell.corner, result.verdict)
                if cell.sheet == sheet:
                    self.correct(cell.sheet, (cell.top, cell.left + 2), result.message)
                self.report(cell.sheet, cell.corner, _as_text(shown), result.verdict)
                self.withdraw_passes(cell.sheet)
        if (cell := self.own_cell("Ratio", sheet)) and any(at == cell.sheet for at, _ in self.found.corrected):
            ratio = self.book.value(cell.sheet, cell.corner)
            if isinstance(ratio, float) and result.ratio and not math.isclose(ratio, result.ratio):
                self.report(cell.sheet, cell.corner, f"{ratio:.3f}", f"{result.ratio:.3f}")

    def withdraw_passes(self, sheet: int) -> None:
        """The tables under a verdict that is out of step are so too."""
        for position, value in self.book.results[sheet].items():
            if value == OK:
                self.found.corrected.setdefault((sheet, position), ERROR)

    def overall(self, job: Job, sheets: Sequence[int]) -> None:
        """Formats 1 and 2 count it from the cells that show each wall's verdict, and on one sheet only."""
        name = "Overall_Verdict" if self.book.defines("Overall_Verdict") else "Verdict"
        if (cell := self.book.named(name)) is None:
            return
        verdict, summary, _ = job.overall if isinstance(job, BuildingJob) else overall(job)
        shown = verdict_word(str(self.book.value(cell.sheet, cell.corner)))
        has_record = any(True for sheet in sheets for _ in self.book.calls(sheet, "SHEARWALL_SHEET"))
        lacks_copies = len(sheets) > 1 and not has_record
        is_wrong = shown != verdict and bool({shown, verdict} & {OK, NG} or job.left_out)
        if not (is_wrong or lacks_copies or self.found.corrected):
            return
        if is_wrong and verdict != OK and cell.corner in self.book.results[cell.sheet]:
            self.report(cell.sheet, cell.corner, shown, verdict)
        elif lacks_copies:
            self.found.notes.append(Problem("", "", _COPIES))
        for key, value in ((name, verdict), ("Summary", summary)):
            for area in filter(None, (self.book.named(key), *(self.own_cell(key, sheet) for sheet in sheets))):
                self.correct(area.sheet, area.corner, value)
        self.pages(job)

    def pages(self, job: Job) -> None:
        for sheet in self.book.sheets:
            for formula, nodes in self.book.calls(sheet.index, "SHEARWALL_SCHEDULE"):
                kind = nodes[3].text.strip('"') if nodes[3:] and nodes[0].text == INPUT_NAMES[0] else ""
                if kind in JOB_PAGES:
                    lines = job_page(kind, job, Cells.of("rows", max(formula.area.shape[0], 10)))
                    for row, line in enumerate(lines, formula.area.top):
                        for column, value in enumerate(line, formula.area.left):
                            self.correct(sheet.index, (row, column), value)
        verdicts = self.book.named("Verdicts")  # format 1 lists them on Results
        for position in verdicts.positions() if verdicts and job.left_out else ():
            if verdicts and self.book.value(verdicts.sheet, position) == OK:
                self.correct(verdicts.sheet, position, INCOMPLETE)

    def own_cell(self, name: str, sheet: int) -> Area | None:
        """A named cell, on a copy of its sheet even if that has no names of its own."""
        area = self.book.named(name, sheet)
        return area._replace(sheet=sheet) if area and sheet in self.book.copies(area.sheet) else area

    def correct(self, sheet: int, position: Position, value: Content) -> None:
        if position in self.book.results[sheet] and self.book.value(sheet, position) != value:
            self.found.corrected[sheet, position] = value

    def report(self, sheet: int, position: Position, shown: str, true: str) -> None:
        reason = (
            _OUT_OF_STEP.format(shown=shown, true=true)
            if shown != true
            else _OUT_OF_STEP.format(shown="another wall's ratio", true="this wall's")
        )
        self.found.problems.append(Problem(self.book.sheets[sheet].name, cell_address(position), reason))


def _as_text(value: object) -> str:
    return value.code if isinstance(value, CellError) else str(value).strip()


def typed_verdicts(book: Calculated, sheets: Sequence[FilledSheet]) -> Iterator[Problem]:
    """An OK that is no formula's, on a sheet that has the title block, under it and outside the inputs."""
    inputs = [sheet.walls for sheet in sheets if sheet.walls]
    for sheet in book.sheets:
        titles = [row for (row, _), formula in sheet.formulas.items() if "JOB_PROJECT" in formula.text.upper()]
        typed = book.typed(sheet.index) if titles else {}
        columns = {1, *(column for (_, column), value in typed.items() if value == "Verdict")}
        ratios = {column for (row, column), value in typed.items() if value == "Ratio"}
        tables = [area for area in inputs if area.sheet == sheet.index and area.shape[1] > 3]
        for position, value in typed.items():
            if isinstance(value, float):
                if position[1] in ratios and any(area.top < position[0] for area in tables):
                    yield Problem(sheet.name, cell_address(position), f"A ratio {_TYPED}")
                continue
            text = str(value).strip().upper()
            is_ok = text == OK or (position[1] in columns and re.fullmatch(r"O\.?K\b.{0,30}", text))
            is_input = any(area.overlap(Area.at(sheet.index, position)) for area in inputs)
            if is_ok and position[0] > titles[0] + 2 and not is_input:
                yield Problem(sheet.name, cell_address(position), f"OK {_TYPED}")
