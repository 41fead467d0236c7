"""Ordinary formulas, on awkward cells, must give what LibreOffice gives.

The list leaves out what LibreOffice does unlike Excel, such as counting TRUE as a number, and the few forms that
docs/headless.md lists as errors here.
"""

import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

CELLS = [
    [1, "osb", True, None, 1, None, 50, 2],
    [2, "Plywood", False, '=""', "=1/0", None, 40, None],
    [4, "gypsum", None, None, 3, None, 30, "x"],
    [6.5, "12", None, None, None, None, 20, 7],
    [8, "steel", None, None, None, None, 11, 9],
]
NAMES = {"Sizes": "Data!$A$1:$A$5", "Rate": "0.5", "Double": "Data!$A$2*2"}


def add_data(book):
    book.active.title = "Data"
    for row, values in enumerate(CELLS, 1):
        for column, value in enumerate(values, 1):
            book.active.cell(row, column, value)
    other = book.create_sheet("Other sheet")
    for value in (10, 20, 30, "=SUBTOTAL(9,A1:A3)"):
        other.append([value])
    other.row_dimensions[2].hidden = True
    book.create_sheet("Last")["A1"] = 100


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_ordinary_formulas(tmp_path, by_openpyxl, calculated):
    formulas = Path(__file__).with_name("ordinary_formulas.txt").read_text("utf-8").splitlines()
    cells = {
        (f"J{row}:J{row}" if text[0] == "{" else f"J{row}"): text[1:-1] if text[0] == "{" else text
        for row, text in enumerate(formulas, 10)
    }
    path = tmp_path / "broad.xlsx"
    path.write_bytes(by_openpyxl(cells, NAMES, add_data))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", "--headless", profile, "--convert-to", "xlsx", "--outdir", tmp_path / "out", path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    theirs = openpyxl.load_workbook(tmp_path / "out" / "broad.xlsx", data_only=True).active
    ours = calculated(path.read_bytes()).book.active
    for row, text in enumerate(formulas, 10):
        mine, expected = ours.cell(row, 10).value, theirs.cell(row, 10).value
        if theirs.cell(row, 10).is_date:
            expected = openpyxl.utils.datetime.to_excel(expected)
        assert mine == (pytest.approx(expected, rel=1e-10, abs=0) if type(expected) in (int, float) else expected), text
