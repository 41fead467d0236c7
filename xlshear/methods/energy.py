"""The energy method: Salenikovich (2000), 6.6.2, after Tuomi and McCutcheon (1978)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlshear.methods.base import Method
from xlshear.methods.deflections import Components, Part, face_shares
from xlshear.methods.groups import ANCHORED_FEATURES, Group, fastener_strengths, groups, merged
from xlshear.methods.outcomes import curve_result
from xlshear.methods.sumk import wall_slip_factors
from xlshear.model.law import Floats, Law
from xlshear.model.result import Result
from xlshear.model.wall import Wall

SOURCE = "Salenikovich (2000), Eqs. 6.100 and 6.126"
POINTS = 240
PAST_THE_END = 4.0  # the inner fasteners still hold when the corner ones have failed


@dataclass(frozen=True, eq=False)
class Springs:
    """Fasteners of one law. `counts` of them slip by each of the `factors` times the wall's movement."""

    law: Law
    factors: Floats
    counts: Floats

    def load(self, movements: Floats) -> Floats:
        """Eq. 6.126: V = sum of Kij F(Kij d), which holds for any law."""
        return np.asarray(self.law.force(np.outer(movements, self.factors)) @ (self.factors * self.counts))

    def movement(self, slip: float) -> float:
        """The movement at which the farthest fastener reaches `slip`."""
        return slip / float(self.factors.max())


def springs_of(law: Law, factors: Floats, count: int = 1) -> Springs:
    values, counts = merged(factors)
    return Springs(law, values, count * counts)


def trial_movements(springs: Sequence[Springs], end: float | None = None) -> Floats:
    """Movements from zero, closest where the curve bends. A law that never falls is not followed past its end."""
    if end is None:
        end = max(one.movement(one.law.end_slip) * (PAST_THE_END if one.law.falls else 1) for one in springs)
    corners = [one.movement(slip) for one in springs for slip in one.law.corners]
    rising = min(one.movement(one.law.peak[0]) for one in springs)
    shares = np.linspace(0, 1, POINTS)
    movements = np.unique(np.concatenate((rising * shares[::3] ** 3, end * shares**2, corners)))
    return np.asarray(movements[movements <= end])


def slip_curve(springs: Sequence[Springs], end: float | None = None) -> tuple[Floats, Floats]:
    """Movements and the loads that all the springs carry at them, with the peak closely found."""

    def load(movements: Floats) -> Floats:
        return np.asarray(sum(one.load(movements) for one in springs))

    movements = trial_movements(springs, end)
    top = int(np.argmax(load(movements)))
    near_peak = np.linspace(movements[top - 1], movements[min(top + 1, movements.size - 1)], 25)
    movements = np.union1d(movements, near_peak)
    return movements, load(movements)


def curve_to_first_peak(springs: Sequence[Springs]) -> tuple[Floats, Floats, list[float]]:
    """Movements and loads until the first fastener reaches its peak, and what each set of springs then carries."""
    movements, loads = slip_curve(springs, min(one.movement(one.law.peak[0]) for one in springs))
    return movements, loads, [float(one.load(movements[-1:])[0]) for one in springs]


def racking_springs(wall: Wall, group: Group, law: Law) -> Springs:
    return springs_of(law, wall_slip_factors(group, wall), group.count)


def solve(wall: Wall) -> Result:
    sheets = groups(wall)
    springs = [racking_springs(wall, group, group.law) for group in sheets]
    slips, loads = slip_curve(springs)
    steps, strengths = fastener_strengths(wall, "Fpeak"), []
    for group, one in zip(sheets, springs, strict=True):
        total = float(one.factors @ one.counts)
        strengths.append((group, total * group.law.peak[1]))
        own = total / group.count * wall.height / group.height
        steps += [*group.counts(), group.step("sum of Kij", "sum(Kij)", own, None, "Eq. 6.120")]
    return curve_result("energy", SOURCE, slips, loads, Components(wall, face_shares(strengths), Part.ALL), steps)


METHODS = (Method("energy", solve, ANCHORED_FEATURES),)
