"""Would the tests notice a slip? A seeded sample of Cosmic Ray's mutants of the standards, the checks and the units.

    python -m pip install cosmic-ray && python benchmarks/mutation.py [COUNT] [SEED]

It works on a copy, on Linux, and prints each survivor. Operators that a person would not mistype, such as `<<` for
`+`, are left out, since any test kills them. So are settings such as `frozen=True`, which change no result.
"""

import difflib
import os
import random
import re
import shutil
import signal
import sys
import tempfile
from pathlib import Path

import pytest
import scipy.optimize  # noqa: F401  loaded once, for every forked run
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).parents[1]
SOURCES = ("xlshear/standards/**/*.py", "xlshear/design/*.py", "xlshear/reading/units.py")
PLAUSIBLE = re.compile(
    r"Add_Sub|Sub_Add|Mul_Div|Div_Mul|Pow_Mul|_Eq_NotEq|NotEq_Eq|Lt_Gt$|Gt_Lt$|LtE_GtE|GtE_LtE|Is_IsNot|IsNot_Is$"
    r"|Delete_Not|Delete_USub|AndWithOr|OrWithAnd|TrueWithFalse|FalseWithTrue|NumberReplacer|AddNot|ZeroIteration"
)
SETTINGS = ("strict=", "frozen=", "repr=", "eq=", "maxsize=")
FIRST = ("steel_sections", "examples", "notes", "working", "piers", "members", "more_walls", "loads", "values")
FURTHER = ("tests/core/test_unit_sizes.py", "tests/core/test_quantities.py", "tests/methods/test_xu_martinez.py")
SLOW_BUT_NEEDED = {"scatter.py": ["tests/solver/test_functions.py"]}
# Leaving the slow tests out can only lower the score.
NOT_SLOW = "not (template or test_properties or nonlinear or no_solver or table_command or any_assembly)"
LONGEST = 120  # seconds; a run that hangs has noticed


def mutants(root: Path) -> list[tuple[Path, str, int]]:
    names = [name for name in operator_names() if PLAUSIBLE.search(name)]
    found = []
    for path in sorted(path for pattern in SOURCES for path in root.glob(pattern)):
        source = path.read_text(encoding="utf-8")
        nodes, lines = list(ast_nodes(get_ast(source))), source.splitlines()
        for name in names:
            operator = get_operator(name)()
            places = [start for node in nodes for start, _ in operator.mutation_positions(node)]
            before = [lines[row - 1][:column] for row, column in places]
            found += [(path, name, index) for index, text in enumerate(before) if not text.endswith(SETTINGS)]
    return found


def passes(path: Path) -> bool:
    """The tests, quickest first, in a forked process that has not yet imported xlshear."""
    design = [f"tests/design/test_{name}.py" for name in FIRST]
    design += sorted({str(one) for one in Path("tests/design").rglob("test_*.py")} - set(design))
    tests = [*FURTHER, *design] if path.name == "units.py" else [*design, *FURTHER]
    tests += SLOW_BUT_NEEDED.get(path.name, ())
    if (child := os.fork()) == 0:
        signal.alarm(LONGEST)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        options = [
            "-xq",
            "--assert=plain",
            "--tb=no",
            "-p",
            "no:cacheprovider",
            "-k",
            "" if path.name == "design_tables.py" else NOT_SLOW,
        ]
        os._exit(int(pytest.main([*options, tests[0], str(path), *tests[1:]])))
    return os.waitpid(child, 0)[1] == 0


def main(count: int = 400, seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for name in ("xlshear", "tests"):
            shutil.copytree(ROOT / name, root / name)
        shutil.copy(ROOT / "pyproject.toml", root)
        os.chdir(root)
        every, killed = mutants(root), 0
        assert passes(root / "xlshear/reading/units.py"), "the tests must pass before any mutation"
        for number, (path, name, index) in enumerate(random.Random(seed).sample(every, count), 1):
            original = path.read_text(encoding="utf-8")
            changed = mutate_code(original, get_operator(name)(), index)
            stamp = path.stat().st_mtime
            path.write_text(changed, encoding="utf-8")
            os.utime(path, (stamp + 2 * number,) * 2)  # so that no stale bytecode is used
            if passes(path):
                lines = difflib.unified_diff(original.splitlines(), changed.splitlines(), n=0, lineterm="")
                print(f"{number}: {path.relative_to(root)}", *list(lines)[2:], sep="\n", flush=True)
            else:
                killed += 1
            path.write_text(original, encoding="utf-8")
            os.utime(path, (stamp, stamp))
            if number % 25 == 0 or number == count:
                print(f"{killed} of {number} killed ({killed / number:.1%}), sampled from {len(every)}.", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
