"""A check's notes, warnings and working: each is there for the wall that needs it, and for no other."""

from dataclasses import replace

import pytest

from tests.design.hardware.walls import WOOD, steel, wood
from tests.design.support import EC5, OPEN, check, joined, near, required, worked
from xlshear import InputError, Wall
from xlshear.design.carried import Carried
from xlshear.design.cases import Job, Placement, WallCase, WallResult
from xlshear.design.checks import check_case, check_storey
from xlshear.design.criteria import read_criteria
from xlshear.model.check import Remark
from xlshear.model.loads import Doubt
from xlshear.model.result import Step, Strength
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import System

WIND = read_criteria("sdpws", "ASD", "wind")
PANEL = "length=7 ft; height=9 ft; assembly=by others; design strength=5000 N; stiffness=20 kip/in"
TESTED = "length=8 ft; height=8 ft; fastener=osb11-spf-8d; edge spacing=6 in"
BOTH = "seismic=1 kip; wind=1 kip; SDS=1; redundancy=1"


def predicted(keys="", loads="wind=1 kip"):
    return check(joined(TESTED, keys), loads, "analysis", "LRFD", options="phi=0.5")


@pytest.mark.parametrize(("newtons", "is_doubted"), [(0, False), (0.5, True), (49.9, True), (50, False), (900, False)])
def test_a_force_that_can_be_read_two_ways_is_doubted_under_a_hundredth_of_the_strength(newtons, is_doubted):
    loads = replace(parse_loads(f"wind={newtons} N", System.SI, 1), doubts={"wind": Doubt(newtons, "Is it in kN?")})
    state = check_storey(Wall.parse(PANEL), loads, WIND)[0]["sheathing shear"]
    assert (state.verdict, state.doubts_demand) == ("not checked" if is_doubted else "OK", is_doubted)


def test_a_walls_share_and_what_its_line_requires_are_in_its_check():
    share, remark = Step("its share", "", 0.25), Remark("Add a beam under it.")
    result = check_storey(Wall.parse(WOOD), 1000.0, WIND, Carried(sharing=(share,), requirements=(remark,)))[0]
    assert worked(result, "its share") == [0.25] and remark in result.requirements


def test_in_a_prediction_uplift_with_no_holddown_is_left_to_the_sills_anchors():
    lifted, held = (predicted("holddown=none", f"wind=0.2 kip; dead={plf} plf") for plf in (0, 500))
    assert [one["hold-down"].verdict for one in (lifted, held)] == ["not checked", "OK"]
    assert [state.name for state in lifted.limit_states if "bottom fasteners" in state.note] == ["hold-down"]
    assert "bottom fasteners" not in predicted()["hold-down"].note
    assert wood("holddown=none", "wind=0.2 kip")["hold-down"].verdict == "NG"


@pytest.mark.parametrize(("method", "is_idle"), [("force transfer", False), ("segmented", True)])
def test_a_strap_is_warned_of_where_no_force_is_transferred(method, is_idle):
    assert ("used only with" in wood(OPEN, options=f"strap=CS16; openings method={method}").message) == is_idle


def test_only_steel_in_an_earthquake_has_capacity_design():
    assert [one.is_protected for one in (steel(loads=BOTH), steel(), wood(loads=BOTH))] == [True, False, False]


def test_strengths_are_headed_by_load_type_only_where_there_are_two():
    assert sorted(worked(wood(loads=BOTH), "strength under")) == ["seismic", "wind"]
    assert not worked(wood(), "strength under")


def test_the_note_says_when_a_fasteners_curve_is_weaker_than_the_table():
    """Three nails a foot of 100 lbf are far from the table's 980 plf."""
    weak = "fastener=[model=points; slip=0.02 0.1 0.3 0.5 in; force=50 80 100 20 lbf]; sheathing=osb11"
    assert ["vouches for only" in wood(keys)["sheathing shear"].note for keys in (weak, "")] == [True, False]


def test_the_stricter_load_type_sets_the_aspect_limit():
    """On 33 mil studs, with screws at 6 in, the seismic row goes to 4:1 and that for wind to 2:1."""
    keys = "length=15 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]; assembly=osb11-cfs33-no8; stud=; track="
    results = [steel(keys, loads, "openings method=segmented") for loads in (BOTH, "seismic=1 kip; SDS=1")]
    assert [one["aspect ratio"].capacity for one in results] == [2, 4]


@pytest.mark.parametrize(("wall", "has_limit"), [(joined(WOOD, "length=7 ft; height=9 ft"), True), (TESTED, False)])
def test_the_aspect_ratio_is_not_rounded_and_a_missing_limit_is_noted(wall, has_limit):
    wall = joined(wall, "length=7 ft; height=9 ft")
    state = (check(wall, "wind=1 kip") if has_limit else predicted(wall))["aspect ratio"]
    assert state.demand == near(9 / 7, 1e-9) and ("No limit" in state.note) != has_limit


def test_2440_mm_over_4_ft_passes_as_two_to_one():
    state = steel("length=4 ft; height=2440 mm")["aspect ratio"]
    assert (state.demand, state.capacity, state.verdict) == (2, 2, "OK")


def test_the_working_shows_the_pier_whose_aspect_ratio_counts():
    result = wood("length=20 ft; openings=[5 ft; 3 ft; 4 ft; 3 ft]", options="openings method=segmented")
    assert worked(result, "aspect ratio of the pier") == near([8 / 11])


def test_a_wall_that_is_too_slender_says_by_how_much():
    assert "aspect ratio is 4, above the 3.5" in wood("length=2 ft")["aspect ratio"].note


def test_a_stud_spacing_that_is_not_given_is_required():
    assert ["Space the studs at" in required(wood(keys)) for keys in ("", "stud spacing=16 in")] == [True, False]


def test_the_models_defaults_and_warnings_go_only_with_a_fasteners_curve():
    results = [
        predicted(),
        check(joined(EC5, "assembly=", TESTED, "assembly=11 mm OSB, 3.3x64"), 100, "ec5", "ULS", "wind"),
        check(EC5, 100, "ec5", "ULS", "wind"),
        check(TESTED, "wind=1 kip"),
    ]
    assert ["none is given, so it is taken as rigid" in one.message for one in results] == [True, True, False, False]
    assert [any(step.value == "rigid" for step in one.steps) for one in results] == [True, True, False, False]
    assert worked(results[0], "joint stiffness") and not worked(results[3], "joint stiffness")


def test_a_wall_by_others_has_a_given_strength_and_warns_of_what_it_leaves_out():
    result = check(f"{PANEL}; edge spacing=6 in", "wind=1 kip")
    assert result.strength is Strength.GIVEN and "does not use edge spacing" in result.message
    assert wood().strength is Strength.NOMINAL


def test_a_wall_alone_keeps_its_working_and_is_in_the_first_storey():
    case = WallCase(Wall.parse(WOOD), WIND, 1000.0)
    assert worked(check_case(case).check, "chord tension") and case.placement == Placement(storey=1)


@pytest.mark.parametrize("shear", [0.0, 1000.0])
def test_a_wall_with_no_check_never_governs_a_job(shear):
    checked = check_case(WallCase(Wall.parse(WOOD), WIND, shear))
    assert Job((WallResult("unread", error=InputError("length: give it.")), checked)).governing is checked


@pytest.mark.parametrize(("feet_above", "fails"), [(55, False), (57, True)])
def test_a_wall_by_others_is_held_to_the_65_ft_of_light_frame_buildings(feet_above, fails):
    loads = parse_loads("seismic=0.1 kip; SDS=1; design category=D", System.US, 1)
    result = check_storey(
        Wall.parse(PANEL), loads, read_criteria("sdpws", "ASD", ""), Carried(height=feet_above * 304.8)
    )
    assert (result[0].find("height of the building") is not None) == result[0].failed == fails
