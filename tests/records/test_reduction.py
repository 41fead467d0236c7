"""Envelopes and parameters, against hand calculations and records whose answers are known by construction."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlshear import InputError
from xlshear.records.envelope import Envelope, mean_envelope
from xlshear.records.protocols import loading_protocol
from xlshear.records.record import prepare
from xlshear.udfs import CURVE_ENVELOPE, CURVE_PARAMETERS

SLIPS, FORCES = [0, 0.5, 2, 6, 10], [0, 1000, 1600, 2000, 200]


def reduced(x, y):
    return dict(CURVE_PARAMETERS(x, y))


def through(tips, steps):
    return np.interp(np.linspace(0, len(tips) - 1, steps * (len(tips) - 1) + 1), np.arange(len(tips)), tips)


def elastic_plastic(slips, stiffness=100.0, strength=100.0):
    forces = [0.0]
    for step in np.diff(slips):
        forces.append(min(max(forces[-1] + stiffness * step, -strength), strength))
    return np.array(forces)


def test_eeep_by_hand():
    # 40 at 1 is 0.4 of the peak; 80 is passed at 6; the area to there is 20 + 140 + 200 + 90.
    found = reduced([0, 1, 3, 5, 7], [0, 40, 100, 100, 60])
    yield_load = 40 * (6 - math.sqrt(36 - 2 * 450 / 40))
    expected = {
        "peak load": 100,
        "peak deflection": 3,
        "elastic stiffness": 40,
        "failure load": 80,
        "failure deflection": 6,
        "envelope area": 450,
        "yield load": yield_load,
        "ductility ratio": 3 * 40 / yield_load,
        "ultimate ductility ratio": 6 * 40 / yield_load,
        "toughness index": 2,
        "work to failure": 450,
        "strength limit state deflection": 5,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-12)
    eeep = CURVE_ENVELOPE([0, 1, 3, 5, 7], [0, 40, 100, 100, 60], "EEEP")
    assert np.allclose(eeep, [[0, 0], [yield_load / 40, yield_load], [6, yield_load]])


def test_a_stiffening_curve_falls_back_to_85_percent():
    found = reduced([0, 4, 5, 5.1], [0, 40, 100, 0])
    assert (found["yield load"], found["yield is 0.85 of peak (1 if so)"]) == (85, 1)


def test_a_straight_line_yields_at_its_end_and_is_marked_as_unfailed():
    found = reduced([0, 0.1, 0.3], [0, 7, 21])
    assert found["yield load"] == pytest.approx(21, rel=1e-6)
    assert (found["failure deflection"], found["failure reached (1 if so)"]) == (0.3, 0)


def test_a_sheer_drop_is_the_failure_point():
    found = reduced([0, 1, 4, 4], [0, 50, 50, 0])
    assert (found["failure deflection"], found["envelope area"], found["yield load"]) == pytest.approx((4, 175, 50))


@pytest.mark.parametrize(("x_sign", "y_sign"), [(1, 1), (-1, -1), (-1, 1), (1, -1)])
def test_direction_and_offset_do_not_matter(x_sign, y_sign):
    found = reduced([12.5 + x_sign * x for x in SLIPS], [y_sign * y for y in FORCES])
    assert (found["peak load"], found["peak deflection"], found["elastic stiffness"]) == pytest.approx((2000, 6, 2000))
    assert found["deflection offset removed"] == 12.5


def test_preload_is_kept():
    found = reduced([5, 6, 9, 12], [100, 700, 1000, 500])
    assert (found["peak load"], found["elastic deflection"]) == pytest.approx((1000, 0.5))


def test_a_curve_that_leaves_out_its_origin_is_not_shifted():
    assert reduced(SLIPS[1:], FORCES[1:]) == pytest.approx(reduced(SLIPS, FORCES) | {"total energy": 13550})


@given(st.lists(st.tuples(st.floats(0.01, 5), st.floats(1, 100)), min_size=2, max_size=12))
def test_the_eeep_curve_of_any_short_curve_has_its_area(steps):
    x, y = np.cumsum([0, *(step for step, _ in steps)]), np.array([0, *(load for _, load in steps)])
    found = reduced(x, y)
    assert found["peak load"] == y.max()
    if not found["yield is 0.85 of peak (1 if so)"]:
        area = found["yield load"] * (found["failure deflection"] - found["yield deflection"] / 2)
        assert area == pytest.approx(found["envelope area"], rel=1e-6)


@pytest.mark.parametrize("count", [25, 60, 300])
def test_a_smooth_curve_at_uneven_points_is_left_alone(count):
    x = np.append(0, np.sort(np.random.default_rng(count).uniform(0, 10, count)))
    y = x * np.exp(-x / 3)
    assert np.array_equal(CURVE_ENVELOPE(x, y), np.column_stack((x, y)))


@pytest.mark.parametrize(("count", "noise"), [(400, 0.005), (2000, 0.02), (20_000, 0.03)])
@pytest.mark.parametrize("seed", range(3))
def test_noise_and_spikes_neither_reverse_nor_inflate(count, noise, seed):
    random, x = np.random.default_rng(seed), np.linspace(0, 12, count)
    y = np.interp(x, SLIPS, FORCES) + random.normal(0, 2000 * noise, count)
    y[count // 3] += 1500
    found = reduced(3 + x + random.normal(0, 0.02, count), y)
    assert found["cycles"] == 0
    assert 0.98 < found["peak load"] / 2000 < 1.01
    assert found["elastic stiffness"] == pytest.approx(2000, rel=0.12)
    assert found["failure deflection"] == pytest.approx(6 + 4 * 400 / 1800, rel=0.02)


def test_a_coarse_gauge_does_not_reverse():
    x = np.linspace(0, 12, 10_000)
    flickering = np.round((x + np.random.default_rng(0).normal(0, 0.01, x.size)) / 0.08) * 0.08
    assert reduced(flickering, np.interp(x, SLIPS, FORCES))["cycles"] == 0


def test_a_preloading_loop_and_a_final_unloading_are_not_cycles():
    x, y = [0, 1, 0.4, 1, 3, 5, 4], [0, 40, 10, 40, 100, 95, 0]
    assert CURVE_ENVELOPE(x, y) == [[0, 0], [1, 40], [1, 40], [3, 100], [5, 95]]


@pytest.mark.parametrize("protocol", ["curee", "fema461", "iso16670"])
@pytest.mark.parametrize(("steps", "noise"), [(1, 0), (2, 0), (5, 0), (50, 0), (200, 0.002)])
def test_every_cycle_of_a_protocol_is_found(protocol, steps, noise):
    tips = loading_protocol(protocol, 10.0, 1000.0)
    x, random = through(tips, steps), np.random.default_rng(1)
    y = elastic_plastic(x)
    record = prepare(x + random.normal(0, 10 * noise, x.size), y + random.normal(0, 500 * noise, x.size))
    assert len(record.reversals) == len(tips) - 2
    assert record.deflections[record.reversals] == pytest.approx(tips[1:-1], abs=60 * noise + 1e-12)


def test_damping_and_energy_of_an_elastic_plastic_loop():
    # At a ductility of 4 a steady loop holds 4 x 100 x (4 - 1), so the ratio is 2 (4 - 1) / (4 pi).
    x = through([0, 2, -2, 2, -2, 4, -4, 4, -4, 0], 240)
    found = reduced(x, elastic_plastic(x))
    assert found["cycles"] == 4
    assert found["stabilised energy of the peak cycle"] == pytest.approx(1200, rel=1e-3)
    assert found["stabilised equivalent viscous damping"] == pytest.approx(1.5 / math.pi, rel=1e-3)
    # Plastic slip of 1 + 2 + 2 + 2 + 4 + 6 + 6 + 6 + 2, and the elastic energy at the end.
    assert found["total energy"] == pytest.approx(3100 + 50, rel=1e-3)


def degrading():
    """Three cycles at each of four amplitudes, the last losing 2 to 20 %. The negative side is 0.9 as strong."""
    x, y = [0], [0]
    for amplitude, load, loss in ((1, 50, 0.02), (2, 80, 0.04), (4, 100, 0.1), (6, 70, 0.2)):
        for share in (1, 1 - loss / 2, 1 - loss):
            x += [amplitude, -amplitude]
            y += [load * share, -0.9 * load * share]
    return [*x, 0], [*y, 0]


@pytest.mark.parametrize(
    ("kind", "sign", "loads"),
    [
        ("positive", 1, [50, 80, 100, 70]),
        ("negative", -1, [-45, -72, -90, -63]),
        (None, 1, [47.5, 76, 95, 66.5]),
        ("Stabilized positive", 1, [49, 76.8, 90, 56]),
        ("stabilised", 1, [46.55, 72.96, 85.5, 53.2]),
    ],
)
def test_envelopes_by_hand(kind, sign, loads):
    x, y = np.transpose(CURVE_ENVELOPE(*degrading(), kind))
    assert np.interp([0, 1, 2, 4, 6], sign * x, y) == pytest.approx([0, *loads])


def test_seaosc_limit_states_by_hand():
    found = reduced(*degrading())
    states = [f"{side} {state} limit state" for side in ("positive", "negative") for state in ("yield", "strength")]
    assert [(found[f"{state} deflection"], found[f"{state} load"]) for state in states] == [
        (2, 80),
        (4, 100),
        (2, 72),
        (4, 90),
    ]
    assert found["stabilised peak load"] == pytest.approx(85.5)


def test_curee_has_no_stabilised_envelope():
    x = through(loading_protocol("curee", 10.0, 1000.0), 10)
    assert "stabilised peak load" not in reduced(x, elastic_plastic(x))
    with pytest.raises(InputError, match="does not repeat"):
        CURVE_ENVELOPE(x, elastic_plastic(x), "stabilised")


def test_cycles_on_one_side():
    x, y = [0, 1, 0.5, 2, 1.2, 4, 3, 6, 5], [0, 50, 0, 80, 0, 100, 0, 70, 0]
    assert CURVE_ENVELOPE(x, y) == [[0, 0], [1, 50], [2, 80], [4, 100], [6, 70]]
    with pytest.raises(InputError, match="no negative side"):
        CURVE_ENVELOPE(x, y, "negative")


def test_a_gauge_that_stops_and_a_gap_are_reported():
    x = through([0, 2, -2, 4, -4, 4], 400)
    y, x = elastic_plastic(x), x + np.random.default_rng(0).normal(0, 0.01, x.size)
    x[-100:] = 0
    found = reduced(np.delete(x, slice(1300, 1400)), np.delete(y, slice(1300, 1400)))
    assert (found["readings dropped from the end"], found["gaps in the record"], found["cycles"]) == (100, 1, 2)


def test_columns_out_of_step_are_refused():
    x = through([0, *(side * amplitude for amplitude in (1, 2, 3, 4, 5, 6) for side in (1, -1)), 0], 100)
    with pytest.raises(InputError, match="out of step"):
        reduced(x, np.roll(x**5, 40))


def test_the_mean_of_envelopes_has_the_mean_of_their_landmarks():
    first = Envelope(np.array([0, 1, 4, 4.0]), np.array([0, 40, 100, 0.0]))
    second = Envelope(np.array([0, 3, 8, 12.0]), np.array([0, 80, 200, 120.0]))
    mean = mean_envelope([first, second])
    assert (mean.peak_load, mean.peak_deflection, mean.rising_to(0.4)) == pytest.approx((150, 6, 2))
    assert mean.failure == pytest.approx((7, 120))


def test_fixed_arrays_are_filled_and_keep_the_peak():
    x = np.linspace(0, 12, 601)
    rows = CURVE_ENVELOPE(x, np.interp(x, SLIPS, FORCES), None, 9)
    assert len(rows) == 9 and [6, 2000] in rows and rows[0] == [0, 0] and rows[-1] == [12, 200]
    assert CURVE_ENVELOPE(SLIPS, FORCES, None, 7)[-3:] == [[10, 200]] * 3
    assert CURVE_PARAMETERS(SLIPS, FORCES, 60)[-1] == ["", ""]


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [
        ([0, 1, 2], [0, 1], "3 deflections and 2 loads"),
        ([0, 1], [0, 1], "has 2 rows"),
        ([1, 1, 1], [0, 1, 2], "deflection never changes"),
        ([0, 1, 2], [0, 0, 0], "load never changes"),
        ([0, None, 2, 3], [0, 1, 2, 3], "value 2"),
        ([0, 1, 2], [0, "#N/A", 2], "#N/A"),
        ([0, 1, 2], [90, 100, 50], "no elastic stiffness"),
        (None, None, "blank"),
    ],
)
def test_bad_records_are_refused(x, y, message):
    with pytest.raises(InputError, match=message):
        CURVE_PARAMETERS(x, y)


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=3, max_size=60))
def test_any_scribble_gives_numbers_or_a_message(points):
    try:
        found = reduced(*zip(*points, strict=True))
    except InputError:
        return
    assert found["peak load"] > 0 and found["elastic deflection"] <= found["peak deflection"] + 1e-9


def test_swapped_columns_are_refused():
    with pytest.raises(ValueError, match="more energy"):
        reduced([0, 40, 80, 100, 60, 10], [0, 1, 3, 5, 7, 12])
