"""The fastener-based model of Buonopane et al. (2015), as the 2018 report to AISI uses it. See docs/model.md."""

from xlshear.methods.base import Method
from xlshear.model.result import Curve, Result
from xlshear.model.wall import Feature, Wall
from xlshear.solver import working
from xlshear.solver.kernels.push import DEFLECTION, LOAD
from xlshear.solver.pushover import pushover

SOURCE = "Fastener-based model after Buonopane et al. (2015)"


def solve(wall: Wall) -> Result:
    pushed = pushover(wall)
    curve = Curve(pushed.points[:, DEFLECTION].copy(), pushed.points[:, LOAD].copy())
    steps, warnings = working.steps(pushed), working.warnings(pushed)
    return Result("fastener", pushed.capacity, SOURCE, wall.system, steps, warnings, curve=curve)


METHODS = (
    Method("fastener", solve, frozenset(Feature) - {Feature.ASSEMBLY, Feature.CONNECTION_STRENGTH}, frozenset()),
)
