"""The NDS's sill fasteners, plates and chords, by hand in lbf and in. DF has G = 0.5 and Fc-perp = 625 psi."""

import pytest

from tests.design.rated import calculation, exactly, steps, wood_wall
from xlshear.model.result import Role
from xlshear.reading.units import LBF, PSI
from xlshear.standards.nds_2018 import anchors, rating

PSL = "[section=3.5x5.5 PSL; E=1800 ksi; Emin=915 ksi; Fc=2500 psi; Ft=1755 psi; Fc perp=425 psi; G=0.5]"


@pytest.mark.parametrize(("nail", "diameter", "term"), [("0.162 x 4", 0.162, 2.2), ("0.177 x 4", 0.177, 2.27)])
def test_a_long_nail_yields_at_two_hinges(nail, diameter, term):
    """Mode IV, with K_D = 10 D + 0.5 above 0.17 in (Table 12.3.1B)."""
    lateral = diameter**2 / term * (2 * 16_600 * 0.5**1.84 * 90_000 / 6) ** 0.5
    assert anchors.shear(calculation(), wood_wall(f"anchor={nail}"), True).value == exactly(1.6 * lateral * LBF)


@pytest.mark.parametrize(("main", "lateral"), [(12, 2000 / 4), (4, (19**0.5 - 3) / 2 * 2000 / 3.6)])
def test_a_stiff_bolt_crushes_the_plate_or_turns_in_it(main, lateral):
    """Modes Is and II of Table 12.3.1A, for 1 in of bolt in 2 in of plate at 1000 psi."""
    assert anchors.lateral_value(calculation(), 1, main, 2, 1000, 1000, 1e5, anchors.BOLT) == exactly(lateral)


@pytest.mark.parametrize(("anchor", "reason"), [("10d", "under 0.888 in"), ("7/16 in", "under 1/2 in")])
def test_a_short_nail_or_a_thin_bolt_has_no_strength(anchor, reason):
    """The nail goes 3 - 1.5 - 0.75 in into the rim, and needs 6 x 0.148."""
    found = anchors.shear(calculation(), wood_wall(f"anchor={anchor}"), False)
    assert found.value == 0
    assert reason in found.note


@pytest.mark.parametrize(("track", "role"), [("", Role.DEFAULT), ("3x6 DF", Role.WORKED)])
def test_a_bolt_bears_on_a_plate_whose_thickness_is_a_default_unless_described(track, role):
    calc = calculation()
    anchors.shear(calc, wood_wall(f"anchor=5/8 in; track={track}"), False)
    assert steps(calc)["thickness of the plate"].role is role
    assert steps(calc)["dowel bearing strength"].value == exactly(5600 * PSI)


@pytest.mark.parametrize(
    ("stud", "basis", "stress", "status"),
    [
        ("2x6 DF No.2", "ASD", 625, "confirmed"),
        ("2x6 DF No.2", "LRFD", 625 * 1.67 * 0.9, "confirmed"),
        (PSL, "ASD", 425, "user"),
    ],
)
def test_a_plates_bearing_stress_is_converted_only_for_lrfd(stud, basis, stress, status):
    calc = calculation(basis=basis)
    assert rating.plate_stress(calc, wood_wall(f"stud={stud}").stud) == exactly(stress * PSI)
    assert steps(calc)["reference Fc-perp"].status == status
    assert ("bearing design value" in steps(calc)) is (basis == "LRFD")


@pytest.mark.parametrize(
    ("depth", "size", "hole", "words"), [(4, 1.5, 0, "no bolt holes"), (4.1, 1.3, 0.5, "0.5 in hole")]
)
def test_a_chord_in_tension_has_the_size_factor_of_the_next_nominal_width(depth, size, hole, words):
    found = rating.tension(calculation(f"chord hole={hole} in"), wood_wall(f"stud=1.5x{depth} in DF No.2"))
    assert found.value == exactly(575 * 1.6 * size * 3 * (depth - hole) * LBF)
    assert words in found.note


def test_only_the_values_that_are_adjusted_get_the_ndss_marks():
    calc, wall = calculation(), wood_wall()
    rating.compression(calc, wall, "wind")
    rating.tension(calc, wall)
    symbols = {step.symbol for step in calc.steps}
    assert symbols & {"F_c*", "F_c'", "F_t*", "F_t'", "E_min'"} == {"F_c*", "F_t'"}


def test_a_half_inch_bolt_in_concrete_bends_once():
    """Mode IIIs, for 1.5 in of plate at 5600 psi on concrete at 7500 psi. NDS Table 12E prints 650 lbf."""
    ratio = 7500 / 5600
    k3 = (2 * (1 + ratio) / ratio + 2 * 45_000 * (2 + ratio) * 0.5**2 / (3 * 7500 * 1.5**2)) ** 0.5 - 1
    lateral = k3 * 0.5 * 1.5 * 7500 / ((2 + ratio) * 3.2)
    assert anchors.shear(calculation(), wood_wall("anchor=1/2 in"), False).value == exactly(1.6 * lateral * LBF)


def test_a_nail_thicker_than_those_of_the_built_in_yield_strength_is_not_rated():
    assert anchors.shear(calculation(), wood_wall("anchor=0.192 x 4"), True).value is None
