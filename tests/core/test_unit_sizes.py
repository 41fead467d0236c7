"""Every unit, against its definition: the inch is 25.4 mm, and the pound 0.45359237 kg."""

import pytest

from xlshear import InputError
from xlshear.reading import units
from xlshear.reading.units import System, parse_unit, show_number

POUND = 0.45359237 * 9.80665
US, SI = System.US, System.SI


@pytest.mark.parametrize(
    ("spellings", "size", "dimension", "system"),
    [
        ("mm|millimetres", 1, (0, 1), SI),
        ("um|microns|\u00b5m", 0.001, (0, 1), SI),
        ("cm", 10, (0, 1), SI),
        ("m|Meters", 1000, (0, 1), SI),
        ('in|inches|"', 25.4, (0, 1), US),
        ("mil", 0.0254, (0, 1), US),
        ("ft|feet|'", 12 * 25.4, (0, 1), US),
        ("N", 1, (1, 0), SI),
        ("kN", 1000, (1, 0), SI),
        ("lbf|lb|pounds", POUND, (1, 0), US),
        ("kip|k", 1000 * POUND, (1, 0), US),
        ("plf|lb/ft", POUND / 304.8, (1, -1), US),
        ("klf|kip/ft", POUND / 0.3048, (1, -1), US),
        ("kPa|kN/m2", 0.001, (1, -2), SI),
        ("MPa|N/mm\u00b2", 1, (1, -2), SI),
        ("GPa|kN/mm^2", 1000, (1, -2), SI),
        ("psi|lbf/in2", POUND / 645.16, (1, -2), US),
        ("ksi", POUND / 0.64516, (1, -2), US),
        ("Nmm|N-mm", 1, (1, 1), SI),
        ("Nm|J|kNmm", 1000, (1, 1), SI),
        ("kNm|kJ|kN-m/rad", 1e6, (1, 1), SI),
        ("lbf-ft", POUND * 304.8, (1, 1), US),
        ("kN2/m", 1000, (2, -1), SI),
        ("kN/in2", 1000 / 645.16, (1, -2), SI),
        ("in4", 25.4**4, (0, 4), US),
    ],
)
def test_a_units_size(spellings, size, dimension, system):
    for spelling in spellings.split("|"):
        unit = parse_unit(spelling)
        assert (unit.size, unit.dimension, unit.system) == (pytest.approx(size, rel=1e-12), dimension, system)


@pytest.mark.parametrize("text", ["kN/m/m", "kN m m", "furlong", "in5"])
def test_what_is_no_unit(text):
    with pytest.raises(InputError, match="not a known unit"):
        parse_unit(text)


def test_each_kind_has_one_dimension_in_both_systems():
    kinds = [kind for kind in vars(units).values() if isinstance(kind, units.Kind)]
    assert all(parse_unit(kind.us).dimension == kind.dimension for kind in kinds)
    assert {kind.name for kind in kinds if not kind.takes_bare_number} == {"moment", "energy", "rotational stiffness"}


def test_numbers_are_shown_to_four_digits_and_without_an_exponent():
    shown = [show_number(value) for value in (0.012345678, 1234.56, 9999.4, 9999.7, -123456.7, 2e12)]
    assert shown == ["0.01235", "1235", "9999", "10000", "-123457", "2e+12"]
