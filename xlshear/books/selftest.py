"""The `selftest` workbook: one cell that says whether xlshear works in the spreadsheet that opened it."""

from xlshear.books.kit import Book, Formula, address
from xlshear.functions.arguments import REFERENCE_WALL
from xlshear.functions.walls import NAILED_WALL

# What is tried, its formula, the value expected, the tolerance as a share of it, and that value's source.
_TESTS = (
    ("Python answers now", "SHEARWALL_SUMK(48*Scale,96*Scale,6*Scale,12*Scale,16*Scale)", 10.19, 0.001,
     "Salenikovich (2000), under Eq. 6.128"),
    ("A skipped argument", 'SHEARWALL_SUMK(48,96,6,,)', 9.041, 0.001, "Eq. 6.120 for the perimeter only"),
    ("Text arguments", 'SHEARWALL_CAPACITY(Nailed_Wall,"sumk","kip")', 2.628, 0.002, "Salenikovich (2000), Table 6.17"),
    ("A block of cells", 'SHEARWALL_CAPACITY(Wall_Block,"sumk","kip")', 5.255, 0.002,
     "Salenikovich (2000), Table 6.17"),
    ("An array result", 'INDEX(FASTENER_BACKBONE("osb11-cfs54-no8",,"mm","kN"),4,2)', 2.05, 0.001,
     "Buonopane et al. (2015), Table 2"),
    ("The compiled solver", 'SHEARWALL_DEFLECTION(Screwed_Wall,"14.51 kN","fastener","mm")', 20, 0.02,
     "OpenSees, on the model of the report to AISI"),
    ("A bad wall is an error, not text", 'IF(ISERROR(SHEARWALL_CAPACITY("length=4")),1,0)', 1, 0,
     "fails with xlwings' own Import Functions"),
    ("An error is not read as a blank", 'IF(ISERROR(SHEARWALL_CAPACITY(Nailed_Wall,"sumk",NA())),1,0)', 1, 0,
     "fails with xlwings' own Import Functions"),
)  # fmt: skip
_BLOCK = (
    ("Length", 8, "ft"),
    ("Height", 8, "ft"),
    ("Fastener", "osb11-spf-8d-pm-lower", None),
    ("Edge spacing", 6, "in"),
)


def build(book: Book, example: bool) -> None:
    book.about(
        "xlshear self-test",
        "Tells you whether xlshear's functions work in this spreadsheet, by comparing them with published values.",
        [
            "Enable editing, and macros if asked. Then type any whole number from 1 to 1000 in the yellow cell of the "
            "Test sheet. This makes sure that the result is calculated here, and is not one saved in the file.",
            "If the result is not OK, run xlshear doctor in a terminal. It names the cause and the fix.",
        ],
        ["This tests the set-up. It is not a validation of the methods."],
    )
    sheet = book.sheet("Test", "xlshear self-test", (34, 22, 12, 10, 10, 44), landscape=True, one_page=True)
    verdict = sheet.row
    sheet.row += 1
    sheet.set_lines(verdict, 3)
    sheet.gap()
    row = sheet.line(["Type any number from 1 to 1000"], "text bold")
    sheet.input(row, 1, None, name="Any_Number")  # even as an example, so that a stored OK never ships
    sheet.gap()
    top = (
        sheet.line(
            ["Test", "Result", "Expected", "Within", "Verdict", "Source"],
            ["header", *["header right"] * 3, "header centre", "header"],
        )
        + 1
    )
    for label, formula, expected, tolerance, source in _TESTS:
        result, wanted, within = (address(sheet.row, column) for column in (1, 2, 3))
        passed = f'=IF(ISNUMBER({result}),IF(ABS({result}/{wanted}-1)<={within},"OK","NG"),"NG")'
        cells = [label, Formula(f"={formula}"), expected, tolerance, Formula(passed), source]
        sheet.line(cells, ["text", "number", "number", "general =0.0%", "text centre", "text note"])
    sheet.colour_verdicts(top, 4, len(_TESTS))
    failed = f'{len(_TESTS)}-COUNTIF({sheet.reference(top, 4, len(_TESTS))},"OK")'
    overall = (
        f'=IF({failed}>0,"NG: "&({failed})&" of {len(_TESTS)} tests fail. Run xlshear doctor.",'
        'IF(ISNUMBER(Any_Number),"OK","Not run here yet: type a number in the yellow cell."))'
    )
    sheet.put(verdict, 0, Formula(overall), "title centre", len(sheet.widths))
    sheet.define("Self_Test", verdict, 0)
    sheet.colour_verdicts(verdict, 0)
    sheet.gap()
    sheet.heading("What the tests use", "subheading")
    # Every test hangs on the typed number, so that typing it recalculates them all.
    sheet.define(
        "Scale", sheet.line(["Scale", Formula("=IF(ISNUMBER(Any_Number),Any_Number,1)")], ["text", "general"]), 1
    )
    for name, wall in (("Nailed_Wall", NAILED_WALL), ("Screwed_Wall", REFERENCE_WALL)):
        row = sheet.line([name.replace("_", " ").capitalize()])
        sheet.put(row, 1, Formula(f'="{wall}; name="&Scale'), "text note wrap", 5)
        sheet.set_lines(row, 2)
        sheet.define(name, row, 1)
    block = sheet.row
    for cells_of_row in (*_BLOCK, ("Name", Formula("=Scale"), None)):
        sheet.line(cells_of_row, ["text", "general", "text indent"])
    sheet.define("Wall_Block", block, 0, sheet.row - block, 3)
