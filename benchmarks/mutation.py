"""Would the tests notice a slip? A seeded sample of mutants of the standards, the checks, the tables and the reports.

    python -m pip install cosmic-ray pytest-cov && python benchmarks/mutation.py [COUNT] [SEED] [PATTERN OF PATHS]

It works on copies, on Linux, and prints each survivor. The mutants are Cosmic Ray's, and `min` for `max`. Operators
that a person would not mistype, such as `<<` for `+`, are left out, since any test kills them. So are settings
such as `frozen=True`, and the sizes and places in a drawing or a page, which change no result.

Each mutant meets those of the README's tests that run its line. One that changes nothing still counts as a survivor.
"""

import compileall
import difflib
import importlib.util
import multiprocessing
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import coverage
import pytest
import scipy.optimize  # noqa: F401  loaded once, for every forked run
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).parents[1]
OF_CHECKS = ("xlshear/standards/**/*.py", "xlshear/design/*.py", "xlshear/reading/units.py")
OF_TABLES = ("xlshear/tables/*.py", "xlshear/schedules/checking.py", "xlshear/schedules/reading.py")
OF_REPORTS = ("xlshear/pages/*.py", "xlshear/reports/*.py", "xlshear/schedules/report.py")
SAMPLED = (*OF_CHECKS, *OF_TABLES, *OF_REPORTS)
OF_LAYOUT = ("drawing.py", "figures.py", "pages/lines.py", "reports/plans.py", "building_plan.py")
PLAUSIBLE = re.compile(
    r"Add_Sub|Sub_Add|Mul_Div|Div_Mul|Pow_Mul|_Eq_NotEq|NotEq_Eq|Lt_Gt$|Gt_Lt$|LtE_GtE|GtE_LtE|Is_IsNot|IsNot_Is$"
    r"|Delete_Not|Delete_USub|AndWithOr|OrWithAnd|TrueWithFalse|FalseWithTrue|NumberReplacer|AddNot|ZeroIteration"
    r"|Lt_LtE|LtE_Lt$|Gt_GtE|GtE_Gt$"
)
EXTREME = re.compile(r"(?<![\w.\"`])(?:min|max)(?=\()")
WIDTHS = re.compile(r"(WORKING|RESULTS|TYPES|STACK) = |.*TablePage\(\(")  # of a page's columns
SETTINGS = ("strict=", "frozen=", "repr=", "eq=", "maxsize=", "slots=")
NEAR = ("xlshear/", "tests/design/", "tests/tables/", "tests/pages/", "tests/reports/")  # and quick
FAILED = (pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.INTERRUPTED, pytest.ExitCode.USAGE_ERROR)  # or not imported
PATIENCE = 60  # seconds of CPU, after which no more tests are tried. That can only lower the score
LONGEST = 300  # seconds; a run that hangs has noticed
WHOLE_FILE = ""

Mutant = tuple[str, str, int, int]  # its file, its operator, which use of that it is, and its line


@dataclass(eq=False)
class Tests:
    """Some of one file's tests, as the plugin that selects them."""

    file: str
    names: set[str]

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        items[:] = [item for item in items if WHOLE_FILE in self.names or item.nodeid in self.names]


def mutants(root: Path) -> list[Mutant]:
    names = [name for name in operator_names() if PLAUSIBLE.search(name)]
    found = []
    for path in sorted(path for pattern in SAMPLED for path in root.glob(pattern)):
        source = path.read_text(encoding="utf-8")
        nodes, lines, file = list(ast_nodes(get_ast(source))), source.splitlines(), str(path.relative_to(root))
        for index, word in enumerate(EXTREME.finditer(source)):
            found.append((file, "extreme", index, source.count("\n", 0, word.start()) + 1))
        for name in names:
            operator = get_operator(name)()
            places = [start for node in nodes for start, _ in operator.mutation_positions(node)]
            for index, (row, column) in enumerate(places):
                is_size = ("Number" in name or "ReplaceBinary" in name) and (
                    str(path).endswith(OF_LAYOUT) or WIDTHS.match(lines[row - 1])
                )
                is_marker = lines[row - 1][column:].startswith("*,")  # of keyword arguments
                if not (is_size or is_marker or lines[row - 1][:column].endswith(SETTINGS)):
                    found.append((file, name, index, row))
    return found


def mutated(source: str, name: str, index: int) -> str:
    if name != "extreme":
        return mutate_code(source, get_operator(name)(), index)
    word = list(EXTREME.finditer(source))[index]
    return source[: word.start()] + ("min" if word[0] == "max" else "max") + source[word.end() :]


def covered(root: Path) -> coverage.CoverageData:
    """Which tests run each line. All of them must pass first."""
    (root / ".coveragerc").write_text("[run]\nrelative_files = true\n", encoding="utf-8")
    folders = {f"--cov={pattern.split('/')[0]}/{pattern.split('/')[1]}" for pattern in SAMPLED}
    command = [sys.executable, "-m", "pytest", "-q", "-n", "auto", *folders, "--cov-context=test", "--cov-report="]
    subprocess.run(command, cwd=root, env=os.environ | {"PYTHONPATH": str(root)}, check=True)
    data = coverage.CoverageData(root / ".coverage")
    data.read()
    return data


def tests_of(data: coverage.CoverageData, file: str, row: int) -> list[Tests]:
    """By test file, first those that run the most of this file. Any of them may meet a constant."""
    by_line = data.contexts_by_lineno(file)
    reach = Counter(one for contexts in by_line.values() for one in {each.partition("::")[0] for each in contexts})
    found = defaultdict(set)
    for context in set(by_line.get(row, ())) - {""} or set().union(*by_line.values()) - {""}:
        test, _, phase = context.rpartition("|")
        found[test.partition("::")[0]].add(test if phase == "run" else WHOLE_FILE)  # a fixture may be shared
    return [
        Tests(one, found[one]) for one in sorted(found, key=lambda one: (not one.startswith(NEAR), -reach[one], one))
    ]


def first_failure(groups: list[Tests]) -> list[Tests] | None:
    """In a forked process that has not yet imported xlshear. A crash or a hang is no one file's."""
    if (child := os.fork()) == 0:
        signal.alarm(LONGEST)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        for number, tests in enumerate(groups[:255], 1):
            if (
                pytest.main(["-xq", "--assert=plain", "--tb=no", "-p", "no:cacheprovider", tests.file], [tests])
                in FAILED
            ):
                os._exit(number)
            if time.process_time() > PATIENCE:
                break
        os._exit(0)
    number = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return None if number == 0 else [groups[number - 1]] if number > 0 else []


def enter_own_copy(root: Path) -> None:
    os.chdir(shutil.copytree(root, root.with_name(str(os.getpid()))))
    os.environ["PYTHONPATH"] = str(Path.cwd())


def survivor(task: tuple[Mutant, list[Tests]]) -> str:
    """What it changed, or nothing if it is killed."""
    (file, name, index, _), groups = task
    path = Path(file)
    original = path.read_text(encoding="utf-8")
    changed = mutated(original, name, index)
    rewrite(path, changed)
    failed = first_failure(groups)
    rewrite(path, original)
    survives = failed is None or first_failure(failed) is not None  # they must pass without it
    lines = difflib.unified_diff(original.splitlines(), changed.splitlines(), n=0, lineterm="")
    return "\n".join((file, *list(lines)[2:])) if survives else ""


def rewrite(path: Path, source: str) -> None:
    path.write_text(source, encoding="utf-8")
    Path(importlib.util.cache_from_source(str(path))).unlink(missing_ok=True)


def main(count: int = 400, seed: int = 1, part: str = "") -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = shutil.copytree(ROOT, Path(folder, "tree"), ignore=shutil.ignore_patterns(".git", ".*_cache", ".venv"))
        compileall.compile_dir(root / "xlshear", quiet=1)
        every, data, killed = [one for one in mutants(root) if re.search(part, one[0])], covered(root), 0
        tasks = [(one, tests_of(data, one[0], one[3])) for one in random.Random(seed).sample(every, count)]
        with multiprocessing.get_context("fork").Pool(initializer=enter_own_copy, initargs=(root,)) as pool:
            for number, change in enumerate(pool.imap(survivor, tasks), 1):
                killed += not change
                if change:
                    print(f"{number}: {change}", flush=True)
                if number % 25 == 0 or number == count:
                    print(f"{killed} of {number} killed ({killed / number:.1%}), of {len(every)} in all.", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:3]), *sys.argv[3:])
