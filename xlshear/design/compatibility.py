"""Whether walls, whose shares leave out slack and what stands on and under them, would pass if they deflected alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from operator import truediv
from typing import NamedTuple

from xlshear.design.cases import WallResult
from xlshear.model.check import DRIFT, NG, SHARING, SHEAR, LimitState
from xlshear.model.note import Note
from xlshear.standards.criteria import STATICS

SegmentShears = Mapping[str, Sequence[float]]  # of one wall, by load type
_ALIKE, _SETTLED = 1.02, 1.005  # the gains in a shear at which a search for the shares starts, and ends
_LEAST_GAIN = 0.01  # a segment with no shear would show no stiffness
_MOST_SLACK = 0.95  # of a movement
_MOST_ROUNDS = 20
_STILL_TO_COME = 5  # times a round's change in a ratio, over all the later rounds


class _Spring(NamedTuple):
    """It takes no load until the movement has used up its tie's slack."""

    slack: float
    stiffness: float


def with_doubt_of_share(
    result: WallResult, raised: WallResult, gains: Mapping[str, float], is_elastic: bool
) -> WallResult:
    """A wall cannot pass if it would fail when `raised`: checked again, under a rigid floor.

    Unless the line `is_elastic`, its sheathing may yield and shed that load. Its other parts must take it first.
    """
    if (check := result.check) is None or check.find(SHARING):
        return result
    passing = {state.name for state in check.limit_states if state.verdict != NG}
    for state in raised.limit_states:
        is_spared = state.name == DRIFT or (state.name == SHEAR and not is_elastic)
        if state.verdict == NG and state.name in passing and not is_spared:
            cause = "Under a rigid floor the walls above it would share otherwise"
            if (gain := gains.get(state.load_type, 1.0)) > _SETTLED:
                cause = f"It is stiffer than its share. Under a rigid floor it would take {gain:.2f} times its shear"
            doubt = f"{cause}, and its {state.name} ratio would be about {state.ratio:.2f}."
            found = LimitState(
                SHARING, None, None, None, STATICS, Note("", "Strengthen it, or stiffen the others."), doubt=doubt
            )
            return replace(result, check=replace(check, limit_states=(*check.limit_states, found)))
    return result


def under_rigid_floors(
    results: Sequence[WallResult],
    given: Sequence[SegmentShears],
    groups: Sequence[Sequence[int]],
    check: Callable[[Sequence[SegmentShears]], Sequence[WallResult]],
) -> tuple[Sequence[WallResult], list[dict[str, float]]]:
    """The line as `check` finds it once the walls of each group deflect alike, or no ratio can reach 1 on the way.

    Each round shares by the last one's secant stiffnesses. With the results come each wall's greatest gains.
    """
    shears = given
    for noticed in (_ALIKE, *[_SETTLED] * _MOST_ROUNDS):
        drawn = [dict(own) for own in shears]
        for group in groups:
            for name in given[group[0]]:
                storey = [(shears[index][name], results[index]) for index in group]
                for index, found in zip(group, secant_shears(storey, name), strict=True):
                    drawn[index][name] = list(map(max, found, (_LEAST_GAIN * one for one in given[index][name])))
        if all(gain <= noticed for own in map(_gains, shears, drawn) for gain in own.values()):
            break
        before, shears, results = results, drawn, check(drawn)
        if not any(map(_may_come_to_fail, before, results)):
            break
    return results, list(map(_gains, given, shears))


def _gains(before: SegmentShears, after: SegmentShears) -> dict[str, float]:
    """Of the segment that gains most."""
    return {name: max(map(truediv, after[name], own)) for name, own in before.items() if all(own)}


def _may_come_to_fail(before: WallResult, after: WallResult) -> bool:
    earlier = {state.name: state.rank for state in before.limit_states}
    ratios = ((earlier.get(state.name, 0.0), state.rank) for state in after.limit_states if state.name != DRIFT)
    return any(old != new and max(old, new) + _STILL_TO_COME * abs(new - old) > 1 for old, new in ratios)


def secant_shears(storey: Sequence[tuple[Sequence[float], WallResult]], load_type: str) -> list[Sequence[float]]:
    """Each wall's segments' shears anew, as those of springs that move as one. A storey's only wall shares nothing."""
    walls = [_springs(result, shears, load_type) if all(shears) else [] for shears, result in storey]
    sharers = [springs for springs, (shears, _) in zip(walls, storey, strict=True) if all(shears)]
    if not (sharers[1:] and all(sharers)):
        return [shears for shears, _ in storey]
    every, total = sorted(chain.from_iterable(sharers)), sum(sum(shears) for shears, _ in storey)
    common = min(
        (total + sum(one.slack * one.stiffness for one in taut)) / sum(one.stiffness for one in taut)
        for taut in (every[:count] for count in range(1, len(every) + 1))
    )
    return [
        [max(common - one.slack, 0.0) * one.stiffness for one in springs] or shears
        for springs, (shears, _) in zip(walls, storey, strict=True)
    ]


def _springs(result: WallResult, shears: Sequence[float], load_type: str) -> list[_Spring]:
    """One for each segment, or none if the wall's movement is not known."""
    parts = [one for one in (result.forces.segments if result.forces else ()) if one.load_type == load_type]
    if not (parts and all(part.whole for part in parts)):
        return []
    slacks = [min(part.slack, _MOST_SLACK * part.whole) for part in parts]
    return [
        _Spring(slack, shear / (part.whole - slack)) for part, slack, shear in zip(parts, slacks, shears, strict=True)
    ]
