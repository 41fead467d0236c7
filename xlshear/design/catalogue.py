"""The tabulated assemblies, for listing and for drop-downs."""

from xlshear.design.criteria import STANDARD_NAMES, standard_data
from xlshear.design.rows import table_rows


def assembly_names(standard: str = "") -> list[str]:
    """The names in one standard, or in all. Method A has no table, so its entries are examples."""
    names: list[str] = []
    for each in (standard,) if standard else STANDARD_NAMES:
        names += [*(row.name for row in table_rows(each)), *standard_data(each).get("examples", ())]
    return list(dict.fromkeys(names))
