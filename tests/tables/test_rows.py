"""The one reader of tables: a row over its defaults, the office's parts, and rows as cases."""

import pytest

from tests.tables.walls import BUILT, DEFAULTS, LINE, described, job, result, table
from xlshear import InputError
from xlshear.reading.units import LBF
from xlshear.tables.checking import read_case

HOLDDOWNS = ["Name", "ASD strength", "Stiffness", "Source", "Description"]
FASTENERS = ["Name", "Slip", "Force", "Source", "Description"]


def entries(wall, defaults="", office=None):
    return table(wall, defaults, office).rows[0][1]


def test_each_key_goes_to_its_part():
    found = entries("name=A; length=8 ft; dead=1 plf; wind=2 kip; cd=4; basis=ASD; method=sumk", "standard=aisi; R=7")
    assert found[:10] == (
        *("name=A; length=8 ft", "dead=1 plf; wind=2 kip; R=7", "aisi", "ASD", ""),
        *("deflection amplification=4", "", "", "sumk", "A"),
    )


@pytest.mark.parametrize(
    ("own", "demand", "options"),
    [
        ("wind=1 kip; rho=1.3", "wind=1 kip; redundancy=1.3; SDS=1", ""),
        ("wind=1 kip; options=[rho=1.85]", "wind=1 kip; SDS=1; redundancy=1", "rho=1.85"),
        ("demand=1 kip; rho=1.85; R=7", "demand=1 kip", "rho=1.85; R=7"),
        ("demand=[wind=1 kip]", "wind=1 kip; SDS=1; redundancy=1", ""),
        ("demand (kip)=[wind=1; dead=1 plf]", "wind (kip)=1; dead=1 plf; SDS=1; redundancy=1", ""),
        ("demand=3; units=SI", "demand (kN)=3", ""),
        ("demand (kip)=3; units=SI", "demand (kip)=3", ""),
    ],
)
def test_the_demand_decides_where_rho_and_the_site_go(own, demand, options):
    found = entries(own, "SDS=1; redundancy=1")
    assert (found.demand, found.options, found.problem, found.warning) == (demand, options, "", "")


def test_a_site_value_beside_a_factored_force_is_warned_of():
    assert "so SDS went unused" in result("length=8 ft; demand=1 kip; SDS=1; risk category=II").message


@pytest.mark.parametrize(
    ("holddown", "is_lent"), [("rigid", True), ("9 kN/mm", False), ("HDU5", False), ("[name=A]", False)]
)
def test_a_default_strength_goes_only_to_the_default_holddown(holddown, is_lent):
    assert bool(entries(f"holddown={holddown}", "holddown strength=9 kip").options) == is_lent


def test_a_form_overrides_nothing():
    form = [["Length", 8, "ft"], ["Holddown", "HDU5", None], ["Assembly", "osb12-8d", None]]
    assert entries(form, "holddown strength=9 kip").options == "holddown strength=9 kip"
    assert "length: it is given twice" in result(form, f"length=9 ft; {DEFAULTS.replace('holddown=HDUE5', '')}").message


@pytest.mark.parametrize(
    ("walls", "defaults", "problem"),
    [
        (described("length=8 ft"), "colour=red", "defaults: other keys: 'colour' is not"),
        (described("length=8 ft"), [["Height", "#REF!"], ["Stud", None]], "defaults: Height: it holds"),
        ([["Length", 8], ["Height", 9]], "colour=red", "other keys: 'colour' is not"),
        ([["Length", 8], ["Height", 9]], [["Stud", "#REF!"], ["Track", None]], "Stud: it holds"),
        (described("length=8 ft"), [["Height", 9, "ft", None]], "defaults: give a description"),
        (described("basis=ASD; basis=LRFD"), "", "basis: it is given twice"),
        (described("options=[colour=red]"), "", "other keys: options: 'colour' is not"),
    ],
)
def test_a_row_that_cannot_be_read_keeps_its_name_and_says_why(walls, defaults, problem):
    found = entries(walls, defaults)
    assert (found.problem[: len(problem)], found.name) == (problem, "W1" if len(walls[0]) > 2 else "")
    with pytest.raises(InputError):
        read_case(found)


@pytest.mark.parametrize(
    ("defaults", "problem"), [(DEFAULTS, ""), ("standard=nds", "standard:"), ([["R", "#N/A"]] * 2, "defaults:")]
)
def test_an_empty_table_still_shows_a_slip_in_its_defaults(defaults, problem):
    assert table(described(), defaults).problem.partition(" ")[0] == problem
    assert table(described("length=8 ft"), defaults).problem == ""


@pytest.mark.parametrize(
    ("rows", "numbers", "length", "heading_rows"),
    [
        ([["Name", "Length", "Height", "Wind"], [None, "ft", "ft", "kip"], [], ["A", 8, 9, 1], []], [2], 3, 2),
        ([["Name", "Length", "Height", "Wind"], [], ["A", 8, 9, 1]], [1], 1, 2),
        ([["Name", "Length", "Height", "Wind"], ["A", 8, 9, 1], ["B"]], [1, 2], 2, 1),
        ([["Length", "Height", "Wind"], [8, 9, 1]], [1], 1, 1),
        ([["Length", 8, "ft"], ["Height", 9, "ft"]], [1], 1, 0),
        ([["Length", 8]], [1], 1, 0),
    ],
)
def test_rows_are_numbered_under_the_headings_and_units(rows, numbers, length, heading_rows):
    found = table(rows)
    assert ([number for number, _ in found.rows], found.length, found.heading_rows) == (numbers, length, heading_rows)


@pytest.mark.parametrize("heading", ["Wind (lbf)", "Demand (lbf)"])
def test_a_shear_that_may_be_thousands_is_doubted_where_the_range_shows_its_mark(heading):
    rows = [["Name", "Length (ft)", heading, "Faces"], ["A", "8.5", "4.000 lbf", None], ["B", "8.5", "4 lbf", None]]
    doubted, sure = job(rows, f"{DEFAULTS}; load type=wind; wind drift limit=0.01").walls
    assert (doubted.verdict[:10], sure.verdict, "may mark thousands" in doubted.message) == ("INCOMPLETE", "OK", True)


@pytest.mark.parametrize(
    ("office", "description"),
    [
        (
            [HOLDDOWNS, ["ours", "4 kip", "9 kN/mm", "maker", "stale"]],
            "[Name=ours; ASD strength=4 kip; Stiffness=9 kN/mm]",
        ),
        ([HOLDDOWNS, ["ours", "4 kip", None, None, None]], "[Name=ours; ASD strength=4 kip]"),
        ([HOLDDOWNS, ["ours", None, None, None, "9 kN/mm"]], "9 kN/mm"),
        ([FASTENERS, ["ours", "1 2 mm", "1 2 kN", "lab", None]], "[Name=ours; Slip=1 2 mm; Force=1 2 kN; Source=lab]"),
        ([FASTENERS, ["ours", "[name=x; slip=1 mm]", None, None, None]], "[name=x; slip=1 mm]"),
        ([["ours", "[name=x]", None, None, "[name=x]"], HOLDDOWNS], "[name=x]"),
        ([["ours", "1 mm", None, None, "[Name=ours; Slip=1 mm]"], HOLDDOWNS], "[Name=ours; Slip=1 mm]"),
        ([["Name", "Description"], ["Ours", "[name=the maker's]"]], "[name=the maker's]"),
        ([[12, "9 kN/mm"], [None, "1 kN/mm"]], "ours"),
    ],
)
def test_an_office_part_is_read_from_its_own_row(office, description):
    assert entries("holddown=ours", office=office).wall == f"holddown={description}"


@pytest.mark.parametrize(
    ("typed", "is_refused"),
    [
        ("[name=ours; ASD strength=1.5 kip]", True),
        ("[name=ours; ASD strength=15 kip; shrinkage=1 in]", True),
        ("[Name=ours; ASD strength=15 kip]", False),
        ("[Name=theirs; ASD strength=1 kip]", False),
    ],
)
def test_a_description_may_not_contradict_its_row(typed, is_refused):
    office = [HOLDDOWNS, ["ours", "15 kip", "9 kN/mm", None, typed]]
    assert ("its Description has another" in entries("holddown=ours", office=office).problem) is is_refused


@pytest.mark.parametrize(("source", "is_refused"), [("p. 5, shrinkage=0.5 in", True), ("p. 5, for SG=0.5", False)])
def test_a_holddowns_source_gives_no_input(source, is_refused):
    office = [HOLDDOWNS, ["ours", "15 kip", "9 kN/mm", source, None]]
    assert ("its Source is not read" in entries("holddown=ours", office=office).problem) is is_refused


def test_a_description_that_followed_another_row_is_refused():
    office = [["ours", "1 mm", None, None, "[Name=theirs; Slip=9 mm]"], HOLDDOWNS]
    assert "that of another row" in entries("fastener=ours", office=office).problem


def test_a_wall_with_no_shear_is_rated_and_not_checked():
    found = result("length=8 ft; dead=100 plf")
    assert (found.name, found.verdict, found.ratio, found.governing) == ("wall 1", "not checked", None, "")
    assert (found.capacity / LBF, found.design_strength / LBF) == pytest.approx(
        (0.92 * 1290 * 8, 0.92 * 1290 * 8 / 2.8)
    )
    assert (found.kind, found.criteria) == ("nominal (sdpws)", "AWC SDPWS 2021; ASD; seismic")


def test_a_wall_with_bad_criteria_can_still_be_predicted():
    assert result("length=8 ft; standard=nds").wall.height == pytest.approx(2743.2) and result("length=x").wall is None


def test_a_line_with_no_loads_is_not_checked():
    assert job([row[:4] for row in LINE]).counts == {"not checked": 2}


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (["X", None, "B", 12, None], "row 3: storey: it is blank"),
        (["X", 1.5, "B", 12, None], "row 3: storey: '1.5' is not a whole number from -10 to 100"),
        (["X", 1, "B", "#REF!", None], "row 3: Length (ft): it holds"),
        (["X", 3, "A", 12, None], "loads: storey 3 has no force"),
        (["X", 1, "a", 12, None], "stacks: storey 1 has two walls"),
    ],
)
def test_one_error_spoils_a_line(row, problem):
    assert {wall.message[: len(problem)] for wall in job([*LINE, row]).walls} == {problem}


def test_a_wall_with_no_load_takes_its_lines_load_type_and_r():
    found = job([*LINE, [None, 1, "B", 12, None]], f"{DEFAULTS}; load type=wind; R=7").walls
    assert [wall.forces.shear / LBF for wall in found] == pytest.approx([0.7 * 4000, 0.7 * 2000, 0.7 * 4000])
    assert (found[2].name, found[2].wall.name, found[2].check.load_type) == ("wall 3", "wall 3", "seismic")


@pytest.mark.parametrize("key", ["standard=aisi", "basis=LRFD", "load type=seismic"])
def test_the_walls_of_a_line_have_one_criteria(key):
    rows = [["Storey", "Length (ft)", "Level force (kip)", "Other keys"], [1, 8, 1, None], [2, 8, 1, key]]
    message = job(rows, f"{BUILT}; standard=sdpws; basis=ASD; load type=wind").walls[0].message
    assert message.startswith(f"{key.partition('=')[0]}: the walls of a line must have the same")


RERATED = [
    HOLDDOWNS,
    *([name, "1 kip", "30 kip/in", None, None] for name in ("HTT4", "Simpson STHD14", "CS16", "(2) CS14")),
]


@pytest.mark.parametrize(
    ("own", "is_refused"),
    [
        ("holddown=[product=HTT4; shrinkage=0.05 in]", True),
        ("holddown=STHD14 at corner", True),
        ("holddown=(2) CS16", True),
        ("strap=CS16", True),
        ("options=[strap=CS16]", True),
        ("holddown=HTT-4", False),
        ("holddown=[product=HTT5]; strap=CS14", False),
    ],
)
def test_a_model_that_the_office_rates_never_takes_the_catalogues_rating(own, is_refused):
    assert ("the office has its own" in entries(own, office=RERATED).problem) is is_refused


def test_nor_is_it_chosen():
    assert entries("never choose=HDUE5", office=RERATED).options == "never choose=HDUE5, HTT4, STHD14, CS16"
