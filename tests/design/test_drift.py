"""Drift and its limit, in N and mm. A wall by others of 1 kN/mm moves 1 mm for each kN."""

import pytest

from tests.design.storeyed import EA, NOMINAL, PANEL, WOOD, K, case, checked, exact
from tests.design.support import joined, required
from xlshear.design.carried import Carried
from xlshear.design.checks import check_storey
from xlshear.design.load_path import AS_GIVEN, Overturning

ARM = "lever arm=4000 mm"
WIND = Overturning("wind", AS_GIVEN)
CURVE = "assembly=; fastener=[model={}; peak force=430 lbf; peak slip=0.29 in; {}; sheathing=osb11; size=#8]"


def alone(wall, load, options="", load_type="wind", **carried):
    one = case(wall, load, options=options, load_type=load_type)
    return check_storey(one.wall, one.demand, one.criteria, Carried(**carried))


def drift(*arguments, **more):
    return alone(*arguments, **more)[0]["drift"]


@pytest.mark.parametrize(
    ("load", "options", "verdict", "name"),
    [
        (1000, "", "not required", ""),
        (1000, "drift limit=2 mm", "OK", ""),
        ("wind=5 kN", "drift limit=2 mm", "NG", "0.6 W"),
        ("seismic=1 kN; SDS=1", "", "OK", "QE"),
    ],
)
def test_wind_drift_is_checked_only_against_a_given_limit(load, options, verdict, name):
    state = drift(PANEL, load, options)
    assert (state.verdict, state.combination) == (verdict, name)
    assert ("no limit for wind" in state.note) is (verdict == "not required")


def test_seismic_drift_with_no_limit_is_not_checked():
    assert drift(PANEL, 1000, load_type="seismic").verdict == "not checked"


def test_the_note_gives_the_other_loads_ratio():
    """4 x 5 mm of 40 mm in the earthquake, and 0.6 x 5 mm of 30 mm in the wind."""
    note = drift(PANEL, "seismic=5 kN; wind=5 kN; SDS=1", "wind drift limit=30 mm").note
    assert "Under wind: a ratio of 0.10" in note and "Under seismic" not in note


def test_the_note_gives_the_amplification_and_what_is_lacking():
    note = drift(PANEL, 1000, load_type="seismic").note
    assert note.count("Cd / Ie = 4") == 1 and "Not known: the drift limit" in note


@pytest.mark.parametrize(("share", "is_found"), [(1, True), (1.001, False)])
def test_a_deflection_is_found_up_to_the_nominal_strength(share, is_found):
    state = drift(WOOD, share * NOMINAL * 4000, "drift limit=2%")
    assert (state.demand is not None, "above the nominal" in state.note) == (is_found, not is_found)


def test_a_wall_by_others_stays_elastic_beyond_its_design_strength():
    assert drift(PANEL, 200_000, "drift limit=2%").demand == exact(200)


@pytest.mark.parametrize(
    ("chords", "within", "moment"),
    [
        (({}, {}), {}, 0),
        (({WIND: 300}, {WIND: 500}), {}, 500 * 4000),
        (({WIND: -300}, {WIND: -500}), {"wind": -1e6}, 0),
        (({WIND: 500}, {}), {"wind": 1e6}, 500 * 4000 + 1e6),
    ],
)
def test_a_wall_by_others_is_turned_by_the_overturning_from_above(chords, within, moment):
    options = f"{ARM}; drift load factor=2"
    check, _ = alone(PANEL, 1000, options, chords={0.0: chords}, moments_within=within)
    assert check["drift"].demand == exact(2 * (1000 + moment / 2000) / 1000)
    assert any(step.symbol == "V_sr" for step in check.steps) is bool(moment)


def test_a_framed_wall_is_bent_and_rocked_only_by_the_forces_on_its_chords():
    """M h^2 / 2 E I, with I = A b^2 / 2, and the tie's stretch times h / b."""
    above = {"chords": {0.0: ({WIND: 5000}, {WIND: 5000})}, "moments_within": {"wind": 1e7}}
    added = drift(WOOD, 1000, ARM, **above).demand - drift(WOOD, 1000, ARM).demand
    assert added == exact(5000 * 4000 * 2000**2 / (EA * 4000**2) + 5000 / K * 2000 / 4000)


@pytest.mark.parametrize("rotations", [{0.0: 0.01}, {3000.0: 0.01}, {0.0: 0.01, 3000.0: 0.005}])
def test_the_pier_whose_base_turns_most_governs(rotations):
    piers = joined(WOOD, "length=5000 mm; openings=[2000 mm; 0 mm; 1000 mm; 1500 mm]")
    check, found = alone(piers, 2000, "openings method=segmented", rotations={"wind": rotations})
    own = drift(joined(WOOD, "length=2000 mm"), 1000).demand
    assert (found["wind"].tilt, check["drift"].demand) == exact((0.01 * 2000, own + 0.01 * 2000))


@pytest.mark.parametrize(("narrow", "wide", "governs"), [(0.0, 1e-6, 1000), (0.0, 0.01, 2000), (0.01, 0.0, 1000)])
def test_a_piers_tilt_goes_with_its_own_deflection(narrow, wide, governs):
    """Both take 1 N/mm, at which the narrow one moves more."""
    piers = joined(WOOD, "openings=[1000 mm; 0 mm; 1000 mm; 1500 mm]")
    found = drift(piers, 3000, "openings method=segmented", rotations={"wind": {0.0: narrow, 2000.0: wide}})
    own = drift(joined(WOOD, f"length={governs} mm"), governs).demand
    assert found.demand == exact(own + 2000 * (narrow if governs == 1000 else wide))


@pytest.mark.parametrize(
    ("standard", "keys", "passes_to", "is_known"),
    [
        ("sdpws", "", 1, True),
        ("analysis", "assembly=; fastener=osb11-spf-8d", 0.84, True),
        ("analysis", CURVE.format("power", "exponent=0.3"), 1, False),
    ],
)
def test_a_drift_from_a_fasteners_curve_passes_only_with_a_margin(standard, keys, passes_to, is_known):
    options = "drift limit=2%" + "; phi=0.6" * (standard == "analysis")
    one = case(joined(WOOD, "length=1200 mm; edge spacing=6 in", keys), 1000, options=options, standard=standard)
    state = check_storey(one.wall, one.demand, one.criteria)[0]["drift"]
    assert (state.passes_to, state.verdict) == (passes_to, "OK" if is_known else "not checked")


@pytest.mark.parametrize(
    ("load", "storeys", "given", "limit", "under"),
    [
        (1000, 1, 0.03, 0.03, 2),
        (1000, 2, 0.03, 0.025, 5),
        (1000, 1, 0.025, 0.025, 5),
        (1000, 4, 0.025, 0.025, 5),
        (1000, 5, 0.025, 0.02, None),
        (1000, 4, 0.02, 0.02, None),
        ("seismic=1 kN; SDS=1", 1, 0.03, 0.025, 5),
    ],
)
def test_a_given_limit_is_no_looser_than_asce_7_table_12_12_1(load, storeys, given, limit, under):
    check, _ = alone(PANEL, load, f"drift limit={given}", "seismic", storeys=storeys)
    assert check["drift"].capacity == exact(limit * 2000)
    assert not under or f"under {under} storeys" in required(check)
    assert ("building of under" in required(check)) is bool(under)
    (step,) = (step for step in check.steps if step.quantity == "drift limit")
    assert ("Table 12.12-1" in step.citation) is (limit < given)


@pytest.mark.parametrize(("top", "limit"), [(4, 0.025), (5, 0.02)])
def test_storeys_are_counted_by_their_numbers_where_the_lowest_are_left_out(top, limit):
    cases = (case(PANEL, 1000, storey, "drift limit=0.025", load_type="seismic") for storey in (top, top - 1))
    assert [one.check["drift"].capacity for one in checked(*cases)] == exact([limit * 2000] * 2)
