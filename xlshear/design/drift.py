"""The drift check."""

from dataclasses import replace
from typing import NamedTuple

from xlshear.design import statics
from xlshear.design.cases import Movement
from xlshear.design.catalogue import loading_of, seismic_provisions
from xlshear.design.forces import Forces
from xlshear.design.load_path import AS_GIVEN, Overturning
from xlshear.errors import InputError
from xlshear.model.check import DRIFT, NG, NOT_CHECKED, NOT_REQUIRED, OK, ROUND_OFF, LimitState
from xlshear.model.loads import SEISMIC, WIND
from xlshear.model.note import Note, joined
from xlshear.model.parts import Holddown
from xlshear.model.wall import Wall
from xlshear.reading.units import FORCE, LENGTH
from xlshear.standards import mechanics
from xlshear.standards.arms import effective_length
from xlshear.standards.calculation import GIVEN, Calculation
from xlshear.standards.resistance import Resistance, Segment, Sway
from xlshear.standards.sway import rocking_arm, sway, sway_above
from xlshear.standards.values import CONFIRMED

_WORST_LAST = (NOT_REQUIRED, OK, NOT_CHECKED, NG)


class Deflection(NamedTuple):
    """Of the segment that moves most: its own, and that from the turning of its base."""

    own: Sway
    tilt: float
    segments: tuple[Movement, ...] = ()


def drift_load_factor(calc: Calculation, is_factored: bool = True) -> float:
    """Seismic drift is found at the strength level, so an ASD force is raised to it. Unfactored wind is lowered."""
    criteria = calc.criteria
    if (given := calc.given("drift load factor")) is not None:
        return given
    if not is_factored:
        loading = loading_of(criteria)
        return loading.service_wind if loading and criteria.load_type == WIND else 1.0
    return 1 / calc.factor("asd load factor") if (criteria.basis, criteria.load_type) == ("ASD", SEISMIC) else 1.0


def check_drift(calc: Calculation, forces: Forces) -> tuple[LimitState, dict[str, Deflection | None]]:
    """The worst of the load types, and under each the wall's own elastic deflection where it has one."""
    worst, *others = forces.rated
    found = {one: _drift(calc.about(DRIFT, one).scratch(), forces) for one in forces.rated if others}
    worst = max(found, key=lambda one: (_WORST_LAST.index(found[one][0].verdict), found[one][0].rank), default=worst)
    state, own = _drift(calc.about(DRIFT, worst), forces)
    found.setdefault(worst, (state, own))
    for load_type, (other, _) in found.items():
        if load_type != worst:
            told = other.note if other.ratio is None else f"a ratio of {other.ratio:.2f}."
            state = replace(state, note=joined(state.note, f"Under {load_type}:", told))
    return state, {load_type: own for load_type, (_, own) in found.items()}


def find_deflections(calc: Calculation, forces: Forces) -> dict[str, Deflection | None]:
    """By load type, with nothing written down."""
    return {one: _drift(calc.about(DRIFT, one).scratch(), forces)[1] for one in forces.rated}


def _drift(calc: Calculation, forces: Forces) -> tuple[LimitState, Deflection | None]:
    wall, loads, load_type = forces.wall, forces.loads, calc.criteria.load_type
    resistance, rotations = forces.rated[load_type].resistance, forces.carried.rotations.get(load_type, {})
    scale, limit = drift_load_factor(calc, loads.is_factored), drift_limit(calc, forces)
    is_required = limit is not None or load_type == SEISMIC
    name = "" if loads.is_factored else f"{scale:g} {'QE' if load_type == SEISMIC else 'W'}".removeprefix("1 ")
    state = LimitState(
        DRIFT,
        None,
        limit,
        LENGTH,
        calc.criteria.clause(DRIFT),
        combination=name,
        load_type=load_type,
        is_required=is_required,
    )
    unlimited = [] if is_required else ["The standard sets no limit for wind, and none is given."]
    load = calc.solve("load for drift", "V_s", statics.factored_shear, scale, loads.shears[load_type])

    segments = resistance.segments
    turns = [rotations.get(part.left) or 0.0 for part in segments]
    try:
        if load > resistance.capacity * (1 + 1e-9) and not wall.by_others:
            beyond = f"{calc.show(load, FORCE)} is above the {resistance.strength} strength."
            return replace(state, note=joined(*unlimited or [beyond])), None
        sways = [_segment_sway(calc.scratch(), forces, part, load, scale) for part in segments] if segments[1:] else []
        sizes = [statics.with_tilt(one.total, turn, wall.height) for one, turn in zip(sways, turns, strict=False)]
        segment = segments[sizes.index(max(sizes)) if sizes else 0]
        own = _segment_sway(calc, forces, segment, load, scale)
        each = zip(segments, sways or [own], turns, strict=True)
        movements = tuple(_movement(calc.scratch(), forces, scale, *one) for one in each)
    except InputError as error:
        return replace(state, note=joined(*unlimited or [Note("No deflection is found.", str(error))])), None
    if rotation := rotations.get(segment.left) or 0.0:
        elastic = calc.solve("deflection", "delta_e", statics.with_tilt, own.total, rotation, wall.height)
    else:
        elastic = calc.step("deflection", "delta_e", own.total, LENGTH, "the wall's own")
    found = Deflection(own, rotation * wall.height, movements)
    drift = elastic
    system = forces.system if load_type == SEISMIC else None
    notes = [f"{calc.show(elastic, LENGTH)} at {calc.show(load, FORCE)}."]
    if system and system.amplification:
        provisions = seismic_provisions(calc.criteria)
        amplified = provisions.design_drift if provisions else statics.amplified_drift
        drift = calc.solve("design drift", "Delta", amplified, system.amplification, elastic, system.importance)
        notes[0] = f"{notes[0][:-1]}, times Cd / Ie = {system.amplification / system.importance:.3g}."
    lacking = {  # what is not known, and what to give for it
        ("Cd", "cd in options"): system is not None and system.amplification is None,
        ("the hold-down's stiffness", "the holddown's stiffness"): lacks_holddown_stiffness(wall),
        ("the chords' stiffness", "a stud that is not rigid"): wall.post is None and not wall.by_others,
        ("the rotation of the storeys below", "what the storeys below lack"): None in rotations.values(),
        ("the fasteners' first stiffness", "another law than power"): _has_power_law(wall, resistance),
        ("the drift limit", "a drift limit in options"): limit is None,
    }
    if needed := [what for what, lacks in lacking.items() if lacks and is_required]:
        unknown, inputs = (" and ".join(words) for words in zip(*needed, strict=True))
        notes.append(Note(f"Not known: {unknown}.", f"Give {inputs}."))
    if resistance.racking_limit and not needed:
        bias = calc.factor("stiffness bias")
        doubt = (
            f"Tested walls are softer than predicted, so drift passes only up to a ratio of {bias:g} (stiffness bias)."
        )
        state = replace(state, passes_to=bias, doubt=doubt)
    return replace(state, demand=drift, note=joined(*notes, *unlimited), is_lower_bound=bool(needed)), found


def _movement(calc: Calculation, forces: Forces, scale: float, segment: Segment, own: Sway, turn: float) -> Movement:
    """Where its shear acts: at the top of its floor depth, which turns with it. Its base has the `turn`."""
    wall, depth = forces.wall, calc.options.numbers.get("floor depth", 0.0)
    top, gap = wall.height + depth, wall.holddown.slack if wall.holddown else 0.0
    slack = gap and mechanics.rocking(top, gap, 0.0, rocking_arm(calc, wall, segment))
    above = _moment_from_above(calc, forces, segment)
    lean = sway_above(wall, _segment_sway(calc, forces, segment, 0.0, scale), depth) if above else slack
    whole = sway_above(wall, own, depth)
    return Movement(calc.criteria.load_type, whole + turn * top, slack, lean + turn * top, above / top)


def _moment_from_above(calc: Calculation, forces: Forces, segment: Segment) -> float:
    """By the greater of its chords' forces, under the load as it is given."""
    case, ends = Overturning(calc.criteria.load_type, AS_GIVEN), forces.carried.chords.get(segment.left, ())
    above = max([0.0, *(end.get(case, 0.0) for end in ends)])
    return above and above * effective_length(calc.scratch(), forces.wall, segment)


def _has_power_law(wall: Wall, resistance: Resistance) -> bool:
    """Whether its racking rests on one. It starts infinitely stiff, and so understates a small deflection."""
    return bool(resistance.racking_limit) and any(one.tested and one.tested.law.model == "power" for one in wall.faces)


def _segment_sway(calc: Calculation, forces: Forces, segment: Segment, load: float, scale: float) -> Sway:
    """Under its share of the wall's load for drift, and the greater of its chords' forces from above."""
    wall, load_type, on_floor = forces.wall, calc.criteria.load_type, forces.carried.on_floor
    rated, on_chords = forces.rated[load_type], scale * _moment_from_above(calc, forces, segment)
    moment = segment.share * load * forces.floor_depth(calc) + on_chords
    carried = on_chords + scale * max(forces.carried.moments_within.get(load_type, 0.0), 0.0)
    if wall.by_others and carried:
        source = "with the overturning from above over its height, as its stiffness may all be rocking"
        load = calc.step("load that turns it as far", "V_sr", load + carried / wall.height, FORCE, source)
    if pier := rated.piers.get(segment.left):
        shear = calc.solve("pier's shear for drift", "V_si", mechanics.pier_shear, segment.share, load)
        return sway(calc.under(pier.criteria), pier.wall, pier.resistance, shear, lambda _: moment, on_floor)
    resistance = rated.resistance
    if resistance.segments != (segment,):
        resistance = replace(resistance, segments=(segment,))
    return sway(calc, wall, resistance, load, lambda _: moment, on_floor)


def drift_limit(calc: Calculation, forces: Forces) -> float | None:
    """A given limit replaces the standard's, but may be no looser than the standard allows so many storeys."""
    options, height, is_wind = calc.criteria.options, forces.wall.height, calc.criteria.load_type == WIND
    key, given = ("wind drift limit", options.wind_drift_limit)
    if not (is_wind and given):
        key, given = "drift limit", options.drift_limit
    calc.mark_used(key)
    if given == options.drift_limit:  # in a line, it may stand for the wind's
        calc.mark_used("drift limit")
    system = None if is_wind else forces.system
    ratio, storeys = system and system.drift_limit, forces.carried.storeys
    if given and system and system.loosest_drift_limits:
        ratio = min((limit for least, limit in system.loosest_drift_limits if storeys >= least), default=None)
        exceeded = (
            least for least, limit in system.loosest_drift_limits if given.at(height) > limit * height * (1 + ROUND_OFF)
        )
        if tall := min((least for least in exceeded if least > storeys), default=0):
            text = f"The drift limit needs a building of under {tall} storeys, whose finishes are made for that drift."
            calc.require(text, system.drift_source, CONFIRMED)
    if given and not (ratio and ratio * height < given.at(height)):
        return calc.step("drift limit", "Delta_a", given.at(height), LENGTH, GIVEN)
    if not (system and ratio):
        return None
    source = f"{system.drift_source}: {ratio:g} h in risk category {system.risk_category or 'I or II'}"
    return calc.step("drift limit", "Delta_a", ratio * height, LENGTH, source, CONFIRMED)


def lacks_holddown_stiffness(wall: Wall) -> bool:
    """Whether the hold-down is rigid only for want of input. A wall that says holddown=rigid means it."""
    holddown = wall.holddown
    if holddown is None or not holddown.is_rigid:
        return False
    return "holddown" not in wall.given or holddown != Holddown()
