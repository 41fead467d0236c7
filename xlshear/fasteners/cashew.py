"""The ten-parameter hysteresis of CASHEW (Folz and Filiatrault 2001).

In each direction the force is bounded by a pinching line, a reloading line and then the envelope. A spring that turns
leaves its bound at the unloading stiffness, and keeps that stiffness until it meets a bound again, so its force never
jumps. Slips and forces on a bound are measured in that bound's direction.
"""

import numpy as np

from xlshear.errors import InputError
from xlshear.fasteners import springs
from xlshear.fasteners.laws import Cashew
from xlshear.fasteners.springs import DIRECTION, FORCE, MEMORY, PARAMETERS, SLIP, TANGENT, envelope, kernel
from xlshear.model.law import Floats, Law, first_crossing
from xlshear.model.parts import CashewLoops

K0, YIELD_SLIP, UNLOADING, PINCHING, INTERCEPT, ALPHA, BETA, ELASTIC_SLIP = range(PARAMETERS, PARAMETERS + 8)

# DIRECTION is that of the bound last touched, and TURN the slip at which the spring last touched it.
TURN, TURN_FORCE, SPENT_SLIP = range(MEMORY, MEMORY + 3)
POSITIVE_LINE, NEGATIVE_LINE = MEMORY + 3, MEMORY + 6  # each a reloading line: its end's slip and force, its slope


def pack_cashew(law: Law, loops: CashewLoops) -> Floats:
    if not isinstance(law, Cashew):
        raise InputError("r3, r4, fi, alpha and beta belong to model=cashew. Give pinching=... for any other curve.")
    slips, forces = law.polyline
    above_pinching = forces - loops.r4 * law.k0 * slips - loops.fi
    if above_pinching.max() <= 0:
        raise InputError("r4 and fi: the pinching line lies above the whole curve, so there are no loops. Lower them.")
    parameters = [
        law.k0,
        law.f0 / law.k0,
        loops.r3 * law.k0,
        loops.r4 * law.k0,
        loops.fi,
        loops.alpha,
        loops.beta,
        first_crossing(slips, above_pinching, 0.0),
    ]
    return springs.pack(springs.CASHEW, parameters, law)


@kernel
def move_cashew(rule: Floats, state: Floats, slip: float) -> None:
    """Take the spring from its state to `slip`, in place."""
    state[SLIP] = slip
    side = state[DIRECTION]
    if side == 0:  # it is elastic until its envelope first rises through the pinching line
        force, state[TANGENT], _ = envelope(rule, abs(slip))
        state[FORCE] = np.sign(slip) * force
        if abs(slip) > rule[ELASTIC_SLIP]:
            _touch(rule, state, np.sign(slip), force, state[TANGENT])
    elif (slip - state[TURN]) * side >= 0:
        force, slope = _bound(rule, state, side, slip * side)
        _touch(rule, state, side, force, slope)
    else:
        unloaded = state[TURN_FORCE] + rule[UNLOADING] * (slip - state[TURN])
        force, slope = _bound(rule, state, -side, -slip * side)
        if -unloaded * side < force:
            state[FORCE], state[TANGENT] = unloaded, rule[UNLOADING]
        else:
            _aim_reloading(rule, state)
            _touch(rule, state, -side, force, slope)


@kernel
def _touch(rule: Floats, state: Floats, side: float, force: float, slope: float) -> None:
    """Put the spring on a bound. It is spent once its envelope has fallen to the pinching line of the way back."""
    state[DIRECTION], state[TURN], state[TANGENT] = side, state[SLIP], slope
    state[FORCE] = state[TURN_FORCE] = side * force
    ahead = side * state[SLIP]
    if ahead > max(state[SPENT_SLIP], rule[ELASTIC_SLIP]) and force <= max(rule[PINCHING] * ahead - rule[INTERCEPT], 0):
        state[SPENT_SLIP] = ahead


@kernel
def _aim_reloading(rule: Floats, state: Floats) -> None:
    """After unloading from the envelope at d, reloading aims at it at beta d, with Kp = K0 (d0 / (beta d))^alpha."""
    line = POSITIVE_LINE if state[DIRECTION] > 0 else NEGATIVE_LINE
    unloaded_at = state[TURN] * state[DIRECTION]
    if unloaded_at <= max(state[line], rule[ELASTIC_SLIP]):
        return
    slip = rule[BETA] * unloaded_at
    force = envelope(rule, slip)[0]
    slope = rule[K0] * (rule[YIELD_SLIP] / slip) ** rule[ALPHA]
    # A flatter line than this would pass above the pinching line at zero slip.
    least = max((force - rule[INTERCEPT]) / slip, rule[PINCHING])
    state[line], state[line + 1], state[line + 2] = slip, force, max(slope, least)


@kernel
def _bound(rule: Floats, state: Floats, side: float, ahead: float) -> tuple[float, float]:
    """The most force that the spring can give in the direction `side` at the slip `ahead`, and its slope."""
    line = POSITIVE_LINE if side > 0 else NEGATIVE_LINE
    force, slope = rule[INTERCEPT] + rule[PINCHING] * ahead, rule[PINCHING]
    if ahead >= max(state[line], rule[ELASTIC_SLIP]):
        force = np.inf
    elif state[line] > 0:
        reloaded = state[line + 1] + state[line + 2] * (ahead - state[line])
        if reloaded > force:
            force, slope = reloaded, state[line + 2]
    ceiling, rise = _ceiling(rule, state, abs(ahead))
    if abs(force) <= ceiling:
        return force, slope
    return np.sign(force) * ceiling, np.sign(force) * np.sign(ahead) * rise


@kernel
def _ceiling(rule: Floats, state: Floats, slip: float) -> tuple[float, float]:
    """No loop leaves the envelope, and a spent spring never regains the strength that it has lost."""
    force, slope, _ = envelope(rule, max(slip, rule[ELASTIC_SLIP]))
    if state[SPENT_SLIP] > slip:
        left = envelope(rule, state[SPENT_SLIP])[0]
        if left < force:
            return left, 0.0
    return force, slope if slip >= rule[ELASTIC_SLIP] else 0.0
