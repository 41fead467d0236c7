"""A wall of round numbers, in N and mm, with whatever a test hands down to it.

Its posts are 100 wide and its anchors 50 from them, so the arm is 4200 - 1.5 x 100 - 50 = 4000. A shear of 10 kN
over its height of 2400 gives chord forces of 6000. A post and half a stud spacing are 300 long.
"""

import pytest

from tests.design.support import joined
from xlshear import Wall
from xlshear.design.carried import Carried
from xlshear.design.checks import check_storey, find_forces
from xlshear.design.criteria import read_criteria
from xlshear.design.demands import as_loads, write_loads
from xlshear.parsing.loads import parse_loads
from xlshear.standards.calculation import Calculation

WALL = (
    "length=4200 mm; height=2400 mm; assembly=15/32 OSB, 10d; edge spacing=4/12; stud spacing=400 mm; "
    "holddown=[stiffness=10 kN/mm; design strength=50 kN; offset=50 mm]"
)
WINDOW = "openings=[1500 mm; 900 mm; 1200 mm; 900 mm]"  # between two piers of 1500
DOOR = "openings=[1500 mm; 0 mm; 1200 mm; 2400 mm]"  # Co = 4200 / (3 x 1200 + 3000) = 7 / 11
GALE, QUAKE = "wind=10 kN", "seismic=10 kN; SDS=1; redundancy=1"
AT_POST, AT_END = 4100 / 4000, 4200 / 4000  # in the tie, for a unit force about the far post or the wall's end
RIGID = 4200 * 4100 / 2 / 4000  # the length whose weight acts at the tie


def exactly(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


def on_chords(left, right=None, **more):
    return Carried(chords={0.0: (left, left if right is None else right)}, **more)


def _read(loads, keys, options, basis):
    """A plain force is of wind."""
    wall, is_text = Wall.parse(joined(WALL, keys)), isinstance(loads, str)
    criteria = read_criteria("sdpws", basis, "" if is_text else "wind", joined("stud width=50 mm", options))
    return wall, parse_loads(loads, None, wall.length) if is_text else loads, criteria


def checked(loads, carried=None, keys="", options="", basis="LRFD"):
    return check_storey(*_read(loads, keys, options, basis), carried or Carried())[0]


def loaded(loads, carried=None, keys="", options="", basis="LRFD"):
    """A calculation to write in, and the wall's forces."""
    wall, demand, criteria = _read(loads, keys, options, basis)
    loads, criteria = as_loads(wall, demand, criteria)
    calc = Calculation(criteria, wall.system)
    return calc, find_forces(calc, wall, write_loads(calc, loads), carried or Carried())


def steps(result, quantity):
    return [step.value for step in result.steps if step.quantity == quantity]
