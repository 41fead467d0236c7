"""The forces in the chords and sills of one storey, under its own loads and those from above. By statics."""

from dataclasses import replace

import pytest

from tests.design.forces.round_wall import (
    AT_END,
    AT_POST,
    DOOR,
    GALE,
    QUAKE,
    RIGID,
    checked,
    exactly,
    loaded,
    on_chords,
    steps,
)
from xlshear.design.carried import Carried
from xlshear.design.forces import Chord
from xlshear.design.load_path import (
    AMPLIFIED,
    DESIGN,
    HOLDS,
    LIFTS,
    JambLoad,
    Overturning,
    Rocking,
    SillUplift,
    Weight,
)
from xlshear.model.loads import DEAD, SEISMIC, UPLIFT, WIND
from xlshear.standards.standard import Combination

BLOWN = Combination("0.9 D + W", WIND, 1.0, {DEAD: 0.9, UPLIFT: 1.0})
EASED = Combination("0.6 D + 0.6 W", WIND, 0.6, {DEAD: 0.6, UPLIFT: 0.6})
SHAKEN = Combination("0.7 D + E", SEISMIC, 1.0, {DEAD: 0.7})
AT_REST = Combination("1.4 D", "", 0.0, {DEAD: 1.4})
TURNS, ROCKS, JAMB, SILL = (case(WIND, DESIGN) for case in (Overturning, Rocking, JambLoad, SillUplift))
SILL_DEAD, SILL_ROOF = SillUplift(DEAD, ""), SillUplift(UPLIFT, "")
QUAKES, QUAKES_MORE = Overturning(SEISMIC, DESIGN), Overturning(SEISMIC, AMPLIFIED)
BOTH = f"{QUAKE}; {GALE}"


def force(name, combination, above=None, loads=BOTH, **wall):
    calc, forces = loaded(loads, on_chords(above or {}), **wall)
    ((_, chord),) = forces.cases([combination])
    return getattr(forces, name)(calc, combination, chord)


@pytest.mark.parametrize(
    ("above", "compression", "tension"),
    [
        ({}, 6000, 6000),
        ({TURNS: 2000}, 8000, 8000),
        ({TURNS: 0.5}, 6000.5, 6000.5),
        ({TURNS: -0.5}, 6000, 6000),  # a force that opposes gives no relief
        ({TURNS: -7000}, 7000, 7000),
        ({ROCKS: 500}, 6500, 6500),
        ({TURNS: 2000, ROCKS: -500}, 8000, 8000),
        ({JAMB: 0.5}, 6000.5, 6000),
        ({JAMB: 900, ROCKS: 500}, 6900, 6500),  # a jamb's compression covers its pier's rocking
        ({JAMB: 200, ROCKS: 500}, 6500, 6500),
        ({DEAD: 1000}, 6000 + 0.9 * 1000, 6000),
        ({UPLIFT: 1000}, 6000, 6000 + 1000 * AT_POST),
        ({QUAKES_MORE: -9000}, 6000, 6000),  # an earthquake's force is no part of the wind's
    ],
)
def test_what_a_chord_takes_from_above(above, compression, tension):
    assert [force(name, BLOWN, above) for name in ("compression", "tension")] == exactly([compression, tension])


@pytest.mark.parametrize(
    ("combination", "site"), [(BLOWN, "SDS=1"), (SHAKEN, "SDS=1"), (SHAKEN, "SDS=0.1; design category=A")]
)
def test_with_no_shear_a_chord_bears_only_its_gravity_load(combination, site):
    found = force("compression", combination, {DEAD: 1000}, f"wind=0; seismic=0; redundancy=1; {site}")
    assert found == exactly(1000 * combination.factors[DEAD])


@pytest.mark.parametrize(("site", "expected"), [("SDS=1", 9000), ("SDS=0.1; design category=A", 6000)])
def test_a_chord_under_a_wall_that_ends_takes_overstrength_except_in_category_a(site, expected):
    """ASCE 7 12.3.3.4."""
    above = {QUAKES: -3000, QUAKES_MORE: -9000}
    assert force("compression", SHAKEN, above, f"seismic=10 kN; redundancy=1; {site}") == exactly(expected)


@pytest.mark.parametrize(
    ("name", "combination", "above", "expected"),
    [
        ("tension", BLOWN, {TURNS: 3000, UPLIFT: 500, Weight(HOLDS, 2, 0): 400}, 3000 + 500 - 0.9 * 2 * 400),
        ("compression", SHAKEN, {QUAKES: -3000, QUAKES_MORE: -9000}, 3000),  # its sizing applies the overstrength
    ],
)
def test_an_added_post_takes_the_forces_from_above_with_no_leverage(name, combination, above, expected):
    calc, forces = loaded(f"{BOTH}; dead=5 kN/m")
    post = forces.of_added_post(forces.wall, above)
    assert [getattr(post, name)(calc, *case) for case in post.cases([combination])] == exactly([expected])


@pytest.mark.parametrize(
    ("left", "right", "tension", "named"),
    [
        ({TURNS: 2000}, {TURNS: 2000}, 8000, []),
        ({TURNS: 2000}, {TURNS: 2000.5}, 8000.5, ["right"]),
        ({TURNS: -2000}, {TURNS: 2000}, 8000, ["right"]),
        ({TURNS: 3000}, {TURNS: 2000}, 9000, ["left"]),
        ({}, {TURNS: 2000}, 8000, ["right"]),
    ],
)
def test_the_worse_chord_governs_and_is_named_where_the_two_differ(left, right, tension, named):
    result = checked(GALE, on_chords(left, right))
    assert result["hold-down"].demand == exactly(tension)
    assert [end for end in ("left", "right") if f"The {end} chord." in result["hold-down"].note] == named
    assert "chord" not in result["base shear anchorage"].note


@pytest.mark.parametrize(
    ("combination", "expected"),
    [(BLOWN, 6000 + (3 - 0.9 * 2) * 2100 * AT_END), (SHAKEN, 6000 - 0.7 * 2 * RIGID)],
)
def test_roof_uplift_acts_with_the_wind_alone(combination, expected):
    assert force("tension", combination, loads=f"{BOTH}; dead=2 kN/m; wind uplift=3 kN/m") == exactly(expected)


@pytest.mark.parametrize(
    ("ballast", "relief", "is_hinged", "expected"),
    [
        (None, "wall", False, 300),
        (1500, "wall", False, 750),
        (1500, "wall", True, 300),
        (1500, "end", False, 300),
        (700, "end", False, 300),
        (400, "end", False, 200),
    ],
)
def test_an_end_is_held_down_by_no_more_than_half_its_pier(ballast, relief, is_hinged, expected):
    calc, forces = loaded(GALE, options=f"dead load relief={relief}")
    forces = forces.with_end_relief() if is_hinged else forces
    assert forces.end_length(calc, replace(forces.segments()[0], ballast=ballast)) == exactly(expected)


@pytest.mark.parametrize(
    ("loads", "keys", "basis", "factor"),
    [
        (f"{BOTH}; dead=50 kN/m", "", "ASD", 0.6),
        (f"{BOTH}; dead=50 kN/m", "", "LRFD", 1),
        (10_000, "gravity load=50 kN/m", "ASD", 1),
    ],
)
def test_under_another_wall_weight_counts_only_as_far_as_the_sheathing_brings_it(loads, keys, basis, factor):
    """The end's own 300, and what a vertical section of the sheathing can carry under the weaker load type."""
    calc, forces = loaded(loads, on_chords({TURNS: 2000}), keys, basis=basis)
    section = min(one.design_capacity for one in forces.rated.values()) / 4200 * 2400
    length = 300 + (6000 + section / factor) / 50
    assert length < RIGID
    assert forces.tension(calc, *forces.cases([EASED])[0]) == exactly(0.6 * (8000 - 50 * length))


def test_a_wall_alone_is_held_down_by_all_its_weight():
    assert force("tension", BLOWN, loads=f"{GALE}; dead=50 kN/m") == exactly(6000 - 0.9 * 50 * RIGID)


def test_heavy_uplift_is_not_limited_by_the_sheathing():
    found = force("tension", BLOWN, {TURNS: 2000}, f"{GALE}; dead=50 kN/m; wind uplift=46 kN/m")
    assert found == exactly(8000 + (46 - 0.9 * 50) * 2100 * AT_END)


@pytest.mark.parametrize(
    ("combination", "above", "lift"),
    [
        (EASED, {SILL: 1000}, 600),
        (EASED, {SILL: 1000, SILL_DEAD: 400}, 0.6 * (1000 - 400)),
        (EASED, {SILL: 1000, SILL_DEAD: 400, SILL_ROOF: 100}, 0.6 * (1000 - 400 + 100)),
        (EASED, {SILL: 1000, SILL_DEAD: 400, SILL_ROOF: 900}, 600),  # net roof uplift comes down on its own
        (EASED, {SILL: 1000, SILL_DEAD: 4000}, 0),
        (EASED, {SILL_DEAD: 400}, 0),
    ],
)
def test_a_beam_brings_a_sills_uplift_less_the_weight_on_it(combination, above, lift):
    assert force("tension", combination, above) == exactly(0.6 * 6000 + lift * AT_END)


@pytest.mark.parametrize(
    ("combination", "weight", "length", "held"),
    [
        (BLOWN, Weight(HOLDS, 2, 0, 4200), 1000, 1800 * AT_POST),
        (BLOWN, Weight(HOLDS, 2, 1.3, 4200), 1, 0.5 * AT_POST),
        (SHAKEN, Weight(HOLDS, 2, 1.3, 4200), 1000, 1400 * AT_POST),
        (BLOWN, Weight(HOLDS, 2, 2.3, 4200), 1000, 0),  # it is left with no weight
        (BLOWN, Weight(LIFTS, 2, 1.3, 4200), 1000, 0),  # or with no uplift
        (BLOWN, Weight(LIFTS, 2, 2.3, 4200), 1, -0.5 * AT_END),
        (BLOWN, Weight(HOLDS, 2, 0, 4210, 1.01), 1000, 1800 * AT_POST),  # the same length, but for rounding
        (BLOWN, Weight(HOLDS, 2, 0, 4211, 1.01), 1000, 1800 * 1.01),
        (BLOWN, Weight(HOLDS, 2, 0, 2000, 1.2), 1000, 1800 * AT_POST),
        (BLOWN, Weight(LIFTS, 0, 2, 2000, 1.2), 1000, -2000 * 1.2),
        (BLOWN, Weight(LIFTS, 0, 2, 8000, 1.01), 1000, -2000 * AT_END),
    ],
)
def test_a_load_from_above_acts_with_the_worse_leverage_of_the_two_walls(combination, weight, length, held):
    assert force("tension", combination, {weight: length}) == exactly(6000 - held)


@pytest.mark.parametrize(
    ("above", "dead", "expected", "is_at_head"),
    [
        (9000, 1, 15_000 - 0.9 * RIGID, False),
        (9000, 4, 9000, True),  # the foot has 15,000 - 0.9 x 4 x 2152
        (0.5, 4, 0.5, True),
    ],
)
def test_a_chord_is_checked_at_its_head_where_its_own_weight_relieves_the_foot(above, dead, expected, is_at_head):
    result = checked(f"{GALE}; dead={dead} kN/m", on_chords({TURNS: above}))
    assert result["chord tension"].demand == exactly(expected)
    assert bool(steps(result, "place of this tension")) == is_at_head
    assert steps(result, "chord tension")[0] == exactly(expected)


def test_a_chord_that_nothing_lifts_has_no_tension_at_its_head():
    result = checked(f"{GALE}; dead=4 kN/m", on_chords({DEAD: 1000}))
    assert (result["chord tension"].demand, steps(result, "place of this tension")) == (0, [])


@pytest.mark.parametrize("name", ["base_shear", "sill_uplift", "strap", "tension", "compression"])
def test_gravity_alone_does_not_rack_a_wall(name):
    calc, forces = loaded(GALE, keys=DOOR)
    ((_, chord),) = forces.cases([AT_REST])
    assert (getattr(forces, name)(calc, AT_REST, chord), forces.couple(calc, "", chord)) == (0, 0)


@pytest.mark.parametrize(
    ("keys", "along", "sill", "expected"),
    [
        (DOOR, "", {}, 10 / 3 * 11 / 7),
        (DOOR, "dead=2 kN/m", {}, 10 / 3 * 11 / 7 - 0.9 * 2),
        (DOOR, "dead=2 kN/m; wind uplift=1 kN/m", {SILL: 5, SILL_DEAD: 3}, 10 / 3 * 11 / 7 + 5 - 0.9 * (2 + 3) + 1),
        ("", "dead=2 kN/m; wind uplift=1 kN/m", {SILL: 5}, 5),  # a solid wall's own loads go to its chords
    ],
)
def test_the_uplift_along_a_sill(keys, along, sill, expected):
    """SDPWS 4.3.6.4.2.1: the unit shear, of 10 kN on 3 m of piers, over Co."""
    result = checked(f"{GALE}; {along}", Carried(sills=(sill,)), keys)
    assert result["sill uplift"].demand == exactly(expected)
    assert steps(result, "sill uplift from above") == ([5] if sill else [])
    assert len(steps(result, "weight less uplift on the sill")) == bool(keys and along)


def test_the_working_has_no_line_for_a_load_or_a_factor_that_the_wall_lacks():
    loads, whole_arm = f"{BOTH}; chord wind uplift=1 kN", "lever arm=4200 mm"
    result = checked(loads, on_chords({TURNS: 2000}), options=whole_arm)
    assert result["hold-down"].demand == exactly(10_000 * 2400 / 4200 + 2000 + 1000)
    idle = ("load on the chord", "jambs", "at the tie", "with overstrength", "with redundancy", "pier's shear")
    assert [step.quantity for step in result.steps if step.quantity.endswith(idle)] == []


@pytest.mark.parametrize(
    ("options", "is_protected", "expected"),
    [("", False, 6000 + 2000), ("overstrength factor=3", False, 3 * 8000), ("", True, 3 * 8000)],
)
def test_overstrength_is_on_a_storeys_own_shear_and_on_that_from_above(options, is_protected, expected):
    calc, forces = loaded(BOTH, Carried(is_protected=is_protected), options=options)
    chord = Chord(forces.segments()[0], {QUAKES: 2000, QUAKES_MORE: 6000})
    assert forces.couple(calc, SEISMIC, chord) == exactly(expected)
    assert forces.protected_shear(calc, WIND) == exactly(10_000)


def test_a_pier_that_acts_as_a_wall_takes_overstrength_on_its_own_share():
    shares = Carried(pier_shares={SEISMIC: (0.25, 0.75)})
    calc, forces = loaded(QUAKE, shares, DOOR, "openings method=segmented; overstrength factor=3")
    assert [forces.segment_shear(calc, SEISMIC, pier) for pier in forces.segments()] == exactly([7500, 22_500])


def test_a_pier_that_counts_under_wind_alone_takes_none_of_the_earthquake():
    calc, forces = loaded(BOTH, keys=DOOR, options="openings method=segmented")
    rated = forces.rated[SEISMIC]
    alone = replace(rated.resistance, segments=(replace(rated.resistance.segments[0], share=1.0),))
    forces.rated = {**forces.rated, SEISMIC: replace(rated, resistance=alone)}
    shears = [forces.segment_shear(calc, name, pier) for name in (SEISMIC, WIND) for pier in forces.segments(name)]
    assert shears == exactly([10_000, 0, 5000, 5000])


def test_redundancy_raises_the_earthquake_and_not_the_wind_on_the_same_chord():
    calc, forces = loaded("seismic=10 kN; wind=10 kN; SDS=1; redundancy=1.3")
    ((_, chord),) = forces.cases([BLOWN])
    assert [forces.tension(calc.scratch(), one, chord) for one in (SHAKEN, BLOWN)] == exactly([1.3 * 6000, 6000])


def test_a_force_that_was_tried_first_is_still_worked_out_in_writing():
    calc, forces = loaded(GALE)
    (case,) = forces.cases([BLOWN])
    assert [forces.compression(one, *case) for one in (calc.scratch(), calc)] == exactly([6000, 6000])
    assert steps(calc, "overturning moment") == exactly([10_000 * 2400])
