"""Design on the fastener-based prediction. It is outside every standard's tables, so the engineer sets its factor."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from xlshear.design.calibration import APPROVAL, calibrate
from xlshear.design.untested import (
    as_estimated,
    doubted_curves,
    doubted_slips,
    thicker_steel,
    unknown_parts,
    weak_sheets,
)
from xlshear.errors import InputError, NotApplicableError
from xlshear.estimates.comparison import compare_with_nearest, is_confirmed
from xlshear.estimates.connections import refuse_unblocked, with_connections
from xlshear.model.check import LimitState
from xlshear.model.equation import Span, equation
from xlshear.model.layout import holddown_arm
from xlshear.model.loads import SEISMIC
from xlshear.model.note import Note
from xlshear.model.parts import Fastener, Member
from xlshear.model.result import Strength
from xlshear.model.wall import Feature, Wall
from xlshear.parsing.assembly import Assembly, assembly_of
from xlshear.parsing.cautions import borrowed_curves
from xlshear.reading.units import FORCE, INCH, LENGTH, SPAN
from xlshear.registry import DEFAULT_METHOD, analyse
from xlshear.solver.members import STRAP_WIDTH, blocking_member, has_strap
from xlshear.standards import (
    aisi_s100_16,
    aisi_s400_20,
    asce7_22,
    en1990_2002,
    en1995_2004,
    mechanics,
    nds_2018,
    sdpws_2021,
)
from xlshear.standards import resistance as common
from xlshear.standards.aisi_s100_16.rating import is_undetailed
from xlshear.standards.aisi_s400_20.rating import expected_strength, force_cap, open_height, warn_of_brittle_screws
from xlshear.standards.arms import effective_length
from xlshear.standards.asce7_22.rating import credits_gypsum
from xlshear.standards.calculation import Calculation
from xlshear.standards.en1995_2004.rating import capacity_design
from xlshear.standards.en1995_2004.rules import PANEL_BUCKLING
from xlshear.standards.resistance import GYPSUM, PERFORATED, Assumption, RatedFace, Resistance, Segment
from xlshear.standards.rules import EDGE_DISTANCE, FIELD_SPACING, STUD_SPACING, Subject, borrowed
from xlshear.standards.standard import Standard
from xlshear.standards.sway import chord_stiffness, holddown_lift
from xlshear.standards.values import Values

CALIBRATED = "calibrated"
FACTORS = ("resistance factor", "safety factor")  # either may be given as that word
CLOSEST_SPACING = 50.0  # mm, as in the standards' tables
WIDEST_SPACING = 152.5
STEEL, WOOD, TIMBER = aisi_s400_20.STANDARD, sdpws_2021.STANDARD, en1995_2004.STANDARD
USUAL_PANEL = 7 / 16 * INCH
ROUND_OFF = 1e-4  # of the model's equilibrium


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
    method, whole = common.openings_method(calc, wall, (PERFORATED,)), with_connections(wall)
    for side, face in whole.sides:
        refuse_unblocked(assembly_of(whole, face, side))
    counted = _with_plates(calc, _counted(calc, whole))
    walls = dict.fromkeys((unaided(calc, counted), _as_checked(calc, counted)))
    wall = min(walls, key=lambda one: analyse(one, DEFAULT_METHOD).capacity)
    result, faces = analyse(wall, DEFAULT_METHOD), _faces(calc, wall)
    calc.require(
        "The strength is a prediction, outside the standards' tables. As an alternative method it needs the "
        "authority's approval, of the factors and of its use in a seismic system too."
    )
    _require_sheets(calc, wall)
    _require_backing(calc, wall)
    if wall.openings:
        calc.require(
            "The prediction passes force round each opening. Tie each header and sill to its jambs in tension. "
            "The ties and the jambs' bending are by others."
        )
    for warning in result.warnings:
        calc.warn(warning)
    for side, face in wall.sides:
        calc.note(f"{side}fastener", face.fastener.name, face.fastener.origin.source, face.fastener.origin.status)
        _require_as_tested(calc, face.fastener, assembly_of(wall, face))
    basis, is_wood = calc.criteria.basis, faces[0].built.framing == "wood"
    if is_undetailed(calc.criteria) and faces[0].built.framing != "steel":
        raise NotApplicableError("R: 3 is for steel framing only. Use 6.5 or 7, or 2 or 2.5 with gypsum.")
    warn_of_brittle_screws(calc, wall, faces)
    lacks_rules = basis == "ULS" or (basis == "LSD" and is_wood)
    return Resistance(
        capacity=calc.step("predicted strength", "R_n", result.capacity, FORCE, result.source),
        source="predicted by the fastener method",
        aspect=common.aspect_ratio(wall, common.governing_pier(wall, method)),
        aspect_limit=calc.given("aspect limit"),
        segments=(_segment(calc, wall),),
        design_strength=partial(_calibrated_strength if is_calibrated else _given_strength, wall, result.capacity),
        racking=partial(racking, wall),
        unit_strength=_unit_strength(wall) if calc.is_written else None,
        faces=faces,
        method=method,
        system=GYPSUM if any(face.is_gypsum for face in faces) else "",
        assumptions=(
            *(Assumption(0.0, text) for text in (*borrowed_curves(wall), *_spacing_doubts(calc, wall))),
            *unknown_parts(wall),
            *weak_sheets(wall, result.capacity),
            *doubted_slips(wall),
            *(() if is_calibrated else doubted_curves(wall)),  # which bound a calibrated factor
            *thicker_steel(wall),
        ),
        lacking=unchecked_capacity_design(calc) if lacks_rules else (),
        strength=Strength.PREDICTED,
        curve=result.curve,
        racking_limit=partial(racking_limit, wall),
        expected=None if is_wood or is_undetailed(calc.criteria) else partial(_expected_strength, whole),
    )


def _unit_strength(wall: Wall) -> float:
    """Of the same wall with no openings."""
    solid = replace(wall, openings=(), base=None) if wall.openings else wall
    return analyse(solid, DEFAULT_METHOD).capacity / wall.length


def unchecked_capacity_design(calc: Calculation) -> tuple[LimitState, ...]:
    return capacity_design(calc.following(TIMBER.edition))


def unaided(calc: Calculation, wall: Wall) -> Wall:
    """With only the share of its gravity load that may resist uplift."""
    share = 0.0
    if wall.gravity_load and calc.word("dead load relief") != "none":
        share = calc.given("dead load factor") or 0.0
    return _as_checked(calc, replace(wall, gravity_load=share * wall.gravity_load))


def _as_checked(calc: Calculation, wall: Wall) -> Wall:
    """What is not checked is not relied on: the chords' bending by frame action, and a solid wall's sill in uplift."""
    if wall.ledger or wall.joint_stiffness:
        calc.warn("ledger, joint stiffness: a check leaves out their frame action, as it has no bending of the joints.")
        wall = replace(wall, ledger=None, joint_stiffness=0.0)
    if any(face.panel is None and face.fastener.panel for face in wall.faces):
        calc.warn("sheathing: a check takes the fastener's own board for a rigid one, which could not shear or buckle.")
        wall = replace(wall, faces=tuple(replace(one, panel=one.panel or one.fastener.panel) for one in wall.faces))
    if wall.chord_line == "outline":
        calc.warn(
            "chord line: a check puts the chords on the middle of their posts, as the outline overstates strength."
        )
        wall = replace(wall, chord_line=None)
    if wall.springs not in (None, "radial"):
        calc.warn("springs: a check takes radial ones, as the others overstate a fastener's strength on a diagonal.")
        wall = replace(wall, springs=None)
    if wall.base != "held" or wall.openings or wall.holddown is None:
        return wall
    calc.warn("base: a check of a solid wall takes it as lifting, so that its sill's anchors need carry no uplift.")
    return replace(wall, base=None)


def _with_plates(calc: Calculation, wall: Wall) -> Wall:
    """Rigid ones would add some 3 % to the strength."""
    if wall.track or not wall.stud:
        return wall
    calc.note("plates or tracks of the prediction", wall.stud.name, "as the studs, since none is named")
    return replace(wall, track=wall.stud)


def _counted(calc: Calculation, wall: Wall) -> Wall:
    """Beside a panel, gypsum board resists an earthquake only in a system that is declared for it."""
    panels = tuple(face for face in wall.faces if assembly_of(wall, face).material != "gypsum")
    if calc.criteria.load_type != SEISMIC or len(panels) in (0, len(wall.faces)) or credits_gypsum(calc):
        return wall
    calc.note("gypsum board", "not counted", "it resists seismic load only in a system with R = 2")
    return replace(wall, faces=panels)


def _spacing_doubts(calc: Calculation, wall: Wall) -> Iterator[str]:
    """The tables limit an edge spacing by their columns, which a prediction lacks. Eurocode 5 has a rule."""
    spacings = [*(("edge spacing", face.edge_spacing) for face in wall.faces), ("track spacing", wall.track_spacing)]
    for key in dict.fromkeys(key for key, spacing in spacings if spacing and spacing < CLOSEST_SPACING):
        least = calc.show(CLOSEST_SPACING, LENGTH)
        yield Note(
            f"{key}: under {least} the framing or the panel may fail first, which is not predicted.", "Widen it."
        )
    panels = (face for face in wall.faces if assembly_of(wall, face).material != "gypsum")
    widest = {
        "edge spacing": 0.0 if calc.criteria.basis == "ULS" else max((one.edge_spacing for one in panels), default=0.0),
        "track spacing": wall.track_spacing or 0.0,
    }
    for key in (key for key, spacing in widest.items() if spacing > WIDEST_SPACING):
        yield Note(f"{key}: no standard allows over {calc.show(6 * INCH, LENGTH)} at a panel's edge.", "Close it up.")


def _require_as_tested(calc: Calculation, fastener: Fastener, built: Assembly) -> None:
    if fastener.origin.status == "user":
        calc.require(f"Use the make of fastener, the board and the framing that were tested for {fastener.name}.")
        if not (is_confirmed(fastener) or compare_with_nearest(fastener, built)):
            calc.require(f"No estimate bounds the curve of {fastener.name}, so independent tests must bear it out.")
        if calc.criteria.load_type == SEISMIC:
            calc.require(f"For an earthquake, the curve of {fastener.name} must be that of cyclic tests.")
    if fastener.confirmed_by:
        calc.require(f"Independent tests must bear out the curve of {fastener.name}: {fastener.confirmed_by}.")
    if fastener.edge_distance:
        least = calc.show(fastener.edge_distance, LENGTH)
        calc.require(f"Keep the fasteners {least} or more from the panels' edges, as {fastener.name} was tested.")


def _require_sheets(calc: Calculation, wall: Wall) -> None:
    width, height = (
        calc.show(one, SPAN) for one in (min(wall.sheet_width, wall.length), min(wall.sheet_height, wall.height))
    )
    seams = "no other seams" if Feature.HORIZONTAL_SEAM in wall.features else "no horizontal seam"
    calc.require(
        f"As the prediction has it, use sheets {width} wide and {height} high, with {seams}, and fasten every edge of "
        "every sheet to framing or blocking."
    )
    if any(face.panel and not face.panel.shear_strength for face in wall.faces):
        calc.require("The sheets' own strength in shear, through their thickness, must not be less than the demand.")


def _require_backing(calc: Calculation, wall: Wall) -> None:
    """A seam's fasteners have the curve of those in the studs."""
    if Feature.HORIZONTAL_SEAM not in wall.features or isinstance(wall.blocking, Member):
        return
    backing, stud = blocking_member(wall), wall.stud or wall.faces[0].fastener.stud
    if backing and has_strap(wall) and not (stud and stud.material == "wood"):
        width, least = (
            STRAP_WIDTH,
            max(backing.area / STRAP_WIDTH, stud.section.thickness if stud and stud.section else 0),
        )
        calc.require(
            f"Back each horizontal seam with a strap at least {calc.show(width, LENGTH)} wide and "
            f"{calc.show(least, LENGTH)} thick, of the studs' grade."
        )
    elif has_strap(wall):
        raise NotApplicableError("blocking: a nail's curve in wood does not hold in a strap. Use blocking=stud.")
    else:
        calc.require("Back each horizontal seam with blocking of the studs' own material and thickness.")


def _faces(calc: Calculation, wall: Wall) -> tuple[RatedFace, ...]:
    """For the rules. The prediction gives no face a strength of its own, so of two unlike ones either may have all."""
    faces, strength = [], _unit_strength(wall) * len(list(wall.sides)) / len(wall.faces)
    for side, face in wall.sides:
        if (built := assembly_of(wall, face, side)).thickness is None:
            calc.require(f"Use panels of {calc.show(USUAL_PANEL, LENGTH)} or thicker.")
        faces.append(
            RatedFace(side, face, replace(built, thickness=built.thickness or USUAL_PANEL), strength, math.inf)
        )
    return tuple(faces)


def _expected_strength(wall: Wall, calc: Calculation) -> float:
    """As for a tabulated steel wall, from the prediction with every face."""
    from xlshear.solver.envelope import greatest_strength  # SciPy is slow to load

    source = "the fastener method, with every face, in the stronger direction"
    if wall.holddown:  # which is protected, and so may not be what fails
        wall = replace(wall, holddown=replace(wall.holddown, strength=None, law=None))
    predicted = calc.step("strength for capacity design", "R_nc", greatest_strength(wall), FORCE, source)
    faces = [assembly_of(wall, face) for face in wall.faces]
    return expected_strength(faces, predicted, predicted / sum(common.piers(wall)), calc.following(STEEL.edition))


@equation("the closed form of SDPWS's Co and S400's Ca", "derived")
def perforated_length(b_sum: Span, b: Span, h_o: Span, h: Span) -> Span:
    """Co times the piers' total length, in a wall of length b with openings h_o high.

    >>> perforated_length(10, 20, 9, 9), perforated_length(10, 20, 2, 9)
    (5.0, 10.0)
    """
    return b_sum / max(b_sum / b + 3 * h_o / h * (1 - b_sum / b), 1)


def _segment(calc: Calculation, wall: Wall) -> Segment:
    """Chords and anchors take no less than in the model, nor than the standards ask of a perforated wall."""
    from xlshear.solver.envelope import envelope  # SciPy is slow to load

    found, segment = envelope(wall), Segment.whole(wall)
    arm, source = wall.height / found.chord, "the fastener method: the least on the way to the peak, either way"
    if wall.openings:
        width = calc.solve("sum of the piers", "b_sum", mechanics.total_length, tuple(common.piers(wall)))
        values = width, wall.length, open_height(wall), wall.height
        length = calc.solve("length of a perforated wall", "b_o", perforated_length, *values)
        if (counted := sum(pier * common.narrow_pier_factor(wall, pier) for pier in common.piers(wall))) < width:
            slender = "that, with each pier more slender than 2:1 reduced by 2b/h"
            length = calc.step("length with slender piers reduced", "b_or", length * counted / width, SPAN, slender)
        segment = common.perforated_segment(wall, width, length)
        if found.sill * length > 1:
            length = calc.step("shear over the sill's greatest load per length", "b_v", 1 / found.sill, SPAN, source)
            segment = replace(segment, shear_length=length)
    elif arm > wall.length * (1 - ROUND_OFF):
        return segment
    if "lever arm" not in calc.criteria.options.numbers:  # or the check shortens the arm itself
        arm *= effective_length(calc.scratch(), wall, segment) / wall.length
    arm = calc.step("moment over the greatest chord force", "d_m", arm, SPAN, source)
    return replace(segment, arm=min(arm, segment.arm or arm))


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
            calc.note(
                "calibrated factor, not used",
                f"{factor:.2f}",
                Note("for comparison", f"(give resistance factor={CALIBRATED} to use it)"),
            )
    return calc.design_strength("design strength", predicted, "")


def _calibrated_strength(wall: Wall, predicted: float, calc: Calculation) -> tuple[float, str]:
    found, is_asd = calibrate(wall, calc.criteria.basis), calc.criteria.basis == "ASD"
    for key in FACTORS:
        calc.mark_used(key)
    for step in found.steps:
        calc.write(step)
    calc.require(APPROVAL)
    calc.warn(Note(found.limit, APPROVAL))  # the drawings' notes say that, and so the printed warnings need not
    strength = calc.solve(
        "design strength", "R_d", mechanics.allowable if is_asd else mechanics.factored, predicted, found.factor
    )
    return strength, f"{'Omega' if is_asd else 'phi'} = {found.factor:.2f} ({CALIBRATED}, an alternative method)"


def _for_racking(calc: Calculation, wall: Wall) -> Wall:
    return replace(as_estimated(unaided(calc, wall)), bearing_stiffness=None)


def racking_limit(wall: Wall, calc: Calculation) -> float:
    return analyse(_for_racking(calc, wall), DEFAULT_METHOD).capacity


def racking(wall: Wall, calc: Calculation, segment: Segment, v: float) -> float:
    """The predicted deflection, less its chord, hold-down and bearing terms, which come back with their true arm."""
    wall = _for_racking(calc, wall)
    predicted = analyse(wall, DEFAULT_METHOD).deflection(v * segment.shear_length)
    calc.step("predicted deflection of the wall alone", "", predicted, LENGTH, "the fastener method")
    h, holddown, chord = wall.height, wall.holddown, chord_stiffness(calc.scratch(), wall)
    bending = mechanics.chord_bending(v, h, *chord, segment.width, 0.0) if chord else 0.0
    share, greatest = holddown_arm(wall) / wall.length, holddown.law.peak[1] if holddown and holddown.law else math.inf
    tension = v * segment.shear_length * h / min(segment.arm or math.inf, share * segment.length)
    lift = holddown_lift(calc.scratch(), wall, min(tension, greatest), on_floor=False)
    rest = predicted - bending - mechanics.rocking(h, lift, 0.0, min(segment.width, share * segment.length))
    source = "that, less its chords and hold-downs" + ("" if rest > 0 else ", which alone come to more")
    return calc.step("deflection from shear and slip", "d_s", max(rest, 0.0), LENGTH, source)


def _rules_of(subject: Subject) -> Standard | None:
    """The standard whose detailing the wall's framing has on this basis."""
    wood = TIMBER if subject.criteria.basis == "ULS" else WOOD
    return {"steel": STEEL, "wood": wood}.get(subject.resistance.faces[0].built.framing or "")


def _follows(standard: Standard | None, subject: Subject) -> bool:
    return _rules_of(subject) is standard


RULES = (
    *borrowed([PANEL_BUCKLING], TIMBER.edition, lambda subject: True),  # the model's sheets stay flat
    *(rule for one in (STEEL, WOOD, TIMBER) for rule in borrowed(one.rules, one.edition, partial(_follows, one))),
    *borrowed((STUD_SPACING, FIELD_SPACING, EDGE_DISTANCE), STEEL.edition, partial(_follows, None)),
)
STANDARD = Standard(
    name="analysis",
    values=Values(__package__),
    rate=resistance,
    framing=(nds_2018.FRAMING, aisi_s100_16.FRAMING),
    loading=(asce7_22.LOADING, en1990_2002.LOADING),
    represents=None,
    rules=RULES,
    blank_basis=lambda options: "ASD" if "safety factor" in options.keys else "LRFD",
    strength=Strength.PREDICTED,
    force_cap=lambda calc, overstrength: force_cap(calc.following(STEEL.edition), overstrength),
)
