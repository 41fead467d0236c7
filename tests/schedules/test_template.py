"""The schedule template, edited as a user would and recalculated."""

import io
from datetime import date

import openpyxl
import pytest

from xlshear.books import schedule
from xlshear.books.kit import Book
from xlshear.hosts.headless import recalculate_bytes

GOOD = {"Length": 8, "Demand": 3}
SPOILT = [
    *({"Demand": value} for value in ("heavy", "#N/A", True, -1, "=1/0")),
    *({"Length": value} for value in ("long", None, "#REF!")),
    {"Edge spacing": date(2026, 6, 12)},
    {"Fastener": "#N/A"},
    {"Hold-down strength": "HDU8"},
    {"Load type": "snow"},
    {"Other keys": "colour=red"},
]


def recalculated(walls, change=lambda sheet, columns, units: None):
    """The results by row number, the overall verdict, the summary and the problems."""
    made = Book()
    schedule.build(made, True)
    book, stream = openpyxl.load_workbook(io.BytesIO(made.finish())), io.BytesIO()
    sheet = book["Schedule"]
    headings = next(row for row in sheet if row[0].value == "No.")
    columns, units = {cell.value: cell.column for cell in reversed(headings)}, headings[0].row + 1
    for number in range(1, 201):
        for heading, column in columns.items():
            if 1 < column < columns["Ratio"]:
                sheet.cell(units + number, column).value = walls.get(number, {}).get(heading)
    change(sheet, columns, units)
    book.save(stream)
    result = recalculate_bytes(stream.getvalue())
    rows = list(openpyxl.load_workbook(io.BytesIO(result.content), data_only=True, read_only=True)["Results"].values)
    overall = next(row for row in rows if str(row[2]).startswith("Walls:"))
    return {row[0]: row[1:8] for row in rows if isinstance(row[0], int)}, overall[0], overall[2], result.problems


@pytest.fixture(scope="module")
def mixed():
    spoilt = {number: GOOD | change for number, change in enumerate(SPOILT, 10)}
    return recalculated({1: GOOD, 2: {"Length": 8}, 3: GOOD | {"Demand": "3"}, **spoilt, 200: GOOD | {"Demand": 5}})


def test_the_first_and_last_rows_are_checked_over_the_defaults(mixed):
    rows, overall, summary, _ = mixed
    assert (rows[1][3], rows[1][5]) == (pytest.approx(0.6 * 0.940 * 8), "OK")  # AISI S400's 940 plf, in kip
    assert rows[3] == rows[1]  # a number stored as text still takes the column's unit
    assert (rows[2][5], rows[200][5], overall) == ("not checked", "NG", "NG")
    assert f"2 OK, 1 NG, 0 incomplete, 1 no demand, {len(SPOILT)} errors" in summary


def test_blank_rows_stay_blank(mixed):
    assert not any(cell for number in (4, 100, 199) for cell in mixed[0][number])


def test_no_spoilt_input_reads_ok(mixed):
    for number, change in enumerate(SPOILT, 10):
        *_, ratio, verdict, message = mixed[0][number]
        assert (ratio[0], verdict, len(message) > 20) == ("#", "ERROR", True), change


def test_a_cleared_unit_is_not_taken_for_pounds():
    def clear(sheet, columns, units):
        sheet.cell(units, columns["Demand"]).value = None

    rows, overall, _, problems = recalculated({1: GOOD}, clear)
    assert (rows[1][5], overall, len(problems)) == ("ERROR", "ERROR", 1)
