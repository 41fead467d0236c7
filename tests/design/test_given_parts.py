"""A value that the engineer gives for a part must reach the drawings, and one from a catalogue need not."""

import pytest

from tests.design.support import EC5, SCREWED, check, drawn, joined, required

OWN_WOOD = "[section=2x6; E=1800 ksi; Emin=915 ksi; Fc=2500 psi; Ft=1755 psi; Fc perp=425 psi; G=0.5]"
TIE = "holddown=[design strength=6 kip; stiffness=50 kip/in; offset=2 in]"
ROD = "holddown=[rod=5/8 in; shrinkage=0.1 in; offset=2 in]"
TESTED = "assembly=; fastener=[library=osb11-spf-8d; edge distance={} mm]; stud=2x6 SPF No.2"


@pytest.mark.parametrize(
    ("keys", "options", "words", "is_asked"),
    [
        ("", "chord tension strength=9 kip", "9000 lbf or more (ASD) in tension", True),
        ("holddown=HDU5", "lever arm=7 ft", "7 ft or more from", True),
        ("holddown=HDU5", "lever arm=8 ft", "far end's posts", False),  # more than the bracket allows
        ("", "strap strength=2 kip", "use straps", False),  # there is no opening
        (TIE, "", "rated for 6000 lbf (ASD) and 50", True),
        ("holddown=[ASD strength=4 kip; LRFD strength=6 kip]", "", "rated for 4000 lbf (ASD) or more", True),
        ("holddown=rigid", "holddown strength=5 kip", "rated for 5000 lbf (ASD) or more", True),
        ("holddown=[product=HDU5; stiffness=50 kip/in]", "", "rated for 50", True),
        ("holddown=HDU5", "", "hold-downs rated for", False),
        (ROD, "", "hold-downs rated for", False),
        (TIE, "", "within 2 in of its post", True),
        ("holddown=HDU5", "", "of its post's face", False),
        (ROD, "", "of its post's face", False),
        (f"stud={OWN_WOOD}", "", "Ft = 1755 psi, Fc = 2500 psi, Fc perp = 425 psi", True),
        (f"chord={OWN_WOOD}; chord studs=2", "", "Ft = 1755 psi", True),
        ("", "", "Ft =", False),
        ("stud=2x6 SPF No.2; track=2x6 DF No.2", "", "top plates of DF", True),  # 625 psi against 425
        ("track=2x6 DF No.2", "", "Make the top plates", False),
        ("track=2x6 SPF No.2", "", "Make the top plates", False),
    ],
)
def test_what_the_drawings_ask_for(keys, options, words, is_asked):
    assert (words in required(drawn(keys, options=options))) is is_asked


@pytest.mark.parametrize(
    ("keys", "options", "words"),
    [("", "service class=2", "service class 2"), ("connection strength=500 N", "", "characteristic strength of")],
)
def test_method_a_asks_for_what_was_given(keys, options, words):
    assert words in required(check(joined(EC5, keys), 100, "ec5", "ULS", "wind", options))
    assert words not in required(check(EC5, 100, "ec5", "ULS", "wind"))


@pytest.mark.parametrize(
    ("keys", "is_asked"),
    [
        ("edge distance=10 mm", False),
        ("edge distance=10.1 mm", True),
        (TESTED.format(10), False),
        (TESTED.format(10.1), True),
        (f"{TESTED.format(10)}; edge distance=19 mm", True),
    ],
)
def test_a_seams_stud_is_wide_enough_for_both_rows_of_nails(keys, is_asked):
    """Each is 9.5 mm from the edge of a stud of 38.1 mm, with 1 mm to spare: (39.1 / 2 - 9.5) is 10.05 mm."""
    assert ("lap each edge" in required(drawn(keys))) is is_asked


@pytest.mark.parametrize(
    ("stud", "distance", "is_asked"), [("362S162-54", 14.7, False), ("362S162-54", 14.9, True), ("rigid", 19, False)]
)
def test_a_seams_flange_is_wide_enough_for_both_rows_of_screws(stud, distance, is_asked):
    """Each is 1/4 in from the edge of a flange of 41.3 mm: (42.3 / 2 - 6.35) is 14.8 mm."""
    wall = joined(SCREWED, f"stud={stud}; edge distance={distance} mm")
    assert ("lap each edge" in required(check(wall, 1000, "aisi"))) is is_asked
