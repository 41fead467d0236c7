"""Reading which standard, design basis and load type a check follows."""

from functools import lru_cache

from xlshear.design.catalogue import STANDARDS
from xlshear.design.options import OPTION_KEYS, parse_options
from xlshear.errors import InputError, naming
from xlshear.model.loads import LATERAL
from xlshear.moved import released_names
from xlshear.reading.fields import choose
from xlshear.reading.headings import normalise
from xlshear.reading.units import System
from xlshear.standards.criteria import Criteria

__all__ = ["BASES", "LOAD_TYPES", "OPTION_KEYS", "STANDARD_NAMES", "Criteria", "find_standard", "read_criteria"]

STANDARD_NAMES = tuple(STANDARDS)
BASES = tuple(dict.fromkeys(basis for standard in STANDARDS.values() for basis in standard.values.data["bases"]))
LOAD_TYPES = LATERAL
_BY_SPELLING = {spelling: name for name, standard in STANDARDS.items() for spelling in standard.spellings}


def find_standard(name: str) -> str:
    with naming("standard"):
        if not name.strip():
            raise InputError(f"it is blank. Use one of: {', '.join(STANDARD_NAMES)}.")
        return _BY_SPELLING.get(normalise(name)) or choose(name, STANDARD_NAMES)


@lru_cache(maxsize=256)
def read_criteria(
    standard: str, basis: str = "", load_type: str = "", options: str = "", system: System | None = None
) -> Criteria:
    """A blank basis is the one with the lowest strengths, and a blank load type the standard's first."""
    found, parsed = STANDARDS[find_standard(standard)], parse_options(options, system)
    data, implied = found.values.data, found.spellings.get(normalise(standard), ("", ""))
    chosen = []
    for key, typed, default, known, allowed in (
        ("basis", basis, implied[0] or found.blank_basis(parsed), BASES, data["bases"]),
        ("load type", load_type, implied[1], LOAD_TYPES, data["load_types"]),
    ):
        with naming(key):
            chosen.append(choose(typed, known) if typed.strip() else default or allowed[0])
            if chosen[-1] not in allowed:
                raise InputError(f"{data['title']} has no {chosen[-1]}. Use {' or '.join(allowed)}.")
    is_basis_assumed = not basis.strip() and len(data["bases"]) > 1
    return Criteria(found.edition, chosen[0], chosen[1], parsed, is_basis_assumed, not load_type.strip())


__getattr__ = released_names("standard_data")
