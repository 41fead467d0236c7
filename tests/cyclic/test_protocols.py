import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlshear.errors import InputError
from xlshear.records.protocols import MAX_STEPS, PROTOCOL_HELP, PROTOCOLS, cycle_amplitudes, loading_protocol


def test_curee_has_the_published_cycles():
    expected = (
        [0.05] * 6 + [0.075] + [0.05625] * 6 + [0.1] + [0.075] * 6 + [0.2] + [0.15] * 3 + [0.3] + [0.225] * 3
    ) + [0.4, 0.3, 0.3, 0.7, 0.525, 0.525, 1, 0.75, 0.75, 1.5, 1.125, 1.125, 2, 1.5, 1.5]
    assert cycle_amplitudes("CUREE") == pytest.approx(expected)


def test_the_reference_curee_history_has_4360_steps():
    history = loading_protocol("CUREE", 16)
    assert np.diff(history).size == 4360
    assert history.max() == -history.min() == 32
    assert np.array_equal(history, loading_protocol("curee", 16, 0.25))


def test_fema_461_grows_by_two_fifths_to_the_target_and_then_by_three_tenths():
    steps = [0.048, 0.068, 0.095, 0.133, 0.186, 0.260, 0.364, 0.510, 0.714, 1, 1.3, 1.6]
    assert cycle_amplitudes("FEMA 461", 1.6) == pytest.approx(np.repeat(steps, 2), abs=1e-3)


def test_iso_16670():
    expected = [0.0125, 0.025, 0.05, 0.075, 0.1, *np.repeat([0.2, 0.4, 0.6, 0.8, 1, 1.2], 3)]
    assert cycle_amplitudes("iso-16670") == pytest.approx(expected)


def test_salenikovich_reaches_his_first_major_event_in_the_fourth_phase():
    peaks = loading_protocol("Salenikovich", 76, step=1000, extent=0.3)[1:-1:2]
    assert peaks == pytest.approx([1.9, 3.8, 5.7, *np.repeat([7.6, 15.2, 22.8], 3)])


@given(st.sampled_from(sorted(PROTOCOLS)), st.floats(0.01, 500), st.floats(0.01, 3))
def test_a_history_hits_every_peak_in_steps_no_longer_than_asked(name, reference, share):
    history = loading_protocol(name, reference, share * reference)
    moves = np.diff(history)
    turns = history[1:-1][moves[1:] * moves[:-1] < 0]
    assert history[0] == history[-1] == 0
    assert np.abs(moves).max() <= share * reference * (1 + 1e-8)
    assert turns[::2] == pytest.approx(np.array(cycle_amplitudes(name)) * reference)
    assert turns[1::2] == pytest.approx(-turns[::2])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("curie", 16), "Did you mean 'CUREE'"),
        (("", 16), "Use one of: CUREE, FEMA 461"),
        (("CUREE", 0), "reference: 0"),
        (("CUREE", float("nan")), "reference: nan"),
        (("CUREE", 16, 0), "step: 0"),
        (("CUREE", 16, -1), "step: -1"),
        (("CUREE", 16, 1e-8), f"the limit is {MAX_STEPS:,}"),
        (("CUREE", 16, None, 200), "such as 2 for 200 %"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, message):
    with pytest.raises(InputError, match=message):
        loading_protocol(*arguments)


def test_the_help_marks_the_unchecked_protocols():
    assert PROTOCOL_HELP.count("not checked against the standard") == 2
    assert all(protocol.name in PROTOCOL_HELP for protocol in PROTOCOLS.values())
