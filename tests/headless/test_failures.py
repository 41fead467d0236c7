"""A failure is a real error with its reason, and is never left stale or swallowed."""

import pytest
from openpyxl.worksheet.formula import DataTableFormula


def test_a_bad_wall_is_one_problem_and_the_rest_is_calculated(calculate, wall):
    cells = {"A1": wall.replace("length", "lenght"), "A2": wall, "C1": '=IF(B1>=1,"OK","NG")', "D1": "=SUM(B1:B2)"}
    book = calculate(cells | {f"B{row}": f'=SHEARWALL_CAPACITY(A{row},"sumk")' for row in (1, 2)})
    assert book["B1:D1"] == ["#VALUE!"] * 3
    assert book.book.active["B1"].data_type == "e"
    assert book["B2"] == pytest.approx(2628, rel=1e-3)
    assert [(cell, problem.dependants) for cell, problem in book.problems.items()] == [("B1", 2)]
    assert "Did you mean 'length'" in book.problems["B1"].reason


def test_in_a_column_of_walls_each_bad_one_is_listed_at_its_own_cell(calculate, wall):
    book = calculate(
        {"A1": wall, "A2": "length=4 ft", "A3": "colour=red", "B1:B3": '=SHEARWALL_CAPACITY(A1:A3,"sumk")'}
    )
    assert list(book.problems) == ["B2", "B3"]
    assert "colour" in book.problems["B3"].reason


def test_errors_that_are_handled_or_meant_are_no_failures(calculate):
    bad = 'SHEARWALL_CAPACITY("length=4 ft")'
    book = calculate({"A1": f"=IFERROR({bad},0)", "A2": f"=IFERROR({bad},NA())", "A3": "=A2*2", "A4": "=IF(1,#N/A)"})
    assert (book["A1:A4"], book.problems) == ([0, "#N/A", "#N/A", "#N/A"], {})


def test_an_unmeant_error_is_a_failure_even_beside_an_unused_na(calculate):
    book = calculate({"A1": "=1/Z1", "A2": "=IF(TRUE,MATCH(1,Z1:Z2,0),NA())", "A3": "=SUMIF(B1:B1,1,A1:A1)", "B1": 1})
    assert (book["A1:A3"], list(book.problems)) == (["#DIV/0!", "#N/A", "#DIV/0!"], ["A1", "A2"])


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(BAHTTEXT(1),5)", "no function BAHTTEXT"),
        ('=CELL("filename")', "no function CELL"),
        ("=SHEARWALL_CAPACTY(Z1)", "Did you mean 'SHEARWALL_CAPACITY'"),
        ("=IFERROR([1]Loads!A1,5)", "another workbook"),
        ("=IFERROR(Missing,5)", "not defined"),
        ("=Gone!A1", "no sheet named"),
        ("=SUM(1;2", "cannot be read"),
        ("=IFERROR(A1,0)+1", "circular"),
        ("=IFERROR(B1,0)", "circular"),
        ('=IFERROR(TEXT(1,"0,,"),"")', "format"),
        ("=IFERROR(SUM(SQRTPI({1,2})),5)", "array"),
        (DataTableFormula("A1:A1", r1="Z1"), "data table"),
    ],
)
def test_what_cannot_be_evaluated_is_reported_and_spoils_all_that_reads_it(calculate, formula, reason):
    book = calculate({"A1": formula, "B1": "=IFERROR(A1,7)", "C1": "=COUNT(B:B)", "D1": '=ISERROR(INDIRECT("C1"))'})
    assert all(value in ("#NAME?", "#REF!") for value in book["A1:D1"])
    (problem,) = book.result.problems
    assert (reason in problem.reason, problem.dependants) == (True, 3)
    assert 'fullCalcOnLoad="1"' in book.part("xl/workbook.xml")


def test_a_stored_value_is_never_left_stale(by_xlsxwriter, calculated):
    def fill(book, sheet):
        sheet.write_formula("A1", "=MYMACRO()", None, 42)
        sheet.write_array_formula("B1:B2", "{=MYMACRO()}", None, 42)

    assert calculated(by_xlsxwriter(fill))["A1:B2"] == ["#NAME?", "#NAME?", None, "#NAME?"]


def test_a_name_that_refers_to_itself(calculate):
    assert "refers to itself" in calculate({"A1": "=Loop"}, {"Loop": "Loop+1"}).problems["A1"].reason
