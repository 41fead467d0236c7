"""Which wood walls get each requirement and limit of SDPWS, the NDS and ASCE 7."""

from dataclasses import replace

import pytest

from tests.design.rated import exactly, rated, steps, wood_wall
from tests.design.support import joined, required
from xlshear import InputError
from xlshear.design.carried import Carried
from xlshear.design.checks import check_storey, rate_wall
from xlshear.design.criteria import read_criteria
from xlshear.errors import NotApplicableError
from xlshear.model.loads import Site
from xlshear.model.result import Role
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import FOOT, INCH, PLF
from xlshear.standards.rules import Subject, apply_rules
from xlshear.standards.sdpws_2021.rules import RULES

WIND, QUAKE = "wind=1 kip", "seismic=1 kip; SDS=0.4"
GYPSUM = "assembly=gypsum13-5d; edge spacing=4/4 in"
WINDOW = "length=24 ft; openings=[10 ft; 3 ft; 4 ft; 3 ft]"


def checked(keys="", loads=WIND, options="", **carried):
    wall, criteria = wood_wall(keys), read_criteria("sdpws", "ASD", "", options)
    return check_storey(wall, parse_loads(loads, None, wall.length), criteria, Carried(**carried))[0]


@pytest.mark.parametrize(
    ("assembly", "spacing", "loads", "is_needed"),
    [
        ("osb12-8d", 2, WIND, True),
        ("osb12-8d", 3, WIND, False),
        ("osb12-10d", 3, WIND, True),
        ("osb12-10d", 4, WIND, False),
        ("osb12-8d", 4, QUAKE, True),  # 1065 plf
        ("osb12-8d", 4, f"{QUAKE}; design category=E", True),
        ("osb12-8d", 4, f"{QUAKE}; design category=C", False),
        ("osb11-8d", 4, QUAKE, False),  # 980 plf
        ("osb12-8d-unblocked", 4, QUAKE, False),
    ],
)
def test_close_or_heavy_nailing_needs_thick_framing_at_the_joints(assembly, spacing, loads, is_needed):
    """4.3.7.1: nails at 2 in, 10d at 3 in, or above 980 plf in categories D to F."""
    result = checked(f"assembly={assembly}; edge spacing={spacing} in", loads)
    assert ("Use 3x framing" in required(result)) is is_needed


def test_close_nailing_on_the_plates_alone_needs_thick_framing_too():
    resistance, calc = rated()
    apply_rules(calc, RULES, Subject(replace(wood_wall(), track_spacing=2 * INCH), resistance, calc.criteria, Site()))
    assert "Use 3x framing" in required(calc)


@pytest.mark.parametrize(
    ("keys", "on_floor", "washers", "bolts"),
    [
        ("", False, True, True),
        ("anchor=5/8 in", False, True, True),
        ("anchor=5/8 in", True, False, False),
        ("anchor=16d", False, False, False),
        (GYPSUM, False, False, True),
    ],
)
def test_only_a_bolted_sill_has_the_rules_for_bolts(keys, on_floor, washers, bolts):
    text = required(checked(keys, on_floor=on_floor))
    assert ("plate washer on each" in text, "two bolts or more" in text) == (washers, bolts)


@pytest.mark.parametrize(
    ("keys", "fragment", "is_needed"),
    [
        ("length=4 ft", "above 2:1", False),
        ("length=3.9 ft", "above 2:1", True),
        ("length=10 ft; openings=[3 ft; 3 ft; 4 ft; 3 ft]", "above 2:1", False),
        ("", "Back every edge", True),
        ("blocking=none", "Back every edge", False),
        (f"{GYPSUM}; stud spacing=24 in", "Back every edge", False),  # only the unblocked row has studs so far apart
        ("back assembly=osb12-10d", "10d common nails, 0.148 x 3 in", True),
        ("back assembly=osb12-10d", "8d common nails, 0.131 x 2 1/2 in", True),
        ("", "10d common", False),
        ("chord studs=1", "plies of each chord", False),
        ("chord studs=2", "plies of each chord", True),
    ],
)
def test_a_requirement_goes_only_to_the_walls_that_need_it(keys, fragment, is_needed):
    assert (fragment in required(checked(keys))) is is_needed


@pytest.mark.parametrize(
    ("keys", "options", "broken"),
    [
        ("assembly=osb11-8d; field spacing=12 in; stud spacing=20 in", "", []),
        ("assembly=osb11-8d; field spacing=12 in; stud spacing=20.5 in", "", ["field spacing"]),
        ("sheet width=4 ft; sheet height=2 ft", "", ["sheet width"]),
        ("sheet width=2 ft; sheet height=4 ft", "", ["sheet width"]),
        ("length=12 ft; height=16 ft; blocking=none", "", []),
        ("length=12 ft; height=17 ft; blocking=none", "", ["unblocked wall's height"]),
        (f"length=12 ft; height=17 ft; blocking=none; {GYPSUM}", "", []),
        (f"{WINDOW}; height=20 ft", "", []),
        (f"{WINDOW}; height=21 ft", "", ["perforated wall's height"]),
        (f"{WINDOW}; height=21 ft", "openings method=segmented", []),
    ],
)
def test_each_side_of_a_limit(keys, options, broken):
    assert [state.name for state in checked(keys, options=options).limit_states if state.is_rule] == broken


def test_a_wall_that_breaks_two_rules_is_refused_for_its_studs_first():
    with pytest.raises(NotApplicableError, match=r"^stud spacing"):
        rate_wall(wood_wall("stud spacing=32 in; edge distance=0.25 in"), read_criteria("sdpws"))


@pytest.mark.parametrize(
    ("keys", "loads", "options", "on_floor", "limit"),
    [
        ("", QUAKE, "", False, 65),
        ("", f"{QUAKE}; design category=E", "", False, 65),
        ("", QUAKE, "R=6.5", False, 65),
        ("", QUAKE, "R=2", False, 35),
        ("", QUAKE, "R=2.5", False, 35),
        (GYPSUM, QUAKE, "", False, 35),
        ("", f"{QUAKE}; design category=C", "", False, None),
        ("", f"{QUAKE}; design category=C", "R=2", False, None),
        ("", WIND, "", False, None),
        ("", QUAKE, "", True, None),  # the lowest storey answers for it
    ],
)
def test_the_height_limit_of_each_seismic_system(keys, loads, options, on_floor, limit):
    """ASCE 7 Table 12.2-1, for 8 ft of wall under 62 ft more."""
    result = checked(keys, loads, options, height=62 * FOOT, on_floor=on_floor)
    state = result.find("height of the building")
    assert (state and (state.demand / FOOT, state.capacity / FOOT)) == (limit and exactly((70, limit)))
    cited = [step.source for step in result.steps if step.quantity == "height of the building"]
    assert [source.partition(":")[0] for source in cited] == ([f"at most {limit} ft"] if limit else [])


@pytest.mark.parametrize(("response", "verdict"), [(2, None), (2.5, None), (6.5, "NG")])
def test_gypsum_board_resists_an_earthquake_only_in_its_own_systems(response, verdict):
    state = checked(GYPSUM, QUAKE, f"R={response}").find("seismic system")
    assert (state and state.verdict) == verdict


@pytest.mark.parametrize("risk", ["II", "IV"])
def test_a_category_that_is_too_low_names_the_risk_category_only_where_that_matters(risk):
    with pytest.raises(InputError, match="too low") as refusal:
        checked(loads=joined(QUAKE, f"design category=B; risk category={risk}"))
    assert ("risk category IV" in str(refusal.value)) is (risk == "IV")


def test_a_site_value_that_was_not_given_is_marked_as_a_default():
    found = steps(checked(loads=f"{QUAKE}; risk category=III"))
    assert (found["risk category"].role, found["seismic design category"].role) == (Role.GIVEN, Role.DEFAULT)


@pytest.mark.parametrize(("response", "is_frame"), [(2, False), (2.5, True), (6.5, False), (7, True)])
def test_a_building_frames_r_needs_a_frame_for_the_gravity_load(response, is_frame):
    assert ("building frame system" in required(checked("", QUAKE, f"R={response}"))) is is_frame


def test_drift_is_found_under_six_tenths_of_the_wind():
    """600 lbf on 8 ft."""
    assert steps(checked(options="drift limit=0.02"))["unit shear for deflection"].value == exactly(75 * PLF)
