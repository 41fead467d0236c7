"""Seeded random walls, pushed by xlshear and by OpenSees from the exported script: do the whole curves agree?

python benchmarks/agreement.py [WALLS] [FIRST SEED]

Walls of over 200 fasteners are passed over, to keep the run to about half an hour.
"""

import os
import sys
from collections.abc import Iterator
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np

from xlshear import Wall
from xlshear.model.law import Floats, first_crossing
from xlshear.solver.framing import build_mesh
from xlshear.solver.opensees import opensees_script
from xlshear.solver.pushover import FALLEN, Ending, Pushover, pushover

LIMIT = 0.01
SNAP_WIDTH = 1e-3  # of the deflection; a fall of more than the limit within this is a snap
MOST_FASTENERS = 200


class Agreement(NamedTuple):
    """A snap is a vertical drop. So a step of OpenSees' that lies on one is judged by its deflection, not its load."""

    steps: int
    reach: float  # how much of our curve OpenSees followed
    rising_gap: float  # the greatest in load, up to the peak
    load_gap: float  # and over the whole curve
    peak_gap: float
    steps_on_snaps: int
    snap_gap: float  # in deflection: at those steps, and where the load falls to 80 % for good

    @property
    def is_met(self) -> bool:
        return self.reach >= 1 and max(self.load_gap, abs(self.peak_gap), self.snap_gap) < LIMIT

    def __str__(self) -> str:
        return (
            f"{self.steps} steps over {min(self.reach, 1):.0%} of the curve: load {self.rising_gap:.2%} to the peak, "
            f"{self.load_gap:.2%} in all, peak {self.peak_gap:+.2%}; "
            f"{self.steps_on_snaps} on a snap, deflection {self.snap_gap:.2%}"
        )


def exported(wall: Wall, history: Floats | None = None) -> dict[str, Any]:
    script: dict[str, Any] = {"__name__": "exported"}
    exec(opensees_script(wall, history), script)
    return script


def _distance_to_snap(ours: Pushover, deflection: float, load: float) -> float:
    """To the nearest of our snaps that passes through `load`, as a share of the deflection."""
    before, after = ours.points[:-1, :2], ours.points[1:, :2]
    is_snap = (after[:, 0] < (1 + SNAP_WIDTH) * before[:, 0]) & (after[:, 1] < (1 - LIMIT) * before[:, 1])
    passes = is_snap & ((1 - LIMIT) * after[:, 1] <= load) & (load <= (1 + LIMIT) * before[:, 1])
    return float(np.abs(after[passes, 0] / deflection - 1).min(initial=np.inf))


def _gap_in_falling(ours: Pushover, deflections: Floats, loads: Floats) -> float:
    """From where our load falls to 80 % of the peak, to the step in which OpenSees' does."""
    if ours.ending is not Ending.FELL:
        return 0.0
    fallen, falling = FALLEN * ours.capacity, ours.points[ours.points[:, 0] >= ours.peak[0]]
    at = first_crossing(falling[:, 0], -falling[:, 1], -fallen)
    below = np.flatnonzero((deflections > ours.peak[0]) & (loads < fallen))
    return float(max(deflections[below[0] - 1] / at - 1, 1 - deflections[below[0]] / at, 0)) if below.size else np.inf


def compare(wall: Wall) -> Agreement:
    ours = pushover(wall)
    deflections, loads = ours.direction * np.array([*exported(wall)["run"]()])[1:].T
    end, falling_gap = ours.points[-1, 0], _gap_in_falling(ours, deflections, loads)
    reach, (deflections, loads) = deflections[-1] / end, (deflections[deflections <= end], loads[deflections <= end])
    gaps = np.abs(np.interp(deflections, *ours.points[:, :2].T) / loads - 1)
    distances = np.array([_distance_to_snap(ours, *point) for point in zip(deflections, loads, strict=True)])
    on_snaps = (gaps >= LIMIT) & (distances < LIMIT)
    return Agreement(
        steps=gaps.size,
        reach=reach,
        rising_gap=gaps[~on_snaps & (deflections <= ours.peak[0])].max(),
        load_gap=gaps[~on_snaps].max(),
        peak_gap=ours.capacity / loads.max() - 1,
        steps_on_snaps=on_snaps.sum(),
        snap_gap=distances[on_snaps].max(initial=falling_gap),
    )


def _small_walls(first_seed: int) -> Iterator[tuple[int, Wall]]:
    from robustness import random_wall

    for seed in count(first_seed):
        if len(build_mesh(wall := random_wall(seed)).fasteners) <= MOST_FASTENERS:
            yield seed, wall


def main(walls: int = 100, first_seed: int = 0) -> None:
    import openseespy.opensees as ops

    ops.logFile(os.devnull, "-noEcho")
    met = 0
    for seed, wall in islice(_small_walls(first_seed), walls):
        found = compare(wall)
        met += found.is_met
        print(f"seed {seed}: {found}{'' if found.is_met else '  MISSED'}", flush=True)
    print(f"{met} of {walls} walls agree within {LIMIT:.0%} from end to end")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
