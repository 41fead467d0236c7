"""What every standard shares: its working, its options' ranges and its combinations."""

from dataclasses import replace

import pytest

from tests.design.rated import calculation, exactly, wood_wall
from xlshear.design.catalogue import STANDARDS
from xlshear.design.rating import rate
from xlshear.model.result import Role
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import PSF, SPAN, System, parse_unit, show_number
from xlshear.standards import asce7_22
from xlshear.standards.asce7_22.rating import credits_gypsum
from xlshear.standards.asce7_22.wind import topographic_factor
from xlshear.standards.calculation import Calculation
from xlshear.standards.combinations import combine
from xlshear.standards.criteria import Criteria
from xlshear.standards.values import Edition, Values


@pytest.mark.parametrize(
    ("status", "role", "is_warned"),
    [("unchecked", Role.TABULATED, True), ("unchecked", Role.WORKED, False), ("confirmed", Role.TABULATED, False)],
)
def test_an_unchecked_tabulated_strength_is_warned_of_but_not_from_a_trial(status, role, is_warned):
    calc = calculation()
    calc.scratch().step("trial", "v", 1, None, "a table", status, role)
    calc.step("strength", "v", 2, None, "a table", status, role)
    assert [text.endswith(": strength 2.") for text in calc.warnings] == [True] * is_warned
    assert (calc.is_written, calc.scratch().is_written) == (True, False)


def test_a_lenient_factor_is_listed_as_an_override():
    calc = calculation("safety factor=1.5")
    calc.factor("safety factor", "wind")
    assert ["of 2 is OVERRIDDEN" in text for text in calc.overrides] == [True]
    assert calc.scratch().overrides == ()


def test_a_step_cites_the_walls_own_chapter():
    calc = Calculation(replace(calculation().criteria, chapter=("E1.", "E2.")), System.US)
    calc.step("strength", "v", 1, None, "S400 E1.3")
    assert calc.steps[0].source == "S400 E2.3"


def test_an_options_range_is_in_millimetres_and_its_first_word_is_the_default():
    values = Values("xlshear.standards")
    assert values.numbers["lever arm"] == (SPAN, 100, 60_000)
    assert values.numbers["safety factor"] == (None, 1, 10)
    assert Edition("", (values,)).default_words["sharing"] == "deflection"


def test_gravity_alone_has_no_shear_and_no_sds_has_no_vertical_term():
    loads = parse_loads("seismic=1 kip; dead=100 plf", None, 2400)
    found = combine(Values(asce7_22.__name__), "ASD", loads)
    assert {(one.lateral, one.factors["dead"]) for one in found} == {(0.7, 0.6), (0.7, 1), (0.525, 1), (0, 1)}


def test_the_nds_does_not_rate_a_steel_post():
    wall = replace(wood_wall("assembly=osb11-cfs54-no8; stud=362S162-54"), track=None)
    assert STANDARDS["sdpws"].framing_for("ASD", wall) is None


@pytest.mark.parametrize(("distance", "reach"), [(0.5, 4), (-0.5, 1.5)])
def test_wind_speeds_up_further_behind_an_escarpment_than_before_it(distance, reach):
    """ASCE 7 Figure 26.8-1 at the ground in exposure C, with lengths in multiples of Lh."""
    expected = (1 + 0.85 * 0.4 * (1 - 0.5 / reach)) ** 2
    assert topographic_factor("escarpment", "C", 0.4, 1, distance, 0) == exactly(expected)


@pytest.mark.parametrize(
    ("value", "text"), [(9999.4, "9999"), (9999.5, "10000"), (1e12 - 1, "999999999999"), (1e12, "1e+12")]
)
def test_only_an_absurd_number_is_shown_with_an_exponent(value, text):
    assert show_number(value) == text


@pytest.mark.parametrize(("text", "newtons"), [("daN", 10), ("kgf", 9.80665)])
def test_the_older_metric_forces(text, newtons):
    assert (parse_unit(text).size, parse_unit(text).dimension) == (newtons, (1, 0))


def test_a_pound_on_a_square_foot():
    assert exactly(0.45359237 * 9.80665 / 304.8**2) == PSF


def test_criteria_that_are_stated_assume_nothing():
    assert Criteria(STANDARDS["sdpws"].edition, "ASD", "wind").assumed == ()


def test_the_steel_system_with_r_of_3_takes_no_credit_for_gypsum_board():
    assert not credits_gypsum(calculation("R=3"))


@pytest.mark.parametrize(("standard", "basis", "follows"), [("ec5", "ULS", True), ("sdpws", "ASD", False)])
def test_only_eurocode_5_takes_its_deflection_from_a_tested_fastener(standard, basis, follows):
    found = rate(calculation("", standard, basis), wood_wall("assembly=; stud=; fastener=osb11-spf-8d"))
    assert (found.resistance.racking_limit is not None) is follows
