"""The time for 1,000 samples of the reference wall's strength.

python benchmarks/scatter.py
"""

import sys
import time

from xlshear.functions.arguments import REFERENCE_WALL
from xlshear.udfs import SHEARWALL_CAPACITY, SHEARWALL_SCATTER

SAMPLES, TARGET = 1000, 3.0  # seconds


def main() -> int:
    SHEARWALL_CAPACITY(REFERENCE_WALL)  # load the compiled kernels
    started = time.perf_counter()
    rows = SHEARWALL_SCATTER(REFERENCE_WALL, SAMPLES, 0, "kN")
    seconds = time.perf_counter() - started
    for name, value, unit, _ in rows:
        print(f"  {name:<30}{value:>10.4g} {unit}")
    print(f"{SAMPLES} samples in {seconds:.2f} s (target {TARGET:g} s): {'met' if seconds <= TARGET else 'MISSED'}")
    return int(seconds > TARGET)


if __name__ == "__main__":
    sys.exit(main())
