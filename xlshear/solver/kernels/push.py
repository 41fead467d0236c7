"""The pushover, in steps as long as the curve's accuracy allows."""

import math

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import KERNELS, entry, inner
from xlshear.solver.kernels.data import Laws, State, System
from xlshear.solver.kernels.newton import FAILED, MOST_ITERATIONS, copy, linearise, settle, tangent
from xlshear.solver.kernels.springs import greatest_slips, remember_anchors, remember_fasteners

# The columns of a point. SHEATHING is the part of the load that the sheathing carries; the frame has the rest.
DEFLECTION, LOAD, SHEATHING, FASTENER_SLIP, HOLDDOWN_SLIP = range(5)
COLUMNS = 5

SPENT = 0.75  # the run ends when the load has fallen to this share of its peak
# Bounds on the gap between the true curve and the straight line across a step, as shares of the peak so far.
RISING_GAP, PEAK_GAP, HIDDEN_GAP, FALLING_GAP = 2.5e-3, 5e-4, 3e-3, 1e-2
# The shortest steps, as shares of the deflection. Only a snap-through needs them.
SHORTEST_RISING, SHORTEST_FALLING = 1e-3, 2e-2
NOTICEABLE = 1e3  # times the tolerance on force; smaller loads are not judged as closely
GROWTH = 3.0  # the most that a step may exceed the last by
TRIAL_ITERATIONS, ITERATIONS_IN_ALL = 10, 40_000


@inner
def _record(system: System, laws: Laws, state: State, sign: float, deflection: float, point: Floats) -> None:
    shear = 0.0
    for i in range(laws.fasteners):  # by virtual work, with the frame racked as a parallelogram under still sheets
        shear += state.forces[i, 0] * system.levers[i]
    point[DEFLECTION], point[LOAD], point[SHEATHING] = deflection, sign * state.residual[-3], sign * shear
    point[FASTENER_SLIP], point[HOLDDOWN_SLIP] = greatest_slips(laws, state)


@inner
def _excess(laws: Laws, last: Floats, point: Floats, slope: float, new_slope: float, peak: float) -> float:
    """How far the curve can lie from the chord between two points, over how far it may.

    A curve that bends one way lies within the triangle of its end tangents. Any other has jumped.
    """
    step, rise = point[DEFLECTION] - last[DEFLECTION], point[LOAD] - last[LOAD]
    a, b = slope * step - rise, rise - new_slope * step
    gap = a * b / abs(a + b) if a * b > 0 else max(abs(a), abs(b))
    if slope > 0 and last[HOLDDOWN_SLIP] <= laws.holddown_failure < point[HOLDDOWN_SLIP]:
        return 100.0  # the load may have peaked and recovered within the step
    foreseen, highest = last[LOAD] + slope * step, max(peak, point[LOAD], NOTICEABLE * laws.tolerance)
    if max(foreseen, point[LOAD]) <= peak:
        return float(gap / (FALLING_GAP * highest))
    excess = gap / ((RISING_GAP if min(rise, new_slope) > 0 else PEAK_GAP) * highest)
    if point[FASTENER_SLIP] > 2 * laws.reach:  # a fastener that gives way can hide a peak up to the start's tangent
        excess = max(excess, (foreseen - highest) / (HIDDEN_GAP * highest))
    return float(excess)


@inner
def _is_spent(laws: Laws, point: Floats, last_load: float, peak: float, shear_peak: float) -> bool:
    """Whether the load has fallen far enough, or only rises because the frame is elastic or the wall is broken."""
    if point[LOAD] < SPENT * peak:
        return peak > NOTICEABLE * laws.tolerance
    is_torn = point[SHEATHING] < SPENT * shear_peak and point[FASTENER_SLIP] > 2 * laws.reach
    return bool(point[LOAD] > last_load and (is_torn or point[HOLDDOWN_SLIP] > laws.holddown_failure))


@inner
def _advance(
    system: System, laws: Laws, state: State, start: Floats, rates: Floats, stride: float, is_forced: bool
) -> int:
    """Find equilibrium a stride from the displacements `start`, setting out along the tangent."""
    for i in range(rates.size):
        state.displacements[i] = start[i] + stride * rates[i]
    return settle(system, laws, None, state, np.bool_(False), MOST_ITERATIONS if is_forced else TRIAL_ITERATIONS)


@inner
def _accept(laws: Laws, state: State, start: Floats) -> None:
    remember_fasteners(laws, state)
    remember_anchors(laws, state)
    copy(state.displacements, start)


@entry(KERNELS)
def push(
    system: System, laws: Laws, state: State, first_step: float, end: float, fineness: float, points: Floats
) -> tuple[int, int]:
    """Put on the gravity load, then push the way of `first_step` until the wall is spent or has deflected by `end`.

    Fills rows of `points`, and stops if they run out. Returns their number, and the iterations used or FAILED.
    A `fineness` of 2 halves the steps. The state is left at the last point.
    """
    sign, step, growth = math.copysign(1.0, first_step), abs(first_step) / fineness, GROWTH
    start, rates = np.empty(system.gravity.size), np.empty(system.gravity.size)
    used = settle(system, laws, None, state, np.bool_(True), np.int64(MOST_ITERATIONS))
    if used == FAILED or not linearise(system, laws, state):
        return 0, FAILED
    _record(system, laws, state, sign, 0.0, points[0])
    _accept(laws, state, start)
    count, peak, shear_peak, slope = 1, 0.0, 0.0, tangent(system, state, rates)
    while count < len(points) and points[count - 1, DEFLECTION] < end:
        last, point, at = points[count - 1], points[count], points[count - 1, DEFLECTION]
        shortest = (SHORTEST_RISING if last[LOAD] + slope * step > peak else SHORTEST_FALLING) * at / fineness
        is_forced, step = count == 1 or step <= shortest, min(max(step, shortest), end - at + 1e-9)
        iterations = _advance(system, laws, state, start, rates, sign * step, is_forced)
        used += TRIAL_ITERATIONS if iterations == FAILED else iterations
        if (iterations == FAILED and is_forced) or used > ITERATIONS_IN_ALL:
            return count, FAILED
        _record(system, laws, state, sign, at + step, point)
        excess = _excess(laws, last, point, slope, state.matrix[-1, 0] if iterations else slope, peak) * fineness**2
        if not is_forced and (iterations == FAILED or excess > 1):
            step, growth = step * (0.4 if iterations == FAILED else max(0.4, 0.8 / math.sqrt(excess))), 1.0
            continue
        _accept(laws, state, start)
        count, peak, shear_peak = count + 1, max(peak, point[LOAD]), max(shear_peak, point[SHEATHING])
        if _is_spent(laws, point, last[LOAD], peak, shear_peak):
            break
        slope = tangent(system, state, rates) if iterations else slope
        step *= growth if is_forced else max(min(growth, 0.85 / math.sqrt(excess + 1e-9)), 0.5)
        step, growth = min(step, 2 * point[DEFLECTION] / fineness), GROWTH
    return count, used
