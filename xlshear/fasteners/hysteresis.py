"""One-dimensional hysteretic springs, in N and mm: many at once for the solver, or one through a whole history."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlshear.errors import InputError, NotApplicableError
from xlshear.fasteners.cashew import move_cashew, pack_cashew
from xlshear.fasteners.pinching import DAMAGES, PIECE_END, move_pinching, pack_pinching
from xlshear.fasteners.springs import DIRECTION, FORCE, KIND, PINCHING, SLIP, STATE_SIZE, TANGENT, kernel
from xlshear.model.law import Floats, Law
from xlshear.model.parts import CashewLoops, Fastener, Pinching

__all__ = ["STATE_SIZE", "Rules", "cyclic_rules", "respond", "rest_state", "rule_table", "update_springs"]

Rules = Pinching | CashewLoops


def cyclic_rules(fastener: Fastener) -> Rules:
    if fastener.cyclic is None:
        raise NotApplicableError(
            f"fastener: {fastener.name} has no cyclic data. Add pinching parameters from a cyclic test, "
            "as in fastener=[library=NAME; pinching=0.42 0.01 0.001], or choose a fastener that has them."
        )
    return fastener.cyclic


def rule_table(laws: Sequence[tuple[Law, Rules]]) -> Floats:
    """A row for each envelope and its rules, as the kernels read them."""
    rows = [
        pack_pinching(law, rules) if isinstance(rules, Pinching) else pack_cashew(law, rules) for law, rules in laws
    ]
    table = np.zeros((len(rows), max(row.size for row in rows)))
    for index, row in enumerate(rows):
        table[index, : row.size] = row
    return table


def rest_state(count: int) -> Floats:
    return np.zeros((count, STATE_SIZE))


@kernel
def update_springs(
    table: Floats,
    rows: NDArray[np.int64],
    committed: Floats,
    slips: Floats,
    trial: Floats,
    forces: Floats,
    tangents: Floats,
) -> None:
    """Fill `trial`, `forces` and `tangents` for a move of each spring from its committed state to its slip."""
    for spring in range(slips.size):
        row, slip = rows[spring], slips[spring]
        for column in range(STATE_SIZE):
            trial[spring, column] = committed[spring, column]
        direction, step = committed[spring, DIRECTION], slip - committed[spring, SLIP]
        if table[row, KIND] != PINCHING:
            move_cashew(table[row], trial[spring], slip)
        elif step * direction > 0 and slip * direction <= committed[spring, PIECE_END] and not table[row, DAMAGES]:
            # Nearly every move is further along the same straight piece.
            trial[spring, SLIP] = slip
            trial[spring, FORCE] += committed[spring, TANGENT] * step
        else:
            move_pinching(table[row], trial[spring], slip)
        forces[spring], tangents[spring] = trial[spring, FORCE], trial[spring, TANGENT]


def respond(law: Law, rules: Rules, slips: ArrayLike) -> Floats:
    """The force at each slip of a history that starts from rest."""
    history = np.array(slips, dtype=float).ravel()
    if not np.isfinite(history).all():
        raise InputError("slips: every slip must be a finite number. Remove the blank or faulty values.")
    forces = np.empty_like(history)
    _follow(rule_table([(law, rules)])[0], rest_state(1)[0], history, forces)
    return forces


@kernel
def _follow(rule: Floats, state: Floats, slips: Floats, forces: Floats) -> None:
    for index in range(slips.size):
        if rule[KIND] == PINCHING:
            move_pinching(rule, state, slips[index])
        else:
            move_cashew(rule, state, slips[index])
        forces[index] = state[FORCE]
