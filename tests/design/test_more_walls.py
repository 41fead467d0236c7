"""Openings three ways, unblocked panels, panels over gypsum, steel sheet, and Eurocode 5's nails. By hand."""

import math
import subprocess
import sys

import pytest

from tests.design.support import BOLTS, DRAWN, LOADS, check, column, joined, near, required, stack, us, worked
from xlshear import NotApplicableError, Wall, analyse, udfs
from xlshear.reading.units import LBF, System

WOOD = joined(DRAWN, "height=8 ft; assembly=osb12-8d; edge spacing=6/12; holddown=40 kip/in")
PIERS = joined(WOOD, "length=22 ft; openings=[8 ft; 3 ft; 5 ft; 3 ft] [15 ft; 2 ft; 4 ft; 4 ft]")  # of 8, 2 and 3 ft
TRANSFER = "openings method=force transfer"


def test_segments_share_by_strength_and_each_is_held_down():
    result = check(PIERS, "wind=5 kip; dead=100 plf; wind uplift=50 plf", options="openings method=segmented")
    share, arm = 2.25 / 10.25, 3 - 6.0625 / 12
    assert us(result, "sheathing shear")[1] == near(365 * 10.25)
    assert [[x / 304.8 for x in part] for part in result.held_down] == [near([0, 8]), near([19, 3])]
    assert us(result, "hold-down")[0] == near((8 / 10.25 * 24_000 + 30 * (2.5 - 8 / 2) * (8 - 3 / 12)) / (arm + 5))
    assert us(result, "chord compression")[0] == near(8 / 10.25 * 24_000 / (arm + 5) + 100 * (11 / 12 + 2.5))
    assert us(result, "base shear anchorage")[0] == near(3000 / 10.25)
    v = share * 3000 / 3
    assert us(result, "drift")[0] == near(
        8 * v * 512 / (1.6e6 * 16.5 * 3) + v * 8 / 13_000 + 8 * v * 24 / arm**2 / 40_000
    )
    assert "The pier of 8 ft at 0 ft" in result["hold-down"].note and result.find("sill uplift") is None


def test_a_slender_end_pier_fails_a_perforated_wall_but_not_a_segmented_one():
    wall = joined(WOOD, "length=14 ft; openings=[2 ft; 3 ft; 4 ft; 3 ft]")
    assert (check(wall, 100).verdict, check(wall, 100).ratio) == ("NG", near(4 / 3.5))
    assert not check(wall, 100, options="openings method=segmented").failed


def test_a_low_opening_counts_as_a_third_of_the_height_and_slender_piers_count_less():
    wall = joined(WOOD, "length=22 ft; openings=[8 ft; 3 ft; 5 ft; 1 ft] [15 ft; 0 ft; 4 ft; 8 ft]")
    co = 22 * 8 / (3 * (5 * 8 / 3 + 32) + 13 * 8)
    assert us(check(wall, 1, load_type="wind"), "sheathing shear")[1] == near(365 * co * 10.25)
    assert us(check(wall, 1, load_type="wind", options="co=0.5"), "sheathing shear")[1] == near(365 * 0.5 * 10.25)


def test_force_transfer_takes_the_tallest_opening_and_rates_its_straps():
    result = check(PIERS, 2200, load_type="wind", options=f"{TRANSFER}; strap=CS16")
    pier = 100 * (2 + 1 + 1.6) / 2
    assert result["sheathing shear"].ratio == near(pier / 365)
    assert us(result, "strap") == near((200 * 4, 1705))
    assert us(check(PIERS, 1, basis="LRFD", options=f"{TRANSFER}; strap=CS16"), "strap")[1] == near(1705 * 1.4)
    assert us(check(PIERS, 1, options=f"{TRANSFER}; strap strength=3 kip"), "strap")[1] == near(3000)
    assert "strap" in check(PIERS, 1, options=TRANSFER).unchecked and "past each corner" in required(result)
    assert "used only with" in check(PIERS, 1, options="strap=CS16").message and "used only" not in result.message
    assert "past each corner" not in required(check(PIERS, 1))
    assert us(check(PIERS, "seismic=1 kip; SDS=1", options=TRANSFER), "strap")[0] == near(800 * 910 / 2200)
    relieved = check(
        joined(PIERS, "gravity load=100 plf"), 2200, options=f"{TRANSFER}; dead load factor=1; lever arm=22 ft"
    )
    assert us(relieved, "hold-down")[0] == near(800 - 150)


@pytest.mark.parametrize(
    ("keys", "ratio"),
    [
        ("height=10 ft; length=8 ft; openings=[2 ft; 2 ft; 4 ft; 6 ft]", 312.5 / 365),
        ("height=14 ft; length=10 ft; openings=[2 ft; 4 ft; 6 ft; 6 ft]", 250 / (365 * 0.875)),
        ("height=10 ft; length=24 ft; openings=[2.5 ft; 3 ft; 19 ft; 5 ft]", 200 / 365),
        ("height=8 ft; length=20 ft; openings=[3 ft; 1 ft; 14 ft; 6 ft]", (200 * 7 / 3 - 500 / 3) / 365),
        ("height=15 ft; length=6 ft; stud=2x8 DF; openings=[2 ft; 6 ft; 2 ft; 2 ft]", 250 / (365 * 0.9375)),
    ],
)
def test_each_zone_of_force_transfer_can_govern(keys, ratio):
    assert check(joined(WOOD, keys), 1000, load_type="wind", options=TRANSFER)["sheathing shear"].ratio == near(ratio)


def test_force_transfer_has_limits():
    assert check(joined(WOOD, "openings=[1.5 ft; 3 ft; 3 ft; 3 ft]"), 1, options=TRANSFER)[
        "pier's length"
    ].ratio == near(2 / 1.5)
    slender = check(joined(WOOD, "height=12 ft; openings=[2 ft; 2 ft; 3 ft; 8 ft]"), 1, options=TRANSFER)
    assert (slender.verdict, slender.ratio) == ("NG", near(4 / 3.5))
    backed = joined(PIERS, "back assembly=gypsum13-no6")
    assert check(backed, 1, load_type="wind", options=TRANSFER).capacity == check(PIERS, 1, options=TRANSFER).capacity


@pytest.mark.parametrize(
    ("keys", "options", "reason"),
    [
        ("openings=[3 ft; 0 ft; 3 ft; 7 ft]", TRANSFER, "above and below"),
        ("openings=[3 ft; 3 ft; 3 ft; 5 ft]", TRANSFER, "above and below"),
        ("openings=[3 ft; 1 ft; 3 ft; 2 ft] [3 ft; 4 ft; 3 ft; 2 ft]", TRANSFER, "a pier between"),
        ("blocking=none", TRANSFER, "blocked wood panels"),
        ("assembly=gypsum13-no6", TRANSFER, "blocked wood panels"),
        ("assembly=gypsum13-no6; openings=[8 ft; 3 ft; 5 ft; 3 ft]", "", "needs wood panels"),
    ],
)
def test_a_method_that_does_not_apply_is_refused(keys, options, reason):
    with pytest.raises(NotApplicableError, match=reason):
        check(joined(PIERS, keys), 1, options=options)


def test_one_pier_of_a_force_transfer_wall_is_worked_in_full():
    result = check(PIERS, 2200, "sdpws", "ASD", "wind", options=f"{TRANSFER}; drift limit=1%")
    (shear,) = worked(result, "shear in pier 1, for drift")
    assert worked(result, "chord force of pier 1") == [near(8 * shear)]


def test_force_transfer_in_a_stack_turns_under_the_moment_from_above():
    options = f"{TRANSFER}; lever arm=22 ft"
    table = stack([PIERS] * 2, [2200, 0], "deflections", "ASD", "wind", options)
    upper, lower = column(table, "hold-down")
    assert lower - upper == near(8 * 800 / 40_000 / 22)
    upper, lower = column(table, "chord bending")
    assert lower - upper == near(800 * 96**2 / (1.6e6 * 16.5 * 264))
    assert column(table, "rotation below")[0] == near(8 * 1600 / 40_000 / 22 + 96 * 3 * 800 * 96 / (1.6e6 * 16.5 * 264))


def test_the_three_methods_side_by_side():
    wall = joined(DRAWN, "length=20 ft; openings=[8 ft; 3 ft; 4 ft; 3 ft]; strap=CS14")
    table = udfs.SHEARWALL_OPENINGS(wall, LOADS, "sdpws", "ASD", None, BOLTS)
    assert [(row[0], row[3], row[4]) for row in table[1:]] == [
        ("perforated", "OK", 2),
        ("segmented", "OK", 4),
        ("force transfer", "OK", 2),
    ]
    assert column(table, "design strength") == near([1290 * 0.92 / 2.8 * length for length in (16, 16, 20 * 6 / 9)])
    door = udfs.SHEARWALL_OPENINGS(joined(wall, "openings=[8 ft; 0 ft; 4 ft; 7 ft]"), LOADS, "sdpws")
    assert door[3][3] == "does not apply" and "above and below" in door[3][-1]


def test_an_unblocked_wall_takes_a_share_of_the_6_in_row():
    for keys in ("blocking=none", "assembly=15/32 OSB, 8d, unblocked; edge spacing=3/12"):
        result = check(joined(WOOD, keys), 800, load_type="wind")
        assert us(result, "sheathing shear")[1] == near(0.6 * 365 * 8)
        assert worked(result, "deflection from shear and slip") == near([100 / 0.6 * 8 / 13_000])
    assert check(joined(WOOD, "blocking=none; length=3.5 ft"), 1).ratio == near(2.29 / 2)


def test_what_cannot_rate_an_unblocked_wall_refuses_it():
    for method in ("fastener", "sumk", "aisi"):
        with pytest.raises(NotApplicableError, match="blocking"):
            analyse(
                Wall.parse("length=8 ft; height=8 ft; fastener=osb11-cfs54-no8; edge spacing=6 in; blocking=none"),
                method,
            )


@pytest.mark.parametrize(
    ("keys", "plf"),
    [
        ("assembly=15/32 OSB over 5/8 in gypsum, 10d; edge spacing=4 in", 1065),
        ("assembly=3/8 plywood over gypsum, 8d", 560),
        ("assembly=5/8 gypsum, two-ply, 8d; edge spacing=7/7", 500),
        ("assembly=1/2 gypsum sheathing board, 11 gauge; edge spacing=4/4", 350),
        ("assembly=5/8 gypsum sheathing board, 6d; edge spacing=4/7", 400),
    ],
)
def test_the_further_wood_rows(keys, plf):
    result = check(joined(WOOD, keys), 1, load_type="wind", options="drift limit=0.02")
    assert us(result, "sheathing shear")[1] == near(plf * 4)
    assert (result["drift"].verdict == "OK") == ("over" in keys) == ("under the panel" in required(result))


def test_gypsum_that_is_too_slender_is_left_out_beside_a_panel():
    wall = joined(WOOD, "length=3.5 ft; back assembly=gypsum13-no6")
    assert us(check(wall, 1, load_type="wind"), "sheathing shear")[1] == near(365 * 3.5 * (1.25 - 1 / 3.5))
    assert check(joined(WOOD, "length=5 ft; assembly=gypsum13-no6-unblocked; edge spacing=8/12"), 1).ratio == near(
        1.6 / 1.5
    )


def test_the_stiffness_follows_the_faces_that_count():
    def ga(keys, options="", load_type="wind"):
        result = check(joined(WOOD, keys), 800, load_type=load_type, options=options)
        return 800 / worked(result, "deflection from shear and slip")[0]

    assert [ga("faces=2"), ga("back assembly=gypsum13-no6"), ga("back assembly=plywood12-8d")] == near(
        [26e3, 13e3, 23e3]
    )
    assert [ga("", "framing=green"), ga("", "stiffness factor=1.2"), ga("", "ga=20 kip/in")] == near(
        [6500, 15_600, 20e3]
    )
    heavy = "back assembly=gypsum16-two-ply-8d; back edge spacing=7/7"
    assert ga("back assembly=gypsum13-no6", "R=2", "seismic") == near(13e3 * 0.7)
    assert us(check(joined(WOOD, heavy), 1, options="R=2"), "sheathing shear")[1] == near(1000 * 8 / 2.8)


def test_the_four_term_equation():
    def racking(keys, options=""):
        return worked(
            check(joined(WOOD, keys), 3200, load_type="wind", options=f"deflection terms=4; {options}"),
            "deflection from shear and slip",
        )

    assert racking("") == near([3200 / 83_500 + 6 * 1.2 * (200 / 616) ** 3.018])
    assert racking("faces=2", "framing=green") == near([1600 / 83_500 + 6 * 1.2 * (100 / 857) ** 1.869])
    assert racking("assembly=plywood12-str1-8d") == near([3200 / 35_000 + 6 * (200 / 616) ** 3.018])
    assert racking("blocking=none; length=16 ft") == racking("assembly=osb12-10d-over-gypsum") == []


STEEL = "length=8 ft; height=8 ft; assembly=27 mil steel sheet, 33 mil, #8; edge spacing=4 in; stud=362S162-33"
STEEL += "; holddown=rigid"


def test_steel_sheet():
    result = check(STEEL, 1920, "aisi", "LRFD", "wind")
    assert us(result, "sheathing shear")[1] == near(0.65 * 710 * 8)
    terms = 20 * 96 / 1.5 / (0.1125 * 11.3e6 * 0.027), (2 / 3) ** 1.25 * 0.5**0.5 * (20 / 43.68) ** 2
    assert worked(result, "deflection from shear and slip") == near([sum(terms)])
    thicker = joined(STEEL, "assembly=0.027 in steel sheet, #8; stud=362S162-54")
    assert us(check(thicker, 1, "aisi", "LRFD", "wind"), "sheathing shear")[1] == near(0.65 * 1000 * 8)
    with pytest.raises(NotApplicableError, match="seismic table has no row for 27 mil steel sheet"):
        check(STEEL, 1, "aisi", "LRFD", "seismic")
    tested = joined(STEEL, "assembly=sheet30-cfs43-no8; stud=")
    result = check(tested, 4872, "aisi", "LRFD", "seismic", "finish strength=0 plf; lever arm=8 ft")
    assert (result["sheathing shear"].ratio, us(result, "hold-down")[0]) == near((1, 1.2 * 1015 * 8))
    assert "stud blocking" in required(
        check(joined(tested, "assembly=sheet33-cfs54-no10; edge spacing=2 in"), 1, "aisi", "ASD", "wind")
    )


def test_aisi_segments_deflect_and_type_ii_is_interpolated():
    wall = joined(STEEL, "assembly=osb11-cfs33-no8; length=20 ft; openings=[8 ft; 0 ft; 9 ft; 7 ft]")
    segmented = check(wall, 1000, "aisi", "LRFD", "seismic", "openings method=segmented; drift limit=0.02")
    assert us(segmented, "sheathing shear")[1] == near(0.6 * 915 * 10.25) and segmented["drift"].verdict == "OK"
    perforated = check(wall, 1000, "aisi", "LRFD", "seismic", "drift limit=0.02")
    ca = (0.57 + 0.63) / 2 * 0.75 + (0.50 + 0.56) / 2 * 0.25
    assert (us(perforated, "sheathing shear")[1], us(perforated, "sill uplift")[0]) == near(
        (0.6 * 915 * 10.25 * ca, 3000 / 11 / ca)
    )
    assert perforated["drift"].verdict == "OK" and "collector" in required(perforated)
    stacked = joined(wall, "openings=[8 ft; 1 ft; 8 ft; 2 ft] [10 ft; 4 ft; 6 ft; 2 ft]")
    assert worked(check(stacked, 1, "aisi"), "opening factor") == near([0.83])
    with pytest.raises(NotApplicableError, match="perforated and segmented only"):
        check(wall, 1, "aisi", options=TRANSFER)


EC5 = "length=2400 mm; height=2400 mm; sheet width=1200 mm; assembly=12 mm OSB, 2.8x65; edge spacing=100 mm"
EC5 += "; stud=45x95 C24"


def ec5(keys="", options=""):
    return check(joined(EC5, keys), 6000 / LBF, "ec5", "ULS", "wind", options)


def si(result, quantity):
    return worked(result, quantity, System.SI)[0]


def test_the_rope_effect_is_added_only_when_asked():
    assert si(ec5(), "nail strength") == near(0.5877)
    assert si(ec5(options="rope effect=yes"), "nail strength") == near(1.15 * 0.5877)
    short = ec5("assembly=12 mm OSB, 2.8x40", "rope effect=yes")
    assert si(short, "withdrawal strength") == near(2.45 * 2.8 * 28 * 0.5 / 1000)
    assert si(short, "nail strength") - si(short, "strength without the rope effect") == near(0.09604 / 4)
    assert si(ec5(options="rope effect=yes; head ratio=1"), "withdrawal strength") == near(
        70e-6 * 550**2 * 2.8**2 / 1000
    )


def test_a_nail_in_plywood_and_in_other_timber():
    result = ec5("assembly=12 mm plywood, 3.1x65; stud=2x4 DF")
    assert si(result, "panel embedment strength") == near(0.11 * 410 / 3.1**0.3)
    assert si(result, "timber embedment strength") == near(0.082 * 500 / 1.2 / 3.1**0.3)
    assert si(ec5("assembly=12 mm OSB, 8d"), "penetration") == near(51.5)
    assert ec5("assembly=12 mm OSB, 2.8x34.5").capacity > 0
    with pytest.raises(NotApplicableError, match="8 diameters"):
        ec5("assembly=12 mm OSB, 2.8x34")


@pytest.mark.parametrize(
    ("keys", "flow", "rows", "width"),
    [
        ("", 2.5, 1, 1200),
        ("sheet height=1200 mm", 2.5, 2, 1200),
        ("faces=2", 1.25, 1, 1200),
        ("faces=2; back edge spacing=150 mm", 1.875, 1, 1200),
        ("length=1000 mm; faces=2", 3, 1, 1000),
    ],
)
def test_a_deflection_from_kser(keys, flow, rows, width):
    kser = math.sqrt(620 * 420) ** 1.5 * 2.8**0.8 / 30
    expected = 2 * flow * 100 / kser * (rows + 2400 / width) + flow * 2400 / (1080 * 12)
    assert si(ec5(keys), "deflection from shear and slip") == near(expected)


def test_method_a_shares_among_its_piers_by_their_strength():
    result = ec5("length=5600 mm; openings=[2500 mm; 900 mm; 1000 mm; 900 mm]", "lever arm=5.6 m")
    total = 3600 + 900 * 900 / 1200
    assert result.held_down == ((0, 2500), (3500, 2100))
    assert (result["hold-down"].demand, result["base shear anchorage"].demand) == near(
        (6000 * 2400 / total, 6000 / total)
    )


def test_a_complete_check_loads_no_solver():
    call = f"SHEARWALL_VERDICT({DRAWN!r}, {LOADS!r}, 'sdpws', 'ASD', None, {BOLTS!r})"
    script = f"import sys; from xlshear.udfs import *; print({call}, 'numba' in sys.modules, 'scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split() == [
        "OK",
        "False",
        "False",
    ]


def test_eurocode_5_amplifies_a_drift_by_cd_alone():
    def drift(options):
        return check(joined(EC5, "holddown=rigid"), 1000, "ec5", "ULS", "seismic", options)["drift"].demand

    assert [drift("cd=3"), drift("cd=3; ie=1.5")] == near([3 * drift("cd=1")] * 2)
    assert drift("cd=1") == near(drift("cd=1; ie=1"))
