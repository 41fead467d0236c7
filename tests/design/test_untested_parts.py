"""What a fastener's curve does not vouch for, and the share of the strength that is then left. In N and mm."""

from dataclasses import replace

import pytest

from tests.design.support import joined, near
from xlshear import Wall, analyse
from xlshear.design import untested
from xlshear.design.criteria import read_criteria
from xlshear.design.rating import rate_wall
from xlshear.estimates.connections import estimate_connection, with_connections
from xlshear.parsing.fastener import parse_fastener

WALL = "length=1200 mm; height=1200 mm; edge spacing=150 mm; holddown=rigid; stud=362S162-54"
BOARD = "[material=osb; thickness=10 mm; shear modulus=1000 MPa{}]"


def wall(*keys):
    return with_connections(Wall.parse(joined(WALL, *keys)))


def estimate(screw="#8", framing="54 mil", board="7/16 OSB"):
    return parse_fastener(estimate_connection(board, screw, framing))


def own(peak=2000, keys="size=#8", slips=(1, 5, 10), shares=(0.5, 1, 0.2)):
    forces = " ".join(f"{share * peak:.12g}" for share in shares)
    return f"fastener=[slip={' '.join(map(str, slips))} mm; force={forces} N; {joined('sheathing=osb11', keys)}]"


def left(assumptions):
    """Each share of the strength, and whether the printed strength falls by it."""
    return [(near(one.factor, 1e-9), one.is_from_curve) for one in assumptions]


@pytest.mark.parametrize(("times", "expected"), [(1, []), (2, [(0.5, True)])])
def test_a_curve_of_twice_the_estimate_is_credited_with_half(times, expected):
    assert left(untested.doubted_curves(wall(own(times * estimate().law.peak[1])))) == expected


@pytest.mark.parametrize(("slips", "expected"), [((1, 5, 10), []), ((0.04, 0.2, 0.4), [(0, False)])])
def test_slips_in_inches_typed_as_millimetres_vouch_for_nothing(slips, expected):
    assert left(untested.doubted_slips(wall(own(slips=slips)))) == expected


@pytest.mark.parametrize(
    ("size", "stud", "beside"),
    [("size=#8", "362S162-54", "#8"), ("", "362S162-54", "#12"), ("", "2x4 SPF", "10d")],
)
@pytest.mark.parametrize("deviations", [1.9, 2.1])
def test_tests_two_deviations_under_the_estimate_take_the_table_down(size, stud, beside, deviations):
    """A fastener of no stated size may have been rated as the largest."""
    usual = estimate(beside, stud)
    share = 1 - deviations * usual.cov
    found = untested.weak_tests(wall(own(share * usual.law.peak[1], size), f"stud={stud}"))
    assert left(found) == [(share, True)] * (deviations > 2)


@pytest.mark.parametrize(("standard", "options", "share"), [("aisi", "", 0.5), ("analysis", "phi=0.5", 1)])
def test_weak_tests_halve_a_tables_strength_but_are_already_in_a_prediction(standard, options, share):
    weak = wall(own(estimate().law.peak[1] / 2), "edge spacing=6 in")
    rated = rate_wall(weak, read_criteria(standard, "LRFD", "seismic", options))
    assert rated.vouched_capacity == near(share * rated.design_capacity, 1e-9)
    assert rated.unit_strength == near(share * rated.design_capacity / 1200, 1e-9)


def test_for_drift_a_doubted_curve_is_scaled_to_the_estimate_and_is_nowhere_stiffer():
    """This one starts slack, rises above the estimate, and is spent before it."""
    usual, slips, shares = estimate().law, (0.1, 0.6, 5, 9), (0.01, 0.9, 1, 0.1)
    doubted = wall(own(2 * usual.peak[1], slips=slips, shares=shares))
    typed, taken = doubted.faces[0].fastener.law, untested.as_estimated(doubted).faces[0].fastener.law
    for slip in (*slips, *usual.slips):
        assert taken.force(slip) == near(min(typed.force(slip) / 2, usual.force(slip)), 1e-9)
    sound = wall(own(usual.peak[1], slips=slips, shares=shares))
    assert untested.as_estimated(sound) == sound


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (own(keys="sheathing=rigid"), "no board is named"),
        (own(keys="sheathing=[material=osb; rigidity=10000 N/mm]"), "material and thickness"),
        (own(keys="sheathing=[thickness=11 mm; shear modulus=1000 MPa]"), "material and thickness"),
        ("fastener=osb11-spf-8d; stud=2x4 SPF; assembly=7/16 OSB over gypsum, 8d", "gypsum under"),
        ("fastener=osb11-spf-8d; stud=2x4 SPF; assembly=7/16 OSB, 0.131x2", "shorter"),
    ],
)
def test_parts_that_the_curve_does_not_describe_leave_no_sure_strength(keys, reason):
    (found,) = untested.unknown_parts(wall(keys))
    assert (found.factor, found.is_from_curve) == (0, False) and reason in found.advice


@pytest.mark.parametrize(("strength", "expected"), [(1500, [(0.75, True)]), (2000, []), (2500, [])])
def test_a_curve_gives_no_more_than_the_screws_own_shear_strength(strength, expected):
    assert left(untested.unknown_parts(wall(own(2000, f"shear strength={strength} N")))) == expected


@pytest.mark.parametrize(
    ("tested", "nail", "is_short"),
    [
        ("size=8d", "0.131x2.43", False),  # 3 % under 2.5 in is 2.425
        ("size=8d", "0.131x2.42", True),
        ("", "3x37", False),  # 10 mm of board, then 9 diameters
        ("", "3x36.9", True),
        ("size=11ga", "3x37", False),  # which has no one length
        ("size=11ga", "3x36.9", True),
    ],
)
def test_a_nail_is_as_long_as_the_tested_one_or_else_goes_nine_diameters_in(tested, nail, is_short):
    fastener = own(keys=f"{tested}; sheathing={BOARD.format('')}")
    built = wall(fastener, f"stud=2x4 SPF; assembly=10 mm OSB, {nail}")
    assert left(untested.unknown_parts(built)) == [(0, False)] * is_short


@pytest.mark.parametrize(
    ("faces", "load", "expected"), [(1, 24_000, []), (1, 30_000, [(0.8, True)]), (2, 60_000, [(0.8, True)])]
)
def test_a_board_carries_its_share_of_the_load_within_its_shear_strength(faces, load, expected):
    """2 MPa through 10 mm over 1200 mm is 24 kN a face."""
    built = wall(own(), f"faces={faces}; sheathing={BOARD.format('; shear strength=2 MPa')}")
    assert left(untested.weak_sheets(built, load)) == expected


@pytest.mark.parametrize(("sheet", "is_fastened"), [(1200, False), (600, True)])
def test_blocking_takes_fasteners_only_at_a_horizontal_seam(sheet, is_fastened):
    built = wall(own(), f"sheet height={sheet} mm; blocking=362S162-97")
    assert ("blocking" in untested.fastened_members(built)) is is_fastened


@pytest.mark.parametrize(
    ("board", "screw", "stud", "other", "suffers"),
    [
        ("7/16 OSB", "#8", 54, 43, False),
        ("7/16 OSB", "#8", 33, 54, False),  # stronger, and as ductile
        ("7/16 OSB", "#8", 54, 68, False),  # as strong, and nearly as ductile
        ("7/16 OSB", "#8", 54, 97, True),  # weaker and brittle
        ("7/16 OSB", "#10", 54, 97, True),  # as strong, but brittle
        ("7/16 OSB", "#10", 33, 97, True),  # stronger, but brittle
        ("23/32 OSB", "#8", 68, 80, True),  # nearly as ductile, but it shears sooner
    ],
)
def test_a_screw_that_suffers_in_thicker_steel_carries_the_lesser_of_two_curves(board, screw, stud, other, suffers):
    slips, panel = (0.03, 0.25, 2.7, 7), "[material=osb; thickness={} in; shear modulus=1000 MPa]"
    keys = f"size={screw}; sheathing={panel.format(board.split()[0])}"
    built = wall(own(3000, keys, slips, (0.001, 0.9, 1, 0.01)), f"stud=362S162-{stud}")
    typed, there = built.faces[0].fastener.law, estimate(screw, f"{other} mil", board).law
    taken = untested._as_in(built, built.faces[0], other).fastener.law
    for slip in (*slips, *there.slips):
        assert taken.force(slip) == near(min(typed.force(slip), there.force(slip) if suffers else 3000), 1e-9)


def test_the_member_that_leaves_least_sets_the_share():
    """The curve is above the estimate at every slip, so in the chords' steel the wall has that of a #8 screw there."""
    built = wall(own(2200, "", (0.05, 20), (1, 1)), "chord=362S162-97; track=U92x32x2.2")
    there = replace(built, faces=(replace(built.faces[0], tested=estimate("#8", "97 mil")),))
    (found,) = untested.thicker_steel(built)
    assert found.factor == near(analyse(there).capacity / analyse(built).capacity, 0.01)
    assert found.is_from_curve and found.advice.startswith("chord")


@pytest.mark.parametrize(("chord", "expected"), [(54, []), (68, [(0, False)])])
def test_a_screw_with_no_estimate_is_vouched_for_only_in_the_steel_of_its_curve(chord, expected):
    assert left(untested.thicker_steel(wall(own(keys="size=#6"), f"chord=362S162-{chord}"))) == expected
