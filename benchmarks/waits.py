"""The commands that users wait for, raced against an earlier version:

    git archive COMMIT | tar -x -C FOLDER
    python benchmarks/waits.py FOLDER [run] [pdf] [example] [template] [record]

Each version runs as a new process, in turn, and each figure is its least. Linux and macOS only.
`example` is the earlier version's `test` workbook, in both. `template` and `record` start from each version's own.
"""

import compileall
import io
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import openpyxl
from package import FLAGS, schedule

ROOT = Path(__file__).parents[1]
RUNS = 3
READINGS = 40_000
Arguments = list[object]


def run(_: Path, folder: Path) -> Arguments:
    (folder / "walls.csv").write_text(schedule(1000), encoding="utf-8")
    return ["run", "walls.csv", "-o", "out.xlsx", "--jobs", 1, *FLAGS]


def pdf(_: Path, folder: Path) -> Arguments:
    (folder / "walls.csv").write_text(schedule(100), encoding="utf-8")
    return ["run", "walls.csv", "-o", "out.pdf", *FLAGS]


def example(_: Path, folder: Path) -> Arguments:
    return template(Path(sys.argv[1]).resolve(), folder)


def template(tree: Path, _: Path) -> Arguments:
    return ["calc", tree / "workbooks/test-example.xlsx", "-o", "out.xlsx"]


def record(tree: Path, folder: Path) -> Arguments:
    """The example's first specimen alone, with readings put in between its own."""
    book = openpyxl.load_workbook(io.BytesIO((tree / "workbooks/test-example.xlsx").read_bytes()))
    sheet = book["Record"]
    first = sheet[next(book.defined_names["First_Reading"].destinations)[1].replace("$", "")].row
    given = np.array([row for row in sheet.iter_rows(first, max_col=2, values_only=True) if row[0] is not None])
    if "Specimen_Names" in book.defined_names:
        sheet["C7"] = sheet["E7"] = None
        for row in sheet.iter_rows(first, min_col=3, max_col=6):
            for cell in row:
                cell.value = None
    places = np.linspace(0, len(given) - 1, READINGS)
    for column, values in enumerate(given.T, 1):
        for row, value in enumerate(np.interp(places, range(len(given)), values).round(4).tolist(), first):
            sheet.cell(row, column, value)
    book.save(folder / "record.xlsx")
    return ["calc", "record.xlsx", "-o", "out.xlsx"]


def measure(tree: Path, folder: Path, arguments: Arguments) -> tuple[float, float, float]:
    """Seconds of CPU and by the clock, and the peak memory in MB."""
    command = [sys.executable, "-m", "xlshear", *map(str, arguments), "--force"]
    started = time.perf_counter()
    with (folder / "log.txt").open("w+", encoding="utf-8") as log:
        process = subprocess.Popen(
            command, cwd=folder, env=os.environ | {"PYTHONPATH": str(tree)}, stdout=log, stderr=log
        )
        _, status, used = os.wait4(process.pid, 0)
        process.returncode = status
        if status:
            log.seek(0)
            sys.exit(f"{tree} failed: {log.read()[-500:]}")
    memory = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return used.ru_utime + used.ru_stime, time.perf_counter() - started, memory


def race(job: Callable[[Path, Path], Arguments], earlier: Path) -> None:
    with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as other:
        both = [(tree, folder, job(tree, folder)) for tree, folder in ((earlier, Path(one)), (ROOT, Path(other)))]
        before, now = np.min([[measure(*each) for each in both] for _ in range(RUNS)], axis=0)
    shown = "{:.2f} s of CPU, {:.2f} s by the clock, {:.0f} MB".format
    ratios = "{:.2f} times as fast, {:.2f} by the clock".format(*before / now)
    print(f"{job.__name__}: was {shown(*before)}; is {shown(*now)}; {ratios}", flush=True)


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (run, pdf, example, template, record)}
    if len(sys.argv) < 2 or set(sys.argv[2:]) - set(jobs):
        sys.exit(__doc__)
    for tree in (Path(sys.argv[1]), ROOT):
        compileall.compile_dir(tree / "xlshear", quiet=1)  # as an installation does
    for name in sys.argv[2:] or jobs:
        race(jobs[name], Path(sys.argv[1]).resolve())
