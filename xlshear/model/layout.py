"""Where the sheets, studs and fasteners of a wall lie. The origin is the bottom left corner."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlshear.model.law import Floats
from xlshear.model.wall import SLIVER, Wall

SPACING_TOLERANCE = 0.005  # so that 152 mm divides a 96 in edge as 6 in does
NEAREST_STUDS = 50.0  # mm; a regular stud closer than this to a sheet's edge is that edge's stud


@dataclass(frozen=True, eq=False)
class Sheet:
    """A sheet and its fasteners in wall coordinates. The first `perimeter` fasteners lie along its edges."""

    face: int
    left: float
    bottom: float
    width: float
    height: float
    x: Floats
    y: Floats
    perimeter: int


def divisions(run: float, spacing: float) -> int:
    """The number of equal spaces in a run, for a spacing that is a maximum."""
    return max(1, math.ceil(run / spacing / (1 + SPACING_TOLERANCE)))


def sheet_edges(total: float, size: float) -> list[float]:
    """The edges of whole sheets laid from zero, and of a last one that is cut."""
    count = max(1, math.ceil((total - SLIVER) / size + 1e-9))
    return [*(index * size for index in range(count)), total]


def field_studs(left: float, right: float, spacing: float) -> list[float]:
    """The regular studs, set out from the wall's left end, that lie inside a sheet."""
    first, last = math.ceil((left + NEAREST_STUDS) / spacing), math.floor((right - NEAREST_STUDS) / spacing)
    return [index * spacing for index in range(first, last + 1)]


def fastener_pattern(
    width: float,
    height: float,
    edge_spacing: float,
    field_spacing: float,
    studs: Sequence[float],
    edge_distance: float = 0.0,
) -> tuple[Floats, Floats, int]:
    """x and y of one sheet's fasteners from its corner, and how many of them, first in order, are on its edges."""
    x0, x1, y0, y1 = edge_distance, width - edge_distance, edge_distance, height - edge_distance
    across = np.linspace(x0, x1, divisions(x1 - x0, edge_spacing) + 1)
    up = np.linspace(y0, y1, divisions(y1 - y0, edge_spacing) + 1)[1:-1]
    field = np.linspace(y0, y1, divisions(y1 - y0, field_spacing) + 1)[1:-1]
    x = [across, across, np.full(up.size, x0), np.full(up.size, x1), np.repeat(studs, field.size)]
    y = [np.full(across.size, y0), np.full(across.size, y1), up, up, np.tile(field, len(studs))]
    return np.concatenate(x), np.concatenate(y), 2 * (across.size + up.size)


def sheets(wall: Wall) -> tuple[Sheet, ...]:
    """Every sheet of every face."""
    laid = []
    for index, face in enumerate(wall.faces):
        for left, right in pairwise(sheet_edges(wall.length, wall.sheet_width)):
            studs = [x - left for x in field_studs(left, right, wall.stud_spacing)]
            for bottom, top in pairwise(sheet_edges(wall.height, wall.sheet_height)):
                width, height = right - left, top - bottom
                x, y, perimeter = fastener_pattern(
                    width, height, face.edge_spacing, face.field_spacing, studs, wall.edge_distance
                )
                laid.append(Sheet(index, left, bottom, width, height, x + left, y + bottom, perimeter))
    return tuple(laid)


def stud_positions(wall: Wall) -> list[float]:
    """Every stud from left to right: the regular ones, and one behind each vertical edge of a sheet."""
    edges = sheet_edges(wall.length, wall.sheet_width)
    return sorted([*edges, *(x for a, b in pairwise(edges) for x in field_studs(a, b, wall.stud_spacing))])


def fastener_count(wall: Wall) -> int:
    """How many fasteners the wall would have without openings, found without placing them."""
    columns, rows = sheet_edges(wall.length, wall.sheet_width), sheet_edges(wall.height, wall.sheet_height)
    widths, heights = ([b - a - 2 * wall.edge_distance for a, b in pairwise(edges)] for edges in (columns, rows))
    studs = len(stud_positions(wall)) - len(columns)
    return sum(
        2 * len(heights) * sum(divisions(width, face.edge_spacing) for width in widths)
        + 2 * len(widths) * sum(divisions(height, face.edge_spacing) for height in heights)
        + studs * sum(divisions(height, face.field_spacing) - 1 for height in heights)
        for face in wall.faces
    )
