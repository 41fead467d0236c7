"""What a calibration shows of its grounds, and the thinnest parts that it covers."""

import pytest

from tests.design.support import joined, near
from xlshear import NotApplicableError, Wall, analyse
from xlshear.design.calibration import calibrate

WALL = "length=4 ft; height=8 ft; edge spacing=6 in"


def steps(keys):
    return calibrate(Wall.parse(joined(WALL, keys)), "LRFD").steps


def by_symbol(keys):
    return {step.symbol: step for step in steps(keys)}


def own(keys):
    return f"fastener=[library=osb11-cfs54-no8; specimens=6; {keys}]"


@pytest.mark.parametrize(("keys", "is_shown"), [(own("cov=0.1"), True), ("assembly=15/32 OSB, 43 mil, #8", False)])
def test_a_tested_curve_is_first_set_beside_its_estimate(keys, is_shown):
    assert (steps(keys)[0].quantity == "peak force over its estimate") is is_shown


@pytest.mark.parametrize(("fastener", "status"), [("osb11-cfs54-no8", "measured"), ("osb11-spf-8d", "assumed")])
def test_the_scatter_between_laboratories_was_measured_only_for_screws(fastener, status):
    assert by_symbol(f"fastener={fastener}")["V_t"].status == status


@pytest.mark.parametrize(("cov", "is_assumed"), [(0.099, True), (0.1, False)])
def test_a_scatter_under_a_tenth_is_replaced_by_an_assumed_one(cov, is_assumed):
    step = by_symbol(own(f"cov={cov}"))["V_sp"]
    assert (step.value, step.status == "assumed") == (0.1, is_assumed)


def test_the_thinnest_board_and_steel_that_were_tested():
    """A size has 2 % for rounding: 9 / 1.02 is 8.82 mm."""
    board = own("sheathing=[material=osb; thickness={} mm; shear modulus=1 GPa]; confirmed by=Lab B, 2024")
    assert 0 < steps(board.format(8.85))[-1].value < 1
    with pytest.raises(NotApplicableError, match="9 mm thick"):
        steps(board.format(8.8))
    with pytest.raises(NotApplicableError, match="33 to 68 mil"):
        steps(own("stud=362S162-30; track=362T125-30"))


def test_a_thick_board_is_bounded_by_the_standard_nail_in_the_thickest_tested():
    framing = "stud=2x4 DF; track=2x4 DF"
    nail = "fastener=[slip=1 9 20 mm; force=0.7 1.4 0.4 kN; size=8d; diameter=3.39 mm; specimens=6; sheathing=osb15]"
    bound = analyse(Wall.parse(joined(WALL, framing, "assembly=12.5 mm OSB, 8d"))).capacity
    assert by_symbol(joined(framing, nail))["R_b"].value == near(bound)
