"""Recalculating a workbook without Excel. Only stored results change: the rest of the file is copied.

formualizer 0.13 parses, orders and evaluates. The rest is ours, since its writer puts #NAME? in a custom function's
cell, it first calls a spill's readers with blanks, it keeps a stale result when the target of OFFSET or INDIRECT moves,
and it gives an error no reason. `python benchmarks/calc.py library` shows its wrong results.
"""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from xlshear.design.cases import Job
from xlshear.errors import InputError, naming
from xlshear.files import check_target, write_file
from xlshear.hosts.headless.calculation import calculate
from xlshear.hosts.headless.charts import refresh_charts
from xlshear.hosts.headless.filled import Calculated, audit, filled_job
from xlshear.hosts.headless.filled.single_purpose import with_tests
from xlshear.hosts.headless.findings import Problem
from xlshear.hosts.headless.package import PREFIX, Package
from xlshear.hosts.headless.sheet_writer import write_sheet
from xlshear.hosts.headless.values_copy import remove_live_parts
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.print_areas import fitted_parts
from xlshear.reading.tabular import read_file, refusing_damage

__all__ = ["Problem", "Recalculated", "read_job", "recalculate", "recalculate_bytes"]

# Excel replaces the errors of formulas that only it can evaluate.
_CALCULATE_ON_OPENING = {b"fullCalcOnLoad": b"1"}
# Excel recalculates a file that names an older engine than its own, and without the add-in that gives #NAME?.
_KEEP_RESULTS = {b"fullCalcOnLoad": b"0", b"calcId": b"191029"}


@dataclass(frozen=True)
class Recalculated:
    """`problems` are the causes of the errors in the workbook. `notes` are results that may surprise, but are right."""

    content: bytes
    problems: tuple[Problem, ...]
    notes: tuple[Problem, ...]
    formulas: int
    path: Path | None = None  # where it was written
    lost: int = 0  # stored results that only Excel can calculate, and that are now errors
    backup: Path | None = None  # of a workbook that lost some in place


Progress = Callable[[float], object]  # gets the share of the work that is done


def recalculate_bytes(content: bytes, *, values: bool = False, on_progress: Progress = float) -> Recalculated:
    """Recalculate an .xlsx or .xlsm. With `values` the result is an .xlsx with no formulas and no macros."""
    book = _opened(content)
    results, findings = calculate(book, on_progress, {})
    found = audit(Calculated(book, results, findings.reads))
    if found.corrected or found.unlabelled:
        results, findings = calculate(book, float, found.corrected, found.unlabelled)
    package = book.package
    with refusing_damage():
        for sheet, cells in zip(book.sheets, results, strict=True):
            if cells:
                package.parts[sheet.part] = write_sheet(sheet, cells, keep_formulas=not values)
        refresh_charts(book, results)
        if values:
            remove_live_parts(book)
        elif findings.unknown:
            package.parts[book.part] = _with_calculation_settings(package.xml(book.part), _CALCULATE_ON_OPENING)
        elif findings.calls_xlshear and not book.has_macros:
            package.parts[book.part] = _with_calculation_settings(package.xml(book.part), _KEEP_RESULTS)
        notes = [*found.notes, *findings.notes]
        if package.linked(book.part, "pivotCacheDefinition"):
            notes.append(Problem("", "", "Pivot tables keep their old figures until Excel refreshes them."))
        formulas = sum(len(sheet.formulas) for sheet in book.sheets)
        lost = sum(formula.had_result for formula in findings.unknown)
        problems = (*found.problems, *findings.problems)
        package.parts |= fitted_parts(package.parts)
        return Recalculated(package.to_bytes(), problems, tuple(notes), formulas, lost=lost)


def read_job(content: bytes) -> Job:
    """The walls of a filled wall, schedule, stack or test template, checked again. No stored result is trusted."""
    return read_job_and_notes(content)[0]


def read_job_and_notes(content: bytes) -> tuple[Job, tuple[str, ...]]:
    """The notes name typed results, and the sheets that no check reads."""
    book = _opened(content)
    results, findings = calculate(book, float, {})
    calculated = Calculated(book, results, findings.reads)
    job, notes = filled_job(calculated)
    return with_tests(job, calculated), notes


def _opened(content: bytes) -> Workbook:
    with refusing_damage():
        book = Workbook(Package(content))
    if book.rounds_as_shown:
        raise InputError("It uses 'Set precision as displayed', which only Excel can follow. Turn that option off.")
    return book


def recalculate(
    path: str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
    *,
    values: bool = False,
    overwrite: bool = False,
    on_progress: Progress = float,
) -> Recalculated:
    """Recalculate a workbook in place, or into `output`. The file is written even when some cells have problems.

    With `values` the copy goes to `output`, or else beside the original as NAME-values.xlsx. A file other than the
    workbook itself is replaced only with `overwrite`. If results that only Excel can calculate would be lost in place,
    the workbook is first copied to NAME-backup, under a name that is not taken.
    """
    source = Path(path)
    with naming(str(source)):
        content = read_file(source)
    default = source.with_name(f"{source.stem}-values.xlsx") if values else source
    target = default if output is None else Path(output)
    is_in_place = target.exists() and target.samefile(source)
    if values and is_in_place:
        raise InputError("A copy with values only may not replace the workbook with the formulas. Choose another name.")
    suffix = ".xlsx" if values else source.suffix.lower()
    if target.suffix.lower() != suffix:
        raise InputError(f"{target} must end in {suffix}, or Excel will not open it. Change its ending.")
    check_target(target, overwrite=overwrite or is_in_place)
    with naming(str(source)):
        result = recalculate_bytes(content, values=values, on_progress=on_progress)
        if is_in_place and read_file(source) != content:
            raise InputError("It was saved again during the calculation, so it is left as it is. Calculate it again.")
    if is_in_place and result.lost:
        names = (source.with_stem(f"{source.stem}-backup{f'-{number}' * (number > 1)}") for number in count(1))
        backup = next(name for name in names if not name.exists())
        write_file(backup, content, overwrite=False)
        result = replace(result, backup=backup)
    write_file(target, result.content, overwrite=overwrite or is_in_place)
    return replace(result, path=target)


def _with_calculation_settings(workbook: bytes, settings: dict[bytes, bytes]) -> bytes:
    for key, value in settings.items():
        without = re.sub(rb"\s%s=[\"']\w*[\"']" % key, b"", workbook)
        workbook = re.sub(rb"<%scalcPr\b" % PREFIX, rb'\g<0> %s="%s"' % (key, value), without)
    return workbook
