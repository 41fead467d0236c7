"""Which errors are failures, and which of those are causes rather than consequences."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from xlshear.functions.cells import CellError
from xlshear.hosts.headless.areas import Area, CellIndex, Position, cell_address
from xlshear.hosts.headless.engine import Evaluation
from xlshear.hosts.headless.workbook import Workbook

_MEANINGS = {
    "#DIV/0!": "it divides by zero or by a blank cell",
    "#N/A": "a lookup found no match",
    "#NAME?": "a name in it is unknown",
    "#NULL!": "two ranges in it do not meet",
    "#NUM!": "a number in it is out of range",
    "#REF!": "it refers to a cell that does not exist",
    "#VALUE!": "a value in it is of the wrong kind, such as text for a number",
    "#CALC!": "its array is empty",
}


@dataclass(frozen=True)
class Problem:
    """Something wrong in a cell. `dependants` counts the other formulas that fail because of it."""

    sheet: str
    cell: str
    reason: str
    dependants: int = 0

    def __str__(self) -> str:
        others = f"{self.dependants:,} other formula{'s fail' if self.dependants > 1 else ' fails'} because of it."
        place = f"{self.sheet}!{self.cell}: " if self.cell else ""
        return f"{place}{self.reason}{f' ({others})' if self.dependants else ''}"


class _Origin(Enum):
    UNKNOWN_VALUE = auto()  # Excel might have a value, so nothing that reads the cell can be trusted
    FAILURE = auto()
    GAP = auto()  # an #N/A that was made on purpose


class Findings:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._causes: list[tuple[Area, Problem]] = []
        self._errors: dict[_Origin, CellIndex[tuple[int, CellError]]] = {origin: CellIndex() for origin in _Origin}
        self.notes: list[Problem] = []
        self.has_unknown_values = self.calls_xlshear = False

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(problem for _, problem in sorted(self._causes, key=lambda cause: cause[0]))

    def note(self, area: Area, text: str) -> None:
        self.notes.append(Problem(self._book.sheets[area.sheet].name, cell_address(area.corner), text))

    def gap(self, sheet: int, position: Position) -> None:
        self._errors[_Origin.GAP].add(sheet, position, (0, CellError("", "#N/A")))

    def unknown_value(self, area: Area, error: CellError) -> None:
        self.has_unknown_values = True
        self._mark(_Origin.UNKNOWN_VALUE, area, self._add_cause(area, error.reason), error)

    def inherit_unknown(self, area: Area, reads: Sequence[Area]) -> CellError | None:
        """The error for a formula that reads an unknown value, whatever IFERROR or COUNT would make of it."""
        found = self._read(_Origin.UNKNOWN_VALUE, reads) if self.has_unknown_values else None
        if found is None:
            return None
        self._mark(_Origin.UNKNOWN_VALUE, area, self._add_dependant(found[0]), found[1])
        return found[1]

    def failure(self, area: Area, error: CellError) -> None:
        self._mark(_Origin.FAILURE, area, self._add_cause(area, error.reason), error)

    def judge(self, area: Area, errors: dict[Position, CellError], evaluation: Evaluation, reads: list[Area]) -> None:
        """Sort out the errors among one formula's results. Those with one explanation share one problem."""
        own = {(failure.offset, failure.error.code): failure for failure in reversed(evaluation.failures)}
        anywhere = {failure.error.code: failure for failure in reversed(evaluation.failures)}
        upstream = self._read(_Origin.FAILURE, reads)
        is_gap = evaluation.made_gap or self._read(_Origin.GAP, reads) is not None
        causes: dict[str, int] = {}
        for position, error in errors.items():
            cell, offset = Area.at(area.sheet, position), (position[0] - area.top, position[1] - area.left)
            failure = own.get((offset, error.code)) or anywhere.get(error.code)
            if failure is None and error.code == "#N/A" and is_gap:
                self.gap(area.sheet, position)
                continue
            if upstream and (failure is None or failure.was_given_error):
                reason = ""
            else:
                reason = failure.error.reason if failure else _explain(error.code)
            if reason not in causes:
                causes[reason] = (
                    self._add_dependant(upstream[0]) if upstream and not reason else self._add_cause(cell, reason)
                )
            self._mark(_Origin.FAILURE, cell, causes[reason], error)

    def _read(self, origin: _Origin, reads: Sequence[Area]) -> tuple[int, CellError] | None:
        return next((found for area in reads if (found := self._errors[origin].first(area))), None)

    def _mark(self, origin: _Origin, area: Area, cause: int, error: CellError) -> None:
        for position in area.positions():
            self._errors[origin].add(area.sheet, position, (cause, error))

    def _add_cause(self, area: Area, reason: str) -> int:
        self._causes.append((area, Problem(self._book.sheets[area.sheet].name, cell_address(area.corner), reason)))
        return len(self._causes) - 1

    def _add_dependant(self, cause: int) -> int:
        area, problem = self._causes[cause]
        self._causes[cause] = (area, replace(problem, dependants=problem.dependants + 1))
        return cause


def _explain(code: str) -> str:
    return f"The formula gives {code}: {_MEANINGS.get(code, 'it cannot be calculated')}. Check the cells that it reads."
