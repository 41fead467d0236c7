"""Walls that stand on one another in one plane: their forces taken down from the top, then each checked from below."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import TypeVar

from xlshear.design import load_path, rotation
from xlshear.design.carried import Carried
from xlshear.design.cases import HandedDown, Movement, StackForces, WallCase, WallResult
from xlshear.design.checks import check_storey, checked_result
from xlshear.design.demands import combinations
from xlshear.design.drift import Deflection, find_deflections
from xlshear.design.forces import Forces
from xlshear.design.load_path import Frame, Landing, Reaction, Received, Seat, Storey
from xlshear.design.reactions import as_carried, frame_of, hand_down, unfactored
from xlshear.design.rotation import Rise
from xlshear.design.transfers import AddedPost, Below, across_offset, added_post, beam, forces_in_words, sized_by
from xlshear.errors import naming
from xlshear.model.check import DRIFT, LOAD_PATH, SHEAR, SYSTEM, Check, LimitState, Remark
from xlshear.model.loads import SEISMIC, Loads
from xlshear.model.note import Note
from xlshear.model.parts import Holddown
from xlshear.model.wall import SLIVER
from xlshear.reading.units import INCH, SPAN
from xlshear.standards.arms import post_width
from xlshear.standards.calculation import Calculation
from xlshear.standards.criteria import STATICS
from xlshear.standards.resistance import GYPSUM

Tops = Mapping[str, Mapping[Seat, Rise]]  # of a storey's posts, by load type
Deflections = Mapping[str, Deflection | None]  # by load type
_Found = TypeVar("_Found")
_USUAL_FLOOR = 24 * INCH + SLIVER  # a greater depth is more than a rim


@dataclass(frozen=True)
class Loaded:
    """A wall with its share of the shears of its `level`. It takes no share of the load types in `left_out`."""

    case: WallCase
    calc: Calculation  # for trials
    forces: Forces
    level: Loads
    left_out: Sequence[str]


@dataclass
class _Standing:
    """A wall with what comes down on it, what it hands down, and where that lands."""

    loaded: Loaded
    frame: Frame
    forces: Forces
    base: list[Reaction]
    posts: list[tuple[Reaction, AddedPost]]
    beams: list[Remark]
    below: Below
    landings: list[Landing] = field(default_factory=list)

    def seats_under(self, at: float) -> tuple[tuple[Seat, float], ...]:
        points = (one for one in self.landings if not one.reaction.length)
        return min(points, key=lambda one: abs(one.reaction.at - at)).seats


def check_plane(storeys: Sequence[Sequence[Loaded]], keeps_steps: bool = True) -> list[WallResult]:
    """The storeys go from the top down, and so do the results. One may have no wall in this plane."""
    return _down_and_up(storeys, partial(_checked, keeps_steps=keeps_steps))


def move_plane(storeys: Sequence[Sequence[Loaded]]) -> list[tuple[Movement, ...]]:
    """Only the movements that `check_plane` finds."""
    return _down_and_up(storeys, _moved)


def _down_and_up(
    storeys: Sequence[Sequence[Loaded]], find: Callable[[_Standing, Tops], tuple[_Found, Deflections]]
) -> list[_Found]:
    rows: list[list[_Standing]] = []
    for walls, (own, below) in zip(storeys, pairwise(map(_storey, (*storeys, ()))), strict=True):
        rows.append(_stand_under(rows[-1] if rows else [], walls, own.storey, below))
    for one in rows[-1]:
        one.landings = [Landing(reaction, load_path.ON_FOUNDATION) for reaction in one.base]
    results: list[_Found] = []
    tops: Tops = {}
    for row in reversed(rows):
        checked = [find(one, tops) for one in row]
        results[:0] = (result for result, _ in checked)
        tops = _tops(row, [deflections for _, deflections in checked], tops) if row is not rows[0] else {}
    return results


def _storey(walls: Sequence[Loaded]) -> Below:
    frames = []
    for one in walls:
        with naming(one.case.wall.name):
            frames.append(frame_of(one.calc, one.forces))
    return Below(Storey(frames), [one.case.wall for one in walls])


def _stand_under(above: Sequence[_Standing], walls: Sequence[Loaded], storey: Storey, below: Below) -> list[_Standing]:
    for upper in above:
        upper.landings = [landing for reaction in upper.base for landing in storey.land(reaction)]
    landings, row = [landing for upper in above for landing in upper.landings], []
    for index, (one, frame, received) in enumerate(zip(walls, storey.frames, storey.receive(landings), strict=True)):
        ties = (
            _as_tie_above(upper, any(each.offset > SLIVER and index in each.walls for each in upper.landings))
            for upper in above
            if any(each.reaction.is_tied and index in each.walls for each in upper.landings)
        )
        carried = replace(one.forces.carried, ties_above=tuple(dict.fromkeys(filter(None, ties))))
        one = replace(one, forces=one.forces.with_carried(carried))
        with naming(one.case.wall.name):
            row.append(_stand(one, frame, received, [each for each in landings if index in each.walls], below))
    return row


def _as_tie_above(upper: _Standing, is_offset: bool) -> Holddown | None:
    """A rod that is offset does not run on into the one below."""
    if (holddown := upper.forces.wall.holddown) is None:
        return None
    eccentricity = upper.loaded.case.criteria.options.numbers.get("holddown eccentricity")
    return replace(holddown, is_above=True, eccentricity=eccentricity, rod=None if is_offset else holddown.rod)


def _stand(one: Loaded, frame: Frame, received: Received, landings: Sequence[Landing], below: Below) -> _Standing:
    calc, received = one.calc, load_path.onto_chords(frame, received)
    under = (wall for pair in frame.chords for chord in pair for wall in below.posts(calc, chord, chord.width))
    carried = replace(as_carried(calc, one.forces, frame, received), posts_below=tuple(dict.fromkeys(under)))
    forces = one.forces.with_carried(carried)
    base = hand_down(calc, forces, frame, received)
    posts = [(post, added_post(calc, forces, frame, post, base, below)) for post in received.inner if post.needs_post]
    widths = {post.at: post_width(calc, added.built) for post, added in posts if added.built and post.is_tied}
    base = [replace(each, width=widths[each.at]) if each.is_tied and each.at in widths else each for each in base]
    beams = (
        beam(calc, span, [each.reaction for each in landings if each.span == span], forces.loads.is_factored)
        for span in sorted({each.span for each in landings if each.span})
    )
    return _Standing(one, frame, forces, base, posts, list(filter(None, beams)), below)


def _tops(row: Sequence[_Standing], deflections: Sequence[Deflections], below: Tops) -> Tops:
    tops: dict[str, dict[Seat, Rise]] = {}
    for wall, (one, found) in enumerate(zip(row, deflections, strict=True)):
        for load_type in one.forces.rated:
            calc, own = one.loaded.calc.about("", load_type), dict[Seat, tuple[float, Rise]]()
            for index, pair in enumerate(one.frame.chords):
                for end, chord in enumerate(pair):
                    rise = rotation.rise_of_chord(calc, one.forces, index, end, found.get(load_type))
                    own[Seat(wall, index, end)] = chord.at, rise
            for post, added in one.posts:
                if one.forces.wall.by_others:
                    rise = rotation.between(own[Seat(wall, 0, 0)], own[Seat(wall, 0, 1)], post.at)
                else:
                    rise = rotation.rise_of_post(calc, one.forces, post, added.built or one.forces.wall)
                own[Seat(wall, None, post.at)] = post.at, rise
            for seat, (at, rise) in own.items():
                base = rotation.under(one.seats_under(at), below.get(load_type, {}))
                tops.setdefault(load_type, {})[seat] = rotation.together([(base, 1.0), (rise, 1.0)])
    return tops


def _rotations(one: _Standing, below: Tops) -> dict[str, dict[float, float | None]]:
    found: dict[str, dict[float, float | None]] = {}
    for load_type, tops in below.items() if _carries_rotation(one) else ():
        for segment, (left, right) in zip(one.forces.segments(), one.frame.chords, strict=True):
            rises = [rotation.under(one.seats_under(chord.at), tops) for chord in (left, right)]
            found.setdefault(load_type, {})[segment.left] = rotation.turning(rises[0], rises[1], right.at - left.at)
    return found


def _carries_rotation(one: _Standing) -> bool:
    return one.loaded.case.criteria.options.words.get("carry rotation") != "no"


def _moved(one: _Standing, below: Tops) -> tuple[tuple[Movement, ...], Deflections]:
    forces = one.forces.with_carried(replace(one.forces.carried, rotations=_rotations(one, below)))
    deflections = find_deflections(one.loaded.calc, forces)
    return _movements(deflections), deflections


def _movements(deflections: Deflections) -> tuple[Movement, ...]:
    return tuple(part for found in deflections.values() if found for part in found.segments)


def _checked(one: _Standing, below: Tops, keeps_steps: bool) -> tuple[WallResult, Deflections]:
    case, carried = one.loaded.case, replace(_with_load_path(one), rotations=_rotations(one, below))
    carried = replace(carried, requirements=(*carried.requirements, *map(Remark, _assumptions(one, bool(below)))))
    with naming(case.wall.name):
        loads = replace(one.forces.loads, site=one.loaded.level.site)
        check, deflections = check_storey(case.wall, loads, case.criteria, carried, keeps_steps)
    posts = tuple(post.centre - (case.wall.start or 0.0) for post, added in one.posts if added.requirements)
    told = (
        (Note("", f"Added posts that it needs, with any ties: {len(posts)}. See its requirements."),) if posts else ()
    )
    check = replace(check, added_posts=posts, warnings=(*told, *check.warnings))
    result = checked_result(case, _with_no_share(one.loaded, check), _stack_forces(one, check, deflections))
    return replace(result, reactions=tuple(_handed_down(one))), deflections


def _assumptions(one: _Standing, has_storeys_below: bool) -> Iterator[str]:
    calc, carried = one.loaded.calc, one.forces.carried
    if has_storeys_below and not _carries_rotation(one):
        yield "The rotation of the storeys below is left out of the drift."
    if (depth := calc.options.numbers.get("floor depth")) is None and any(map(any, carried.chords.values())):
        yield "Its height is from floor to floor, as no floor depth is given."
    if depth and depth > _USUAL_FLOOR:
        yield f"The {calc.show(depth, SPAN)} on top of it is taken as rigid, and must carry its shear and overturning."
    if carried.on_floor:
        yield "Carry each post solid through the floor."


def _with_load_path(one: _Standing) -> Carried:
    """What it needs for the forces from above, and what its own forces need below."""
    calc, carried, posts = one.loaded.calc, one.forces.carried, [added for _, added in one.posts]
    requirements = [*carried.requirements, *(remark for post in posts for remark in post.requirements)]
    offsets = (across_offset(calc, each, one.below, one.forces.loads.is_factored) for each in one.landings)
    by_others = [*(remark for post in posts for remark in post.by_others), *one.beams, *filter(None, offsets)]
    gaps = [post.problem for post in posts if post.problem]
    beyond = [each.reaction for each in one.landings if each.lands_on == load_path.BEYOND]
    if any(reaction.is_tied for reaction in beyond):
        which = "one of its chords" if any(each.seats for each in one.landings) else "it"
        gaps.append(f"No wall stands below {which}, so a beam must carry its overturning, and adds drift.")
    if listed := forces_in_words(calc, beyond, one.forces.loads.is_factored)[0]:
        text = f"A beam with supports of its own, for what no wall below takes: {listed}."
        by_others.append(Remark(text, sized=sized_by("beam beyond", beyond)))
    if any(each.lands_on == load_path.ON_BEAM and each.reaction.width for each in one.landings):
        by_others.append(Remark("The deflection of the beam under its chord, which adds to the drift found here."))
    if any(
        each.lands_on == load_path.WITHIN_WALL and each.reaction.is_tied and one.below.walls[each.walls[0]].by_others
        for each in one.landings
    ):
        by_others.append(Remark("The stretch of the post and tie under its chord, which adds to the drift found here."))
    states = carried.states
    if gaps and one.loaded.case.criteria.options.words.get("load path") == "by others":
        requirements += (
            Remark(f"{gap} That is checked in another calculation, with overstrength if seismic.") for gap in gaps
        )
    elif gaps:
        advice = "Check that separately, and give load path=by others."
        if one.forces.wall.start is None:
            advice += " If it stands on other walls of the line, give every wall its start."
        states = (*states, LimitState(LOAD_PATH, None, None, None, STATICS, Note("", advice), doubt=" ".join(gaps)))
    return replace(carried, states=states, requirements=tuple(requirements), by_others=tuple(by_others))


def _with_no_share(one: Loaded, check: Check) -> Check:
    for load_type in one.left_out:
        if load_type == SEISMIC and one.forces.rated[load_type].resistance.system == GYPSUM:
            check = replace(check, limit_states=tuple(state for state in check.limit_states if state.name != SYSTEM))
        told = f"It takes no {load_type} load, as gypsum board and panels do not share a line."
        check = replace(check, warnings=(told, *check.warnings))
    return check


def _stack_forces(one: _Standing, check: Check, deflections: Deflections) -> StackForces:
    """Forces are those of the load type that governs the sheathing, and deflections of the one that governs drift."""
    shear, load_type, wall = check[SHEAR].demand or 0.0, check[SHEAR].load_type, one.forces.wall
    own, middle = one.forces.loads.shears[load_type], (wall.start or 0.0) + wall.length / 2
    scale, drift = shear / own if own else _lateral_factor(one, load_type), deflections[check[DRIFT].load_type]
    moment = load_path.overturning_about(middle, one.base, load_type)
    forces = scale * one.loaded.level.shears[load_type], shear, scale * moment
    sway, tilt = (drift.own, drift.tilt) if drift else (None, 0.0)
    movements = tuple((name, found.own.total + found.tilt) for name, found in deflections.items() if found)
    placement, on_floor, segments = one.loaded.case.placement, one.forces.carried.on_floor, _movements(deflections)
    return StackForces(placement, *forces, sway, tilt, on_floor, movements=movements, segments=segments)


def _lateral_factor(one: _Standing, load_type: str) -> float:
    """For a wall that has no shear of its own to tell it by."""
    calc, loads = one.loaded.calc, one.forces.loads
    factor = max(each.lateral for each in combinations(calc, loads, calc.criteria.basis) if each.load_type == load_type)
    return factor * ((load_type == SEISMIC and loads.site.redundancy) or 1.0)


def _handed_down(one: _Standing) -> Iterator[HandedDown]:
    for landing in one.landings:
        reaction, lands_on = landing.reaction, landing.lands_on
        if lands_on in (load_path.ON_CHORD, load_path.WITHIN_WALL):
            part = "chord of" if lands_on == load_path.ON_CHORD else "added post in" if reaction.is_tied else "wall"
            lands_on = f"{part} {' and '.join(dict.fromkeys(one.below.walls[wall].name for wall in landing.walls))}"
        position, effects = reaction.resultant
        for name, force in unfactored(effects, one.forces.loads.is_factored).items():
            yield HandedDown(name, position, force, lands_on, reaction.length)
