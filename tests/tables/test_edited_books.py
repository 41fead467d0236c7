"""What `calc` stores and the PDF prints after an edit that the workbook's own formulas cannot see."""

import io

import openpyxl
import pymupdf
import pytest

from tests.books.editing import ROOT
from xlshear.hosts.headless import read_job, read_job_and_notes, recalculate_bytes
from xlshear.reports.sources import workbook_package


def example(name, folder="workbooks"):
    return openpyxl.load_workbook(ROOT / folder / f"{name}-example.xlsx")


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def calculated(book):
    result = recalculate_bytes(saved(book))
    return openpyxl.load_workbook(io.BytesIO(result.content), data_only=True), " ".join(map(str, result.problems))


def shown_verdicts(book):
    """The overall one, and those beside the rows of a table of walls."""
    tables = (book[name] for name in ("Schedule", "Walls") if name in book)
    columns = (next(one for one in sheet.iter_cols(values_only=True) if "Verdict" in one) for sheet in tables)
    sheet, cell = next((book.defined_names.get("Overall_Verdict") or book.defined_names["Verdict"]).destinations)
    return {book[sheet][cell].value, *(value for column in columns for value in column)}


@pytest.mark.parametrize(("unit", "is_refused"), [("kip", True), ("lbf (ASD)", True), ("lb", False)])
def test_sumk_refuses_a_format_with_another_unit(unit, is_refused):
    book = example("sumk")
    book["Check"]["B29"].number_format = f'0.0" {unit}"'
    stored, problems = calculated(book)
    assert ("Check!B29 shows" in problems, stored["Check"]["B7"].value == "ERROR") == (is_refused, is_refused)


def test_a_format_that_changes_only_the_ratio_is_reported():
    book = openpyxl.load_workbook(ROOT / "templates" / "wall.xlsx")
    book["Wall"]["C21"], book["Wall"]["B21"] = "lbf", 400
    book["Wall"]["B21"].number_format = '0" plf"'
    stored, problems = calculated(book)
    assert stored["Wall"]["A6"].value == "OK" and "but the inputs give 0." in problems


def test_a_record_refuses_a_format_with_another_unit():
    book = example("test")
    book["Record"]["B12"].number_format = '0" lbf"'
    assert "B12 shows" in read_job(saved(book)).left_out[0]


def test_so_does_a_wall_of_format_1():
    book = example("wall", "tests/promises/format-1")
    label = next(cell for cell in book["Wall"]["A"] if cell.value == "Height")
    label.offset(0, 1).number_format = '0" m"'
    assert "by its number format" in read_job(saved(book)).left_out[0]


def test_a_specimen_far_from_the_others_is_named():
    book = example("test")
    book["Record"]["CA9"] = 1
    assert "Record!CA9" in read_job(saved(book)).left_out[0]


@pytest.mark.parametrize("name", ["stack", "building"])
def test_every_stored_verdict_counts_walls_that_are_left_out(name):
    book = example(name)
    book.create_sheet("Cut").append(["Name", "Length", "Edge spacing", "Chord studs", "Hold-down", "Seismic", "Wind"])
    stored, problems = calculated(book)
    assert "Cut is left out" in problems and stored["Results"]["A6"].value == "ERROR"
    assert not [sheet.title for sheet in stored for row in sheet.iter_rows(values_only=True) if "OK" in row]


@pytest.mark.parametrize(
    ("sheet", "cell", "text", "named"),
    [
        ("Schedule", "A1", "Level 2, redundancy=1.3", "Schedule!A1"),
        ("Defaults", "A3", "SDS: 1.5", "Defaults!A3"),
        ("Schedule", "A1", "Level 2 walls", ""),
    ],
)
def test_a_title_gives_no_input(sheet, cell, text, named):
    book = example("schedule")
    book[sheet][cell] = text
    stored, problems = calculated(book)
    assert named in problems and (stored["Results"]["A6"].value == "ERROR") == bool(named)


def test_nor_does_the_note_of_an_opening():
    book = example("schedule")
    book["Openings"]["F9"] = "width=6 ft"
    stored, _ = calculated(book)
    assert stored["Results"]["A6"].value == "ERROR" and "a note is not read" in read_job(saved(book)).walls[0].problem


@pytest.mark.parametrize("name", ["wall", "building"])
def test_sheets_that_no_check_reads_are_named(name, tmp_path):
    book = example(name)
    cells = {"Linked": "=Behind!A1", "Behind": "US", "Scratch": "=Linked!A1", "Aside": 4, "Empty": None}
    for sheet, value in cells.items():
        book.create_sheet(sheet)["A1"] = value
    book["Linked"]["B1"] = "=Aside!A1"
    inputs = book["Wall" if name == "wall" else "Criteria"].iter_rows()
    next(cell for row in inputs for cell in row if cell.value == "Result units").offset(0, 1).value = "=Linked!A1"
    (path := tmp_path / "book.xlsx").write_bytes(saved(book))
    result, package = recalculate_bytes(path.read_bytes()), workbook_package(path)
    note = "No check reads these sheets: Scratch, Aside."
    assert [*map(str, result.notes)] == [note] and not result.problems and not package.problems
    assert note in " ".join(pymupdf.open(stream=package.content)[0].get_text().split())


@pytest.mark.parametrize("name", ["wall", "schedule", "test"])
def test_no_sheet_of_a_template_is_named(name):
    result = recalculate_bytes(saved(example(name)), values=True)
    assert not result.notes and "No check reads" not in " ".join(read_job_and_notes(result.content)[1])


@pytest.mark.parametrize("name", ["wall", "building", "sumk"])
def test_a_copy_of_values_does_not_pass_for_calculated(name):
    frozen = recalculate_bytes(saved(example(name)), values=True)
    assert not frozen.problems and "copy of values" in str(recalculate_bytes(frozen.content).problems[0])
    assert name == "sumk" or "copy of values" in read_job_and_notes(frozen.content)[1][0]


def test_a_typed_verdict_is_named_in_print():
    book = example("schedule")
    book["Schedule"]["AA12"] = "OK"
    assert read_job_and_notes(saved(book))[1] == (
        "The workbook has typed results, which are not used, as at Schedule!AA12.",
    )


@pytest.mark.parametrize("folder", ["workbooks", "tests/promises/format-2"])
def test_a_stack_with_no_storeys_is_no_schedule(folder):
    book = example("stack", folder)
    book["Walls"]["C8"] = "Note"
    stored, problems = calculated(book)
    assert "no Storey column" in problems and "no Storey column" in read_job(saved(book)).left_out[0]
    assert "OK" not in shown_verdicts(stored)


@pytest.mark.parametrize(("name", "sheet"), [("wall", "Wall"), ("schedule", "Defaults"), ("stack", "Criteria")])
def test_no_ok_stays_on_a_sheet_of_format_2_that_cannot_be_read(name, sheet):
    book = example(name, "tests/promises/format-2")
    assert "OK" in shown_verdicts(calculated(book)[0])
    next(cell for cell in book[sheet]["A"] if cell.value == "Other keys").value = "field spacing=24 in"
    stored, problems = calculated(book)
    assert "is in the cell for a label" in problems
    assert "OK" not in shown_verdicts(stored)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ({"E28": "blocking=none"}, "Defaults!E28"),
        ({"E20": "Blocking", "F20": "none"}, "Defaults!E20"),
        ({"D14": "rho=1.3"}, "Defaults!D14"),
        ({"E20": "as on sheet S-201"}, ""),
    ],
)
def test_an_input_beside_the_defaults_of_a_stored_workbook_is_named(version, typed, named):
    book = example("schedule", f"tests/promises/format-{version}")
    for cell, text in typed.items():
        book["Defaults"][cell] = text
    assert " ".join(read_job(saved(book)).left_out).partition(" ")[0] == named


@pytest.mark.parametrize(("sheet", "cells"), [("Office", "G23:G24"), ("Defaults", "B13:B14"), ("Openings", "C9:C10")])
def test_cells_that_are_merged_down_are_refused_among_any_inputs(sheet, cells):
    book = example("schedule")
    book[sheet].merge_cells(cells)
    assert f"See {cells.partition(':')[0]}." in " ".join(read_job(saved(book)).left_out)


@pytest.mark.parametrize(
    ("sheet", "cell", "text"),
    [("Check", "B20", "3500 lbf"), ("Wall", "A40", "length=8 ft"), ("Wall", "E13", "[2;0;4;7]")],
)
def test_a_wall_of_format_1_is_held_to_the_inputs_that_it_shows(sheet, cell, text):
    book = example("wall", "tests/promises/format-1")
    book[sheet][cell] = text
    assert f"{sheet}!{cell}" in read_job(saved(book)).left_out[0]


def test_no_row_passes_under_a_verdict_that_calc_has_corrected():
    book = example("wall")
    book["Wall"]["B21"].number_format = '0" kip/ft"'
    stored, problems = calculated(book)
    assert stored["Wall"]["A6"].value == "NG" and "but the inputs give NG" in problems
    assert not [row for row in stored["Wall"].iter_rows(values_only=True) if "OK" in row]


@pytest.mark.parametrize(
    ("formula", "is_named"),
    [('=Loads!B2/1000&" kip"', True), ('=TEXT(Loads!B2,"0.0")&" kip"', True), ('="0.5"&Loads!B2&" kip"', False)],
)
def test_a_link_to_an_empty_cell_is_named_though_a_unit_is_joined_to_it(formula, is_named):
    book = example("wall")
    book.create_sheet("Loads")["C2"], book["Wall"]["B21"] = 12, formula
    assert ("since Loads!B2 is empty" in " ".join(read_job(saved(book)).left_out)) is is_named


def test_a_column_of_forces_is_no_note_for_being_headed_so():
    book = example("schedule")
    book["Schedule"]["P7"] = "Note"
    assert "a note is not read" in read_job(saved(book)).walls[0].problem
