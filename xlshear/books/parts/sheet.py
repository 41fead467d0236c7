"""One worksheet being written, from the top down. Rows and columns count from zero."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, product
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xlshear.books.parts.styles import FAILED, PASSED, UNDECIDED
from xlshear.hosts.print_areas import NAME as ROWS_IN_USE
from xlshear.hosts.print_areas import rows_in_use

LINE_HEIGHT = 13.5  # points
ROW_HEIGHT = 16.5
_ASIDE = "The functions' own results, which the page shows. Not printed."
_CALLS_XLSHEAR = re.compile(r"\b(SHEARWALL|FASTENER|CURVE|LOADING)[A-Z_]*\(")


class Formula(str):
    """Marks a formula. Any other text is written as text, even if it starts with `=`."""


Content = str | float | None


class Sheet:
    """`row` is the next free row. A `style` is one or more names from `styles.STYLES`, apart by spaces."""

    def __init__(
        self,
        workbook: Any,
        name: str,
        widths: Sequence[float],
        style: Callable[[str], Any],
        row_height: float = ROW_HEIGHT,
    ) -> None:
        self.workbook, self.worksheet = workbook, workbook.add_worksheet(name)
        self.name, self.widths, self.style = name, tuple(widths), style
        self.row, self.row_height = 0, row_height
        self.texts: dict[tuple[int, int], str] = {}  # by row and column
        for column, width in enumerate(widths):
            self.worksheet.set_column(column, column, width)

    def put(self, row: int, column: int, content: Content, style: str = "text", span: int = 1, rows: int = 1) -> str:
        """Write one cell, merged over `span` columns and `rows` rows, and return its address, such as B7."""
        look = self.style(style)
        if span > 1 or rows > 1:
            self.worksheet.merge_range(row, column, row + rows - 1, column + span - 1, "", look)
        if isinstance(content, Formula):
            self.worksheet.write_formula(row, column, content, look)
        elif content is None or content == "":
            self.worksheet.write_blank(row, column, None, look)
        elif isinstance(content, str):
            self.worksheet.write_string(row, column, content, look)
            self.texts[row, column] = content
        else:
            self.worksheet.write_number(row, column, content, look)
        return address(row, column)

    def input(
        self,
        row: int,
        column: int,
        content: Content,
        *,
        name: str = "",
        choices: str | Sequence[str] = (),
        only: bool = False,
        style: str = "",
        span: int = 1,
    ) -> str:
        """A marked, unlocked cell. `choices` fill its drop-down, and with `only` nothing else may be typed."""
        if name:
            self.define(name, row, column)
        if choices:
            self.drop_down(row, column, choices, only=only)
        return self.put(row, column, content, f"input {style}", span)

    def drop_down(self, row: int, column: int, choices: str | Sequence[str], *, only: bool, rows: int = 1) -> None:
        """`choices` is a short list, or what `Book.choices` returns."""
        source = choices if isinstance(choices, str) else list(choices)
        rule = {"validate": "list", "source": source, "show_error": only}
        self.worksheet.data_validation(row, column, row + rows - 1, column, rule)

    def line(self, contents: Sequence[Content], styles: str | Sequence[str] = "text", column: int = 0) -> int:
        """Write the next row, tall enough for its wrapped text, and return its index."""
        looks = [styles] * len(contents) if isinstance(styles, str) else styles
        lines = 1
        for offset, (content, style) in enumerate(zip(contents, looks, strict=True)):
            self.put(self.row, column + offset, content, style)
            if ("wrap" in style or "header" in style) and type(content) is str:
                lines = max(lines, wrapped_lines(content, self.widths[column + offset], style))
        return self._advance(lines)

    def heading(self, text: Content, style: str = "heading") -> int:
        self.put(self.row, 0, text, style, len(self.widths))
        return self._advance(1)

    def paragraph(self, text: str, style: str = "plain", lines: int = 0) -> int:
        """Wrapped text across the sheet. Give `lines` for a formula, whose length is unknown."""
        self.put(self.row, 0, text, f"{style} wrap top", len(self.widths))
        return self._advance(lines or wrapped_lines(text, sum(self.widths), style))

    def gap(self, height: float = 7) -> None:
        self.worksheet.set_row(self.row, height)
        self.row += 1

    def set_lines(self, row: int, lines: int) -> None:
        self.worksheet.set_row(row, self.row_height + LINE_HEIGHT * (lines - 1))

    def _advance(self, lines: int) -> int:
        if lines > 1:
            self.set_lines(self.row, lines)
        self.row += 1
        return self.row - 1

    def array(self, row: int, column: int, rows: int, formula: str, styles: Sequence[str], header: str = "") -> None:
        """A table from one fixed array, which every Excel reads, with a style for each column and `header` for row one.

        LibreOffice drops the stored values of an array that it cannot calculate, and of a formula that gave empty text.
        So an array that calls xlshear stands to the right of the printed page, and plain formulas show it.
        """
        is_mirrored = _CALLS_XLSHEAR.search(formula) is not None
        first = column + len(self.widths) + 1 if is_mirrored else column
        looks = [[f"{style} {header}" if not down else style for style in styles] for down in range(rows)]
        corner = self.style("aside" if is_mirrored else looks[0][0])
        self.worksheet.write_array_formula(
            row, first, row + rows - 1, first + len(styles) - 1, f"{{{formula}}}", corner
        )
        for down, across in product(range(rows), range(len(styles))):
            look, source = looks[down][across], address(row + down, first + across)
            if down or across:
                self.worksheet.write_number(row + down, first + across, 0, corner if is_mirrored else self.style(look))
            if is_mirrored:
                self.put(row + down, column + across, Formula(f'=IFERROR(IF({source}=""," ",{source}),NA())'), look)
        if is_mirrored:
            self.put(0, len(self.widths) + 1, _ASIDE, "note")
        self.row = max(self.row, row + rows)

    def aside(self, row: int, rows: int, columns: int, formula: str, offset: int = 0) -> int:
        """A fixed array to the right of the printed page, for plain formulas to show. Returns its first column."""
        first, look = len(self.widths) + 1 + offset, self.style("aside")
        self.worksheet.write_array_formula(row, first, row + rows - 1, first + columns - 1, f"{{{formula}}}", look)
        for down, across in product(range(rows), range(columns)):
            if down or across:
                self.worksheet.write_number(row + down, first + across, 0, look)
        self.put(0, len(self.widths) + 1, _ASIDE, "note")
        return first

    def curve(self, row: int, column: int, rows: int, call: str) -> tuple[str, str]:
        """Two columns for a chart from the function `call`, and their references. Where it fails, nothing is drawn."""
        self.array(row, column, rows, f"=IFERROR({call},NA())", ("number", "number"))
        # With no number at all for x, a chart would count 1, 2, 3 and stretch its axis.
        for down in range(row, row + rows):
            self.put(down, column, Formula(f"=IFERROR({address(down, column + len(self.widths) + 1)},0)"), "number")
        return self.reference(row, column, rows), self.reference(row, column + 1, rows)

    def print_rows(self, count: str) -> None:
        """Print as many rows as the formula `count` gives, or nothing for 0: see `hosts.print_areas`."""
        column = len(self.widths) + 1
        self.put(1, column, Formula(f"={count}"), "aside")
        self.put(1, column + 1, "rows to print", "aside")
        formula = rows_in_use(
            *(self.reference(1, column), self.reference(0, column - 1), self.reference(0, 0)),
            self.reference(0, column - 2, self.row),
        )
        self.workbook.define_name(f"{quote_sheetname(self.name)}!{ROWS_IN_USE}", formula)
        self.worksheet.print_area(0, 0, self.row - 1, column - 2)

    def print_nothing(self) -> None:
        """Excel and LibreOffice leave out a blank page at the end of a workbook."""
        self.worksheet.print_area(0, len(self.widths), 0, len(self.widths))
        self.worksheet.repeat_row_range = ""
        self.worksheet.set_footer("")

    def limit_printing(self) -> None:
        """Print the sheet's own columns only, unless it has chosen an area itself."""
        if not self.worksheet.print_area_range:
            self.worksheet.print_area(0, 0, max(self.row - 1, self.worksheet.dim_rowmax), len(self.widths) - 1)

    def reference(self, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
        """An absolute reference with the sheet's name, for a formula or a chart."""
        return f"{quote_sheetname(self.name)}!{area(row, column, rows, columns)}"

    def define(self, name: str, row: int, column: int, rows: int = 1, columns: int = 1) -> None:
        self.workbook.define_name(name, f"={self.reference(row, column, rows, columns)}")

    def highlight(
        self, row: int, column: int, when: str, look: dict[str, Any], rows: int = 1, columns: int = 1
    ) -> None:
        """Restyle cells for which the formula `when` holds, with {} standing for the cell."""
        rule = {"type": "formula", "criteria": "=" + when.replace("{}", address(row, column)), "stop_if_true": True}
        self.worksheet.conditional_format(
            row, column, row + rows - 1, column + columns - 1, {**rule, "format": self.workbook.add_format(look)}
        )

    def colour_verdicts(self, row: int, column: int, rows: int = 1) -> None:
        """Green for exactly OK, red for NG or an error, and amber for any other words."""
        self.highlight(row, column, "ISERROR({})", FAILED, rows)
        self.highlight(row, column, '{}="OK"', PASSED, rows)
        self.highlight(row, column, 'OR(LEFT({},2)="NG",LEFT({},5)="ERROR")', FAILED, rows)
        self.highlight(row, column, 'TRIM({})<>""', UNDECIDED, rows)

    def place(self, chart: Any, row: int, column: int, rows: int, columns: int) -> None:
        """Lay a chart over a block of cells of the standard height."""
        width = sum(int(7 * width + 5.001) for width in self.widths[column : column + columns])
        chart.set_size({"width": width - 6, "height": int(rows * self.row_height * 4 / 3) - 6})
        self.worksheet.insert_chart(row, column, chart, {"x_offset": 2, "y_offset": 3, "object_position": 1})
        self.row = max(self.row, row + rows)

    def column_groups(self, count: int) -> list[tuple[int, int]]:
        """The first column and span of up to `count` runs of columns of about equal width."""
        edges = [0.0, *accumulate(self.widths)]
        targets = (edges[-1] * share / count for share in range(count + 1))
        cuts = sorted({min(range(len(edges)), key=lambda index: abs(edges[index] - target)) for target in targets})
        return [(start, end - start) for start, end in pairwise(cuts)]


def address(row: int, column: int, *, absolute: bool = False) -> str:
    return str(xl_rowcol_to_cell(row, column, absolute, absolute))


def area(row: int, column: int, rows: int = 1, columns: int = 1) -> str:
    """An absolute range, on whichever sheet its formula stands."""
    return str(xl_range_abs(row, column, row + rows - 1, column + columns - 1))


@lru_cache(maxsize=1024)
def wrapped_lines(text: str, width: float, style: str = "") -> int:
    """About how many lines `text` takes in a column `width` digits wide."""
    letters = width * (1.2 if "note" in style else 1.1)
    return sum(max(1, math.ceil(len(line) / letters)) for line in text.split("\n"))
