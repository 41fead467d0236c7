"""Our load-slip laws as OpenSees materials."""

import numpy as np

from xlshear.fasteners.laws import Cashew, Points
from xlshear.model.law import Law
from xlshear.model.parts import Fastener, Pinching

Point = tuple[float, float]


def level_ended(law: Law) -> list[Point]:
    """The law's points after the origin, and one more, so that a material that extrapolates stays level."""
    slips, forces = (values[1:].tolist() for values in law.polyline)
    return [*zip(slips, forces, strict=True), (2 * slips[-1], forces[-1])]


def cyclic_material(fastener: Fastener) -> tuple[str | float, ...] | None:
    """The name and parameters of the uniaxial material, or None for a fastener with no cyclic data."""
    law, rules = fastener.law, fastener.cyclic
    if isinstance(rules, Pinching):
        return (
            "Pinching4",
            *(value for slip, force in _four_points(law) for value in (force, slip)),
            *(rules.reload_slip, rules.reload_force, rules.unload_force),
            *(*rules.unloading_damage, *rules.reloading_damage, *rules.strength_damage),
            *(rules.energy_factor, rules.damage_type),
        )
    if rules is None or not isinstance(law, Cashew):
        return None
    slopes = (law.k0, law.r1, law.r2, rules.r3, rules.r4)
    return ("SAWS", law.f0, rules.fi, law.peak_slip, *slopes, rules.alpha, rules.beta)


def cyclic_notes(fastener: Fastener) -> list[str]:
    """Where that material is not the same as our spring."""
    law, rules = fastener.law, fastener.cyclic
    if rules is None:
        return []
    if not isinstance(rules, Pinching):
        return ["SAWS drops to zero where its envelope meets the pinching line; xlshear follows the envelope down."]
    notes = []
    if not _has_four_points(law):
        notes.append("Pinching4 takes four points, so the fastener's curve is approximated and results will differ.")
    elif law.polyline[1][-1] > law.polyline[1][-2]:
        notes.append("Pinching4 goes on rising past its last point; xlshear stays level there.")
    if not rules.unload_force < rules.reload_force <= rules.reload_slip:
        notes.append(
            "With these pinching parameters, Pinching4 can rise above its envelope; xlshear's spring does not."
        )
    return notes


def _has_four_points(law: Law) -> bool:
    return isinstance(law, Points) and len(law.slips) == 4


def _four_points(law: Law) -> list[Point]:
    """The end of the elastic range, the point furthest from the chord between that and the peak, the peak, the end."""
    slips, forces = law.polyline
    chosen = slips[1:]
    if not _has_four_points(law):
        peak_slip, peak_force = law.peak
        first = min(law.slips[0], 0.99 * peak_slip) if isinstance(law, Points) else law.slip_at(0.4 * peak_force)
        between = np.append((first + peak_slip) / 2, slips[(slips > first) & (slips < peak_slip)])
        chord = np.interp(between, (first, peak_slip), (float(law.force(first)), peak_force))
        knee = between[np.abs(law.force(between) - chord).argmax()]
        chosen = np.array([first, knee, peak_slip, max(slips[-1], 1.01 * peak_slip)])
    return list(zip(chosen.tolist(), np.interp(chosen, slips, forces).tolist(), strict=True))
