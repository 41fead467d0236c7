"""Steel walls by AISI S400 and S100: which row counts, what the chords must resist, and what the drawings need."""

from math import pi, sqrt

import pytest

from tests.design.hardware.walls import QUAKE, STEEL, steel
from tests.design.support import joined, near, required, sources, us, worked
from xlshear import NotApplicableError, Wall
from xlshear.model.sections import channel
from xlshear.parsing.member import parse_member
from xlshear.reading.units import INCH, LBF
from xlshear.standards.aisi_s100_16.equations import lost_from_flange
from xlshear.standards.aisi_s400_20.rating import open_height

SEGMENTED = "openings method=segmented"
THIN = "assembly=osb11-cfs43-no8; stud=600S162-43 (33 ksi); track=600T125-43 (33 ksi)"
SHEET = joined(THIN, "assembly=sheet33-cfs43-no8")
NO_SECTION = "chord=[area=1 in2; inertia=1 in4; modulus=29500 ksi; yield strength=50 ksi]"
E = 29_500


def winter(width, t, k, stress):
    slenderness = sqrt(stress / (k * pi**2 * E / 10.92 * (t / width) ** 2))
    return width * (1 - 0.22 / slenderness) / slenderness if slenderness > 0.673 else width


def lost_by_hand(flange, lip, t, radius, stress=50):
    """Appendix 1, 1.3, in inches and ksi."""
    w, d = flange - 2 * (radius + t), lip - radius - t
    ratio = w / t / (1.28 * sqrt(E / stress))
    r_i = min(d**3 * t / 12 / min(399 * t**4 * (ratio - 0.328) ** 3, t**4 * (115 * ratio + 5)), 1)
    k = (3.57 if lip / w <= 0.25 else 4.82 - 5 * lip / w) * r_i ** max(0.582 - ratio / 4, 1 / 3) + 0.43
    return w - winter(w, t, k, stress) + d - winter(d, t, 0.43, stress) * r_i


@pytest.mark.parametrize("flange", [1.625, 3])
def test_a_lip_that_is_too_small_stiffens_its_flange_in_part(flange):
    section = channel(6, flange, 0.375, 0.0566, 0.0849)
    assert lost_from_flange(section, E, 50) == near(lost_by_hand(flange, 0.375, 0.0566, 0.0849), 1e-9)


@pytest.mark.parametrize("e", [0.5, 1, 1.5, 2, 3, 10])
def test_a_bent_chord_has_the_lesser_of_its_two_interactions(e):
    """H1.1-1 and H1.1-2, for a pair of 600S300-54, whose flanges buckle."""
    section = parse_member("600S300-54").section
    area, inertia = section.area / INCH**2, (section.weak_inertia + section.area * section.centroid**2) / INCH**4
    t_a, m_a, rho = (
        2 * area * 50 / 1.67,
        2 * inertia / 3 * 50 / 1.67,
        1 - lost_by_hand(3, 0.625, 0.0566, 0.0849) / 3.625,
    )
    result = steel("chord=600S300-54 (50 ksi)", options=f"punched=no; holddown eccentricity={e} in")
    assert us(result, "chord bending")[1] == near(1000 / max(e / m_a + 1 / t_a, e / (rho * m_a) - 1 / t_a), 1e-4)


def test_loose_studs_each_bend_about_their_own_axis():
    """A 600S162-54 has Iy = 0.180 in4, and its flanges' tips are 1.625 - 0.414 in from its centroid."""
    result = steel(options="back to back=no; holddown eccentricity=1 in")
    assert worked(result, "yield moment of the chord") == near([2 * 0.180 / 1.211 * 50_000 / 12], 0.005)


@pytest.mark.parametrize(
    ("keys", "options", "fragment", "is_required"),
    [
        ("", "punched=no", "have no punch-outs or bolt holes", True),
        (NO_SECTION, "", "have no holes", True),
        ("", "punched=no", "have no holes", False),
        ("", "chord compression strength=9 kip", "bend as one", True),
        ("", "", "bend as one", False),
        ("chord studs=1", "chord compression strength=9 kip", "bend as one", False),
        ("", "", "tensile strength of 65", True),
        ("", "steel tensile strength=60 ksi", "50 ksi steel has", False),
        (THIN, "", "50 ksi steel has", False),
        (NO_SECTION, "chord tension strength=9 kip", "covers the bending", True),
        (NO_SECTION, "", "covers the bending", False),
        (NO_SECTION, "chord tension strength=9 kip; holddown eccentricity=0 in", "covers the bending", False),
        ("", "chord tension strength=9 kip", "covers the bending", False),
        ("stud=600S162-54; chord=600S162-54 (50 ksi)", "", "yield strength of 33", True),  # as the row for wind
        ("", "", "yield strength of", False),
    ],
)
def test_the_drawings_must_show_what_the_check_took_on_trust(keys, options, fragment, is_required):
    assert (fragment in required(steel(keys, options=options))) == is_required


def test_a_detailed_system_is_not_kept_to_low_design_categories():
    assert "A to C" not in required(steel(loads=QUAKE))


@pytest.mark.parametrize(("hole", "punch_outs"), [(1.4, [1.5]), (1.5, [])])
def test_a_punch_out_counts_only_if_it_is_wider_than_the_bolts_hole(hole, punch_outs):
    assert worked(steel(options=f"chord hole={hole} in"), "punch-out") == near(punch_outs)


def test_a_chord_with_no_hole_is_not_checked_for_rupture():
    assert not worked(steel(options="punched=no"), "rupture force of a chord")


def test_steel_is_too_brittle_from_545_mpa():
    assert steel("chord=600S162-54 (544 MPa)").verdict == "OK"
    with pytest.raises(NotApplicableError, match="too brittle"):
        steel("chord=600S162-54 (545 MPa)")


@pytest.mark.parametrize(
    ("keys", "t", "ksi"),
    [
        ("track=600T125-54 (340 MPa)", 0.0566, 65),
        ("track=600T125-54 (339 MPa)", 0.0566, 45),
        ("stud=; track=", 0.0566, 45),
    ],
)
def test_a_bolt_bears_on_the_tracks_grade_or_else_the_weakest(keys, t, ksi):
    assert us(steel(f"{keys}; anchor=1/2 in"), "base shear anchorage")[1] == near(3 * 0.75 * 0.5 * t * ksi * 1000 / 2.5)


def test_a_track_of_no_known_thickness_is_not_rated():
    result = steel("track=[area=0.5 in2; inertia=0.05 in4; modulus=29500 ksi]")
    assert result["base shear anchorage"].verdict == "not checked"


@pytest.mark.parametrize(("wide", "narrow", "lbf"), [(8, 3, 825 * (8 + 3 * 2 / 3)), (10, 2.25, 940 * 10)])
def test_a_narrow_pier_counts_only_if_it_is_worth_the_weaker_row(wide, narrow, lbf):
    """On 54 mil studs the row that goes to 4:1, with 2w/h, has 825 plf, and the other 940."""
    keys = f"length={wide + 4 + narrow} ft; openings=[{wide} ft; 3 ft; 4 ft; 3 ft]"
    assert steel(keys, QUAKE, SEGMENTED).capacity / LBF == near(lbf)


@pytest.mark.parametrize(("keys", "limit", "verdict"), [(f"{THIN}; length=4.5 ft", 2, "OK"), ("length=2 ft", 4, "NG")])
def test_the_limit_of_four_to_one_is_only_for_a_wall_beyond_two(keys, limit, verdict):
    state = steel(keys, QUAKE)["aspect ratio"]
    assert (state.capacity, state.verdict) == (limit, verdict)


def test_every_pier_that_counts_must_be_two_feet_long():
    keys = f"{THIN}; height=7 ft; length=13.8 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]"
    assert steel(keys, QUAKE, SEGMENTED)["length"].verdict == "NG"


def test_two_faces_double_the_strength_per_length():
    assert dict(steel("faces=2").unit_strengths)["wind"] == near(2 * 910 / 2 * LBF / (12 * INCH))


@pytest.mark.parametrize(
    ("keys", "loads", "is_warned"),
    [
        ("chord=600S162-97 (50 ksi)", QUAKE, True),
        ("chord=600S162-118 (50 ksi)", QUAKE, True),
        ("chord=600S162-68 (50 ksi)", QUAKE, False),
        ("chord=600S162-97 (50 ksi)", "wind=1 kip", False),
        (f"{SHEET}; chord=600S162-97 (50 ksi)", QUAKE, False),
        ("assembly=osb11-cfs68-no10; stud=; track=; chord=600S162-97 (50 ksi)", QUAKE, False),
    ],
)
def test_number_8_screws_through_wood_into_97_mil_are_brittle_in_an_earthquake(keys, loads, is_warned):
    assert ("shear off" in steel(keys, loads).message) == is_warned


@pytest.mark.parametrize(("left", "height"), [(2000, 900 + 600), (3000, 900)])
def test_openings_add_in_height_only_where_one_is_over_another(left, height):
    openings = f"openings=[2000 mm; 300 mm; 1000 mm; 900 mm] [{left} mm; 1500 mm; 1000 mm; 600 mm]"
    assert open_height(Wall.parse(joined(STEEL, f"length=6000 mm; {openings}"))) == height


def test_a_type_ii_wall_may_have_as_little_as_a_tenth_sheathed():
    def with_piers(mm):
        keys = f"length=15000 mm; height=2400 mm; openings=[{mm} mm; 600 mm; {15000 - 2 * mm} mm; 1200 mm]"
        return steel(f"{THIN}; {keys}", QUAKE)

    assert worked(with_piers(750), "opening factor") == near([0.69])
    with pytest.raises(NotApplicableError, match="under 10 %"):
        with_piers(740)


THICK_CHORD, THICK_TRACK = "chord=600S162-54 (50 ksi)", "track=600T125-54 (50 ksi)"


@pytest.mark.parametrize(
    ("keys", "finish", "lbf", "step"),
    [
        ("", 0, 1.2 * 940 * 8, None),
        ("faces=2", 600, (1.1 * 1880 + 600) * 8, None),
        (SHEET, 900, 1.8 * 1055 * 8, None),
        (f"{THIN}; {THICK_CHORD}", 0, 1.2 * 825 * 8, None),
        (joined(THIN, THICK_CHORD) + "; track=", 0, 1.2 * 825 * 8, None),
        (joined(THIN, THICK_CHORD, THICK_TRACK), 0, 1.2 * 940 * 8, "strength for capacity design"),
        # The plywood's row stops at 2:1, so it adds no design strength at 3:1, but it still loads the chords.
        ("length=3 ft; back assembly=plywood12-str1-cfs54-no8", 0, 1.2 * (940 + 890) * 2, "strength of both faces"),
    ],
)
def test_the_expected_strength_is_that_of_every_face_on_the_steel_at_its_edges(keys, finish, lbf, step):
    result = steel(keys, QUAKE, f"finish strength={finish} plf")
    assert worked(result, "expected strength") == near([lbf])
    assert [one.quantity for one in result.steps if one.symbol == "R_nc"] == ([step] if step else [])
    assert ("E2.3.3" if keys == SHEET else "E1.3.3") in sources(result)["expected strength factor"]
