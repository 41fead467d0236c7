import io

import openpyxl
import xlsxwriter

from xlshear.hosts.headless import recalculate_bytes


def test_a_column_named_without_brackets_as_xlsxwriter_does():
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet()
        columns = [{"header": "qty"}, {"header": "other"}, {"header": "twice", "formula": "=[@qty]*2"}]
        sheet.add_table("A1:C3", {"name": "Items", "columns": columns, "data": [[6, 100], [4, 100]]})
        sheet.write_formula("E2", "=SUM(Items[[#Data],qty])")
        sheet.write_formula("E3", "=SUM(Items[[#Data],nonsense])")
    result = recalculate_bytes(saved.getvalue())
    read = openpyxl.load_workbook(io.BytesIO(result.content), data_only=True).active
    assert [read[cell].value for cell in ("C2", "C3", "E2", "E3")] == [12, 8, 10, "#REF!"]
    assert "no column" in result.problems[0].reason
