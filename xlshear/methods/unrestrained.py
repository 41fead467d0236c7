"""A wall with no hold-downs, held by the fasteners along its bottom plate: Salenikovich (2000), 6.5 and 6.6.3."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from xlshear.errors import NotApplicableError
from xlshear.methods import reduction
from xlshear.methods.base import Method
from xlshear.methods.energy import Springs, racking_springs, slip_curve, springs_of
from xlshear.methods.groups import fastener_strengths, groups
from xlshear.methods.limits import ROUNDING, require_proportions
from xlshear.methods.outcomes import added_faces, past_the_peak
from xlshear.model import layout
from xlshear.model.result import Curve, Result, Step
from xlshear.model.units import FORCE, LENGTH, LINE_LOAD
from xlshear.model.wall import SLIVER, Feature, Wall

SOURCE = "Salenikovich (2000), Eqs. 6.22 and 6.57; the curve is our reading of 6.6.3.4"
SQUATTEST = 0.5  # height over length: four sheets with alpha = 2, the longest wall that the thesis solves
# Table 6.18: H / L of the tested walls, and the share of their deflection that was rigid body rotation.
ROTATION_SHARES = ((2 / 3, 1.0, 2.0, 4.0), (0.50, 0.74, 0.92, 0.96))
ELASTIC_FACTORS = {2: 0.262, 3: 0.331, 4: 0.372}  # Tables 6.7, 6.9 and 6.11, by the number of sheets
LIFTING_STUD_SHARE = 0.5  # m of Eq. 6.94, by statics for a load on this wall's own top plate


def _bottom_row(wall: Wall) -> list[Springs]:
    """Each sheet's fasteners in the bottom plate. They lift in proportion to their distance from the wall's toe.

    A cut sheet crowds them at one end, and the wall is weaker when it turns about that end.
    """
    rows = [
        (wall.faces[sheet.face].fastener.law, sheet.x[sheet.y == sheet.y.min()])
        for sheet in layout.sheets(wall)
        if sheet.bottom == 0
    ]
    each_way = ([springs_of(law, np.abs(x - toe) / wall.height) for law, x in rows] for toe in (0.0, wall.length))
    return min(each_way, key=_rocking_strength)


def _rocking_strength(row: Sequence[Springs]) -> float:
    """The load that the row would resist if its whole strength acted against uplift."""
    return sum(one.law.peak[1] * float(one.factors @ one.counts) for one in row)


def _other_factors(wall: Wall, row_strength: float) -> list[Step]:
    """The thesis's other reduction factors, for comparison. They are for whole sheets."""
    width = min(wall.sheet_width, wall.length)
    sheets, alpha = round(wall.length / width), wall.height / width
    if abs(wall.length - sheets * width) > SLIVER * sheets:
        return []
    steps, is_standard = [], abs(alpha / 2 - 1) < ROUNDING - 1
    with suppress(NotApplicableError):
        factor = reduction.non_uniform_factor(alpha, sheets)
        steps.append(Step("ultimate factor, non-uniform (not used)", "r", factor, None, "Eq. 6.49"))
    if sheets == 1:
        spacing = 1 / layout.divisions(width, wall.faces[0].edge_spacing)
        forces = reduction.sheet_forces(alpha, min(spacing, alpha / 4), rigid_chords=False, plastic=False)
        steps.append(Step("elastic factor (not used)", "r", forces.r, None, "Eqs. 6.23 to 6.30"))
    elif is_standard and sheets in ELASTIC_FACTORS:
        source = "Tables 6.7 to 6.11, as printed for s = B / 8"
        steps.append(Step("elastic factor (not used)", "r", ELASTIC_FACTORS[sheets], None, source))
    if wall.gravity_load and sheets == 1 and is_standard:
        # Eq. 6.99 solved for v = r vmax.
        factor = min((1 + 5.7 * LIFTING_STUD_SHARE * wall.gravity_load / row_strength) / 6.5, reduction.ANCHORED_FACTOR)
        steps.append(Step("elastic factor with dead load (not used)", "r", factor, None, "Eq. 6.99, with m = 0.5"))
    return steps


def _curve(wall: Wall, row: Sequence[Springs], capacity: float) -> tuple[Curve, list[Step]]:
    """6.6.3.4: the bottom row's curve (Eq. 6.126) scaled to the strength, and its deflection by Table 6.18."""
    rocking, loads = past_the_peak(*slip_curve(row))
    share = float(np.interp(wall.height / wall.length, *ROTATION_SHARES))
    curve = Curve(rocking / share, loads * (capacity / loads.max()))
    return curve, [
        Step("share of rotation in the deflection", "dr / d", share, None, "Table 6.18, interpolated; from wood walls"),
        Step("scale of the bottom row's curve", "", capacity / float(loads.max()), None, "6.6.3.4"),
        Step("deflection at the peak", "d", curve.peak[0], LENGTH, "Eq. 6.137"),
    ]


def _why_no_curve(wall: Wall) -> str:
    if wall.gravity_load:
        return "Table 6.18 is for walls with no gravity load"
    is_tested = wall.height / wall.length * ROUNDING >= ROTATION_SHARES[0][0]
    return "" if is_tested else "Table 6.18 stops at a height over length of 2/3"


def solve(wall: Wall) -> Result:
    if wall.holddown is not None:
        raise NotApplicableError("The unrestrained method is for a wall with holddown=none. Use the energy method.")
    require_proportions("unrestrained", wall, SQUATTEST)
    row = _bottom_row(wall)
    row_strength = sum(one.law.peak[1] * float(one.counts.sum()) for one in row) / wall.length
    ratio = row_strength * wall.length / _rocking_strength(row)  # c, which is 2 H / L where the row is even
    # The dead load's arm is L / 2, and the fasteners' is H / c.
    dead_load = wall.gravity_load / row_strength * ratio * wall.length / (2 * wall.height)
    factor = reduction.loaded_uniform_factor(ratio, dead_load)
    anchored = _anchored_strength(wall)
    capacity = min(factor * row_strength * wall.length, anchored)
    derived = ", with the dead load added to Eq. 6.55 (derived)" if wall.gravity_load else ""
    steps = [
        *fastener_strengths(wall, "Fn"),
        Step("fasteners in the bottom plate", "np", sum(float(one.counts.sum()) for one in row)),
        Step("strength of that row", "vmax", row_strength, LINE_LOAD, "Eq. 6.4"),
        Step("uplift over shear along it", "c", ratio, None, "Eq. 6.56, with no dead load"),
        Step("ultimate factor, uniform", "r", factor, None, f"Eq. 6.57{derived}"),
        Step("strength with hold-downs", "", anchored, FORCE, "Eq. 6.126; r vmax L is held below it"),
        *_other_factors(wall, row_strength),
    ]
    warnings, curve = added_faces(wall), None
    if reason := _why_no_curve(wall):
        warnings.append(f"The unrestrained method gives this wall no curve or deflection: {reason}.")
    else:
        curve, curve_steps = _curve(wall, row, capacity)
        steps += curve_steps
    return Result("unrestrained", capacity, SOURCE, wall.system, tuple(steps), tuple(warnings), curve=curve)


def _anchored_strength(wall: Wall) -> float:
    return float(slip_curve([racking_springs(wall, group, group.law) for group in groups(wall)])[1].max())


METHODS = (
    Method(
        "unrestrained",
        solve,
        frozenset({Feature.NO_HOLDDOWN, Feature.GRAVITY_LOAD, Feature.EDGE_DISTANCE, Feature.UNLIKE_FACES}),
        frozenset({Feature.OPENINGS}),
    ),
)
