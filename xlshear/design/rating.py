"""A wall's design strength, by whichever standard the criteria name."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from xlshear.design import analysis, proprietary
from xlshear.design.catalogue import standard_of
from xlshear.design.untested import weak_tests
from xlshear.errors import NotApplicableError
from xlshear.model.note import Note
from xlshear.model.parts import Panel
from xlshear.model.result import Role, Step, Strength
from xlshear.model.wall import Face, Feature, Wall, refuse_model_keys
from xlshear.reading.units import FORCE
from xlshear.standards.calculation import Calculation
from xlshear.standards.criteria import Criteria
from xlshear.standards.resistance import Assumption, RatedFace, Resistance, Segment
from xlshear.standards.rules import refuse_broken_rules
from xlshear.standards.values import UNCHECKED

# What a check takes account of, beyond what the standard's rating does.
_CHECKED = {Feature.GRAVITY_LOAD, Feature.HOLDDOWN_STRENGTH, Feature.NO_HOLDDOWN}


@dataclass(frozen=True)
class RatedWall:
    """A wall with its strength found, ready for any demand."""

    wall: Wall
    criteria: Criteria
    resistance: Resistance
    design_capacity: float
    factors: str = ""  # those of the design strength, in words
    nominal_steps: tuple[Step, ...] = ()  # the working so far, once the nominal strength was found
    # Where its piers act as walls: each by its left edge.
    piers: Mapping[float, "RatedWall"] = field(default_factory=dict, compare=False)

    @property
    def citation(self) -> str:
        """The table and the status of its row, and any factor in the nominal strength that is unchecked."""
        return "; ".join(
            step.citation if step.role is Role.TABULATED else f"{step.quantity} {step.value:g}, unchecked"
            for step in self.nominal_steps
            if step.role is Role.TABULATED or (step.status == UNCHECKED and step.kind is None)
        )

    @property
    def unit_strength(self) -> float:
        """The assembly's design strength per length. A wall by others has only its own."""
        nominal = self.resistance.unit_strength or self.resistance.capacity / self.wall.length
        return nominal * self.vouched_capacity / self.resistance.capacity

    @property
    def vouched_capacity(self) -> float:
        """The design strength, less what its fasteners' curves put in doubt."""
        return self.design_capacity * math.prod(one.factor for one in self.resistance.assumptions if one.is_from_curve)

    def assuming(self, assumption: Assumption) -> "RatedWall":
        assumptions = (*self.resistance.assumptions, assumption)
        return replace(self, resistance=replace(self.resistance, assumptions=assumptions))

    def scratch(self) -> Calculation:
        return Calculation(self.criteria, self.wall.system).scratch()


def rate_wall(wall: Wall, criteria: Criteria) -> RatedWall:
    """With no check to fail, a wall that breaks one of the standard's rules is refused."""
    if wall.holddown is None and standard_of(criteria).represents is not None:
        raise NotApplicableError(
            f"holddown: {criteria.title} needs hold-downs, unless nothing lifts the wall. "
            "Add them, or check it under its loads."
        )
    calc = Calculation(criteria, wall.system)
    rated = rate(calc, wall)
    if not wall.by_others:
        refuse_broken_rules(calc.scratch(), standard_of(criteria).rules, wall, rated.resistance)
    return rated


def rate(calc: Calculation, wall: Wall) -> RatedWall:
    if wall.by_others:
        given = proprietary.resistance(calc, wall, wall.by_others)
        return RatedWall(wall, calc.criteria, given, *given.design_strength(calc))
    standard = standard_of(calc.criteria)
    covered = set(Feature) if standard.represents is None else standard.represents | _CHECKED
    if left_out := [feature for feature in wall.features if feature not in covered]:
        refuse_model_keys(left_out, calc.criteria.title, "the analysis standard")
        calc.warn(f"The {standard.name} standard leaves out {', '.join(left_out)}.")
    resistance = standard.resistance(wall, calc)
    _refuse_other_blocking(wall, resistance)
    if standard.uses_fastener_curve and all(face.tested for face in wall.faces):
        resistance = _with_predicted_racking(wall, resistance)
    if resistance.strength is not Strength.PREDICTED and (weak := tuple(weak_tests(wall))):
        resistance = replace(resistance, assumptions=(*resistance.assumptions, *weak))
    nominal_steps = calc.steps
    rated = RatedWall(wall, calc.criteria, resistance, *resistance.design_strength(calc), nominal_steps)
    for other in calc.criteria.data["load_types"] if calc.criteria.load_type_assumed else ():
        rated = _lower_strength(calc, rated, other)
    return rated


def _with_predicted_racking(wall: Wall, resistance: Resistance) -> Resistance:
    """Of what the strength counts: its faces, and each pier as a solid wall."""
    counted = {rated.face: rated for rated in resistance.faces}

    def alone(calc: Calculation, segment: Segment) -> Wall:
        faces = tuple(_with_board(calc, counted[face]) for face in wall.faces if face in counted)
        return replace(wall, faces=faces, length=segment.length, openings=())

    def racking(calc: Calculation, segment: Segment, unit_shear: float) -> float:
        return analysis.racking(alone(calc, segment), calc, segment, unit_shear)

    def limit(calc: Calculation) -> float:
        return min(analysis.racking_limit(alone(calc, part), calc) / part.share for part in resistance.segments)

    return replace(resistance, racking=racking, racking_limit=limit)


def _with_board(calc: Calculation, rated: RatedFace) -> Face:
    """A curve that names no board would make the sheets rigid. They take the standard's modulus for the assembly's."""
    face, material = rated.face, rated.built.material or ""
    if face.panel or face.fastener.panel:
        return face
    rigidity = calc.factor("panel shear modulus", material, "G") * rated.thickness
    return replace(face, panel=Panel(rated.built.panel_text, rigidity, material, rated.thickness))


def _refuse_other_blocking(wall: Wall, resistance: Resistance) -> None:
    """A face's fasteners hold only in framing of the material that it is rated on."""
    material = "steel" if wall.blocking == "strap" else getattr(wall.blocking, "material", None)
    for face in resistance.faces if material else ():
        if face.built.framing not in (None, material):
            raise NotApplicableError(
                f"blocking: it is {material}, but the sheathing is fastened to {face.built.framing}. Use blocking=stud."
            )


def _lower_strength(calc: Calculation, rated: RatedWall, load_type: str) -> RatedWall:
    """With no load type given, the strength must hold for any. It can be lower only where another table applies."""
    standard, basis = standard_of(calc.criteria), calc.criteria.basis
    if standard.table(basis, load_type) == standard.table(basis, calc.criteria.load_type):
        return rated
    trial = calc.about(calc.topic, load_type).scratch()
    try:
        lower, words = standard.rate(rated.wall, trial).design_strength(trial)
    except NotApplicableError:
        unknown = Assumption(
            0.0, Note(f"load type: none is given, and the {load_type} table lacks this wall.", "Give it.")
        )
        return rated.assuming(unknown)
    if lower >= rated.design_capacity:
        return rated
    source = f"the lower strength under {load_type} counts, as no load type is given"
    lower = calc.step("design strength", "R_d", lower, FORCE, source)
    return replace(rated, design_capacity=lower, factors=f"{source}; {words}")
