"""A row over its defaults: which of them it keeps, and what is said of the others."""

import pytest

from tests.tables.walls import DEFAULTS, result, table
from xlshear.reading.description import parse_description
from xlshear.tables.cells import Cells
from xlshear.tables.defaults import UnfitDefaultError, outdated
from xlshear.tables.entries import RowReader, keys_in_words, load_entries

SCREW = "osb11-cfs54-no8"  # tested in 7/16 OSB on 54 mil steel


def dropped(own, defaults):
    return outdated(parse_description(own), parse_description(defaults))


def entries(own, defaults=""):
    return table(own, defaults).rows[0][1]


@pytest.mark.parametrize("side", ["", "back "])
@pytest.mark.parametrize(("own", "default"), [("fastener", "assembly"), ("assembly", "fastener")])
def test_a_rows_fastener_replaces_the_default_assembly_and_the_reverse(side, own, default):
    assert entries(f"{side}{own}=mine", f"{side}{default}=usual; height=9 ft").wall == f"{side}{own}=mine; height=9 ft"


@pytest.mark.parametrize(("holddown", "is_warned"), [("9 kN/mm", True), ("HDU5", False), ("S6", False)])
def test_only_a_holddown_with_no_strength_of_its_own_is_told_that_it_loses_the_default(holddown, is_warned):
    found = entries(f"holddown={holddown}", "holddown strength=5 kip")
    assert (found.options, "default holddown strength is not used" in found.warning) == ("", is_warned)


@pytest.mark.parametrize(
    ("own", "defaults", "causes"),
    [
        # With no stud, the connection gives the framing.
        ("assembly=B", "fastener=A; timber density=420", {"timber density": "assembly"}),
        ("assembly=B", "fastener=A; stud=2x6; timber density=420", {}),
        # A 3x6 is 2.5 in thick, and so a post. A 2x6 is a stud, and so is any steel section.
        ("chord=3x6 DF No.2", "chord studs=3", {"chord studs": "chord"}),
        ("chord=2x6 DF No.2", "chord studs=3", {}),
        ("chord=600S250-54", "chord studs=3", {}),
        ("chord=a big post", "chord studs=3", {"chord studs": "chord"}),
        ("chord=4x6 DF No.2", "chord studs=1", {}),
        ("stud=4x6 DF No.2", "chord studs=3", {}),
        ("chord studs=1", "chord=4x6 DF No.2", {}),
        ("sheathing=osb15", "sheathing=osb11; connection strength=2 kN", {"connection strength": "sheathing"}),
        ("sheathing=osb15", "sheathing=osb11; connection strength=bearing", {}),
    ],
)
def test_a_default_is_dropped_only_where_it_would_change_the_rows_own_part(own, defaults, causes):
    assert dropped(own, defaults) == causes


@pytest.mark.parametrize(("limit", "is_dropped"), [("0.5 in", True), ("1 in", False), ("2 in", False), ("?", False)])
def test_a_default_drift_limit_for_wind_never_loosens_the_rows_own(limit, is_dropped):
    assert bool(dropped(f"drift limit={limit}", "height=9 ft; wind drift limit=1 in")) == is_dropped


@pytest.mark.parametrize(
    ("key", "default", "is_refused"),
    [
        ("fastener", "sheathing=osb11", False),
        ("fastener", "sheathing=osb15", True),
        ("fastener", "sheathing=unheard of", False),  # which the wall's own reader refuses
        ("fastener", "stud=362S162-33", True),
        ("back fastener", "back sheathing=osb11", False),
        ("back fastener", "back sheathing=osb15", True),
    ],
)
def test_a_default_part_may_not_replace_the_one_in_which_the_rows_fastener_was_tested(key, default, is_refused):
    own, defaults = f"{key}={SCREW}", f"assembly=A; {default}"
    if is_refused:
        with pytest.raises(UnfitDefaultError, match=f"for another {key}"):
            dropped(own, defaults)
    else:
        assert dropped(own, defaults) == {}


@pytest.mark.parametrize("defaults", ["basis=LRFD; safety factor=2", "basis=ASD; resistance factor=0.8"])
def test_a_default_factor_of_the_other_basis_is_not_held_against_an_earthquake(defaults):
    assert dropped("seismic=4 kip", f"standard=sdpws; {defaults}") == {}


@pytest.mark.parametrize(
    ("own", "is_said"),
    [
        ("demand=2 kip; load type=seismic", True),
        ("demand=2 kip; load type=wind", False),
        ("seismic=2 kip", False),
        ("length=8 ft", False),
    ],
)
def test_only_a_factored_seismic_force_is_said_to_include_the_default_redundancy(own, is_said):
    assert ("include the redundancy of 1.3" in entries(own, "redundancy=1.3").warning) == is_said


def test_rho_beside_a_seismic_load_is_the_redundancy():
    """0.7 x 1.3 x 4000 lbf, on 8 ft of 0.92 x 1290 plf over 2.8."""
    found = result("length=8 ft; seismic=4 kip; rho=1.3", DEFAULTS)
    assert found.check["sheathing shear"].ratio == pytest.approx(0.7 * 1.3 * 4000 / (8 * 0.92 * 1290 / 2.8))


def test_a_wall_with_no_load_keeps_its_strength_though_it_loses_a_default():
    found = result("length=8 ft; chord=4x6 DF No.2", f"{DEFAULTS}; chord studs=3; load type=wind")
    assert (found.verdict, found.wall.chord_studs) == ("not checked", 1)


def test_a_bare_load_takes_the_units_of_its_description_and_a_labelled_one_keeps_its_own():
    assert [entry.unit for entry in load_entries("wind=3; dead (plf)=100; units=SI")] == ["SI", "plf"]


def test_a_row_that_cannot_be_read_is_known_by_its_name_and_by_nothing_else():
    read = RowReader(["Stud", "Name", "Length"])
    assert [read(["2x6", name, True]).name for name in ("SW1", None)] == ["SW1", ""]


def test_a_shear_that_may_be_thousands_is_doubted_in_the_unit_under_its_heading():
    walls = [["Name", "Length", "Wind", "Dead"], [None, "ft", "kip", "plf"], ["A", "8.5", "4.000", 100]]
    assert table(walls).rows[0][1].two_way_shears == (("wind", "4.000", "kip"),)


def test_a_key_in_a_remark_is_found_before_its_unit():
    assert keys_in_words("see S-201, dead (plf)=300") == ["dead"]


@pytest.mark.parametrize(("note", "is_refused"), [("x=3", True), ("redundancy: 1.3", True), ("see S-201", False)])
def test_a_note_that_holds_input_is_refused(note, is_refused):
    assert ("a note is not read" in RowReader(["Name", "Note"])(["A", note]).problem) == is_refused


def holddown(name, *office):
    return RowReader(["holddown"], office=Cells.of("office", office))([name])


@pytest.mark.parametrize(
    ("name", "found"), [("HDU5", "1 kN/mm"), ("HDU5-SDS2.5", "2 kN/mm"), ("HDU8", "HDU8"), ("rigid", "rigid")]
)
def test_a_wall_gets_the_offices_part_of_just_its_name_and_no_other(name, found):
    assert holddown(name, ["HDU5", "1 kN/mm"], ["HDU5-SDS2.5", "2 kN/mm"]).wall == f"holddown={found}"


@pytest.mark.parametrize(
    "top",
    [["Name", "Description", None], ["Name", "Stiffness", None], ["Part", "Stiffness", "Description"]],
)
def test_under_other_headings_than_an_office_sheets_the_last_cell_describes_a_part(top):
    assert holddown("T1", top, ["T1", "9 kN/mm", "2 kN/mm"]).wall == "holddown=2 kN/mm"


def test_a_description_pasted_whole_may_bear_another_name():
    pasted = "name=tested; slip=1 2 mm; force=1 2 kN"
    office = Cells.of("office", [["Name", "Slip", "Description"], ["N1", pasted, pasted]])
    found = RowReader(["Fastener"], office=office)(["N1"])
    assert not found.problem and pasted in found.wall


@pytest.mark.parametrize(
    ("key", "is_kept"),
    [("design strength", False), ("lever arm", False), ("aspect factor", False), ("chord compression strength", True)],
)
def test_a_default_serves_a_smaller_wall_only_where_that_is_on_the_safe_side(key, is_kept):
    assert (key not in dropped("length=4 ft; height=8 ft", f"length=8 ft; height=9 ft; {key}=1")) == is_kept
