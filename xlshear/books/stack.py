"""The `stack` template: a wall line over several storeys."""

from collections.abc import Sequence

from xlshear.books.kit import Book, Formula, Sheet, address
from xlshear.books.kit_inputs import FORCES, LENGTHS, LINE_LOADS, SPANS, STIFFNESSES, Input, with_unit, write_inputs
from xlshear.books.kit_sheet import Content
from xlshear.books.kit_styles import FAILED, UNDECIDED
from xlshear.books.wall_tables import WORKING_WIDTHS, write_working
from xlshear.design.catalogue import assembly_names
from xlshear.design.criteria import BASES, LOAD_TYPES, STANDARD_NAMES
from xlshear.design.lines import SHARING

WALLS = 18  # rows: three stacks of six storeys
TRACE_ROWS = 100
# Each input column's key, width, and units with the default first.
_PLACE = (("Storey", 6.5, ()), ("Stack", 6, ()), ("Level force", 8, FORCES))
_WALL = (
    ("Name", 9, ()),
    ("Length", 7, SPANS),
    ("Height", 7, SPANS),
    ("Assembly", 19, ()),
    ("Edge spacing", 7.5, LENGTHS),
    ("Faces", 6, ()),
    ("Stud", 12, ()),
    ("Chord studs", 6.5, ()),
    ("Holddown", 9.5, STIFFNESSES),
    ("Gravity load", 7.5, LINE_LOADS),
)
_OPTIONS = (
    ("Holddown strength", 9.5, FORCES),
    ("Chord compression strength", 12, FORCES),
    ("Chord tension strength", 9, FORCES),
    ("Anchor spacing", 8, LENGTHS),
)
_COLUMNS = (*_PLACE, *_WALL, *_OPTIONS)

_START: tuple[tuple[Content, ...], ...] = (
    (2, "A", 1500, "2A", 12, 9, "osb12-8d", 6, 1, "2x4 DF", 2, 35),
    (1, "A", 1500, "1A", 12, 9, "osb12-8d", 4, 1, "2x4 DF", 2, 35),
)
_EXAMPLE: tuple[tuple[Content, ...], ...] = (
    (3, "A", 4200, "3A", 16, 9, "osb12-8d", 6, 1, "2x6 DF", 2, 60, 300, 3075, 12000, 12000, 48),
    (3, "B", None, "3B", 10, 9, "osb12-8d", 6, 1, "2x6 DF", 2, 60, 300, 3075, 12000, 12000, 48),
    (2, "A", 3600, "2A", 16, 9, "osb12-8d", 4, 1, "2x6 DF", 2, 90, 450, 5645, 12000, 12000, 32),
    (2, "B", None, "2B", 10, 9, "osb12-8d", 4, 1, "2x6 DF", 2, 90, 450, 5645, 12000, 12000, 32),
    (1, "A", 1900, "1A", 16, 10, "osb12-8d", 3, 1, "2x6 DF", 3, 120, 450, 7870, 16000, 18000, 24),
    (1, "B", None, "1B", 10, 10, "osb12-8d", 3, 1, "2x6 DF", 3, 120, 450, 7870, 16000, 18000, 24),
)
_WORKING = {
    "forces": "Forces, at the level of the demand. Chord forces include any overstrength for capacity design",
    "deflections": "Deflections of each storey, at the load for drift. Design drift includes Cd / Ie if seismic",
    "ratios": "Demand over design capacity",
}


def build(book: Book, example: bool) -> None:
    book.about(
        "Stacked shear walls",
        "One wall line over several storeys. Each storey's shear is shared among its walls; shear, overturning and "
        "gravity load carry down each stack, and the rotation of the lower storeys carries up.",
        [
            "Choose the standard on Criteria, then give one row for each wall on Walls. Storey 1 is the lowest. Walls "
            "that stand on one another have the same stack letter.",
            "Type each level's force once, beside any wall of the storey under it. Forces and gravity loads are taken "
            "as already factored for the basis. A gravity load is that wall's own level only.",
            "Holddown is a stiffness. The three strength columns and the anchor strength are design values.",
            "Results has the verdicts, and Working the forces, deflections and ratios. Trace follows one wall.",
        ],
        [
            "Only OK is a pass. INCOMPLETE means that nothing failed, but some limit states lacked input.",
            "Sharing by deflection makes each wall's deflection under its own shear equal. Overturning from above and "
            "rotation from below are added afterwards, and do not change the shares.",
            "Floors are taken as rigid in their plane, and as giving the walls no restraint. Collectors, torsion, "
            "shrinkage and P-delta effects are not checked.",
        ],
    )
    _criteria_sheet(book, example)
    walls = book.sheet("Walls", "Walls and loads", [width for _, width, _ in _COLUMNS], landscape=True, one_page=True)
    _write_verdict(walls, 3, 4)
    top = _write_wall_rows(book, walls, _EXAMPLE if example else _START)
    _results_sheet(book)
    _working_sheet(book)
    _trace_sheet(book)
    _descriptions_sheet(book, walls, top)


def _stack(table: str, rest: str = "") -> str:
    line = "Walls,Level_Forces,Standard,Basis,Load_Type,Wall_Options,Storeys,Stacks,Sharing"
    return f'SHEARWALL_STACK({line},"{table}"{rest})'


def _criteria_sheet(book: Book, example: bool) -> None:
    sheet = book.sheet("Criteria", "Design criteria", (26, 22, 9, 52), one_page=True)
    write_inputs(
        sheet,
        [
            "Standard",
            Input("Standard", "sdpws", (), "analysis needs a resistance factor in Other options", STANDARD_NAMES, True),
            Input("Basis", "ASD", (), "LSD is for Canada, ULS for ec5", BASES, True),
            Input("Load type", "seismic", (), "", LOAD_TYPES, True),
            Input("Sharing", SHARING[0], (), "how the walls of a storey share its shear", SHARING, True),
            "For every wall",
        ],
    )
    common = [
        Input("Result units", "US", (), "converts the results, never the inputs", ("US", "SI"), True),
        Input("Stud spacing", 16, LENGTHS, "blank: 24 in, or 16 in for a wood stud"),
        Input("Field spacing", 12, LENGTHS, "blank: 12 in"),
    ]
    write_inputs(sheet, common, "Wall_Defaults")
    write_inputs(sheet, [Input("Other keys", None, (), "such as fastener=osb11-spf-8d; sheet width=1200 mm")])
    options: list[Input | str] = [
        "Options",
        Input("Drift limit", "2%" if example else None, (), "of the storey's height: 2%, h/400, or a length"),
        Input("Deflection amplification", None, (), "Cd; blank: 4 for wood panels, if seismic"),
        Input("Importance factor", None, (), "Ie; blank: 1"),
        Input("Carry rotation", "yes", (), "add the rotation of lower storeys to the drift", ("yes", "no"), True),
        Input(
            "Dead load factor", 0.3 if example else None, (), "share of the gravity load that resists uplift; blank: 0"
        ),
        Input("Anchor strength", 1400 if example else None, FORCES, "design shear strength of one anchor"),
    ]
    write_inputs(sheet, options, "Option_Defaults")
    write_inputs(sheet, [Input("Other options", None, (), "such as overstrength factor=2.5; deflection terms=4")])


def _write_verdict(
    sheet: Sheet, label_span: int, span: int, verdict: str = "=Verdict", message: str = "=Message"
) -> int:
    row = sheet.row
    sheet.put(row, 0, "The whole line", "subheading", label_span)
    sheet.put(row, label_span, Formula(verdict), "text bold centre", span)
    sheet.colour_verdicts(row, label_span)
    sheet.row += 1
    sheet.highlight(sheet.paragraph(Formula(message), "note", lines=2), 0, 'TRIM({})<>""', FAILED)
    return row


def _write_wall_rows(book: Book, sheet: Sheet, filled: Sequence[Sequence[Content]]) -> int:
    """The keys, their units and the walls. Returns the first wall's row."""
    sheet.set_lines(sheet.line([key for key, _, _ in _COLUMNS], "header centre"), 3)
    for column, (_, _, units) in enumerate(_COLUMNS):
        if units:
            sheet.input(sheet.row, column, units[0], choices=units, style="centre")
        else:
            sheet.put(sheet.row, column, None, "subheading")
    top = sheet.row + 1
    for offset in range(WALLS):
        values = filled[offset] if offset < len(filled) else ()
        for column in range(len(_COLUMNS)):
            sheet.input(top + offset, column, values[column] if column < len(values) else None, style="centre shrink")
    keys = [key for key, _, _ in _COLUMNS]
    sheet.drop_down(
        top, keys.index("Assembly"), book.choices("Assembly_Names", assembly_names()), only=False, rows=WALLS
    )
    sheet.define("Top_Force", top, keys.index("Level force"))
    for name, key in (("Storeys", "Storey"), ("Stacks", "Stack")):
        sheet.define(name, top, keys.index(key), WALLS)
    return top


def _results_sheet(book: Book) -> None:
    sheet = book.sheet("Results", "Results", (8, 6.5, 8, 8.5, 11, 9.5, 6, 16, 76), one_page=True)
    verdict = (
        '=IF(OR(TRIM(Message)<>"",COUNT(Ratios)=0),"ERROR",IF(COUNTIF(Verdicts,"NG")>0,"NG",'
        'IF(COUNTIF(Verdicts,"OK")=COUNT(Ratios),"OK","INCOMPLETE (some not checked)")))'
    )
    row = _write_verdict(sheet, 2, 4, verdict, f'=IFERROR({_stack("message")},"An input holds an error value.")&" "')
    sheet.define("Verdict", row, 2)
    sheet.define("Message", row + 1, 0)
    top = sheet.row
    styles = ["text", "text centre", *["number"] * 3, "general =0.000", "ratio", "text centre wrap", "text note wrap"]
    sheet.array(top, 0, WALLS + 1, f"={_stack('summary')}", [f"{each} unruled" for each in styles], "header")
    sheet.set_lines(top, 3)
    for offset in range(WALLS):
        sheet.set_lines(top + 1 + offset, 4)
    sheet.define("Wall_Names", top + 1, 0, WALLS)
    sheet.define("Ratios", top + 1, 6, WALLS)
    sheet.define("Verdicts", top + 1, 7, WALLS)
    sheet.colour_verdicts(top + 1, 7, WALLS)


def _working_sheet(book: Book) -> None:
    sheet = book.sheet("Working", "Forces, deflections and ratios", (12, 7, *[15] * 7), one_page=True)
    for table, heading in _WORKING.items():
        sheet.heading(heading)
        top = sheet.row
        styles = ["text", "text centre", *[{"ratios": "ratio", "forces": "number"}.get(table, "general =0.000")] * 7]
        sheet.array(
            top, 0, WALLS + 1, f"=IFERROR({_stack(table)},NA())", [f"{each} unruled" for each in styles], "header"
        )
        sheet.set_lines(top, 2)
        if table == "ratios":
            sheet.highlight(top + 1, 2, "AND(ISNUMBER({}),{}>1)", FAILED, WALLS, 7)
            sheet.highlight(top + 1, 2, '{}="not checked"', UNDECIDED, WALLS, 7)


def _trace_sheet(book: Book) -> None:
    sheet = book.sheet("Trace", "One wall, line by line", WORKING_WIDTHS, one_page=True)
    row = sheet.line(["Name of the wall"])
    sheet.input(row, 1, None, name="Traced_Wall", choices="=Wall_Names", span=2)
    sheet.put(row, 3, "blank: the one with the greatest ratio", "note indent", 2)
    write_working(sheet, f"=IFERROR({_stack('working', f',Traced_Wall,{TRACE_ROWS}')},NA())", TRACE_ROWS)


def _descriptions_sheet(book: Book, walls: Sheet, first: int) -> None:
    """Each row of the Walls sheet as the texts that SHEARWALL_STACK reads."""
    sheet = book.sheet("As read", "The inputs, as read", (11, 66, 56), one_page=True)
    sheet.line(["Level force", "Wall", "Options"], "header")
    shared = (("Wall_Defaults", "Other_Keys"), ("Option_Defaults", "Other_Options"))
    bases = [Formula(f'=SHEARWALL("units","",{block})&"; "&{other}') for block, other in shared]
    common = sheet.line(["Every wall", *bases], ["note", "note wrap", "note wrap"])
    sheet.set_lines(common, 2)
    top, groups = sheet.row, ((len(_PLACE), len(_WALL)), (len(_PLACE) + len(_WALL), len(_OPTIONS)))
    for row in range(first, first + WALLS):
        force, unit = walls.reference(row, 2), walls.reference(first - 1, 2)
        cells: list[Content] = [Formula(f"={with_unit(force, unit)}")]
        is_blank = f"COUNTA({walls.reference(row, len(_PLACE), 1, len(_WALL) + len(_OPTIONS))})=0"
        for index, (column, count) in enumerate(groups, 1):
            labels = sheet.reference(top + WALLS + 2 + column - len(_PLACE), 1, count)
            joined = (
                f"SHEARWALL({labels},{walls.reference(row, column, 1, count)},{address(common, index, absolute=True)})"
            )
            cells.append(Formula(f'=IF({is_blank}," ",{joined})'))
        sheet.set_lines(sheet.line(cells, "text note wrap"), 3)
    for column, name in enumerate(("Level_Forces", "Walls", "Wall_Options")):
        sheet.define(name, top, column, WALLS)
    sheet.gap()
    sheet.line([None, "The columns' keys, with their units", None], "header")
    for column, (key, _, units) in enumerate(_COLUMNS[len(_PLACE) :], len(_PLACE)):
        unit = walls.reference(first - 1, column)
        sheet.line([None, Formula(f'="{key}"&IF({unit}="",""," ("&{unit}&")")') if units else key], "note")
