"""The pinched, degrading hysteresis of Lowes, Mitra and Altoontash (2003), known as Pinching4, on any envelope.

At each reversal the spring plans three straight lines: it unloads, slides to the reloading point, and reloads to the
envelope at the furthest slip that it has reached on that side. Slips and forces on this path are measured in the
direction of travel, so one set of rules serves both directions.

The published description leaves out what happens when those points fall out of order. The choices made here for
that are marked "observed": they follow the output of OpenSees, run as a black box.
"""

import numpy as np

from xlshear.fasteners import springs
from xlshear.fasteners.springs import DIRECTION, FORCE, MEMORY, NOISE, PARAMETERS, SLIP, TANGENT, envelope, kernel
from xlshear.model.law import Floats, Law
from xlshear.model.parts import Pinching

# The rule's parameters. Each of the three damages takes five places.
R_SLIP, R_FORCE, U_FORCE, STIFFNESS, FIRST_SLIP, PEAK_SLIP, LAST_SLIP, CAPACITY = range(PARAMETERS, PARAMETERS + 8)
BY_CYCLES, DAMAGES, UNLOADING_DAMAGE = range(CAPACITY + 1, CAPACITY + 4)
RELOADING_DAMAGE, STRENGTH_DAMAGE = UNLOADING_DAMAGE + 5, UNLOADING_DAMAGE + 10

# The spring's memory: where its straight piece ends, its path, and its history ahead of it and behind it.
PIECE_END, UNLOAD_SLIP, UNLOAD_FORCE, RELOAD_SLIP, RELOAD_FORCE, TARGET_SLIP, TARGET_FORCE = range(MEMORY, MEMORY + 7)
REACH_AHEAD, REACH_BEHIND, STRENGTH, UNLOADING_STIFFNESS, WORK, CYCLES, WEAR = range(MEMORY + 7, MEMORY + 14)


def pack_pinching(law: Law, rules: Pinching) -> Floats:
    slips, forces = law.polyline
    damages = (*rules.unloading_damage, *rules.reloading_damage, *rules.strength_damage)
    parameters = [
        rules.reload_slip,
        rules.reload_force,
        rules.unload_force,
        forces[1] / slips[1],
        slips[1],
        slips[3] if slips.size == 5 else law.peak[0],  # of four points, Pinching4 takes the third for the peak
        slips[-1],
        rules.energy_factor * float(np.trapezoid(forces, slips)),
        rules.damage_type == "cycle",
        any(damages),
        *damages,
    ]
    return springs.pack(springs.PINCHING, parameters, law)


@kernel
def move_pinching(rule: Floats, state: Floats, slip: float) -> None:
    """Take the spring from its state to `slip`, in place."""
    step, old_force = slip - state[SLIP], state[FORCE]
    if state[DIRECTION] == 0:
        _start(rule, state, step)
    elif step * state[DIRECTION] < -NOISE:
        _reverse(rule, state)
    if slip * state[DIRECTION] <= state[PIECE_END]:
        state[FORCE] += state[TANGENT] * step
    else:
        _enter_piece(rule, state, slip * state[DIRECTION])
    state[SLIP] = slip
    if rule[DAMAGES]:
        _wear(rule, state, step, old_force)


@kernel
def _start(rule: Floats, state: Floats, step: float) -> None:
    state[DIRECTION] = np.sign(step)
    state[TANGENT] = state[UNLOADING_STIFFNESS] = rule[STIFFNESS]
    state[PIECE_END] = state[REACH_AHEAD] = state[REACH_BEHIND] = rule[FIRST_SLIP]
    state[STRENGTH] = 1.0


@kernel
def _enter_piece(rule: Floats, state: Floats, ahead: float) -> None:
    """Find the straight piece, past the present one, that holds the slip `ahead`."""
    if ahead >= state[TARGET_SLIP]:
        force, slope, end = envelope(rule, ahead)
        force, slope = force * state[STRENGTH], slope * state[STRENGTH]
    else:
        at = UNLOAD_SLIP if ahead < state[RELOAD_SLIP] else RELOAD_SLIP
        end = state[at + 2]
        slope = (state[at + 3] - state[at + 1]) / (end - state[at])
        force = state[at + 1] + slope * (ahead - state[at])
    state[FORCE], state[TANGENT], state[PIECE_END] = force * state[DIRECTION], slope, end


@kernel
def _reverse(rule: Floats, state: Floats) -> None:
    """Turn round: take the damage so far, note how far the envelope was followed, and plan the way back."""
    stretch, strength = 1.0, 1.0
    if rule[DAMAGES]:
        state[UNLOADING_STIFFNESS] = _damaged_stiffness(rule, state)
        stretch += _damage(rule, state, RELOADING_DAMAGE)
        strength -= _damage(rule, state, STRENGTH_DAMAGE)
    reached, reach = state[SLIP] * state[DIRECTION], state[REACH_AHEAD]
    if reached >= state[TARGET_SLIP]:
        reach = max(stretch * reach, reached)  # observed: the stretch compounds
    state[DIRECTION] = -state[DIRECTION]
    state[REACH_AHEAD], state[REACH_BEHIND] = state[REACH_BEHIND], reach
    state[STRENGTH] = strength
    state[TARGET_SLIP] = stretch * state[REACH_AHEAD]
    state[TARGET_FORCE] = strength * envelope(rule, state[TARGET_SLIP])[0]
    _plan_path(rule, state)


@kernel
def _plan_path(rule: Floats, state: Floats) -> None:
    """Set the two corners between the reversal and the target, and start along the first line."""
    start = (state[SLIP] * state[DIRECTION], state[FORCE] * state[DIRECTION])
    target = (state[TARGET_SLIP], state[TARGET_FORCE])
    unload, reload = target, target
    if start[0] < 0:  # observed: a spring that turns on its target's side of zero heads straight for it
        unload, reload = _pinch(rule, state, start, target)
    state[UNLOAD_SLIP], state[UNLOAD_FORCE] = unload
    state[RELOAD_SLIP], state[RELOAD_FORCE] = reload
    state[TANGENT], state[PIECE_END] = _slope(start, unload), unload[0]


Point = tuple[float, float]


@kernel
def _pinch(rule: Floats, state: Floats, start: Point, target: Point) -> tuple[Point, Point]:
    """The end of unloading and the start of reloading. A corner that is left out lies on the next one."""
    stiffness = state[UNLOADING_STIFFNESS]
    past_peak = state[REACH_AHEAD] > rule[PEAK_SLIP]
    strength = state[STRENGTH] * envelope(rule, rule[LAST_SLIP if past_peak else PEAK_SLIP])[0]
    unload_force = rule[U_FORCE] * strength
    reload_force = rule[R_FORCE] * target[1]
    if rule[R_FORCE] <= rule[U_FORCE]:  # observed
        reload_force = rule[U_FORCE] * max(strength, target[1])
    unload = (start[0] + (unload_force - start[1]) / stiffness, unload_force)
    # Observed: reloading is never stiffer than unloading.
    reload = (min(rule[R_SLIP] * target[0], target[0] - (target[1] - reload_force) / stiffness), reload_force)
    if not start[0] < reload[0] < target[0] or reload[1] > target[1]:
        return target, target
    run, rise = reload[0] - unload[0], reload[1] - unload[1]
    if unload[0] > start[0] and rise * run > stiffness * run**2:  # the slide would be stiffer than unloading
        return target, target
    if unload[0] > start[0] and run > 0 and rise >= 0:
        return unload, reload
    return _untangle(start, unload, reload, target, stiffness)


@kernel
def _untangle(start: Point, unload: Point, reload: Point, target: Point, stiffness: float) -> tuple[Point, Point]:
    """Observed: corners out of order lose the one that is on the wrong side of zero, or else share their force."""
    if unload[0] <= start[0] or (unload[0] > 0 and reload[0] >= 0):
        unload = reload
    elif reload[0] < 0:
        reload = unload
    else:
        force = (unload[1] + reload[1]) / 2
        unload = (start[0] + (force - start[1]) / stiffness, force)
        reload = (target[0] - (target[1] - force) / _slope(reload, target), force)
    rising = start[1] <= unload[1] <= target[1] and start[0] < unload[0] <= reload[0] < target[0]
    return (unload, reload) if rising and _slope(start, unload) <= 1.000001 * stiffness else (target, target)


@kernel
def _slope(start: Point, end: Point) -> float:
    return (end[1] - start[1]) / max(end[0] - start[0], NOISE)


@kernel
def _wear(rule: Floats, state: Floats, step: float, old_force: float) -> None:
    """Add a step to the measure of wear: the cycles so far, or the share of its energy that the spring has spent."""
    state[WORK] += (old_force + state[FORCE]) / 2 * step
    state[CYCLES] += abs(step) / (4 * max(state[REACH_AHEAD], state[REACH_BEHIND]))
    if abs(state[SLIP]) < rule[LAST_SLIP]:
        stored = state[FORCE] ** 2 / (2 * state[UNLOADING_STIFFNESS])
        state[WEAR] = state[CYCLES] if rule[BY_CYCLES] else max(state[WORK] - stored, 0.0) / rule[CAPACITY]


@kernel
def _damage(rule: Floats, state: Floats, at: int) -> float:
    """The damage index g1 (greatest slip / last slip)^g3 + g2 wear^g4, up to its limit."""
    if state[WORK] >= rule[CAPACITY]:
        return float(rule[at + 4])
    demand = max(state[REACH_AHEAD], state[REACH_BEHIND]) / rule[LAST_SLIP]
    index = rule[at] * demand ** rule[at + 2]
    if state[WEAR] > 0:
        index += rule[at + 1] * state[WEAR] ** rule[at + 3]
    return float(min(index, rule[at + 4]))


@kernel
def _damaged_stiffness(rule: Floats, state: Floats) -> float:
    """The unloading stiffness, which stays above the secant to the furthest point on either side."""
    ahead = state[STRENGTH] * envelope(rule, state[REACH_AHEAD])[0] / state[REACH_AHEAD]
    behind = state[STRENGTH] * envelope(rule, state[REACH_BEHIND])[0] / state[REACH_BEHIND]
    damaged = rule[STIFFNESS] * (1 - _damage(rule, state, UNLOADING_DAMAGE))
    return float(min(max(damaged, ahead, behind), rule[STIFFNESS]))
