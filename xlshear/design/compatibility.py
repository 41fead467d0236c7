"""Whether a storey's walls, whose shares leave out what stands on them and under them, do deflect alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from xlshear.design.cases import WallResult
from xlshear.model.check import ASPECT, DRIFT, SHARING, SHEAR, LimitState
from xlshear.model.loads import SEISMIC
from xlshear.model.note import Note
from xlshear.standards.criteria import STATICS

Sharer = tuple[Mapping[str, float], WallResult]  # a wall's shears by load type, and its result
_ALIKE = 1.02
_MOST_SLACK = 0.95  # of a movement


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
    """Each wall is a spring that takes no load until its tie's slack is used up."""
    sharers = [(shears[load_type], *_movement(one, load_type)) for shears, one in storey if shears.get(load_type)]
    own_slack, own = _movement(result, load_type)
    has_share = any(one is result and shears.get(load_type) for shears, one in storey)
    if not (has_share and own and all(elastic for _, _, elastic in sharers)):
        return 1.0
    total, springs = (
        sum(shear for shear, _, _ in sharers),
        sorted((slack, shear / one) for shear, slack, one in sharers),
    )
    common = min(
        (total + sum(slack * k for slack, k in springs[:count])) / sum(k for _, k in springs[:count])
        for count in range(1, len(springs) + 1)
    )
    return (common - own_slack) / own


def _movement(result: WallResult, load_type: str) -> tuple[float, float]:
    """That from slack, and the rest."""
    whole = dict(result.forces.movements).get(load_type, 0.0) if result.forces else 0.0
    if not (result.check and (wall := result.check.wall) and wall.holddown):
        return 0.0, whole
    width = max((length for _, length in result.check.held_down), default=wall.length)
    slack = min(wall.holddown.slack * wall.height / width, _MOST_SLACK * whole)
    return slack, whole - slack
