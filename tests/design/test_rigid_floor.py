"""The share that a wall would draw under a rigid floor. Each wall is a spring: its shear over its movement, in mm."""

import re
from dataclasses import replace
from functools import cache

import pytest

from tests.design.storeyed import PANEL, POST, TIE, WOOD, case, checked, exact
from tests.design.support import EC5, joined
from xlshear.design.compatibility import with_doubt_of_share
from xlshear.model.check import ASPECT, DRIFT, HOLDDOWN, SHARING, SHEAR, LimitState

SLACK = joined(WOOD, f"holddown=[{TIE}; shrinkage=2 mm]")
PIERS = joined(SLACK, "openings=[1000 mm; 0 mm; 1000 mm; 1500 mm]")
TIMBER_PIERS = joined(EC5, f"length=6 m; openings=[2.4 m; 0 m; 1.2 m; 2 m]; stud=45x145 C24; holddown=[{TIE}]")
WHOLE = [(4000, 1)]  # an arm and its share


@cache
def alone(wall):
    return checked(case(wall, 1000))[0]


def spring(shear, movement, ratio=0.9, wall=WOOD, parts=WHOLE, name=HOLDDOWN, load_type="wind", is_protected=False):
    result = alone(wall)
    state = LimitState(name, ratio, 1.0, None, "", load_type=load_type)
    check = replace(result.check, limit_states=(state,), is_protected=is_protected)
    movements = ((load_type, movement),) if movement else ()
    forces = replace(result.forces, movements=movements, parts=tuple((load_type, *part) for part in parts))
    return {load_type: shear}, replace(result, check=check, forces=forces)


def gain(*storey, is_elastic=True):
    """Of the first wall, if it is held back."""
    state = with_doubt_of_share(storey[0][1], storey, is_elastic).check.find(SHARING)
    return state and float(re.search(r"take ([\d.]+) times", state.doubt)[1])


@pytest.mark.parametrize(("ratio", "expected"), [(None, None), (0.5, None), (0.51, 2), (1, 2), (1.01, None)])
def test_a_wall_is_held_back_only_if_it_passes_now_and_would_then_fail(ratio, expected):
    """Two springs of 1000 share 4000 equally, which doubles the first one's shear."""
    assert gain(spring(1000, 1, ratio), spring(3000, 3)) == expected


@pytest.mark.parametrize(("other", "expected"), [(51, None), (52, None), (53, 1.03)])
def test_walls_within_two_percent_of_their_share_are_alike(other, expected):
    assert gain(spring(50, 50, 1), spring(other, other)) == expected


@pytest.mark.parametrize(
    ("name", "load_type", "is_protected", "is_elastic", "is_held"),
    [
        (SHEAR, "wind", False, True, True),
        (SHEAR, "wind", False, False, False),  # it may yield
        (SHEAR, "seismic", True, True, True),
        (HOLDDOWN, "wind", False, False, True),
        (HOLDDOWN, "wind", True, True, True),
        (HOLDDOWN, "seismic", False, True, True),
        (HOLDDOWN, "seismic", True, True, False),  # it already takes all that the sheathing can give
        (ASPECT, "wind", False, True, False),
        (DRIFT, "wind", False, True, False),
    ],
)
def test_which_parts_must_take_the_greater_share(name, load_type, is_protected, is_elastic, is_held):
    own = spring(1000, 1, name=name, load_type=load_type, is_protected=is_protected)
    assert gain(own, spring(3000, 3, load_type=load_type), is_elastic=is_elastic) == (2 if is_held else None)


def test_no_share_is_found_without_a_shear_and_every_movement():
    assert gain(spring(0, 1, 1), spring(3000, 3)) is None
    assert gain(spring(1000, 0.5, 1), spring(3000, None)) is None
    assert gain(spring(1000, 1), spring(3000, 3), spring(0, None)) == 2


def test_a_share_is_doubted_once():
    own, other = spring(1000, 1), spring(3000, 3)
    once = with_doubt_of_share(own[1], [own, other], True)
    assert with_doubt_of_share(once, [(own[0], once), other], True) is once


@pytest.mark.parametrize(
    ("wall", "parts", "movement", "common"),
    [
        (PANEL, WHOLE, 3, 2000 / (1000 + 1000 / 3)),
        (joined(WOOD, "holddown=none"), WHOLE, 3, 2000 / (1000 + 1000 / 3)),
        (SLACK, WHOLE, 3, (2000 + 1 * 500) / 1500),  # 2 mm x 2000 / 4000 is slack, and 1000 / 2 its stiffness
        (SLACK, [(2000, 1)], 2.5, 2),  # 2 mm x 2000 / 2000, and so it takes nothing
        (SLACK, [(4000, 0.75), (2000, 0.25)], 3, (2000 + 1 * 750) / 1750),  # nor does the narrower pier
        (
            joined(WOOD, f"holddown=[{TIE}; shrinkage=4 mm]"),
            WHOLE,
            1.6,
            (2000 + 1.52 * 12_500) / 13_500,
        ),  # 95 % at most
    ],
)
def test_a_neighbour_takes_nothing_until_its_slack_is_used_up(wall, parts, movement, common):
    assert gain(spring(1000, 1), spring(1000, movement, wall=wall, parts=parts)) == round(common, 2)


def test_a_wide_pier_takes_the_share_of_a_narrow_one_of_its_own_wall():
    """Its slack is 1 mm, and the others have 2. All three are 500 N/mm, so they meet at (1500 + 2500) / 1500 mm."""
    piers = spring(1000, 3, wall=SLACK, parts=[(4000, 0.5), (2000, 0.5)])
    assert gain(piers, spring(500, 3, wall=SLACK, parts=[(2000, 1)])) == round(4000 / 1500 - 1, 2)
    assert gain(piers) is None


@pytest.mark.parametrize(
    ("wall", "criteria", "arms"),
    [
        (PIERS, {"options": "openings method=segmented"}, [1000 - 1.5 * POST, 2000 - 1.5 * POST]),
        (PIERS, {"options": "openings method=segmented; deflection arm=length"}, [1000, 2000]),
        (PIERS, {"options": "openings method=perforated"}, [3000]),
        (TIMBER_PIERS, {"basis": "ULS", "standard": "ec5"}, [2400 - 1.5 * 90] * 2),  # segmented by default
    ],
)
def test_each_part_rocks_on_its_own_arm(wall, criteria, arms):
    (result,) = checked(case(wall, 1000, **criteria))
    assert [arm for _, arm, _ in result.forces.parts] == exact(arms)
    assert sum(share for *_, share in result.forces.parts) == exact(1)


@pytest.mark.parametrize(("sharing", "is_held"), [("deflection", True), ("capacity", False)])
def test_tabulated_walls_that_share_by_capacity_need_not_deflect_alike(sharing, is_held):
    """Each takes 18 of its 0.8 x 1290 plf x 2 m = 30 kN. The second rocks 25 mm, and leaves all 36 kN to the first."""
    tight, loose = (joined(WOOD, f"length=2000 mm; holddown=[{TIE}; shrinkage={mm} mm]") for mm in (0, 25))
    first, _ = checked(case(tight, 36_000), case(loose, stack="B"), sharing=sharing)
    assert (SHARING in first.check.unchecked) is is_held
