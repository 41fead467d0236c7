"""The row, strength and stiffness of a wood wall's faces, from SDPWS Tables 4.3A to 4.3C in plf and kip/in."""

import pytest

from tests.design.rated import calculation, exactly, rated, steps, wood_wall
from xlshear.design.rating import rate
from xlshear.reading.units import INCH, LBF, PLF
from xlshear.standards.resistance import GYPSUM, PANELS, TooSlenderError, panel_rigidity
from xlshear.standards.rows import rows_of
from xlshear.standards.values import Values

BOARD = "back assembly=gypsum13-5d; back edge spacing=4 in; back field spacing=4 in"  # 300 plf, up to 2:1
OWN = "sheathing=[material=osb; thickness=15/32 in; rigidity=50000 lbf/in]"


def racked(keys="", options="", plf=200):
    resistance, calc = rated(keys, options)
    resistance.racking(calc, resistance.segments[0], plf * PLF)
    return calc


@pytest.mark.parametrize(
    ("assembly", "spacings", "studs", "strength"),
    [
        ("gypsum13-5d", "5/7", 16, 250),
        ("gypsum13-5d", "4/4", 16, 300),
        ("gypsum13-5d", "4/7", 16, 250),  # the row at 4 in needs field nails at 4 in
        ("gypsum13-5d", "5/7", 24, 150),
        ("gypsum13-no6", "5/12", 16, 180),
        ("gypsum13-no6", "7/12", 16, 140),
        ("gypsum16-no6", "6/12", 16, 180),  # only the thinner board has a row at 6 in
        ("osb12-8d", "2.5/12", 16, 1370),
    ],
)
def test_a_spacing_takes_the_next_wider_row_that_fits(assembly, spacings, studs, strength):
    resistance, _ = rated(f"assembly={assembly}; edge spacing={spacings} in; stud spacing={studs} in")
    assert resistance.unit_strength == exactly(strength * PLF)


def test_a_panel_over_gypsum_has_the_strength_of_the_next_smaller_nail():
    rows = {row.name: row for row in rows_of(Values("xlshear.standards.sdpws_2021"))}
    assert [rows[f"osb10-{nail}-over-gypsum"].strength[6] / PLF for nail in ("8d", "10d")] == exactly([560, 730])


@pytest.mark.parametrize(
    ("keys", "load_type", "strength", "row", "limit", "system"),
    [
        (BOARD, "wind", 730 + 300, 730, 2, PANELS),
        (BOARD, "seismic", 730, 730, 3.5, PANELS),
        (f"{BOARD}; assembly=osb8-6d", "seismic", 2 * 300, 300, 2, GYPSUM),  # more than the panel's 505
        (f"{BOARD}; assembly=gypsum16-two-ply-8d; edge spacing=7/7 in", "wind", 2 * 300, 300, 2, GYPSUM),  # no Ga
    ],
)
def test_the_faces_that_resist_set_the_row_the_aspect_limit_and_the_system(
    keys, load_type, strength, row, limit, system
):
    """4.3.5.4.2: the stronger face or twice the weaker, but in wind a panel and gypsum board add."""
    resistance, _ = rated(keys, "R=2", load_type)
    assert (resistance.unit_strength / PLF, resistance.aspect_limit) == exactly((strength, limit))
    assert resistance.system == system
    assert f"{row} plf" in resistance.source


@pytest.mark.parametrize(("length", "strength"), [(4, 730 + 300), (3, 730)])
def test_a_face_that_the_wall_is_too_slender_for_is_left_out_and_noted(length, strength):
    resistance, calc = rated(f"{BOARD}; length={length} ft")
    assert resistance.unit_strength == exactly(strength * PLF)
    assert ("one face" in steps(calc)) is (strength == 730)


def test_a_wall_too_slender_for_both_faces_is_told_the_looser_limit():
    with pytest.raises(TooSlenderError) as refusal:
        rated(f"{BOARD}; length=2 ft")
    assert (refusal.value.aspect, refusal.value.limit) == (4, 3.5)


def test_the_lightest_framing_is_named():
    assert steps(rated("stud=2x6 HF; track=2x6 DF")[1])["specific gravity"].source.endswith("the stud of HF")


@pytest.mark.parametrize(
    ("keys", "status", "added"),
    [
        ("", "confirmed", None),
        ("faces=2", "confirmed", 2 * 13),
        ("assembly=gypsum13-5d; edge spacing=4/4 in", "one source", None),
    ],
)
def test_the_working_shows_how_sure_ga_is_and_any_sum(keys, status, added):
    found = steps(racked(keys))
    assert found["tabulated stiffness"].status == status
    total = found.get("apparent stiffness")
    assert (total and total.value) == (added and exactly(added * 1000 * LBF / INCH))


@pytest.mark.parametrize(("sheathing", "is_warned"), [(OWN, True), ("sheathing=osb12", False)])
def test_the_three_term_deflection_warns_that_it_ignores_a_described_panel(sheathing, is_warned):
    assert any("uses the table's Ga" in text for text in racked(sheathing).warnings) is is_warned


@pytest.mark.parametrize("plf", [50, 600])
def test_two_faces_share_the_whole_shear_so_as_to_deflect_alike(plf):
    """v h / Gt + 0.75 h e_n, with 1.2 times the slip of a dry 8d nail, at 6 in and at 3 in."""
    found = steps(racked("back assembly=osb12-8d; back edge spacing=3 in", "deflection terms=4", plf))
    front, back = (found[f"shear on the {side} face"].value / PLF for side in ("front", "back"))
    inches = [v * 8 / 83_500 + 0.75 * 8 * 1.2 * (v * s / 12 / 616) ** 3.018 for v, s in ((front, 6), (back, 3))]
    assert front + back == exactly(plf)
    assert inches[0] == pytest.approx(inches[1], rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "rigidities", "is_warned"),
    [
        ("", [83_500], False),
        (OWN, [50_000], False),
        ("sheathing=rigid", [83_500], True),
        (f"{OWN}; faces=2; back edge spacing=4 in", [50_000, 50_000], False),
        (f"{OWN}; back assembly=plywood12-8d", [50_000, 27_000], False),
        ("assembly=; fastener=osb11-spf-8d; stud=; faces=2; back edge spacing=4 in", [83_500, 83_500], False),
    ],
)
def test_panel_shear_takes_the_sheathing_that_is_named_and_else_the_standards(keys, rigidities, is_warned):
    resistance, calc = rated(keys)
    found = [panel_rigidity(calc, wood_wall(keys), face) * INCH / LBF for face in resistance.faces]
    assert found == exactly(rigidities)
    assert any("not taken as rigid" in text for text in calc.warnings) is is_warned


def test_a_species_that_is_not_named_holds_the_verdict_back_but_does_not_lower_the_strength():
    found = rate(calculation(), wood_wall("stud=rigid"))
    assert found.resistance.assumptions
    assert found.vouched_capacity == exactly(730 / 2 * 8 * LBF)
