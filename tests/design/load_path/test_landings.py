"""Where a force from above comes down, by statics alone, in N and mm."""

import pytest

from tests.design.load_path.framed import exact
from xlshear.design.load_path import (
    AMPLIFIED,
    AS_GIVEN,
    BEYOND,
    DESIGN,
    HOLDS,
    HOLDS_END,
    LIFTS,
    ON_BEAM,
    ON_CHORD,
    WITHIN_WALL,
    Frame,
    Overturning,
    Reaction,
    Received,
    Storey,
    Weight,
    merged,
    onto_chords,
    overturning_about,
    vertical_loads,
)
from xlshear.model.loads import DEAD, UPLIFT

LIFTED = Overturning("wind", DESIGN)


def chords(left, right):
    """Posts 80 wide, whose forces act 100 from the ends."""
    return Reaction(left + 100, {}, 0, left + 40, 80), Reaction(right - 100, {}, 0, right - 40, 80)


def wall(left, right):
    return Frame(((left, right),), (chords(left, right),))


GAP = Storey([wall(0, 2000), wall(3000, 5000)])


def received(storey, *reactions):
    return storey.receive(landing for one in reactions for landing in storey.land(one))


def test_the_uplift_of_the_walls_above_adds_up_and_each_counts_once():
    weights = {Weight(action, 5, 2): 300 for action in (HOLDS, HOLDS_END)} | {Weight(LIFTS, 5, 2): 1000}
    assert vertical_loads(weights) == {UPLIFT: 2 * 1000}
    assert vertical_loads(weights | {UPLIFT: 70, DEAD: 9}) == {UPLIFT: 2 * 1000 + 70, DEAD: 9}
    assert vertical_loads({Weight(LIFTS, 5, 0): 1000}) == {}


@pytest.mark.parametrize(("level", "is_tied"), [(DESIGN, True), (AS_GIVEN, False), (AMPLIFIED, False)])
def test_it_is_the_design_force_that_needs_a_tie(level, is_tied):
    assert Reaction.point(0, {Overturning("wind", level): 100}).is_tied == is_tied


@pytest.mark.parametrize(
    ("start", "end", "parts"),
    [
        (-500, 3500, [(-500, 0, BEYOND), (0, 2000, WITHIN_WALL), (2000, 3000, ON_BEAM), (3000, 3500, WITHIN_WALL)]),
        (-0.005, 2000.005, [(-0.005, 2000.005, WITHIN_WALL)]),  # a rounding of units leaves nothing over
        (-0.01, 500, [(-0.01, 500, WITHIN_WALL)]),
        (-500, 0.01, [(-500, 0.01, BEYOND)]),
    ],
)
def test_a_line_load_is_cut_at_the_ends_of_the_walls_below_and_nowhere_else(start, end, parts):
    found = GAP.land(Reaction(start, {DEAD: 1}, end - start))
    assert [(one.reaction.at, round(one.reaction.end, 6), one.lands_on) for one in found] == parts


def test_a_line_load_over_two_walls_that_touch_has_a_part_on_each():
    found = Storey([wall(0, 2000), wall(2000, 5000)]).land(Reaction(1000, {DEAD: 1}, 3000))
    assert [(one.walls, one.reaction.length) for one in found] == [((0,), 1000), ((1,), 2000)]


@pytest.mark.parametrize(
    ("x", "width", "lands_on"), [(130, 0, ON_CHORD), (130.5, 0, WITHIN_WALL), (200, 150, ON_CHORD)]
)
def test_a_chord_takes_a_force_within_the_wider_posts_width_and_10_mm(x, width, lands_on):
    assert GAP.land(Reaction(x, {LIFTED: 1}, 0, x, width))[0].lands_on == lands_on


@pytest.mark.parametrize(("x", "shares"), [(2000, (0.5, 0.5)), (1990, (1, 0)), (2010, (0, 1))])
def test_of_two_chords_side_by_side_the_nearer_takes_a_force_and_at_the_joint_they_share_it(x, shares):
    found = received(Storey([wall(0, 2000), wall(2000, 4000)]), Reaction.point(x, {LIFTED: 900}))
    assert [sum(end[LIFTED] for end in one.chords.values()) for one in found] == exact([900 * one for one in shares])


def test_a_beam_brings_uplift_to_the_chords_at_its_ends_but_no_weight_that_holds_them_down():
    """It spans from 1900 to 3100, with the force at a quarter of that."""
    weights = {Weight(action, 5, 2): 400 for action in (HOLDS, HOLDS_END, LIFTS)}
    left, right = received(GAP, Reaction.point(2200, {LIFTED: 800, **weights}))
    assert left == Received({(0, 1): {LIFTED: 600, Weight(LIFTS, 5, 2): 300}})
    assert right == Received({(0, 0): {LIFTED: 200, Weight(LIFTS, 5, 2): 100}})


@pytest.mark.parametrize(("jamb", "seat"), [(2010, 1900), (2010.5, 2010.5)])
def test_a_header_bears_on_a_chord_within_10_mm_of_its_end_or_else_on_the_jamb(jamb, seat):
    frame = Frame(((0, jamb), (3000, 5000)), (chords(0, 2000), chords(3000, 5000)))
    (found,) = received(Storey([frame]), Reaction.point(2500, {DEAD: 1000}))
    assert found.chords[1, 0] == exact({DEAD: 1000 * (2500 - seat) / (3100 - seat)})
    assert [one.at for one in found.inner] == [jamb] * (seat == jamb)


@pytest.mark.parametrize(
    ("x", "lands_on"),
    [(-0.01, WITHIN_WALL), (-0.02, BEYOND), (2000.01, WITHIN_WALL), (2000.02, ON_BEAM), (2999.99, WITHIN_WALL)],
)
def test_a_force_on_the_very_edge_of_a_pier_is_on_that_pier(x, lands_on):
    storey = Storey([Frame(((0, 2000), (3000, 5000)), ())])
    assert storey.land(Reaction.point(x, {DEAD: 1}))[0].lands_on == lands_on


def test_only_lateral_forces_overturn():
    case = Overturning("wind", AS_GIVEN)
    forces = Reaction.point(100, {case: 50}), Reaction.point(900, {case: -50}), Reaction.point(300, {DEAD: 70})
    assert overturning_about(2000, forces, "wind") == 50 * 800


@pytest.mark.parametrize(("x", "is_over"), [(2989.5, False), (2990, True), (3550, True), (5010, True), (5010.5, False)])
def test_uplift_over_a_segment_goes_to_its_chords_by_the_lever_rule_and_the_weight_stays(x, is_over):
    frame = Frame(((0, 2000), (3000, 5000)), (chords(0, 2000), chords(3000, 5000)))
    load = Reaction.point(x, {UPLIFT: 1800, DEAD: 70})
    found = onto_chords(frame, Received({}, [load]))
    on_chords = {(1, 0): exact({UPLIFT: 4900 - x}), (1, 1): exact({UPLIFT: x - 3100})}
    assert found == (Received(on_chords, [Reaction.point(x, {DEAD: 70})]) if is_over else Received({}, [load]))


def test_forces_at_one_place_add_up_on_the_post_that_is_tied():
    post, far = Reaction(500, {LIFTED: 100, DEAD: 5}, 0, 470, 80), Reaction.point(100, {DEAD: 1})
    found = merged([post, far, Reaction.point(500.005, {DEAD: 30})])
    assert found == [far, Reaction(500, {LIFTED: 100, DEAD: 35}, 0, 470, 80)]
    assert len(merged([Reaction.point(x, {DEAD: 1}) for x in (0, 0.01)])) == 2


@pytest.mark.parametrize(
    ("strips", "expected"),
    [
        ([(100, 300, 2), (200, 400, 5)], [(100, 200, 2), (200, 300, 7), (300, 400, 5)]),
        ([(100, 200, 2), (300, 400, 5)], [(100, 200, 2), (300, 400, 5)]),
        ([(100, 200.005, 2), (200, 400, 5)], [(100, 200, 2), (200.005, 400, 5)]),  # a rounding is no overlap
    ],
)
def test_line_loads_add_up_where_they_overlap_and_a_gap_has_none(strips, expected):
    found = merged(Reaction(a, {DEAD: load}, b - a) for a, b, load in strips)
    assert [(one.at, one.end, one.effects[DEAD]) for one in found] == [exact(one) for one in expected]
