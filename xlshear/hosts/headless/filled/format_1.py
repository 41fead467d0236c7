"""A wall, schedule or stack template of format 1, whose formulas joined the inputs into descriptions."""

from collections.abc import Iterator, Sequence

from xlshear.design.cases import Entries
from xlshear.errors import InputError
from xlshear.hosts.headless.areas import LAST_ROW, Area, Position, cell_address
from xlshear.hosts.headless.filled.calculated import Calculated
from xlshear.hosts.headless.filled.single_purpose import changed_copies, unread_values
from xlshear.hosts.headless.filled.sources import FilledSheet
from xlshear.reading.description import join_description, parse_description
from xlshear.tables.blocks import paired_entries
from xlshear.tables.cells import Cell, cell_text
from xlshear.tables.defaults import UnfitDefaultError, warning_of
from xlshear.tables.dependence import CONNECTION
from xlshear.tables.entries import RowReader, table_key
from xlshear.tables.ranges import WallTable
from xlshear.tables.sheets import InputSheet

# The names of what the formulas joined, in the order of `Entries`.
_WALL = ("Wall", "Demand_Text", "Standard", "Basis", "Load_Type", "Options")
_SCHEDULE = (
    "Working_Wall",
    "Working_Demand",
    "Default_Standard",
    "Default_Basis",
    "Working_Load_Type",
    "Working_Options",
)
_STACK = ("Walls", "Level_Forces", "Standard", "Basis", "Load_Type", "Wall_Options", "Storeys", "Stacks")
_JOINED = ("Wall", "Demand_Text", "Options", "Working_Wall", "Working_Demand", "Working_Options")
_MOST_COLUMNS, _FIRST_DEFAULT = 18, 7  # of inputs in a table; the row
_BLOCKS = ("Wall_Inputs", "Option_Inputs", "Wall_Defaults")


def filled_sheets(book: Calculated) -> list[FilledSheet]:
    """Its formulas read each input by its place, so one is left out wherever none of them reads it."""
    if book.defines("Level_Forces"):
        rows = book.required("Storeys")
        table = WallTable(tuple(_rows(book, _STACK)), is_stacked=True, heading_rows=2)
    elif book.defines("Working_In_Use"):
        rows = book.required("Row_Inputs")
        table = WallTable(tuple(_rows(book, _SCHEDULE)), heading_rows=2)
    elif book.defines("Demand_Text"):
        rows, table = book.required("Wall_Inputs"), WallTable(tuple(_rows(book, _WALL)))
    else:
        return []
    strays = {area.sheet: unread_values(book, area) for name in _BLOCKS if (area := book.named(name))}
    values = {
        area.sheet: Area(area.sheet, 1, area.left + 1, LAST_ROW, area.left + 1)
        for name in _BLOCKS
        if (area := book.named(name))
    }
    for index, column in values.items():
        strays[index] += book.inputs_in_margin(index, [column._replace(left=column.left - 1)])
    if table.heading_rows:
        values[rows.sheet] = rows._replace(right=_ratio_column(book, rows) - 1)
        strays[rows.sheet] = _unread_in_table(book, rows)
        table = table._replace(rows=tuple(_without_outdated_defaults(book, rows, table)))
    if office := book.named("Office_Names"):
        first = min(
            (row for (row, _), value in book.typed(office.sheet).items() if value == "Name"), default=office.top
        )
        strays[office.sheet] = book.unread(office.sheet, lambda at: at[0] > first and at[1] == office.left)
    found = []
    for index, positions in strays.items():
        inputs = InputSheet(book.sheets[index].name, strays=tuple(map(cell_address, positions[:1])))
        if index in values:
            inputs = inputs._replace(problem=book.empty_link(values[index]) or _other_unit(book, values[index]))
        if index == rows.sheet:
            inputs = inputs._replace(problem=inputs.problem or _typed_over(book))
            found.append(FilledSheet(index, inputs._replace(table=table), rows._replace(top=rows.top - 2)))
        else:
            found.append(FilledSheet(index, inputs))
        found += (
            FilledSheet(copy, InputSheet(book.sheets[copy].name, blocks=("unread",)))
            for copy in changed_copies(book, index)
        )
    return found


def _typed_over(book: Calculated) -> str:
    """What to say of the first cell that no longer joins its inputs; else empty."""
    for area in filter(None, map(book.named, _JOINED if book.has_formulas else ())):
        for position in book.typed(area.sheet).keys() & set(area.positions()):
            where = f"{book.sheets[area.sheet].name}!{cell_address(position)}"
            return f"{where} has been typed over, and does not follow the inputs. Copy them to a new template."
    return ""


def _other_unit(book: Calculated, values: Area) -> str:
    """A block's units are beside its one column of values, and a table's above its rows."""
    if values.shape[1] == 1:
        return book.other_unit_in_block(values._replace(left=values.left - 1))
    return book.other_unit(values, lambda _, column: book.value(values.sheet, (values.top - 1, column)))


def _rows(book: Calculated, names: Sequence[str]) -> Iterator[tuple[int, Entries]]:
    columns = [list(book.cells(book.required(name))) for name in names]
    sharing = book.text("Sharing")
    if len({len(column) for column in columns} - {1}) > 1:
        raise InputError("Rows of its walls were inserted or deleted, which its formulas cannot follow. Undo that.")
    for index in range(len(columns[0])):
        cells = [column[index % len(column)] for column in columns]
        if cells[0] is not None or cells[1] is not None:
            yield index + 1, _entries(cells, sharing)


def _entries(cells: Sequence[Cell], sharing: str) -> Entries:
    try:
        entries = Entries._make((*map(cell_text, cells), *Entries()[len(cells) :]))
        name = next((entry.value for entry in parse_description(entries.wall) if entry.key == "name"), "")
    except InputError as error:
        return Entries(problem=f"One of its inputs cannot be read: {error}")
    return entries._replace(name=name, options=f"{entries.options}; sharing={sharing}" if sharing else entries.options)


def _without_outdated_defaults(book: Calculated, rows: Area, table: WallTable) -> Iterator[tuple[int, Entries]]:
    """The formulas give every row every default, whatever its own chord, hold-down or height.

    Format 1 knew a chord only by its given strengths, so a row's fastener or assembly says nothing of it.
    """
    headings, units, *cells = book.cells(rows._replace(top=rows.top - 2, right=rows.left + _MOST_COLUMNS - 1)).rows
    labels = ["holddown" if heading == "Hold-down stiffness" else heading for heading in headings]
    block = book.required("Option_Defaults")
    usual = book.cells(block._replace(top=_FIRST_DEFAULT, bottom=block.bottom + 1)).rows
    default_labels, default_values, default_units = ([row[at] for row in usual if table_key(row[0])] for at in range(3))
    known = [at for at, label in enumerate(labels) if table_key(label)]
    for number, entries in table.rows:
        try:
            base = paired_entries(default_labels, default_values, default_units)
            own_labels, own_units, own = ([row[at] for at in known] for row in (labels, units, cells[number - 1]))
            yield number, _without(entries, RowReader(own_labels, own_units, defaults=base).outdated_defaults(own))
        except UnfitDefaultError as error:
            yield number, entries._replace(problem=str(error))
        except (InputError, IndexError):  # what cannot be read here fails where the formulas joined it
            yield number, entries


def _without(entries: Entries, causes: dict[str, str]) -> Entries:
    causes = {key: cause for key, cause in causes.items() if not (key.startswith("chord") and cause in CONNECTION)}
    wall, options = (
        join_description(entry for entry in parse_description(text) if table_key(entry.label) not in causes)
        for text in (entries.wall, entries.options)
    )
    return entries._replace(wall=wall, options=options, warning=warning_of(causes)) if causes else entries


def _unread_in_table(book: Calculated, rows: Area) -> list[Position]:
    """Under the units, from the first column of inputs up to the ratios. A schedule works only so many rows."""
    typed = book.typed(rows.sheet)
    headings, end = _heading_row(book, rows), _ratio_column(book, rows)
    worked = area.shape[0] if (area := book.named("Working_In_Use")) else rows.shape[0]

    def is_input(position: Position) -> bool:
        return position[0] > headings + 1 and rows.left <= position[1] < end

    beyond = [position for position in typed if is_input(position) and position[0] >= rows.top + worked]
    return [*book.unread(rows.sheet, is_input, book.named("Row_Inputs")), *beyond]


def _heading_row(book: Calculated, rows: Area) -> int:
    return min((row for (row, _), value in book.typed(rows.sheet).items() if value == "Length"), default=rows.top - 2)


def _ratio_column(book: Calculated, rows: Area) -> int:
    typed, headings = book.typed(rows.sheet), _heading_row(book, rows)
    return min((column for (row, column), value in typed.items() if (row, value) == (headings, "Ratio")), default=999)
