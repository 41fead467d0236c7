"""A wall's design strength with no load type given, by others, and as its type's schedule has it."""

import pytest

from tests.design.support import DRAWN, check, joined, near
from xlshear import InputError, Wall
from xlshear.design.cases import WallResult
from xlshear.design.catalogue import for_wall
from xlshear.design.criteria import read_criteria
from xlshear.design.options import parse_options
from xlshear.design.rating import rate_wall
from xlshear.design.wall_types import WallTypes, wall_type
from xlshear.reading.units import FOOT, LBF

PORTAL = "length=3 ft; height=10 ft; assembly=by others; design strength=2 kip; stiffness=5 kip/in"
STEEL = "length=8 ft; height=8 ft; edge spacing=6 in; holddown=rigid; stud=362S162-{}; assembly={}"


def rated(wall, standard="sdpws", basis="ASD", load_type="wind"):
    return rate_wall(Wall.parse(wall), read_criteria(standard, basis, load_type))


def test_a_wall_by_others_has_its_own_strength_per_length_and_aspect():
    found = rated(PORTAL)
    assert (found.unit_strength, found.resistance.aspect) == (near(2000 * LBF / (3 * FOOT), 1e-9), 3.33)


@pytest.mark.parametrize(("spacing", "plf", "is_wind"), [(2, 0.65 * 1910, True), (4, 0.6 * 1410, False)])
def test_with_no_load_type_the_lower_tables_strength_counts(spacing, plf, is_wind):
    """S400 has 2350 plf at 2 in and 1410 at 4 in, with phi = 0.6. S240 has 1910 and 1410, with 0.65."""
    found = rated(joined(STEEL.format(54, "7/16 OSB, #8"), f"edge spacing={spacing} in"), "aisi", "LRFD", "")
    assert (found.design_capacity, "under wind" in found.factors) == (near(plf * 8 * LBF), is_wind)


def test_equal_tables_name_no_load_type():
    """Both have 1055 plf for this sheet."""
    found = rate_wall(Wall.parse(STEEL.format(43, "sheet33-cfs43-no8")), read_criteria("aisi", "LRFD", "", "phi=0.5"))
    assert found.design_capacity == near(0.5 * 1055 * 8 * LBF) and "wind" not in found.factors


def test_a_wall_that_one_table_lacks_has_no_sure_strength_until_its_load_type_is_given():
    """S240 has a row for this sheet on 33 mil studs, and S400 has none here."""
    wall = STEEL.format(33, "sheet33-cfs33-no8")
    found = rate_wall(Wall.parse(wall), read_criteria("s240", "LRFD"))
    assert [one.factor for one in found.resistance.assumptions if "load type" in one.advice] == [0]


def test_s213_is_the_canadian_basis():
    assert read_criteria("s213").basis == "LSD"


def test_steel_sheet_cites_its_own_section_and_a_wall_by_others_has_none():
    criteria = read_criteria("aisi", "LRFD", "seismic")
    walls = STEEL.format(43, "sheet33-cfs43-no8"), STEEL.format(43, "7/16 OSB, #8"), PORTAL
    assert [for_wall(criteria, Wall.parse(one)).cite("E1.3.3") for one in walls] == ["E2.3.3", "E1.3.3", "E1.3.3"]


def test_a_tables_drift_does_not_take_the_fasteners_curve():
    plain = "length=8 ft; height=8 ft; edge spacing=6 in; assembly=7/16 OSB, 8d; stud=2x4 SPF; holddown=rigid"
    drifts = [check(joined(plain, keys), 1000)["drift"].demand for keys in ("", "fastener=osb11-spf-8d")]
    assert drifts[1] == near(drifts[0], 1e-9)


def test_a_drift_limit_may_be_a_metre_at_most():
    assert parse_options("drift limit=1000 mm").drift_limit.length == 1000
    with pytest.raises(InputError, match="drift limit"):
        parse_options("drift limit=1001 mm")


def test_a_type_shows_the_least_unit_strength_of_its_walls():
    """15/32 OSB with 10d at 4 in has 1290 plf over 2 in wind, and 0.92 of that beside a bracket inside the post."""
    ties = "STHD14", "HDU5"
    walls = [WallResult(one, check=check(joined(DRAWN, f"holddown={one}"), 1000, load_type="wind")) for one in ties]
    (shared,) = WallTypes(walls).types
    assert shared.design_strength == near(0.92 * 1290 / 2 * LBF / FOOT)


def test_a_bracket_is_one_row_of_the_schedule_whatever_its_stiffness():
    ties = "HDU5", "[product=HDU5; stiffness=40 kip/in]"
    walls = [WallResult(one, check=check(joined(DRAWN, f"holddown={one}"), 1000)) for one in ties]
    assert len(WallTypes(walls).holddowns) == 1


@pytest.mark.parametrize(("keys", "mark"), [("name=P1", "P1"), ("name=P1; wall type=F", "F")])
def test_a_wall_by_others_goes_by_its_type_or_else_its_name(keys, mark):
    assert wall_type(check(joined(PORTAL, keys), 1000)).mark == mark


@pytest.mark.parametrize(
    ("fastener", "is_named"),
    [("osb11-spf-8d", False), ("[name=Acme; slip=1 9 20 mm; force=0.7 1.4 0.4 kN; size=8d]", True)],
)
def test_the_schedule_names_the_make_of_a_nail_that_the_user_tested(fastener, is_named):
    wall = joined(DRAWN, f"assembly=7/16 OSB, 8d; stud=2x6 SPF No.2; fastener={fastener}")
    before_spacing = wall_type(check(wall, 1000)).fastening.partition(" at ")[0]
    assert before_spacing.endswith("(Acme)" if is_named else "2.5 in)")
