"""Which wall a design on the prediction rests on, and what the drawings must then ask for. In N and mm."""

from dataclasses import replace

import pytest

from tests.design.support import EC5, GIVEN, check, joined, near, required, worked
from xlshear import NotApplicableError, Wall, analyse
from xlshear.design import analysis
from xlshear.design.criteria import read_criteria
from xlshear.estimates.connections import with_connections
from xlshear.reading.units import FOOT, INCH, LBF, PLF
from xlshear.solver.envelope import envelope
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import Segment

WALL = (
    "length=4 ft; height=8 ft; edge spacing=6 in; assembly=7/16 OSB, #8; stud=362S162-54 (50 ksi); "
    "track=362T125-54 (50 ksi); holddown=rigid"
)
WOOD = "assembly=7/16 OSB, 8d; stud=2x4 SPF; track=2x4 SPF"
GYPSUM, BACK_GYPSUM = "assembly=1/2 gypsum, #6", "back assembly=1/2 gypsum, #6"
WINDOW = "length=8 ft; openings=[2 ft; 1 ft; 2 ft; 1 ft]"
SEAM = "sheet height=4 ft"
PREDICTED = "predicted deflection of the wall alone"


def wall(*keys):
    return with_connections(Wall.parse(joined(WALL, *keys)))


def predicted(*keys):
    return analyse(wall(*keys)).capacity


def calculation(options="", basis="LRFD", load_type="wind"):
    return Calculation(read_criteria("analysis", basis, load_type, joined("phi=0.5", options)), wall().system)


def rated(keys="", *criteria, **named):
    """The resistance, and the requirements that come with it."""
    calc = calculation(*criteria, **named)
    return analysis.resistance(Wall.parse(joined(WALL, keys)), calc), required(calc)


def checked(keys="", options="", basis="LRFD", load_type="wind"):
    return check(joined(WALL, keys), 500, "analysis", basis, load_type, joined(GIVEN, "phi=0.5", options))


def own(keys=""):
    return f"assembly=; fastener=[slip=1 5 10 mm; force=1 1.8 0.4 kN; {joined('sheathing=osb11; size=#8', keys)}]"


@pytest.mark.parametrize(
    ("options", "share"), [("", 0), ("dead load factor=0.6", 0.6), ("dead load factor=0.6; dead load relief=none", 0)]
)
def test_only_the_factored_dead_load_holds_a_wall_down(options, share):
    loose = "holddown=none; gravity load={} plf"
    assert analysis.unaided(calculation(options), wall(loose.format(500))).gravity_load == near(share * 500 * PLF)
    assert rated(loose.format(500), options)[0].capacity == near(predicted(loose.format(share * 500)), 1e-6)
    assert predicted(loose.format(500)) > 1.05 * predicted(loose.format(share * 500))


@pytest.mark.parametrize(
    ("keys", "taken", "warning"),
    [
        ("", "", ""),
        ("ledger=800T200-54; joint stiffness=10 kN m/rad", "", "ledger"),
        ("assembly=; fastener=osb11-cfs54-no8; sheathing=rigid", "assembly=; fastener=osb11-cfs54-no8", "sheathing"),
        (own("sheathing=rigid"), None, ""),
        ("base=held", "", "base"),
        ("base=lifting", None, ""),
        (f"base=held; {WINDOW}", None, ""),
        ("base=held; holddown=none", None, ""),
    ],
)
def test_what_a_check_does_not_cover_is_taken_out_of_the_wall(keys, taken, warning):
    calc = calculation()
    assert analysis.unaided(calc, wall(keys)) == wall(keys if taken is None else taken)
    assert [text[: len(warning)] for text in calc.warnings] == [warning] * bool(warning)


@pytest.mark.parametrize(
    ("keys", "load_type", "options", "counted"),
    [
        (BACK_GYPSUM, "wind", "", BACK_GYPSUM),
        (BACK_GYPSUM, "seismic", "", ""),
        (BACK_GYPSUM, "seismic", "R=2", BACK_GYPSUM),
        (GYPSUM, "seismic", "", GYPSUM),
    ],
)
def test_gypsum_beside_a_panel_resists_wind_and_only_its_own_systems_earthquake(keys, load_type, options, counted):
    assert rated(keys, options, load_type=load_type)[0].capacity == near(predicted(counted), 1e-9)


@pytest.mark.parametrize(
    ("keys", "basis", "doubt"),
    [
        ("edge spacing=50 mm", "LRFD", ""),
        ("edge spacing=49.9 mm", "LRFD", "fail first"),
        ("edge spacing=152.5 mm", "LRFD", ""),
        ("edge spacing=152.6 mm", "LRFD", "no standard allows"),
        ("faces=2; back edge spacing=7 in", "LRFD", "no standard allows"),
        ("edge spacing=7 in", "ULS", ""),  # Eurocode 5 has its own rule
        (f"{GYPSUM}; edge spacing=7 in", "LRFD", ""),  # as the tables have it
    ],
)
def test_a_spacing_outside_the_tables_leaves_no_sure_strength(keys, basis, doubt):
    found = rated(keys, basis=basis)[0].assumptions
    assert [(one.factor, doubt in one.advice) for one in found] == [(0, True)] * bool(doubt)


@pytest.mark.parametrize(("keys", "basis", "lacks"), [("", "LSD", False), (WOOD, "LRFD", False), (WOOD, "LSD", True)])
def test_capacity_design_is_lacking_for_wood_in_canada(keys, basis, lacks):
    assert bool(rated(keys, basis=basis, load_type="seismic")[0].lacking) is lacks


@pytest.mark.parametrize(
    ("words", "asked", "not_asked"),
    [
        ("Tie each header", WINDOW, ""),
        ("make of fastener", own(), ""),
        ("No estimate bounds", own("sheathing=rigid"), own()),
        ("No estimate bounds", own("sheathing=rigid"), own("sheathing=rigid; confirmed by=Lab B, 2024")),
        (": Lab B, 2024", own("confirmed by=Lab B, 2024"), own()),
        ("sheets 4 ft wide and 8 ft high", "length=8 ft; sheet height=10 ft", SEAM),
        ("sheets 3 ft wide and 4 ft high", f"length=3 ft; {SEAM}", ""),
        (
            "sheets' own strength",
            own("sheathing=[material=osb; thickness=11 mm; shear modulus=1 GPa]"),
            own("sheathing=[material=osb; thickness=11 mm; shear modulus=1 GPa; shear strength=7 MPa]"),
        ),
        ("panels of 0.4375 in or thicker", own("sheathing=rigid"), own()),
        ("Back each", SEAM, ""),
        ("Back each", SEAM, f"{SEAM}; blocking=362S162-54"),
        ("1.5 in wide and 0.0566 in thick", SEAM, f"{SEAM}; blocking=stud"),
        ("0.0566 in thick", f"{SEAM}; stud=rigid; blocking=strap; assembly=7/16 OSB, 54 mil, #8", ""),
        ("0.0346 in thick", f"{SEAM}; {own()}; stud=rigid; track=rigid; blocking=strap", SEAM),
        ("studs' own material", f"{SEAM}; {WOOD}", SEAM),
    ],
)
def test_the_drawings_ask_for_what_the_prediction_assumes(words, asked, not_asked):
    assert words in rated(asked)[1] and words not in rated(not_asked)[1]


def test_an_earthquake_asks_for_a_cyclic_curve():
    assert ["cyclic tests" in rated(own(), load_type=one)[1] for one in ("seismic", "wind")] == [True, False]


def test_a_nails_curve_does_not_hold_in_a_strap():
    with pytest.raises(NotApplicableError, match="does not hold in a strap"):
        rated(f"{SEAM}; {WOOD}; blocking=strap")


@pytest.mark.parametrize(("keys", "shares"), [("", [1]), ("faces=2", [0.5]), (BACK_GYPSUM, [1, 1])])
def test_like_faces_share_the_unit_strength_and_either_unlike_one_may_have_it_all(keys, shares):
    found, whole = rated(keys)[0], predicted(keys) / (4 * FOOT)
    assert found.unit_strength == near(whole, 1e-9)
    assert [face.unit_strength / whole for face in found.faces] == near(shares, 1e-9)


def test_the_unit_strength_is_that_of_the_wall_without_its_openings():
    assert rated(WINDOW)[0].unit_strength == near(predicted("length=8 ft") / (8 * FOOT), 1e-9)


@pytest.mark.parametrize(("board", "thickness"), [("rigid", 7 / 16 * INCH), ("[thickness=5 mm; rigidity=5 kN/mm]", 5)])
def test_a_sheet_may_span_a_hundred_thicknesses_between_studs(board, thickness):
    """One that is not described is taken as 7/16 in."""
    result = checked(f"{own(f'sheathing={board}')}; stud spacing=48 in")
    assert result["panel slenderness"].ratio == near((48 - 1.625) * INCH / thickness / 100)


@pytest.mark.parametrize(("basis", "followed", "other"), [("ULS", "EN 1995", "SDPWS"), ("LRFD", "SDPWS", "EN 1995")])
def test_wood_is_detailed_to_the_standard_of_its_basis(basis, followed, other):
    clauses = " ".join(one.clause for one in checked(WOOD, basis=basis).requirements)
    assert followed in clauses and other not in clauses


def test_finishes_add_to_the_expected_strength_by_the_walls_length():
    """S400 E1.3.3: 1.1 vn + vfinish."""
    result = checked(options="finish strength=200 plf", load_type="seismic")
    assert worked(result, "expected strength") == [near(1.1 * predicted() / LBF + 200 * 4)]


def test_a_slender_pier_shortens_the_length_that_takes_the_shear():
    """Co is 1 for a window under a third of the height. The 2 ft pier counts 2 x 2/8, and the 4 ft one in full."""
    (segment,) = rated(WINDOW)[0].segments
    assert (segment.width, segment.shear_length) == near((6 * FOOT, 5 * FOOT), 1e-9)


def test_the_sill_is_anchored_for_the_models_greatest_load_where_that_is_above_the_piers_mean():
    low = f"{WINDOW}; height=4 ft"
    result, greatest = checked(low), envelope(wall(low)).sill
    assert greatest > 1 / (6 * FOOT) and not worked(result, "length with slender piers reduced")
    assert result["base shear anchorage"].demand == near(500 * LBF * greatest, 1e-9)


def test_the_chords_arm_is_shortened_only_where_the_model_loads_them_more_than_statics():
    """One sheet is determinate. Beside a narrow sheet, a wide one overloads its own chord."""
    (one,), (two,) = (rated(f"length={feet} ft")[0].segments for feet in (4, 5))
    assert one.arm is None and two.arm < 0.95 * (60 - 1.5 * 3.25) * INCH


def test_the_racking_is_the_whole_walls_deflection_less_its_chords():
    """Bending is 2 v h^3 / 3 E A b."""
    built, b, h, v = wall(), 4 * FOOT, 8 * FOOT, 2.0
    bending = 2 * v * h**3 / (3 * built.stud.modulus * 2 * built.stud.area * b)
    found = analysis.racking(built, calculation(), Segment.whole(built), v)
    assert found == near(analyse(built).deflection(v * b) - bending, 1e-9)


def test_the_racking_leaves_out_the_stretch_of_one_catalogued_holddown():
    """The model has no pair across a floor, so a bracket counts as any tie of its stiffness does."""
    listed = wall(WOOD, "holddown=HDU2")
    plain = replace(listed, holddown=replace(listed.holddown, hardware=None))
    one, other = (analysis.racking(each, calculation(), Segment.whole(each), 2.0) for each in (listed, plain))
    assert one == near(other, 1e-9)


@pytest.mark.parametrize("back", [BACK_GYPSUM, "back fastener=gypsum13-cfs54-no6"])
def test_gypsum_that_is_not_counted_does_not_stiffen_the_wall(back):
    front = joined(WALL, "assembly=; fastener=osb11-cfs54-no8-peterman-cyclic")
    loads, options = "seismic=0.9 kip; SDS=1; R=6.5", joined(GIVEN, "phi=0.6")
    alone, lined = (check(joined(front, one), loads, "analysis", "LRFD", options=options) for one in ("", back))
    assert lined["drift"].demand == near(alone["drift"].demand, 1e-9)


def test_nor_does_it_under_eurocode_5():
    front = "length=2.4 m; height=2.4 m; edge spacing=100 mm; fastener=osb11-spf-8d; stud=2x4 SPF; holddown=rigid"
    back = "back fastener=[model=points; slips=0.5 3 9 mm; forces=0.3 0.5 0.4 kN; sheathing=gypsum13]"
    alone, lined = (check(joined(front, one), 1000, "ec5", "ULS", "wind", "drift limit=0.01") for one in ("", back))
    assert lined["drift"].demand == near(alone["drift"].demand, 1e-9) and alone["drift"].demand


def test_under_eurocode_5_a_wall_with_a_window_drifts_as_one_of_its_piers():
    built = "height=2.4 m; edge spacing=100 mm; fastener=osb11-spf-8d; stud=45x145 C24; holddown=[stiffness=3 kN/mm]"
    walls = {"length=3.6 m; openings=[1.2 m; 0.9 m; 1.2 m; 1.1 m]": 2000, "length=1.2 m": 1000}
    window, pier = (check(joined(built, keys), load, "ec5", "ULS", "wind") for keys, load in walls.items())
    assert window["drift"].demand == near(pier["drift"].demand, 1e-9) and pier["drift"].demand


@pytest.mark.parametrize("stiffness", [1, 8, 100])
def test_a_wall_with_a_window_drifts_no_less_than_is_predicted_nor_than_its_hold_downs_allow(stiffness):
    keys = joined(WALL, WINDOW, f"holddown=[stiffness={stiffness} kN/mm]")
    result = check(keys, 1000, "analysis", "LRFD", "wind", joined(GIVEN, "phi=0.6"))
    (predicted,), (slip,) = (worked(result, name) for name in (PREDICTED, "deflection from shear and slip"))
    assert slip >= 0 and result["drift"].demand >= predicted * INCH


def test_under_eurocode_5_a_curve_that_names_no_board_leaves_the_assemblys_its_shear():
    """OSB has a G of 1080 MPa."""
    built = joined(
        EC5, "stud=45x145 C24; holddown=rigid; fastener=[model=points; slips=1 6 10 mm; forces=0.9 1.3 1 kN]"
    )
    bare, named, stiff = (
        check(joined(built, keys), 1000, "ec5", "ULS", "wind")["drift"].demand
        for keys in ("", *(f"sheathing=[material=osb; thickness=12 mm; rigidity={g * 12} N/mm]" for g in (1080, 5000)))
    )
    assert bare == near(named, 1e-9) and bare > 1.05 * stiff
