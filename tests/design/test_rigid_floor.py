"""The share that a wall would draw under a rigid floor. Each wall is a spring: its shear over its movement, in mm."""

import re
from dataclasses import replace
from functools import cache

import pytest

from tests.design.storeyed import PANEL, POST, TIE, WOOD, case, checked, exact
from tests.design.support import EC5, joined
from xlshear.design.cases import Movement
from xlshear.design.compatibility import with_doubt_of_share
from xlshear.model.check import ASPECT, DRIFT, HOLDDOWN, SHARING, SHEAR, LimitState

SHRINKING = f"holddown=[{TIE}; shrinkage=2 mm]"
SLACK = joined(WOOD, SHRINKING)
PIERS = joined(SLACK, "openings=[1000 mm; 0 mm; 1000 mm; 1500 mm]")
TIMBER_PIERS = joined(EC5, "length=6 m; openings=[2.4 m; 0 m; 1.2 m; 2 m]; stud=45x145 C24", SHRINKING)


@cache
def alone():
    return checked(case(WOOD, 1000))[0]


def spring(shear, movement, ratio=0.9, name=HOLDDOWN, load_type="wind", is_protected=False):
    """A movement may be a list of each segment's share, whole movement and slack."""
    result, parts = alone(), movement if isinstance(movement, list) else [(1, movement, 0)] * bool(movement)
    state = LimitState(name, ratio, 1.0, None, "", load_type=load_type)
    check = replace(result.check, limit_states=(state,), is_protected=is_protected)
    forces = replace(result.forces, segments=tuple(Movement(load_type, *part) for part in parts))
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
    ("parts", "common"),
    [
        ([(1, 3, 0)], 2000 / (1000 + 1000 / 3)),
        ([(1, 3, 1)], (2000 + 1 * 500) / 1500),  # 1000 / 2 is its stiffness
        ([(1, 2.5, 2)], 2),  # it takes nothing
        ([(0.75, 2, 1), (0.25, 3, 2)], (2000 + 1 * 750) / 1750),  # nor does the narrower pier
        ([(1, 1.6, 2)], (2000 + 1.52 * 12_500) / 13_500),  # 95 % at most is slack
    ],
)
def test_a_neighbour_takes_nothing_until_its_slack_is_used_up(parts, common):
    assert gain(spring(1000, 1), spring(1000, parts)) == round(common, 2)


def test_a_wide_pier_takes_the_share_of_a_narrow_one_of_its_own_wall():
    """Its slack is 1 mm, and the others have 2. All three are 500 N/mm, so they meet at (1500 + 2500) / 1500 mm."""
    piers = spring(1000, [(0.5, 2, 1), (0.5, 3, 2)])
    assert gain(piers, spring(500, [(1, 3, 2)])) == round(4000 / 1500 - 1, 2)
    assert gain(piers) is None


@pytest.mark.parametrize(
    ("wall", "criteria", "slacks"),
    [
        (PANEL, {}, [0]),
        (PIERS, {"options": "openings method=segmented"}, [2 * 2000 / (b - 1.5 * POST) for b in (1000, 2000)]),
        (PIERS, {"options": "openings method=segmented; deflection arm=length"}, [4, 2]),
        (PIERS, {"options": "openings method=perforated"}, [2 * 2000 / 3000]),
        (TIMBER_PIERS, {"basis": "ULS", "standard": "ec5"}, [2 * 2400 / (2400 - 1.5 * 90)] * 2),  # segmented by default
    ],
)
def test_each_segment_rocks_on_its_own_arm(wall, criteria, slacks):
    (result,) = checked(case(wall, 1000, **criteria))
    assert [part.slack for part in result.forces.segments] == exact(slacks)
    assert sum(part.share for part in result.forces.segments) == exact(1)


def test_the_piers_of_a_wall_are_doubted_as_the_same_walls_apart():
    built = joined(WOOD, "height=9 ft; chord=4x6 DF No.1; holddown=[rod=7/8 in; shrinkage=0.5 in]")

    def first(*walls):
        cases = (
            case(joined(built, keys), 32_000 * (n == 0), 1, "openings method=segmented", str(n), "ASD")
            for n, keys in enumerate((*walls, "length=6 ft"))
        )
        return checked(*cases)[0].check[SHARING].doubt

    assert first("length=16 ft; openings=[8 ft; 3 ft; 4 ft; 4 ft]") == first("length=8 ft", "length=4 ft")


@pytest.mark.parametrize(("sharing", "is_held"), [("deflection", True), ("capacity", False)])
def test_tabulated_walls_that_share_by_capacity_need_not_deflect_alike(sharing, is_held):
    """Each takes 18 of its 0.8 x 1290 plf x 2 m = 30 kN. The second rocks 25 mm, and leaves all 36 kN to the first."""
    tight, loose = (joined(WOOD, f"length=2000 mm; holddown=[{TIE}; shrinkage={mm} mm]") for mm in (0, 25))
    first, _ = checked(case(tight, 36_000), case(loose, stack="B"), sharing=sharing)
    assert (SHARING in first.check.unchecked) is is_held
