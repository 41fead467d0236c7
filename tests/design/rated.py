"""A wall's rating and its working, without a whole check."""

import pytest

from tests.design.support import joined
from xlshear import Wall
from xlshear.design.criteria import read_criteria
from xlshear.design.rating import rate
from xlshear.reading.units import System
from xlshear.standards.calculation import Calculation

WOOD = "length=8 ft; height=8 ft; assembly=osb12-8d; edge spacing=6 in; stud=2x6 DF No.2; holddown=rigid"


def wood_wall(keys=""):
    return Wall.parse(joined(WOOD, keys))


def calculation(options="", standard="sdpws", basis="ASD", load_type="wind"):
    return Calculation(read_criteria(standard, basis, load_type, options), System.SI if basis == "ULS" else System.US)


def rated(keys="", options="", load_type="wind"):
    """The resistance of a wood wall under SDPWS, and the working."""
    calc = calculation(options, load_type=load_type)
    return rate(calc, wood_wall(keys)).resistance, calc


def steps(working):
    return {step.quantity: step for step in working.steps}


def exactly(expected):
    return pytest.approx(expected, rel=1e-9)
