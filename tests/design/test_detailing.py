"""Each limit and each threshold of detailing, from both sides."""

import pytest

from tests.design.support import (
    DRAWN,
    check,
    joined,
    near,
    required,
    us,
)
from xlshear import NotApplicableError


@pytest.mark.parametrize(
    ("keys", "text", "is_required"),
    [
        ("faces=2; edge spacing=6/12; back edge spacing=4/12", "Offset", True),
        ("faces=2; edge spacing=150/300 mm", "Offset", False),
        ("faces=2; stud=[section=63x140 DF]; holddown=", "Offset", True),
        ("faces=2; stud=[section=64x140 DF]; holddown=", "Offset", False),
        ("assembly=osb10-8d; edge spacing=6 in; stud spacing=20 in", "at 6 in or closer", False),
        ("assembly=osb10-8d; edge spacing=6 in; stud spacing=20.5 in", "at 6 in or closer", True),
        ("assembly=11 mm OSB, 8d; edge spacing=6 in; stud spacing=24 in", "at 6 in or closer", False),
        ("assembly=osb10-str1-8d", "3x framing, or", True),
        ("assembly=osb12-10d; blocking=none", "3x framing, or", False),
        ("assembly=osb12-10d; edge spacing=6/12", "3x framing, or", False),
        ("assembly=gypsum13-no6; edge spacing=4/16", "inner studs", False),
    ],
)
def test_the_detailing_thresholds(keys, text, is_required):
    result = check(joined(DRAWN, keys), 1)
    assert (text in required(result)) is is_required and not result.failed


def test_a_limit_allows_for_rounding_and_no_more():
    assert [check(joined(DRAWN, f"stud spacing={mm} mm"), 1).failed for mm in (612, 613)] == [False, True]
    assert [check(joined(DRAWN, f"edge distance={mm} mm"), 1).failed for mm in (9.4, 9.3)] == [False, True]
    assert check(joined(DRAWN, "edge distance=0"), 1).ratio == near(1000, 1e-6)
    with pytest.raises(NotApplicableError, match="no row"):
        check(joined(DRAWN, "edge spacing=102.2 mm"), 1)
    assert check(joined(DRAWN, "edge spacing=102 mm"), 1).capacity == check(DRAWN, 1).capacity


@pytest.mark.parametrize(
    ("inches", "factor"), [(54, 1), (53.9, 1), (53.5, 1.25 - 13.5 / 53.5), (30.9, 1.25 - 13.5 / 30.9)]
)
def test_the_aspect_factor_starts_above_2_to_1(inches, factor):
    assert us(check(joined(DRAWN, f"length={inches} in"), 1), "sheathing shear")[1] == near(
        1186.8 / 2.8 * factor * inches / 12, 1e-6
    )
