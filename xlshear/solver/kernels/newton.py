"""Equilibrium at an imposed deflection, found as a minimum of the energy.

Newton's method with the consistent tangent, and a line search. Where the tangent is not positive definite the wall
is about to snap through, so the falling slopes are scaled back until it is, and the search carries on downhill.
"""

import math

from xlshear.model.law import Floats
from xlshear.solver.kernels import blocks
from xlshear.solver.kernels.assembly import add_forces, add_stiffness, deform
from xlshear.solver.kernels.compiling import inner
from xlshear.solver.kernels.data import Laws, Loops, State, System
from xlshear.solver.kernels.springs import respond

FAILED = -1
MOST_ITERATIONS = 1000
SOFTENING_SHARES = (1.0, 0.5, 0.0)
LEAST_STIFFNESS = 1e-7  # of a fastener's; it steadies a sheet that has lost them all, and is in no force
FLAT_ENOUGH = 0.3  # a search ends when the energy's slope has fallen to this share
ROUND_OFF = 1e-10  # mm


@inner
def copy(source: Floats, target: Floats) -> None:
    """As `target[:] = source`, which is slow both to compile and to run."""
    for i in range(source.size):
        target[i] = source[i]


@inner
def linearise(system: System, laws: Laws, state: State) -> bool:
    """Factorise the tangent, or the nearest to it that is positive definite."""
    for share in SOFTENING_SHARES:
        copy(system.elastic.ravel(), state.matrix.ravel())
        add_stiffness(system.springs, state.tangents, share, LEAST_STIFFNESS * laws.stiffness, state.matrix)
        if blocks.factorise(system.pattern, state.matrix):
            return True
    return False


@inner
def _imbalance(system: System, state: State, is_free: bool) -> float:
    """Fill in the residual, which at the imposed deflection is the load. Returns the greatest force out of balance."""
    residual, greatest = state.residual, 0.0
    for i in range(residual.size):
        residual[i] = state.elastic_forces[i] - system.gravity[i]
    add_forces(system.springs, state.forces, residual)
    for i in range(residual.size - (0 if is_free else 3)):
        if not abs(residual[i]) <= greatest:
            greatest = math.inf if math.isnan(residual[i]) else abs(residual[i])
    return greatest


@inner
def _aim(system: System, state: State, is_free: bool) -> None:
    """Newton's correction, with the slips and elastic forces that it brings."""
    direction = state.direction
    for i in range(direction.size):
        direction[i] = -state.residual[i]
    blocks.reduce(system.pattern, state.matrix, direction)
    direction[-3] = direction[-3] / state.matrix[-1, 0] if is_free else 0.0
    blocks.substitute(system.pattern, state.matrix, direction)
    deform(system.springs, direction, state.slip_rates)
    blocks.multiply(system.pattern, system.elastic, direction, state.force_rates)


@inner
def _longest_stride(laws: Laws, state: State) -> float:
    """How far along the direction the search may go, so that no fastener leaps over a valley of the energy."""
    fastest = 1e-6
    for i in range(laws.fasteners):
        rate = abs(state.slip_rates[i, 0]) + abs(state.slip_rates[i, 1])
        reach = laws.reach + 0.5 * (abs(state.slips[i, 0]) + abs(state.slips[i, 1]))
        if rate > fastest * reach:
            fastest = rate / reach
    return 1 / fastest


@inner
def _slide(laws: Laws, loops: Loops | None, state: State, stride: float) -> tuple[float, float]:
    """Move the springs along the direction. Returns the slope and the curvature of their energy along it."""
    slips, rates, tangents = state.slips, state.slip_rates, state.tangents
    for i in range(len(slips)):
        slips[i, 0] += stride * rates[i, 0]
        slips[i, 1] += stride * rates[i, 1]
    respond(laws, loops, state)
    slope = curvature = 0.0
    for i in range(len(slips)):
        x, y = rates[i, 0], rates[i, 1]
        along, across = tangents[i, 0] * x + tangents[i, 1] * y, tangents[i, 0] * y - tangents[i, 1] * x
        slope += state.forces[i, 0] * x + state.forces[i, 1] * y
        curvature += tangents[i, 2] * along * along + tangents[i, 3] * across * across
    return slope, curvature


@inner
def _search(system: System, laws: Laws, loops: Loops | None, state: State) -> float:
    """Go along the direction until the energy has about stopped falling. Returns the size of the correction."""
    direction, start, elastic_slope, elastic_curvature, size = state.direction, 0.0, 0.0, 0.0, 0.0
    for i in range(direction.size):
        start += direction[i] * state.residual[i]
        elastic_slope += direction[i] * (state.elastic_forces[i] - system.gravity[i])
        elastic_curvature += direction[i] * state.force_rates[i]
        size = max(size, abs(direction[i]))
    longest = _longest_stride(laws, state)
    at, aim, low, high = 0.0, min(1.0, longest), 0.0, -1.0
    for _ in range(30):
        slope, curvature = _slide(laws, loops, state, aim - at)
        at, slope, curvature = aim, slope + elastic_slope + aim * elastic_curvature, curvature + elastic_curvature
        if abs(slope) <= FLAT_ENOUGH * abs(start) or (slope < 0 and at >= longest):
            break
        low, high = (at, high) if slope < 0 else (low, at)
        aim = at - slope / curvature if curvature > 0 else 4 * at
        if high < 0:
            aim = min(aim, 4 * at, longest)
        elif not low < aim < high:
            aim = (low + high) / 2
    for i in range(direction.size):
        state.displacements[i] += at * direction[i]
        state.elastic_forces[i] += at * state.force_rates[i]
    return size


@inner
def settle(system: System, laws: Laws, loops: Loops | None, state: State, is_free: bool, most: int) -> int:
    """Iterate from the state's displacements to equilibrium. Returns the iterations used, or FAILED after `most`.

    The deflection stays as it is, unless it `is_free` to go where the load is zero.
    """
    deform(system.springs, state.displacements, state.slips)
    blocks.multiply(system.pattern, system.elastic, state.displacements, state.elastic_forces)
    respond(laws, loops, state)
    correction = 1.0
    for iteration in range(most):
        imbalance = _imbalance(system, state, is_free)
        if imbalance <= laws.tolerance or (correction < ROUND_OFF and imbalance <= 1e3 * laws.tolerance):
            return iteration
        if not linearise(system, laws, state):
            break
        _aim(system, state, is_free)
        correction = _search(system, laws, loops, state)
    return FAILED


@inner
def tangent(system: System, state: State, rates: Floats) -> float:
    """Fill `rates` with the displacements for a unit of deflection, by the last factors. Returns the wall's slope."""
    for i in range(rates.size):
        rates[i] = 0.0
    rates[-3] = 1.0
    blocks.substitute(system.pattern, state.matrix, rates)
    return float(state.matrix[-1, 0])
