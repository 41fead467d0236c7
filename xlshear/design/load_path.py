"""Where the forces from above come down on a storey's walls. This is statics alone, and knows no standard.

Positions are along the line, in mm. Every force keeps its size and its moment on the way down.
"""

import math
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from xlshear.model.loads import UPLIFT
from xlshear.model.wall import SLIVER

# The levels of a lateral load: as it is given, as chords and anchors are designed for it, and with overstrength.
AS_GIVEN, DESIGN, AMPLIFIED = LEVELS = ("given", "design", "amplified")
# What a wall's load along its top does to a tie: holds it down, holds it down if the wall is not rigid, or lifts it.
HOLDS, HOLDS_END, LIFTS = "holds", "holds end", "lifts"
ON_CHORD, WITHIN_WALL, ON_BEAM, BEYOND, ON_FOUNDATION = "chord", "wall", "beam", "beam by others", "foundation"
SAME_PLACE = 0.01  # mm


class Overturning(NamedTuple):
    """Its force is a tension, under a load that acts towards greater positions. It reverses with the load."""

    load_type: str
    level: str


class SillUplift(NamedTuple):
    """A perforated wall's uplift, whichever way the load acts. With no level it is the wind's on the roof."""

    of_load: str
    level: str
    is_sill: bool = True  # so that it never equals an `Overturning`


class JambLoad(NamedTuple):
    """The compression at the edge of a perforated wall's pier, whichever way the load acts."""

    load_type: str
    level: str
    is_sill: bool = False  # so that it equals neither of the others


class Rocking(NamedTuple):
    """As `Overturning`, at the inner edge of an end pier. It is kept apart for design, so as to relieve no force."""

    load_type: str
    level: str
    of: str = "pier"


class Ended(NamedTuple):
    """What overstrength adds to the compression of an added post, whose wall above does not go on down."""

    load_type: str
    level: str = AMPLIFIED
    of: str = "post"


class Weight(NamedTuple):
    """One wall's dead load and wind uplift, per length. Its value is a length, as a combination nets the two."""

    action: str
    dead: float
    uplift: float
    span: float = 0.0  # the length of its segment
    leverage: float = 1.0  # the force in that segment's own tie, for each unit of this at its post
    greatest_factor: float = math.inf  # on its dead load: under a plain force, its wall's own


# A vertical load goes by its name, with its size in its own direction.
Case = str | Overturning | SillUplift | JambLoad | Rocking | Ended | Weight
Effects = Mapping[Case, float]


def summed(parts: Iterable[tuple[Effects, float]]) -> dict[Case, float]:
    """Each set of effects after its factor."""
    total: dict[Case, float] = {}
    for effects, factor in parts:
        for case, value in effects.items():
            total[case] = total.get(case, 0.0) + factor * value
    return total


def vertical_loads(effects: Effects) -> dict[str, float]:
    """By name, with the wind uplift that the ties take."""
    loads = {case: load for case, load in effects.items() if isinstance(case, str)}
    for case, length in effects.items():
        if isinstance(case, Weight) and case.action == LIFTS and case.uplift:
            loads[UPLIFT] = loads.get(UPLIFT, 0.0) + case.uplift * length
    return loads


@dataclass(frozen=True)
class Reaction:
    """Forces at a point, or with a `length` forces per length from `at` onwards.

    A chord's force acts a little inside its post, towards its anchor. `centre` and `width` are the post's own.
    """

    at: float
    effects: Effects
    length: float = 0.0
    centre: float = 0.0
    width: float = 0.0
    is_on_sill: bool = False  # the anchors of a sill hold it down

    @classmethod
    def point(cls, at: float, effects: Effects) -> "Reaction":
        return cls(at, effects, centre=at)

    @property
    def end(self) -> float:
        return self.at + self.length

    @property
    def resultant(self) -> tuple[float, Effects]:
        return self.at + self.length / 2, summed([(self.effects, self.length or 1.0)])

    @property
    def is_tied(self) -> bool:
        """Whether a lateral load lifts it, so that it needs a post and a tie."""
        lateral = (case for case in self.effects if isinstance(case, Overturning | Rocking | SillUplift))
        return not (self.length or self.is_on_sill) and any(case.level == DESIGN for case in lateral)

    @property
    def needs_post(self) -> bool:
        return self.is_tied or any(isinstance(case, JambLoad) for case in self.effects)


@dataclass(frozen=True)
class Frame:
    """A wall as what is above meets it: its full-height parts, and the two chords of each of its segments."""

    piers: tuple[tuple[float, float], ...]
    chords: tuple[tuple[Reaction, Reaction], ...]

    @property
    def jambs(self) -> list[float]:
        return [x for pier in self.piers for x in pier][1:-1]


class Seat(NamedTuple):
    """A place on a wall: a segment's chord (0 at its left, 1 at its right), or with no segment a position."""

    wall: int
    segment: int | None
    place: float


class Landing(NamedTuple):
    """What a reaction, or a part of one, comes down on. `seats` has the share of it that each place takes."""

    reaction: Reaction
    lands_on: str
    walls: tuple[int, ...] = ()
    seats: tuple[tuple[Seat, float], ...] = ()
    span: tuple[float, float] | None = None  # of a beam
    offset: float = 0.0  # how far a post would have to move for it or the chord under it to be within the other


@dataclass
class Received:
    """What one wall takes: on each chord, by its segment and end, and between the chords."""

    chords: dict[tuple[int, int], Effects] = field(default_factory=dict)
    inner: list[Reaction] = field(default_factory=list)


class Storey:
    """The walls that stand in one plane on one floor."""

    def __init__(self, frames: Sequence[Frame]) -> None:
        self.frames = frames
        self.piers = sorted((*pier, wall) for wall, frame in enumerate(frames) for pier in frame.piers)

    def land(self, reaction: Reaction) -> list[Landing]:
        """A strip is cut at the edges of the piers."""
        if not reaction.length:
            return [self._on_chords(reaction) or self._between_chords(reaction, reaction.centre)]
        edges = (x for pier in self.piers for x in pier[:2] if reaction.at + SAME_PLACE < x < reaction.end - SAME_PLACE)
        cuts = [reaction.at, *sorted(edges), reaction.end]
        parts = (replace(reaction, at=a, length=b - a) for a, b in pairwise(cuts) if b > a)
        return [self._between_chords(part, part.at + part.length / 2) for part in parts]

    def receive(self, landings: Iterable[Landing]) -> list[Received]:
        found = [Received() for _ in self.frames]
        for landing in landings:
            if landing.lands_on == WITHIN_WALL and len(landing.seats) == 1:
                found[landing.walls[0]].inner.append(landing.reaction)
                continue
            effects = landing.reaction.resultant[1]
            if landing.lands_on == ON_BEAM:
                effects = _through_beam(effects)
            for (wall, segment, place), share in landing.seats:
                if segment is None:
                    found[wall].inner.append(Reaction.point(place, summed([(effects, share)])))
                else:
                    chords, key = found[wall].chords, (segment, int(place))
                    chords[key] = summed([(chords.get(key, {}), 1.0), (effects, share)])
        return [Received(one.chords, merged(one.inner)) for one in found]

    def _chords(self) -> Iterator[tuple[int, int, int, Reaction]]:
        for wall, frame in enumerate(self.frames):
            for segment, pair in enumerate(frame.chords):
                for end, chord in enumerate(pair):
                    yield wall, segment, end, chord

    def _on_chords(self, reaction: Reaction) -> Landing | None:
        """Within a post's width of one. The segment's other chord takes what keeps the moment right."""
        near = [
            (distance, wall, segment, chord.width)
            for wall, segment, _, chord in self._chords()
            if (distance := abs(chord.centre - reaction.centre)) <= max(chord.width, reaction.width) + SLIVER
        ]
        if not near:
            return None
        least, *_, width = min(near)
        nearest = [(wall, segment) for distance, wall, segment, _ in near if distance < least + SAME_PLACE]
        seats = [
            (Seat(wall, segment, end), share / len(nearest))
            for wall, segment in nearest
            for end, share in enumerate(lever(reaction.at, *(one.at for one in self.frames[wall].chords[segment])))
        ]
        offset = max(least - abs(width - reaction.width) / 2, 0.0) if reaction.width and not nearest[1:] else 0.0
        return Landing(reaction, ON_CHORD, tuple(wall for wall, _ in nearest), tuple(seats), offset=offset)

    def _between_chords(self, reaction: Reaction, x: float) -> Landing:
        for left, right, wall in self.piers:
            if left - SAME_PLACE <= x <= right + SAME_PLACE:
                return Landing(reaction, WITHIN_WALL, (wall,), ((Seat(wall, None, reaction.at), 1.0),))
        for (_, left, first), (right, _, second) in pairwise(self.piers):
            if left < x < right:
                (one, a), (other, b) = self._seat(first, left, 1), self._seat(second, right, 0)
                seats, shares = (one, other), lever(reaction.resultant[0], a, b)
                return Landing(
                    reaction, ON_BEAM, (first, second), tuple(zip(seats, shares, strict=True)), (left, right)
                )
        return Landing(reaction, BEYOND)

    def _seat(self, wall: int, edge: float, end: int) -> tuple[Seat, float]:
        """A beam bears on the chord at a pier's edge, or else on the jamb there."""
        for segment, pair in enumerate(self.frames[wall].chords):
            if abs(pair[end].centre - edge) <= pair[end].width / 2 + SLIVER:
                return Seat(wall, segment, end), pair[end].at
        return Seat(wall, None, edge), edge


def lever(x: float, left: float, right: float) -> tuple[float, float]:
    """The shares of a force at x that two supports take.

    >>> lever(2, 0, 8)
    (0.75, 0.25)
    """
    return (right - x) / (right - left), (x - left) / (right - left)


def overturning_about(x: float, reactions: Iterable[Reaction], load_type: str) -> float:
    """Under the lateral load as it is given."""
    return sum(one.effects.get(Overturning(load_type, AS_GIVEN), 0.0) * (x - one.at) for one in reactions)


def onto_chords(frame: Frame, received: Received, names: Container[Case] = (UPLIFT,)) -> Received:
    """These loads, where they meet no tie, go to the chords of the segment under them, as its own wind uplift does."""
    chords, inner = dict(received.chords), []
    for one in received.inner:
        x, effects = one.resultant
        under = [
            index
            for index, (left, right) in enumerate(frame.chords)
            if left.centre - left.width / 2 - SLIVER <= x <= right.centre + right.width / 2 + SLIVER
        ]
        moved = {case: load for case, load in effects.items() if case in names and load}
        if one.is_tied or not (under and moved):
            inner.append(one)
            continue
        for end, share in enumerate(lever(x, *(chord.at for chord in frame.chords[under[0]]))):
            key = under[0], end
            chords[key] = summed([(chords.get(key, {}), 1.0), (moved, share)])
        inner.append(replace(one, effects={case: value for case, value in one.effects.items() if case not in names}))
    return Received(chords, inner)


def _through_beam(effects: Effects) -> Effects:
    """A wall on a beam is not tied hard to the posts under it, so its weight holds neither down."""
    return {case: value for case, value in effects.items() if not isinstance(case, Weight) or case.action == LIFTS}


def merged(reactions: Iterable[Reaction]) -> list[Reaction]:
    """From left to right, with the points at one place added up, and strips that do not overlap."""
    points: list[Reaction] = []
    strips = []
    for one in sorted(reactions, key=lambda one: one.at):
        if one.length:
            strips.append(one)
        elif points and one.at - points[-1].at < SAME_PLACE:
            main = max(points[-1], one, key=lambda each: (each.is_tied, each.width, each.is_on_sill))
            points[-1] = replace(main, effects=summed([(points[-1].effects, 1.0), (one.effects, 1.0)]))
        else:
            points.append(one)
    for a, b in pairwise(sorted({x for one in strips for x in (one.at, one.end)})):
        over = [(one.effects, 1.0) for one in strips if one.at < (a + b) / 2 < one.end]
        if over and b - a > SAME_PLACE:
            points.append(Reaction(a, summed(over), b - a))
    return sorted(points, key=lambda one: one.at)
