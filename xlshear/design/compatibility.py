"""Whether a storey's walls, whose shares leave out what stands on them and under them, do deflect alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlshear.design.cases import WallResult
from xlshear.model.check import ASPECT, DRIFT, SHARING, SHEAR, LimitState
from xlshear.model.loads import SEISMIC
from xlshear.model.note import Note
from xlshear.standards.criteria import STATICS

Sharer = tuple[Mapping[str, float], WallResult]  # a wall's shears by load type, and its result
_ALIKE = 1.02
_MOST_SLACK = 0.95  # of a movement


class _Spring(NamedTuple):
    """It takes no load until the movement has used up its tie's slack."""

    slack: float
    stiffness: float
    shear: float  # that it was given


def with_doubt_of_share(result: WallResult, storey: Sequence[Sharer], is_elastic: bool) -> WallResult:
    """A wall cannot pass if it would fail at the share that its secant stiffness in the whole line draws.

    Unless the line `is_elastic`, its sheathing may yield and shed that load. Its other parts must take it first.
    """
    if (check := result.check) is None or any(state.name == SHARING for state in check.limit_states):
        return result
    for state in check.limit_states:
        is_fixed = state.name in (ASPECT, DRIFT) or (check.is_protected and state.load_type == SEISMIC)
        is_spared = not is_elastic if state.name == SHEAR else is_fixed
        if is_spared:
            continue
        gain, ratio = _gain(result, storey, state.load_type), state.ratio or 0.0
        if gain > _ALIKE and ratio <= 1 < ratio * gain:
            doubt = (
                f"It deflects less than the walls beside it. Under a rigid floor it would take {gain:.2f} times its "
                f"shear, and its {state.name} ratio would be about {ratio * gain:.2f}."
            )
            found = LimitState(
                SHARING, None, None, None, STATICS, Note("", "Strengthen it, or stiffen the others."), doubt=doubt
            )
            return replace(result, check=replace(check, limit_states=(*check.limit_states, found)))
    return result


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
