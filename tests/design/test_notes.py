"""The notes beside a limit state and the sources beside a step, which must say what was really used."""

from tests.design.support import (
    ARM,
    DRAWN,
    SCREWED,
    check,
    drawn,
    joined,
    near,
    worked,
)
from xlshear import Wall
from xlshear.design.checks import rate_wall
from xlshear.design.criteria import read_criteria


def test_the_working_of_the_wall_as_it_is_drawn():
    expected = {
        "seismic shear": [4000],
        "wind shear": [3500],
        "dead": [300],
        "live": [200],
        "tabulated strength": [1290],
        "unit strength": [1186.8],
        "nominal strength": [9494],
        "design strength": [3391, 4747],
        "overstrength factor": [3],
        "seismic demand": [2800],
        "wind demand": [2100],
        "width of the post": [3],
        "holddown offset": [1.3125],
        "effective length": [ARM],
        "gravity load": [342],
        "weight less uplift": [138],
        "unbraced length": [103.5],
        "reference Emin": [580e3],
        "buckling stress": [1346],
        "chord area": [16.5],
        "strength of HDU5": [5645],
        "length in concrete": [6],
        "bearing strength of concrete": [7500],
        "bending yield strength": [45e3],
        "reference Fc-perp": [625],
        "drift limit": [2.16],
        "tabulated stiffness": [30e3],
        "chord modulus": [1.6e6],
        "deflection": [0.3073],
        "chord slenderness": [18.82],
        "anchor spacing": [32],
        "height of the building": [9],
    }
    result = drawn()
    assert {name: worked(result, name) for name in expected} == {
        name: near(values) for name, values in expected.items()
    }
    absent = (
        "seismic shear with redundancy",
        "load on the chord",
        "uplift on the chord",
        "pier's shear",
        "apparent stiffness",
    )
    assert not any(
        worked(result, name) for name in (*absent, "sum of the piers", "least modulus", "bearing design value")
    )
    assert result["drift"].note.startswith(
        "0.3073 in at 4000 lbf, times Cd / Ie = 4. Under wind: 0.1613 in at 2100 lbf."
    )
    assert "Under wind: a ratio of 0.15." in drawn(options="wind drift limit=0.01")["drift"].note
    assert "Cd / Ie = 3.2." in drawn(loads="risk category=III")["drift"].note
    assert worked(drawn(loads="chord dead=1 kip"), "chord dead") == near([1000])


def test_the_note_on_a_steel_chord_names_what_governs():
    notes = [
        check(SCREWED, 1, "aisi", options=f"chord hole={inches} in")["chord tension"].note for inches in (0.1, 1.5)
    ]
    assert "Yielding;" in notes[0] and "Rupture at" in notes[1]
    assert "Omega = 1.67 (unchecked)" in notes[0] and "Omega = 2 (unchecked)" in notes[1]
    assert (
        "phi = 0.5 (given in options)" in check(SCREWED, 1, "aisi", "LRFD", options="phi=0.5")["sheathing shear"].note
    )


def test_a_rated_wall_cites_its_row_and_its_unchecked_factors():
    slender = Wall.parse(joined(SCREWED, "length=3 ft"))
    assert (
        rate_wall(slender, read_criteria("aisi", "ASD", "seismic")).citation
        == "aspect limit 4, unchecked; S400 Table E1.3-1 (unchecked)"
    )
    assert rate_wall(Wall.parse(DRAWN), read_criteria("sdpws")).citation == "SDPWS Table 4.3A (confirmed)"
    assert read_criteria("S240").load_type == "wind" and read_criteria("S240", "", "seismic").load_type == "seismic"
    assert read_criteria("ec5").assumed == ("load type: none is given, so the demand is taken as wind.",)
    assert read_criteria("aisi", "", "wind").assumed == ("basis: none is given, so the demand is taken as ASD.",)
