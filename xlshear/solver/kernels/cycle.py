"""A wall taken through a history of deflections."""

import math

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import KERNELS, entry, inner
from xlshear.solver.kernels.data import Laws, Loops, State, System
from xlshear.solver.kernels.newton import FAILED, MOST_ITERATIONS, copy, linearise, settle, tangent
from xlshear.solver.kernels.springs import on_law, remember_anchors, turned


@inner
def _turn_axes(laws: Laws, loops: Loops, state: State) -> None:
    """A radial spring lies along its greatest slip so far. Across that it has the secant stiffness of that slip."""
    for i in range(loops.across.size):
        x, y = state.slips[i, 0], state.slips[i, 1]
        slip = math.sqrt(x * x + y * y)
        if slip > state.reached[i, 0] + 1e-9:
            signed = math.copysign(slip, turned(laws.axes, i, x, y)[0])
            state.reached[i, 0], laws.axes[i, 0], laws.axes[i, 1] = slip, x / signed, y / signed
            loops.across[i] = on_law(laws.lines, np.int64(laws.first[i]), slip, 0.0)[1] / slip


@inner
def _accept(laws: Laws, loops: Loops, state: State) -> None:
    copy(loops.trial.ravel(), loops.committed.ravel())
    remember_anchors(laws, state)
    _turn_axes(laws, loops, state)


@entry(KERNELS, "fasteners/*.py")
def follow(
    system: System, laws: Laws, loops: Loops, state: State, history: Floats, parts: Floats, loads: Floats
) -> int:
    """Put on the gravity load, then go to each deflection in its number of equal `parts`, and fill in its load.

    Returns how many deflections were reached.
    """
    most, at, rates = np.int64(MOST_ITERATIONS), 0.0, np.zeros(system.gravity.size)
    iterations = settle(system, laws, loops, state, np.bool_(True), most)
    if iterations == FAILED or not linearise(system, laws, state):
        return 0
    _accept(laws, loops, state)
    tangent(system, state, rates)
    load = 0.0
    for index in range(history.size):
        for _ in range(int(parts[index])):
            step = (history[index] - at) / parts[index]
            for i in range(rates.size):
                state.displacements[i] += step * rates[i]
            iterations = settle(system, laws, loops, state, np.bool_(False), most)
            if iterations == FAILED:
                return index
            if iterations:
                tangent(system, state, rates)
            _accept(laws, loops, state)
            load = state.residual[-3]
        at, loads[index] = history[index], load
    return history.size
