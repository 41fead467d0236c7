"""Walls of a line with round numbers, in N and mm. Under a plain LRFD force nothing is factored."""

import pytest

from tests.design.support import joined
from xlshear import Wall
from xlshear.design.cases import Placement, WallCase
from xlshear.design.criteria import read_criteria
from xlshear.design.levels import level_forces
from xlshear.design.stacks import check_line
from xlshear.model.loads import Shear
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import INCH, LBF, PLF

TIE = "stiffness=10 kN/mm; design strength=90 kN; offset=0 mm"
WOOD = (
    "length=4000 mm; height=2000 mm; assembly=15/32 OSB, 10d; edge spacing=4 in; stud=2x6 DF No.2; "
    f"holddown=[{TIE}]; anchor=5/8 in; anchor spacing=16 in"
)
PANEL = "length=4000 mm; height=2000 mm; assembly=by others; design strength=90 kN; stiffness=1 kN/mm"
GYPSUM = joined(WOOD, "assembly=1/2 gypsum, 5d cooler; edge spacing=4/4")
K, EA, POST = 10_000, 1.6e6 * 16.5 * LBF, 3 * INCH  # of the tie, and of two 2x6
NOMINAL = 1290 * PLF  # SDPWS Table 4.3A


def exact(expected):
    return pytest.approx(expected, rel=1e-7, abs=1e-12)


def case(wall, load=None, storey=1, options="", stack="", basis="LRFD", load_type="wind", standard="sdpws"):
    """A load is a plain force, or a description."""
    demand = parse_loads(load) if isinstance(load, str) else Shear(load) if isinstance(load, int | float) else load
    criteria = read_criteria(standard, basis, "" if isinstance(load, str) else load_type, options)
    return WallCase(Wall.parse(wall), criteria, demand, Placement(storey, stack))


def checked(*cases, sharing=""):
    return check_line(cases, level_forces(dict(enumerate(cases, 1))), sharing)
