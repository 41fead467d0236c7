"""What an added post or a beam takes, and how a post is built, in N and mm. ASD takes D + 0.6 W or D + 0.7 E."""

import re

import pytest

from tests.design.load_path.framed import DOOR, PERFORATED, POST, SEGMENTED, WIND, framed
from tests.design.storeyed import PANEL, WOOD, case, checked
from tests.design.support import SCREWED, joined, near
from xlshear import Wall
from xlshear.design.load_path import (
    AMPLIFIED,
    AS_GIVEN,
    DESIGN,
    HOLDS,
    JambLoad,
    Overturning,
    Reaction,
    SillUplift,
    Storey,
    Weight,
)
from xlshear.design.transfers import Below, _larger_posts, added_post, forces_in_words
from xlshear.model.loads import DEAD, Loads, Site
from xlshear.reading.units import LBF

LIFTED, JAMB = Overturning("wind", DESIGN), JambLoad("wind", DESIGN)
HELD = {Weight(HOLDS, 10, 0): 1000}  # 10 kN
QUAKE = Loads({"seismic": 1000.0}, site=Site(sds=1.0, redundancy=1.0))


def added(post, *others, keys="", options="", loads=WIND):
    return added_post(*framed(keys, options, loads), post, [post, *others], Below(Storey([]), []))


def tied(x, effects, width=POST):
    return Reaction(x, effects, 0, x, width)


def jamb(x, effects):
    return Reaction(x, effects, centre=x, is_on_sill=True)


def newtons(text):
    return [float(size) * (1000 if kilo else 1) for size, kilo in re.findall(r"([\d.]+) (k?)N", text)]


def forces(found):
    return newtons(found.requirements[0].text)


@pytest.mark.parametrize(
    ("other", "compression", "tension"),
    [
        (Reaction(0, {DEAD: 2}, 6000), 2 * (POST + 400), 0),
        (Reaction.point(1000 - 238, {DEAD: 200}), 200, 0),
        (Reaction.point(1000 + 239, {DEAD: 200}), 0, 0),
        (tied(1066, {LIFTED: 500, DEAD: 200}), 0.6 * 500 + 200, 0.6 * 500),
        (tied(934, {LIFTED: -500, DEAD: 200}), 0.6 * 500 + 200, 0.6 * 500),
        (tied(1067, {LIFTED: 500, DEAD: 200}), 0, 0),
        (jamb(1066, {JAMB: 500, DEAD: 200}), 0.6 * 500 + 200, 0),
    ],
)
def test_a_post_takes_the_gravity_load_beside_it_and_no_relief_from_a_post_that_it_overlaps(
    other, compression, tension
):
    """It reaches (76.2 + 400) / 2 = 238.1 each way. An overlap of 10 mm or less is none."""
    assert forces(added(tied(1000, {LIFTED: 1000}), other)) == near([600 + compression, 600 + tension])


def test_a_post_under_a_jamb_takes_its_load_once_and_has_no_tie():
    found = added(jamb(1000, {JAMB: 1000, DEAD: 200}))
    assert forces(found) == near([0.6 * 1000 + 200])
    assert not any("HDUE3" in one.text for one in found.requirements)


@pytest.mark.parametrize(("weight", "plies", "is_fastened"), [({}, 4, True), (HELD, 2, False)])
def test_only_a_post_that_lifts_is_as_thick_as_the_one_above_and_has_its_holddown_specified(weight, plies, is_fastened):
    found = added(tied(1000, {LIFTED: 1000, **weight}, 2 * POST))
    assert found.built.chord_studs == plies
    assert any("Fasten each HDUE3" in one.text for one in found.requirements) == is_fastened


@pytest.mark.parametrize(
    ("amplified", "weight", "expected"),
    [(3000, HELD, [700, 0, 2100, 0]), (1000, HELD, [700, 0]), (1000, {}, [700, 700])],
)
def test_a_posts_forces_with_overstrength_are_given_only_if_they_are_greater(amplified, weight, expected):
    effects = {Overturning("seismic", DESIGN): 1000, Overturning("seismic", AMPLIFIED): amplified, **weight}
    assert forces(added(tied(1000, effects), loads=QUAKE)) == near(expected)


@pytest.mark.parametrize(
    ("keys", "options", "x", "dead", "plies"),
    [
        *(("", PERFORATED, x, 0, None) for x in (2000 - 76, 2000, 4000 + 76)),
        *(("", PERFORATED, x, 0, 2) for x in (2000 - 76.5, 4000 + 76.5)),
        ("start=500 mm", PERFORATED, 2500, 0, None),
        ("length=7000 mm", PERFORATED, 2000, 0, None),
        ("", SEGMENTED, 1000, 0, 2),
        ("", PERFORATED, 2000, 50e3, 3),  # a ply bears 625 psi x 1.5 in x 5.5 in = 22.9 kN on the plate
    ],
)
def test_a_jamb_over_a_perforated_walls_own_needs_no_post_unless_that_is_too_weak(keys, options, x, dead, plies):
    options += "; chord compression strength=400 kN"
    found = added(jamb(x, {JAMB: 1000, DEAD: dead}), keys=f"{DOOR}; {keys}", options=options)
    assert (found.built.chord_studs if found.requirements else None, found.problem) == (plies, "")


@pytest.mark.parametrize(("holddown", "is_clear"), [("HDUE3", False), ("none", True)])
def test_a_thick_post_may_stand_against_a_chord_that_has_no_holddown(holddown, is_clear):
    """100 kN needs five plies of 22.9 kN, which reach 95 mm each way."""
    post = jamb(140, {JAMB: 1000, DEAD: 100e3})
    found = added(post, keys=f"holddown={holddown}", options="chord compression strength=400 kN")
    assert (found.built is not None, "where a hold-down stands" not in found.problem) == (is_clear, is_clear)


@pytest.mark.parametrize(("x", "plies"), [(POST / 2, 2), (3000, 4)])
def test_a_thick_post_is_tied_to_the_chord_below_as_it_is_or_to_a_new_post_as_thick(x, plies):
    calc, own, frame = framed()
    (wall,) = Below(Storey([frame]), [own.wall]).posts(calc, tied(x, {LIFTED: 1}), 2 * POST)
    assert wall.chord_studs == plies


def test_steel_studs_are_added_in_pairs():
    assert [one.chord_studs for one in _larger_posts(framed()[0], Wall.parse(SCREWED), 1000)] == [2, 4, 6]


def test_with_the_holddowns_strength_given_only_plies_are_added():
    calc, own, _ = framed(options="holddown strength=3790 lbf")
    assert [one.chord_studs for one in _larger_posts(calc, own.wall, 1000)] == [2, 3, 4, 5, 6]


def test_the_three_lightest_holddowns_that_carry_the_tension_are_tried_before_another_ply():
    """On two plies the catalogue gives the HTT4 3610 lbf, the HDUE3 3790, the HTT5 4350 and the HDUE5 5375."""
    calc, own, _ = framed("holddown=DTT2Z")
    tried = [one.holddown.name for one in _larger_posts(calc, own.wall, 3790 * LBF) if one.chord_studs == 2]
    assert tried == ["DTT2Z", "HDUE3", "HTT5", "HDUE5"]


@pytest.mark.parametrize(
    ("load", "listed"),
    [
        *((Reaction.point(0, {case("wind", AS_GIVEN): 0.5}), [0.5]) for case in (Overturning, JambLoad)),
        (Reaction.point(0, {DEAD: 0.5}), [0.5]),
        (Reaction(0, {SillUplift("wind", AS_GIVEN): 2}, 1000), [2000]),  # per metre
        (Reaction.point(0, {JambLoad("seismic", AS_GIVEN): 400, JambLoad("seismic", AMPLIFIED): 800}), [400, 800]),
    ],
)
def test_a_beam_is_told_of_a_small_force_and_of_an_overstrength_of_two(load, listed):
    assert newtons(forces_in_words(framed()[0], [load], False)[0]) == near(listed)


def test_an_added_tie_is_no_model_that_is_barred():
    """20 kN is more than a DTT2Z carries at the strength level."""
    post, keys = tied(2000, {LIFTED: 20e3}), "holddown=DTT2Z"
    first = added(post, keys=keys).built.holddown.name
    assert added(post, keys=keys, options=f"never choose={first}").built.holddown.name not in (first, "DTT2Z")


@pytest.mark.parametrize(
    ("keys", "offsets"),
    [
        ("length=4000 mm; chord studs=4", []),
        ("length=4010 mm", []),
        ("length=4060 mm", ["60 mm"]),
        ("start=-50 mm", ["50 mm"] * 2),
    ],
)
def test_a_chord_that_stands_partly_off_the_one_below_needs_something_to_carry_it(keys, offsets):
    upper, _ = checked(case(joined(WOOD, f"start=0 mm; {keys}"), 10_000, 2), case(joined(WOOD, "start=0 mm"), 0))
    assert re.findall(r"a chord that stands (.+?) off", " ".join(one.text for one in upper.check.by_others)) == offsets


def test_what_passes_through_a_floor_or_a_solid_wall_is_asked_for():
    """The piers are 3000 mm long, so 6 kN lifts their sill by 2 kN/m."""
    perforated = joined(WOOD, "openings=[1500 mm; 1000 mm; 1000 mm; 600 mm]")
    upper, lower = checked(case(perforated, 6000, 2, "openings method=perforated"), case(WOOD, 0))
    assert ["solid through the floor" in str(one.check.requirements) for one in (upper, lower)] == [True, False]
    ties = [
        [each.sized.forces for each in one.check.by_others if "through the studs" in each.text]
        for one in (upper, lower)
    ]
    assert ties == [[], [pytest.approx((2,))]]


def test_a_chord_under_an_added_post_keeps_its_overstrength():
    """The top wall's 5 kN has a couple of 5 x 2 / 4 kN, and overstrength adds twice that."""

    def lowest(middle):
        arm, top = "lever arm=4000 mm", joined(WOOD, "start=4000 mm")
        walls = (
            (top, "seismic=5 kN; SDS=1; redundancy=1", 3, arm),
            (middle, "seismic=0 kN", 2),
            (top, "seismic=0 kN", 1, arm),
        )
        return checked(*(case(*wall) for wall in walls))[2].check

    check = lowest(joined(WOOD, "start=0 mm; length=12000 mm"))
    assert (check["chord compression"].demand, check["hold-down"].demand) == pytest.approx(
        (2500 + 3 * 2500, 5000), rel=0.01
    )
    assert lowest(joined(WOOD, "start=4000 mm"))["chord compression"].demand == pytest.approx(3 * 2500, rel=0.02)


def test_an_added_post_takes_no_embedded_strap():
    found = added(tied(2000, {LIFTED: 5e3}), keys="holddown=STHD14")
    assert found.built.holddown.footing is None and "STHD" not in found.requirements[0].text


@pytest.mark.parametrize(("own", "counted"), [("", 0), ("dead load factor=0.15", 0.15), ("dead load factor=0.9", 0.6)])
def test_a_walls_weight_holds_down_the_one_below_by_no_more_than_its_own_factor(own, counted):
    """20 kN overturns the lower wall by 20 x 4 / 4 kN, against half of the upper's 20 kN of gravity load."""
    arm = "lever arm=4000 mm"
    upper = case(joined(WOOD, "gravity load=5 kN/m"), 20_000, 2, joined(arm, own))
    lower = checked(upper, case(WOOD, 0, 1, f"{arm}; dead load factor=0.6"))[1]
    assert lower.check["hold-down"].demand == pytest.approx(20_000 - counted * 10_000, rel=0.01)


def test_a_wall_by_others_hands_its_gravity_load_down_its_posts():
    portal = case(PANEL, "wind=0.001 kN; dead=5 kN/m", 2)
    lower = checked(portal, case(WOOD, "wind=0 kN"))[1]
    assert lower.check["chord compression"].demand == pytest.approx(1.4 * 10_000, rel=0.001)


@pytest.mark.parametrize(("start", "shares"), [(0, 1), (60, 2)])
def test_a_rod_that_is_offset_lifts_the_plate_below(start, shares):
    """Each storey adds 10 x 2 / 4 kN. The plate takes only its own storey's, if the rod runs on."""
    rods, arm = joined(WOOD, "holddown=[rod=7/8 in; shrinkage=0.1 in; bearing plate=5 kip]"), "lever arm=4000 mm"
    lower = checked(
        case(joined(rods, f"start={start} mm"), 10_000, 2, arm), case(joined(rods, "start=0 mm"), 0, 1, arm)
    )[1]
    assert lower.check["rod bearing"].demand == pytest.approx(shares * 5000, rel=0.001)


@pytest.mark.parametrize(("stud", "forces"), [("2x6 DF No.1", []), ("2x4 DF No.2", [5000]), ("2x6 SPF No.2", [5000])])
def test_bearing_on_a_lesser_plate_below_is_left_to_others(stud, forces):
    upper, _ = checked(case(WOOD, 10_000, 2, "lever arm=4000 mm"), case(joined(WOOD, f"stud={stud}"), 0))
    assert [one.force for one in upper.check.by_others if "top plate of" in one.text] == pytest.approx(forces)
