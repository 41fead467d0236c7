"""A double top plate as a chord or a collector: its tension, its splice, and the clips that bring the deck's shear."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlshear.building.editions import DECKS, WOOD, wood_equations, wood_factors, wood_fasteners
from xlshear.building.model import Building, PlanWall
from xlshear.building.result import Tie
from xlshear.design.hardware import current_models
from xlshear.design.options import parse_options
from xlshear.errors import InputError
from xlshear.model.check import LimitState
from xlshear.model.equation import Force, equation
from xlshear.model.loads import WIND
from xlshear.model.note import Note
from xlshear.model.parts import Anchor, Member
from xlshear.model.wall import Wall
from xlshear.parsing.anchorage import read_anchor
from xlshear.parsing.assembly_words import NAILS
from xlshear.reading.units import FOOT, FORCE, INCH, LENGTH, LINE_LOAD, PSI, SPAN
from xlshear.standards.calculation import Calculation
from xlshear.standards.criteria import Criteria
from xlshear.standards.ties import clip_strength

SPLICE_SPACING, LAP = 16 * FOOT, 4 * FOOT
SPLICE_SLIP = 0.06 * INCH  # 2 T / (180,000 D^1.5 n) for 16d nails at their design load, rounded up
FEWEST_NAILS, MOST_NAILS = 8, 24
CLIP = "A35"
CLIP_SPACINGS = tuple(inches * INCH for inches in (48, 32, 24, 16, 12, 8, 6))
BY_OTHERS_ADVICE = "Criteria with collectors=by others leave it to another calculation."


@equation("statics")
def nails_needed(T_u: Force, Z_d: Force) -> float:
    return T_u / Z_d


class Plate(NamedTuple):
    """`wall` has one ply for its chord. It is None where no wall says what the plates are made of."""

    wall: Wall | None
    is_by_others: bool

    @property
    def member(self) -> Member | None:
        return self.wall.stud if self.wall else None


def wood_calculation(building: Building) -> Calculation:
    """For a deck and its plates, on the walls' basis. No bolt goes through a plate's splice."""
    first = building.walls[0].case.criteria
    options = replace(parse_options("chord hole=0"), never_chosen=first.options.never_chosen)
    return Calculation(Criteria(DECKS.edition, first.basis, WIND, options), building.system)


def plate_of(building: Building, *choices: Sequence[PlanWall]) -> Plate:
    """Of the weakest studs among the first walls that have any. The plates of steel framing are by others."""
    for walls in choices:
        studs = [(one.case.wall, stud) for one in walls if (stud := one.case.wall.stud)]
        if (
            not building.follows_asce
            or building.site.collectors_by_others
            or any(stud.material == "steel" for _, stud in studs)
        ):
            return Plate(None, True)
        if graded := [(stud.area * stud.grade.tension, wall) for wall, stud in studs if stud.grade]:
            wall = min(graded, key=lambda pair: pair[0])[1]
            return Plate(replace(wall, chord=None, chord_studs=1, holddown=None), False)
    return Plate(None, all(one.case.wall.by_others for walls in choices for one in walls))


def unknown_plate(name: str) -> LimitState:
    return LimitState(
        name,
        None,
        None,
        FORCE,
        "",
        doubt=Note("The plates' grade is not known.", "Give the walls' stud with its grade, as in 2x6 DF No.2."),
    )


def spliced(calc: Calculation, wall: Wall, name: str, force: float) -> tuple[list[LimitState], Tie]:
    """With a nailed lap one ply carries the force past each joint. With a strap at each joint both do."""
    assert wall.stud
    trial = calc.scratch()
    one_ply = WOOD.tension(trial, wall).value
    if one_ply is None:
        return [unknown_plate(name)], Tie()
    nail, plates = _nail_strength(trial, wall.stud), f"two plies of {wall.stud.name}"
    if force <= min(one_ply, MOST_NAILS * nail):
        source = "NDS 12.3: the yield limit of a 16d common nail between two plies, adjusted"
        nail = calc.step("design strength of one nail", "Z_d", nail, FORCE, source, "derived")
        tie = Tie(max(math.ceil(calc.solve("nails needed", "n", nails_needed, force, nail) - 1e-9), FEWEST_NAILS))
        capacity, states = _tension(calc, wall, 1), []
        how = f"Lap them by {calc.show(LAP, SPAN)} or more, with {tie} of each joint."
    else:
        both, barred = replace(wall, chord_studs=2), calc.options.never_chosen
        models = current_models(both, calc.criteria.basis, straps=True, barred=barred)
        straps = sorted((strength, one.name) for strength, one in models)
        if not straps:
            raise InputError(f"never choose: it leaves no strap for the {name}'s splice. Give collectors=by others.")
        strength, strap = next((one for one in straps if one[0] >= force), straps[-1])
        calc.step(f"design strength of {strap}", "R_s", strength, FORCE, "maker's catalogue", "confirmed")
        tie, capacity = Tie(strap=strap), _tension(calc, wall, 2)
        too_weak = Note(f"No strap of the catalogue carries {calc.show(force, FORCE)}.", BY_OTHERS_ADVICE)
        states = (
            [LimitState(f"{name}'s splice", force, strength, FORCE, "maker's catalogue", too_weak)]
            if force > strength
            else []
        )
        how = f"Strap both across each joint with {strap}, fully nailed on each side."
    calc.require(f"The {name} is {plates}, in lengths of {calc.show(SPLICE_SPACING, SPAN)} where they fit. {how}")
    note = Note(f"{plates.capitalize()} are too weak in tension.", BY_OTHERS_ADVICE) if force > capacity else ""
    return [LimitState(f"{name} tension", force, capacity, FORCE, "NDS 3.8.1", note), *states], tie


def _tension(calc: Calculation, wall: Wall, plies: int) -> float:
    strength = WOOD.tension(calc.scratch(), replace(wall, chord_studs=plies)).value
    assert strength and wall.stud
    source = f"NDS 3.8.1: {plies} x {wall.stud.name}, with its duration and size factors"
    return calc.step("design strength in tension", "R_t", strength, FORCE, source)


def _nail_strength(calc: Calculation, wood: Member) -> float:
    assert wood.specific_gravity
    bearing, ply = wood_equations.nail_bearing(wood.specific_gravity), wood_factors.PLATE
    diameter, yielding = NAILS["common"]["16d"][0] * INCH, wood_factors.VALUES.data["anchors"]["nail_yield"] * PSI
    lateral = wood_fasteners.lateral_value(calc, diameter, ply, ply, bearing, bearing, yielding, wood_fasteners.NAIL)
    factors = wood_factors.duration_factor(calc, WIND), *wood_factors.lrfd_factors(calc, "Z")
    return wood_equations.adjusted_connection(lateral, *factors)


class Clips(NamedTuple):
    rows: int  # on one side of the plate, or on both
    spacing: float

    def show(self, calc: Calculation) -> str:
        return f"{CLIP} clips{' on both sides' if self.rows > 1 else ''} at {calc.show(self.spacing, LENGTH)}"


def clips_for(calc: Calculation, wood: Member | None, flow: float, where: str) -> tuple[list[LimitState], Clips]:
    """The widest spacing that carries a shear per length, and a limit state only where none does."""
    clip: Anchor = read_anchor(f"{CLIP} to blocking", None)[0]
    name, found = f"clips {where}", clip_strength(calc, clip, wood)
    choices = [
        *(Clips(1, spacing) for spacing in CLIP_SPACINGS),
        *(Clips(2, spacing) for spacing in CLIP_SPACINGS[-2:]),
    ]
    if not (strength := found.value):
        return [LimitState(name, None, None, LINE_LOAD, "", doubt=found.note)], choices[-1]
    for clips in choices:
        if flow <= clips.rows * strength / clips.spacing:
            return [], clips
    note = Note(f"No spacing of clips carries the shear {where}.", BY_OTHERS_ADVICE)
    return [LimitState(name, flow, clips.rows * strength / clips.spacing, LINE_LOAD, found.clause, note)], clips
