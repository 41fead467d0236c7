"""Checked walls to a calculation package. Walls are set a few at a time, so time and memory stay in proportion."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import date

from xlshear import __version__
from xlshear.design.cases import Job, WallResult
from xlshear.design.wall_types import WallTypes, note_numbers
from xlshear.errors import InputError, naming, shorten
from xlshear.model.check import OK
from xlshear.model.result import Strength
from xlshear.reading.description import parse_description
from xlshear.reading.fields import Fields, Keys, choose
from xlshear.reading.units import System
from xlshear.reports import blocks, schedules
from xlshear.reports.blocks import Data
from xlshear.reports.citations import DAGGER, ValuesUsed
from xlshear.reports.lines import line_pages
from xlshear.reports.specimens import tests_page
from xlshear.reports.typesetting import Typesetter, typesetter
from xlshear.reports.wall_pages import wall_pages
from xlshear.tables.sheets import TITLE_BLOCK

MOST_WALLS = 1_000
PAPERS = {"letter": "us-letter", "A4": "a4"}
FULL, SHORT = FORMS = ("full", "short")

_AT_A_TIME = 10  # walls
_MOST_THREADS = 4  # Typst sets a batch on each, in memory of its own
_CHECKED = "Checked"  # its box stays empty, for whoever checks the printed pages
_JOB_KEYS = Keys(
    tuple(TITLE_BLOCK), {"job": "Job no.", "job no": "Job no.", "job number": "Job no.", "rev": "Revision"}
)
_COMPANIONS = {"NDS ": "AWC NDS 2018", "S100": "AISI S100-16", "ASCE 7": "ASCE 7-22", "EN 1990": "EN 1990:2002"}
_TOP_OF_PAGE = 85  # points down; a wall that starts above this has none before it
_ROOM_IN_TITLE = dict.fromkeys(("Project", "Location", "Subject"), 150)  # characters, in the wide boxes


@dataclass(frozen=True)
class Package:
    """`content` is the PDF. `problems` has the reason for each wall that could not be checked."""

    content: bytes
    summary: str
    problems: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def refuse_too_many(count: int) -> None:
    if count > MOST_WALLS:
        raise InputError(f"There are {count:,} walls, and a calculation package holds {MOST_WALLS:,}. Split them up.")


def parse_job(text: str) -> dict[str, str]:
    """A title block from its description, such as `project=Maple Court; by=AB`."""
    with naming("--job"):
        Fields.parse(text, _JOB_KEYS)
        return {str(_JOB_KEYS.find(entry.label)): entry.value for entry in parse_description(text)}


class Contents:
    """A job's walls with their types, and the places among them of those whose working is printed."""

    def __init__(self, job: Job, form: str) -> None:
        if not job.walls:
            raise InputError(next(iter(job.left_out), "There are no walls to print. Fill one in."))
        with naming("form"):
            self.is_short = choose(form, FORMS) == SHORT
        self.walls = [
            replace(one, name=" ".join(one.name.split()) or f"wall {n}") for n, one in enumerate(job.walls, 1)
        ]
        self.job, self.types, self.values = replace(job, walls=tuple(self.walls)), WallTypes(self.walls), ValuesUsed()
        governing = {id(shared.governing) for shared in self.types.types}
        self.worked = {
            at: wall
            for at, wall in enumerate(self.walls)
            if not self.is_short or wall.verdict != OK or id(wall) in governing
        }
        refuse_too_many(len(self.worked))

    def wall_pages(self, at: int) -> Data:
        wall = self.walls[at]
        notes = note_numbers(self.types.notes, wall.check.requirements) if self.is_short and wall.check else ""
        return wall_pages(wall, self.types.marks[at], self.values, notes)

    def summary(self) -> Iterator[Data]:
        yield blocks.title("Summary", self.job.summary)
        yield from schedules.summary(self.walls, self.types.marks, self.worked)

    def schedules(self, *more: Data) -> Iterator[Data]:
        """`more` follows what is for the drawings."""
        yield from schedules.for_the_drawings(self.types, self.job.units, self.values)
        yield from more
        if self.is_short:
            yield from schedules.every_wall(self.walls, self.worked)


def make_package(
    filled: Job,
    paper: str = "",
    notes: Sequence[str] = (),
    on_progress: Callable[[int], object] = int,
    form: str = FULL,
) -> Package:
    """`paper` is letter or A4, by default as the first wall's units suggest. `notes` join the assumptions.

    `on_progress` gets each count of walls just set. The short `form` has every wall in tables, and the working only of
    the one that governs each type and of any that is not OK.
    """
    refuse_too_many(len(filled.walls))
    contents = Contents(Job(filled.walls, filled.title_block, filled.system, filled.left_out), form)
    job = contents.job
    front = [
        *((blocks.title("Standards"), blocks.paragraph(cited)) if (cited := "; ".join(standards(job.walls))) else ()),
        blocks.title("Assumptions"),
        blocks.bullets([*assumptions(job.walls), *notes]),
        *contents.summary(),
        *contents.schedules(),
    ]
    parts = {
        "front": front,
        "tests": [tests_page(fit, job.walls) for fit in filled.tests],
        "lines": [block for name, line in job.lines.items() for block in line_pages(name, line)],
    }
    return typeset("Shear wall calculations", contents, parts, paper, on_progress)


def typeset(
    name: str, contents: Contents, parts: Data, paper: str, on_progress: Callable[[int], object] = int
) -> Package:
    """The `parts` are the blocks of the `front`, the `tests`, the `lines`, and any at the `back`, after the walls."""
    job = contents.job
    with naming("paper"):
        paper = PAPERS[choose(paper or ("letter" if job.units is System.US else "A4"), tuple(PAPERS))]
    title_block, warnings = _title_block(job.title_block)
    with typesetter() as setter:
        pages = list(_walls_pages(setter, contents, paper, on_progress))
        data = {
            "paper": paper,
            "job": title_block,
            "program": f"xlshear {__version__}",
            "printed": f"{date.today():%Y-%m-%d}",
            "tests": [],
            "lines": [],
            **parts,
            "pages": pages,
            "back": [*parts.get("back", ()), *contents.values.pages()],
        }
        setter.printable([data, job.left_out])
        if lacking := sorted(setter.lacking):
            codes = ", ".join(f"U+{ord(one):04X}" for one in lacking[:8]) + (", ..." if lacking[8:] else "")
            warnings.append(f"The fonts lack some characters, which are printed as their codes: {codes}.")
        first = (blocks.paragraph(text, "strong") for text in (*job.left_out, *(warnings[-1:] if lacking else ())))
        content = setter.package({**data, "front": [blocks.heading(name), *first, *parts["front"]]})
    problems = (*job.left_out, *(f"{one.name}: {one.problem}" for one in job.walls if one.error))
    return Package(content, job.summary, problems, tuple(warnings))


def _walls_pages(
    setter: Typesetter, contents: Contents, paper: str, on_progress: Callable[[int], object]
) -> Iterator[Data]:
    walls, worked = contents.walls, list(contents.worked)
    batches = {f"walls-{first}.pdf": worked[first : first + _AT_A_TIME] for first in range(0, len(worked), _AT_A_TIME)}
    # Only this thread words the pages, so that the values that they cite are numbered in order.
    worded = ({"paper": paper, "walls": list(map(contents.wall_pages, batch))} for batch in batches.values())
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        placed = pool.map(setter.walls, batches, worded)
        for (file, batch), (*starts, (last, _)) in zip(batches.items(), placed, strict=True):
            yield from (_page(file, n, dict(zip(batch, starts, strict=True)), walls) for n in range(1, last + 1))
            on_progress(len(batch))
    if unworked := len(walls) - len(worked):
        on_progress(unworked)


def _page(file: str, number: int, starts: Mapping[int, tuple[int, float]], walls: Sequence[WallResult]) -> Data:
    """With the walls that start on it, and for its foot the name of the one that it goes on with."""
    begun = [(at, y, f"{walls[at].name}: {walls[at].verdict}") for at, (page, y) in starts.items() if page == number]
    earlier = [walls[index].name for index, (page, _) in starts.items() if page < number]
    names = ""
    if earlier and not (begun and begun[0][1] < _TOP_OF_PAGE):
        names = f"This page continues {shorten(earlier[-1])[1:-1]}"
    return {"file": file, "number": number, "starts": begun, "names": names}


def _title_block(given: Mapping[str, str]) -> tuple[dict[str, str], list[str]]:
    job = {label: " ".join(given.get(label, "").split()) for label in TITLE_BLOCK}
    warnings = [f"{label}: it is no part of the title block." for label in given if label not in job]
    if job[_CHECKED]:
        warnings.append(f"The {_CHECKED} box is left empty, for whoever checks these pages to sign.")
    for label, text in job.items():
        if len(text) > (room := _ROOM_IN_TITLE.get(label, 50)):
            raise InputError(f"{label}: it is too long for the title block. Keep it to {room} characters.")
    return {**job, "Subject": job["Subject"] or "Shear walls", _CHECKED: ""}, warnings


def standards(walls: Sequence[WallResult]) -> list[str]:
    """Each standard and basis, with the companion standards that its clauses cite."""
    checks = [one.check for one in walls if one.check]
    sources = " ".join({step.source for check in checks for step in check.steps})
    main = list(dict.fromkeys(f"{check.standard}, {check.basis}" for check in checks))
    return main + [title for cited, title in _COMPANIONS.items() if cited in sources]


def assumptions(walls: Sequence[WallResult], by_others: str = "Concrete, foundations, collectors") -> list[str]:
    checks = [one.check for one in walls if one.check]
    kinds = {check.loads.is_factored for check in checks if check.loads}
    said = {
        **{f"{text} See each wall's warnings.": True for check in checks for text in check.overrides},
        "Loads act in the wall's plane, in either direction. Dimensions and loads are as they were given.": True,
        "Unfactored loads are combined here, and each limit state is shown under the combination that governs it.": (
            False in kinds
        ),
        "A shear marked factored was given ready factored for the basis, and is not combined again.": True in kinds,
        "A predicted strength comes from a model of the fasteners, outside the standards' tables.": any(
            check.strength is Strength.PREDICTED for check in checks
        ),
        "An input marked default was not given. Each wall holds only if it is built to its requirements.": True,
        f"{by_others} and out-of-plane loads are by others, for the forces listed.": True,
        "INCOMPLETE means that nothing has failed, but a limit state lacks input. It is not a pass.": any(
            check.unchecked for check in checks
        ),
        f"The standards' values are second-hand. The last pages have the status of each [n]. {DAGGER} marks an "
        "unchecked clause.": True,
    }
    return [text for text, holds in said.items() if holds]
