"""The limits on perforated and Type II walls. Expected values are by hand."""

import pytest

from tests.design.no_wrong_ok.walls import STEEL, WOOD
from tests.design.support import GIVEN, check, joined, near, us
from xlshear import InputError, NotApplicableError, udfs

TALL = joined(
    WOOD, "length=40 ft; assembly=osb12-10d; edge spacing=4 in; stud=2x8 DF; openings=[16 ft; 3 ft; 6 ft; 6 ft]"
)


def test_a_perforated_wall_stops_at_20_ft():
    options = joined(GIVEN, "anchor uplift strength=2 kip")
    assert check(joined(TALL, "height=20 ft"), 1000, options=options).verdict == "OK"
    result = check(joined(TALL, "height=24 ft"), 1000, options=options)
    assert (result.verdict, result.ratio) == ("NG", near(24 / 20))
    assert "at most 20 ft" in result.summary
    assert check(joined(TALL, "height=24 ft"), 1000, options=joined(GIVEN, "openings method=segmented")).verdict == "OK"
    for strength in (udfs.SHEARWALL_DESIGN_STRENGTH, udfs.SHEARWALL_CAPACITY):
        with pytest.raises(NotApplicableError, match="20 ft"):
            strength(joined(TALL, "height=24 ft"), "sdpws")


@pytest.mark.parametrize(
    ("options", "verdict"),
    [("", "not checked"), ("anchor uplift strength=700 lbf", "OK"), ("anchor uplift strength=500 lbf", "NG")],
)
def test_the_sills_uplift_is_a_limit_state(options, verdict):
    result = check(joined(TALL, "height=12 ft"), 10_000, options=joined(GIVEN, options))
    assert us(result, "sill uplift")[0] == near(10_000 / (34 * 480 / (3 * 36 + 34 * 12)))
    assert result["sill uplift"].verdict == verdict


def test_type_ii_stops_at_4_in_and_at_20_ft():
    wall = "length=20 ft; height=8 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]; stud=362S162-43"
    with pytest.raises(InputError, match="No wall passes: at best sheathing shear"):
        udfs.SHEARWALL_SELECT(wall, "18 kip", "aisi", "LRFD", "seismic")
    for spacing, is_broken in (("3 in", True), ("4 in", False), ("100 mm", False)):
        assert check(joined(STEEL, wall, f"edge spacing={spacing}"), 100, "aisi").failed is is_broken
    assert check(
        joined(STEEL, wall, "length=60 ft; height=21 ft; openings=[20 ft; 3 ft; 4 ft; 3 ft]"), 1, "aisi"
    ).ratio == near(1.05)
