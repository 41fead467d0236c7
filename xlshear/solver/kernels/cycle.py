"""A wall taken through a history of deflections."""

import math

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import KERNELS, allocating, entry, inner
from xlshear.solver.kernels.data import Goal, Laws, Loops, State, System
from xlshear.solver.kernels.newton import FAILED, MOST_ITERATIONS, place, settle, start, tangent
from xlshear.solver.kernels.springs import on_law, remember_anchors, turned
from xlshear.solver.kernels.vectors import add, copy


@inner
def _turn_axes(laws: Laws, loops: Loops, state: State) -> None:
    """A radial spring lies along its greatest slip so far. Across that it has the secant stiffness of that slip."""
    for i in range(loops.across.size):
        x, y = state.slips[i, 0], state.slips[i, 1]
        slip = math.sqrt(x * x + y * y)
        if slip > state.reached[i, 0] + 1e-9:
            signed = math.copysign(slip, turned(laws.axes, i, x, y)[0])
            state.reached[i, 0], laws.axes[i, 0], laws.axes[i, 1] = slip, x / signed, y / signed
            loops.across[i] = on_law(laws.lines, laws.first[i] + state.line[i, 0], slip, 0.0)[1] / slip


@allocating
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
    goal, at, rates = Goal(laws.tolerance, MOST_ITERATIONS, math.inf, False), 0.0, np.empty(system.gravity.size)
    if not start(system, laws, loops, state):
        return 0
    _accept(laws, loops, state)
    tangent(system, state, rates)
    load = 0.0
    for index in range(history.size):
        for _ in range(int(parts[index])):
            add(state.displacements, (history[index] - at) / parts[index], rates)
            place(system, laws, loops, state)
            iterations = settle(system, laws, loops, state, goal)
            if iterations == FAILED:
                return index
            if iterations:
                tangent(system, state, rates)
            _accept(laws, loops, state)
            load = state.residual[-3]
        at, loads[index] = history[index], load
    return history.size
