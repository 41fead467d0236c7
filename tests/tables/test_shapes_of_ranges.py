"""What a range is taken for, what its loads are, and what a sheet's record keeps of it."""

import pytest

from tests.tables.walls import BUILT, DEFAULTS, LINE, job, result, table
from xlshear import InputError
from xlshear.design.cases import Entries, TypedShear
from xlshear.parsing.wall import WALL_KEYS, parse_wall
from xlshear.reading.description import parse_description
from xlshear.reading.units import LBF, System
from xlshear.tables import cells as cells_module
from xlshear.tables.blocks import descriptions
from xlshear.tables.cells import CellError, Cells, to_cell
from xlshear.tables.checking import check_row
from xlshear.tables.demands import labelled_force, level_demand, load_doubt, read_load
from xlshear.tables.openings import read_openings
from xlshear.tables.ranges import WallTable, is_one_wall
from xlshear.tables.sheets import (
    InputSheet,
    as_record,
    building_sheet,
    from_record,
    input_sheet,
    left_out_of,
    sheet_results,
)

HEADINGS, ROW = ["Length", "Height", "Faces", "Stud"], ["8 ft", "9 ft", 2, "2x6"]
WALL = {"length": "8 ft", "height": "9 ft", "faces": "2", "stud": "2x6"}
BLANK = [None] * 3


def cells(rows):
    return Cells.of("wall", rows)


def read(rows):
    found, _ = descriptions(cells(rows), WALL_KEYS)
    return [{entry.key: f"{entry.value} {entry.unit}".strip() for entry in parse_description(one())} for one in found]


@pytest.mark.parametrize(
    ("rows", "walls"),
    [
        ([["length", 8, "ft"]], [{"length": "8 ft"}]),
        ([["length", 8, "ft"], BLANK, BLANK, BLANK], [{"length": "8 ft"}]),
        ([["length", 8, "ft", None], ["height", 9, "ft", None]], [{"length": "8 ft", "height": "9 ft"}]),
        ([["Length", *BLANK], ["8 ft"], ["6 ft"]], [{"length": "8 ft"}, {"length": "6 ft"}]),
        ([["Maple Court"], [], HEADINGS, ROW], [WALL]),
        # A value that spells a key does not make its row a row of headings.
        ([["length", "8 ft", None, None], ["name", "Stud"]], [{"length": "8 ft", "name": "Stud"}]),
        ([["Maple Court", *BLANK], ["name", "Stud"], ["length", "8 ft"]], [{"length": "8 ft", "name": "Stud"}]),
    ],
)
def test_a_block_is_told_from_a_table_whatever_room_is_left_round_it(rows, walls):
    assert read(rows) == walls


@pytest.mark.parametrize("above", [["ledger=2x10"], ["Ledger"], [12], ["Edge nails", "4 in"]])
def test_only_a_title_may_stand_above_the_headings_since_input_there_would_be_lost(above):
    with pytest.raises(InputError, match="first row is not the headings"):
        read([above, HEADINGS, ROW])


def test_a_block_with_a_narrow_table_in_it_is_not_read_as_that_table():
    assert not descriptions(cells([["ledger", "2x10"], HEADINGS[:3], ROW[:3], ROW[:3]]), WALL_KEYS)[1]


@pytest.mark.parametrize(
    ("rows", "is_one"),
    [
        ([["Name", "Length"]], False),
        ([["length", 8, "ft"], ["height", 9, "ft"], ["faces", 2], ["stud", "2x6"]], True),
        ([["Length", *BLANK], [8], [6]], False),
    ],
)
def test_one_wall_is_a_block_of_at_most_three_columns(rows, is_one):
    assert is_one_wall(cells(rows)) == is_one


def test_an_argument_left_out_is_blank_though_it_arrives_as_a_float():
    assert to_cell(float(0x80020004 - 2**32)) is None  # COM's DISP_E_PARAMNOTFOUND


def test_a_range_may_have_just_the_most_rows(monkeypatch):
    monkeypatch.setattr(cells_module, "MOST_ROWS", 3)
    assert cells([1, 2, 3]).shape == (3, 1)
    with pytest.raises(InputError, match="4 rows"):
        cells([1, 2, 3, 4])


SIZES, HOLE = ["Start", "Sill", "Width", "Height"], ["1 ft", "2 ft", "3 ft", "4 ft"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("[1 ft; 2 ft; 3 ft; 4 ft]", "no heading start"),
        ([[*SIZES, "Width"], [*HOLE, "6 ft"]], "there twice"),
        ([[*SIZES, "Units"], [*HOLE, "SI"]], "not a column of openings"),
    ],
)
def test_nothing_typed_among_the_openings_goes_unread(rows, words):
    with pytest.raises(InputError, match=words):
        read_openings(cells(rows))


def test_a_wall_in_mixed_units_takes_a_load_only_with_its_unit():
    wall = parse_wall(f"length=8 ft; {BUILT}; units=US; result units=SI")
    assert read_load("2 kip", wall) == pytest.approx(2000 * LBF, rel=1e-12)
    with pytest.raises(InputError, match="2 has no unit"):
        read_load(2.0, wall)


@pytest.mark.parametrize(
    ("cell", "unit", "words"),
    [(12.0, "", "read as 12 lbf"), (12.0, "kip", "read as 12 kip"), (1.125, "", "no unit"), ("1.125", "", "thousands")],
)
def test_a_bare_load_is_doubted_in_the_unit_that_it_was_read_in(cell, unit, words):
    assert words in load_doubt(cell, parse_wall(f"length=8 ft; {BUILT}"), unit)


@pytest.mark.parametrize(("cell", "may_be_thousands"), [(1.125, False), ("1.125", True)])
def test_only_a_levels_force_kept_as_text_may_have_a_thousands_point(cell, may_be_thousands):
    found = level_demand(cell, System.US, "force")
    assert (found.doubt.startswith("1.125 was read as"), bool(found.doubt)) == (may_be_thousands, True)


def test_a_force_with_a_load_beside_it_is_no_plain_force():
    assert labelled_force("demand=2 kip; dead=300 plf") is None


def test_a_row_with_nothing_to_warn_of_adds_no_warning():
    assert all(result().check.warnings)


@pytest.mark.parametrize(
    ("loads", "is_warned"),
    [("seismic=4 kip; dead=0", True), ("seismic=4 kip; dead=0 plf", False), ("demand=2 kip", False)],
)
def test_only_a_bare_zero_is_taken_for_a_link_to_an_empty_cell(loads, is_warned):
    assert ("Given as 0" in result(f"length=8 ft; load type=seismic; {loads}").message) == is_warned


def test_a_plain_force_is_not_taken_for_an_empty_cell():
    row = table("length=8 ft; demand=2 kip; load type=wind").rows[0][1]
    assert check_row(1, row._replace(demand="2 kip")).verdict == check_row(1, row).verdict == "OK"


def test_a_line_whose_only_shear_is_a_bare_zero_is_not_ok_for_having_a_wall_with_none():
    walls = job([LINE[0], ["1A", 1, "A", 12, None], ["1B", 1, "B", 12, 0]]).walls
    assert all("seismic: it is 0" in wall.message and wall.verdict != "OK" for wall in walls)


def test_a_tables_row_keeps_its_working():
    found = result()
    assert found.check.steps == check_row(1, found.entries, keeps_steps=True).check.steps


def test_a_bare_zero_on_a_wall_with_no_shear_leaves_it_unchecked():
    assert result("length=8 ft; dead=0").verdict == "not checked"


@pytest.mark.parametrize(
    ("earlier", "cell", "problem"),
    [("", "merged", "merged"), ("first", "merged", "first"), ("", CellError(""), "its formulas give"), ("", None, "")],
)
def test_a_sheet_is_left_out_for_the_first_reason_found(earlier, cell, problem):
    assert InputSheet("A", problem=earlier).with_problem(cells(cell)).problem[:17] == problem


@pytest.mark.parametrize(("rows", "count"), [([["a"], [None], ["b"], [None], [None]], 3), ([[None]] * 3, 1)])
def test_a_buildings_sheet_keeps_its_rows_down_to_the_last_that_is_filled(rows, count):
    assert len(building_sheet("walls", [cells(rows)]).rows) == count


@pytest.mark.parametrize(("value", "is_refused"), [(None, True), ("9 ft", False)])
def test_a_value_typed_into_its_label_is_refused_where_the_cell_beside_it_is_blank(value, is_refused):
    sheet = input_sheet(cells(None), cells([["height=9 ft", value, None]]))
    assert ("in the cell for a label" in sheet.problem) == is_refused


def test_a_record_keeps_a_rows_warning_and_doubts_and_the_openings_of_other_walls():
    row = Entries("length=8 ft", warning="A default is not used.", two_way_shears=(TypedShear("wind", "4.000", "kN"),))
    sheet = InputSheet("A", WallTable(((1, row),), elsewhere=("SW9",)))
    assert from_record("A", tuple(as_record(sheet))) == sheet


def test_a_sheet_that_just_fills_its_record_is_kept():
    room = 48 * 16_000 - sum(len(piece) - 2 for piece in as_record(InputSheet("A")))
    sheet = InputSheet("A", holds="x" * room)
    assert from_record("A", tuple(as_record(sheet))).problem == ""


def test_a_copy_of_the_defaults_with_one_value_changed_is_not_taken_for_the_original():
    def sheet(walls, faces):
        return input_sheet(cells(walls), cells([["other keys", DEFAULTS], ["faces", faces]]))

    walls = sheet("length=8 ft", 1)
    assert [len(left_out_of([walls, sheet(None, faces)])) for faces in (1, 2)] == [0, 1]


def test_a_wall_is_held_back_by_the_first_thing_left_out():
    (wall,) = sheet_results(InputSheet("A", table("length=8 ft; wind=1 kip")), ["B2 is left out.", "C3 is too."])
    assert wall.verdict.startswith("INCOMPLETE") and "B2 is left out." in wall.message


def test_a_line_that_starts_above_anothers_foot_stands_on_nothing():
    whole, upper = InputSheet("Whole", table(LINE)), InputSheet("Upper", table([LINE[0], LINE[2]]))
    (reason,) = left_out_of([whole, upper])
    assert "Upper starts at storey 2" in reason


@pytest.mark.parametrize(("code", "is_error"), [(1999, False), (2000, True), (2099, True), (2100, False)])
def test_excels_error_codes_are_never_read_as_numbers(code, is_error):
    assert isinstance(to_cell(0x800A0000 + code - 2**32), CellError) == is_error
