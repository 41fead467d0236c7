"""Sharing, walls, drift and the building's limits, each against a hand calculation or a rule that must bite."""

import pytest
from pytest import approx

from tests.building.plans import (
    BASIS,
    BUILT,
    LIGHT,
    SITE,
    box,
    checked,
    level,
    panel,
    panels,
    part,
    present,
    shares,
    wall,
)
from xlshear import Wall
from xlshear.design.checks import check_wall
from xlshear.reading.units import FOOT, LBF


def test_a_plain_box_reads_ok_and_says_which_load_it_lacks():
    result = checked([level(40, 28, **LIGHT)], box(40, 28), f"{BUILT}; {SITE}")
    assert result.verdict == "OK" and "There is no wind" in result.message


def test_a_wall_in_a_building_is_checked_as_it_is_alone():

    levels = [level(40, 28, dead=20, wall_weight=0, live=40, seismic_x=5000, seismic_y=0, floor_depth="12 in")]
    found = checked(levels, box(40, 28, tributary=10), f"{BUILT}; {SITE}; redundancy=1.3").walls[0].check
    alone = Wall.parse(f"length=12 ft; height=9 ft; {BUILT.partition('US; ')[2]}")
    expected = check_wall(
        alone, "seismic=2500 lbf; dead=200 plf; live=400 plf; SDS=1", "sdpws", "ASD", "", "floor depth=12 in"
    )
    assert [one.ratio for one in found.limit_states] == approx([one.ratio for one in expected.limit_states])


def test_a_wall_is_not_relieved_by_more_than_the_wall_above_takes():
    """Under a rigid floor the soft wall above takes little, so its chord does little to hold down the one below."""

    def tension(diaphragm):
        levels = [level(40, 28, 1, wind_x=30_000, wind_y=0), level(40, 28, 2, wind_x=6000, wind_y=0)]
        upper = [panel("x0", 14, 12, 1, 2), panel("x28", 14, 12, 500, 2), *panels(40, 28, 2, 500)[2:]]
        lower = [wall("x0", 2, 12), wall("x0", 26, 12), *box(40, 28)[1:]]
        return checked(levels, [*lower, *upper], f"{BUILT}; diaphragm={diaphragm}").walls[0].check["hold-down"].demand

    assert tension("envelope") >= max(tension("rigid"), tension("flexible")) * (1 - 0.005)


def test_an_edge_may_drift_too_far_though_each_wall_does_not():
    walls = [panel("y25", 9, 12, 12), panel("y35", 9, 12, 12), panel("x10", 24, 12, 12), panel("x20", 24, 12, 12)]
    result = checked([level(60, 30, weight=26_000, deck="by others")], walls, f"{BASIS}; {SITE}")
    assert {one.verdict for one in result.walls} == {"OK"}
    assert (result.verdict, part(result, "drift at the edges").verdict) == ("NG", "NG")


@pytest.mark.parametrize(("stiffness", "verdict"), [(2.0, "OK"), (1.7, "OK"), (1.5, "NG")])
def test_stability(stiffness, verdict):
    """theta is 46 kip over twice the stiffness times 120 in, and its limit is 0.125."""
    levels = [level(40, 25, weight=26_000, live=20, deck="by others")]
    result = checked(levels, panels(40, 25, stiffness=stiffness), f"{BASIS}; SDS=0.3; SD1=0.1; diaphragm=flexible")
    theta = 46 / (2 * stiffness * 120)
    assert result.storeys[0].stability["x"] == approx(theta) and part(result, "stability").verdict == verdict
    assert shares(result, "design")["x0"] == approx(600 / (1 - theta * (theta > 0.1)))


def test_a_weak_storey_is_barred_by_its_category():
    def verdict(strength, site):
        walls = [*panels(40, 28, design_strength=f"{strength} kip"), *panels(40, 28, 2, design_strength="100 kip")]
        return checked(
            [level(40, 28, storey, deck="by others", **LIGHT) for storey in (1, 2)], walls, f"{BASIS}; SDS=1; {site}"
        ).verdict

    cases = ((70, "S1=0.4"), (60, "S1=0.4"), (70, "S1=0.8"), (70, ""))
    assert [verdict(*case) for case in cases] == ["OK", "NG", "NG", "INCOMPLETE"]


def test_redundancy_is_found_and_a_given_one_that_is_too_low_fails():
    def result(length, more=""):
        return checked([level(40, 28, **LIGHT)], box(40, 28, length=length), f"{BUILT}; {SITE}; {more}")

    assert (result(20).redundancy, result(12).redundancy) == ({"x": 1, "y": 1}, {"x": 1.3, "y": 1.3})
    assert (result(12, "redundancy=1").verdict, result(8, "redundancy=1").verdict) == ("OK", "NG")


def test_no_wall_reads_ok_on_shares_or_forces_that_are_in_doubt():
    unknown = checked(
        [level(40, 28, **LIGHT)],
        [*box(40, 28)[:3], {**box(40, 28)[3], "holddown": "[design strength=5 kip]"}],
        f"{BUILT}; {SITE}",
    )
    no_site = checked([level(40, 28, seismic_x=2000, seismic_y=2000)], box(40, 28), BUILT)
    levels = [level(16, 12, storey, height=13, deck="by others") for storey in range(1, 5)]
    slender = checked(
        levels, [one for storey in range(1, 5) for one in panels(16, 12, storey)], f"{BASIS}; wind speed=100 mph"
    )
    for result in (unknown, no_site, slender):
        assert result.verdict == "INCOMPLETE" and all(one.verdict.startswith("INCOMPLETE") for one in result.walls)


def test_the_height_limit_counts_the_roof():
    roof = {"roof": "gable x", "pitch": "12:12"}
    levels = [
        level(60, 40, storey, height=30, deck="by others", **LIGHT, **(roof if storey == 2 else {}))
        for storey in (1, 2)
    ]
    result = checked(levels, [*panels(60, 40, 1, 900), *panels(60, 40, 2, 900)], f"{BASIS}; {SITE}")
    assert result.walls[0].check["height of the building"].demand == approx(70 * FOOT) and result.verdict == "NG"


@pytest.mark.parametrize(("standard", "factor"), [("standard=ec5", 1.5), ("standard=aisi; basis=LSD", 1.0)])
def test_other_codes_take_the_engineers_forces_and_leave_the_deck_to_others(standard, factor):
    result = checked(
        [level(40, 28, wind_x=4000, wind_y=0)], panels(40, 28), f"{standard}; units=US; diaphragm=flexible"
    )
    assert result.walls[0].check["sheathing shear"].demand / LBF == approx(factor * 2000)
    assert result.verdict == "OK" and {one.verdict for one in result.diaphragms} == {"by others"}


def test_a_zero_a_low_wall_and_a_step_in_a_span_are_stated():
    levels = [level(20, 28, wind_x=0, wind_y=4000), level(20, 20, x=20)]
    result = checked(
        levels, [wall("x0", 0, 12, height=8), wall("x28", 0, 12), wall("y0", 0, 12), wall("y40", 0, 12)], BUILT
    )
    assert "There is no wind load along x: it is given as 0." in result.message
    assert any("over or under 1:x0:0" in one.text for one in result.requirements)
    assert "openings or steps" in part(result, "diaphragm on storey 1, y0 to y40").by_others[0].text


def test_factored_forces_of_both_types_are_each_checked_and_handed_down():
    levels = [level(40, 28, wind_x=4000, wind_y=0, seismic_x=3000, seismic_y=0)]
    wall = checked(
        levels, panels(40, 28), "standard=aisi; basis=LSD; units=US; diaphragm=flexible; cd=4; drift limit=0.025"
    ).walls[0]
    assert {one.load_case: round(one.force / LBF) for one in wall.reactions if one.force > 0}.keys() == {
        "seismic",
        "wind",
    }


def test_only_asce_7_spares_a_flexible_floor_its_accidental_torsion():
    built = "units=US; standard=ec5; basis=ULS; capacity design=by others; diaphragm=flexible"
    result = checked([level(40, 30, seismic_x=1000, seismic_y=7100)], panels(40, 30), built)
    assert shares(result, "design")["y0"] == approx(0.55 * 7100)


def test_a_deep_floor_leans_with_the_walls_under_it():
    """The walls are linear springs, so their own deflection does not change with their height."""

    def ratio(depth):
        result = checked([level(40, 28, floor_depth=depth, **LIGHT)], panels(40, 28, stiffness=5), f"{BASIS}; {SITE}")
        return part(result, "drift at the edges").ratio

    assert ratio("24 in") == approx(ratio("0 in") * 10 / 8)


def test_a_wall_by_others_is_one_bay_however_long():
    walls = [*box(44, 30, length=22)[:2], wall("y44", 4, 22), panel("y0", 4, 22, 15)]
    assert checked([level(44, 30, **LIGHT)], walls, f"{BUILT}; {SITE}").redundancy["y"] == 1.3


def test_an_open_fronts_side_walls_take_the_redundancy_of_the_load_that_twists_it():
    walls = [wall("x28", 0, 30), wall("y0", 0, 18), wall("y30", 0, 18)]
    result = checked([level(30, 28, **LIGHT)], walls, f"{BUILT}; {SITE}")
    assert result.redundancy == {"x": 1.3, "y": 1.3}


@pytest.mark.parametrize(("overhang", "has_shift"), [(5, False), (10, True)])
def test_an_open_front_takes_accidental_torsion_however_regular_the_building(overhang, has_shift):
    walls = [panel(f"x{y}", 14, 12, 100) for y in (overhang, 40 - overhang)]
    walls += [panel(f"y{x}", 14, 12, 400) for x in (0, 40)]
    result = checked([level(40, 40, weight=26_000)], walls, f"{BUILT}; {SITE}")
    assert "H1" not in present(result)
    assert (shares(result, "rigid")[f"x{overhang}"] > 2000.01) == has_shift


def test_a_drift_limit_on_one_wall_serves_its_line():
    """Two springs of 100 kip/in share 20 kip, so each moves 0.6 x 0.1 in at the service wind. The limit is 0.05 in."""
    line = [panel("x0", 0, 12, 100, options="wind drift limit=0.05 in"), panel("x0", 20, 12, 100)]
    levels = [level(40, 28, wind_x="40 kip", wind_y="1 kip", deck="by others")]
    result = checked(levels, [*line, *panels(40, 28)[1:]], f"{BASIS}; diaphragm=flexible")
    drifts = [one.check["drift"] for one in result.walls]
    assert [one.ratio for one in drifts[:3]] == [pytest.approx(1.2), pytest.approx(1.2), None]


def test_a_short_wall_is_softer_at_the_floor_than_at_its_own_top():
    """Two springs of 100 kip/in, and between them one of 8 ft, which rocks to 10 / 8 times as far."""
    walls = [*panels(40, 28), panel("x14", 14, 12, 100, height="8 ft")]
    result = checked(
        [level(40, 28, wind_x="28 kip", wind_y="1 kip", deck="by others")], walls, f"{BASIS}; diaphragm=rigid"
    )
    assert shares(result, "rigid", "wind")["x14"] == pytest.approx(8000)
