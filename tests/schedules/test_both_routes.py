"""A table of walls gets the same results from `xlshear run` as from the templates' SHEARWALL_SCHEDULE."""

import csv
import random

import pytest
from click.testing import CliRunner

from xlshear.cli import cli
from xlshear.functions.schedule import shearwall_schedule

WALL = "height=9 ft; assembly=osb12-10d; edge spacing=4/12; stud=2x6 DF No.2; holddown=HDUE5; anchor=5/8 in"
LOADS, OPTIONS = "SDS=1; dead=100 plf", "anchor spacing=32 in; wind drift limit=h/200"
CHOICES = {
    "Length (ft)": [2, 4, 8, 8, 20],
    "Height (ft)": [None, 8, 12],
    "Seismic (kip)": [0.5, 2, 5],
    "Wind (kip)": [1, 4],
    "Dead (plf)": [None, 0, 400],
    "Redundancy": [None, 1],
    "Assembly": [None, None, "osb11-8d", "plywood12-str1-10d", "osb99-8d"],
    "Edge spacing (in)": [None, 6, 3],
    "Field spacing (in)": [None, None, 6, 16],
    "Holddown": [None, "HDUE3", "HDUE9", "40 kip/in"],
    "Anchor spacing (in)": [None, 16, 80],
}


def test_random_rows_over_the_same_defaults(tmp_path):
    rng = random.Random(1)
    rows = [list(CHOICES), *([rng.choice(values) for values in CHOICES.values()] for _ in range(150))]
    source, report = tmp_path / "walls.csv", tmp_path / "report.csv"
    with source.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    flags = ["--standard", "sdpws", "--basis", "ASD", "--defaults", WALL, "--loads", LOADS, "--options", OPTIONS]
    CliRunner().invoke(cli, ["run", str(source), "-o", str(report), "--jobs", "1", *flags])
    with report.open(encoding="utf-8-sig", newline="") as stream:
        ran = list(csv.DictReader(stream))
    cells = shearwall_schedule.evaluate(rows, f"{WALL}; {LOADS}; {OPTIONS}; standard=sdpws; basis=ASD")
    assert [row["verdict"] for row in ran] == [verdict for _, verdict in cells]
    assert {verdict.split()[0] for _, verdict in cells} == {"OK", "NG", "INCOMPLETE", "ERROR"}
    pairs = [
        (float(row["ratio"]), ratio) for row, (ratio, verdict) in zip(ran, cells, strict=True) if verdict != "ERROR"
    ]
    assert [first for first, _ in pairs] == pytest.approx([second for _, second in pairs], abs=6e-4)
