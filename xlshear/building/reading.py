"""A building from its tables. Every refusal names its table, its row and the cause."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from xlshear.building.model import Building, Level, Line, PlanWall
from xlshear.building.plan import AXES
from xlshear.building.read_criteria import DEEPEST_FLOOR, CriteriaTable, read_site, split_criteria
from xlshear.building.read_levels import read_levels
from xlshear.building.rows import Snap, table_rows
from xlshear.design.cases import Entries, Placement, WallCase
from xlshear.errors import InputError, NotApplicableError, naming, shorten, suggest
from xlshear.model.loads import Loads, Site
from xlshear.model.wall import SLIVER
from xlshear.parsing.wall import FURTHEST, WALL_KEYS
from xlshear.reading.description import Entry, parse_description
from xlshear.reading.fields import Fields, Keys
from xlshear.reading.headings import FREE_TEXT, normalise
from xlshear.reading.units import SPAN, System
from xlshear.tables.blocks import paired_entries, under_headings, values_mark
from xlshear.tables.cells import Cell, Cells
from xlshear.tables.checking import read_case
from xlshear.tables.entries import refuse_input_in_note, table_key
from xlshear.tables.ranges import block_of, no_such_wall, read_range

MOST_LINES, MOST_WALLS = 200, 5000
_LINE_KEYS = Keys(("line", "direction", "position", "note"), {"name": "line"})
PLAN_KEYS = Keys(("line", "tributary", "note"), {"tributary width": "tributary"})  # beyond a schedule's columns
_WIDEST_TRIBUTARY = 20_000.0  # mm


def as_cells(name: str, table: object) -> Cells:
    return replace(table, name=name) if isinstance(table, Cells) else Cells.of(name, table)


def read_building(
    levels: object,
    lines: object = None,
    walls: object = None,
    criteria: object = None,
    openings: object = None,
    office: object = None,
) -> Building:
    """Each table is a list of rows under its headings. `criteria` is a description, or rows of label, value and unit.

    A building with neither lines nor walls has only its forces.
    """
    building, table, snaps = read_shell(as_cells("levels", levels), as_cells("criteria", criteria))
    if lines is None and walls is None:
        return building
    building = with_lines(building, as_cells("lines", lines), table, snaps)
    rows = read_rows(as_cells("walls", walls), table, as_cells("openings", openings), as_cells("office", office))
    return with_walls(building, rows)


def read_shell(levels: Cells, criteria: Cells) -> tuple[Building, CriteriaTable, dict[str, Snap]]:
    snaps = {axis: Snap(SLIVER) for axis in AXES}
    block = block_of(criteria)
    with naming("criteria"):
        table = split_criteria(paired_entries(*block))
        _ = table.diaphragm, table.floor_depth  # so that a slip in either is named as the criteria's
    with naming("levels"):
        found, system = read_levels(levels, table, snaps)
    with naming("criteria"):
        system = table.result_units or system
        return Building(found, read_site(table, system), system, table.follows_asce), table, snaps


def with_lines(building: Building, cells: Cells, criteria: CriteriaTable, snaps: Mapping[str, Snap]) -> Building:
    lines: list[Line] = []
    with naming("lines"):
        for number, fields in table_rows(cells, _LINE_KEYS, _LINE_KEYS.names[:3], criteria.fields.system):
            if len(lines) == MOST_LINES:
                raise InputError(f"it has over {MOST_LINES} lines, which is the limit. Remove those with no wall.")
            with naming(f"row {number}"):
                lines.append(_line(fields, lines, snaps))
    return replace(building, lines=tuple(lines))


def _line(fields: Fields, others: Sequence[Line], snaps: Mapping[str, Snap]) -> Line:
    name, direction = fields.text("line"), normalise(fields.text("direction"))
    if direction not in AXES:
        raise NotApplicableError(
            f"direction: {shorten(fields.text('direction'))} is neither x nor y, and skewed walls are not built in. "
            "Give the axis that the line runs along."
        )
    snap = snaps[AXES[1 - AXES.index(direction)]]
    line = Line(name, direction, snap(fields.quantity("position", SPAN, -FURTHEST, FURTHEST)))
    for other in others:
        if other.name.casefold() == name.casefold():
            raise InputError(f"line: two are named {shorten(name)}. Rename one.")
        if (other.direction, other.position) == (direction, line.position):
            raise InputError(f"position: line {other.name} is there too. Remove one, or move it.")
    return line


WallRow = tuple[int, Entries, Fields]  # its number, what a schedule would read, and its place in the plan


def walls_under_headings(cells: Cells) -> tuple[Sequence[Cell], Sequence[Sequence[Cell]]]:
    """The units and the rows. A line may be named like a unit, as N is."""
    return under_headings(cells, lambda label: table_key(label) in FREE_TEXT or normalise(label) in ("line", "note"))


def read_rows(cells: Cells, criteria: CriteriaTable, openings: Cells, office: Cells) -> list[WallRow]:
    """The columns that only a building has are read here, and the others by the reader of schedules."""
    labels = cells.rows[0]
    keys = [PLAN_KEYS.read_heading(label)[0] if isinstance(label, str) else None for label in labels]
    is_own = [key in PLAN_KEYS.names for key in keys]
    present = {*keys, *map(table_key, labels)}
    with naming("walls"):
        if missing := [key for key in ("storey", "line", "start", "length") if key not in present]:
            heading = missing[0].capitalize()
            raise InputError(f"its first row has no heading {heading}. Select the table from its headings.")
        units, rows = walls_under_headings(cells)
        if (count := sum(any(cell is not None for cell in row) for row in rows)) > MOST_WALLS:
            raise InputError(f"it has {count:,} walls, and the limit is {MOST_WALLS:,}. Split the building.")

    def columns(row: Sequence[Cell], own: bool) -> tuple[Cell, ...]:
        """With those of the other kind blank."""
        return tuple(cell if kind == own else None for cell, kind in zip(row, is_own, strict=True))

    rest = Cells("walls", tuple(columns(row, False) for row in (labels, units or [None] * len(labels), *rows)))
    table = read_range(rest, Cells.of("criteria", criteria.defaults), office, openings)
    if table.elsewhere:
        raise InputError(no_such_wall(table.elsewhere[0]))
    found, read, mark = [], dict(table.rows), values_mark(labels, rows)
    for number, row in enumerate(rows, 1):
        with naming(f"walls: row {number}"):
            fields = Fields(paired_entries(labels, columns(row, True), units, mark), PLAN_KEYS, criteria.fields.system)
            if "note" in fields:
                refuse_input_in_note(Entry("Note", fields.text("note")), "under Other keys")
            if number in read:
                found.append((number, read[number], fields))
            elif fields.given - {"note"}:
                raise InputError("it has no storey, start or length. Fill in the row, or clear it.")
    return found


def with_walls(building: Building, rows: Sequence[WallRow]) -> Building:
    if not rows:
        raise InputError("walls: it has no rows. Add the walls under its headings.")
    walls: dict[str, PlanWall] = {}
    for number, entries, fields in rows:
        with naming(row_of(number, entries.name)):
            wall = plan_wall(building, number, entries, fields)
            first = next(iter(walls.values()), wall).case.criteria
            if (other := walls.setdefault(wall.name.casefold(), wall)) is not wall:
                raise InputError(f"name: row {other.row} has it too. Rename one.")
            _refuse_unlike(building, wall, first.basis)
    in_order = sorted(walls.values(), key=lambda wall: (wall.storey, wall.line.name, wall.reach))
    for left, right in pairwise(in_order):
        if (left.storey, left.line) == (right.storey, right.line) and (
            both := left.reach.overlap(right.reach)
        ) > SLIVER:
            raise InputError(
                f"{row_of(right.row, right.name)}: it overlaps {left.name}, in row {left.row}, by "
                f"{SPAN.show(both, building.system)}. Move one, or shorten it."
            )
    return replace(building, walls=tuple(walls.values()))


def row_of(number: int, name: str) -> str:
    return f"walls: row {number} ({name})" if name else f"walls: row {number}"


def plan_wall(building: Building, number: int, entries: Entries, fields: Fields) -> PlanWall:
    if entries.problem:
        raise InputError(entries.problem)
    if not entries.storey:
        raise InputError("storey: it is blank. Give its number.")
    storey = Cells.of("storey", entries.storey).whole_number(-10, 100)
    if not 1 <= storey <= len(building.levels):
        raise InputError(f"storey: the levels have no storey {storey}. Add it there, or correct this.")
    level, line = building.level(storey), _line_named(building, fields.text("line"))
    entries = with_height(entries, level, building.system)
    case = read_case(entries)
    _refuse_strays(entries, case)
    name, depth = entries.name or f"wall {number}", level.height - case.wall.height
    if depth < -SLIVER:
        height = SPAN.show(level.height, building.system)
        raise NotApplicableError(f"height: it is more than the storey's {height}. Lower it, or raise the storey.")
    if depth > DEEPEST_FLOOR:
        gap = SPAN.show(depth, building.system)
        raise InputError(f"height: it is {gap} less than the storey's, which is more than any floor. Correct one.")
    options = case.criteria.options
    if depth > 1e-6:  # the shear acts at the top of the floor
        options = replace(options, numbers={**options.numbers, "floor depth": depth})
    case = replace(
        case,
        wall=replace(case.wall, name=name, system=building.system),
        criteria=replace(case.criteria, options=options),
        placement=Placement(storey, "", line.name),
    )
    wall = PlanWall(number, storey, line, case, entries, fields.optional("tributary", SPAN, 0, _WIDEST_TRIBUTARY))
    _refuse_outside(building, wall)
    return wall


def with_height(entries: Entries, level: Level, system: System) -> Entries:
    """A wall that has none is as high as its storey, less the floor."""
    if any(WALL_KEYS.find(entry.label) == "height" for entry in parse_description(entries.wall)):
        return entries
    height = SPAN.convert(level.height - level.floor_depth, system)
    return entries._replace(wall=f"{entries.wall}; height={height:.12g} {SPAN.unit(system)}")


def _line_named(building: Building, name: str) -> Line:
    if not name:
        raise InputError("line: it is blank. Give the name of its grid line.")
    for line in building.lines:
        if line.name.casefold() == name.casefold():
            return line
    advice = suggest(name, (line.name for line in building.lines)) if building.lines else "Add it there."
    raise InputError(f"line: the lines have none named {shorten(name)}. {advice}")


def _refuse_strays(entries: Entries, case: WallCase) -> None:
    """What a wall alone may be given, and a building works out or holds in another table."""
    numbers, demand = case.criteria.options.numbers, case.demand
    if case.wall.start is None:
        raise InputError("start: it is blank. Give the coordinate of its left end along its line.")
    if case.has_shear:
        raise InputError("its shear comes from the building. Remove it, and give any forces of your own in the levels.")
    if "response factor" in numbers or (isinstance(demand, Loads) and demand.site != Site()):
        raise InputError("SDS, R, redundancy and the categories are the building's. Give them in the criteria only.")
    if "floor depth" in numbers:
        raise InputError("floor depth: it is the level's. Give it in the levels, or give this wall's height.")
    if entries.method:
        raise InputError("method: a building is checked, not predicted. Remove it, or give standard=analysis.")
    if entries.stack or entries.load_type:
        key = "stack" if entries.stack else "load type"
        raise InputError(f"{key}: a building finds it from the plan and the loads. Remove it.")


def _refuse_unlike(building: Building, wall: PlanWall, basis: str) -> None:
    if wall.case.criteria.basis != basis:
        raise InputError(f"basis: it is not the {basis} of the first wall. Give one basis, in the criteria.")
    if building.follows_asce != (basis in ("ASD", "LRFD")):
        raise InputError("standard: it and the basis decide how the building is loaded. Give them in the criteria.")


def _refuse_outside(building: Building, wall: PlanWall) -> None:
    for storey, which in ((wall.storey, "over"), (wall.storey - 1, "under")):
        parts = building.level(storey).outline.on_line(wall.line.direction, wall.line.position) if storey else None
        if parts is not None and not any(part.holds(wall.reach, SLIVER) for part in parts):
            start, end = (SPAN.show(x, building.system) for x in wall.reach)
            raise InputError(
                f"from {start} to {end} on line {wall.line.name}, it is outside the floor or roof {which} it, "
                f"on top of storey {storey}. Check its start and length, the line's position and the levels. "
                "Beside a stair, leave a strip of floor along the wall."
            )
