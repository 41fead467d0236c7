"""Sharing a storey's shear, in N and mm."""

from dataclasses import replace

import numpy as np
import pytest

from tests.design.storeyed import GYPSUM, NOMINAL, PANEL, WOOD, case, checked, exact
from tests.design.support import joined
from xlshear.design.lines import load_curves, pier_walls, share_load, with_pier_shares
from xlshear.design.rating import rate_wall
from xlshear.model.result import Curve

PIERS = joined(WOOD, "openings=[1000 mm; 0 mm; 1000 mm; 1500 mm]")
SEGMENTED = "openings method=segmented"
SOFT = joined(PANEL, "stiffness=0.1 kN/mm")


def rated(wall, options="", load_type="wind"):
    one = case(wall, options=options, load_type=load_type)
    return rate_wall(one.wall, one.criteria)


@pytest.mark.parametrize(
    ("load", "basis", "factor", "shared_at"),
    [
        (200e3, "LRFD", 3, 200e3),
        (200e3, "ASD", 3, 200e3 / 0.6),
        (200e3, "ASD", 1.5, 300e3),
        ("wind=200 kN", "ASD", 3, 200e3),
    ],
)
def test_shares_are_found_at_the_strength_level_at_most(load, basis, factor, shared_at):
    """The stiff wall stops at its nominal strength, and the soft one takes the rest."""
    options = f"drift load factor={factor}"
    cases = (case(wall, own, 1, options, stack, basis) for wall, own, stack in ((WOOD, load, "A"), (SOFT, None, "B")))
    wood = checked(*cases)[0].forces
    assert wood.shear / wood.storey_shear == exact(NOMINAL * 4000 / shared_at)


def test_walls_by_others_share_by_stiffness_beyond_their_strengths():
    shares = share_load([rated(PANEL), rated(SOFT)], 500_000, "deflection", False)
    assert [one.of_line for one in shares] == exact([10 / 11, 1 / 11])


def test_the_piers_of_a_wall_share_what_it_takes():
    """Three like piers, two of them in one wall."""
    twins = rated(joined(WOOD, "length=5000 mm; openings=[2000 mm; 0 mm; 1000 mm; 1500 mm]"), SEGMENTED)
    both, one = share_load([twins, rated(joined(WOOD, "length=2000 mm"))], 9000, "deflection", False)
    assert (both.of_line, *both.of_piers, one.of_line, *one.of_piers) == exact((2 / 3, 0.5, 0.5, 1 / 3))


def test_only_the_piers_of_a_segmented_wall_act_as_walls():
    walls = rated(PIERS, SEGMENTED), rated(PIERS), rated(WOOD)
    found = [{left: pier.wall.length for left, pier in pier_walls(one.scratch(), one).items()} for one in walls]
    assert found == [{0: 1000, 2000: 2000}, {}, {}]


@pytest.mark.parametrize(("narrow", "length"), [(0.4, 1000 / 0.4), (0.2, 2000 / 0.8)])
def test_a_wall_is_as_strong_as_its_first_pier_to_reach_its_strength(narrow, length):
    wall = rated(PIERS, SEGMENTED)
    found = with_pier_shares(wall.scratch(), wall, [narrow, 1 - narrow])
    assert (found.resistance.capacity, found.design_capacity) == exact((NOMINAL * length, 0.8 * NOMINAL * length))


def test_a_pier_takes_no_more_than_brings_its_holddown_to_its_peak():
    """Each pier loses 500 mm of its length to its arm, and its tie peaks at 8 kN."""
    keys = "holddown=[slip=2 6 mm; force=6 8 kN]"
    (((_, narrow), (_, wide)),) = load_curves([rated(joined(PIERS, keys), f"{SEGMENTED}; lever arm=3500 mm")], False)
    assert (narrow[-1], wide[-1]) == exact((8000 * 500 / 2000, 8000 * 1500 / 2000))


def test_a_load_curve_rises_to_the_strength_in_steps_that_are_finest_at_first():
    (((deflections, forces),),) = load_curves([rated(PANEL)], False)
    steps = np.diff([0, *forces])
    assert forces[-1] == exact(90_000) and deflections == exact([force / 1000 for force in forces])
    assert 0 < steps[0] < 0.03 * 90_000 and steps[-1] < 0.125 * 90_000 and all(np.diff(steps) > 0)


@pytest.mark.parametrize(
    ("options", "load_type", "gypsum"), [("", "seismic", 0), ("R=2", "seismic", 1), ("", "wind", 1)]
)
def test_stronger_gypsum_takes_the_line_unless_its_seismic_system_is_undeclared(options, load_type, gypsum):
    walls = joined(WOOD, "length=1000 mm"), joined(GYPSUM, "length=12000 mm")
    shares = share_load([rated(wall, options, load_type) for wall in walls], 1000, "capacity", False)
    assert [one.of_line for one in shares] == [1 - gypsum, gypsum]


def peaking(strength, *points):
    wall = rated(PANEL)
    curve = Curve(*np.array([(0, 0), *points], dtype=float).T.copy()) if points else None
    return replace(wall, design_capacity=strength, resistance=replace(wall.resistance, curve=curve))


@pytest.mark.parametrize(
    ("early", "others", "factor"),
    [
        ([(10, 100), (20, 60)], [], 160 / 200),
        ([(10, 100), (20, 60)], [200], (160 + 200) / 400),
        ([(10, 100)], [], 150 / 200),  # it carries nothing beyond its last point
        ([(5, 100), (6, 0.5)], [], 125 / 200),
        ([(2, 100), (3, 0)], [], 110 / 200),
        ([(10, 100), (20, 95)], [], 195 / 200),
        ([(10, 100), (20, 96)], [], None),
    ],
)
def test_walls_that_peak_apart_pass_only_what_they_carry_together(early, others, factor):
    walls = [peaking(100, *early), peaking(100, (20, 300)), *map(peaking, others)]
    shares = share_load(walls, 100, "capacity", False)
    assert [one.assumption and one.assumption.factor for one in shares] == [factor and exact(factor)] * len(walls)


def test_a_wall_whose_share_is_within_its_part_of_the_joint_peak_is_not_held_back():
    """They carry 160 together, of which stiffness gives the first 10 / 11. Gypsum takes none."""
    early, late = peaking(100, (10, 100), (20, 60)), peaking(100, (20, 100))
    late = replace(late, resistance=replace(rated(SOFT).resistance, curve=late.resistance.curve))
    first, second, gypsum = share_load(
        [early, late, replace(rated(GYPSUM), design_capacity=1)], 100, "deflection", False
    )
    assert (first.assumption, second.assumption.factor, gypsum.assumption) == (None, exact(160 / 11 / 100), None)


@pytest.mark.parametrize(
    ("other", "sharing", "expected"),
    [(WOOD, "deflection", [True, True, False]), (WOOD, "capacity", [False] * 3), (GYPSUM, "deflection", [False] * 3)],
)
def test_shares_by_deflection_need_every_sharers_holddown(other, sharing, expected):
    cases = case(joined(WOOD, "holddown="), 1000), case(other, stack="B"), case(GYPSUM, stack="C")
    assert ["sharing" in one.check.unchecked for one in checked(*cases, sharing=sharing)] == expected


@pytest.mark.parametrize("count", [1, 2])
def test_a_share_is_shown_only_where_there_are_other_walls(count):
    found = checked(*(case(PANEL, 500, stack=str(n)) for n in range(count)))[0].check
    assert [step.value for step in found.steps if "share of the wind" in step.quantity] == exact([0.5] * (count - 1))


def test_piers_in_a_line_hand_down_what_they_would_as_separate_walls():
    def ties(*walls):
        cases = (case(wall, 3000 * (not n), options=SEGMENTED) for n, wall in enumerate(walls))
        return [one.force for result in checked(*cases) for one in result.reactions]

    narrow, wide, other = (joined(WOOD, f"start={x} m; length={b} m") for x, b in ((0, 1), (2, 2), (5, 4)))
    assert ties(joined(PIERS, "start=0 m"), other) == exact(ties(narrow, wide, other))
