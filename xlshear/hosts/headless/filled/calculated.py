"""A calculated workbook as a reader sees it: values by name, what was typed, and which sheets are copies."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from xlshear.errors import InputError
from xlshear.hosts.headless.areas import Area, Position, cell_address
from xlshear.hosts.headless.references import Scope, areas_of, fixed_reference
from xlshear.hosts.headless.syntax import Node, UnsupportedError, parse_formula
from xlshear.hosts.headless.workbook import Workbook
from xlshear.hosts.headless.worksheet import Content, Formula, Results
from xlshear.reading.formats import as_shown
from xlshear.reading.headings import FREE_TEXT, find_unit
from xlshear.tables.cells import CellError, Cells
from xlshear.tables.entries import keys_in_words, table_key

_LAST_DAY = 2_958_465  # Excel's number for it
_OWN_HINT = re.compile("such as|, or a length$")  # those of formats 1 and 2 that look like input
_VALUE = re.compile(r"\[.*\]|[\d.][\d./ ]*[A-Za-z/]{0,6}|none")
_ZERO = re.compile(r"(?:^|=) ?0(?:[.,]0+)?(?![\d.,])")


class Calculated:
    """`reads` gives the ranges that a formula reads."""

    def __init__(self, book: Workbook, results: Results, reads: Callable[[Formula], list[Area]]) -> None:
        self.book, self.sheets, self.results, self.reads = book, book.sheets, results, reads
        self.has_formulas = any(sheet.formulas for sheet in book.sheets)
        self.typed = cache(self._typed)

    def value(self, sheet: int, position: Position) -> Content:
        if position in self.results[sheet]:
            return self.results[sheet][position]
        return cell.value if (cell := self.sheets[sheet].cells.get(position)) else None

    def cells(self, area: Area, name: str = "") -> Cells:
        rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
        return Cells.of(name, [[self._as_sent(area.sheet, (row, column)) for column in columns] for row in rows])

    def inputs(self, area: Area, name: str = "") -> Cells:
        """With any unit that a cell's format shows, which a reader sees but a formula does not."""
        rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
        return Cells.of(name, [[self._shown(area.sheet, (row, column)) for column in columns] for row in rows])

    def _shown(self, sheet: int, position: Position) -> object:
        formats, style = self.book.number_formats, cell.style if (cell := self.sheets[sheet].cells.get(position)) else 0
        return as_shown(self._as_sent(sheet, position), formats[style] if style < len(formats) else "")

    def other_unit(self, area: Area, unit: Callable[[int, int], object]) -> str:
        """What to say of the first number there whose format shows another than its `unit`; else empty."""
        for position in self.sheets[area.sheet].cells:
            if area.top <= position[0] <= area.bottom and area.left <= position[1] <= area.right:
                shown = self._shown(area.sheet, position) if type(self.value(area.sheet, position)) is float else None
                if isinstance(shown, str):
                    used = str(unit(*position) or "")
                    if find_unit(shown.partition(" ")[2]) != (find_unit(used) or False):
                        return (
                            f"{cell_address(position)} shows {shown} by its number format, but is read "
                            f"{f'in {used}' if used else 'with no unit'}. Use a plain format, and check its unit."
                        )
        return ""

    def other_unit_in_block(self, block: Area) -> str:
        """Of labels, values and units."""
        values = block._replace(left=block.left + 1, right=block.left + 1)
        return self.other_unit(values, lambda row, column: self.value(block.sheet, (row, column + 1)))

    def text(self, name: str) -> str:
        """A named cell as it reads, or nothing."""
        value = self._as_sent(area.sheet, area.corner) if (area := self.named(name)) else None
        if value is None or isinstance(value, str):
            return (value or "").strip()
        return f"{value:.15g}" if isinstance(value, float) else str(value).removesuffix(" 00:00:00")

    def _as_sent(self, sheet: int, position: Position) -> object:
        """As Excel hands it to a function, to which a number in a date format is a date."""
        value, cell = self.value(sheet, position), self.sheets[sheet].cells.get(position)
        if isinstance(value, float) and cell and cell.style in self.book.date_styles:
            epoch = MAC_EPOCH if self.book.is_1904 else WINDOWS_EPOCH
            return from_excel(min(max(value, 1), _LAST_DAY - 1462), epoch)
        return value.code if isinstance(value, CellError) else value

    def _typed(self, sheet: int) -> dict[Position, Content]:
        """The cells that hold something other than a formula's result, in reading order."""
        cells, results = self.sheets[sheet].cells, self.results[sheet]
        values = ((position, cell.value) for position, cell in cells.items() if position not in results)
        return {at: value for at, value in values if (value.strip() if isinstance(value, str) else value is not None)}

    def defines(self, name: str, sheet: int | None = None) -> bool:
        return (sheet, name.casefold()) in self.book.names

    def named(self, name: str, sheet: int | None = None) -> Area | None:
        """The workbook's name, unless the sheet has its own. None if it is not there, or its cells are deleted."""
        text = self.book.names.get((sheet, name.casefold()), self.book.names.get((None, name.casefold())))
        try:
            return next(iter(areas_of(text, self.book, Area.at(sheet or 0, (1, 1)))), None) if text else None
        except UnsupportedError:
            return None

    def required(self, name: str, sheet: int | None = None) -> Area:
        if (area := self.named(name, sheet)) is None:
            raise InputError(f"The cells named {name} have been deleted. Copy the inputs to a new template.")
        return area

    def calls(self, sheet: int, function: str) -> Iterator[tuple[Formula, Sequence[Node]]]:
        """The sheet's formulas that are a call of this function, each with its arguments."""
        for formula in self.sheets[sheet].formulas.values():
            try:
                if function in formula.text.upper() and (node := parse_formula(formula.text)).function == function:
                    yield formula, node.children
            except UnsupportedError:
                continue

    def argument(self, formula: Formula, node: Node) -> Area | None:
        try:
            reference = fixed_reference(node, Scope(self.book, formula.area.sheet))
        except UnsupportedError:
            return None
        return next(iter(reference.areas(formula)), None) if reference else None

    def copies(self, original: int) -> list[int]:
        """The other sheets that have its title, or their own versions of its names."""
        about = self.named("Job_Project")
        title = self.typed(original).get((1, 1))
        return [
            sheet.index
            for sheet in self.sheets
            if sheet.index != original and not (about and about.sheet == sheet.index)
            if (title and self.typed(sheet.index).get((1, 1)) == title) or self._originals.get(sheet.index) == original
        ]

    @cached_property
    def _originals(self) -> dict[int, int]:
        pairs = (
            (sheet, self.named(name), self.named(name, sheet)) for sheet, name in self.book.names if sheet is not None
        )
        return {sheet: shared.sheet for sheet, shared, own in pairs if shared and own and own.sheet == sheet}

    def unread(self, sheet: int, where: Callable[[Position], bool], ignored: Area | None = None) -> list[Position]:
        """The typed cells there that no formula reads, other than as a part of the range `ignored`."""
        areas = [area for area in self._read_areas if area.sheet == sheet and area != ignored]
        return [
            (row, column)
            for row, column in filter(where, self.typed(sheet))
            if not any(one.top <= row <= one.bottom and one.left <= column <= one.right for one in areas)
        ]

    def inputs_in_margin(self, sheet: int, inputs: Sequence[Area]) -> Iterator[Position]:
        """Outside these ranges: a key with its value, or a value beside a blank one. Formats 1 and 2 list no texts."""
        typed = self.typed(sheet) if self.has_formulas else {}
        for (row, column), value in typed.items():
            if any(area.overlap(Area.at(sheet, (row, column))) for area in inputs):
                continue
            lefts = [area.left for area in inputs if area.shape[1] <= 3 and 3 <= column - area.left <= 4]
            is_wanted = any(
                table_key(typed.get((row, at))) and self.value(sheet, (row, at + 1)) is None for at in lefts
            )
            text = str(value)
            is_label = table_key(text) not in ("", *FREE_TEXT) and (row, column + 1) in typed
            is_heading = {(row, column - 1), (row, column + 2)} <= typed.keys()
            is_keyed = (is_label and not is_heading) or (keys_in_words(text) and not _OWN_HINT.search(text))
            if is_keyed or (is_wanted and _VALUE.fullmatch(text)):
                yield row, column

    def empty_link(self, area: Area) -> str:
        """What to say of the first formula there that gives 0 for want of a value; else empty."""
        for position in sorted(self.sheets[area.sheet].formulas):
            if area.overlap(Area.at(area.sheet, position)) and (empty := self._empty_source(area.sheet, position)):
                return (
                    f"{cell_address(position)} reads as 0, since {self.sheets[empty.sheet].name}!{empty.address} is "
                    "empty. Give that a value, even if it is 0."
                )
        return ""

    def _empty_source(self, sheet: int, position: Position) -> Area | None:
        """Through any chain of formulas that give 0, or 0 kip. One with an IF may have allowed for a blank."""
        waiting, seen = [(sheet, position)], set()
        while waiting:
            seen.add(cell := waiting.pop())
            formula, value = self.sheets[cell[0]].formulas.get(cell[1]), self.value(*cell)
            is_zero = value == 0 if isinstance(value, float) else isinstance(value, str) and _ZERO.search(value)
            if formula is None or not is_zero or re.search(r"\bIFS?\(", formula.text, re.I):
                continue
            for area in self.reads(formula):
                filled = [
                    (area.sheet, (row, column))
                    for row, column in (*self.typed(area.sheet), *self.results[area.sheet])
                    if area.top <= row <= area.bottom and area.left <= column <= area.right
                ]
                if not filled:
                    return area
                waiting += (one for one in filled if area.size == 1 and one not in seen)
        return None

    @cached_property
    def _read_areas(self) -> set[Area]:
        return {area for formula in self.book.formulas() for area in self.reads(formula)}
