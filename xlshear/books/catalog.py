"""Every workbook that ships, and the one command that rebuilds them: python -m xlshear.books.catalog"""

import sys
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from xlshear.books.kit import Book
from xlshear.files import write_file
from xlshear.hosts.headless import recalculate_bytes


@dataclass(frozen=True)
class Listing:
    """`example` is None for a worked example from a paper. `probe` is a named input and another value for it."""

    module: str
    example: bool | None
    probe: tuple[str, float | str]


TEMPLATES = {
    "wall": "one wall: strength, stiffness, curves, working, design check and every method side by side",
    "schedule": "a building's walls, one to a row, with their checks",
    "stack": "a wall line over several storeys",
    "sumk": "tables of the sum of Kij and a quick check, in native formulas that need no Python",
    "fasteners": "the fastener library with its curves, and the office's own entries",
    "test": "a test record: its envelope, EEEP curve and fit, and the wall it would make",
    "selftest": "tells in one cell whether xlshear works in this Excel",
}

CATALOG = {
    "templates/wall.xlsx": Listing("wall", False, ("Edge_Spacing", 4)),
}


def build(listing: Listing) -> bytes:
    """The workbook, with every formula's value cached."""
    book = Book()
    builder = import_module(f"xlshear.books.{listing.module}").build
    builder(book) if listing.example is None else builder(book, listing.example)
    calculated = recalculate_bytes(book.finish())
    if calculated.problems:
        raise RuntimeError(f"{listing.module} does not calculate: {calculated.problems[:5]}")
    return calculated.content


def rebuild(root: Path, words: list[str]) -> None:
    """Write the workbooks whose paths hold any of `words`, or all of them."""
    for path, listing in CATALOG.items():
        if not words or any(word in path for word in words):
            (root / path).parent.mkdir(exist_ok=True)
            write_file(root / path, build(listing), overwrite=True)
            print(path)


if __name__ == "__main__":
    rebuild(Path.cwd(), sys.argv[1:])
