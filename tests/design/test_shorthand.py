"""A drawing's words for framing, panels and fasteners are honoured or refused, and never dropped."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.design.support import SCREWED, check, drawn, joined, near, required, sources, us, worked
from xlshear import InputError, library
from xlshear.errors import suggest
from xlshear.library.hardware import catalogue
from xlshear.parsing.assembly import parse_assembly
from xlshear.parsing.member import parse_chord, parse_member
from xlshear.reading.units import INCH, PSI

PSL = "[section=3.5x5.5 PSL; E=1800 ksi; Emin=915 ksi; Fc=2500 psi; Ft=1755 psi; Fc perp=425 psi; G=0.5]"


@pytest.mark.parametrize(
    ("text", "count", "plain"),
    [
        *((text, 2, "2x6 DF No.2") for text in ("(2) 2x6 DF No.2", "2-2x6 DF #2", "DBL 2x6 DF-L #2 or better")),
        *((text, 3, "2x6 DF No.2") for text in ("3 x 2x6 DF No.2", "3-ply 2x6 Doug Fir no 2 KD")),
        *((text, 2, "45x145 C24") for text in ("2x45x145 C24", "2/45x145 C24", "2No. 45 x 145 mm C24 CLS")),
        *((text, 2, "600S200-68 (50 ksi)") for text in ("(2) 600S200-68 (50 ksi)", "600S200-14ga Gr. 50 back-to-back")),
        ("1200S162-54", None, "1200S162-54"),
        ('DF#2 2"x6" S-DRY', None, "2x6 DF No.2"),
        ("2x6 DF Sel. Str.", None, "2x6 DF SS"),
        ("C150x50x20x1,5 S350GD", None, "[section=C150x50x20x1.5; fy=350 MPa]"),
    ],
)
def test_members(text, count, plain):
    assert parse_chord(text) == (count, parse_member(plain))


@pytest.mark.parametrize(
    ("text", "values"),
    [  # Ft, Fc and E of the NDS Supplement. Treated hem-fir is incised, and southern pine is not.
        ("2x6 DF SS", (1000, 1700, 1.9)),
        ("2x6 DF No.1 & Btr", (800, 1550, 1.8)),
        ("2x6 DF #3", (325, 775, 1.4)),
        ("6x6 DF SS", (1000, 1150, 1.6)),
        ("2x6 HF SS", (925, 1500, 1.6)),
        ("2x6 HF No.1 & Btr", (725, 1350, 1.5)),
        ("2x6 HF No.3", (300, 725, 1.2)),
        ("2x6 SPF SS", (700, 1400, 1.5)),
        ("2x6 SPF No.1/No.2", (450, 1150, 1.4)),
        ("2x6 SPF No.3", (250, 650, 1.2)),
        ("2x4 SP SS", (1650, 1900, 1.8)),
        ("2x8 SYP #2", (550, 1350, 1.4)),
        ("3x6 PT HF No.2", (0.8 * 525, 0.8 * 1300, 0.95 * 1.3)),
        ("2x6 PT SP No.2", (600, 1400, 1.4)),
        ("2x6 incised SP No.2", (0.8 * 600, 0.8 * 1400, 0.95 * 1.4)),
    ],
)
def test_grades(text, values):
    member = parse_member(text)
    assert (member.grade.tension / PSI, member.grade.compression / PSI, member.modulus / PSI / 1e6) == near(values)


def test_treatment_leaves_bearing_alone_and_is_stated():
    assert parse_member("3x6 PT HF No.2").bearing_strength == near(405 * PSI)
    assert "taken as incised" in sources(drawn("chord=4x6 PT DF No.2"))["reference Fc"]


def test_sizes():
    for text, sides in (("3-1/2x5-1/2 DF", (88.9, 139.7)), ("140x38 C16", (38, 140)), (PSL, (88.9, 139.7))):
        assert (parse_member(text).section.width, parse_member(text).section.depth) == near(sides)


def test_a_post_with_its_makers_values():
    """le/d = 103.5 / 5.5; FcE = 2124 psi and Fc* = 4000 psi, so Cp = 0.455."""
    result = drawn(f"chord={PSL}", options="chord length=103.5 in")
    assert us(result, "chord compression")[1] == near(0.455 * 4000 * 19.25, 0.005)
    assert us(result, "chord tension")[1] == near(1.6 * 1755 * 19.25)
    assert "Fc = 2500 psi" in required(result)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("(2) 2x6 DF No.2", "only a chord"),
        ("2x4x8 DF", "not a known section"),
        ("3.5x5.5 PSL", "maker's values"),
        ("[section=3.5x5.5 PSL; E=1800 ksi; Fc=2500 psi]", "required but not given"),
        (PSL.replace("915", "1200"), "Emin"),
        ("2x6 DF No.1/No.2", "no design values"),  # the stamp of the weaker northern species
        ("2x6 SPF-S No.2", "is not SPF"),
        ("2x6 DF(N) No.2", "is not Douglas"),
        ("2x6 DF FRT No.2", "treater"),
        ("2x6 DF No.2 green", "framing=green"),
        ("2x6 DF No.2 No.1", "grade twice"),
        ('2x6 DF No.2 @ 24" o.c.', "stud spacing"),
        ("600S162-54 boxed", "not rated"),
        ("600S162-54 PT", "both steel and wood"),
        ("[section=600S162-54 (33 ksi); fy=50 ksi]", "gives it too"),
    ],
)
def test_members_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_member(text)


@pytest.mark.parametrize(
    ("wall", "row", "strength"),
    [  # Tables 4.3A to 4.3C, at 4 in unless the wall says otherwise
        ('15/32" CDX, 10d', "plywood12-10d", 1290),
        ('15/32" STRUCT I PLY, 10d', "plywood12-str1-10d", 1430),
        ("15/32 WSP, 8d", "plywood12-8d", 1065),
        ("15/32 APA rated shtg 32/16 Exp 1 w/ 8d common nails, blocked", "plywood12-8d", 1065),
        ('15/32" OSB w/ 10d', "osb12-10d", 1290),
        ("7/16 OSB, 0.131x2.5", "osb11-8d", 980),
        ('7/16 OSB, 3" x .131"', "osb11-8d", 980),
        ("7/16 OSB, 8d box", "osb10-6d", 840),
        ("15/32 OSB, 8d (0.113 x 2 3/8)", "osb10-6d", 840),
        ('1/2" GWB, 5d cooler; edge spacing=4/4', "gypsum13-5d", 300),
        ('5/8" Type X, #6 x 1-1/4 Type W', "gypsum16-no6", 180),
        ("5/8 Type X gyp. bd., 6d; edge spacing=4/7", "gypsum16-6d", 290),
        ("23/32 OSB, 10d", "osb15-10d", 1430),
        ("1 1/8 OSB, 10d", "osb15-10d", 1430),
        ('1-1/8" OSB, 8d', "osb12-8d", 1065),
        ("19/32 OSB, 8d", "osb12-8d", 1065),
        ("19/32 OSB over 5/8 GWB, 10d", "osb12-10d-over-gypsum", 1065),
        ("19/32 OSB over 5/8 Type X, 10d", "osb12-10d-over-gypsum", 1065),
        ("15/32 OSB w/o blocking, 10d", "osb12-10d", 870),  # 4.3.5.3 starts from the row at 6 in
        ("15/32 OSB, 10d; edge spacing=5 in", "osb12-10d", 870),
        ("15/32 OSB, 10d; edge spacing=2.5 in", "osb12-10d", 1680),
    ],
)
def test_sdpws_rows(wall, row, strength):
    result = drawn(f"assembly={wall}", "seismic=; SDS=; redundancy=")
    assert (worked(result, "assembly"), worked(result, "tabulated strength")) == ([row], [near(strength)])


@pytest.mark.parametrize(
    ("anchor", "spacing", "is_close"),
    [("16d", 2.4, True), ("16d", 2.5, False), ("(2) 16d", 4.8, True), ("(2) 16d", 4.9, False), ("5/8 in", 8, False)],
)
def test_nails_closer_than_15_diameters_must_not_split_the_plate(anchor, spacing, is_close):
    """15 x 0.162 in is 2.43 in."""
    result = drawn(options=f"anchor={anchor}; anchor spacing={spacing} in")
    assert any("no wood splits" in remark.text for remark in result.requirements) == is_close


def test_a_weaker_row_is_stated():
    result = drawn("assembly=23/32 OSB, 10d; edge spacing=5 in", "seismic=2 kip; wind=2 kip", "deflection terms=4")
    assert worked(result, "panel of the row") == ["19/32 in OSB"]
    assert worked(result, "nail penetration") + worked(result, "edge spacing of the row") == near([3 - 23 / 32, 6])
    assert result.verdict == "OK"
    nails = required(drawn("assembly=7/16 OSB, 8d box"))
    assert "0.113 x 2.5 in nails, which count as 6d" in nails and "6d common nails" not in nails
    assert "Offset the panel joints" in required(drawn("faces=2; edge spacing=5.75 in"))


@pytest.mark.parametrize(
    ("wall", "reason"),
    [
        ("1 1/8 OSB, 6d", "go 0.875 in into the framing"),
        ("1 1/8 OSB over gypsum, 10d", "go 1.25 in into the framing"),
        ("7/16 OSB, 10d", "no row"),
        ("15/32 OSB, 10d; edge spacing=1.5 in", "no row"),
        ("23/32 OSB, 10d; edge spacing=8 in", "edge spacing: .*no row"),
        ("15/32 OSB, 10d box", "0.128 x 3 in nails"),
        ("15/32 OSB, 10d x 2 1/4", "0.148 x 2.25 in nails"),
        ("15/32 OSB, 8d common (0.113 x 2 3/8)", "0.131 in thick"),
        ("15/32 OSB, 8d screws", "both a screw and a nail"),
        ("15/32 OSB, 8d ring shank", "not in the tables"),
        ("15/32 OSB, 16 ga staples", "not in the tables"),
        ("15/32 FRT plywood, 8d", "treater"),
        ("15/32 OSB, 8d, both sides", "faces=2"),
        ("15/32 OSB, 8d, blocked; blocking=none", "blocking=none"),
        ("5/8 GWB, #6 x 1", "too short"),
        ("5/8 GWB, 6d x 1; edge spacing=7/7", "no row"),
    ],
)
def test_assemblies_refused(wall, reason):
    with pytest.raises(InputError, match=reason):
        drawn(f"assembly={wall}")


@pytest.mark.parametrize(
    ("words", "row"),
    [
        ('7/16" OSB w/ #8 x 1" SMS, 18 ga', "osb11-cfs43-no8"),
        ("20 ga steel sheet, 18 ga, #8", "sheet33-cfs43-no8"),
        ("15/32 STRUCT I, #8", "plywood12-str1-cfs43-no8"),
    ],
)
def test_aisi_rows(words, row):
    assert worked(check(joined(SCREWED, f"stud=600S162-43; assembly={words}"), 1, "aisi"), "assembly") == [row]


def test_steel_takes_no_weaker_row():
    """Its chords are designed for the sheathing's real strength."""
    with pytest.raises(InputError, match="no row"):
        check(joined(SCREWED, "edge spacing=5 in"), 1, "aisi")


def test_no_product_is_offered_for_another():
    for names in (list(catalogue()), library.names("fasteners")[::6], library.names("panels")):
        for name in names:
            assert "Did you mean" not in suggest(name, (other for other in names if other != name))
    for typed in ("STHD14", "S/HDU6", "HDU6", "HDU55", "CS18"):
        assert "Did you mean" not in suggest(typed, ("HDU14", "HDU8", "HDU5", "CS16"))
    assert suggest("HUD5", catalogue()) == "Did you mean 'HDU5'?"
    assert "'osb12-cfs33-no8-tao-cyclic'?" in suggest("osb12-cfs33-no8-tao-cylic", library.names("fasteners"))


WORDS = '(2) 2- 2x6 0x0 1/0 9/8 45x145 600S162-54 C24 DF PT PSL #2 #8 x 8d box 0.131 7/16 1 OSB GWB 18 ga mm @ . , "'


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*WORDS.split(), " ", " "]), max_size=6).map("".join))
def test_any_words_are_read_or_refused(text):
    for read in (parse_chord, parse_assembly):
        try:
            assert read(text)
        except InputError as error:
            assert str(error)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(15, 36), st.floats(2, 6), st.sampled_from(("8d", "10d")))
def test_more_panel_or_more_nails_is_never_weaker(thirty_seconds, spacing, nail):
    def strength(thickness, spacing):
        wall = f"assembly={thickness * INCH / 32:.3f} mm OSB, {nail}; edge spacing={spacing:.2f} in"
        return drawn(wall).capacity

    assert strength(15, 6) <= strength(thirty_seconds, spacing) <= strength(19, 2)
