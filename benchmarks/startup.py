"""Start-up: the first capacity in a new process (target 2 s, with a warm cache) and a repeated call (target 0.2 ms)."""

import json
import statistics
import subprocess
import sys
import time

RUNS = 7
REPEATS = 5000

ROUTES = {
    "Python (xlshear.udfs)": "from xlshear.udfs import SHEARWALL_CAPACITY as capacity",
    "Excel's process, without COM": (
        "from xlshear.hosts.excel.server import import_xlwings; import_xlwings()\n"
        "from xlshear.hosts.excel.bridge import evaluate\n"
        "capacity = lambda wall: evaluate('SHEARWALL_CAPACITY', wall)[2]"
    ),
    "stock xlwings' process, without COM": "import xlwings\nfrom xlshear.udfs import SHEARWALL_CAPACITY as capacity",
}

MEASURE = f"""
import json, sys, time
from xlshear.functions.arguments import REFERENCE_WALL
imported = time.time()
heavy = [name for name in ("numba", "scipy", "matplotlib") if name in sys.modules]
assert isinstance(capacity(REFERENCE_WALL), float)
first, first_cpu = time.time(), time.process_time()
start = time.perf_counter()
for _ in range({REPEATS}):
    capacity(REFERENCE_WALL)
print(json.dumps([imported, first, first_cpu, (time.perf_counter() - start) / {REPEATS}, heavy]))
"""


def measure(imports: str) -> tuple[float, float, float, float, list[str]]:
    """The clock runs from before the process is started."""
    start = time.time()
    run = subprocess.run([sys.executable, "-c", imports + MEASURE], stdout=subprocess.PIPE, check=True)
    imported, first, first_cpu, repeated, heavy = json.loads(run.stdout)
    return imported - start, first - start, first_cpu, repeated, heavy


def main() -> None:
    print(f"The reference wall by the fastener method; medians of {RUNS} new processes.")
    for route, imports in ROUTES.items():
        measure(imports)  # fills the caches
        *times, heavy = zip(*(measure(imports) for _ in range(RUNS)), strict=True)
        imported, first, first_cpu, repeated = map(statistics.median, times)
        print(
            f"{route}\n"
            f"  imported        {imported:6.2f} s, heavy modules: {', '.join(heavy[0]) or 'none'}\n"
            f"  first capacity  {first:6.2f} s ({first_cpu:.2f} s of CPU), target 2 s\n"
            f"  repeated call   {repeated * 1000:6.3f} ms, target 0.2 ms"
        )


if __name__ == "__main__":
    main()
