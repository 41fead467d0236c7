"""How far posts rise and sink, and the tilt of the walls on them, in N and mm. Each wall is 2000 mm high."""

from dataclasses import replace

import pytest

from tests.design.storeyed import EA, PANEL, POST, WOOD, K, case, checked, exact
from tests.design.support import joined
from xlshear import Wall
from xlshear.design.carried import Carried
from xlshear.design.drift import Deflection
from xlshear.design.load_path import AS_GIVEN, Overturning, Reaction
from xlshear.design.rotation import rise_of_chord, rise_of_post, together, turning
from xlshear.design.stacks import rate_in_line
from xlshear.model.loads import Loads
from xlshear.reading.units import INCH, LBF
from xlshear.standards.resistance import Sway

WIND = Overturning("wind", AS_GIVEN)
ARM = "lever arm=4000 mm"
DOUBLED = f"{ARM}; drift load factor=2"


def rated(wall=WOOD, options=DOUBLED, **carried):
    """Under 1000 N of wind."""
    return rate_in_line(case(wall, options=options), Loads({"wind": 1000.0}, is_factored=True), Carried(**carried))


def test_rises_add_up_for_each_direction_of_the_load():
    assert together([((1, -2), 0.5), ((4, 16), 0.25)]) == (1.5, 3)
    assert together([((1, -2), 0.5), (None, 0.25)]) is None


@pytest.mark.parametrize(
    ("left", "right", "difference"),
    [((5, -1), (-2, 3), 7), ((3, -2), (-1, 7), 9), ((-1, 3), (2, -4), 0), ((0.25, 0), (0, 0), 0.25)],
)
def test_a_base_turns_by_the_greater_rise_of_its_windward_end(left, right, difference):
    assert turning(left, right, 1000) == exact(difference / 1000)
    assert turning(left, None, 1000) is turning(None, right, 1000) is None


@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize(("above", "depth"), [(None, 0), (3000, 400), (-300, 0), (-3000, 0), (-550, 400), (-700, 400)])
def test_a_chord_strains_under_its_mean_force_and_its_tie_under_that_at_its_foot(end, above, depth):
    """A force from above that outweighs the wall's own lifts the chord under the opposite load."""
    chords = {} if above is None else {0.0: tuple({WIND: above} if one == end else {} for one in (0, 1))}
    calc, forces = rated(options=f"{DOUBLED}; floor depth={depth} mm", chords=chords)
    head = 2 * ((above or 0) + 1000 * depth / 4000)
    foot = head + 2 * 1000 * 2000 / 4000
    strain = (head + foot) / 2 * 2000 / EA
    one_way, other_way = strain + max(foot, 0) / K, -strain + max(-foot, 0) / K
    found = rise_of_chord(calc, forces, 0, end, Deflection(Sway(0, 0, 0, 0), 0))
    assert found == exact((other_way, one_way) if end else (one_way, other_way))


@pytest.mark.parametrize("force", [3000, 0.5, 0, -0.5, -3000])
def test_an_added_post_stretches_with_its_tie_and_shortens_alone(force):
    calc, forces = rated()
    strain, lift = 2 * force * 2000 / EA, 2 * force / K
    found = rise_of_post(calc, forces, Reaction.point(1000, {WIND: force} if force else {}), forces.wall)
    assert found == exact((strain + max(lift, 0), -strain + max(-lift, 0)))


def test_a_catalogued_holddown_adds_the_crushing_of_the_plate():
    """An HDU5 stretches 0.115 in at 5645 lbf. Wood on wood crushes 1.75 x 0.02 in at 0.73 x 625 psi (NDS 4.2.6)."""
    calc, forces = rated()
    built, size = Wall.parse(joined(WOOD, "holddown=HDU5")), 2 * 1000
    lift = (size * 0.115 / 5645 + 1.75 * 0.02 * size / 16.5 / (0.73 * 625)) * INCH
    strain = size * LBF * 2000 / EA
    assert rise_of_post(calc, forces, Reaction.point(0, {WIND: 1000 * LBF}), built) == exact((strain + lift, -strain))


def test_a_posts_rise_is_unknown_without_the_stiffness_of_both_post_and_tie():
    calc, forces = rated()
    for built in (Wall.parse(joined(WOOD, "holddown=")), replace(forces.wall, stud=None, chord=None)):
        assert rise_of_post(calc, forces, Reaction.point(0, {WIND: 1000}), built) is None


def test_each_storeys_turn_tilts_all_that_are_above_it():
    """A wall by others may all rock. Under 1000 N at the top these move 1 mm, and 1 more for each storey above."""
    found = checked(*(case(PANEL, 1000 * (storey == 3), storey, ARM) for storey in (3, 2, 1)))
    assert [one.forces.tilt for one in found] == exact([3 + 2, 3, 0])
    assert [dict(one.forces.movements)["wind"] for one in found] == exact([1 + 5, 2 + 3, 3])


def test_a_wall_on_two_added_posts_turns_by_their_strain_and_one_ties_stretch():
    upper = case(joined(WOOD, "start=1000 mm; length=2000 mm"), 1000, 2)
    arm = 2000 - 1.5 * POST
    force = 1000 * 2000 / arm
    found, _ = checked(upper, case(joined(WOOD, "start=0 mm"), 0))
    assert found.forces.tilt == exact((2 * force * 2000 / EA + force / K) / arm * 2000)


def test_a_piers_chord_rises_under_that_piers_share():
    piers = joined(WOOD, "length=5000 mm; openings=[2000 mm; 0 mm; 1000 mm; 1500 mm]")
    calc, forces = rated(piers, "openings method=segmented; lever arm=5000 mm")
    force = 500 * 2000 / 2000
    strain = force / 2 * 2000 / EA
    assert rise_of_chord(calc, forces, 1, 0, Deflection(Sway(0, 0, 0, 0), 0)) == exact((strain + force / K, -strain))


def test_a_post_that_is_left_to_others_rises_as_the_walls_own():
    """No post of a 1 kN chord serves. One is pulled and the other pushed, 4000 mm apart."""
    lower = joined(WOOD, "length=8000 mm; start=0 mm")
    above, below = checked(
        case(joined(WOOD, "start=2000 mm"), 10_000, 2, ARM),
        case(lower, 0, 1, "chord compression strength=1 kN; load path=by others"),
    )
    force = 10_000 * 2000 / 4000
    assert not below.check.added_posts and "as stiff as" in " ".join(one.text for one in below.check.requirements)
    assert above.forces.tilt == exact((force / K + 2 * force * 2000 / EA) / 4000 * 2000)
