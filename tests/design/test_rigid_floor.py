"""The share that a wall would draw under a rigid floor. Each wall is a spring: its shear over its movement, in mm."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import fsolve

from tests.design.storeyed import EA, PANEL, POST, TIE, WOOD, K, case, checked, exact
from tests.design.support import EC5, joined
from xlshear.design.cases import Movement
from xlshear.design.compatibility import secant_shears, with_rigid_floors
from xlshear.model.check import DRIFT, HOLDDOWN, LOAD_PATH, SHARING, SHEAR, LimitState, Remark, Sized

SHRINKING = f"holddown=[{TIE}; shrinkage=2 mm]"
SLACK = joined(WOOD, SHRINKING)
PIERS = joined(SLACK, "openings=[1000 mm; 0 mm; 1000 mm; 1500 mm]")
TIMBER_PIERS = joined(EC5, "length=6 m; openings=[2.4 m; 0 m; 1.2 m; 2 m]; stud=45x145 C24", SHRINKING)


@cache
def alone():
    return checked(case(WOOD, 1000))[0]


def spring(shear, movement):
    """A movement may be a list of each segment's share, whole movement and slack."""
    parts = movement if isinstance(movement, list) else [(1, movement, 0)] * bool(movement)
    return [share * shear for share, *_ in parts] or [shear], [Movement("wind", *part[1:]) for part in parts]


def gain(*storey):
    """Of the first wall's segment that gains most."""
    given, found = storey[0][0], secant_shears(storey, "wind", sum(sum(shears) for shears, _ in storey))[0]
    return None if found == given else round(max(np.divide(found, given)), 2)


def with_ratio(ratio, name=HOLDDOWN):
    state = LimitState(name, ratio, 1.0, None, "", load_type="wind")
    return replace(alone(), check=replace(alone().check, limit_states=(state,)))


@pytest.mark.parametrize(
    ("name", "now", "then", "is_elastic", "is_held"),
    [
        (HOLDDOWN, None, None, True, False),
        (HOLDDOWN, 0.5, 1, True, False),
        (HOLDDOWN, 0, 1.01, False, True),
        (HOLDDOWN, 1.01, 2, True, False),  # it has failed already
        (SHEAR, 1, 1.1, True, True),
        (SHEAR, 1, 1.1, False, False),  # it may yield
        (DRIFT, 1, 1.1, True, True),
        (DRIFT, 1, None, True, False),
    ],
)
def test_a_wall_is_held_back_only_if_it_passes_now_and_would_then_fail(name, now, then, is_elastic, is_held):
    found = with_rigid_floors(with_ratio(now, name), with_ratio(then, name), {"wind": 2}, is_elastic)
    assert (SHARING in found.check.unchecked) is is_held


@pytest.mark.parametrize(("gains", "cause"), [({"wind": 1.25}, "take 1.25 times its shear"), ({}, "walls above")])
def test_a_share_is_doubted_once_with_its_cause(gains, cause):
    once = with_rigid_floors(with_ratio(0.9), with_ratio(1.2), gains, True)
    assert cause in once.check[SHARING].doubt and "hold-down ratio would be about 1.20" in once.check[SHARING].doubt
    assert with_rigid_floors(once, with_ratio(1.2), gains, True) == once


@pytest.mark.parametrize(("shrinkage", "is_held"), [(0.1, False), (0.4, True)])
def test_walls_within_two_percent_of_their_share_are_alike(shrinkage, is_held):
    """Each moves 2.5 mm or so under its 10 kN, and half of the shrinkage is slack. The tie takes 10 x 2 / 3.886 kN."""
    first, _ = checked(case(tied(5.15), 20_000), case(tied(90, shrinkage / 1.5), stack="B"))
    assert (SHARING in first.check.unchecked) is is_held


def test_the_shares_of_a_stack_are_those_at_which_every_storey_drifts_alike():
    """Each stack is checked alone, under level forces that a root finder adjusts until their drifts agree."""
    total = np.array([8000.0, 8000, 8000])

    def stack(name, strength, shrinkage, forces):
        return [case(tied(strength, shrinkage), force, 3 - n, stack=name) for n, force in enumerate(forces)]

    def mismatch(own):
        both = zip(checked(*stack("A", 90, 0, own)), checked(*stack("B", 90, 0.4, total - own)), strict=True)
        return [first.check[DRIFT].demand - second.check[DRIFT].demand for first, second in both]

    tension = checked(*stack("A", 90, 0, fsolve(mismatch, total / 2)))[2].check[HOLDDOWN].demand / 1000
    for margin, is_held in ((0.99, True), (1.01, False)):
        lowest = checked(*stack("A", margin * tension, 0, total), *stack("B", 90, 0.4, [None] * 3))[2].check
        assert (lowest[HOLDDOWN].verdict, SHARING in lowest.unchecked) == ("OK", is_held)


@pytest.mark.parametrize(("strength", "is_held"), [(1.65, True), (2.03, True), (2.08, False)])
def test_a_share_that_grows_only_in_later_rounds_is_found(strength, is_held):
    """By a linear model of the four walls, the one by others takes 2,058 lbf. Its first share is 1,622 lbf."""
    built = joined(WOOD, "height=9 ft; edge spacing=6 in")
    tie = "holddown=[design strength=9 kip; offset=1.5 in; stiffness={} kip/in; shrinkage={} in]".format
    portal = f"length=20 ft; height=9 ft; assembly=by others; design strength={strength} kip; stiffness=5 kip/in"
    walls = (
        (joined(built, "length=20 ft", tie(50, 0.1)), "wind=2700 lbf", 2, "", "A"),
        (portal, "wind=2600 lbf", 1, "", "A"),
        (joined(built, "length=6 ft", tie(50, 0)), "dead=0 plf", 2, "", "B"),
        (joined(built, "length=6 ft", tie(20, 0.1)), "dead=0 plf", 1, "", "B"),
    )
    check = checked(*(case(*wall, basis="ASD") for wall in walls))[1].check
    assert (check[SHEAR].verdict, SHARING in check.unchecked) == ("OK", is_held)


def test_what_could_not_be_checked_under_rigid_floors_holds_a_wall_back():
    lost = LimitState(LOAD_PATH, None, None, None, "")
    raised = replace(alone(), check=replace(alone().check, limit_states=(lost,)))
    assert with_rigid_floors(alone(), raised, {}, True).check[SHARING].doubt.endswith("its load path would not pass.")
    assert with_rigid_floors(raised, raised, {}, True) == raised


def test_an_added_post_is_required_once_for_its_greater_force():
    """Its neighbour's slack leaves the first wall all 20 kN, and 20 x 2 / 3.886 kN a post. The rest keep half."""
    upper = [case(joined(tied(90, slack), f"start={x} m"), 10_000, 2) for slack, x in ((0, 1), (25, 6))]
    lower = checked(*upper, case(joined(WOOD, "length=11 m; start=0 m"), 0))[2]
    posts = [one.text for one in lower.check.requirements if one.text.startswith("Add a post")]
    assert [("5.147 kN of tension" in text, "rigid floors" in text) for text in posts[2:]] == [(True, False)] * 2
    assert [("10.29 kN of tension" in text, "rigid floors" in text) for text in posts[:2]] == [(True, True)] * 2
    anchors = [one.force for one in lower.check.by_others if one.text.startswith("The anchor of the post")]
    assert anchors == pytest.approx([10_294, 10_294, 5147, 5147], rel=0.001)


def test_others_are_given_the_greater_forces():
    stiff, slack = checked(case(tied(90), 20_000), case(tied(90, 25), stack="B"))
    anchors = [
        [one.force for one in wall.check.by_others if one.text.startswith("Each hold-down")] for wall in (stiff, slack)
    ]
    assert anchors == [pytest.approx([10_294], rel=0.001), pytest.approx([5147], rel=0.001)]


@pytest.mark.parametrize(
    ("forces", "listed"), [((101, 50), "a"), ((90, 40), "a"), ((103, 50), "b"), ((100, 52), "b"), ((110, 49), "ab")]
)
def test_a_part_is_listed_twice_only_if_neither_has_all_the_greater_forces(forces, listed):
    first, second = (
        replace(alone(), check=replace(alone().check, by_others=(Remark(text, sized=Sized("anchor", sizes)),)))
        for text, sizes in (("a", (100, 50)), ("b", forces))
    )
    assert "".join(one.text[0] for one in with_rigid_floors(first, second, {}, True).check.by_others) == listed


def test_no_share_is_found_without_a_shear_and_every_movement():
    """Two springs of 1000 share 4000 equally, which doubles the first one's shear."""
    assert gain(spring(0, 1), spring(3000, 3)) is None
    assert gain(spring(1000, 0.5), spring(3000, None)) is None
    assert gain(spring(1000, 1), spring(3000, 3), spring(0, None)) == 2


def tied(strength, shrinkage=0):
    return joined(WOOD, f"holddown=[{joined(TIE, f'design strength={strength} kN')}; shrinkage={shrinkage} mm]")


@pytest.mark.parametrize(("strength", "is_held"), [(6.6, True), (6.7, False)])
def test_weight_holds_down_no_more_of_a_greater_share(strength, is_held):
    """Its neighbour's slack leaves it all 20 kN: (20 x 2 - 0.9 x 2 x 4 x 1.96) / 3.886 = 6.66 kN, not twice 1.51."""
    loads = "wind=10 kN; dead=2 kN/m"
    first, _ = checked(case(tied(strength), loads), case(tied(90, 25), loads, stack="B"))
    assert first.check[HOLDDOWN].demand == pytest.approx(1510, rel=0.01)
    assert (SHARING in first.check.unchecked) is is_held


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


@pytest.mark.parametrize(
    ("slack", "pull", "common"),
    [
        (0, 0, 2),  # 1000 x 2 - 1000 x (3 - 2) is the storey's 1000
        (2.5, 5000, 2),  # the overturning from above keeps its tie taut
        (2.5, 400, 1.4),  # only until that is cancelled
        (2.5, 0, 1),
    ],
)
def test_a_floor_holds_back_a_wall_that_leans_at_its_neighbours_cost(slack, pull, common):
    """Both are 1000 N/mm. The second has next to no shear, and leans 3 mm."""
    assert gain(spring(1000, 1), spring(0.001, [(1, 3.000001, slack, 3, pull)])) == common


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


def test_what_stands_on_a_short_wall_turns_with_it():
    """The shear acts 3000 mm up. The tie's stretch and slack turn the wall about 3886 mm, and so do its chords."""
    tall, short = (checked(case(SLACK, 10_000, options=f"floor depth={depth} mm"))[0] for depth in (0, 1000))
    ((_, whole, slack, *_),) = short.forces.segments
    turn = (10_000 * 3000 / 3886 / K + 2) / 3886 + 2 * 10_000 * 2000 * 2000 / (EA * 4000**2)
    assert slack == pytest.approx(2 * 3000 / 3886, rel=0.001)
    assert whole - short.forces.sway.total == pytest.approx(turn * 1000, rel=0.005)
    told = ["taken as rigid" in " ".join(one.text for one in wall.check.requirements) for wall in (tall, short)]
    assert told == [False, True]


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
