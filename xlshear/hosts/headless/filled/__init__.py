"""A filled template, read again from its inputs. `calc` and `report` trust neither its layout nor its verdicts.

Whatever edit was made, and in whichever release's template, the inputs give one job. What lies outside them is named as
left out, and a cell that shows another verdict than the job's is corrected.
"""

from dataclasses import replace
from itertools import islice

from xlshear.design.cases import Job
from xlshear.errors import InputError
from xlshear.functions.building_job import job_of
from xlshear.hosts.headless.filled import format_1, single_purpose, sources
from xlshear.hosts.headless.filled.calculated import Calculated
from xlshear.hosts.headless.filled.unread import unread_sheets_note
from xlshear.hosts.headless.filled.verdicts import Audit, audit_verdicts, typed_verdicts
from xlshear.hosts.headless.findings import Problem
from xlshear.tables.sheets import TITLE_BLOCK

__all__ = ["Audit", "Calculated", "audit", "filled_job"]

_FROZEN = "The workbook is a copy of values, so the results that it shows do not follow its inputs."
_MOST_NAMED = 5


def filled_job(book: Calculated) -> tuple[Job, tuple[str, ...]]:
    """With notes on what the workbook shows that is no part of it."""
    if not (found := _sheets(book)):
        raise InputError(
            "It is not a wall, schedule, stack or building workbook. Make one with xlshear new, and fill it in."
        )
    job = job_of([sheet.inputs for sheet in found])
    title_block = {label: book.text(name) for label, name in TITLE_BLOCK.items()}
    return replace(job, title_block=title_block), (*_typed_results_note(book, found), *unread_sheets_note(book))


def audit(book: Calculated) -> Audit:
    """Nothing, for a workbook that is no template."""
    if not book.defines(TITLE_BLOCK["Project"]):
        return Audit()
    if not book.has_formulas:
        return Audit([Problem("", "", f"{_FROZEN} Edit the workbook that has the formulas, or run xlshear report.")])
    try:
        found = _sheets(book)
    except InputError as error:
        return Audit([Problem("", "", str(error))])
    audited = audit_verdicts(book, found) if found else single_purpose.audit(book)
    if found or book.defines("Strength_Check") or book.defines("First_Reading"):
        audited.notes[:0] = (Problem("", "", note) for note in unread_sheets_note(book))
    return audited


def _typed_results_note(book: Calculated, sheets: list[sources.FilledSheet]) -> tuple[str, ...]:
    """One line, or none."""
    if not book.has_formulas:
        return (_FROZEN,)
    typed = ", ".join(f"{one.sheet}!{one.cell}" for one in islice(typed_verdicts(book, sheets), _MOST_NAMED))
    return (f"The workbook has typed results, which are not used, as at {typed}.",) if typed else ()


def _sheets(book: Calculated) -> list[sources.FilledSheet]:
    return sources.filled_sheets(book) or format_1.filled_sheets(book)
