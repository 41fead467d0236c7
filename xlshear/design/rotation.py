"""How far the posts of a storey rise and sink at the load for drift, which turns the walls that stand on them."""

from collections.abc import Iterable, Mapping

from xlshear.design.drift import Deflection, drift_load_factor, lacks_holddown_stiffness
from xlshear.design.forces import Forces
from xlshear.design.load_path import AS_GIVEN, Overturning, Reaction, Seat, lever
from xlshear.design.reactions import SENSES
from xlshear.errors import InputError
from xlshear.model.wall import Wall
from xlshear.standards.arms import effective_length
from xlshear.standards.calculation import Calculation
from xlshear.standards.sway import chord_stiffness, frame_sway
from xlshear.standards.ties import tie_lift

# Upwards in mm, with the load acting one way along the line and then the other. None is not known.
Rise = tuple[float, float] | None


def together(parts: Iterable[tuple[Rise, float]]) -> Rise:
    """Each after its factor."""
    one_way = other_way = 0.0
    for rise, factor in parts:
        if rise is None:
            return None
        one_way, other_way = one_way + factor * rise[0], other_way + factor * rise[1]
    return one_way, other_way


def under(seats: Iterable[tuple[Seat, float]], tops: Mapping[Seat, Rise]) -> Rise:
    """A force's seats move it in the shares in which they take it."""
    return together((tops[_nearest(seat, tops)], share) for seat, share in seats)


def between(left: tuple[float, Rise], right: tuple[float, Rise], x: float) -> Rise:
    """On a wall that turns as a whole, from the place and the rise of each chord."""
    return together(zip((left[1], right[1]), lever(x, left[0], right[0]), strict=True))


def _nearest(seat: Seat, posts: Iterable[Seat]) -> Seat:
    """Forces that all but coincide share one added post."""
    return min((post for post in posts if post[:2] == seat[:2]), key=lambda post: abs(post.place - seat.place))


def turning(left: Rise, right: Rise, arm: float) -> float | None:
    """Of a segment's base. Turning against the load is not counted."""
    if left is None or right is None:
        return None
    return max(left[0] - right[0], right[1] - left[1], 0.0) / arm


def _reversing(sense: float, stretch: float, shortening: float) -> Rise:
    return (stretch, -shortening) if sense > 0 else (-shortening, stretch)


def rise_of_chord(calc: Calculation, forces: Forces, index: int, end: int, deflection: Deflection | None) -> Rise:
    """Over its own storey: the chord's strain, and in tension the hold-down's stretch."""
    wall, load_type = forces.wall, calc.criteria.load_type
    if deflection is None or lacks_holddown_stiffness(wall) or (wall.post is None and not wall.by_others):
        return None
    segment, scale = forces.segments(load_type)[index], drift_load_factor(calc, forces.loads.is_factored)
    arm, shear = effective_length(calc, wall, segment), scale * segment.share * forces.loads.shears[load_type]
    if wall.by_others:  # as its stiffness may all be rocking
        return _reversing(SENSES[end], deflection.own.total / wall.height * arm, 0.0)
    above = forces.carried.chords.get(segment.left, ({}, {}))[end].get(Overturning(load_type, AS_GIVEN), 0.0)
    moment = scale * above * arm + shear * forces.floor_depth(calc)
    sense, resistance = 1.0 if shear * wall.height + moment >= 0 else -1.0, forces.rated[load_type].resistance
    try:
        own = frame_sway(calc, wall, resistance, segment, sense * shear, sense * moment, forces.carried.on_floor)
    except InputError:
        return None
    rocking = own.anchorage / wall.height
    strain = (own.rotation - rocking) * arm / 2
    return _reversing(sense * SENSES[end], strain + rocking * arm, strain)


def rise_of_post(calc: Calculation, forces: Forces, post: Reaction, built: Wall) -> Rise:
    """Of an added post, which is like the chords of `built`."""
    force = post.effects.get(Overturning(calc.criteria.load_type, AS_GIVEN), 0.0)
    if lacks_holddown_stiffness(built) or built.post is None:
        return None
    size = abs(force) * drift_load_factor(calc, forces.loads.is_factored)
    modulus, area = chord_stiffness(calc, built) or (1.0, float("inf"))
    strain, crushing = size * built.height / (modulus * area), forces.rated[calc.criteria.load_type].resistance.crushing
    try:
        lift = tie_lift(calc, built, size, forces.carried.on_floor)
    except InputError:
        return None
    lift += crushing(calc, built, size) if crushing and built.holddown and built.holddown.hardware else 0.0
    return _reversing(force, strain + lift, strain)
