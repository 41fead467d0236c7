"""What a wall takes from above and hands down, by statics in N and mm. Its own shear is 1000 N of wind."""

from dataclasses import replace

import pytest

from tests.design.load_path.framed import DOOR, LOST, PERFORATED, POST, SEGMENTED, WIND, exact, framed
from xlshear.design.load_path import (
    AMPLIFIED,
    AS_GIVEN,
    DESIGN,
    HOLDS,
    LIFTS,
    JambLoad,
    Overturning,
    Reaction,
    Received,
    SillUplift,
    Weight,
)
from xlshear.design.reactions import as_carried, bearing_on, hand_down, unfactored
from xlshear.model.loads import DEAD, LIVE, UPLIFT

REACH = POST + 400 / 2  # the post, and half a stud spacing
GIVEN, SILL = Overturning("wind", AS_GIVEN), SillUplift("wind", AS_GIVEN)
STARTS = pytest.mark.parametrize(("start", "x"), [("", 0), ("start=1000 mm", 1000)])


def carried(inner, keys="", options=""):
    return as_carried(*framed(keys, options), Received({}, inner))


def base(keys="", options="", along=None):
    return hand_down(*framed(keys, options, replace(WIND, along=along or {})), Received())


@pytest.mark.parametrize(
    ("load", "borne"),
    [
        *((Reaction.point(x, {DEAD: 7}), 7) for x in (100, 200, 300)),
        *((Reaction.point(x, {DEAD: 7}), 0) for x in (99, 301)),
        (Reaction(250, {DEAD: 7, UPLIFT: 3}, 500), 7 * 50),
        (Reaction(400, {DEAD: 7}, 500), 0),
    ],
)
def test_a_length_of_wall_bears_only_the_gravity_load_over_it(load, borne):
    assert bearing_on([load], 100, 300) == ({DEAD: borne} if borne else {})


@STARTS
def test_a_chord_bears_the_load_from_above_on_its_post_and_half_a_stud_spacing(start, x):
    loads = [Reaction(x + 100, {DEAD: 2}, 1000), Reaction(x + 5000, {LIVE: 3}, 950)]
    found = carried(loads, start)
    assert found.chords == {0: (exact({DEAD: 2 * (REACH - 100)}), exact({LIVE: 3 * (REACH - 50)}))}
    assert found.vertical == exact({DEAD: 2 * 1000, LIVE: 3 * 950})


@STARTS
def test_each_pier_of_a_segmented_wall_bears_its_own_load_from_above(start, x):
    found = carried([Reaction(x + 3000, {DEAD: 2}, 1100)], f"{DOOR}; {start}", SEGMENTED)
    assert found.chords == {0: ({}, {}), 4000: (exact({DEAD: 2 * 100}), {})}


def test_a_perforated_walls_chords_are_checked_for_the_load_on_its_worst_jamb():
    loads = [Reaction(1000, {DEAD: 2}, 2000), Reaction.point(4100, {DEAD: 50, LIVE: 0.5})]
    assert carried(loads, DOOR, PERFORATED).chords == {0: (exact({DEAD: 2 * 2 * REACH, LIVE: 0.5}),) * 2}


@STARTS
def test_a_force_between_the_chords_overturns_the_wall_about_its_middle(start, x):
    assert carried([Reaction.point(x + 1000, {GIVEN: 70})], start).moments_within == exact({"wind": 70 * 2000})


@pytest.mark.parametrize(
    ("options", "short", "bare"),
    [(PERFORATED, 0, 0), (PERFORATED, 0.5, 0), (PERFORATED, 1, 1), (PERFORATED, 500, 1), (SEGMENTED, 500, 0)],
)
def test_a_perforated_walls_sill_is_also_checked_where_none_stands_over_it(options, short, bare):
    """The weight that comes with a sill from above may hold down only the part that it covers."""
    loads = [Reaction(0, {SILL: 2}, 2000), Reaction(2000, {DEAD: 1}, 2000), Reaction(4000, {SILL: 3}, 2000 - short)]
    found = carried([*loads, Reaction.point(1000, {SILL: 9})], DOOR, options)
    assert found.sills == ({SILL: 2}, {SILL: 3}, *[{}] * bare)


@STARTS
def test_the_load_along_a_wall_comes_down_in_place_and_the_uplift_over_a_door_on_the_chords_beside_it(start, x):
    """The header bears on those chords' forces, which are as far from the door on one side as on the other."""
    found = base(f"{DOOR}; {start}", SEGMENTED, {DEAD: 2, UPLIFT: 3})
    assert [(one.at, one.length, one.effects) for one in found if one.length] == [
        (x, 2000, {DEAD: 2}),
        (x + 4000, 2000, {DEAD: 2}),
    ]
    assert [one.effects.get(UPLIFT, 0) for one in found if not one.length] == exact([0, 3000, 3000, 0])


@STARTS
def test_the_uplift_on_a_pier_too_narrow_to_count_comes_down_through_it(start, x):
    """The piers at the ends are 400 mm long, so 6 times as high."""
    doors = "openings=[400 mm; 0 mm; 1000 mm; 2400 mm], [4600 mm; 0 mm; 1000 mm; 2400 mm]"
    found = base(f"{doors}; {start}", SEGMENTED, {UPLIFT: 3})
    assert [(one.at, one.length) for one in found if one.length] == [(x, 400), (x + 5600, 400)]
    assert sum(one.resultant[1].get(UPLIFT, 0) for one in found) == exact(3 * 2 * 1400)


def test_weight_turns_a_wall_about_its_far_post_and_uplift_about_its_far_end():
    left = next(one for one in base(along={DEAD: 2, UPLIFT: 3}) if not one.length)
    leverage = {case.action: case.leverage for case in left.effects if isinstance(case, Weight)}
    assert (leverage[HOLDS], leverage[LIFTS]) == exact(((6000 - POST) / (6000 - LOST), 6000 / (6000 - LOST)))


@pytest.mark.parametrize(("piers", "factor"), [(2, 6 / (4 + 3 * 2)), (3, 10 / (6 + 3 * 4))])
def test_a_perforated_walls_end_piers_rock_and_each_jamb_bears_the_chords_force_or_that_of_its_rocking(piers, factor):
    """Piers and full-height doors are 2 m long. `factor` is SDPWS's C_o = A_wall / (A_fhs + 3 A_o).

    The chords' couple is more than the overturning, and the outermost jambs take the difference.
    """
    length, sheathed = 4000 * piers - 2000, factor * 2000 * piers
    doors = ", ".join(f"[{x} mm; 0 mm; 2000 mm; 2400 mm]" for x in range(2000, length, 4000))
    found = base(f"length={length} mm; openings={doors}", PERFORATED)
    chord = 1000 * 2400 / sheathed
    rocking = (chord * (length - LOST) - 1000 * 2400) / (length - 4000)
    points, inner = [one for one in found if not one.length], [0] * 2 * (piers - 2)
    assert [one.effects.get(GIVEN, 0) for one in points] == exact([chord, -rocking, *inner, rocking, -chord])
    for level in (AS_GIVEN, DESIGN):
        jambs = [one.effects[JambLoad("wind", level)] for one in points[1:-1]]
        assert jambs == exact([rocking, *[chord] * len(inner), rocking])
    assert all(one.is_on_sill for one in points[1:-1])
    assert [one.effects[SILL] for one in found if one.length] == exact([1000 / sheathed] * piers)


def test_a_solid_wall_whose_chords_take_more_than_statics_asks_is_balanced_at_its_quarter_points():
    """The fastener method may give such an arm: here 4000 mm, so that the chords take 1000 x 2400 / 4000."""
    calc, forces, frame = framed("start=1000 mm")
    rated, (segment,) = forces.rated["wind"], forces.segments()
    forces.rated = {
        "wind": replace(rated, resistance=replace(rated.resistance, segments=(replace(segment, arm=4000),)))
    }
    found, arm = hand_down(calc, forces, frame, Received()), 6000 - LOST
    rocking = (600 * arm - 1000 * 2400) / (arm / 2)
    assert [one.at for one in found] == exact([4000 + part * arm for part in (-0.5, -0.25, 0.25, 0.5)])
    assert [one.effects[GIVEN] for one in found] == exact([600, -rocking, rocking, -600])


def test_reactions_are_listed_downwards_as_given_and_without_round_off():
    cases = Overturning, SillUplift, JambLoad
    effects = {
        case("wind", level): factor * force
        for level, factor in ((AS_GIVEN, 1), (DESIGN, 1.3), (AMPLIFIED, 3))
        for case, force in zip(cases, (10, 20, 30), strict=True)
    }
    effects |= {DEAD: 0.5, UPLIFT: 40, LIVE: 1e-9}
    lateral = {"wind": -10, "sill uplift, wind": -20, "jamb load, wind": 30}
    assert unfactored(effects, False) == {DEAD: 0.5, UPLIFT: -40, **lateral}
    assert unfactored({DEAD: 50}, True) == {"gravity load": 50}
