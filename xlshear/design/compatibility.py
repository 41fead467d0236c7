"""Whether walls, whose shares leave out slack and what stands on and under them, would pass if they deflected alike."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, zip_longest
from operator import truediv
from typing import NamedTuple

from xlshear.design.cases import Movement, WallResult
from xlshear.model.check import DRIFT, NG, NOT_CHECKED, SHARING, SHEAR, Check, LimitState, Remark
from xlshear.model.note import Note
from xlshear.standards.criteria import STATICS

SegmentShears = Mapping[str, Sequence[float]]  # of one wall, by load type
Movements = Sequence[Movement]  # of one wall
_ALIKE = 1.02  # a lesser gain in a force is passed over
_SETTLED = 1.002  # the gain of the last round
_LEAST_GAIN = 0.01  # a segment with no shear would show no stiffness
_MOST_SLACK = 0.95  # of a movement
_MOST_ROUNDS = 50
_RAISED = "This is for the shares under rigid floors."
_ROUND_OFF = 1e-6  # of a force, in N


class _Spring(NamedTuple):
    """It takes no load until the movement has used up its tie's slack."""

    slack: float
    stiffness: float


def with_rigid_floors(
    result: WallResult, raised: WallResult, gained: Mapping[str, float], is_elastic: bool
) -> WallResult:
    """A wall cannot pass unless it would when `raised`: checked again, under rigid floors.

    What it needs, and what it leaves to others, are given for the greater forces.
    """
    if (check := result.check) is None or raised.check is None:
        return result
    is_heavier = _has_grown(*([abs(each.force) for each in one.reactions] for one in (result, raised)))
    check = replace(
        check,
        requirements=_for_both(check.requirements, raised.check.requirements, is_heavier),
        by_others=_for_both(check.by_others, raised.check.by_others, is_heavier),
    )
    if not check.find(SHARING) and (state := next(_new_faults(check, raised.check, is_elastic), None)):
        check = replace(check, limit_states=(*check.limit_states, _doubt_of_share(state, gained)))
    return replace(result, check=check)


def _has_grown(before: Iterable[float], after: Iterable[float]) -> bool:
    return any(new > _ALIKE * max(old, 0.0) + _ROUND_OFF for old, new in zip_longest(before, after, fillvalue=0.0))


def _for_both(own: Sequence[Remark], raised: Sequence[Remark], is_heavier: bool) -> tuple[Remark, ...]:
    """A part is listed once, for its greater forces, unless some are greater in each. Other new remarks follow."""
    merged, places = list(own), {one.sized.part: (at, one.sized.forces) for at, one in enumerate(own) if one.sized}
    for one in raised:
        marked = one._replace(text=f"{one.text} {_RAISED}")
        if not (one.sized and one.sized.part in places):
            merged += [marked] if (is_heavier or one.sized) and one not in own else []
            continue
        at, forces = places[one.sized.part]
        if _has_grown(forces, one.sized.forces):
            if all(old <= new + _ROUND_OFF for old, new in zip_longest(forces, one.sized.forces, fillvalue=0.0)):
                merged[at] = marked
            else:
                merged.append(marked)
    return tuple(merged)


def _new_faults(check: Check, raised: Check, is_elastic: bool) -> Iterator[LimitState]:
    """Unless the line `is_elastic`, its sheathing may yield and shed that load. Its other parts must take it first."""
    spared = {state.name for state in check.limit_states if state.verdict in (NG, NOT_CHECKED)}
    spared |= set() if is_elastic else {SHEAR}
    faults = (state for state in raised.limit_states if state.verdict in (NG, NOT_CHECKED) and state.name not in spared)
    return (state for state in faults if state.name != DRIFT or state.ratio)  # past its strength a wall has no drift


def _doubt_of_share(fault: LimitState, gained: Mapping[str, float]) -> LimitState:
    cause = "Under a rigid floor the walls above or below it would share otherwise"
    if (gain := gained.get(fault.load_type, 1.0)) > 1.005:
        cause = f"It is stiffer than its share. Under a rigid floor it would take {gain:.2f} times its shear"
    effect = "would not pass" if fault.ratio is None else f"ratio would be about {fault.ratio:.2f}"
    advice = Note("", "Strengthen it, or stiffen the others.")
    return LimitState(SHARING, None, None, None, STATICS, advice, doubt=f"{cause}, and its {fault.name} {effect}.")


def rigid_floor_shears(
    given: Sequence[SegmentShears],
    movements: Sequence[Movements],
    groups: Sequence[Sequence[int]],
    move: Callable[[Sequence[SegmentShears]], Sequence[Movements]],
) -> Sequence[SegmentShears]:
    """Those at which the walls of each group `move` alike, or `given` itself if that is near enough.

    Each round shares by the last one's secant stiffnesses.
    """
    shears = given
    for _ in range(_MOST_ROUNDS):
        before, drawn = shears, [dict(own) for own in shears]
        for group in groups:
            for name in given[group[0]]:
                storey = [(before[index][name], movements[index]) for index in group]
                total = sum(sum(given[index][name]) for index in group)
                for index, found in zip(group, secant_shears(storey, name, total), strict=True):
                    drawn[index][name] = list(map(max, found, (_LEAST_GAIN * one for one in given[index][name])))
        if _greatest_gain(before, shears := drawn) <= _SETTLED:
            break
        movements = move(shears)
    return shears if _greatest_gain(given, shears) > _ALIKE else given


def gains(before: SegmentShears, after: SegmentShears) -> dict[str, float]:
    """Of the segment that gains most."""
    return {name: max(map(truediv, after[name], own)) for name, own in before.items() if all(own)}


def _greatest_gain(before: Iterable[SegmentShears], after: Iterable[SegmentShears]) -> float:
    return max((gain for own in map(gains, before, after) for gain in own.values()), default=1.0)


def secant_shears(
    storey: Sequence[tuple[Sequence[float], Movements]], load_type: str, total: float
) -> list[Sequence[float]]:
    """Each wall's segments' shears anew, as those of springs that move as one. A storey's only wall shares nothing."""
    walls = [_springs(movements, shears, load_type) if all(shears) else [] for shears, movements in storey]
    sharers = [springs for springs, (shears, _) in zip(walls, storey, strict=True) if all(shears)]
    if not (sharers[1:] and all(sharers)):
        return [shears for shears, _ in storey]
    every = sorted(chain.from_iterable(sharers))
    common = min(
        (total + sum(one.slack * one.stiffness for one in taut)) / sum(one.stiffness for one in taut)
        for taut in (every[:count] for count in range(1, len(every) + 1))
    )
    leaning = [
        (part, shear / (part.whole - part.lean))
        for shears, movements in storey
        for part, shear in zip((one for one in movements if one.load_type == load_type), shears, strict=False)
        if common < part.lean < part.whole
    ]
    if sum(_held_back(*one, common) for one in leaning):
        from scipy.optimize import brentq

        def excess(at: float) -> float:
            taken = sum(max(at - one.slack, 0.0) * one.stiffness for one in every)
            return taken - sum(_held_back(*one, at) for one in leaning) - total

        common = float(brentq(excess, common / 2, 2 * max(part.lean for part, _ in leaning)))
    return [
        [max(common - one.slack, 0.0) * one.stiffness for one in springs] or shears
        for springs, (shears, _) in zip(walls, storey, strict=True)
    ]


def _held_back(part: Movement, stiffness: float, at: float) -> float:
    """The shear with which a floor holds back a segment that would lean further. The others take that too."""
    within_slack = min(stiffness * (part.lean - at), part.pull)
    return max(stiffness * (part.lean - part.slack - at), within_slack, 0.0)


def _springs(movements: Movements, shears: Sequence[float], load_type: str) -> list[_Spring]:
    """One for each segment, or none if the wall's movement is not known."""
    parts = [one for one in movements if one.load_type == load_type]
    if not (parts and all(part.whole for part in parts)):
        return []
    slacks = [min(part.slack, _MOST_SLACK * part.whole) for part in parts]
    return [
        _Spring(slack, shear / (part.whole - slack)) for part, slack, shear in zip(parts, slacks, shears, strict=True)
    ]
