"""The force and tangent of every fastener and anchor at its trial slip."""

import math

from xlshear.fasteners.hysteresis import update_springs
from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import inner
from xlshear.solver.kernels.data import Laws, Loops, State

NO_SLIP = 1e-14  # mm


@inner
def on_law(lines: Floats, line: int, slip: float, reached: float) -> tuple[int, float, float]:
    """The line that a slip of zero or more lies on, found from `line`; then the force and the slope.

    A spring that has `reached` a slip past its peak does not heal: short of that slip it follows its secant.
    """
    furthest = max(slip, reached)
    while furthest >= lines[line, 1]:
        line += 1
    while furthest < lines[line, 0]:
        line -= 1
    slope = lines[line, 3]
    force = lines[line, 2] + slope * furthest
    if slip < reached - 1e-12:
        slope = force / reached
        force = slope * slip
    return line, force, slope


@inner
def _radial(laws: Laws, state: State) -> None:
    """The force acts along the slip and depends on its size alone, so across the slip the slope is the secant's."""
    lines, first, scales = laws.lines, laws.first, laws.scales
    slips, forces, tangents = state.slips, state.forces, state.tangents
    for i in range(laws.fasteners):
        x, y = slips[i, 0] + NO_SLIP, slips[i, 1]
        slip = math.sqrt(x * x + y * y) + 1e-300
        line, force, slope = on_law(lines, first[i] + state.line[i, 0], slip, state.reached[i, 0])
        state.line[i, 0] = line - first[i]
        inverse = 1 / slip
        secant = scales[i] * force * inverse
        forces[i, 0], forces[i, 1] = secant * x, secant * y
        tangents[i, 0], tangents[i, 1] = x * inverse, y * inverse
        tangents[i, 2], tangents[i, 3] = scales[i] * slope, secant


@inner
def turned(axes: Floats, i: int, x: float, y: float) -> tuple[float, float]:
    """A vector's parts along and across fastener i's axis."""
    return axes[i, 0] * x + axes[i, 1] * y, axes[i, 0] * y - axes[i, 1] * x


@inner
def _turned_back(axes: Floats, i: int, along: float, across: float) -> tuple[float, float]:
    return axes[i, 0] * along - axes[i, 1] * across, axes[i, 1] * along + axes[i, 0] * across


@inner
def _pairs(laws: Laws, state: State) -> None:
    lines, first, axes = laws.lines, laws.first, laws.axes
    slips, forces, tangents = state.slips, state.forces, state.tangents
    for i in range(laws.fasteners):
        parts = turned(axes, i, slips[i, 0], slips[i, 1])
        for k in range(2):
            line, force, slope = on_law(lines, first[i] + state.line[i, k], abs(parts[k]), state.reached[i, k])
            state.line[i, k] = line - first[i]
            forces[i, k], tangents[i, 2 + k] = math.copysign(laws.scales[i] * force, parts[k]), laws.scales[i] * slope
        forces[i, 0], forces[i, 1] = _turned_back(axes, i, forces[i, 0], forces[i, 1])
        tangents[i, 0], tangents[i, 1] = axes[i, 0], axes[i, 1]


@inner
def _hysteretic(laws: Laws, loops: Loops, state: State) -> None:
    axes, slips, forces, tangents = laws.axes, state.slips, state.forces, state.tangents
    count, is_radial = laws.fasteners, loops.across.size > 0
    for i in range(count):
        loops.slips[i], across = turned(axes, i, slips[i, 0], slips[i, 1])
        if is_radial:
            forces[i, 1], tangents[i, 3] = loops.across[i] * across, loops.across[i]
        else:
            loops.slips[count + i] = across
    update_springs(loops.table, loops.rows, loops.committed, loops.slips, loops.trial, loops.forces, loops.tangents)
    for i in range(count):
        if not is_radial:
            forces[i, 1], tangents[i, 3] = loops.forces[count + i], loops.tangents[count + i]
        forces[i, 0], forces[i, 1] = _turned_back(axes, i, loops.forces[i], forces[i, 1])
        tangents[i, 0], tangents[i, 1], tangents[i, 2] = axes[i, 0], axes[i, 1], loops.tangents[i]


@inner
def _anchors(laws: Laws, state: State) -> None:
    for i in range(laws.fasteners, laws.first.size):
        lift, first = state.slips[i, 1], laws.first[i]
        force, slope = laws.bearing * lift, laws.bearing
        if lift > 0:
            line, force, slope = on_law(laws.lines, first + state.line[i, 0], lift, state.reached[i, 0])
            state.line[i, 0] = line - first
        state.forces[i, 1], state.tangents[i, 1], state.tangents[i, 2] = force, 1.0, slope


@inner
def respond(laws: Laws, loops: Loops | None, state: State) -> None:
    if loops is not None:
        _hysteretic(laws, loops, state)
    elif len(laws.axes):
        _pairs(laws, state)
    else:
        _radial(laws, state)
    _anchors(laws, state)


@inner
def is_softening(state: State) -> bool:
    """Whether any spring is on a falling slope. Only then can the wall be unstable."""
    least = 0.0
    for i in range(len(state.tangents)):
        least = min(least, state.tangents[i, 2], state.tangents[i, 3])
    return least < 0


@inner
def _stretches(axes: Floats, slips: Floats, i: int) -> tuple[float, float]:
    """The sizes of the slips in a fastener's two springs, or in its one radial spring."""
    x, y = slips[i, 0], slips[i, 1]
    along, across = turned(axes, i, x, y) if len(axes) else (math.sqrt(x * x + y * y), 0.0)
    return abs(along), abs(across)


@inner
def greatest_slips(laws: Laws, state: State) -> tuple[float, float]:
    """Of any fastener's spring, and of any hold-down."""
    fastener = holddown = 0.0
    for i in range(laws.fasteners):
        fastener = max(fastener, max(_stretches(laws.axes, state.slips, i)))
    for i in range(laws.fasteners, laws.fasteners + laws.holddowns):
        holddown = max(holddown, state.slips[i, 1])
    return fastener, holddown


@inner
def remember_anchors(laws: Laws, state: State) -> None:
    for i in range(laws.fasteners, laws.fasteners + laws.holddowns):
        if state.slips[i, 1] > laws.peak_slips[i]:
            state.reached[i, 0] = max(state.reached[i, 0], state.slips[i, 1])


@inner
def remember_fasteners(laws: Laws, state: State) -> None:
    for i in range(laws.fasteners):
        for k, slip in enumerate(_stretches(laws.axes, state.slips, i)):
            if slip > laws.peak_slips[i]:
                state.reached[i, k] = max(state.reached[i, k], slip)
