"""The pushover, in steps as long as the curve's accuracy allows."""

import math

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import KERNELS, entry, inner
from xlshear.solver.kernels.data import Laws, State, System
from xlshear.solver.kernels.newton import FAILED, MOST_ITERATIONS, copy, linearise, settle, tangent
from xlshear.solver.kernels.springs import remember_anchors, remember_fasteners

# The columns of a point. SHEATHING is the part of the load that the sheathing carries; the frame has the rest.
DEFLECTION, LOAD, SHEATHING, FASTENER_SLIP, HOLDDOWN_SLIP = range(5)
COLUMNS = 5

SPENT = 0.75  # the run ends when the load has fallen to this share of its peak
# Bounds on the gap between the true curve and the straight line across a step, as shares of the peak so far.
RISING_GAP, PEAK_GAP, FALLING_GAP = 2e-3, 5e-4, 1e-2
# The shortest steps, as shares of the deflection. Only a snap-through needs them.
SHORTEST_RISING, SHORTEST_FALLING = 1e-3, 2e-2
TRIAL_ITERATIONS, ITERATIONS_IN_ALL = 15, 40_000


@inner
def _gap(step: float, rise: float, start_slope: float, end_slope: float) -> float:
    """How far the curve can lie from its chord: within the triangle of its tangents, if it bends one way."""
    a, b = start_slope * step - rise, rise - end_slope * step
    return a * b / abs(a + b) if a * b > 0 else max(abs(a), abs(b))


@inner
def _record(system: System, laws: Laws, state: State, sign: float, deflection: float, point: Floats) -> None:
    shear = 0.0
    for i in range(laws.fasteners):  # by virtual work, with the frame racked as a parallelogram under still sheets
        shear += state.forces[i, 0] * system.levers[i]
    point[DEFLECTION], point[LOAD], point[SHEATHING] = deflection, sign * state.residual[-3], sign * shear
    point[FASTENER_SLIP], point[HOLDDOWN_SLIP] = remember_fasteners(laws, state), remember_anchors(laws, state)


@entry(KERNELS)
def push(
    system: System, laws: Laws, state: State, first_step: float, end: float, fineness: float, points: Floats
) -> tuple[int, int]:
    """Put on the gravity load, then push the way of `first_step` until the wall is spent or has deflected by `end`.

    Fills rows of `points`, and stops if they run out. Returns their number, and the iterations used or FAILED.
    A `fineness` of 2 halves the steps. The state is left at the last point.
    """
    sign, step, growth = math.copysign(1.0, first_step), abs(first_step) / fineness, 3.0
    accepted, rates = np.empty(system.gravity.size), np.zeros(system.gravity.size)
    used = settle(system, laws, None, state, np.bool_(True), np.int64(MOST_ITERATIONS))
    if used == FAILED or not linearise(system, laws, state):
        return 0, FAILED
    count, at, load, slope, peak, sheathing_peak = 0, 0.0, 0.0, 0.0, 0.0, 0.0
    while used < ITERATIONS_IN_ALL:
        _record(system, laws, state, sign, at, points[count])
        rise, load, shear = points[count, LOAD] - load, points[count, LOAD], points[count, SHEATHING]
        peak, sheathing_peak, count = max(peak, load), max(sheathing_peak, shear), count + 1
        is_spent = load < SPENT * peak or (shear < SPENT * sheathing_peak and rise > 0)
        if (count > 2 and is_spent) or at >= end or count == len(points):
            return count, used
        copy(state.displacements, accepted)
        slope = tangent(system, state, rates)
        while True:
            is_rising = load + max(slope, 0.0) * step > (1 - FALLING_GAP) * peak
            shortest = (SHORTEST_RISING if is_rising else SHORTEST_FALLING) * at / fineness
            is_forced = count == 1 or step <= shortest
            step = min(max(step, shortest), end - at + 1e-9)
            for i in range(rates.size):
                state.displacements[i] = accepted[i] + sign * step * rates[i]
            most = MOST_ITERATIONS if is_forced else TRIAL_ITERATIONS
            iterations = settle(system, laws, None, state, np.bool_(False), most)
            used += most if iterations == FAILED else iterations
            if iterations == FAILED and is_forced:
                return count, FAILED
            new_load, new_slope = sign * state.residual[-3], state.matrix[-1, 0] if iterations else slope
            gap = FALLING_GAP if not is_rising else RISING_GAP if min(new_slope, new_load - load) > 0 else PEAK_GAP
            excess = _gap(step, new_load - load, slope, new_slope) * fineness**2 / (gap * max(peak, new_load))
            if is_forced or (iterations != FAILED and excess <= 1):
                break
            step, growth = step * (0.3 if iterations == FAILED else max(0.3, 0.8 / math.sqrt(excess))), 1.0
        at += step
        step *= growth if count == 1 else max(min(growth, 0.85 / math.sqrt(excess + 1e-9)), 0.5)
        step, growth = min(step, 2 * at / fineness), 3.0
    return count, FAILED
