"""Reversed cyclic loading protocols, as histories of deflection in the unit of their reference deflection."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, pairwise, takewhile

import numpy as np

from xlshear.errors import InputError, shorten, suggest
from xlshear.model.law import Floats

MAX_STEPS = 200_000
MAX_EXTENT = 20.0
STEPS_IN_REFERENCE = 64  # the default step divides the reference deflection into this many
UNCHECKED = "not checked against the standard"

Phases = Iterator[list[float]]  # without end; each lists its cycles' amplitudes, as multiples of the reference


def _curee() -> Phases:
    """CUREE W-02: six initiation cycles, then primary cycles, each with trailing cycles at 75 % of it."""
    yield [0.05] * 6
    for primary, trailing in ((0.075, 6), (0.1, 6), (0.2, 3), (0.3, 3), (0.4, 2), (0.7, 2)):
        yield [primary] + [0.75 * primary] * trailing
    for primary in count(1.0, 0.5):
        yield [primary] + [0.75 * primary] * 2


def _fema_461() -> Phases:
    """Two cycles a step: ten steps up to the reference, each 1.4 times the last, then 0.3 of it more each time."""
    yield from ([1.4**power] * 2 for power in range(-9, 0))
    yield from ([1 + 0.3 * step] * 2 for step in count())


def _iso_16670() -> Phases:
    yield from ([amplitude] for amplitude in (0.0125, 0.025, 0.05, 0.075, 0.1))
    yield from ([step / 5] * 3 for step in count(1))


def _salenikovich() -> Phases:
    """Salenikovich (2000), 3.6: three single cycles, then three cycles at each tenth of the reference."""
    yield from ([amplitude] for amplitude in (0.025, 0.05, 0.075))
    yield from ([step / 10] * 3 for step in count(1))


@dataclass(frozen=True)
class Protocol:
    name: str
    phases: Callable[[], Phases]
    extent: float  # where it stops unless told; the protocols themselves go on until the specimen fails
    reference: str
    status: str


PROTOCOLS = {
    "curee": Protocol(
        "CUREE",
        _curee,
        2.0,
        "the reference deflection, commonly 0.6 of the monotonic deflection at failure (that factor has one source)",
        "confirmed by two second-hand sources",
    ),
    "fema461": Protocol(
        "FEMA 461",
        _fema_461,
        1.0,
        "the target deflection, reached in the tenth step",
        f"two cycles a step and the factor 1.4 have one source; the ten steps and the later increase are {UNCHECKED}",
    ),
    "iso16670": Protocol("ISO 16670", _iso_16670, 1.2, "the monotonic deflection at failure", f"recalled; {UNCHECKED}"),
    "salenikovich": Protocol(
        "Salenikovich",
        _salenikovich,
        1.2,
        "the monotonic deflection at failure (76 mm in his tests)",
        "from Salenikovich (2000), section 3.6",
    ),
}
PROTOCOL_HELP = f"CUREE, Salenikovich, FEMA 461 (in part {UNCHECKED}) or ISO 16670 ({UNCHECKED})."


def find_protocol(name: str) -> Protocol:
    """The protocol of that name, whatever its case, spaces and hyphens."""
    if protocol := PROTOCOLS.get(re.sub(r"[\s_-]", "", name).lower()):
        return protocol
    names = [protocol.name for protocol in PROTOCOLS.values()]
    raise InputError(f"name: there is no loading protocol {shorten(name)}. {suggest(name, names)}")


def cycle_amplitudes(name: str, extent: float | None = None) -> list[float]:
    """Each cycle's amplitude as a multiple of the reference, through the last phase that stays within `extent`."""
    protocol = find_protocol(name)
    limit = protocol.extent if extent is None else extent
    if not 0.1 <= limit <= MAX_EXTENT:
        raise InputError(
            f"extent: {limit:g} is not between 0.1 and {MAX_EXTENT:g}. "
            "Give the largest amplitude as a multiple of the reference, such as 2 for 200 %."
        )
    phases = takewhile(lambda phase: phase[0] <= limit + 1e-9, protocol.phases())
    return [amplitude for phase in phases for amplitude in phase]


def loading_protocol(name: str, reference: float, step: float | None = None, extent: float | None = None) -> Floats:
    """Deflections from zero, through every cycle (positive first), and back to zero.

    Each run from one peak to the next is divided evenly into steps of at most `step`.
    """
    amplitudes = cycle_amplitudes(name, extent)
    longest = reference / STEPS_IN_REFERENCE if step is None else step
    for key, value in (("reference", reference), ("step", longest)):
        if not 1e-9 < value < 1e9:
            raise InputError(f"{key}: {value:g} cannot be a deflection's size. Give a number above zero.")
    peaks = [0.0, *(sign * amplitude * reference for amplitude in amplitudes for sign in (1, -1)), 0.0]
    counts = [max(1, math.ceil(abs(end - start) / longest - 1e-9)) for start, end in pairwise(peaks)]
    if sum(counts) >= MAX_STEPS:
        raise InputError(
            f"step: {longest:g} gives {sum(counts) + 1:,} deflections, and the limit is {MAX_STEPS:,}. "
            "Use a longer step."
        )
    runs = (np.linspace(*run, steps + 1)[1:] for run, steps in zip(pairwise(peaks), counts, strict=True))
    return np.concatenate([[0.0], *runs])
