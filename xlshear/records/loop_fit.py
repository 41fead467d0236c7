"""Fitting the hysteresis rules of a law to cyclic records, in N and mm, by driving a spring through their slips."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlshear.fasteners.hysteresis import Rules, respond
from xlshear.fasteners.laws import Cashew
from xlshear.model.law import Floats, Law
from xlshear.model.parts import CashewLoops, Pinching
from xlshear.records.law_fit import Unknown, solve
from xlshear.records.noise import Indices
from xlshear.records.record import Record, cumulative_work

STEPS_PER_STROKE = 60
MOST_STROKES = 400  # a fatigue test's further cycles would only slow the fit
ENERGY_WEIGHT = 1.0  # of the misfit in the growth of energy, beside 1 for the misfit in force


@dataclass(frozen=True, eq=False)
class Path:
    """A record in even steps that go one way within each stroke, so that noise cannot turn a spring round."""

    slips: Floats
    forces: Floats
    work: Floats  # the record's own, from all its readings
    unseen: Indices  # the steps that lie in a gap of the record

    def work_of(self, forces: Floats) -> Floats:
        return cumulative_work(self.slips, forces, self.unseen)


def path_of(record: Record, strokes: int | None = None) -> Path:
    slips, places = [np.zeros(1)], [np.zeros(1)]
    for stroke in record.strokes[:strokes]:
        x = record.deflections[stroke]
        direction = 1.0 if x[-1] >= x[0] else -1.0
        ahead = np.maximum.accumulate(direction * x)
        steps = np.linspace(ahead[0], direction * x[-1], STEPS_PER_STROKE + 1)[1:]
        slips.append(direction * steps)
        places.append(stroke.start + np.interp(steps, ahead, np.arange(len(x))))
    at, readings = np.concatenate(places), np.arange(len(record.loads))
    forces, work = (np.interp(at, readings, values) for values in (record.loads, record.work))
    return Path(np.concatenate(slips), forces, work, np.flatnonzero(np.isin(np.ceil(at), record.gaps)))


def fit_loops(law: Law, records: Sequence[Record]) -> Rules:
    """CASHEW's five loop parameters for its own envelope, and Pinching4's three for any other.

    No damage is fitted: the envelope of a cyclic test already holds the loss of strength that its cycles caused.
    """
    paths = [path_of(record, MOST_STROKES) for record in records]
    build, guesses = _cashew(law) if isinstance(law, Cashew) else _pinching()

    def residuals(values: Floats) -> Floats:
        rules = build(*values.tolist())
        return np.concatenate([_misfit(law, rules, path) for path in paths])

    _, best = min(solve(residuals, unknowns, step=1e-2, tolerance=1e-4) for unknowns in guesses)
    return build(*best)


def _misfit(law: Law, rules: Rules, path: Path) -> Floats:
    forces = respond(law, rules, path.slips)
    energy = (path.work_of(forces) - path.work) / np.abs(path.work).max()
    force = np.delete(forces - path.forces, path.unseen) / law.peak[1]
    each = np.concatenate((force, ENERGY_WEIGHT * energy)) / np.sqrt(len(forces))
    return np.append(each, ENERGY_WEIGHT * energy[-1])


def _pinching() -> tuple[Callable[..., Rules], list[tuple[Unknown, ...]]]:
    """The force at the end of unloading is a share of that at reloading, as Pinching4 needs it to be the smaller."""

    def build(reload_slip: float, reload_force: float, unload_share: float) -> Rules:
        return Pinching(reload_slip - 1, reload_force, (unload_share - 2) * reload_force)

    # Offset so that no unknown is near zero, where a relative step would vanish.
    return build, [
        ((1 + slip, 0.5, 1.95), (force, 0.005, 0.95), (2.1, 1.0, 2.95)) for slip, force in ((0.5, 0.1), (0.2, 0.3))
    ]


def _cashew(law: Cashew) -> tuple[Callable[..., Rules], list[tuple[Unknown, ...]]]:
    def build(r3: float, r4: float, fi: float, alpha: float, beta: float) -> Rules:
        return CashewLoops(r3, r4, fi * min(law.f0, law.peak[1]), alpha, beta)

    return build, [
        ((r3, 0.5, 10.0), (r4, 0.0005, 0.5), (0.1, 0.005, 0.8), (alpha, 0.02, 2.0), (1.1, 1.0, 2.0))
        for r3, r4, alpha in ((1.5, 0.05, 0.7), (3.0, 0.01, 0.3))
    ]


def energy_of(law: Law, rules: Rules, record: Record) -> float:
    """The energy that the fitted spring dissipates through a record's slips."""
    path = path_of(record)
    return float(path.work_of(respond(law, rules, path.slips))[-1])
