"""Which case governs a chord or a tie, what is said of it, and what is left to others. By statics, in N and mm."""

from dataclasses import replace

import pytest

from tests.design.forces.round_wall import (
    DOOR,
    GALE,
    QUAKE,
    RIGID,
    WALL,
    WINDOW,
    checked,
    exactly,
    loaded,
    on_chords,
    steps,
)
from tests.design.hardware.walls import STEEL, steel, wood
from tests.design.support import EC5, check, near, required, us
from xlshear import InputError, Wall
from xlshear.design.boundary import boundary_states
from xlshear.design.carried import Carried
from xlshear.design.checks import check_storey, check_wall
from xlshear.design.criteria import read_criteria
from xlshear.design.demands import combinations
from xlshear.design.load_path import DESIGN, Overturning
from xlshear.model.loads import DEAD, UPLIFT, WIND, Shear, Site

TURNS = Overturning(WIND, DESIGN)


def left_to_others(result, words):
    return next((remark for remark in result.by_others if words in remark.text), None)


def test_a_cast_in_strap_is_governed_by_its_ratio_and_its_chord_by_the_greatest_force():
    """The wind pulls harder, at 2760 lbf against 2590, but the strap has 3065 lbf for it and 2685 for an earthquake."""
    result = wood("holddown=STHD14", "seismic=3.7 kip; wind=4.6 kip; SDS=1; redundancy=1")
    assert us(result, "hold-down") == near((0.7 * 3700 * 96 / 91.5, 2685))
    assert us(result, "chord tension")[0] == near(0.6 * 4600 * 96 / 91.5)


@pytest.mark.parametrize(("eccentricity", "is_at_head"), [(200, True), (20, False)])
def test_a_steel_chord_is_bent_by_the_worse_of_its_own_tie_and_the_one_above(eccentricity, is_at_head):
    wall = Wall.parse(STEEL)
    carried = on_chords({TURNS: 9000}, ties_above=(replace(wall.holddown, is_above=True, eccentricity=eccentricity),))
    result, _ = check_storey(wall, 1000, read_criteria("aisi", "ASD", "wind"), carried)
    assert result["chord bending"].demand == exactly(9000 if is_at_head else result["hold-down"].demand)
    assert result["hold-down"].demand > 10_000


@pytest.mark.parametrize(("is_added", "verdict"), [(True, "NG"), (False, "OK")])
def test_a_weak_plate_fails_an_added_posts_tie_and_is_a_check_of_its_own_at_a_chord(is_added, verdict):
    rod = "holddown=[rod=1 in; shrinkage=5 mm; bearing plate=2 kN]"
    calc, forces = loaded(10_000, keys=rod, basis="ASD")
    forces = forces.of_added_post(forces.wall, {TURNS: 6000}) if is_added else forces
    usual, further = boundary_states(calc, forces, combinations(calc, forces.loads, "ASD"))
    assert [state.name for state in usual[2:]] == ["hold-down", "base shear anchorage"]
    assert (usual[2].verdict, further[-1].name, further[-1].verdict) == (verdict, "rod bearing", "NG")


@pytest.mark.parametrize(
    ("loads", "factors"),
    [
        (f"{QUAKE}; dead=1 kN/m", {"chord compression": 1.2 + 0.2, "chord tension": 0.9 - 0.2}),
        (f"{QUAKE}; chord dead=1 kN", {"chord compression": 1.2 + 0.2, "chord tension": 0.9 - 0.2}),
        (QUAKE, {}),
        (f"{GALE}; dead=1 kN/m", {}),
    ],
)
def test_the_vertical_earthquake_is_shown_in_the_factor_on_any_dead_load(loads, factors):
    assert {step.topic: step.value for step in checked(loads).steps if step.symbol == "f_D"} == exactly(factors)


def test_a_check_with_no_clause_cites_statics_only_if_its_strength_has_none_either():
    given = checked(GALE, options="plate bearing strength=50 kN")
    assert (given["plate bearing"].clause, wood()["plate bearing"].clause) == ("statics", "NDS 3.10.2")


def test_a_note_names_the_pier_only_where_there_are_several():
    pier, whole = (checked(GALE, keys=DOOR, options=f"openings method={how}") for how in ("segmented", "perforated"))
    assert ("The pier of 1500 mm at 0" in pier["hold-down"].note, "pier" in whole["hold-down"].note) == (True, False)
    assert "chord" not in whole["hold-down"].note


def test_a_strap_belongs_to_no_chord_and_takes_no_overstrength():
    options = "openings method=force transfer; overstrength factor=3"
    result = checked(QUAKE, on_chords({}, {DEAD: 1000}), WINDOW, options)
    assert "right chord" in result["chord compression"].note
    assert "At 30 kN of shear, for capacity design" in result["hold-down"].note
    assert [words for words in ("chord", "capacity design") if words in result["strap"].note] == []
    assert "capacity design" not in checked(QUAKE)["hold-down"].note


@pytest.mark.parametrize(
    ("loads", "relief", "is_rigid"),
    [
        ("wind=10 kN; dead=1 kN/m", "wall", True),
        ("wind=10 kN; dead=1 kN/m", "end", False),
        ("wind=0.451 kN; dead=1 kN/m", "wall", True),  # 270.6 of overturning, and 0.9 x 300 on the end post
        ("wind=0.449 kN; dead=1 kN/m", "wall", False),
        ("wind=0.45 kN; dead=1 kN/m", "wall", False),
    ],
)
def test_the_drawings_are_told_where_a_tie_relies_on_a_rigid_wall(loads, relief, is_rigid):
    assert ("rigid wall" in required(checked(loads, options=f"dead load relief={relief}"))) == is_rigid


@pytest.mark.parametrize(
    ("loads", "keys", "options", "tension", "is_said"),
    [
        (10_000, "gravity load=1 kN/m", "", 6000, True),
        (10_000, "gravity load=1 kN/m", "dead load factor=0.5", 6000 - 0.5 * RIGID, False),
        (10_000, "", "", 6000, False),
        (f"{GALE}; dead=1 kN/m", "", "", 6000 - 0.9 * RIGID, False),
    ],
)
def test_a_factored_gravity_load_gives_no_relief_without_a_factor_and_says_so(loads, keys, options, tension, is_said):
    result = checked(loads, keys=keys, options=options)
    assert result["hold-down"].demand == exactly(tension)
    said = [state.name for state in result.limit_states if "no relief" in state.note]
    assert said == (["chord tension", "hold-down"] if is_said else [])


@pytest.mark.parametrize("given", [100, 10_000])
def test_an_anchor_has_the_lesser_of_its_own_strength_and_a_given_one(given):
    own, found = (us(wood(options=text), "base shear anchorage")[1] for text in ("", f"anchor strength={given} lbf"))
    assert found == near(min(own, given * 12 / 16))


@pytest.mark.parametrize(("options", "expected"), [("", 6000 + 300), ("chord load=2 kN", 6000 + 300 + 2000)])
def test_a_plain_force_acts_with_all_its_gravity_load(options, expected):
    assert checked(10_000, None, "gravity load=1 kN/m", options)["chord compression"].demand == exactly(expected)


def test_the_gravity_load_alone_has_none_of_the_shear():
    calc, forces = loaded(10_000)
    assert [one.lateral for one in combinations(calc, forces.loads, "LRFD") if not one.load_type] == [0]


@pytest.mark.parametrize(("loads", "basis", "tension"), [(GALE, "LRFD", 6000), (10_000, "ASD", 6000)])
def test_concrete_is_given_strength_level_forces_unless_they_came_factored(loads, basis, tension):
    anchor = left_to_others(checked(loads, basis="ASD"), "hold-down's anchor")
    assert (anchor.force, f"({basis})" in anchor.text) == (exactly(tension), True)


def test_a_standard_with_no_combinations_hands_on_its_own_basis():
    assert "(ULS)" in left_to_others(check(EC5, 1000, "ec5", "ULS", "wind"), "collector").text


@pytest.mark.parametrize(
    ("loads", "tension", "amplified"),
    [
        (QUAKE, 6000, "18 kN"),
        (f"{QUAKE}; wind=29.9 kN", 17_940, "18 kN"),
        (f"{QUAKE}; wind=29.99 kN", 17_994, ""),  # the same but for rounding
        (f"{GALE}; dead=5 kN/m", 0, ""),
    ],
)
def test_an_anchor_is_given_its_force_with_overstrength_where_that_is_more(loads, tension, amplified):
    anchor = left_to_others(checked(loads), "hold-down's anchor")
    assert anchor.force == exactly(tension)
    assert anchor.text.partition("With overstrength it is ")[2].partition(". ")[0] == amplified


@pytest.mark.parametrize(("dead", "lifts"), [(0, "and 6 kN of uplift"), (5, "compression at each chord")])
def test_with_no_holddown_the_foundation_is_told_of_any_uplift(dead, lifts):
    result = checked(f"{GALE}; dead={dead} kN/m", keys="holddown=none; length=4150 mm")
    assert left_to_others(result, lifts)


def test_a_collector_takes_the_greatest_shear_and_in_wood_no_overstrength():
    """ASCE 7 12.10.2.1 exempts wood light frames."""
    assert left_to_others(checked(f"{QUAKE}; wind=8 kN; roof live=1 kN/m"), "collector").force == exactly(10_000)


@pytest.mark.parametrize(
    ("along", "above", "is_lifted", "net"),
    [
        ("dead=2 kN/m", {}, False, ""),
        ("wind uplift=0.5 kN/m", {}, True, "0.5 kN/m"),
        ("dead=2 kN/m; wind uplift=3 kN/m", {}, True, "1.2 kN/m"),  # 3 - 0.9 x 2
        ("dead=2 kN/m; wind uplift=1.8 kN/m", {}, True, ""),
        ("dead=2 kN/m; wind uplift=1 kN/m", {}, True, ""),
        ("", {UPLIFT: 3 * 4200, DEAD: 1 * 4200}, True, "2.1 kN/m"),  # 3 - 0.9 x 1
    ],
)
def test_the_studs_are_tied_for_the_net_uplift_of_the_wind(along, above, is_lifted, net):
    result = checked(f"{QUAKE}; {GALE}; {along}", Carried(vertical=above))
    ties = left_to_others(result, "net wind uplift")
    assert f"for {net} of" in ties.text if net else ties is None
    assert bool(left_to_others(result, "and roof uplift")) == is_lifted


@pytest.mark.parametrize(("keys", "words"), [(DOOR, "of shear and 11 kN/m of uplift"), ("", "of shear (LRFD)")])
def test_only_a_perforated_walls_anchors_are_given_an_uplift(keys, words):
    """21 kN on 3 m of piers, over a Co of 7 / 11."""
    assert words in left_to_others(checked("wind=21 kN", keys=keys), "sill's anchors").text


def test_the_options_may_repeat_a_walls_anchor_spacing_but_not_contradict_it():
    assert checked(GALE, None, "anchor spacing=600 mm", "anchor spacing=600 mm").wall.anchor_spacing == 600
    with pytest.raises(InputError, match="the wall gives another"):
        checked(GALE, None, "anchor spacing=600 mm", "anchor spacing=400 mm")


@pytest.mark.parametrize("rho", [1, 1.3])
def test_a_redundancy_factor_typed_as_the_deflections_rho_is_refused(rho):
    with pytest.raises(InputError, match="Give redundancy"):
        steel(options=f"rho={rho}")


def test_a_force_must_be_under_a_million_kilonewtons():
    assert checked(1e9 - 0.5).verdict == "NG"
    with pytest.raises(InputError, match="plausible force"):
        checked(1e9)


@pytest.mark.parametrize(("load_type", "shown"), [("seismic", ["II", "D"]), ("wind", [])])
def test_a_plain_force_shows_its_categories_only_for_an_earthquake(load_type, shown):
    demand = Shear(10_000, site=Site(risk_category="II", design_category="D"))
    result = check_wall(Wall.parse(WALL), demand, "sdpws", "LRFD", load_type)
    assert [*steps(result, "risk category"), *steps(result, "seismic design category")] == shown


def test_the_working_lists_each_unfactored_load():
    result = checked(f"{QUAKE}; wind=8 kN; dead=2 kN/m; chord live=3 kN")
    listed = {step.quantity: (step.symbol, step.value) for step in result.steps if step.source == "unfactored"}
    shears = {"seismic shear": ("Q_E", 10_000), "wind shear": ("W", 8000)}
    assert listed == {**shears, "dead": ("", 2), "chord live": ("", 3000)}
