"""A wall's deflection: the standard's racking, and the chord and hold-down terms that all the standards share."""

from collections.abc import Callable
from dataclasses import replace

from xlshear.errors import NotApplicableError
from xlshear.model.wall import Wall
from xlshear.reading.units import LENGTH, STRESS
from xlshear.standards import mechanics
from xlshear.standards.arms import chord_arm, effective_length
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import Resistance, Segment, Sway
from xlshear.standards.ties import holddown_lift as holddown_lift
from xlshear.standards.ties import tie_lift


def sway(
    calc: Calculation,
    wall: Wall,
    resistance: Resistance,
    force: float,
    moment_above: Callable[[Segment], float] = lambda segment: 0.0,
    on_floor: bool = False,
) -> Sway:
    """Of the segment that deflects most. A wall `on_floor` is tied to the storey below."""
    if resistance.sway:
        alone, moment = resistance.sway(calc, force, on_floor), moment_above(resistance.segments[0])
        return _with_its_ends(calc, wall, resistance, alone, force, moment, on_floor)

    def of(calc: Calculation, segment: Segment) -> Sway:
        shear = (
            force
            if segment.share == 1
            else calc.solve("pier's shear for drift", "V_si", mechanics.pier_shear, segment.share, force)
        )
        v = calc.solve("unit shear for deflection", "v_s", mechanics.unit_shear, shear, segment.shear_length)
        racking = resistance.racking(calc, segment, v)
        frame = frame_sway(calc, wall, resistance, segment, shear, moment_above(segment), on_floor)
        own = Sway(frame.bending, racking, frame.anchorage, frame.rotation)
        calc.solve("deflection of the wall", "d_w", mechanics.deflection, own.bending, own.racking, own.anchorage)
        return own

    segments = resistance.segments
    return of(calc, max(segments, key=lambda one: of(calc.scratch(), one).total) if segments[1:] else segments[0])


def sway_above(wall: Wall, own: Sway, rise: float) -> float:
    """So far above the wall's top, of something rigid that turns with it. A wall by others may only rock."""
    return own.total + rise * (own.total / wall.height if wall.by_others else own.rotation)


def _with_its_ends(
    calc: Calculation, wall: Wall, resistance: Resistance, own: Sway, force: float, moment: float, on_floor: bool
) -> Sway:
    """The standard's deflection has the wall's own shear and its hold-downs' stretch. The rest acts at its two ends."""
    whole, trial = Segment.whole(wall), calc.scratch()
    taut = replace(wall, holddown=wall.holddown and replace(wall.holddown, rod=None, shrinkage=0.0))
    alone = frame_sway(trial, taut, replace(resistance, crushing=None), whole, force, 0.0, on_floor)
    both = frame_sway(trial, wall, resistance, whole, force, moment, on_floor)
    bending, anchorage = both.bending - alone.bending, both.anchorage - alone.anchorage
    total = Sway(own.bending + bending, own.racking, own.anchorage + anchorage, both.rotation)
    if bending or anchorage:
        source = "with any slack, crushing and overturning from above, at the wall's ends"
        calc.step("whole deflection of the wall", "d_all", total.total, LENGTH, source)
    return total


def frame_sway(
    calc: Calculation,
    wall: Wall,
    resistance: Resistance,
    segment: Segment,
    shear: float,
    moment_above: float,
    on_floor: bool,
) -> Sway:
    """The first and last terms of S400 Eq. E1.4.1.4-1 and SDPWS Eq. 4.3-1, under a segment's own shear and moment."""
    h, bending, slope = wall.height, 0.0, 0.0
    if chord := chord_stiffness(calc, wall):
        values = shear / segment.shear_length, h, *chord, segment.width, moment_above / segment.shear_length
        bending = calc.solve("deflection from chord bending", "d_b", mechanics.chord_bending, *values)
        slope = mechanics.chord_rotation(*values)
    if (wall.holddown is None or wall.holddown.is_rigid) and not wall.bearing_stiffness:
        return Sway(bending, 0.0, 0.0, slope)
    moment = calc.solve("overturning for deflection", "M_s", mechanics.overturning, shear, h, 0.0, moment_above)
    tension = calc.solve("chord force for deflection", "T_s", mechanics.couple, moment, chord_arm(calc, wall, segment))
    lift = tie_lift(calc, wall, tension, on_floor)
    # A catalogue's deflection is that of the device alone. A stiffness that the user gives is taken to hold all.
    is_listed = wall.holddown and (wall.holddown.hardware or wall.holddown.rod)
    crushing = resistance.crushing(calc, wall, tension) if resistance.crushing and is_listed else 0.0
    if wall.bearing_stiffness:
        sinking = crushing + tension / wall.bearing_stiffness
        crushing = calc.step("sinking of the other chord", "d_c", sinking, LENGTH, "with T over the bearing stiffness")
    b = rocking_arm(calc, wall, segment)
    anchorage = calc.solve("deflection from the hold-down", "d_r", mechanics.rocking, h, lift, crushing, b)
    return Sway(bending, 0.0, anchorage, slope + anchorage / h)


def rocking_arm(calc: Calculation, wall: Wall, segment: Segment) -> float:
    """The length over which a chord's lift turns the segment."""
    is_printed = calc.word("deflection arm") == "length"
    return segment.width if is_printed else min(segment.width, effective_length(calc, wall, segment))


def chord_stiffness(calc: Calculation, wall: Wall) -> tuple[float, float] | None:
    """E and A of one chord, or None for a rigid one."""
    if (post := wall.post) is None:
        if "stud" not in wall.given:
            raise NotApplicableError("stud: the deflection needs the chords. Add stud=362S162-54 or 2x4 SPF, say.")
        return None
    area = calc.solve("chord area", "A", mechanics.post_area, wall.chord_studs, post.area)
    return calc.step("chord modulus", "E", post.modulus, STRESS, post.name), area
