"""A two-storey building for its pages and figures, in lbf and ft.

The floor runs from 10 to 60 in x and the roof from 20 to 50, and both from 5 to 25 in y. Each weighs 13 kip, so
V = 26,000 / 6.5 = 4000, with two thirds at the roof. The upper walls along y stand on beams, and the roof's deck is not
known. The lines x40 and y30 have no walls.
"""

from functools import cache

from tests.building.plans import BUILT, SITE, level, tables, wall
from xlshear.building import check_building, read_building
from xlshear.building.result import Part
from xlshear.model.check import LimitState
from xlshear.reading.units import FORCE, LBF

LEVELS = [
    level(50, 20, 1, x=10, y=5, weight=13_000, wind_x=2000, wind_y=5000, floor_depth="0 in"),
    level(30, 20, 2, x=20, y=5, weight=13_000, wind_x=1000, wind_y=2000, floor_depth="0 in", parapet=3, deck=None),
]
WALLS = [
    wall("x5", 14, 20, openings="[4 ft; 3 ft; 4 ft; 4 ft]"),
    *(wall("x25", 20, 12), wall("y10", 9, 12), wall("y55", 9, 12)),
    *(wall("x5", 26, 6, 2), wall("x25", 20, 12, 2), wall("y20", 9, 12, 2), wall("y50", 9, 12, 2)),
]


@cache
def lodge():
    levels, lines, walls, criteria = tables(LEVELS, WALLS, f"{BUILT}; {SITE}; redundancy=1.3; diaphragm=flexible")
    lines = [lines[0], *sorted([*lines[1:], ["x40", "x", 40], ["y30", "y", 30]])]
    return check_building(read_building(levels, lines, walls, criteria))


def pulled(demand, capacity=1000):
    """The limit states of a part in tension. With no capacity, it is not checked."""
    return (LimitState("tension", demand * LBF, capacity and capacity * LBF, FORCE, "NDS 3.8"),)


def tie(demand, capacity=1000, name="tie", **more):
    return Part(name=name, limit_states=pulled(demand, capacity), **more)
