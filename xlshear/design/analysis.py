"""Design on the fastener-based prediction. It is outside every standard's tables, so the engineer sets its factor."""

import math
from contextlib import suppress
from functools import partial

from xlshear.design.calibration import calibrate
from xlshear.errors import InputError
from xlshear.estimates.connections import with_connections
from xlshear.model.layout import lever_share
from xlshear.model.result import Strength
from xlshear.model.wall import Wall
from xlshear.parsing.cautions import borrowed_curves
from xlshear.reading.units import FORCE, LENGTH
from xlshear.registry import DEFAULT_METHOD, analyse
from xlshear.standards import aisi_s100_16, asce7_22, en1990_2002, mechanics, nds_2018
from xlshear.standards import resistance as common
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import PERFORATED, Assumption, Resistance, Segment
from xlshear.standards.standard import Standard
from xlshear.standards.sway import chord_stiffness, holddown_lift
from xlshear.standards.values import Values

CALIBRATED = "calibrated"
FACTORS = ("resistance factor", "safety factor")  # either may be given as that word


def resistance(wall: Wall, calc: Calculation) -> Resistance:
    key, example = ("safety factor", 2.5) if calc.criteria.basis == "ASD" else ("resistance factor", 0.6)
    is_calibrated = any(one in calc.criteria.options.words for one in FACTORS)
    if is_calibrated and calc.has_factor(key):
        raise InputError(f"options: {key}: it is given as a number, and calibrated too. Keep one of them.")
    if not (is_calibrated or calc.has_factor(key)):
        raise InputError(
            f"options: the analysis standard has no {key} of its own, and {calc.criteria.basis} needs one. Add the "
            f"one that you can justify, written like {key}={example}{_offer(wall, calc.criteria.basis)}."
        )
    method, result = common.openings_method(calc, wall, (PERFORATED,)), analyse(wall, DEFAULT_METHOD)
    calc.require(
        "The strength is a prediction, outside the standards' tables. As an alternative method it needs the "
        "authority's approval, of the factors and of any seismic detailing and overstrength too."
    )
    for warning in result.warnings:
        calc.warn(warning)
    for side, face in with_connections(wall).sides:
        calc.note(f"{side}fastener", face.fastener.name, face.fastener.origin.source, face.fastener.origin.status)
    width = sum(common.piers(wall))
    return Resistance(
        capacity=calc.step("predicted strength", "R_n", result.capacity, FORCE, result.source),
        source="predicted by the fastener method",
        aspect=common.aspect_ratio(wall, common.governing_pier(wall, method)),
        aspect_limit=calc.given("aspect limit"),
        segments=(common.perforated_segment(wall, width, width) if method else Segment.whole(wall),),
        design_strength=partial(_calibrated_strength if is_calibrated else _given_strength, wall, result.capacity),
        racking=partial(racking, wall),
        method=method,
        assumptions=tuple(Assumption(0.0, text) for text in borrowed_curves(wall)),
        strength=Strength.PREDICTED,
        has_predicted_racking=True,
    )


def _offer(wall: Wall, basis: str) -> str:
    try:
        return f", or resistance factor={CALIBRATED}, which gives {calibrate(wall, basis).factor:.2f}"
    except InputError:
        return ""


def _given_strength(wall: Wall, predicted: float, calc: Calculation) -> tuple[float, str]:
    """The calibrated factor is shown beside the engineer's, where there is one."""
    if calc.is_written:
        with suppress(InputError):
            factor = calibrate(wall, calc.criteria.basis).factor
            calc.note("calibrated factor, not used", f"{factor:.2f}", f"give resistance factor={CALIBRATED} to use it")
    return calc.design_strength("design strength", predicted, "")


def _calibrated_strength(wall: Wall, predicted: float, calc: Calculation) -> tuple[float, str]:
    found, is_asd = calibrate(wall, calc.criteria.basis), calc.criteria.basis == "ASD"
    for key in FACTORS:
        calc.mark_used(key)
    for step in found.steps:
        calc.write(step)
    calc.warn(found.notice)
    strength = calc.solve(
        "design strength", "R_d", mechanics.allowable if is_asd else mechanics.factored, predicted, found.factor
    )
    return strength, f"{'Omega' if is_asd else 'phi'} = {found.factor:.2f} ({CALIBRATED}, an alternative method)"


def racking(wall: Wall, calc: Calculation, segment: Segment, v: float) -> float:
    """The predicted deflection, less its chord and hold-down terms, which are added back with their true arm."""
    predicted = analyse(wall, DEFAULT_METHOD).deflection(v * segment.shear_length / segment.share)
    calc.step("predicted deflection of the wall alone", "", predicted, LENGTH, "the fastener method")
    h, holddown, chord = wall.height, wall.holddown, chord_stiffness(calc.scratch(), wall)
    bending = mechanics.chord_bending(v, h, *chord, segment.width, 0.0) if chord else 0.0
    share, greatest = lever_share(wall), holddown.law.peak[1] if holddown and holddown.law else math.inf
    lift = holddown_lift(calc.scratch(), wall, min(v * h / share, greatest), on_floor=False)
    rest = predicted - bending - mechanics.rocking(h, lift, 0.0, share * segment.width)
    return calc.step("deflection from shear and slip", "d_s", rest, LENGTH, "that, less its chords and hold-downs")


STANDARD = Standard(
    name="analysis",
    values=Values(__package__),
    rate=resistance,
    framing=(nds_2018.FRAMING, aisi_s100_16.FRAMING),
    loading=(asce7_22.LOADING, en1990_2002.LOADING),
    represents=None,
    blank_basis=lambda options: "ASD" if "safety factor" in options.keys else "LRFD",
    strength=Strength.PREDICTED,
    uses_fastener_curve=True,
)
