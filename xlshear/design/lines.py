"""Sharing a line's shear among its walls."""

from collections.abc import Callable, Sequence

from xlshear.design.checks import RatedWall
from xlshear.design.drift import drift_load_factor
from xlshear.design.sway import sway
from xlshear.errors import NotApplicableError

SHARING = ("deflection", "capacity")


def share_by_capacity(walls: Sequence[RatedWall]) -> list[float]:
    """Each wall's share of the load, in proportion to its design strength."""
    total = sum(wall.design_capacity for wall in walls)
    return [wall.design_capacity / total for wall in walls]


def share_by_deflection(walls: Sequence[RatedWall], load: float) -> list[float]:
    """The shares at which the walls deflect alike, at the load used for drift.

    Each deflection rises with its force, so bracketing finds the answer even where iterating on stiffness would not
    settle. A wall that reaches its unfactored strength takes no more; a line that does is shared by capacity.
    """
    from scipy.optimize import brentq

    if len(walls) == 1:
        return [1.0]
    limits = [_greatest_force(wall) for wall in walls]
    target = max(load * drift_load_factor(walls[0].scratch()), 1e-6 * sum(limits))
    if target >= sum(limits):
        return share_by_capacity(walls)
    curves = [_deflection_of(wall) for wall in walls]
    ends = [curve(limit) for curve, limit in zip(curves, limits, strict=True)]

    def force_at(index: int, deflection: float) -> float:
        if deflection >= ends[index]:
            return limits[index]
        return float(brentq(lambda force: curves[index](force) - deflection, 0.0, limits[index]))

    def forces_at(deflection: float) -> list[float]:
        return [force_at(index, deflection) for index in range(len(walls))]

    forces = forces_at(float(brentq(lambda deflection: sum(forces_at(deflection)) - target, 0.0, max(ends))))
    return [force / sum(forces) for force in forces]


def _greatest_force(rated: RatedWall) -> float:
    holddown, resistance = rated.wall.holddown, rated.resistance
    if holddown is None or holddown.law is None:
        return resistance.capacity
    return min(resistance.capacity, (1 - 1e-9) * holddown.law.peak[1] * resistance.shear_length / rated.wall.height)


def _deflection_of(rated: RatedWall) -> Callable[[float], float]:
    def deflection(force: float) -> float:
        try:
            return sway(rated.scratch(), rated.wall, rated.resistance, force).total if force else 0.0
        except NotApplicableError as error:
            raise NotApplicableError(f"{rated.wall.name}: {error} Or share the load by capacity.") from None

    return deflection
