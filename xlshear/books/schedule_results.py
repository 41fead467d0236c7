"""The schedule template's formulas: each wall's verdict, the summary, and one wall traced."""

from xlshear.books.fastener_sheets import resolved
from xlshear.books.kit import Book, Formula, Sheet, address
from xlshear.books.wall_check import CHECK_ROWS, CHECK_WIDTHS, WORKING_ROWS, write_check_table
from xlshear.books.wall_tables import WORKING_WIDTHS, write_working

WALL_ROWS = 200
TABLOID = 3  # Excel's code for 11 x 17 in paper, on which the wide sheets stay readable
_LONGEST_MESSAGE = 270  # characters that fit the two lines of a row
_SHORT_MESSAGE = (
    f'IF(LEN({{message}})>{_LONGEST_MESSAGE},LEFT({{message}},{_LONGEST_MESSAGE - 20})&"... (more on Check)",'
    "{message})"
)
_ARGUMENTS = "{wall},{demand},Default_Standard,Default_Basis,{load_type},{options}"
_DESIGN_STRENGTH = "SHEARWALL_DESIGN_STRENGTH({wall},Default_Standard,Default_Basis,{load_type},{options},Demand_Unit)"

# Each wall's working, a column for each entry. {n} is the row's number, and any other word an earlier entry's cell.
_WORKING = {
    "fastener": 'IF(INDEX(Row_Fastener,{n})&INDEX(Row_Assembly,{n})="",Default_Fastener,INDEX(Row_Fastener,{n}))&""',
    "wall": f'SHEARWALL("fastener",{resolved("{fastener}")},'
    'SHEARWALL(Wall_Labels,INDEX(Row_Walls,{n},0),Wall_Defaults))&"; "&INDEX(Row_Other_Keys,{n})',
    "options": 'SHEARWALL(Option_Labels,INDEX(Row_Options,{n},0),Option_Defaults)&"; "&INDEX(Row_Other_Options,{n})',
    "load_type": 'IF(INDEX(Row_Load_Type,{n})="",Default_Load_Type,INDEX(Row_Load_Type,{n}))&""',
    # A number with no unit would be read as lbf or kN, so a cleared unit cell must spoil it.
    "demand": 'TRIM(INDEX(Row_Demand,{n})&IF(ISNUMBER(-RIGHT(TRIM(INDEX(Row_Demand,{n}))))," "&Demand_Suffix,""))',
    "lacks_demand": 'IFERROR({demand}="",FALSE)',
    "strength": f"IF({{lacks_demand}},{_DESIGN_STRENGTH},IFERROR({_DESIGN_STRENGTH},NA()))",
    "ratio": f"IF({{lacks_demand}},NA(),SHEARWALL_UTILIZATION({_ARGUMENTS}))",
    "verdict": f"IF(ISNUMBER({{ratio}}),SHEARWALL_VERDICT({_ARGUMENTS}),"
    'IF(AND({lacks_demand},ISNUMBER({strength})),"not checked","ERROR"))',
    "message": 'IF(ISERROR({wall}&{options}),"A cell of this row or of Defaults holds an error, a date, TRUE or FALSE. '
    f'Retype it.",IFERROR(SHEARWALL_CHECK_MESSAGE({_ARGUMENTS}),"A cell holds an error, or xlshear is not running."))',
}
_COUNTED = {"OK": "OK", "NG": "NG", "Incomplete": "INCOMPLETE*", "No demand": "not checked"}


def results_sheet(book: Book) -> None:
    sheet = book.sheet("Results", "Results", (4, 12, 11, 10, 11, 7, 17, 115), landscape=True)
    sheet.worksheet.set_paper(TABLOID)
    _write_summary(sheet)
    strength = Formula('="Sheathing design strength ("&Demand_Unit&")"')
    headings = ["No.", "Name", "Demand", "Load type", strength, "Ratio", "Verdict", "Message"]
    top = sheet.line(headings, "header centre") + 1
    sheet.set_lines(top - 1, 4)
    first = len(sheet.widths) + 1
    for offset, key in enumerate(("in use", *_WORKING)):
        sheet.put(top - 1, first + offset, key.replace("_", " "), "note")
        sheet.define(f"Working_{key.title().replace(' ', '_')}", top, first + offset, WALL_ROWS)
    sheet.put(top - 2, first, "The working behind each row. Not printed.", "note")
    for number in range(1, WALL_ROWS + 1):
        _write_wall(sheet, number, first)
    sheet.define("Ratios", top, 5, WALL_ROWS)
    sheet.define("Verdicts", top, 6, WALL_ROWS)
    sheet.define("Messages", top, first + len(_WORKING), WALL_ROWS)
    book.workbook.define_name("Demand_Suffix", '=IF(Demand_Unit="","(no unit)",Demand_Unit)')
    sheet.colour_verdicts(top, 6, WALL_ROWS)
    sheet.worksheet.autofilter(top - 1, 6, sheet.row - 1, 6)
    sheet.worksheet.repeat_rows(0, top - 1)


def _write_wall(sheet: Sheet, number: int, first: int) -> None:
    row, n = sheet.row, address(sheet.row, 0)
    used = sheet.put(row, first, Formula(f"=COUNTBLANK(INDEX(Row_Inputs,{n},0))<COLUMNS(Row_Inputs)"), "aside")
    cells = {"n": n}
    for offset, (key, formula) in enumerate(_WORKING.items(), 1):
        cells[key] = sheet.put(row, first + offset, Formula(f'=IF({used},{formula.format(**cells)},"")'), "aside")
    shown = ('INDEX(Row_Name,{n})&""', "{demand}", "{load_type}", "{strength}", "{ratio}", "{verdict}", _SHORT_MESSAGE)
    sheet.line(
        [number, *(Formula(f'=IF({used},{formula.format(**cells)},"")') for formula in shown)],
        ["text note centre", *["text centre shrink"] * 3, "number", "ratio", "text centre wrap", "text note wrap"],
    )
    sheet.set_lines(row, 2)


def _write_summary(sheet: Sheet) -> None:
    """A wall that is not counted under any other word is an error, so the whole reads OK only if every wall does."""
    first = len(sheet.widths) + 1
    counts = {"Walls": "COUNTIF(Working_In_Use,TRUE)"}
    counts |= {label: f'COUNTIF(Verdicts,"{word}")' for label, word in _COUNTED.items()}
    counts["Errors"] = "Count_Walls-Count_OK-Count_NG-Count_Incomplete-Count_No_demand"
    for offset, (label, formula) in enumerate(counts.items()):
        sheet.put(sheet.row - 2, first + offset, label, "note")
        sheet.put(sheet.row, first + offset, Formula(f"={formula}"), "aside")
        sheet.define(f"Count_{label.replace(' ', '_')}", sheet.row, first + offset)
    overall = 'IF(Count_OK=Count_Walls,"OK",IF(Count_NG>0,"NG",IF(Count_Errors>0,"ERROR","INCOMPLETE")))'
    parts = '&", "&'.join(
        f'Count_{label.replace(" ", "_")}&" {label if label.isupper() else label.lower()}"'
        for label in list(counts)[1:]
    )
    greatest = 'IF(COUNT(Ratios)=0,"","  Greatest ratio "&TEXT(AGGREGATE(4,6,Ratios),"0.00")&".")'
    sheet.put(sheet.row, 0, Formula(f'=IF(Count_Walls=0,"No walls yet",{overall})'), "text bold centre", 2)
    sheet.put(sheet.row, 2, Formula(f'="Walls: "&Count_Walls&".  "&{parts}&"."&{greatest}'), "text bold indent", 6)
    sheet.define("Overall_Verdict", sheet.row, 0)
    sheet.define("Summary", sheet.row, 2)
    sheet.colour_verdicts(sheet.row, 0)
    sheet.row += 1
    sheet.paragraph(Formula('="Checked to "&Default_Standard&", "&Default_Basis&"."'), "note", lines=1)


def check_sheets(book: Book) -> None:
    sheet = book.sheet("Check", "One wall's checks", CHECK_WIDTHS, one_page=True)
    row = sheet.line(["Wall no.", None])
    sheet.input(row, 1, 1, name="Traced", style="centre")
    rule = {"validate": "integer", "criteria": "between", "minimum": 1, "maximum": WALL_ROWS}
    sheet.worksheet.data_validation(row, 1, row, 1, rule)
    sheet.put(row, 2, "from the first column of the Schedule", "note indent", 6)
    cells = {key: f"INDEX(Working_{key.title()},MAX(Traced,1))" for key in _WORKING}
    for key, lines in (("wall", 2), ("options", 2), ("message", 5)):
        row = sheet.line([key.capitalize()], "text top")
        sheet.put(row, 1, Formula(f"={cells[key]}"), "text note wrap top", 7)
        sheet.set_lines(row, lines)
    sheet.heading("Capacities here are design strengths")
    arguments = _ARGUMENTS.format(**cells)
    write_check_table(sheet, f'=IFERROR(SHEARWALL_CHECK({arguments},{CHECK_ROWS})," ")')
    working = book.sheet("Check working", "One wall's working", WORKING_WIDTHS, one_page=True)
    working.heading(Formula('="Wall no. "&Traced&":  "&INDEX(Row_Name,MAX(Traced,1))'), "subheading")
    write_working(working, f'=IFERROR(SHEARWALL_CHECK_DETAILS({arguments},{WORKING_ROWS})," ")', WORKING_ROWS)
