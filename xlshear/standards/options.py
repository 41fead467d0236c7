"""The options of a check, once they are read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from xlshear.model.parts import Anchor
from xlshear.reading.units import Kind


@dataclass(frozen=True)
class DriftLimit:
    """A share of the wall's height or a length; the other is zero."""

    ratio: float = 0.0
    length: float = 0.0

    def at(self, height: float) -> float:
        return self.ratio * height + self.length


@dataclass(frozen=True)
class Options:
    """`kinds` are those of the numbers. `anchorage` holds what may be a wall's keys too, by attribute."""

    numbers: Mapping[str, float] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    drift_limit: DriftLimit | None = None
    wind_drift_limit: DriftLimit | None = None
    kinds: Mapping[str, Kind | None] = field(default_factory=dict)
    anchorage: Mapping[str, Any] = field(default_factory=dict)
    top_clips: tuple[Anchor, float] | None = None  # and their spacing
    never_chosen: frozenset[str] = frozenset()  # models of the catalogue

    @property
    def keys(self) -> tuple[str, ...]:
        others = {
            "drift limit": self.drift_limit,
            "wind drift limit": self.wind_drift_limit,
            "top clips": self.top_clips,
        }
        return (*self.numbers, *self.words, *(key for key, value in others.items() if value))
