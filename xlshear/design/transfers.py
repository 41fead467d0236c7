"""What takes a force from above that meets no chord: an added post and tie, or a beam by others."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlshear.design.boundary import boundary_states
from xlshear.design.by_others import anchorage_of_post
from xlshear.design.demands import combinations
from xlshear.design.forces import Forces
from xlshear.design.hardware import current_models
from xlshear.design.load_path import (
    AMPLIFIED,
    AS_GIVEN,
    DESIGN,
    ON_CHORD,
    WITHIN_WALL,
    Effects,
    Frame,
    JambLoad,
    Landing,
    Overturning,
    Reaction,
    Rocking,
    SillUplift,
    Storey,
    summed,
    vertical_loads,
)
from xlshear.design.reactions import bearing_on
from xlshear.model.check import (
    BEARING,
    BENDING,
    COMPRESSION,
    HOLDDOWN,
    OK,
    TENSION,
    LimitState,
    Remark,
    Sized,
    greatest_compression,
)
from xlshear.model.loads import LATERAL
from xlshear.model.wall import SLIVER, Wall
from xlshear.reading.units import FORCE, LENGTH, LINE_LOAD, SPAN, Kind
from xlshear.standards.arms import post_width
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import pier_spans

MOST_ADDED_PLIES = 4
_OF_A_POST = (COMPRESSION, BEARING, TENSION)
_SHOWN = (AS_GIVEN, AMPLIFIED)
_AS_STIFF = "For the drift above, it is taken to be as stiff as this wall's chord and hold-down."


class AddedPost(NamedTuple):
    """`built` has it for its chords. With none, `problem` says what could not be sized."""

    built: Wall | None
    requirements: tuple[Remark, ...] = ()
    by_others: tuple[Remark, ...] = ()
    problem: str = ""


class Below(NamedTuple):
    """The next storey down, which may have no wall."""

    storey: Storey
    walls: Sequence[Wall]

    def posts(self, calc: Calculation, post: Reaction, width: float) -> tuple[Wall, ...]:
        """Each wall that a post of this width is tied to, with the post that it has there for its chords."""
        (landing,) = self.storey.land(replace(post, width=width))
        walls = (self.walls[index] for index in landing.walls if landing.lands_on in (ON_CHORD, WITHIN_WALL))
        return tuple(wall if landing.lands_on == ON_CHORD else no_thinner(calc, wall, width) for wall in walls)


def added_post(
    calc: Calculation, forces: Forces, frame: Frame, post: Reaction, base: Sequence[Reaction], below: Below
) -> AddedPost:
    """The wall's own chord and hold-down if they are enough, or else more plies and a catalogued hold-down.

    It bears the gravity load in `base` within half a stud spacing, and any jamb or post that it overlaps.
    A post under a jamb needs no tie, as the sill's anchors hold that down. One under a chord carries a wall that does
    not go on down, so it takes overstrength (ASCE 7 12.3.3.4). Its tie needs only that wall's own force.
    """
    wall, reach = forces.wall, (post_width(calc, forces.wall) + forces.wall.stud_spacing) / 2
    own = min((one for one in base if not one.length), key=lambda one: abs(one.at - post.at))
    loose = (one for one in base if not one.is_tied and one is not own)
    near = (one for one in base if one is not own and abs(one.centre - post.centre) < post_width(calc, wall) - SLIVER)
    beside = bearing_on(loose, post.centre - reach, post.centre + reach), *(_shared(one, own) for one in near)
    effects = summed((one, 1.0) for one in (own.effects, *beside))
    where = f"{calc.show(post.centre - (wall.start or 0.0), SPAN)} from the left end of {wall.name}"
    first = _states(calc, forces.of_added_post(wall, effects))
    compression, tension = greatest_compression(first.values()), (first[TENSION].demand or 0.0) * post.is_tied
    if not (tension or any(isinstance(case, Overturning | JambLoad) and case.level == DESIGN for case in effects)):
        return AddedPost(wall)
    loads = f"{calc.show(compression, FORCE)} of compression"
    loads += f" and {calc.show(tension, FORCE)} of tension" * post.is_tied
    is_amplified = post.is_tied and forces.system is not None and forces.loads.site.design_category != "A"
    greater = compression, tension
    if is_amplified:
        more = _states(calc, forces.of_added_post(wall, effects).with_overstrength())
        greater = greatest_compression(more.values()), more[TENSION].demand or 0.0
        if is_amplified := greater > (compression, tension):
            both = " and ".join(calc.show(max(force, 0.0), FORCE) for force in greater)
            loads += f"; the post but not its tie is for {both}, with overstrength"
    sized = Sized(f"post {where}", (compression, tension, *greater))
    least = no_thinner(calc, wall, post.width if tension else 0.0)
    for built in () if wall.by_others else _larger_posts(calc, least, tension):
        written, under = Calculation(calc.criteria, wall.system), below.posts(calc, post, post_width(calc, built))
        loaded = forces.with_carried(replace(forces.carried, posts_below=under)).of_added_post(built, effects)
        states = _states(written if tension else calc, loaded)
        needed = (COMPRESSION, BEARING, *((TENSION, HOLDDOWN, BENDING) if tension else ()))
        if _pass(states, needed) and (not is_amplified or _pass(_states(calc, loaded.with_overstrength()), _OF_A_POST)):
            if not post.is_tied and built == wall and _has_jamb_post(calc, forces, post.centre):
                return AddedPost(wall)
            if _is_on_a_holddown(calc, wall, frame, post.centre, post_width(calc, built)):
                return AddedPost(
                    None, problem=f"A post is needed {where}, for {loads}, where a hold-down stands. {_AS_STIFF}"
                )
            size = f"{built.chord_studs} x {built.post.name}" if built.post else "as the chords"
            name = built.holddown.name if built.holddown else ""
            tie = f", tied down with {name or 'a hold-down as at the chords'}" if tension else ""
            text = f"Add a post {where}: {size}{tie}. It takes {loads} ({calc.criteria.basis})."
            is_anchored = post.is_tied and not forces.carried.on_floor
            anchorage = (anchorage_of_post(calc, loaded, where),) if is_anchored else ()
            return AddedPost(built, (Remark(text, sized=sized), *written.requirements), anchorage)
    text = f"A post {'and a tie are' if post.is_tied else 'is'} needed {where}, for {loads} ({calc.criteria.basis})."
    return (
        AddedPost(None, by_others=(Remark(text, sized=sized),))
        if wall.by_others
        else AddedPost(None, problem=f"{text} {_AS_STIFF}")
    )


def _pass(states: Mapping[str, LimitState], names: Sequence[str]) -> bool:
    return all(states[name].verdict == OK for name in names if name in states)


def _is_on_a_holddown(calc: Calculation, wall: Wall, frame: Frame, centre: float, width: float) -> bool:
    """A chord's hold-down reaches as far beyond its anchor as that is from the post. A concentric tie has no body."""
    offset = wall.holddown.offset if wall.holddown else 0.0
    body = 2 * (calc.factor("holddown offset") if offset is None else offset)
    gaps = (abs(chord.centre - centre) - (chord.width + width) / 2 for pair in frame.chords for chord in pair)
    return bool(body) and min(gaps) < body - SLIVER


def _shared(other: Reaction, post: Reaction) -> Effects:
    """What a post takes of a force that is within its width. Neither relieves the other."""
    return {
        case: math.copysign(load, post.effects.get(case, 1.0)) if isinstance(case, Overturning) else load
        for case, load in other.effects.items()
        if other.is_tied or isinstance(case, JambLoad)
    }


def no_thinner(calc: Calculation, wall: Wall, width: float) -> Wall:
    """With enough plies of wood for the tie of a post so wide."""
    if wall.post is None or wall.post.material != "wood":
        return wall
    plies = math.ceil(wall.chord_studs * (width - SLIVER) / post_width(calc, wall))
    return replace(wall, chord_studs=max(wall.chord_studs, plies))


def _has_jamb_post(calc: Calculation, forces: Forces, x: float) -> bool:
    wall = forces.wall
    edges = ((wall.start or 0.0) + edge for left, width in pier_spans(wall) for edge in (left, left + width))
    return forces.is_perforated and any(abs(edge - x) <= post_width(calc, wall) for edge in edges)


def _states(calc: Calculation, forces: Forces) -> dict[str, LimitState]:
    combined = combinations(calc.scratch(), forces.combined_loads, calc.criteria.basis)
    return {state.name: state for states in boundary_states(calc, forces, combined) for state in states}


def _larger_posts(calc: Calculation, wall: Wall, tension: float) -> Iterator[Wall]:
    is_wood = wall.post is not None and wall.post.material == "wood"
    for plies in range(wall.chord_studs, wall.chord_studs + MOST_ADDED_PLIES + 1, 1 if is_wood else 2):
        larger = replace(wall, chord_studs=plies)
        if not (tension and wall.holddown and wall.holddown.footing):  # an embedded strap must be far from any other
            yield larger
        if is_wood and "holddown strength" not in calc.options.numbers:
            found = current_models(larger, calc.criteria.basis, straps=False, barred=calc.options.never_chosen)
            models = sorted(found, key=lambda pair: pair[0])
            yield from [replace(larger, holddown=one) for strength, one in models if strength >= tension][:3]


def beam(calc: Calculation, span: tuple[float, float], loads: Sequence[Reaction], is_factored: bool) -> Remark | None:
    """ASCE 7 12.3.3.4 asks for overstrength in what supports a wall that does not go on down."""
    listed, greatest = forces_in_words(calc, loads, is_factored)
    if not listed:
        return None
    left, right = (calc.show(x, SPAN) for x in span)
    text = f"The beam from {left} to {right}, with its seats and all the posts below it, for these forces from above: "
    text += f"{listed}.{' This force is the greatest of a chord.' if greatest else ''}"
    return Remark(text, "", greatest or None, sized=sized_by(f"beam from {left}", loads))


def across_offset(calc: Calculation, landing: Landing, below: Below, is_factored: bool) -> Remark | None:
    """The chord below takes the whole force, on its whole end. Its sheathing takes none of the offset's moment."""
    if landing.offset <= SLIVER or not (listed := forces_in_words(calc, [landing.reaction], is_factored)[0]):
        return None
    offset, name = calc.show(landing.offset, LENGTH), below.walls[landing.walls[0]].name
    text = (
        f"A rim or beam, tied down at both chords of {name}, to carry a chord that stands {offset} off that wall's, "
        f"with its bearing and its tie: {listed}."
    )
    return Remark(text, sized=sized_by(f"offset at {landing.reaction.centre:.0f}", [landing.reaction]))


def sized_by(part: str, loads: Sequence[Reaction]) -> Sized:
    return Sized(part, tuple(abs(force) for one in loads for force in one.effects.values()))


def forces_in_words(calc: Calculation, loads: Sequence[Reaction], is_factored: bool) -> tuple[str, float]:
    """Before any combination. With them comes the greatest force of a chord, with any overstrength."""
    parts, greatest = [], 0.0
    for load_type in LATERAL:
        for one in loads:
            forces = [
                abs(sum(one.effects.get(case(load_type, level), 0.0) for case in (Overturning, Rocking)))
                for level in _SHOWN
            ]
            if forces[0] > 1e-6:
                greatest = max(greatest, *forces)
                parts.append(f"{load_type} {_both(calc, forces, FORCE)} up or down at {calc.show(one.at, SPAN)}")
            forces = [one.effects.get(JambLoad(load_type, level), 0.0) for level in _SHOWN]
            if forces[0] > 1e-6:
                parts.append(
                    f"{load_type} {_both(calc, forces, FORCE)} down from the jamb at {calc.show(one.at, SPAN)}"
                )
        strips = [one.effects for one in loads if one.length]
        lifts = [max([0.0, *(one.get(SillUplift(load_type, level), 0.0) for one in strips)]) for level in _SHOWN]
        if lifts[0]:
            parts.append(f"{load_type} sill uplift of up to {_both(calc, lifts, LINE_LOAD)}")
    for name, load in vertical_loads(summed((one.resultant[1], 1.0) for one in loads)).items():
        if abs(load) > 1e-6:
            parts.append(f"{'gravity load' if is_factored else name} {calc.show(load, FORCE)} in all")
    return "; ".join(parts) + ("" if is_factored or not parts else " (all unfactored)"), greatest


def _both(calc: Calculation, values: Sequence[float], kind: Kind) -> str:
    given, amplified = values
    more = f" ({calc.show(amplified, kind)} with overstrength)" if amplified > 1.001 * given else ""
    return f"{calc.show(given, kind)}{more}"
