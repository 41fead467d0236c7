"""The function reference, made from the registry: python -m xlshear.hosts.reference docs/functions.md"""

import sys
from pathlib import Path

from xlshear.files import write_file
from xlshear.functions.definition import Example, WorksheetFunction
from xlshear.functions.registry import FUNCTIONS

_LONGEST_LITERAL = 255  # Excel's limit for text typed in a formula

_INTRODUCTION = """\
# Worksheet functions

<!-- Generated from the registry by `python -m xlshear.hosts.reference docs/functions.md`. Do not edit. -->

The same functions work in Excel ([set-up](windows.md)), in `xlshear calc`, and in Python as `xlshear.udfs`.
[description.md](description.md) gives the keys and units of a wall.

- An argument in brackets is optional. Leaving it out, skipping it and pointing it at a blank cell are alike.
- A failure is an error value, never text or 0. `SHEARWALL_MESSAGE` gives the reason for a wall, and `xlshear calc`
  lists the reason for every cell. Python raises `xlshear.InputError`.
- An error value or a date in an input is refused. Format a cell as text before typing `7/16` in it.
- A table spills in Excel 365 and 2021. In older versions, select the range and press Ctrl+Shift+Enter.
- The tests run each example, and compare it with the source named beside it.
"""


def reference() -> str:
    index = [f"| [`{name}`](#{name.lower()}) | {_in_table(one.summary)} |" for name, one in FUNCTIONS.items()]
    contents = "\n".join(["| Function | Gives |", "|---|---|", *index])
    return "\n\n".join([_INTRODUCTION.rstrip(), contents, *map(_entry, FUNCTIONS.values())]) + "\n"


def example_formula(function: WorksheetFunction) -> str:
    """The example as it is typed in an English Excel."""
    return f"={function.name}({', '.join(map(_constant, function.example.arguments))})"


def _entry(function: WorksheetFunction) -> str:
    names = ", ".join(f"[{one.name}]" if one.optional else one.name for one in function.arguments)
    arguments = [f"| `{one.name}` | {_in_table(one.help)} |" for one in function.arguments]
    return "\n\n".join(
        [
            f"## {function.name}",
            f"`{function.name}({names})`",
            function.summary,
            "\n".join(["| Argument | Meaning |", "|---|---|", *arguments]),
            f"```\n{example_formula(function)}\n```",
            _outcome(function.example),
        ]
    )


def _outcome(example: Example) -> str:
    where = f" in row {example.at[0] + 1}, column {example.at[1] + 1}" if example.at else ""
    if isinstance(example.expected, str):
        return f"Gives `{example.expected}`{where}. Source: {example.basis}."
    return f"Gives {example.expected:g}{where}, within {example.tolerance * 100:g} %. Source: {example.basis}."


def _constant(value: object) -> str:
    if isinstance(value, list | tuple):
        rows = (row if isinstance(row, list | tuple) else [row] for row in value)
        return "{" + "; ".join(", ".join(_constant("" if cell is None else cell) for cell in row) for row in rows) + "}"
    if isinstance(value, str):
        parts = (value[start : start + _LONGEST_LITERAL] for start in range(0, len(value) or 1, _LONGEST_LITERAL))
        return " & ".join('"' + part.replace('"', '""') + '"' for part in parts)
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f"{value:.15g}"


def _in_table(text: str) -> str:
    return text.replace("|", "\\|")


if __name__ == "__main__":
    write_file(Path(sys.argv[1]), reference().encode(), overwrite=True)
