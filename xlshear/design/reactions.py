"""Between a wall's forces and the load path: what it takes from above, and what it hands down."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from xlshear.design.carried import Carried
from xlshear.design.forces import GRAVITY, Forces
from xlshear.design.load_path import (
    AMPLIFIED,
    AS_GIVEN,
    DESIGN,
    HOLDS,
    HOLDS_END,
    LEVELS,
    LIFTS,
    SAME_PLACE,
    Case,
    Effects,
    Ended,
    Frame,
    JambLoad,
    Overturning,
    Reaction,
    Received,
    Rocking,
    SillUplift,
    Storey,
    Weight,
    merged,
    onto_chords,
    overturning_about,
    summed,
    vertical_loads,
)
from xlshear.model.loads import SEISMIC, UPLIFT
from xlshear.standards.arms import chord_arm, effective_length, post_width
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import Segment, pier_spans

SENSES = (1.0, -1.0)  # of a segment's own overturning, at its left chord and its right


def frame_of(calc: Calculation, forces: Forces) -> Frame:
    """A segment's chord forces act an arm apart, about its middle."""
    wall, chords = forces.wall, []
    start, width = wall.start or 0.0, post_width(calc, wall)
    for segment in forces.segments():
        middle, arm = start + segment.left + segment.length / 2, effective_length(calc, wall, segment)
        left, right = (
            Reaction(middle - sense * arm / 2, {}, 0.0, middle - sense * (segment.length - width) / 2, width)
            for sense in SENSES
        )
        chords.append((left, right))
    return Frame(tuple((start + left, start + left + length) for left, length in pier_spans(wall)), tuple(chords))


def bearing_on(loads: Iterable[Reaction], left: float, right: float) -> dict[Case, float]:
    """The gravity load between two positions."""
    parts = (
        (one.effects, max(min(one.end, right) - max(one.at, left), 0.0) if one.length else left <= one.centre <= right)
        for one in loads
    )
    return {case: load for case, load in summed(parts).items() if case in GRAVITY and load}


def as_carried(calc: Calculation, forces: Forces, frame: Frame, received: Received) -> Carried:
    """A chord also bears what stands on the wall beside it. A perforated wall's jambs are checked as its chords."""
    start, chords = forces.wall.start or 0.0, {}
    loose = [one for one in received.inner if not one.is_tied]
    jambs = frame.jambs if forces.is_perforated else []
    for index, segment in enumerate(forces.segments()):
        left, reach = start + segment.left, forces.loaded_length(calc, segment, 0.0)
        at_jambs = [bearing_on(received.inner, x - reach, x + reach) for x in jambs]
        ends = []
        for end, (sense, x) in enumerate(zip(SENSES, (left, left + segment.length - reach), strict=True)):
            direct = received.chords.get((index, end), {})
            turned = {
                case: sense * one if isinstance(case, Overturning | Rocking) else one for case, one in direct.items()
            }
            beside = [bearing_on(loose, x, x + reach), *at_jambs]
            worst = {name: max(one.get(name, 0.0) for one in beside) for loads in beside for name in loads}
            ends.append(summed([(turned, 1.0), (worst, 1.0)]))
        chords[segment.left] = ends[0], ends[1]
    whole = summed((one, 1.0) for one in (*received.chords.values(), *(one.resultant[1] for one in received.inner)))
    sills = _sills(frame, received.inner, forces.is_perforated)
    middle = start + forces.wall.length / 2
    within = {name: overturning_about(middle, received.inner, name) for name in forces.rated}
    return replace(forces.carried, chords=chords, moments_within=within, sills=sills, vertical=vertical_loads(whole))


def _sills(frame: Frame, inner: Sequence[Reaction], is_perforated: bool) -> tuple[Effects, ...]:
    """The sill uplift on each part of the piers, with nothing for a part that has only its own."""
    strips = [one for one in inner if one.length and any(isinstance(case, SillUplift) for case in one.effects)]
    is_covered = sum(one.length for one in strips) > sum(b - a for a, b in frame.piers) - 1.0
    return (*(one.effects for one in strips), *(() if is_covered or not is_perforated else ({},)))


def hand_down(calc: Calculation, forces: Forces, frame: Frame, received: Received) -> list[Reaction]:
    """All that acts at the wall's base: its own forces, and those that it was handed."""
    alone = Storey([frame])
    (own,) = alone.receive(landing for load in _along_top(forces) for landing in alone.land(load))
    if forces.wall.by_others:  # it may be a portal, whose posts take all
        received, own = (onto_chords(frame, one, GRAVITY) for one in (received, own))
    found = [*map(_as_ended, received.inner), *own.inner, *_on_sills(calc, forces, frame)]
    for index, (segment, pair) in enumerate(zip(forces.segments(), frame.chords, strict=True)):
        either = dict[Case, float](forces.loads.on_chord.items()) | _weights(calc, forces, segment)
        couples = _couples(calc, forces, index)
        for end, (sense, chord) in enumerate(zip(SENSES, pair, strict=True)):
            others = ((one.chords.get((index, end), {}), 1.0) for one in (received, own))
            found.append(replace(chord, effects=summed([(either, 1.0), (couples, sense), *others])))
        rocking = _rocking_piers(calc, forces, frame, index, couples)
        found += [*rocking, *(_jambs(frame, couples, rocking) if forces.is_perforated else ())]
    return merged(found)


def _as_ended(post: Reaction) -> Reaction:
    """So that any chord under it takes its overstrength too."""
    design, amplified = (abs(post.effects.get(Overturning(SEISMIC, level), 0.0)) for level in (DESIGN, AMPLIFIED))
    return (
        replace(post, effects={**post.effects, Ended(SEISMIC): amplified - design})
        if post.is_tied and amplified > design
        else post
    )


def _along_top(forces: Forces) -> Iterator[Reaction]:
    """A segment's own chords take its wind uplift, so only that of the rest of the wall is here."""
    wall, along = forces.wall, forces.loads.along
    start = wall.start or 0.0
    if gravity := dict[Case, float]((name, along[name]) for name in GRAVITY if along.get(name)):
        yield Reaction(start, gravity, wall.length)
    edges = [0.0, *(x for part in forces.segments() for x in (part.left, part.left + part.length)), wall.length]
    for left, right in list(pairwise(edges))[::2]:
        if along.get(UPLIFT) and right - left > SAME_PLACE:
            yield Reaction(start + left, {UPLIFT: along[UPLIFT]}, right - left)


def _weights(calc: Calculation, forces: Forces, segment: Segment) -> dict[Case, float]:
    loads, half = (forces.resisting_dead(calc), forces.loads.along.get(UPLIFT, 0.0)), segment.length / 2
    if not any(loads):
        return {}
    most = calc.options.numbers.get("dead load factor", 0.0) if forces.loads.is_factored else math.inf
    holds, lifts = ((*loads, segment.length, forces.leverage(calc, segment, holds), most) for holds in (True, False))
    rigid = min(half, forces.delivered_length(calc, segment))
    return {
        Weight(HOLDS, *holds): rigid if forces.is_rigid(calc, segment) else forces.end_length(calc, segment),
        Weight(HOLDS_END, *holds): forces.with_end_relief().end_length(calc, segment),
        Weight(LIFTS, *lifts): half,
    }


def _couples(calc: Calculation, forces: Forces, index: int) -> dict[Case, float]:
    found: dict[Case, float] = {}
    for load_type, given in forces.loads.shears.items():
        own, segment = calc.about("", load_type), forces.segments(load_type)[index]
        shears = {
            AS_GIVEN: segment.share * given,
            DESIGN: forces.segment_shear(own, load_type, segment),
            AMPLIFIED: forces.with_overstrength().segment_shear(own, load_type, segment),
        }
        found |= {Overturning(load_type, level): forces.own_couple(own, segment, one) for level, one in shears.items()}
    return found


def _rocking_piers(calc: Calculation, forces: Forces, frame: Frame, index: int, couples: Effects) -> list[Reaction]:
    """Where the standard's arm is shorter than the chords' own, their couple is more than the overturning.

    The end piers then rock, and their inner edges take the excess. The sill's anchors hold those down.
    """
    (left, right), excess = frame.chords[index], dict[Case, float]()
    for load_type in forces.rated:
        lost = right.at - left.at - chord_arm(calc, forces.wall, forces.segments(load_type)[index])
        cases = (Overturning(load_type, level) for level in LEVELS)
        excess |= {
            case if case.level == AS_GIVEN else Rocking(*case): couples[case] * lost
            for case in cases
            if lost > SAME_PLACE
        }
    edges = [x for pier in frame.piers for x in pier if left.at < x < right.at]
    a, b = (edges[0], edges[-1]) if edges[1:] else ((3 * left.at + right.at) / 4, (left.at + 3 * right.at) / 4)
    return [
        Reaction(x, summed([(excess, -sense / (b - a))]), centre=x, is_on_sill=True)
        for x, sense in zip((a, b), SENSES, strict=True)
        if excess
    ]


def _jambs(frame: Frame, couples: Effects, rocking: Sequence[Reaction]) -> Iterator[Reaction]:
    """SDPWS 4.3.6.1.3: each end of each pier carries the chord's compression, or that of its rocking if more."""
    for x in frame.jambs:
        rocks = summed((one.effects, 1.0) for one in rocking if abs(one.at - x) < SAME_PLACE)
        effects: Effects = {
            JambLoad(*case): max(force, abs(rocks.get(case, rocks.get(Rocking(*case), 0.0))))
            for case, force in couples.items()
            if isinstance(case, Overturning)
        }
        yield Reaction(x, effects, centre=x, is_on_sill=True)


def _on_sills(calc: Calculation, forces: Forces, frame: Frame) -> list[Reaction]:
    """SDPWS 4.3.6.4.2.1: a perforated wall's piers lift by its greatest unit shear."""
    if not forces.is_perforated:
        return []
    effects = {} if forces.loads.is_factored else forces.sill_loads(calc)  # or it would take another wall's factor
    for load_type, given in forces.loads.shears.items():
        own, length = calc.about("", load_type), forces.rated[load_type].resistance.shear_length
        effects[SillUplift(load_type, AS_GIVEN)] = given / length
        effects[SillUplift(load_type, DESIGN)] = forces.protected_shear(own, load_type) / length
        effects[SillUplift(load_type, AMPLIFIED)] = forces.with_overstrength().protected_shear(own, load_type) / length
    return [Reaction(left, effects, right - left) for left, right in frame.piers]


def unfactored(effects: Effects, is_factored: bool) -> dict[str, float]:
    """Downwards, by load case. A lateral load acts towards greater positions."""
    found = {
        "gravity load" if is_factored else name: -load if name == UPLIFT else load
        for name, load in vertical_loads(effects).items()
    }
    for case, force in effects.items():
        if isinstance(case, Overturning | SillUplift) and case.level == AS_GIVEN:
            found[case.load_type if isinstance(case, Overturning) else f"sill uplift, {case.of_load}"] = -force
        elif isinstance(case, JambLoad) and case.level == AS_GIVEN:
            found[f"jamb load, {case.load_type}"] = force
    return {name: force for name, force in found.items() if abs(force) > 1e-6}
