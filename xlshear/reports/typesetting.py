"""Typst, with its own embedded fonts and nothing else. Text reaches it as JSON data, so none is ever run as markup."""

import json
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import typst

from xlshear.model.note import stated

_PROBE = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.text"
_UNUSUAL = re.compile(r"[^\n\x20-\x7e\xa0-\xff]")
_LONG_WORD = re.compile(r"\S{24}(?=\S{8})")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


@cache
def _has_glyph(character: str) -> bool:
    """PDF/A refuses a character that no font has, which is the one way to ask Typst."""
    try:
        typst.compile(_PROBE, sys_inputs={"text": character}, font_paths=_fonts(), pdf_standards="a-2b")
    except (typst.TypstError, UnicodeError):
        return False
    return True


def _pdf(compiler: typst.Compiler) -> bytes:
    content = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(content, bytes)
    return content


class Typesetter:
    """`lacking` gathers the characters that the fonts lack. Each is printed as its code, such as [U+58C1]."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.lacking: dict[str, None] = {}
        self._printed: dict[str, str] = {}

    def walls(self, name: str, data: dict[str, Any]) -> list[tuple[int, float]]:
        """Sets some walls into the file `name`. Gives the page and height where each starts, then the last page.

        Several threads may call it at once.
        """
        compiler = self._compiler(self._folder / Path(name).stem / "walls.typ", data)
        (self._folder / name).write_bytes(_pdf(compiler))
        return [(page, y) for page, y in json.loads(compiler.query("<start>", field="value"))]

    def package(self, data: dict[str, Any]) -> bytes:
        return _pdf(self._compiler(self._folder / "package.typ", data))

    def _compiler(self, main: Path, data: dict[str, Any]) -> typst.Compiler:
        main.parent.mkdir(exist_ok=True)
        for source in files("xlshear.reports").joinpath("layout").iterdir():
            main.with_name(source.name).write_bytes(source.read_bytes())
        main.with_name("data.json").write_text(json.dumps(self.printable(data), check_circular=False), encoding="ascii")
        return typst.Compiler(main, root=main.parent, font_paths=_fonts())

    def printable(self, data: Any) -> Any:
        """With no advice, and with places for long words to break. Equations are our own markup, and are left alone."""
        if isinstance(data, str):
            if (text := stated(data)) not in self._printed:
                self._printed[text] = _LONG_WORD.sub("\\g<0>\u200b", _UNUSUAL.sub(self._character, text))
            return self._printed[text]
        if isinstance(data, dict):
            return {
                key: value if key in ("sides", "symbol", "shapes") else self.printable(value)
                for key, value in data.items()
            }
        return list(map(self.printable, data)) if isinstance(data, list | tuple) else data

    def _character(self, found: re.Match[str]) -> str:
        if (character := found[0]).isspace():
            return " "
        if character.isprintable() and _has_glyph(character):
            return character
        self.lacking[character] = None
        return f"[U+{ord(character):04X}]"


@contextmanager
def typesetter() -> Iterator[Typesetter]:
    with tempfile.TemporaryDirectory(prefix="xlshear-", ignore_cleanup_errors=True) as folder:
        yield Typesetter(Path(folder))
