"""Walls with openings: their piers, and what bears on each. Expected values are by hand."""

from tests.design.support import (
    DRAWN,
    check,
    joined,
    near,
    us,
)


def test_force_transfer_between_rigid_chords_has_no_bending():
    wall = joined(
        DRAWN, "assembly=osb12-df-8d; stud=rigid; holddown=rigid; length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]"
    )
    result = check(wall, 2000, load_type="wind", options="openings method=force transfer")
    assert us(result, "drift")[0] == near(125 * (9 + 6) / 2 / 19_000)
