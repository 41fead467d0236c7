"""The wall template's design check and its working."""

from dataclasses import replace

from xlshear.books.kit import Book, Formula, Sheet
from xlshear.books.kit_inputs import FORCES, LENGTHS, LOADS, Input, with_unit, write_inputs
from xlshear.books.kit_styles import FAILED
from xlshear.books.wall_tables import WORKING_WIDTHS, write_working
from xlshear.design.criteria import BASES, LOAD_TYPES, STANDARD_NAMES

CHECK_ROWS, LIMIT_STATE_ROWS, WORKING_ROWS = 26, 9, 90
CHECK_WIDTHS = (24, 12, 10, 7, 7, 12, 24, 54)
_ARGUMENTS = "Wall,Demand_Text,Standard,Basis,Load_Type,Options"
_CRITERIA = (
    Input("Demand", 2000, LOADS, "shear at the top, on this basis"),
    Input("Standard", "aisi", (), "analysis is outside the tables", STANDARD_NAMES, only=True),
    Input("Basis", "LRFD", (), "", BASES, only=True),
    Input("Load type", "seismic", (), "", LOAD_TYPES, only=True),
)
_OPTIONS = (
    Input("Chord compression strength", None, FORCES, "design strength of one chord"),
    Input("Chord tension strength", None, FORCES, "design strength of one chord"),
    Input("Holddown strength", None, FORCES, "design strength"),
    Input("Anchor strength", None, FORCES, "design shear strength of each"),
    Input("Anchor spacing", None, LENGTHS),
    Input("Drift limit", None, (), "such as 0.02 or h/400"),
    Input("Resistance factor", None, (), "blank: the standard's"),
    Input("Safety factor", None, (), "for ASD; blank: the standard's"),
)
_EXAMPLE: dict[str, float | str] = {
    "Demand": 3500,
    "Chord compression strength": 15000,
    "Chord tension strength": 30000,
    "Holddown strength": 14000,
    "Anchor strength": 3000,
    "Anchor spacing": 24,
    "Drift limit": "0.02",
}


def check_sheet(book: Book, example: bool) -> None:
    sheet = book.sheet("Check", "Design check", CHECK_WIDTHS, one_page=True)
    sheet.heading("Inputs")
    for inputs, name in ((_CRITERIA, ""), (_OPTIONS, "Option_Inputs")):
        filled = [replace(one, value=_EXAMPLE.get(one.label, one.value)) if example else one for one in inputs]
        write_inputs(sheet, filled, name, hint_span=4)
    more = Input("Other options", hint="any other, such as dead load factor=0.9; separate them with semicolons")
    write_inputs(sheet, [more], hint_span=4)
    for label, name, formula in (
        ("Demand, as read", "Demand_Text", with_unit("Demand")),
        ("Options, as read", "Options", 'SHEARWALL("units","",Option_Inputs)&"; "&Other_Options'),
    ):
        row = sheet.line([label], "note")
        sheet.put(row, 1, Formula(f"={formula}"), "note shrink", 7)
        sheet.define(name, row, 1)
    sheet.gap()
    sheet.heading("Result: capacities here are design strengths")
    row = sheet.line(["Overall verdict"], "text bold")
    words = f"SHEARWALL_VERDICT({_ARGUMENTS})"
    sheet.put(row, 1, Formula(f'=IF(ISNUMBER(Ratio),{words},"NOT CHECKED: see why on Check")'), "text bold centre", 4)
    sheet.define("Verdict", row, 1)
    sheet.colour_verdicts(row, 1)
    reason = f'=IF(ISNUMBER(Ratio)," ",IFERROR(SHEARWALL_CHECK_MESSAGE({_ARGUMENTS}),"An input holds an error."))'
    sheet.put(row, 5, Formula(reason), "note wrap top", 3, rows=2)
    sheet.highlight(row, 5, 'TRIM({})<>""', FAILED)
    # A wall outside the tables is no fault in this workbook, so xlshear calc is not to list it as one.
    is_covered = 'AND(Demand<>"",ISNUMBER(SHEARWALL_DESIGN_STRENGTH(Wall,Standard,Basis,Load_Type,Options)))'
    governing = f"SHEARWALL_UTILIZATION({_ARGUMENTS})"
    ratio = Formula(f"=IF({is_covered},{governing},IFERROR({governing},NA()))")
    sheet.set_lines(sheet.row, 2)
    sheet.define("Ratio", sheet.line(["Governing ratio", ratio], ["text", "ratio"]), 1)
    write_check_table(sheet, f"=IFERROR(SHEARWALL_CHECK({_ARGUMENTS},{CHECK_ROWS}),NA())")
    working = book.sheet("Check working", "Design check: working", WORKING_WIDTHS, one_page=True)
    write_working(working, f"=IFERROR(SHEARWALL_CHECK_DETAILS({_ARGUMENTS},{WORKING_ROWS}),NA())", WORKING_ROWS)


def write_check_table(sheet: Sheet, formula: str) -> None:
    """SHEARWALL_CHECK's table, on a sheet with CHECK_WIDTHS."""
    top = sheet.row
    styles = ("text", "number", "number", "text indent", "ratio", "text centre wrap", *["text note wrap"] * 2)
    sheet.array(top, 0, CHECK_ROWS, formula, [f"{style} unruled" for style in styles], "header")
    sheet.colour_verdicts(top + 1, 5, LIMIT_STATE_ROWS - 1)
    for row in range(top + 1, top + CHECK_ROWS):
        sheet.set_lines(row, 3 if row < top + LIMIT_STATE_ROWS + 3 else 2)
