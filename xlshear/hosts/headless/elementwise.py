"""A function of single values applied to each cell of an array, as Excel does and the engine does not."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlshear.functions.cells import CellError
from xlshear.hosts.headless.areas import Area
from xlshear.hosts.headless.dialect import Grid, grid_from_engine, new_engine, sheet_alias, sheet_range, to_engine
from xlshear.hosts.headless.mends import MENDS, CellFailure
from xlshear.hosts.headless.syntax import UnsupportedError
from xlshear.hosts.headless.worksheet import Content

BEYOND = CellError("", "#N/A")  # a cell past the end of an array


@dataclass(frozen=True)
class Elementwise:
    """A call, with the positions of the arguments to take cell by cell, and of those left out."""

    function: str
    spread: frozenset[int]
    skipped: frozenset[int]


def cell_of(grid: Grid, down: int, across: int) -> Content:
    """One row or one column repeats to fill a larger array."""
    height, width = len(grid), len(grid[0])
    down, across = 0 if height == 1 else down, 0 if width == 1 else across
    return grid[down][across] if down < height and across < width else BEYOND


class Repeater:
    """Has an engine of its own, since the main one is busy with the formula. Each argument gets a sheet in it."""

    def __init__(self, is_1904: bool) -> None:
        self._engine = new_engine(is_1904)
        self._engine.add_sheet("answer")
        self._loaded: set[int] = set()  # the ranges of this call that the engine already holds
        self._answers: list[object] = []
        self._engine.register_function("XL.RESULT", self._answers.append)

    def apply(self, call: Elementwise, grids: Sequence[Grid]) -> Grid:
        spread = [grids[position] for position in call.spread]
        height, width = max(map(len, spread), default=1), max((len(grid[0]) for grid in spread), default=1)
        self._loaded.clear()
        answers = [[self._one(call, grids, down, across) for across in range(width)] for down in range(height)]
        if (height, width) == (1, 1):
            return answers[0][0]  # which may be a whole row, as from INDEX
        return [[answer[0][0] for answer in row] for row in answers]

    def _one(self, call: Elementwise, grids: Sequence[Grid], down: int, across: int) -> Grid:
        own = [[[cell_of(grid, down, across)]] if at in call.spread else grid for at, grid in enumerate(grids)]
        if call.function in MENDS and (mended := _mended(call, own)):
            return mended
        for position, grid in enumerate(own):
            if position in call.spread or position not in self._loaded:
                self._put(position, grid)
        ranges = (
            "" if position in call.skipped else sheet_range(Area.at(position, (1, 1), len(grid), len(grid[0])))
            for position, grid in enumerate(own)
        )
        self._engine.set_formula("answer", 1, 1, f"=XL.RESULT({call.function}({','.join(ranges)}))")
        outright_error = self._engine.evaluate_cell("answer", 1, 1)
        answer = grid_from_engine(self._answers.pop() if self._answers else outright_error)
        self._engine.set_value("answer", 1, 1, None)
        if call.function == "CONVERT" and answer == [[BEYOND]]:
            raise UnsupportedError("xlshear calc does not know these units of CONVERT. Multiply by the factor.")
        return answer

    def _put(self, position: int, grid: Grid) -> None:
        self._loaded.add(position)
        self._engine.add_sheet(sheet_alias(position))
        for row, cells in enumerate(grid, 1):
            for column, cell in enumerate(cells, 1):
                self._engine.set_value(sheet_alias(position), row, column, to_engine(cell))


def _mended(call: Elementwise, grids: Sequence[Grid]) -> Grid | None:
    """A mend's answer, or None where it leaves the work to the engine."""
    try:
        answer = MENDS[call.function](*(grid[0][0] if at in call.spread else grid for at, grid in enumerate(grids)))
    except CellFailure as failure:
        return [[failure.error]]
    except (OverflowError, ValueError):
        return [[CellError("", "#NUM!")]]
    except TypeError:
        raise UnsupportedError(f"{call.function} has the wrong number of arguments. Mend it.", "#VALUE!") from None
    return None if answer is NotImplemented else answer if isinstance(answer, list) else [[answer]]
