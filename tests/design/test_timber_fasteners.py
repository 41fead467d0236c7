"""Eurocode 5's nails, bolts and sheets at their limits, by hand in N and mm. C24 has 350 kg/m3."""

import math

import pytest

from tests.design.rated import calculation, exactly, steps
from tests.design.support import check, joined, near, required
from xlshear import Wall
from xlshear.design.rating import rate
from xlshear.errors import NotApplicableError
from xlshear.standards.en1995_2004 import anchors, equations, framing, nails

WALL = "length=2400 mm; height=2400 mm; assembly=12 mm OSB, 2.8x65; edge spacing=100 mm; stud=45x145 C24"
DESIGN = 0.9 / 1.3  # kmod over gamma M


def timber(keys="", options=""):
    return calculation(options, "ec5", "ULS"), Wall.parse(joined(WALL, keys))


def worked_out(keys=""):
    calc, wall = timber(keys)
    rate(calc, wall)
    return steps(calc)


@pytest.mark.parametrize(
    ("diameter", "density", "thickness", "is_needed"),
    [
        (6, 350, 100, False),
        (6.1, 350, 100, True),
        (3, 500, 100, False),
        (3, 500.5, 100, True),
        (3, 350, 21, False),  # 7 d
        (3, 350, 20.9, True),
        (5, 480, 42, False),  # (13 d - 30) x 480 / 400
        (5, 480, 41.95, True),
    ],
)
def test_thick_nails_and_dense_or_thin_timber_are_predrilled(diameter, density, thickness, is_needed):
    """8.3.1.1 and Eq. 8.18."""
    assert nails.needs_predrilling(diameter, density, thickness) is is_needed


@pytest.mark.parametrize(
    ("keys", "penetration", "source"),
    [
        ("", 65 - 12, "nail's length"),
        ("track=45x53 C24", 53, "nail's length"),
        ("track=45x50 C24", 50, "framing's depth"),
        ("assembly=12 mm OSB, 3x36", 8 * 3, "nail's length"),
    ],
)
def test_a_nail_goes_no_deeper_than_the_shallowest_framing(keys, penetration, source):
    step = worked_out(keys)["penetration"]
    assert step.value == exactly(penetration)
    assert source in step.source


def test_a_nail_under_eight_diameters_into_the_stud_is_refused():
    with pytest.raises(NotApplicableError, match="8 diameters"):
        worked_out("assembly=12 mm OSB, 3x35")


def test_american_lumber_has_a_density_from_its_specific_gravity():
    assert worked_out("stud=2x6 SPF")["timber density"].value == exactly(420 / 1.2)


def test_bolts_at_their_least_distances_count_as_a_row():
    """Table 8.4 asks for 5 d along and 3 d to each edge. There are 31, in mode a of Eq. 8.9, with Eq. 8.34."""
    found = anchors.shear(*timber("stud=45x96 C24; anchor=M16; anchor spacing=80 mm"), False)
    one = 0.4 * 0.082 * (1 - 0.16) * 350 * 45 * 16
    assert found.value == exactly(DESIGN * one * 31**-0.1 * (80 / (13 * 16)) ** 0.25)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ("stud=45x95 C24; anchor=M16; anchor spacing=600 mm", "96 mm wide"),
        ("anchor=M16; anchor spacing=79 mm", "spacing of 80 mm"),
        ("anchor=4x100 mm; anchor spacing=55 mm", "56 mm apart"),
    ],
)
def test_anchors_too_close_to_each_other_or_to_an_edge_are_refused(keys, reason):
    with pytest.raises(NotApplicableError, match=reason):
        anchors.shear(*timber(keys), False)


@pytest.mark.parametrize(
    ("keys", "is_rated", "is_predrilled"),
    [
        ("anchor=4x99 mm; anchor spacing=56 mm", True, False),  # 14 d apart, and 8 d below a plate and a 22 mm deck
        ("anchor=4x99 mm", True, False),
        ("anchor=4x98 mm", False, False),
        ("anchor=6x150 mm; stud=45x145 C40", True, True),  # Eq. 8.18 asks for 48 mm
    ],
)
def test_a_plates_nail_needs_eight_diameters_below_the_deck(keys, is_rated, is_predrilled):
    calc, wall = timber(keys)
    assert (anchors.shear(calc, wall, True).value is not None) is is_rated
    assert ("Predrill the plate" in required(calc)) is is_predrilled


def test_only_a_bolts_washer_holds_a_plate_down():
    """8.5.2: three times 2.5 MPa, on a washer of 36 mm with a hole of 14 mm."""
    assert anchors.uplift(*timber("anchor=M12")).value == near(3 * DESIGN * 2.5 * math.pi / 4 * (36**2 - 14**2), 1e-5)
    for keys in ("anchor=4x100 mm", "", "anchor=M12; stud=2x6 SPF"):
        assert anchors.uplift(*timber(keys)).value is None


@pytest.mark.parametrize(
    ("keys", "options", "broken"),
    [
        ("assembly=9 mm OSB, 2.8x65; stud spacing=945 mm", "", []),  # 900 mm clear
        ("assembly=9 mm OSB, 2.8x65; stud spacing=955 mm", "", ["panel slenderness"]),
        ("stud=38x140 C24", "timber density=420", []),  # 13.6 diameters wide
        ("stud=38x140 C24", "timber density=420.5", ["framing's width in diameters"]),
        ("stud=2x6 SPF", "", []),
        ("stud=2x6 SPF; track=2x6 SP", "", ["framing's width in diameters"]),  # 550 / 1.2
    ],
)
def test_the_clear_span_of_a_panel_and_the_width_of_the_densest_framing(keys, options, broken):
    result = check(joined(WALL, keys), 100, "ec5", "ULS", "wind", options)
    assert [state.name for state in result.limit_states if state.is_rule] == broken


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("", {}),
        ("length=2900 mm", {"sheets that count": 2400}),  # the last is under h / 4
        (
            "length=5000 mm; openings=[1200 mm; 900 mm; 900 mm; 900 mm]",
            {"sheets that count of the pier at 2100 mm": 2400},
        ),
    ],
)
def test_a_length_that_leaves_out_a_narrow_sheet_is_shown(keys, shown):
    assert {name: step.value for name, step in worked_out(keys).items() if "that count" in name} == shown


def test_a_given_kmod_serves_both_faces_however_weak_the_second():
    keys = (
        "assembly=18 mm plywood, 3.1x75; edge spacing=50 mm; back assembly=9 mm OSB, 2.1x50; back edge spacing=150 mm"
    )
    found = rate(*timber(keys, "kmod=0.8"))
    assert found.design_capacity == exactly(0.8 / 1.3 * found.resistance.capacity)


def test_a_wide_sheet_and_a_stocky_post_get_no_more_than_their_full_strength():
    assert equations.sheet_length(1, 2400, 2400) == 2400
    assert equations.instability_factor(0.5 * (1 + 0.2 * (0.2 - 0.3) + 0.2**2), 0.2) == 1


@pytest.mark.parametrize(("hole", "words"), [(0, "no bolt holes"), (17, "17 mm hole")])
def test_the_note_on_a_chord_in_tension_names_its_hole(hole, words):
    assert words in framing.tension(*timber(options=f"chord hole={hole} mm")).note


def test_studs_that_are_not_described_are_as_wide_as_the_posts_plies():
    calc, wall = timber("stud=; chord=60x145 C24; chord studs=2; track=45x145 C24; stud spacing=600 mm")
    framing.bearing(calc, wall, "wind")
    assert steps(calc)["clear distance to the next stud"].value == 600 - 30 - 120


@pytest.mark.parametrize(("spacing", "is_broken"), [(28, False), (27, True)])
def test_a_fastener_of_no_known_diameter_is_spaced_as_the_thinnest_nail(spacing, is_broken):
    """14 diameters of 2 mm."""
    wall = joined(WALL, f"assembly=12 mm OSB; connection strength=500 N; edge spacing={spacing} mm")
    assert bool(check(wall, 100, "ec5", "ULS", "wind").find("edge spacing in diameters")) is is_broken
