"""A tie's span, rating and requirements, by where it stands. In lbf and inches, from Simpson's C-C-2026."""

import pytest

from tests.design.hardware.walls import NAILED, WOOD, wood
from tests.design.support import joined, near, required, us, worked
from xlshear import InputError, Wall
from xlshear.design.carried import Carried
from xlshear.design.cases import Placement, WallCase
from xlshear.design.checks import check_storey
from xlshear.design.criteria import read_criteria
from xlshear.design.hardware import lightest_tie
from xlshear.design.load_path import LEVELS, Overturning
from xlshear.design.stacks import check_line
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import INCH, LBF, System

WIND = read_criteria("sdpws", "ASD", "wind")
ROD = "holddown=[rod=5/8 in; shrinkage=0 in; bearing plate=9 kip]"


def built(keys=""):
    return Wall.parse(joined(WOOD, keys))


def upstairs(keys="", depth=12, below=("",), shear=1000):
    carried = Carried(on_floor=True, floor_depth=depth * INCH, posts_below=tuple(map(built, below)))
    return check_storey(built(keys), shear * LBF, WIND, carried)[0]


def strapped(model, span=None, depth=None):
    tie = f"[product={model}; clear span={span} in]" if span else model
    return wood(f"{NAILED}; holddown={tie}", "wind=1 kip", f"floor depth={depth} in" if depth else "")


@pytest.mark.parametrize(
    ("given", "depth", "span", "is_warned"),
    [
        (None, 8, 18, False),  # a shallow floor on top says nothing of the one below
        (None, 11.6, 11.6 + 4.5, False),
        (10, 8, 8 + 4.5, True),
        (14.9, 12, 12 + 4.5, True),  # no room for a sole plate and one top plate
        (15, 12, 15, False),
    ],
)
def test_a_coil_is_cut_for_a_span_that_the_floor_and_plates_fit_in(given, depth, span, is_warned):
    result = strapped("CS16", given, depth)
    assert f"cut each strap {2 * 11 + span:g} in long" in required(result)
    assert ("do not fit" in result.message) == is_warned


def test_the_floor_that_a_wall_stands_on_counts_however_shallow():
    assert f"cut each strap {2 * 11 + 8 + 4.5:g} in long" in required(upstairs("holddown=CS16", depth=8))


def test_a_strap_is_rated_up_to_its_longest_span_and_no_further():
    """An MSTC40's last row is 1920 lbf at 24 in."""
    at, beyond = strapped("MSTC40", depth=24 - 4.5), strapped("MSTC40", depth=24.1 - 4.5)
    assert (at.verdict, us(at, "hold-down")[1]) == ("OK", near(1920))
    assert (beyond.verdict, beyond["hold-down"].verdict) == ("NG", "not checked")
    assert "too short to cross" in beyond.summary


@pytest.mark.parametrize(
    ("model", "span", "nails", "note"),
    [  # An MST48 has 25 nails in each half, of which (48 - span - 1.5) / 48 reach a post.
        ("MST48", None, [15], "16 in (derived)"),
        ("MST48", 24, [11], "24 in (derived)"),
        ("MSTC40", None, [], "16 in (one source)"),
        ("MSTC40", 24, [], "24 in (one source)"),
        ("CS16", None, [], "18 in (confirmed)"),
        ('CS16 x 38"', 20, [8], "20 in (derived)"),  # 9 in of the 11 that 10 nails need
    ],
)
def test_a_straps_working_is_for_the_span_at_which_it_is_rated(model, span, nails, note):
    result = strapped(model, span)
    assert worked(result, "nails in each post") == nails and note in result["hold-down"].note


def test_each_of_several_straps_has_the_full_nailing():
    assert ["through each strap" in required(strapped(model)) for model in ("CS16", "(2) CS16")] == [False, True]


def test_only_lighter_wood_below_lengthens_a_strap():
    found = [required(upstairs("holddown=CS16", below=[f"stud=2x6 {species} No.2"])) for species in ("DF", "SPF")]
    assert ["lighter wood" in text for text in found] == [False, True]


@pytest.mark.parametrize(("model", "embedment"), [("LSTHD8", 8), ("STHD14RJ", 14)])
def test_an_embedded_strap_stands_clear_by_its_embedment(model, embedment):
    said = required(wood(f"holddown=[product={model}; position=midwall]"))
    assert f"{1.5 * embedment:g} in or more from its ends" in said and f"Keep it {3 * embedment} in from" in said
    assert ("17 in of it unnailed" in said) == model.endswith("RJ")


@pytest.mark.parametrize(("loads", "row"), [("wind=1 kip", "for wind"), ("seismic=1 kip; SDS=1", "C to F")])
def test_an_embedded_strap_names_the_row_that_it_is_rated_by(loads, row):
    assert row in wood("holddown=STHD14", loads)["hold-down"].note


def test_an_embedded_strap_upstairs_breaks_a_rule():
    assert "stands on another storey" in upstairs("holddown=STHD14RJ").summary


@pytest.mark.parametrize(("strength", "ultimate"), [(3, 3000), (5, 4000)])
def test_a_holddown_fails_at_the_lesser_of_its_strength_and_its_curves_peak(strength, ultimate):
    curve = "model=points; slip=0.1 0.2 0.4 0.6 in; force=2000 3000 4000 1000 lbf"
    result = wood(f"holddown=[{curve}; strength={strength} kip]", "wind=1 kip")
    assert us(result, "hold-down")[1] == near(ultimate)


def test_shrinkage_is_taken_up_only_at_a_floor_and_where_the_drift_leaves_it_out():
    results = upstairs(), upstairs("holddown=[product=HDUE5; shrinkage=0.25 in]"), wood()
    assert ["Take up the floor's shrinkage" in required(one) for one in results] == [True, False, False]


def test_a_model_that_needs_a_special_rod_says_so():
    assert "high-strength anchor rod" in required(wood("holddown=HDUE7"))
    assert "Fit HDUE5" not in required(wood())


@pytest.mark.parametrize(("force", "model"), [(3790, "HDUE3"), (3791, "HTT5"), (7016, "")])
def test_the_lightest_tie_may_be_used_to_its_full_rating(force, model):
    assert lightest_tie(built(), force * LBF, "ASD", straps=False) == model


@pytest.mark.parametrize(
    ("below", "model"), [("", "HTT4"), ("stud=2x6 SPF No.2", "HTT5"), ("stud=rigid; holddown=rigid", "HTT4")]
)
def test_the_tie_that_is_suggested_suits_the_lightest_post(below, model):
    """T is 3300 x 96 / 92.2 = 3440 lbf. An HTT4 carries 3610 on DF. On SPF an HDUE3 has 3340, and an HTT5 3740."""
    assert f"{model} or " in upstairs("holddown=DTT2Z", below=[below], shear=3300)["hold-down"].note


def test_no_bracket_is_suggested_for_a_rod():
    """A 1/2 in rod carries 0.375 x 58 x 0.196 = 4.27 kip, and T is 0.6 x 7 x 96 / 88.5 = 4.56."""
    state = wood(ROD.replace("5/8", "1/2"), "wind=7 kip")["hold-down"]
    assert state.verdict == "NG" and "would carry" not in state.note


def test_a_rod_with_no_floor_stretches_over_the_walls_height_and_spares_the_chord():
    result = wood(ROD)
    assert result.wall.holddown.stiffness == near(29e6 * 0.226 / 96 * LBF / INCH, 1e-7)
    assert result["chord tension"].verdict == "not required"


def test_a_rod_is_joined_to_what_is_below_and_kept_where_the_lever_arm_takes_it():
    assert "Join it to its anchor" in required(wood(ROD)) and "Join it to the tie below" in required(upstairs(ROD))
    found = ["Keep each rod within" in required(wood(ROD, options=options)) for options in ("", "lever arm=7 ft")]
    assert found == [True, False]


def test_under_a_storey_that_presses_down_the_plate_carries_all_that_the_rod_does():
    loads = {2: "wind=0; dead=100 plf", 1: "wind=3 kip"}
    loads = {storey: parse_loads(text, System.US, 96 * INCH) for storey, text in loads.items()}
    lower = check_line([WallCase(built(ROD), WIND, one, Placement(storey)) for storey, one in loads.items()], loads)[1]
    assert lower.check["rod bearing"].demand == near(lower.check["hold-down"].demand, 1e-9)


@pytest.mark.parametrize(("clips", "least"), [("A35", 114), ("(2) A35", 114), ("(3) A35", 228.5), ("(4) A35", 228.5)])
def test_clips_fit_in_two_rows_at_four_and_a_half_inches(clips, least):
    """114 mm is 4.5 in, as it is rounded."""
    assert wood(options=f"top clips={clips} @ {least} mm")["top clips"].verdict == "OK"
    with pytest.raises(InputError, match="overlap"):
        wood(options=f"top clips={clips} @ {least - 1} mm")


@pytest.mark.parametrize("above", [500, -500, -2000])
def test_a_plate_carries_its_own_storeys_uplift_whichever_way_the_storey_above_overturns(above):
    effects = {Overturning("wind", level): above * LBF for level in LEVELS}
    carried = Carried(chords={0.0: (effects, effects)}, ties_above=(built(ROD).holddown,))
    result = check_storey(built(ROD), 1000 * LBF, WIND, carried)[0]
    assert us(result, "rod bearing")[0] == near(1000 * 96 / (96 - 4.5 - 3))
