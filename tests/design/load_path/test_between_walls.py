"""Where the walls of a line may stand, and what each is told of those above and below it. In N and mm."""

import pytest

from tests.design.storeyed import GYPSUM, PANEL, POST, TIE, WOOD, case, checked, exact
from tests.design.support import joined, required
from xlshear import InputError
from xlshear.reading.units import FOOT

STEEL = joined(WOOD, "assembly=osb11-cfs54-no8; stud=600S162-54 (50 ksi)")


def at(start, length=4000, wall=WOOD):
    return joined(wall, f"start={start} mm; length={length} mm")


def refusal(*cases):
    try:
        checked(*cases)
    except InputError as error:
        return str(error)
    return ""


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("first", "second", "is_apart"), [(0, 10, False), (0, 10.5, True), (500, 500, False), (500, 511, True)]
)
def test_the_walls_of_a_stack_start_within_10_mm(first, second, is_apart, order):
    upper, lower = (at(start, wall=PANEL) for start in (first, second)[::order])
    assert ("start apart" in refusal(case(upper, 1, 2, stack="A"), case(lower, 1, 1, stack="A"))) is is_apart


@pytest.mark.parametrize(("second", "overlaps"), [(3990, False), (3989.5, True), (4500, False)])
def test_walls_in_any_order_may_overlap_by_10_mm(second, overlaps):
    assert ("overlap" in refusal(case(at(second, wall=PANEL), 1), case(at(0, wall=PANEL)))) is overlaps


def test_the_walls_of_a_line_have_one_r():
    assert "one system" in refusal(case(PANEL, 1, 2, "R=6.5"), case(PANEL, 1, 1, "R=7"))


def test_the_65_ft_of_asce_7_count_the_floors_and_each_storeys_tallest_wall():
    loads, depth = "seismic=1 kN; SDS=1; design category=D", "floor depth=300 mm"
    walls = [(4, 5000, ""), (4, 2000, "B"), (3, 5000, ""), (2, 5000, ""), (1, 5000, "")]
    cases = (case(joined(PANEL, f"height={h} mm"), loads, at, depth * (at > 2), stack) for at, h, stack in walls)
    state = checked(*cases)[-1].check["height of the building"]
    assert (state.demand, state.capacity) == exact((4 * 5000 + 2 * 300, 65 * FOOT))


def test_a_strap_spans_the_deepest_floor_below_it():
    def span(*depths):
        lower = (case(at(5000 * n), 0, 1, f"floor depth={depth} mm") for n, depth in enumerate(depths))
        upper = checked(case(joined(at(0), "holddown=MSTC66"), 1000, 2), *lower)[0]
        return upper.check["hold-down"].capacity

    assert span(300, 600) == span(600) < span(300)


@pytest.mark.parametrize(("upper", "lower", "is_needed"), [(PANEL, STEEL, True), (STEEL, PANEL, False)])
def test_overstrength_is_needed_only_above_a_wall_with_capacity_design(upper, lower, is_needed):
    def unchecked(*places):
        keys = {"basis": "LSD", "load_type": "seismic", "standard": "aisi"}
        cases = (case(wall, 1000, storey, stack=stack, **keys) for wall, storey, stack in places)
        return ["overstrength" in one.check.unchecked for one in checked(*cases, sharing="capacity")]

    assert unchecked((upper, 2, ""), (lower, 1, "")) == [is_needed] * 2
    assert unchecked((upper, 1, "A"), (lower, 1, "B")) == [False] * 2


@pytest.mark.parametrize(("options", "is_told"), [("", True), ("floor depth=300 mm", False)])
def test_only_a_wall_with_forces_from_above_is_told_that_it_has_no_floor_depth(options, is_told):
    found = checked(case(WOOD, 1000, 2, options), case(WOOD, 0, 1, options))
    assert ["from floor to floor" in required(one.check) for one in found] == [False, is_told]


@pytest.mark.parametrize("start", [0, 700])
def test_added_posts_are_placed_from_the_walls_own_end(start):
    upper, lower = checked(case(at(start + 1000, 2000), "wind=1 kN; dead=1 kN/m", 2), case(at(start), "wind=0"))
    assert lower.check.added_posts == exact((1000 + POST / 2, 3000 - POST / 2))
    assert {one.lands_on for one in upper.reactions if one.load_case == "wind"} == {"added post in wall 2"}
    assert {one.lands_on for one in upper.reactions if one.length} == {"wall wall 2"}


@pytest.mark.parametrize(("start", "which"), [(2000, "below one of its chords"), (5000, "below it,")])
def test_a_chord_with_no_wall_below_needs_a_beam(start, which):
    def upper(options):
        return checked(case(at(start), 1000, 2, options), case(at(0), 0))[0].check

    doubted, passed = upper(""), upper("load path=by others")
    assert which in doubted["load path"].doubt and "its start" not in doubted["load path"].note
    assert which in required(passed) and passed.find("load path") is None
    assert any("takes: wind" in one.text for one in passed.by_others)


def test_a_wall_with_no_start_and_nothing_below_is_asked_for_its_start():
    upper, lower = checked(case(WOOD, 1000, 2, stack="A"), case(WOOD, 0, stack="B"))
    assert "its start" in upper.check["load path"].note
    assert not any("A beam" in one.text for one in lower.check.by_others)


@pytest.mark.parametrize(("below", "start", "is_told"), [(PANEL, 1000, True), (WOOD, 1000, False), (PANEL, 0, False)])
def test_the_stretch_of_a_post_within_a_wall_by_others_is_left_to_them(below, start, is_told):
    upper, _ = checked(case(at(start, 4000 - 2 * start), 1000, 2), case(at(0, wall=below), 0))
    assert any("stretch of the post" in one.text for one in upper.check.by_others) is is_told


def test_a_chords_head_is_bent_only_by_a_tie_that_stands_on_it():
    """The other wall's tie is further from its chord, and is no concern of this one's."""
    far = joined(STEEL, f"holddown=[{TIE.replace('0 mm', '150 mm')}]")
    near = joined(STEEL, f"holddown=[{TIE.replace('0 mm', '30 mm')}]")

    def bending(other):
        places = [(at(0, wall=near), 2), (at(5000, wall=other), 2), (at(0, wall=near), 1), (at(5000, wall=near), 1)]
        loads = ["wind=20 kN", "wind=0", "wind=0; dead=1 kN/m", "wind=0"]
        cases = (case(wall, load, storey, standard="aisi") for (wall, storey), load in zip(places, loads, strict=True))
        return checked(*cases, sharing="capacity")[2].check["chord bending"].ratio

    assert bending(far) == exact(bending(near))


@pytest.mark.parametrize("start", ["", "start=700 mm"])
def test_overturning_at_the_base_is_each_force_times_its_height(start):
    found = checked(case(joined(WOOD, start), 1000, 2), case(joined(WOOD, start), 500))
    assert [one.forces.moment for one in found] == exact([1000 * 2000, 1000 * 4000 + 500 * 2000])


@pytest.mark.parametrize("start", [0, 700])
def test_a_wall_under_one_chord_is_turned_about_its_own_middle(start):
    """The left chord above pulls up by 1000 x 2000 / 4000, 1000 mm to the right of that middle."""
    _, lower = checked(case(at(start + 3000), 1000, 2, "lever arm=4000 mm"), case(at(start), 0))
    assert lower.forces.moment == exact(1000 * 2000 - 500 * 1000)


@pytest.mark.parametrize(("load", "factor"), [("seismic", 0.7 * 1.3), ("wind", 0.6)])
def test_gypsum_beside_a_panel_takes_nothing_and_shows_its_storeys_factored_shear(load, factor):
    loads = f"{load}=1 kN; SDS=1; redundancy=1.3"
    panel, gypsum = checked(case(WOOD, loads, basis="ASD"), case(GYPSUM, "dead=1 kN/m", stack="B", basis="ASD"))
    assert (gypsum.forces.shear, gypsum.forces.storey_shear) == exact((0, factor * 1000))
    assert [f"takes no {load} load" in one.message for one in (panel, gypsum)] == [False, True]
    assert gypsum.check.find("seismic system") is None


def test_a_wall_with_no_deflection_has_no_tilt():
    (found,) = checked(case(WOOD, 500_000))
    assert (found.forces.sway, found.forces.tilt, found.forces.movements) == (None, 0, ())


def test_a_post_under_an_added_post_is_no_thinner_than_it():
    """The middle wall's three plies go on down through a wall whose chords have two."""
    walls = at(1000, 2000), joined(at(0), "chord studs=3"), at(0)
    found = checked(*(case(wall, 1000, 3 - n) for n, wall in enumerate(walls)))
    assert [required(one.check).count(": 3 x") for one in found] == [0, 2, 2]
