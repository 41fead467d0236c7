"""The time to fit a 45,000-point record, and the errors of the fits to the Tao et al. (2016) records.

    python benchmarks/fitting.py [FOLDER [--plot FILE]]

The time needs no data. FOLDER holds `index.csv` and `curves/`; --plot draws the ten worst fits.
"""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

from xlshear.errors import InputError
from xlshear.fasteners.hysteresis import cyclic_rules, respond
from xlshear.parsing.fastener import parse_fastener
from xlshear.records.fitting import Fit, fit_fastener
from xlshear.records.loop_fit import energy_of, fit_loops
from xlshear.records.protocols import loading_protocol
from xlshear.records.reading import read_record

POINTS = 45_000
TARGETS = {"peak": 0.03, "area to failure": 0.05, "dissipated energy": 0.15}


def write_synthetic_record(path: Path) -> None:
    fastener = parse_fastener("osb11-cfs54-no8")
    tips = loading_protocol("fema461", 6.25, 100.0, 2.0)
    slips = np.interp(np.linspace(0, len(tips) - 1, POINTS), np.arange(len(tips)), tips)
    readings = np.column_stack((slips, respond(fastener.law, cyclic_rules(fastener), slips)))
    readings += np.random.default_rng(0).normal(0, (0.02, 5.0), readings.shape)
    np.savetxt(path, readings, "%.4f", ",", header="displacement_mm,force_N", comments="")


def report_times() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record.csv"
        write_synthetic_record(path)
        print(f"A noisy cyclic record of {POINTS:,} points, from its file to its description (target 2 s)")
        for model in ("points", "cashew", "richard-abbott"):
            wall, cpu = time.perf_counter(), time.process_time()
            fit_fastener({"record": read_record(path).record}, model)
            print(f"  {model:<32}{time.perf_counter() - wall:6.2f} s ({time.process_time() - cpu:.2f} s of CPU)")
        wall = time.perf_counter()
        subprocess.run([sys.executable, "-m", "xlshear", "fit", str(path)], check=True, capture_output=True)
        print(f"  {'xlshear fit, in a new process':<32}{time.perf_counter() - wall:6.2f} s")


def errors(fit: Fit, row: dict[str, str], others: list[Fit]) -> dict[str, float]:
    """The first three are fitted for. The rest are not, or rest on nothing that xlshear has de-noised."""
    record, law = fit.specimens[0].record, fit.fastener.law
    extreme = (float(row["f_max"]) - float(row["f_min"])) / 2 if record.is_cyclic else float(row["f_max"])
    found = {
        "peak": fit.errors.peak,
        "area to failure": fit.errors.area,
        "rms force to failure": fit.errors.rms,
        "peak, against the raw extremes": law.peak[1] / extreme - 1,
        "area to the end of the test": fit.envelope.area(fit.mean.end) / fit.mean.area(fit.mean.end) - 1,
        "slip at the peak": law.peak[0] / fit.mean.peak_deflection - 1,
        "slip at failure": fit.envelope.failure[0] / fit.mean.failure[0] - 1,
    }
    if fit.errors.energy is not None:
        borrowed = fit_loops(law, [other.specimens[0].record for other in others])
        found["dissipated energy"] = fit.errors.energy
        found["energy, pinching from other replicates"] = energy_of(law, borrowed, record) / record.work[-1] - 1
    return found


def report_errors(folder: Path) -> dict[str, Fit]:
    with (folder / "index.csv").open(encoding="utf-8", newline="") as stream:
        rows = {row["specimen"]: row for row in csv.DictReader(stream)}
    fits = {}
    for name in rows:
        try:
            fits[name] = fit_fastener({name: read_record(folder / "curves" / f"{name}.csv.gz").record})
        except InputError as error:
            print(f"Refused {error}")
    table: dict[str, dict[str, float]] = defaultdict(dict)
    for name, fit in fits.items():
        others = [fits[other] for other in fits if other != name and other[:-1] == name[:-1]]
        for measure, size in errors(fit, rows[name], others).items():
            table[measure][name] = size
    print(f"\n{len(fits)} of {len(rows)} records fitted. Size of error: median, 90th percentile, worst")
    for measure, each in table.items():
        sizes, worst = np.abs(list(each.values())), max(each, key=lambda name: abs(each[name]))
        target = TARGETS.get(measure)
        within = f"; {(sizes <= target).sum()} of {len(sizes)} within {target:.0%}" if target else ""
        print(
            f"  {measure:<40}{np.median(sizes):7.1%}{np.quantile(sizes, 0.9):7.1%}{each[worst]:+8.1%} {worst}{within}"
        )
    return fits


def report_worst(fits: dict[str, Fit], plot: Path | None) -> None:
    worst = sorted(fits, key=lambda name: -fits[name].errors.rms)[:10]
    print("\nThe worst ten by rms:", ", ".join(f"{name} {fits[name].errors.rms:.1%}" for name in worst))
    if plot:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(18, 7), layout="constrained")
        for axes, name in zip(figure.subplots(2, 5).flat, worst, strict=False):
            fit = fits[name]
            axes.plot(fit.mean.deflections, fit.mean.loads, fit.envelope.deflections, fit.envelope.loads)
            axes.set(title=name, xlabel="Slip (mm)", ylabel="Force (N)")
        figure.savefig(plot)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    report_times()
    if arguments.folder:
        report_worst(report_errors(arguments.folder), arguments.plot)
