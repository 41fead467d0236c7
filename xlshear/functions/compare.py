"""Worksheet functions that set the methods side by side."""

from typing import Annotated

from xlshear.errors import InputError, naming
from xlshear.functions.cells import Cells, Output
from xlshear.functions.definition import OMITTED, Example, Help, worksheet_function
from xlshear.methods.sumk import sum_of_k
from xlshear.model.quantities import split_quantity
from xlshear.model.units import LENGTH


@worksheet_function("value", Example((48, 96, 6, 12, 16), 10.19, "Salenikovich (2000), under Eq. 6.128"))
def shearwall_sumk(
    sheet_width: Annotated[Cells, Help("The sheet's width. Bare numbers must all be in one unit.", "number")],
    sheet_height: Annotated[Cells, Help("The sheet's height.", "number")],
    edge_spacing: Annotated[Cells, Help("The greatest spacing of the fasteners along the edges.", "number")],
    field_spacing: Annotated[Cells, Help("Their spacing on inner studs. Blank for edges only.", "number")] = OMITTED,
    stud_spacing: Annotated[Cells, Help("The spacing of the studs. Blank for edges only.", "number")] = OMITTED,
) -> Output:
    """Salenikovich's sum of Kij for one sheet. Times a fastener's peak force, it is the sheet's predicted strength."""
    given = [
        sheet_width,
        sheet_height,
        edge_spacing,
        *(one for one in (field_spacing, stud_spacing) if not one.is_blank),
    ]
    return sum_of_k(**_in_one_unit(given))


def _in_one_unit(arguments: list[Cells]) -> dict[str, float]:
    """Lengths by argument name: all bare numbers, or all with units."""
    lengths, bare = {}, []
    for cells in arguments:
        cell, text = cells.single(), cells.text()
        with naming(cells.name):
            number, unit = (cell, "") if isinstance(cell, float) else split_quantity(text)
            lengths[cells.name] = number * LENGTH.size(unit) if unit else number
        if not unit:
            bare.append(cells.name)
    if 0 < len(bare) < len(arguments):
        raise InputError(f"{bare[0]}: it has no unit, but another length has. Give units to all of them, or to none.")
    return lengths
