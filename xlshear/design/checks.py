"""A wall under a demand, checked against a standard."""

import math
from collections.abc import Sequence
from dataclasses import replace

from xlshear.design import statics
from xlshear.design.boundary import boundary_states, write_combination
from xlshear.design.by_others import by_others
from xlshear.design.carried import Carried
from xlshear.design.cases import StackForces, WallCase, WallResult
from xlshear.design.catalogue import for_wall, seismic_provisions, standard_of
from xlshear.design.criteria import read_criteria
from xlshear.design.demands import as_loads, combinations, with_anchorage, with_response_factor, write_loads
from xlshear.design.drift import Deflection, check_drift
from xlshear.design.forces import RELIEF, Forces
from xlshear.design.given_parts import require_given_values
from xlshear.design.hardware import installed
from xlshear.design.lines import with_pier_shares
from xlshear.design.rating import RatedWall, rate, rate_wall
from xlshear.design.systems import seismic_system
from xlshear.errors import NotApplicableError, naming
from xlshear.model.check import (
    ANCHORAGE,
    ASPECT,
    BEARING,
    COMPRESSION,
    HOLDDOWN,
    LIMIT_STATES,
    LOADS,
    NOT_CHECKED,
    SHEAR,
    SILL_UPLIFT,
    TENSION,
    Check,
    LimitState,
)
from xlshear.model.loads import SEISMIC, Demand, Doubt, Loads
from xlshear.model.note import Note, joined, stated
from xlshear.model.result import Role, Step
from xlshear.model.wall import Wall
from xlshear.parsing.cautions import cautions_for_tables
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import FORCE, LENGTH
from xlshear.standards import mechanics
from xlshear.standards.calculation import Calculation
from xlshear.standards.criteria import Criteria
from xlshear.standards.resistance import OPENINGS_METHODS, TooSlenderError, aspect_ratio, piers
from xlshear.standards.rules import Subject, apply_rules
from xlshear.standards.standard import Combination

__all__ = [
    "RatedWall",
    "check_case",
    "check_openings_methods",
    "check_storey",
    "check_wall",
    "checked_result",
    "find_forces",
    "rate_wall",
]

ALONE = Carried()
DOUBTFUL = 0.01  # of the strength: a demand under it whose number can be read two ways is not trusted
_OF_ITS_MAKER = (ASPECT, COMPRESSION, TENSION, HOLDDOWN, ANCHORAGE, BEARING, SILL_UPLIFT)
_NOT_OF_ONE_WALL = ("select", "sharing", "carry rotation", "load path", RELIEF)


def check_wall(
    wall: Wall, demand: Demand | str, standard: str, basis: str = "", load_type: str = "", options: str = ""
) -> Check:
    """Check a wall under a shear in N that is already factored, or under a description of unfactored loads."""
    criteria = read_criteria(standard, basis, load_type, options, wall.bare_system)
    if isinstance(demand, str):
        with naming("demand"):
            demand = parse_loads(demand, wall.bare_system, wall.length)
    return check_storey(wall, demand, criteria)[0]


def check_case(case: WallCase, keeps_steps: bool = True) -> WallResult:
    """A wall alone. With no shear it is only rated."""
    wall, criteria, demand = case.wall, case.criteria, case.demand
    if demand is not None and case.has_shear:
        return checked_result(case, check_storey(wall, demand, criteria, keeps_steps=keeps_steps)[0])
    rated = rate_wall(wall, criteria)
    return WallResult(
        wall.name,
        wall=wall,
        case=case,
        capacity=rated.resistance.capacity,
        kind=f"{rated.resistance.strength} ({criteria.standard})",
        design_strength=rated.vouched_capacity,
        criteria=f"{criteria.title}; {criteria.basis}; {criteria.load_type}",
        warnings=criteria.assumed,
    )


def check_openings_methods(case: WallCase) -> dict[str, Check | NotApplicableError]:
    """A wall with openings by each method, or why that one does not apply."""
    assert case.demand is not None
    found: dict[str, Check | NotApplicableError] = {}
    for method in OPENINGS_METHODS:
        try:
            found[method] = check_storey(case.wall, case.demand, case.criteria.with_word("openings method", method))[0]
        except NotApplicableError as error:
            found[method] = error
    return found


def checked_result(case: WallCase, check: Check, forces: StackForces | None = None) -> WallResult:
    return WallResult(
        case.wall.name,
        wall=check.wall,
        case=case,
        check=check,
        forces=forces,
        capacity=check.capacity,
        kind=f"{check.strength} ({case.criteria.standard})",
        design_strength=check.design_capacity,
        criteria=f"{check.standard}; {check.basis}; {check.load_type}",
    )


def check_storey(
    wall: Wall, demand: Demand, criteria: Criteria, carried: Carried = ALONE, keeps_steps: bool = True
) -> tuple[Check, dict[str, Deflection | None]]:
    """The check of a wall that may be one storey of a stack, and its own deflection under each load type."""
    wall, criteria = with_anchorage(wall, criteria), with_response_factor(criteria, demand)
    loads, criteria = as_loads(wall, demand, for_wall(criteria, wall))
    calc = Calculation(criteria, wall.system, keeps_steps).about(LOADS)
    used = f"{criteria.title}; {criteria.basis}; {' and '.join(loads.shears)}"
    calc.note("standard", criteria.standard, used, role=Role.CRITERIA)
    loads = write_loads(calc, loads)
    combined = combinations(calc, carried.with_own(loads), criteria.basis)
    try:
        forces = find_forces(calc, wall, loads, carried)
    except TooSlenderError as error:
        return _finish(calc, wall, loads, _slender_states(criteria, loads, error), None), {}
    wall = forces.wall
    for step in carried.sharing:
        calc.write(step)
    shear, rated = _sheathing(calc, forces, combined)
    usual, further = boundary_states(calc, forces, combined)
    drift, sways = check_drift(calc, forces)
    states = [shear, _aspect(calc, forces), *usual, drift, *further, *_rules(calc, forces), *carried.states]
    if wall.holddown is None and standard_of(criteria).represents is None:
        states = [_by_the_sill(state) if state.name == HOLDDOWN else state for state in states]
    if wall.by_others:
        states = [state if state.name not in _OF_ITS_MAKER else _for_its_maker(state) for state in states]
    others = by_others(calc, forces)
    require_given_values(calc, wall)

    for remark in carried.requirements:
        calc.require(remark.text, remark.clause, remark.status, remark.sized)
    if unused := [key for key in calc.unused_options if key not in _NOT_OF_ONE_WALL]:
        calc.warn(Note("", f"options: this check does not use {', '.join(unused)}."))
    if wall.strap and not rated.resistance.strap_force:
        calc.warn(Note("", "strap: it is used only with openings method=force transfer."))
    is_protected = SEISMIC in forces.rated and forces.rated[SEISMIC].resistance.expected is not None
    strengths = tuple((load_type, one.unit_strength) for load_type, one in forces.rated.items())
    check = _finish(calc, wall, loads, states, rated)
    return replace(check, by_others=others, is_protected=is_protected, unit_strengths=strengths), sways


def _for_its_maker(state: LimitState) -> LimitState:
    return replace(state, capacity=None, note="By others, for this demand.", is_required=False)


def _by_the_sill(state: LimitState) -> LimitState:
    """A prediction lets the sheathing hold a wall down, which needs anchors that are not checked."""
    note = Note("The wall has none, so its bottom fasteners carry the uplift.", "Check the bottom plate's anchors.")
    return replace(state, capacity=None, note=note) if state.demand else state


def find_forces(calc: Calculation, wall: Wall, loads: Loads, carried: Carried) -> Forces:
    """Rate the wall under each load type that it has."""
    wall, rated = installed(calc, wall, carried), {}
    for load_type in loads.shears:
        own = calc.about(SHEAR, load_type)
        if len(loads.shears) > 1:
            own.note("strength under", load_type)
        rated[load_type] = rate(own, wall)
        if shares := carried.pier_shares.get(load_type):
            rated[load_type] = with_pier_shares(own, rated[load_type], shares)
        if assumption := carried.assumptions.get(load_type):
            rated[load_type] = rated[load_type].assuming(assumption)
    system = seismic_system(calc.about(LOADS, SEISMIC), rated[SEISMIC], loads) if SEISMIC in rated else None
    return Forces(wall, loads, rated, system, carried)


def _sheathing(calc: Calculation, forces: Forces, combined: Sequence[Combination]) -> tuple[LimitState, RatedWall]:
    """Under the load type with the greater ratio. A doubt under either holds it back."""
    found = []
    for load_type, rated in forces.rated.items():
        own, resistance = calc.about(SHEAR, load_type), rated.resistance
        combination = max((one for one in combined if one.load_type == load_type), key=lambda one: one.lateral)
        demand = forces.shear(own, load_type)
        if not forces.loads.is_factored:
            write_combination(own, combination)
            demand = own.solve(f"{load_type} demand", "V_u", statics.factored_shear, combination.lateral, demand)
        note = f"{resistance.source}; {rated.factors}."
        if rated.vouched_capacity < rated.design_capacity:
            note += f" The fastener's curve vouches for only {own.show(rated.vouched_capacity, FORCE)} of it."
        clause = own.criteria.clause(SHEAR)
        state = LimitState(
            SHEAR, demand, rated.design_capacity, FORCE, clause, note, False, combination.name, load_type
        )
        found.append((_with_doubts(state, rated, forces.loads.doubts.get(load_type)), rated))
        for assumption in resistance.assumptions:
            own.step("share left if not as assumed", "", assumption.factor, None, stated(assumption.advice).rstrip("."))
    state, rated = max(found, key=lambda pair: pair[0].rank)
    if held := [other for other, _ in found if other.verdict == NOT_CHECKED]:
        state = replace(state, passes_to=0.0, doubt=held[0].doubt, doubts_demand=held[0].doubts_demand)
    return state, rated


def _with_doubts(state: LimitState, rated: RatedWall, typed: Doubt | None) -> LimitState:
    """A demand that may be misread cannot pass at all, and a wall with assumptions passes only with a margin."""
    if typed and 0 < typed.force < DOUBTFUL * rated.design_capacity:
        doubt = Note("demand: it is under 1 % of the strength.", typed.reason)
        return replace(state, passes_to=0.0, doubt=doubt, doubts_demand=True)
    if not (assumptions := rated.resistance.assumptions):
        return state
    doubt = joined(*(one.advice for one in assumptions))
    return replace(state, passes_to=math.prod(one.factor for one in assumptions), doubt=doubt)


def _aspect(calc: Calculation, forces: Forces) -> LimitState:
    resistance = min(
        (rated.resistance for rated in forces.rated.values()), key=lambda one: one.aspect_limit or math.inf
    )
    note = Note("No limit is set.", "Give an aspect limit in options.") if resistance.aspect_limit is None else ""
    aspect, wall = resistance.aspect, forces.wall
    if aspect == round(wall.height / wall.length, 2):  # it is rounded only so that 2440 mm over 4 ft passes as 2
        exact = calc.about(ASPECT).solve("aspect ratio", "", mechanics.aspect, wall.height, wall.length)
        aspect = exact if exact <= (resistance.aspect_limit or exact) else aspect
    elif pier := next((width for width in piers(wall) if width and aspect == aspect_ratio(wall, width)), None):
        calc.about(ASPECT).solve("aspect ratio of the pier", "", mechanics.aspect, wall.height, pier)
    return LimitState(ASPECT, aspect, resistance.aspect_limit, None, calc.criteria.clause(ASPECT), note)


def _rules(calc: Calculation, forces: Forces) -> list[LimitState]:
    """The rules that are broken, and the checks that are lacking, under any load type."""
    wall, carried, criteria = forces.wall, forces.carried, calc.criteria
    if "stud spacing" not in wall.given:
        calc.require(f"Space the studs at {calc.show(wall.stud_spacing, LENGTH)} or closer.")
    standard, states = standard_of(criteria), list[LimitState]()
    every = (standard, standard.framing_for(criteria.basis, wall), standard.loading_for(criteria.basis))
    rules = [rule for one in (every[2:] if wall.by_others else every) if one for rule in one.rules]
    if SEISMIC in forces.rated and (provisions := seismic_provisions(criteria)):
        states += provisions.misfits(calc, forces.rated[SEISMIC].resistance, forces.loads.site)
    for load_type, rated in forces.rated.items():
        own = calc.about("", load_type)
        subject = Subject(wall, rated.resistance, own.criteria, forces.loads.site, carried.height, carried.on_floor)
        states += [*apply_rules(own, rules, subject), *rated.resistance.lacking]
    return list({state.name: state for state in states}.values())


def _slender_states(criteria: Criteria, loads: Loads, error: TooSlenderError) -> list[LimitState]:
    states = {
        name: LimitState(name, None, None, None, criteria.clause(name), "The wall is too slender to have a strength.")
        for name in LIMIT_STATES
    }
    if loads.is_factored:
        states[SHEAR] = replace(states[SHEAR], demand=loads.shears[criteria.load_type], kind=FORCE)
    states[ASPECT] = replace(
        states[ASPECT], demand=error.aspect, capacity=error.limit, note=error.args[0], is_rule=True
    )
    return list(states.values())


def _bears_on_a_table(default: Step) -> bool:
    """No edge distance, rigid framing and the like are defaults of the model, which the tables do not use."""
    return default.value not in (0, "rigid")


def _finish(calc: Calculation, wall: Wall, loads: Loads, states: list[LimitState], rated: RatedWall | None) -> Check:
    criteria = calc.criteria
    # A table's strength rests on neither the fastener's curve nor the layout of the sheets.
    standard = standard_of(criteria)
    is_predicted = standard.represents is None or (
        standard.uses_fastener_curve and any(face.tested for face in wall.faces)
    )
    about_wall = wall.warnings if is_predicted or wall.by_others else cautions_for_tables(wall)
    return Check(
        standard=criteria.title,
        basis=criteria.basis,
        load_type=" and ".join(loads.shears),
        limit_states=tuple(states),
        capacity=rated.resistance.capacity if rated else None,
        design_capacity=rated.vouched_capacity if rated else None,
        strength=rated.resistance.strength if rated and wall.by_others else standard.strength,
        steps=(*calc.steps, *(step for step in wall.defaults if is_predicted or _bears_on_a_table(step))),
        warnings=tuple(dict.fromkeys((*criteria.assumed, *calc.warnings, *about_wall))),
        requirements=calc.requirements,
        overrides=calc.overrides,
        wall=wall,
        loads=loads,
        held_down=tuple((part.left, part.length) for part in rated.resistance.segments) if rated else (),
    )
