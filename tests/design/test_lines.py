"""Walls side by side, and one on another. Expected values are by hand."""

import pytest

from tests.design.support import (
    BOLTS,
    DRAWN,
    column,
    joined,
    line,
    near,
    stack,
)
from xlshear import NotApplicableError, udfs


@pytest.mark.parametrize(
    ("upper", "lower", "is_direct"),
    [
        ("length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]", "length=20 ft; openings=[8 ft; 0 ft; 4 ft; 7 ft]", True),
        ("length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]", "length=20 ft; openings=[8 ft; 0 ft; 5 ft; 7 ft]", False),
        ("length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]", "length=20 ft", False),
        ("length=12 ft", "length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]", True),
        ("length=2440 mm", "", True),
        ("length=2449 mm", "", False),
    ],
)
def test_each_chord_needs_one_below_it(upper, lower, is_direct):
    walls = [joined(DRAWN, upper), joined(DRAWN, lower)]
    table = stack(walls, ["wind=1 kip", "wind=0"], "ratios", options=f"{BOLTS}; openings method=segmented")
    assert (column(table, "further")[0] != "not checked") is is_direct


def test_a_wall_in_a_line_shows_its_share():
    walls = [DRAWN, joined(DRAWN, "length=24 ft")]
    rows = udfs.SHEARWALL_LINE(walls, "wind=4 kip", "sdpws", "ASD", "", "", "capacity", "working", "wall 1")
    values = {row[0]: row[2] for row in rows}
    assert [values[name] for name in ("wind shear of the line", "this wall's share of the wind", "wind shear")] == near(
        [4000, 0.25, 1000]
    )
    assert "this wall's share" not in str(line([DRAWN], 100, "working"))


def test_a_line_shares_at_the_load_for_drift():
    """With nail slip the shares depend on the load, which is raised to the strength level or lowered to service."""
    walls, options = [joined(DRAWN, "length=5 ft"), DRAWN], "deflection terms=4"
    found = [
        line(walls, load, "summary", load_type, options)
        for load, load_type in ((3500, "seismic"), (5000, "wind"), ("wind=8333.33 lbf", ""), (2000, "wind"))
    ]
    shares = [table[1][2] / (table[1][2] + table[2][2]) for table in found]
    assert shares[1:3] == near([shares[0]] * 2, 1e-5) and shares[3] != near(shares[0])
    assert column(line(walls, 0), "shear") == [0, 0]
    assert column(line(walls, 39_000, load_type="wind"), "shear") == near([15_000, 24_000])
    with pytest.raises(NotApplicableError, match=r"wall 2: stud: .* Or share the load by capacity"):
        line([DRAWN, joined(DRAWN, "stud=; holddown=")], 100)
