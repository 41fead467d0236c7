"""One wall with its forces and its frame, in N and mm."""

import pytest

from tests.design.support import joined
from xlshear import Wall
from xlshear.design.carried import Carried
from xlshear.design.checks import find_forces
from xlshear.design.criteria import read_criteria
from xlshear.design.reactions import frame_of
from xlshear.model.loads import Loads
from xlshear.reading.units import System
from xlshear.standards.calculation import Calculation

WALL = (
    "length=6000 mm; height=2400 mm; stud=2x6 DF No.2; stud spacing=400 mm; assembly=15/32 OSB, 8d; "
    "edge spacing=3 in; holddown=HDUE3"
)
DOOR = "openings=[2000 mm; 0 mm; 2000 mm; 2400 mm]"
PERFORATED, SEGMENTED = "openings method=perforated", "openings method=segmented"
POST = 2 * 38.1
LOST = 1.5 * POST + 34.925  # of a segment's length, to its arm
WIND = Loads({"wind": 1000.0})


def framed(keys="", options="", loads=WIND):
    calc = Calculation(read_criteria("sdpws", "ASD", "", options), System.SI)
    forces = find_forces(calc, Wall.parse(joined(WALL, keys)), loads, Carried())
    return calc, forces, frame_of(calc, forces)


def exact(expected):
    return pytest.approx(expected, rel=1e-9)
