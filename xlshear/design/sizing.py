"""For one sheathing, the least chord, hold-down, strap and anchors with which a wall reads OK."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from operator import attrgetter

from xlshear.design.hardware import current_models, lightest_tie
from xlshear.errors import InputError, PostTooSmallError
from xlshear.model.check import (
    ANCHORAGE,
    ASPECT,
    BEARING,
    BENDING,
    COMPRESSION,
    DRIFT,
    HOLDDOWN,
    NG,
    SHEAR,
    SILL_UPLIFT,
    STRAP,
    TENSION,
    Check,
)
from xlshear.model.parts import Holddown
from xlshear.model.wall import Wall
from xlshear.parsing.member import parse_member
from xlshear.reading.units import INCH, System
from xlshear.standards.criteria import Criteria
from xlshear.standards.rows import METRIC_INCH

Changes = dict[str, str]  # to the wall's keys; a blank value removes one
Trial = Callable[[Changes], Check]

ANCHOR_SPACINGS = (72, 48, 32, 24, 16, 12, 8, 6)  # in
NAIL_SPACINGS = (16, 12, 8, 6, 4, 3, 2)  # in
SPACINGS = {"bolt": ANCHOR_SPACINGS, "clip": ANCHOR_SPACINGS[1:], "nail": NAIL_SPACINGS, "screw": NAIL_SPACINGS}
WOOD_STUDS, STEEL_STUDS = (2, 3, 4, 5, 6), (2, 3, 4)
OF_THE_POST = (COMPRESSION, TENSION, BEARING, BENDING, "chord slenderness")


def size_the_rest(trial: Trial, criteria: Criteria) -> tuple[Changes, Check]:
    """The changes that come nearest to OK, and their check. A hold-down that has values of its own is kept."""
    bare: Changes = {"chord": "", "chord studs": ""}
    bare |= {"holddown": ""} if _may_choose_holddown(trial, criteria) else {}
    bare["anchor spacing"] = ""
    first = trial(bare)
    assert first.wall
    is_hopeless = any(state.is_rule and state.name not in OF_THE_POST for state in first.limit_states)
    if is_hopeless or NG in (first[SHEAR].verdict, first[ASPECT].verdict):
        return bare, _without(first, (*OF_THE_POST, HOLDDOWN, DRIFT))
    anchorage = _anchorage(trial, bare, first, criteria)
    bare = {key: value for key, value in bare.items() if key not in anchorage} | anchorage
    tried: list[tuple[Changes, Check]] = []
    for post in posts_for(first.wall):
        try:
            tried.append(_with_holddown(trial, bare | post, criteria))
        except InputError:  # such as posts that fill the wall
            continue
        if not _needs_a_larger_post(tried[-1][1]):
            return tried[-1]
    return min(tried, key=lambda pair: _shortfall(pair[1]), default=(bare, first))


def _shortfall(check: Check) -> tuple[bool, float]:
    """A wall that only drifts too far is the nearer, as other sheathing may stiffen it."""
    return any(state.verdict == NG and state.name != DRIFT for state in check.limit_states), check.ratio


def _may_choose_holddown(trial: Trial, criteria: Criteria) -> bool:
    if "holddown strength" in criteria.options.numbers:
        return False
    try:
        wall = trial({}).wall
    except InputError as error:
        return isinstance(error, PostTooSmallError)  # the post is still to choose
    assert wall
    is_wood = wall.post is not None and wall.post.material == "wood"
    return is_wood and wall.holddown is not None and (wall.holddown == Holddown() or wall.holddown.hardware is not None)


def _without(check: Check, names: tuple[str, ...]) -> Check:
    """So that a part that was never sized is not blamed."""
    states = (replace(one, capacity=None, is_rule=False) if one.name in names else one for one in check.limit_states)
    return replace(check, limit_states=tuple(states))


def _needs_a_larger_post(check: Check) -> bool:
    """A larger post is stronger and stiffer, and takes a larger hold-down."""
    failing = {state.name for state in check.limit_states if state.verdict == NG}
    return bool(failing) and failing <= {*OF_THE_POST, HOLDDOWN, DRIFT}


def posts_for(wall: Wall) -> list[Changes]:
    """From the least area: studs side by side, and solid timbers or thicker steel."""
    stud = wall.stud
    if stud is None or stud.section is None:
        return [{}]
    is_steel = stud.material == "steel"
    found = [(count * stud.area, {"chord studs": str(count)}) for count in (STEEL_STUDS if is_steel else WOOD_STUDS)]
    others: list[tuple[str, int]] = []
    if stud.grade and (size := re.match(r"\d+x([468]) ", stud.name)):  # a timber is turned to fit the wall
        sizes = ("x".join(sorted((nominal, size[1]))) for nominal in "468")
        others = [(f"{one} {stud.species} {stud.grade.name}", 1) for one in sizes]
    elif stud.section.mils and stud.yield_strength:
        thicker = (mils for mils in (54, 68, 97, 118) if mils > stud.section.mils)
        others = [(f"{stud.name.rpartition('-')[0]}-{mils} (50 ksi)", count) for mils in thicker for count in (2, 4)]
    for name, count in others:
        with suppress(InputError):  # a timber with no design values
            if chord := parse_member(name):
                found.append((count * chord.area, {"chord": name, "chord studs": str(count)}))
    return [changes for _, changes in sorted(found, key=lambda pair: pair[0])]


def _with_holddown(trial: Trial, changes: Changes, criteria: Criteria) -> tuple[Changes, Check]:
    """The weakest that passes on this post. If none does, the one that comes nearest."""
    check = trial(changes)
    assert check.wall
    offered = current_models(check.wall, criteria.basis, straps=False, barred=criteria.options.never_chosen)
    models = sorted(offered, key=lambda pair: pair[0])
    if "holddown" not in changes or not models:
        return changes, check
    force = check[HOLDDOWN].demand
    assert force is not None
    # The offset of the model changes the force a little.
    enough = [one for strength, one in models if strength >= 0.95 * force] or [models[-1][1]]
    stiffest = max(enough, key=attrgetter("stiffness"))

    @cache
    def fitted(holddown: Holddown) -> tuple[Changes, Check]:
        return (chosen := changes | {"holddown": holddown.name}), trial(chosen)

    for holddown in enough:
        found = fitted(holddown)[1]
        if NG not in (found[HOLDDOWN].verdict, found[DRIFT].verdict):
            return fitted(holddown)
        if fitted(stiffest)[1][DRIFT].verdict == NG:  # so would all the others be
            return fitted(stiffest)
    return min(map(fitted, enough), key=lambda pair: _shortfall(pair[1]))


def _anchorage(trial: Trial, bare: Changes, first: Check, criteria: Criteria) -> Changes:
    """The anchors' widest spacing, and the lightest strap. What the options give is kept."""
    wall, options = first.wall, criteria.options
    assert wall
    changes: Changes = {}
    if wall.anchor is None and "anchor strength" not in options.numbers:
        metric = "12 mm" if criteria.basis == "ULS" else "16 mm"  # which Eurocode 5 bars from a plate under 96 mm wide
        changes["anchor"] = "5/8 in" if wall.system is System.US else metric
    is_given = "strap" in options.anchorage or "strap strength" in options.numbers
    if (strap := first.find(STRAP)) and strap.demand is not None and not is_given:
        changes["strap"] = lightest_tie(wall, strap.demand, criteria.basis, straps=True, barred=options.never_chosen)
    if wall.anchor_spacing:  # in the options, or in the anchor's own words
        return changes
    spacings = list(anchor_spacings(wall))
    widest = trial(bare | changes | {"anchor spacing": spacings[0][1]})
    ratio = max(state.rank for state in (widest[ANCHORAGE], widest.find(SILL_UPLIFT)) if state)
    fitting = (text for spacing, text in spacings if ratio * spacing / spacings[0][0] <= 1)
    return changes | {"anchor spacing": next(fitting, spacings[-1][1])}


def anchor_spacings(wall: Wall) -> Iterator[tuple[float, str]]:
    """No wider than the wall is long, so that it has two anchors."""
    every = SPACINGS[wall.anchor.kind if wall.anchor else "bolt"]
    for inches in (one for one in every if one * INCH < wall.length - 1 or one == every[-1]):
        yield (
            (inches * INCH, f"{inches} in")
            if wall.system is System.US
            else (inches * METRIC_INCH, f"{inches * METRIC_INCH:g} mm")
        )
