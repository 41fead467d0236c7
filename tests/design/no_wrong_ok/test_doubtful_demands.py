"""A force so small that its unit may have been misread."""

import pytest

from tests.design.no_wrong_ok.walls import WOOD
from tests.design.support import GIVEN, check, column, line, stack
from xlshear import InputError, udfs


@pytest.mark.parametrize(
    ("demand", "verdict"),
    [
        (12, "INCOMPLETE"),
        ("12", "INCOMPLETE"),
        ("12.000 lbf", "INCOMPLETE"),
        ("12 lbf", "OK"),
        (22, "OK"),
        (20, "INCOMPLETE"),
        (0, "OK"),
    ],
)
def test_a_tiny_demand_that_may_be_misread_is_never_ok(demand, verdict):
    assert udfs.SHEARWALL_VERDICT(WOOD, demand, "sdpws", "ASD", "seismic", GIVEN).startswith(verdict)
    assert column(line([WOOD], demand, options=GIVEN), "verdict")[0].startswith(verdict)
    message = udfs.SHEARWALL_CHECK_MESSAGE(WOOD, demand, "sdpws", "ASD", "seismic", GIVEN)
    assert ("under 1 % of the strength" in message) == (verdict != "OK")


def test_a_doubtful_force_is_caught_among_sound_ones():
    table = stack([WOOD, WOOD], ["1 kip", 12], "summary", "ASD", "wind", GIVEN)
    assert column(table, "verdict") == ["OK", "INCOMPLETE (1 not checked)"]
    assert check(WOOD, "seismic=1 kip; wind=12.000 lbf; SDS=1", options=GIVEN).unchecked == ("sheathing shear",)
    with pytest.raises(InputError, match="under 1 %"):
        udfs.SHEARWALL_SELECT(WOOD, 12, "sdpws")
