"""Piers, their lever arms and their deflections, by statics."""

from dataclasses import replace

import pytest

from tests.design.rated import calculation, exactly, rated, steps, wood_wall
from xlshear import InputError
from xlshear.errors import NotApplicableError
from xlshear.model.result import Role
from xlshear.model.wall import Opening
from xlshear.reading.units import FOOT, INCH, LBF, PLF
from xlshear.standards import resistance as common
from xlshear.standards.arms import effective_length
from xlshear.standards.resistance import Segment, Sway
from xlshear.standards.sdpws_2021.equations import opening_factor
from xlshear.standards.sway import frame_sway, sway
from xlshear.standards.ties import holddown_lift, tie_lift, without_slack

SEGMENTED, TRANSFER = "openings method=segmented", "openings method=force transfer"
THREE_PIERS = "length=21 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft] [15 ft; 3 ft; 4 ft; 3 ft]"  # 8, 3 and 2 ft
METRIC = "length=2000 mm; height=2500 mm"


def test_a_solid_wall_is_one_pier_with_no_header():
    wall = wood_wall(METRIC)
    assert common.pier_spans(wall) == [(0, 2000)]
    assert common.header_load_length(wall, 0, 2000) == Segment.whole(wall).header == 0


def test_openings_that_touch_have_no_pier_between_them():
    wall = replace(wood_wall(METRIC), openings=(Opening(500, 900, 400, 900), Opening(900, 900, 400, 900)))
    assert common.pier_spans(wall) == [(0, 500), (1300, 700)]


def test_a_pier_carries_half_of_the_wider_opening_beside_it():
    wall = replace(wood_wall(METRIC), openings=(Opening(400, 900, 200, 900), Opening(1000, 900, 600, 900)))
    assert [common.header_load_length(wall, *span) for span in common.pier_spans(wall)] == [100, 300, 300]


@pytest.mark.parametrize(
    ("height", "aspect", "factor"), [(2004, 2, 1), (2010, 2.01, 2000 / 2010), (3500, 3.5, 2 / 3.5)]
)
def test_a_pier_is_reduced_only_above_two_to_one_at_two_decimals(height, aspect, factor):
    wall, calc = wood_wall(f"length=1000 mm; height={height} mm"), calculation()
    assert (common.aspect_ratio(wall, 1000), common.narrow_pier_factor(wall, 1000)) == exactly((aspect, factor))
    assert common.reduced_length(calc, wall, 3.5) == exactly(1000 * factor)
    assert [step.symbol for step in calc.steps] == ["b_r"] * (factor < 1)
    assert (common.counted_piers(wall, aspect), common.counted_piers(wall, aspect - 0.01)) == ([1000], [])


def test_the_full_value_pier_has_the_greatest_unit_shear():
    """The 3 ft pier counts as 3 x 6/8, and the 2 ft one not at all."""
    resistance, calc = rated(THREE_PIERS, SEGMENTED)
    assert resistance.shear_length == exactly((8 + 2.25) * FOOT)
    assert (steps(calc)["pier 2, reduced"].symbol, steps(calc)["pier 3"].value) == ("b_r2", "not counted")
    assert [width.symbol for width in common.piers(wood_wall(THREE_PIERS))] == ["b_1", "b_2", "b_3"]


@pytest.mark.parametrize(("options", "role"), [("", Role.DEFAULT), (SEGMENTED, Role.WORKED)])
def test_an_openings_method_that_was_not_chosen_is_marked_as_a_default(options, role):
    assert steps(rated("length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]", options)[1])["openings method"].role is role


def test_a_low_opening_never_makes_a_wall_stronger_than_its_piers():
    assert opening_factor(20, 8, 4 * 1, 16) == 1


def test_force_transfer_takes_the_least_sheathing_above_and_below_any_opening():
    """2 ft of each, so the spandrels have V x 8 / 20 / 4 per foot, and each pier takes half of a 4 ft opening."""
    resistance, calc = rated("length=20 ft; openings=[4 ft; 3 ft; 4 ft; 3 ft] [12 ft; 2 ft; 4 ft; 3 ft]", TRANSFER)
    assert resistance.strap_force(calc, 1000) == exactly(1000 * 8 / 20 / 4 * 2)
    resistance.sway(calc, 1000, False)
    first, second = (steps(calc)[f"deflection of pier {pier}"] for pier in ("1, 8 ft high", "2, 6 ft high"))
    assert first.equations(calc.system)[0].endswith("d_b + d_s")
    assert second.equations(calc.system)[0].endswith("d_bi + d_si")


@pytest.mark.parametrize(("height", "aspect", "factor"), [(5.01, 2, 1), (5.1, 2.04, 1.25 - 0.125 * 2.04)])
def test_a_force_transfer_pier_is_reduced_only_above_two_to_one(height, aspect, factor):
    """Each pier of 2.5 ft has half of the shear, and governs."""
    resistance, _ = rated(f"length=13 ft; height=10 ft; openings=[2.5 ft; 2 ft; 8 ft; {height} ft]", TRANSFER)
    assert (resistance.aspect, resistance.capacity) == exactly((aspect, 730 * PLF * 5 * FOOT * factor))


@pytest.mark.parametrize(("excess", "is_used"), [(0.7, True), (1.3, False)])
def test_a_lever_arm_may_exceed_the_brackets_by_only_a_millimetre(excess, is_used):
    """96 in, less one post of 3 in, half of the other, and 1 5/16 in to the anchor."""
    most, wall = (96 - 3 - 1.5 - 1.3125) * INCH, wood_wall("holddown=HDU5")
    calc = calculation(f"lever arm={most + excess:.4f} mm")
    assert effective_length(calc, wall, Segment.whole(wall)) == exactly(most + excess * is_used)
    assert is_used or "HDU5" in steps(calc)["holddown offset"].source


def test_a_lever_arm_of_a_tenth_of_the_wall_is_refused():
    wall = wood_wall(METRIC)
    assert effective_length(calculation("lever arm=201 mm"), wall, Segment.whole(wall)) == 201
    with pytest.raises(InputError, match="no lever arm"):
        effective_length(calculation("lever arm=200 mm"), wall, Segment.whole(wall))


@pytest.mark.parametrize(
    ("keys", "give"), [("", 0), ("holddown=10 kN/mm", 1 / 10_000), ("bearing stiffness=20 kN/mm", 1 / 20_000)]
)
def test_a_rigid_frame_turns_only_by_what_its_ends_give(keys, give):
    """4 kN at 2500 mm, over an arm of 2000 mm, is 5 kN in each chord."""
    resistance, calc = rated(METRIC, "lever arm=2000 mm")
    wall, turn = wood_wall(f"{METRIC}; stud=rigid; {keys}"), 5000 * give / 2000
    found = frame_sway(calc, wall, resistance, Segment.whole(wall), 4000, 0, False)
    assert (found.bending, found.racking, found.anchorage, found.rotation) == exactly((0, 0, 2500 * turn, turn))


def test_a_lone_solid_wall_deflects_under_its_own_shear_only():
    """Eq. 4.3-1 with Ga = 13 kip/in. The hold-down stretches by 5 kN over 10 kN/mm."""
    keys = f"{METRIC}; stud=rigid; holddown=10 kN/mm"
    resistance, calc = rated(keys, "lever arm=2000 mm")
    found = sway(calc, wood_wall(keys), resistance, 4000)
    assert (found.racking, found.anchorage) == exactly((2 * 2500 / (13_000 * LBF / INCH), 0.5 * 2500 / 2000))
    assert "pier's shear for drift" not in steps(calc)


@pytest.mark.parametrize("slack", [0, 4])
def test_slack_is_added_to_a_force_transfer_walls_deflection_and_shown(slack):
    resistance, calc = rated(METRIC, "lever arm=2000 mm")
    wall = wood_wall(f"{METRIC}; holddown=[stiffness=10 kN/mm; shrinkage={slack} mm]")
    found = sway(calc, wall, replace(resistance, sway=lambda *_: Sway(1, 2, 3, 0)), 4000)
    assert found.total == exactly(6 + slack * 2500 / 2000)
    assert ("whole deflection of the wall" in steps(calc)) is bool(slack)


@pytest.mark.parametrize(("tension", "lift"), [(0, 0), (0.5, 4 + 0.5 / 10_000)])
def test_any_tension_at_all_takes_up_the_slack(tension, lift):
    wall = wood_wall("holddown=[stiffness=10 kN/mm; shrinkage=4 mm]")
    assert tie_lift(calculation(), wall, tension, False) == exactly(lift)


def test_a_wall_with_no_holddown_has_no_slack_to_remove():
    assert without_slack(wood_wall("holddown=none")).holddown is None


def test_a_holddowns_curve_serves_up_to_its_peak():
    wall = wood_wall("holddown=[model=points; slip=[2 mm; 10 mm]; force=[10 kN; 20 kN]]")
    assert holddown_lift(calculation(), wall, 20_000, False) == exactly(10)
    with pytest.raises(NotApplicableError, match="past its peak"):
        holddown_lift(calculation(), wall, 20_001, False)


@pytest.mark.parametrize(
    ("holddown", "source"),
    [
        ("HDU5", "allowable tension over deflection"),
        ("[product=HDU5; stiffness=40 kip/in]", "description"),
        ("10 kN/mm", "description"),
    ],
)
def test_a_holddowns_stiffness_says_where_it_comes_from(holddown, source):
    calc = calculation()
    holddown_lift(calc, wood_wall(f"holddown={holddown}"), 1000, False)
    assert source in steps(calc)["hold-down stiffness"].source


def test_a_lone_wall_stands_on_its_foundation_and_so_has_one_bracket_to_stretch():
    resistance, calc = rated("holddown=HDU5")
    sway(calc, wall := wood_wall("holddown=HDU5"), resistance, 4000)
    tension, lift = (steps(calc)[name].value for name in ("chord force for deflection", "hold-down elongation"))
    assert lift == exactly(tension / wall.holddown.stiffness)
