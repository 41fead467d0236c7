"""A block of inputs, as label | value | unit, that a worksheet function reads whole."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlshear.books.kit_sheet import Content, Sheet, address

SPANS = ("ft", "in", "mm", "m")
LENGTHS = ("in", "mm")
FORCES = ("lbf", "kip", "kN", "N")
LOADS = ("lbf", "kip", "plf", "kN", "kN/m")
LINE_LOADS = ("plf", "klf", "kN/m")
STIFFNESSES = ("kip/in", "lbf/in", "kN/mm")


@dataclass(frozen=True)
class Input:
    """`units` fill the unit's drop-down, and the first is shown. With `only`, the value must be one of `choices`."""

    label: str
    value: Content = None
    units: Sequence[str] = ()
    hint: str = ""
    choices: str | Sequence[str] = ()
    only: bool = False
    name: str = ""

    @property
    def defined_name(self) -> str:
        return self.name or self.label.title().replace(" ", "_").replace("-", "_")


def write_inputs(sheet: Sheet, inputs: Sequence[Input | str], name: str = "", hint_span: int = 1) -> None:
    """Rows of label, value, unit and hint in the first four columns. A plain text is a subheading.

    Each value gets a defined name, and its unit the same with `_Unit`. `name` covers the block.
    """
    top = sheet.row
    for item in inputs:
        if isinstance(item, str):
            sheet.line([item, None, None, None], "subheading")
            continue
        row = sheet.line([item.label, None, None])
        sheet.put(row, 3, item.hint, "text note indent", hint_span)
        style = "right shrink typed" if isinstance(item.value, str) and not item.choices else "right shrink"
        sheet.input(row, 1, item.value, name=item.defined_name, choices=item.choices, only=item.only, style=style)
        if item.units:
            sheet.input(
                row, 2, item.units[0], name=f"{item.defined_name}_Unit", choices=item.units, only=True, style="indent"
            )
            # A value typed with its own unit, or a word, does not use the unit cell.
            faded = {"font_color": "#BFBFBF", "font_strikeout": True}
            value = address(row, 1)
            sheet.highlight(row, 2, f"AND(ISTEXT({value}),NOT(ISNUMBER(-RIGHT({value}))))", faded)
    if name:
        sheet.define(name, top, 0, sheet.row - top, 3)


def with_unit(name: str, unit: str = "") -> str:
    """A formula for an input as one text: a number joined to its unit cell, or what was typed with its own unit."""
    return f'IF(ISNUMBER(-RIGHT({name})),{name}&" "&{unit or f"{name}_Unit"},{name}&"")'
