"""The pushover, in steps as long as the curve's accuracy allows."""

import math
from typing import NamedTuple

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels import stepping
from xlshear.solver.kernels.blocks import products
from xlshear.solver.kernels.compiling import KERNELS, entry, inner
from xlshear.solver.kernels.data import Goal, Laws, State, System
from xlshear.solver.kernels.newton import (
    FAILED,
    MOST_ITERATIONS,
    MOST_NEGATIVE,
    linearise,
    place,
    settle,
    stabilise,
    start,
    tangent,
)
from xlshear.solver.kernels.springs import greatest_slips, remember_anchors, remember_fasteners
from xlshear.solver.kernels.stepping import DEFLECTION, FASTENER_SLIP, HOLDDOWN_SLIP, LOAD, SHEATHING, SLOPE
from xlshear.solver.kernels.vectors import add, copy, dot

GROWTH = 3.0  # the most that a step may exceed the last by
STRAIGHT = 0.01  # a step with less excess than this has not changed the tangent
MOST_WORK = 1e10  # products of blocks in all; a few minutes
ITERATIONS_IN_ALL = 20_000


class Path(NamedTuple):
    """The last accepted displacements, and the tangents there and at the trial point."""

    sign: float  # 1 to the right
    fineness: float
    accepted: Floats
    rates: Floats
    trial_rates: Floats


@inner
def _record(system: System, laws: Laws, state: State, path: Path, point: Floats) -> None:
    """Both loads are found by virtual work.

    The whole is the residual's on the tangent, which cancels its errors to the first order. The sheathing's is the
    fasteners', with the frame racked as a parallelogram under still sheets.
    """
    shear = 0.0
    for i in range(laws.fasteners):
        shear += state.forces[i, 0] * system.levers[i]
    raw, corrected = state.residual[-3], dot(path.trial_rates, state.residual)
    load = corrected if stepping.is_small_correction(laws, raw, corrected) else raw
    point[LOAD], point[SHEATHING] = path.sign * load, path.sign * shear
    point[FASTENER_SLIP], point[HOLDDOWN_SLIP] = greatest_slips(laws, state)


@inner
def _try(
    system: System, laws: Laws, state: State, path: Path, last: Floats, point: Floats, peak: float, is_forced: bool
) -> tuple[int, float]:
    """Go along the tangent to the point's deflection, and fill it in. Returns the iterations and the step's excess."""
    copy(path.accepted, state.displacements)
    copy(path.rates, path.trial_rates)
    add(state.displacements, path.sign * (point[DEFLECTION] - last[DEFLECTION]), path.rates)
    place(system, laws, None, state)
    point[LOAD] = path.sign * dot(path.rates, state.residual)
    likely = stepping.likely_excess(laws, last, point, peak) * path.fineness**2
    if likely > 1 and not is_forced:
        return 0, likely
    is_drifting = not stepping.is_small_correction(laws, path.sign * state.residual[-3], point[LOAD])
    iterations = settle(system, laws, None, state, stepping.goal(laws, last, is_forced))
    if iterations == 0 and is_drifting:  # many small forces out of balance have added up
        iterations = settle(system, laws, None, state, Goal(laws.tolerance, MOST_ITERATIONS, math.inf, False))
    if iterations == 0 and likely > STRAIGHT:  # symmetry kept the balance, but the slope has changed
        iterations = FAILED if linearise(system, laws, state, np.int64(MOST_NEGATIVE)) == FAILED else 1
    more = FAILED if iterations == FAILED else stabilise(system, laws, state, stepping.goal(laws, last, is_forced))
    if more == FAILED:
        return FAILED, stepping.FAR_TOO_LONG
    iterations += more
    point[SLOPE] = tangent(system, state, path.trial_rates) if iterations else last[SLOPE]
    _record(system, laws, state, path, point)
    return iterations, stepping.excess(laws, last, point, peak) * path.fineness**2


@inner
def _accept(laws: Laws, state: State, path: Path) -> None:
    remember_fasteners(laws, state)
    remember_anchors(laws, state)
    copy(state.displacements, path.accepted)
    copy(path.trial_rates, path.rates)


@inner
def _polish(system: System, laws: Laws, state: State, path: Path, point: Floats) -> None:
    """Balance the last point to the finest tolerance, unless it is on the very brink of a snap."""
    iterations = settle(
        system, laws, None, state, Goal(laws.tolerance / 100, stepping.TRIAL_ITERATIONS, laws.strength, False)
    )
    if iterations == FAILED or path.sign * state.residual[-3] < stepping.NEAR_PEAK * point[LOAD]:
        copy(path.accepted, state.displacements)
        place(system, laws, None, state)
    _record(system, laws, state, path, point)


@entry(KERNELS)
def push(
    system: System, laws: Laws, state: State, first_step: float, end: float, fineness: float, points: Floats
) -> tuple[int, int]:
    """Put on the gravity load, then push the way of `first_step` until the wall is spent or has deflected by `end`.

    Fills rows of `points`; if they run out, the state is left at the last. Returns their number, and the iterations
    used or FAILED. A `fineness` of 2 halves the steps.
    """
    size, step, growth, excess = system.gravity.size, abs(first_step) / fineness, GROWTH, 0.0
    path = Path(math.copysign(1.0, first_step), fineness, np.empty(size), np.empty(size), np.empty(size))
    if not start(system, laws, None, state):
        return 0, FAILED
    points[0, SLOPE] = tangent(system, state, path.trial_rates)
    _record(system, laws, state, path, points[0])
    _accept(laws, state, path)
    count, used, peak, sheathing_peak, points[0, DEFLECTION], points[0, LOAD] = 1, 0, 0.0, 0.0, 0.0, 0.0
    most = min(ITERATIONS_IN_ALL, MOST_WORK / products(system.pattern))
    while count < len(points) and points[count - 1, DEFLECTION] < end:
        last, point = points[count - 1], points[count]
        shortest = stepping.shortest_step(last, step, peak, excess) / fineness
        is_forced, step = count == 1 or step <= shortest, max(step, shortest)
        point[DEFLECTION] = min(last[DEFLECTION] + step, end)
        iterations, excess = _try(system, laws, state, path, last, point, peak, is_forced)
        used += stepping.TRIAL_ITERATIONS if iterations == FAILED else iterations
        if (iterations == FAILED and is_forced) or used > most:
            return count, FAILED
        if excess > 1 and not is_forced:
            step, growth = step * stepping.step_factor(excess, 1.0), 1.0
            continue
        _accept(laws, state, path)
        count, peak, sheathing_peak = count + 1, max(peak, point[LOAD]), max(sheathing_peak, point[SHEATHING])
        if stepping.is_spent(laws, last, point, peak, sheathing_peak):
            break
        step *= growth if is_forced else stepping.step_factor(excess, growth)
        step, growth = min(step, stepping.longest_step(laws, point, peak) / fineness), GROWTH
    if count == len(points):
        _polish(system, laws, state, path, points[-1])
    return count, used
