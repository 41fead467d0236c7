"""Whether a storey's walls, whose shares leave out what stands on them and under them, do deflect alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlshear.design.cases import WallResult
from xlshear.model.check import DRIFT, NG, SHARING, SHEAR, LimitState
from xlshear.model.note import Note
from xlshear.standards.criteria import STATICS

Sharer = tuple[Mapping[str, float], WallResult]  # a wall's shears by load type, and its result
Gains = Mapping[str, float]  # the factors on its shears, by load type
_ALIKE = 1.02
_MOST_SLACK = 0.95  # of a movement


class _Spring(NamedTuple):
    """It takes no load until the movement has used up its tie's slack."""

    slack: float
    stiffness: float
    shear: float  # that it was given


def with_doubt_of_share(result: WallResult, raised: WallResult, gains: Gains, is_elastic: bool) -> WallResult:
    """A wall cannot pass if it would fail when `raised`: checked again, with the gains of every wall of its line.

    Unless the line `is_elastic`, its sheathing may yield and shed that load. Its other parts must take it first.
    """
    if (check := result.check) is None or check.find(SHARING):
        return result
    passing = {state.name for state in check.limit_states if state.verdict != NG}
    for state in raised.limit_states:
        is_spared = state.name == DRIFT or (state.name == SHEAR and not is_elastic)
        if state.verdict == NG and state.name in passing and not is_spared:
            cause = "Under a rigid floor a wall above it would take more"
            if gain := gains.get(state.load_type):
                cause = f"It deflects less than its neighbours. Under a rigid floor it would take {gain:.2f} times its"
            doubt = f"{cause} shear, and its {state.name} ratio would be about {state.ratio:.2f}."
            found = LimitState(
                SHARING, None, None, None, STATICS, Note("", "Strengthen it, or stiffen the others."), doubt=doubt
            )
            return replace(result, check=replace(check, limit_states=(*check.limit_states, found)))
    return result


def rigid_floor_gains(storey: Sequence[Sharer]) -> list[Gains]:
    """For each wall, where its secant stiffness in the whole line draws noticeably more than its share."""
    return [
        {load_type: gain for load_type in shears if (gain := _gain(result, storey, load_type)) > _ALIKE}
        for shears, result in storey
    ]


def _gain(result: WallResult, storey: Sequence[Sharer], load_type: str) -> float:
    """Of its part that gains most. A storey's only wall shares nothing."""
    sharers = [(one, _springs(one, shears[load_type], load_type)) for shears, one in storey if shears.get(load_type)]
    own = [spring for one, springs in sharers if one is result for spring in springs]
    if not (own and sharers[1:] and all(springs for _, springs in sharers)):
        return 1.0
    every = sorted(spring for _, springs in sharers for spring in springs)
    total = sum(spring.shear for spring in every)
    common = min(
        (total + sum(one.slack * one.stiffness for one in taut)) / sum(one.stiffness for one in taut)
        for taut in (every[:count] for count in range(1, len(every) + 1))
    )
    return max((common - one.slack) * one.stiffness / one.shear for one in own)


def _springs(result: WallResult, shear: float, load_type: str) -> list[_Spring]:
    """One for each segment, or none if the wall's movement is not known."""
    springs = []
    for part in result.forces.segments if result.forces else ():
        if part.load_type == load_type and part.whole and part.share:
            slack = min(part.slack, _MOST_SLACK * part.whole)
            springs.append(_Spring(slack, part.share * shear / (part.whole - slack), part.share * shear))
    return springs
