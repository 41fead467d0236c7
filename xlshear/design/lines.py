"""Sharing a line's shear among its walls."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlshear.design import statics
from xlshear.design.catalogue import standard_of
from xlshear.design.rating import RatedWall, rate
from xlshear.errors import NotApplicableError
from xlshear.model.loads import SEISMIC
from xlshear.model.note import Note
from xlshear.model.wall import Wall
from xlshear.reading.units import SPAN
from xlshear.standards.arms import chord_arm, effective_length
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import GYPSUM, SEGMENTED, Assumption, Segment
from xlshear.standards.sway import sway, sway_above
from xlshear.standards.ties import without_slack

SHARING = ("deflection", "capacity")
_CURVE_POINTS = tuple((point / 12) ** 1.5 for point in range(1, 13))  # shares of the strength
_TOGETHER = 0.98  # walls that reach this share of the sum of their peaks are taken as alike


class Share(NamedTuple):
    """A wall's share of the line's shear, and each pier's of the wall's where they act as walls."""

    of_line: float
    of_piers: tuple[float, ...] = ()
    assumption: Assumption | None = None


def share_load(walls: Sequence[RatedWall], load: float, sharing: str, on_floor: bool) -> list[Share]:
    """`load` is the line's shear at the level for drift. A wall that has the storey to itself is as it is alone."""
    resisting = _of_one_material(walls)
    if sharing == "capacity" or len(resisting) == 1:
        found = {id(wall): Share(part) for wall, part in zip(resisting, share_by_capacity(resisting), strict=True)}
    else:
        piers, found = [list(pier_walls(wall.scratch(), wall).values()) for wall in resisting], {}
        parts = [part for wall, own in zip(resisting, piers, strict=True) for part in own or [wall]]
        shares = iter(share_by_deflection(parts, load, on_floor))
        for wall, own in zip(resisting, piers, strict=True):
            taken = [next(shares) for _ in own or [wall]]
            found[id(wall)] = Share(sum(taken), tuple(one / sum(taken) for one in taken) if own else ())
    return _with_joint_peak(walls, [found.get(id(wall), Share(0.0)) for wall in walls])


def _with_joint_peak(walls: Sequence[RatedWall], shares: list[Share]) -> list[Share]:
    """Predicted walls peak at different deflections, so each passes only its share of what they carry at any one."""
    sharers = [wall for wall, share in zip(walls, shares, strict=True) if share.of_line]
    curves = [(wall.design_capacity, curve) for wall in sharers if (curve := wall.resistance.curve)]
    if len(curves) < 2:
        return shares
    common = np.unique(np.concatenate([curve.deflections for _, curve in curves]))
    each = [design / one.peak[1] * np.interp(common, one.deflections, one.loads, right=0.0) for design, one in curves]
    peaks, together = sum(design for design, _ in curves), float(np.sum(each, axis=0).max())
    if together >= _TOGETHER * peaks:
        return shares
    strength = sum(wall.design_capacity for wall in sharers) - peaks + together
    advice = Note(
        f"sharing: the walls peak at different deflections, and together reach {together / peaks:.0%} of their sum.",
        "Strengthen the line, or fasten its walls alike.",
    )
    left = (
        share.of_line and share.of_line * strength / wall.design_capacity
        for wall, share in zip(walls, shares, strict=True)
    )
    return [
        share._replace(assumption=Assumption(factor, advice)) if 0 < factor < 1 else share
        for share, factor in zip(shares, left, strict=True)
    ]


def load_curves(
    walls: Sequence[RatedWall], on_floor: bool, clear_height: float = 0.0
) -> list[list[tuple[list[float], list[float]]]]:
    """For each wall of a line, deflections and their forces: a curve for each pier that acts as a wall, or its own.

    A wall that takes no share has none. One that is lower than the storey's `clear_height` is loaded at that height.
    """
    resisting, curves = set(map(id, _of_one_material(walls))), []
    for wall in walls:
        parts = (list(pier_walls(wall.scratch(), wall).values()) or [wall]) if id(wall) in resisting else []
        forces = [[share * _greatest_force(part) for share in _CURVE_POINTS] for part in parts]
        deflections = (_deflection_of(part, on_floor, max(clear_height - wall.wall.height, 0.0)) for part in parts)
        curves.append([(list(map(of, own)), own) for of, own in zip(deflections, forces, strict=True)])
    return curves


def _of_one_material(walls: Sequence[RatedWall]) -> Sequence[RatedWall]:
    """Gypsum board and panels do not share a line (SDPWS 4.3.5.5), so the stronger of the two takes it all.

    Beside panels, gypsum board takes seismic load only in a system that is declared for it.
    """
    criteria = walls[0].criteria
    provisions = (loading.seismic for loading in standard_of(criteria).loading if loading.seismic)
    is_undeclared = criteria.load_type == SEISMIC and not any(
        one.credits_gypsum(walls[0].scratch()) for one in provisions
    )
    panels, gypsum = ([wall for wall in walls if (wall.resistance.system == GYPSUM) == kind] for kind in (False, True))
    if is_undeclared and panels:
        return panels
    return max(panels, gypsum, key=lambda kind: sum(wall.design_capacity for wall in kind))


def pier_walls(calc: Calculation, rated: RatedWall) -> dict[float, RatedWall]:
    """Each pier of a segmented wall rated as a wall, by its left edge."""
    if rated.resistance.method != SEGMENTED:
        return {}
    return {segment.left: _pier_wall(calc, rated.wall, segment) for segment in rated.resistance.segments}


def _pier_wall(calc: Calculation, wall: Wall, segment: Segment) -> RatedWall:
    if "lever arm" in (numbers := calc.options.numbers):
        numbers = {**numbers, "lever arm": effective_length(calc.scratch(), wall, segment)}
    criteria = replace(calc.criteria, options=replace(calc.options, numbers=numbers))
    return rate(calc.under(criteria), replace(wall, length=segment.length, openings=()))


def with_pier_shares(calc: Calculation, rated: RatedWall, shares: Sequence[float]) -> RatedWall:
    """A segmented wall whose piers share by deflection. It has reached its strength when the first of them has."""
    piers, resistance = pier_walls(calc.scratch(), rated), rated.resistance
    segments = tuple(replace(one, share=share) for one, share in zip(resistance.segments, shares, strict=True))
    first = min(segments, key=lambda one: piers[one.left].design_capacity / one.share)
    where = f"that of {calc.show(first.length, SPAN)} at {calc.show(first.left, SPAN)}"
    calc.note("first pier to reach its strength", where, "the piers share as walls of the line do")
    pier = _pier_wall(calc, rated.wall, first)
    share = calc.step("its share of the wall's shear", "r", first.share, None, "by deflection")
    strength = calc.solve("design strength of the wall", "R_w", statics.wall_strength, pier.design_capacity, share)
    capacity = min(piers[one.left].resistance.capacity / one.share for one in segments)
    resistance = replace(resistance, segments=segments, capacity=capacity)
    return replace(rated, resistance=resistance, design_capacity=strength, piers=piers)


def share_by_capacity(walls: Sequence[RatedWall]) -> list[float]:
    """Each wall's share of the load, in proportion to its design strength."""
    total = sum(wall.design_capacity for wall in walls)
    return [wall.design_capacity / total for wall in walls]


def share_by_deflection(walls: Sequence[RatedWall], load: float, on_floor: bool = False) -> list[float]:
    """The shares at which the walls deflect alike under this load.

    Each deflection rises with its force, so bracketing finds the answer even where iterating on stiffness would not
    settle. A wall that reaches its unfactored strength takes no more; a line that does is shared by capacity.
    """
    from scipy.optimize import brentq

    if len(walls) == 1:
        return [1.0]
    target = max(load, 1e-6 * sum(wall.resistance.capacity for wall in walls))
    # A wall by others has no strength but its design strength, and stays elastic beyond it.
    limits = [2 * target if wall.wall.by_others else _greatest_force(wall) for wall in walls]
    if target >= sum(limits):
        return share_by_capacity(walls)
    curves = [_deflection_of(wall, on_floor) for wall in walls]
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
    greatest = resistance.capacity
    if resistance.racking_limit:
        greatest = min(greatest, resistance.racking_limit(rated.scratch()))
    if holddown is None or holddown.law is None:
        return greatest
    arm = min(chord_arm(rated.scratch(), rated.wall, part) / part.share for part in resistance.segments)
    return min(greatest, (1 - 1e-9) * holddown.law.peak[1] * arm / rated.wall.height)


def _deflection_of(rated: RatedWall, on_floor: bool, rise: float = 0.0) -> Callable[[float], float]:
    """Under a force that acts at a `rise` above its top."""
    wall = without_slack(rated.wall)

    def deflection(force: float) -> float:
        if not force:
            return 0.0
        try:
            own = sway(rated.scratch(), wall, rated.resistance, force, lambda part: part.share * force * rise, on_floor)
        except NotApplicableError as error:
            raise NotApplicableError(f"{rated.wall.name}: {error} Or share the load by capacity.") from None
        return sway_above(wall, own, rise)

    return deflection
