"""The fastener-based model against OpenSeesPy, side by side. Run `python benchmarks/speed.py` on Linux.

Both sides start from nothing and build their model inside the timing. Each figure is the best of several rounds, taken
in turn. OpenSees is tried at its fastest settings, and only the fastest one that gives the right answer counts.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import openseespy.opensees as ops
from opensees_reference import ReferenceWall, description

from xlshear import Wall
from xlshear.records.protocols import loading_protocol
from xlshear.solver.cyclic import cyclic_loads
from xlshear.udfs import SHEARWALL_CAPACITY

CUREE = loading_protocol("CUREE", 16)
AGREEMENT = 0.01

# Springs, algorithm, tolerance in mm, and the last deflection. CoupledZeroLength converges only as far as 37 mm, so it
# is stopped there, and not charged for failing. The tolerances are the loosest that give the right answer.
PUSHOVERS = {
    "CoupledZeroLength, KrylovNewton": ("radial", "KrylovNewton", 1e-2, 37.0),
    "corotTruss, KrylovNewton": ("bar", "KrylovNewton", 1e-2, 39.0),
    "corotTruss, ModifiedNewton": ("bar", "ModifiedNewton", 1e-2, 39.0),
}

MEMORY = """
import sys
from xlshear.udfs import SHEARWALL_CAPACITY
SHEARWALL_CAPACITY(sys.argv[1])
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


def forget() -> None:
    """Empty every cache of ours: results, parsed text and tables. Only the library's data files stay read."""
    for name, module in list(sys.modules.items()):
        if name.startswith("xlshear."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.__module__ != "xlshear.library":
                    value.cache_clear()


def race(runs: dict[str, Callable[[], float]], rounds: int, repeats: int = 1) -> dict[str, tuple[float, float]]:
    """Each run's best time in seconds, and its answer."""
    best = dict.fromkeys(runs, (np.inf, np.nan))
    for _ in range(rounds):
        for name, run in runs.items():
            for _ in range(repeats):
                forget()
                ops.wipe()
                start = time.process_time()
                answer = run()
                best[name] = min(best[name], (time.process_time() - start, answer))
    for name, (seconds, answer) in best.items():
        print(f"  {name:<44}{1000 * seconds:>9.2f} ms{answer / 1000:>9.2f} kN")
    return best


def our_capacity(feet: int) -> float:
    return float(SHEARWALL_CAPACITY(description(feet, 6, "radial"), "fastener", "N"))


def their_capacity(springs: str, algorithm: str, tolerance: float, end: float) -> float:
    deflections = [0.5 * step for step in range(1, round(2 * end) + 1)]
    return max(ReferenceWall(4, 6, springs).follow(deflections, algorithm, ("NormDispIncr", tolerance)))


def our_cycles() -> float:
    return float(cyclic_loads(Wall.parse(description(4, 6, "uncoupled")), CUREE).max())


def their_cycles() -> float:
    loads = ReferenceWall(4, 6, "uncoupled").follow(CUREE.tolist())
    return max(loads) if len(loads) == CUREE.size else np.nan


def speed_up(results: dict[str, tuple[float, float]]) -> float:
    ours, answer = results.pop("xlshear")
    right = [seconds for seconds, theirs in results.values() if abs(theirs / answer - 1) < AGREEMENT]
    if not right:
        sys.exit("The two programs disagree, so their times cannot be compared.")
    return min(right) / ours


def report(label: str, value: float, target: str, is_met: bool) -> None:
    print(f"  {label}: {value:.1f} (target {target}): {'met' if is_met else 'MISSED'}\n", flush=True)


def main() -> None:
    ops.logFile(os.devnull, "-noEcho")
    our_capacity(4), our_cycles()  # load the compiled kernels, as OpenSees has loaded its library

    print("Capacity of the 4 x 8 ft wall")
    theirs = {f"OpenSees: {name}": partial(their_capacity, *settings) for name, settings in PUSHOVERS.items()}
    ratio = speed_up(race({"xlshear": partial(our_capacity, 4), **theirs}, rounds=6, repeats=3))
    report("times faster", ratio, "at least 30", ratio >= 30)

    print(f"Its CUREE run, {CUREE.size - 1:,} steps")
    ratio = speed_up(race({"xlshear": our_cycles, "OpenSees: spring pairs, KrylovNewton": their_cycles}, rounds=3))
    report("times faster", ratio, "at least 30", ratio >= 30)

    print("Capacity of a long wall")
    short, long = race({f"{feet} ft": partial(our_capacity, feet) for feet in (4, 40)}, rounds=6, repeats=3).values()
    report("times the cost", long[0] / short[0], "at most 15", long[0] <= 15 * short[0])
    process = subprocess.run(
        [sys.executable, "-c", MEMORY, description(40, 6, "radial")], capture_output=True, check=True
    )
    megabytes = int(process.stdout) * 1024 / 1e6
    report("peak memory of a new process, in MB", megabytes, "under 400", megabytes < 400)


if __name__ == "__main__":
    main()
