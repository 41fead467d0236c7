"""The `options` of a check: inputs that a wall does not hold, and overrides of a standard's factors.

Each standard declares its own in its values.toml.
"""

import re
from functools import lru_cache

from xlshear.design.analysis import CALIBRATED, FACTORS
from xlshear.design.catalogue import STANDARDS
from xlshear.errors import InputError, naming, shorten
from xlshear.model.check import TOP_CLIPS
from xlshear.model.parts import Anchor
from xlshear.parsing.anchorage import ANCHORAGE_KEYS, read_anchor, read_anchorage
from xlshear.parsing.holddown import model_in
from xlshear.reading.fields import Fields, Keys
from xlshear.reading.headings import normalise
from xlshear.reading.numerals import parse_number
from xlshear.reading.units import LENGTH, System
from xlshear.standards.options import DriftLimit, Options

_VALUES = {values: None for standard in STANDARDS.values() for values in reversed(standard.all_values)}
NUMBERS = {key: limits for values in _VALUES for key, limits in values.numbers.items()}
WORDS = {key: choices for values in _VALUES for key, choices in values.words.items()}
NEVER_CHOOSE = "never choose"
OPTION_KEYS = Keys(
    ("drift limit", "wind drift limit", *ANCHORAGE_KEYS, *NUMBERS, *WORDS, TOP_CLIPS, NEVER_CHOOSE),
    {alias: key for values in _VALUES for alias, key in values.data.get("aliases", {}).items()},
)
_KINDS = {key: kind for key, (kind, _, _) in NUMBERS.items()}


@lru_cache(maxsize=256)
def parse_options(text: str, system: System | None = None) -> Options:
    """`system` is the wall's `units` key, which bare numbers take unless the options have their own."""
    with naming("options"):
        fields = Fields.parse(text, OPTION_KEYS, system)
        calibrated = {key: CALIBRATED for key in FACTORS if normalise(fields.text(key)) == CALIBRATED}
        numbers = {
            key: fields.quantity(key, kind, low, high) if kind else fields.number(key, low, high)
            for key, (kind, low, high) in NUMBERS.items()
            if key in fields and key not in calibrated
        }
        words = {key: fields.choice(key, choices) for key, choices in WORDS.items() if key in fields}
        limits = _drift_limit(fields, "drift limit"), _drift_limit(fields, "wind drift limit")
        anchorage, clips = read_anchorage(fields), _top_clips(fields)
        return Options(numbers, words | calibrated, *limits, _KINDS, anchorage, clips, _never_chosen(fields))


def _never_chosen(fields: Fields) -> frozenset[str]:
    names = [name.strip() for name in fields.text(NEVER_CHOOSE, "").split(",") if name.strip()]
    if unknown := [name for name in names if not model_in(name)]:
        raise InputError(f"{NEVER_CHOOSE}: {shorten(unknown[0])} is not in the catalogue. List models, between commas.")
    return frozenset(map(model_in, names))


def _top_clips(fields: Fields) -> tuple[Anchor, float] | None:
    if TOP_CLIPS not in fields:
        return None
    with naming(TOP_CLIPS):
        clip, spacing = read_anchor(fields.text(TOP_CLIPS), fields.bare_unit(TOP_CLIPS))
        if clip.kind != "clip" or spacing is None:
            raise InputError("give a clip and its spacing, as in A35 @ 16 in.")
    return clip, spacing


def _drift_limit(fields: Fields, key: str) -> DriftLimit | None:
    if key not in fields:
        return None
    text = fields.text(key).lower().replace(" ", "")
    match = re.fullmatch(r"[h1]/([\d.,]+)|([\d.,]+)(%|h|)", text)
    if not match or (type(fields.bare_unit(key)) is str and not text.endswith(("%", "h")) and text[0] != "h"):
        return DriftLimit(length=fields.quantity(key, LENGTH, 0.5, 1000))
    with naming(key):
        number = parse_number(match[1] or match[2])
        ratio = 1 / number if match[1] and number else number / 100 if match[3] == "%" else number
        if not 1e-4 <= ratio <= 0.1:
            raise InputError(f"{shorten(text)} is not a plausible share of the height. Write 0.02, 2%, h/400 or 1 in.")
    return DriftLimit(ratio)
