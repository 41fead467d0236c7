"""The entries of a table's rows to cases, and those to results. A bad row fails alone, unless it is part of a line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from xlshear.design.cases import Entries, Placement, WallCase, WallResult
from xlshear.design.checks import check_case
from xlshear.design.criteria import read_criteria
from xlshear.design.levels import level_forces
from xlshear.design.stacks import check_line
from xlshear.errors import InputError, XlshearError, naming
from xlshear.model.loads import Loads, Shear
from xlshear.parsing.wall import parse_wall
from xlshear.reading.headings import normalise
from xlshear.tables.cells import Cells
from xlshear.tables.demands import row_demand
from xlshear.tables.ranges import WallTable
from xlshear.tables.zeros import with_zeros_noted

Rows = Sequence[tuple[int, Entries]]  # each after its number


def check_table(table: WallTable) -> list[WallResult]:
    """Results are kept, as each sheet of a workbook asks for the same checks."""
    if table.is_stacked:
        return list(_kept_line(table.rows))
    return [_kept_row(number, entries) for number, entries in table.rows]


def read_case(entries: Entries) -> WallCase:
    if entries.problem:
        raise InputError(entries.problem)
    wall = parse_wall(entries.wall)
    demand = row_demand(entries, wall)
    criteria = read_criteria(entries.standard, entries.basis, entries.load_type, entries.options, wall.bare_system)
    if not entries.storey:
        return WallCase(wall, criteria, demand)
    storey = Cells.of("storey", entries.storey).whole_number(-10, 100)
    return WallCase(wall, criteria, demand, Placement(storey, normalise(entries.stack)))


def check_row(number: int, entries: Entries, keeps_steps: bool = True) -> WallResult:
    try:
        return with_zeros_noted([_of_row(check_case(read_case(entries), keeps_steps), number, entries)])[0]
    except XlshearError as error:
        return failed_row(number, entries, error)


def check_stacked_rows(rows: Rows) -> list[WallResult]:
    """They are one wall line, so one error spoils them all."""
    try:
        cases = _line_cases(rows)
        if any(case.has_shear for case in cases.values()):
            results = check_line(list(cases.values()), level_forces(cases))
        else:
            results = list(map(check_case, cases.values()))
    except XlshearError as error:
        return [failed_row(number, entries, error) for number, entries in rows]
    return with_zeros_noted([_of_row(result, *row) for result, row in zip(results, rows, strict=True)])


def failed_row(number: int, entries: Entries, error: XlshearError) -> WallResult:
    """It keeps a wall that can be read, which may still be predicted or drawn."""
    try:
        wall = parse_wall(entries.wall)
    except XlshearError:
        wall = None
    return WallResult(_name(number, entries), entries, number, wall, error=error)


_kept_row = lru_cache(maxsize=1024)(check_row)
_kept_line = lru_cache(maxsize=16)(check_stacked_rows)


def _name(number: int, entries: Entries) -> str:
    return entries.name or f"wall {number}"


def _of_row(result: WallResult, number: int, entries: Entries) -> WallResult:
    check = result.check
    if check and entries.warning:
        check = replace(check, warnings=(*check.warnings, entries.warning))
    return replace(result, name=_name(number, entries), entries=entries, number=number, check=check)


def _line_cases(rows: Rows) -> dict[int, WallCase]:
    """A wall with no load of its own takes the load type of the others."""
    cases = {}
    for number, entries in rows:
        with naming(f"row {number}"):
            if not (entries.storey or entries.problem):
                raise InputError("storey: it is blank. Give its number.")
            case = read_case(entries)
        cases[number] = replace(case, wall=replace(case.wall, name=_name(number, entries)))
    every = [case.criteria for case in cases.values()]
    loaded = [case.criteria for case in cases.values() if case.has_shear] or every
    for key, values in (
        ("standard", {criteria.standard for criteria in every}),
        ("basis", {criteria.basis for criteria in every}),
        ("load type", {(criteria.load_type, criteria.load_type_assumed) for criteria in loaded}),
    ):
        if len(values) > 1:
            raise InputError(f"{key}: the walls of a line must have the same, and loads of one kind. Make them alike.")
    _refuse_what_the_line_overrules(rows, cases)
    for number, case in cases.items():
        criteria = replace(case.criteria, load_type=loaded[0].load_type, load_type_assumed=loaded[0].load_type_assumed)
        cases[number] = replace(case, criteria=criteria)
    return cases


def _refuse_what_the_line_overrules(rows: Rows, cases: Mapping[int, WallCase]) -> None:
    """A line has one redundancy, and the load types of its loaded walls."""
    described = [case.demand for case in cases.values() if isinstance(case.demand, Loads)]
    has_redundancy = any(loads.site.redundancy for loads in described)
    plain = {case.criteria.load_type for case in cases.values() if isinstance(case.demand, Shear)}
    load_types = {name for loads in described for name in loads.shears} or plain
    for number, entries in rows:
        own = cases[number].criteria.load_type
        with naming(f"row {number}"):
            if has_redundancy and "redundancy" in entries.set_aside:
                raise InputError(
                    "redundancy: the default is not for this row's design category. Give the line's in this row."
                )
            if entries.own_load_type and load_types and not cases[number].has_shear and own not in load_types:
                raise InputError(f"load type: the line has no {own} load. Make its rows alike, or clear it.")
