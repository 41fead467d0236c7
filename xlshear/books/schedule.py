"""The `schedule` template: a building's walls, one to a row, over the office's defaults. This file has the inputs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlshear.books import schedule_results
from xlshear.books.fastener_sheets import fastener_choices, library_sheet, office_sheet
from xlshear.books.kit import Book, Formula, Sheet
from xlshear.books.kit_inputs import LENGTHS, LINE_LOADS, SPANS, STIFFNESSES, Input, write_inputs
from xlshear.books.schedule_results import TABLOID, WALL_ROWS
from xlshear.design.catalogue import assembly_names
from xlshear.design.criteria import BASES, LOAD_TYPES, STANDARD_NAMES

_KIPS = ("kip", "lbf", "kN")


@dataclass(frozen=True)
class _Column:
    """`key` is what the description calls it, where the heading says more. The first of `units` is shown."""

    heading: str
    width: float
    units: Sequence[str] = ()
    key: str = ""


_WALL_COLUMNS = (
    _Column("Name", 9),
    _Column("Length", 7, SPANS),
    _Column("Height", 7, SPANS),
    _Column("Fastener", 16),
    _Column("Assembly", 16),
    _Column("Edge spacing", 8, LENGTHS),
    _Column("Faces", 6),
    _Column("Stud", 12),
    _Column("Hold-down stiffness", 10, STIFFNESSES, "holddown"),
    _Column("Gravity load", 7, LINE_LOADS),
)
_LOAD_COLUMNS = (_Column("Other keys", 17), _Column("Demand", 8, (*_KIPS, "plf", "kN/m")), _Column("Load type", 8))
_OPTION_COLUMNS = (
    _Column("Hold-down strength", 10, _KIPS),
    _Column("Chord compression strength", 12, _KIPS),
    _Column("Chord tension strength", 8, _KIPS),
    _Column("Anchor spacing", 8, LENGTHS),
)
_COLUMNS = (*_WALL_COLUMNS, *_LOAD_COLUMNS, *_OPTION_COLUMNS, _Column("Other options", 17))

_EXAMPLE_DEFAULTS: dict[str, float | str] = {
    "Fastener": "osb11-cfs54-no8",
    "Height": 9,
    "Edge spacing": 6,
    "Holddown": 56,
    "Holddown strength": 14,
    "Chord compression strength": 18,
    "Chord tension strength": 30,
    "Anchor strength": 3,
    "Anchor spacing": 24,
    "Drift limit": "0.02",
}
_EXAMPLE_WALLS: tuple[dict[str, float | str], ...] = (
    {"Name": "1-A1", "Length": 12, "Demand": 4.8},
    {"Name": "1-A2", "Length": 8, "Edge spacing": 4, "Gravity load": 300, "Demand": 3.9},
    {"Name": "1-B1", "Length": "10'-6\"", "Demand": 3.6, "Load type": "wind", "Other options": "drift load factor=0.7"},
    {"Name": "1-B2", "Length": 4, "Demand": 2.4},
    {},
    {"Name": "2-A1", "Length": 12, "Height": 8, "Fastener": "osb11-cfs43-no8", "Demand": 3.1},
    {"Name": "2-A2", "Length": 8, "Height": 8, "Assembly": "osb11-cfs33-no8", "Demand": 2, "Anchor spacing": 32},
    {"Name": "2-B1", "Length": 6, "Height": 8, "Demand": 1.5, "Other keys": "stud spacing=16 in"},
    {"Name": "2-B2", "Length": 6, "Height": 8},
)


def build(book: Book, example: bool) -> None:
    book.about(
        "Shear wall schedule",
        f"Design checks for up to {WALL_ROWS} shear walls, one to a row, with the office's defaults behind them.",
        [
            "Set the standard and the office's usual construction on Defaults.",
            "Type the walls on Schedule, or paste them as values. A blank cell takes the default. The units are under "
            "the headings, and a value such as 8'-6\" may carry its own.",
            "Other keys and Other options take the rest of a description, such as sheet width=1200 mm, for any key "
            "that has no value on Defaults.",
            "Results has each wall's verdict and message. Check traces any one wall, line by line.",
            "To print only the rows in use, filter out the blanks of the Verdict column.",
        ],
        [
            "Demands must already be factored for the basis, and strengths that you type are design strengths. Each "
            "wall stands alone: for overturning from the storeys above, use the stack template.",
            "OK means that all seven limit states pass. INCOMPLETE means that none fails, but some lack input. ERROR "
            "means that the wall could not be checked, and its message says why.",
            *(["The example's loads and its hold-down, chord and anchor values are made up."] if example else []),
        ],
    )
    fasteners = fastener_choices(book)
    _schedule_sheet(book, fasteners, _EXAMPLE_WALLS if example else ())
    _defaults_sheet(book, fasteners, example)
    schedule_results.results_sheet(book)
    schedule_results.check_sheets(book)
    office_sheet(book, example)
    library_sheet(book)


def _schedule_sheet(book: Book, fasteners: str, walls: Sequence[dict[str, float | str]]) -> None:
    widths = (4, *(column.width for column in _COLUMNS), 7, 13)
    sheet = book.sheet("Schedule", "Shear wall schedule", widths, landscape=True)
    sheet.worksheet.set_paper(TABLOID)
    sheet.put(sheet.row, 0, Formula("=Overall_Verdict"), "text bold centre", 3)
    sheet.put(sheet.row, 3, Formula("=Summary"), "text bold indent", len(widths) - 3)
    sheet.colour_verdicts(sheet.row, 0)
    sheet.row += 1
    top, verdict = _write_headings(sheet), len(widths) - 1
    inputs = ["input centre shrink typed", *["input centre shrink"] * (len(_COLUMNS) - 1)]  # a name 1-2 is no date
    styles = ["text note centre", *inputs, "ratio", "text centre", "note"]
    for number in range(1, WALL_ROWS + 1):
        wall = walls[number - 1] if number <= len(walls) else {}
        ratio, verdict_text, message = (f"INDEX({name},{number})" for name in ("Ratios", "Verdicts", "Messages"))
        results = [Formula(f"={formula}") for formula in (ratio, f"TRIM(LEFT({verdict_text},11))", message)]
        sheet.line([number, *(wall.get(column.heading) for column in _COLUMNS), *results], styles)
    sheet.colour_verdicts(top, verdict, WALL_ROWS)
    sheet.worksheet.autofilter(top - 1, verdict, sheet.row - 1, verdict)
    assemblies = book.choices("Assembly_Names", assembly_names())
    for heading, choices in (("Fastener", fasteners), ("Assembly", assemblies), ("Load type", LOAD_TYPES)):
        sheet.drop_down(top, _position(heading), choices, only=heading == "Load type", rows=WALL_ROWS)
    _name_ranges(sheet, top)


def _position(heading: str) -> int:
    return 1 + [column.heading for column in _COLUMNS].index(heading)


def _write_headings(sheet: Sheet) -> int:
    """The headings over their units. Beyond the printed page go the messages and the functions' labels."""
    width = len(sheet.widths)
    row = sheet.line(["No.", *(column.heading for column in _COLUMNS), "Ratio", "Verdict"], "header centre")
    sheet.set_lines(row, 3)
    sheet.put(row, width, "Message (printed on Results)", "header")
    sheet.worksheet.set_column(width, width, 200)
    sheet.line([None] * (width + 1), "header")
    for position, column in enumerate(_COLUMNS, 1):
        label: str = column.key or column.heading
        if column.units:
            unit = sheet.input(row + 1, position, column.units[0], choices=column.units, only=True, style="centre")
            label = Formula(f'="{label} ("&{unit}&")"')
        sheet.put(row, width + position, label, "note")
    for name, columns in (("Wall_Labels", _WALL_COLUMNS), ("Option_Labels", _OPTION_COLUMNS)):
        sheet.define(name, row, width + _position(columns[0].heading), 1, len(columns))
    sheet.define("Demand_Unit", row + 1, _position("Demand"))
    sheet.worksheet.repeat_rows(0, row + 1)
    sheet.worksheet.freeze_panes(row + 2, 2)
    return row + 2


def _name_ranges(sheet: Sheet, top: int) -> None:
    """The formulas reach the inputs by these names and a row's number, so cutting a cell cannot carry a formula off."""
    for name, columns in (("Inputs", _COLUMNS), ("Walls", _WALL_COLUMNS), ("Options", _OPTION_COLUMNS)):
        sheet.define(f"Row_{name}", top, _position(columns[0].heading), WALL_ROWS, len(columns))
    for heading in ("Name", "Fastener", "Assembly", "Other keys", "Demand", "Load type", "Other options"):
        sheet.define(f"Row_{heading.title().replace(' ', '_')}", top, _position(heading), WALL_ROWS)


def _defaults_sheet(book: Book, fasteners: str, example: bool) -> None:
    criteria: list[Input | str] = [
        Input("Standard", "aisi", (), "analysis needs your own factor", STANDARD_NAMES, True),
        Input("Basis", "LRFD", (), "what the demands are factored for", BASES, True),
        Input("Load type", "seismic", (), "", LOAD_TYPES, True),
        "Construction",
        Input("Fastener", None, (), "for a wall that names no fastener or assembly", fasteners),
    ]
    construction: list[Input | str] = [
        Input("Height", None, SPANS),
        Input("Edge spacing", None, LENGTHS),
        Input("Field spacing", None, LENGTHS, "blank: 12 in"),
        Input("Stud", None, (), "such as 600S162-54 or 2x6 SPF; blank: the fastener's framing"),
        Input("Stud spacing", None, LENGTHS, "blank: 24 in for steel, 16 in for wood"),
        Input("Chord studs", None, (), "at each end; blank: 2"),
        Input("Holddown", None, STIFFNESSES, "a stiffness; blank: rigid, with a warning"),
        Input("Gravity load", None, LINE_LOADS, "on the top member; blank: 0"),
    ]
    strengths = ("Holddown", "Chord compression", "Chord tension", "Anchor")
    options: list[Input | str] = [
        *(Input(f"{part} strength", None, _KIPS, "design strength of one; blank: not checked") for part in strengths),
        Input("Anchor spacing", None, LENGTHS),
        Input("Drift limit", None, (), "such as 0.02 or h/400; blank: not checked"),
        Input("Resistance factor", None, (), "blank: the standard's"),
        Input("Safety factor", None, (), "for ASD; blank: the standard's"),
    ]
    sheet = book.sheet("Defaults", "Office defaults", (27, 22, 9, 50), one_page=True)
    sheet.paragraph("A value on a wall's own row of the Schedule wins over the one here.", "note")
    for before, inputs, name in (
        ("Criteria", criteria, ""),
        ("", construction, "Wall_Defaults"),
        ("Checks", options, "Option_Defaults"),
    ):
        write_inputs(sheet, [before] if before else [])
        write_inputs(sheet, [_default(item, example) for item in inputs], name)


def _default(item: Input | str, example: bool) -> Input | str:
    if isinstance(item, str):
        return item
    value = _EXAMPLE_DEFAULTS.get(item.label, item.value) if example else item.value
    return replace(item, value=value, name=f"Default_{item.defined_name}")
