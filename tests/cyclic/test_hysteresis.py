"""Hand calculations and physical invariants of the two hysteresis laws."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlshear.errors import InputError, NotApplicableError
from xlshear.fasteners.hysteresis import cyclic_rules, respond, rest_state, rule_table, update_springs
from xlshear.fasteners.laws import AsymptoticCircle, Cashew, Points, Power
from xlshear.model.parts import CashewLoops, Fastener, Pinching

SCREW = Points((1.0, 2.0, 6.0, 10.0), (1000.0, 1500.0, 1900.0, 300.0))
PINCHED = Pinching(0.5, 0.2, 0.0)
NAIL = Cashew(k0=500.0, r1=0.05, r2=-0.08, f0=1000.0, peak_slip=12.0)
LOOPS = CashewLoops(r3=2.0, r4=0.02, fi=150.0, alpha=0.8, beta=1.1)
WEAR = (0.3, 0.3, 1.0, 1.0, 0.6)
SPRINGS = [
    (SCREW, PINCHED),
    (SCREW, Pinching(0.42, 0.01, 0.001, WEAR, WEAR, WEAR)),
    (Points((1.0, 5.0), (800.0, 0.0)), PINCHED),
    (Points((1.0,), (800.0,)), PINCHED),
    (AsymptoticCircle(1500.0, 1.0, 1333.0, 12.0, 10.0), Pinching(0.4, 0.15, 0.02)),
    (Power(1200.0, 10.0, 0.4), PINCHED),
    (NAIL, LOOPS),
    (NAIL, CashewLoops(r3=1.4, r4=0.12, fi=150.0, alpha=0.3, beta=1.2)),
]
springs = st.sampled_from(SPRINGS)
peaks = st.lists(st.floats(-25, 25).map(lambda slip: round(slip, 2)), min_size=1, max_size=10)


def through(turns, steps=200):
    return np.concatenate([np.linspace(a, b, steps) for a, b in zip([0, *turns], turns, strict=False)])


def nail_envelope(slip):
    return (1000 + 25 * slip) * (1 - np.exp(-slip / 2))


def test_pinching_unloads_slides_and_reloads_through_the_hand_calculated_corners():
    # From (-4, -1700): no force at -4 + 1.7; a fifth of 1700 at half of 4; then on to (4, 1700) and the envelope.
    forces = respond(SCREW, PINCHED, [4, -4, -3, -2.3, 2, 3, 4, 5])
    assert forces == pytest.approx([1700, -1700, -700, 0, 340, 1020, 1700, 1800], abs=1e-6)


@pytest.mark.parametrize(
    ("damage", "history", "force"),
    [
        ("unloading_damage", [4, -4, 4, 3], 1700 - 800),
        ("strength_damage", [4, -4, 4], 0.8 * 1700),
        ("reloading_damage", [4, -4, 2.4], 0.2 * 1780),  # the target moves from 4 to 4.8; reloading starts half way
    ],
)
def test_each_damage_follows_its_index(damage, history, force):
    rules = Pinching(0.5, 0.2, 0.0, **{damage: (0.5, 0.0, 1.0, 1.0, 0.9)})  # an index of 0.5 x 4 / 10
    assert respond(SCREW, rules, history)[-1] == pytest.approx(force)


def test_cashew_follows_the_published_lines():
    target = 1.1 * 6
    reloading = 500 * (2 / target) ** 0.8
    expected = {
        6: nail_envelope(6),
        5.5: nail_envelope(6) - 0.5 * 1000,
        0: -150,
        -6: -nail_envelope(6),
        1: 150 + 10,
        5: nail_envelope(target) - reloading * (target - 5),
        8: nail_envelope(8),
    }
    assert respond(NAIL, LOOPS, list(expected)) == pytest.approx(list(expected.values()), rel=1e-3)


def test_a_nail_that_has_failed_stays_failed():
    assert not respond(NAIL, LOOPS, through([60, -10, 10]))[200:].any()


@pytest.mark.parametrize(("law", "rules"), SPRINGS)
@pytest.mark.parametrize("sign", [1, -1])
def test_loading_one_way_follows_the_envelope(law, rules, sign):
    slips = sign * np.linspace(0, 50, 777)
    assert respond(law, rules, slips) == pytest.approx(sign * np.interp(abs(slips), *law.polyline), abs=1e-6)


@given(springs, peaks)
def test_a_spring_is_symmetric_bounded_and_makes_no_energy(spring, turns):
    law, slips = spring[0], through(turns)
    forces = respond(*spring, slips)
    assert respond(*spring, -slips) == pytest.approx(-forces)
    assert np.abs(forces).max() <= law.peak[1] * (1 + 1e-9)
    assert np.trapezoid(forces, slips) >= -1e-6


@given(st.sampled_from([SPRINGS[0], *SPRINGS[2:6]]), peaks)
def test_undamaged_pinching_does_not_depend_on_the_step(spring, turns):
    assert respond(*spring, through(turns))[199::200] == pytest.approx(respond(*spring, turns), abs=1e-5)


def try_slips(table, rows, committed, slips):
    trial, forces, tangents = np.empty_like(committed), np.empty(len(rows)), np.empty(len(rows))
    update_springs(table, rows, committed, np.asarray(slips, dtype=float), trial, forces, tangents)
    return trial, forces, tangents


@given(peaks)
def test_springs_updated_together_equal_springs_followed_alone(turns):
    table, rows, state = rule_table(SPRINGS), np.arange(len(SPRINGS)), rest_state(len(SPRINGS))
    history, together = through(turns, 15), []
    for slip in history:
        try_slips(table, rows, state, np.full(rows.size, -slip))  # a trial that is thrown away leaves no trace
        state, forces, _ = try_slips(table, rows, state, np.full(rows.size, slip))
        together.append(forces)
    alone = np.column_stack([respond(*spring, history) for spring in SPRINGS])
    assert np.array(together) == pytest.approx(alone, abs=1e-6)


@given(springs, peaks)
def test_from_any_state_the_force_is_continuous_and_the_tangent_is_its_slope(spring, turns):
    table, state = rule_table([spring]), rest_state(1)
    for slip in turns:
        state, _, _ = try_slips(table, np.zeros(1, dtype=np.int64), state, [slip])
    slips = np.linspace(-30, 30, 6001) + 1e-3 * np.pi
    rows, states = np.zeros(slips.size, dtype=np.int64), np.repeat(state, slips.size, axis=0)
    _, forces, tangents = try_slips(table, rows, states, slips)
    _, nudged, _ = try_slips(table, rows, states, slips + 1e-7)
    slips_at, forces_at = spring[0].polyline
    steepest = max(np.abs(tangents).max(), 2 * np.abs(np.diff(forces_at) / np.diff(slips_at)).max())
    assert np.abs(np.diff(forces)).max() <= 0.0101 * steepest
    assert np.isclose((nudged - forces) / 1e-7, tangents, rtol=1e-4, atol=1e-2).mean() > 0.999


def test_what_cannot_be_cycled_is_refused():
    with pytest.raises(NotApplicableError, match=r"no cyclic data.*pinching="):
        cyclic_rules(Fastener("a screw", SCREW))
    with pytest.raises(InputError, match="model=cashew"):
        respond(SCREW, LOOPS, [1.0])
    with pytest.raises(InputError, match="no loops"):
        respond(NAIL, CashewLoops(2.0, 0.9, 150.0, 0.8, 1.1), [1.0])
    with pytest.raises(InputError, match="finite"):
        respond(SCREW, PINCHED, [1.0, np.nan])
