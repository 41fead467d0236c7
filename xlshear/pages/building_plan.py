"""A storey's plan as the numbers that a workbook's chart draws, to one scale in a frame of fixed size.

A chart cannot lift its pen in every version of Excel, so each stroke is a point with an error bar of half its length.
"""

from collections.abc import Iterator
from typing import NamedTuple

from xlshear.building.plan import AXES, Interval, Rectangle
from xlshear.building.result import BuildingResult
from xlshear.design.wall_types import WallTypes
from xlshear.model.check import INCOMPLETE, NG, OK, verdict_word
from xlshear.reading.units import SPAN
from xlshear.tables.cells import Value

FRAME = (940.0, 550.0)  # about its size in pixels
GRID, FLOOR = "grid", "floor"
PENS = (GRID, FLOOR, OK, INCOMPLETE, NG)  # each is drawn over those before it
STROKES = 70  # along each axis
COLUMNS = 2 + len(PENS) + 3  # its middle, half its length, its position under its pen, its label's x, y and text
OFF = -100.0  # a position outside the frame, where nothing is drawn
_MARGIN, _LEADER, _BESIDE = 90.0, 30.0, 19.0


class _Stroke(NamedTuple):
    pen: str
    reach: Interval
    position: float
    label: str = ""


def plan_table(result: BuildingResult | None, storey: str) -> list[list[Value]]:
    """A row with the caption, then `STROKES` rows for the strokes along x, and as many for those along y."""
    blank: list[Value] = [0.0, 0.0, *[OFF] * len(PENS), 0.0, 0.0, " "]
    levels = {str(level.storey): level for level in result.building.levels} if result else {}
    if result is None or storey not in levels:
        caption = f"There is no such storey. Choose from 1 to {len(levels)}." if result else "No plan: see above."
        return [[caption, *blank[1:]], *[blank] * (2 * STROKES)]
    level, bounds = levels[storey], _bounds(result)
    rows, lost = [], 0
    for axis in AXES:
        strokes = list(_strokes(result, level.storey, axis, bounds))
        lost += len(strokes[STROKES:])
        rows += [*(_row(stroke, axis, bounds) for stroke in strokes[:STROKES]), *[blank] * (STROKES - len(strokes))]
    caption = (
        f"The walls of storey {storey}, under its floor or roof, with x to the right and y up. Each has its name, its "
        "type's mark and its verdict."
    )
    if lost:
        caption = f"{lost} walls, lines or edges do not fit this chart. Use xlshear report. {caption}"
    return [[caption, *blank[1:]], *rows]


def _bounds(result: BuildingResult) -> Rectangle:
    """Of all the storeys, so that each is drawn in the same place."""
    every = [level.outline.bounds for level in result.building.levels]
    sides = ([one.along(axis) for one in every] for axis in AXES)
    return Rectangle(*(Interval(min(one.low for one in side), max(one.high for one in side)) for side in sides))


def _strokes(result: BuildingResult, storey: int, axis: str, bounds: Rectangle) -> Iterator[_Stroke]:
    """What fails comes first, in case some do not fit."""
    building = result.building
    marked = zip(building.walls, result.walls, WallTypes(result.walls).marks, strict=True)
    for wall, found, mark in sorted(marked, key=lambda one: one[1].verdict == OK):
        if (wall.storey, wall.line.direction) == (storey, axis):
            word = verdict_word(found.verdict)
            label = f"{wall.name}\n{mark} {word}"
            yield _Stroke(word if word in PENS else INCOMPLETE, wall.reach, wall.line.position, label)
    for line in building.lines:
        if line.direction == axis and bounds.across(axis).low <= line.position <= bounds.across(axis).high:
            label = f"{line.name}\n{SPAN.show(line.position, building.system)}"
            yield _Stroke(GRID, bounds.along(axis), line.position, label)
    for area in building.level(storey).areas:
        yield from (_Stroke(FLOOR, area.place.along(axis), edge) for edge in area.place.across(axis))


def _row(stroke: _Stroke, axis: str, bounds: Rectangle) -> list[Value]:
    """A wall's label is on its outer side, and a grid line is only a leader to its label."""
    scale = min((size - 2 * _MARGIN) / bounds.along(one).length for one, size in zip(AXES, FRAME, strict=True))
    order = 1 if axis == AXES[0] else -1
    length, width = FRAME[::order]
    along = length / 2 + scale * (stroke.reach.middle - bounds.along(axis).middle)
    across = width / 2 + scale * (stroke.position - bounds.across(axis).middle)
    half = scale * stroke.reach.length / 2
    label = along, across + (_BESIDE if across > width / 2 else -_BESIDE)
    if stroke.pen == GRID:
        along, half = along - half - _LEADER, _LEADER / 2
        label = along - half - _BESIDE, across
    return [along, half, *(across if pen == stroke.pen else OFF for pen in PENS), *label[::order], stroke.label or " "]
