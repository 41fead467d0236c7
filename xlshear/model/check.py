"""The result of a design check, frozen, in N and mm."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from xlshear.model.loads import Loads
from xlshear.model.note import joined
from xlshear.model.result import Step, Strength, cited
from xlshear.model.wall import Wall
from xlshear.reading.units import Kind

OK, NG, NOT_CHECKED, NOT_REQUIRED, INCOMPLETE = "OK", "NG", "not checked", "not required", "INCOMPLETE"
ERROR = "ERROR"  # in place of a verdict, for a row of a table that could not be checked
# Every check has these, in this order. Further limit states follow them.
SHEAR, ASPECT, COMPRESSION, TENSION, HOLDDOWN, ANCHORAGE, DRIFT = LIMIT_STATES = (
    "sheathing shear",
    "aspect ratio",
    "chord compression",
    "chord tension",
    "hold-down",
    "base shear anchorage",
    "drift",
)
BEARING, SILL_UPLIFT, STRAP, LOAD_PATH, SYSTEM = "plate bearing", "sill uplift", "strap", "load path", "seismic system"
BENDING, SHARING, ROD_BEARING, TOP_CLIPS = "chord bending", "sharing", "rod bearing", "top clips"
LOADS, DETAILING = "loads", "detailing"  # the topics of steps that belong to no one limit state
NO_STRENGTH = 99.0  # the ratio of a demand on a part that is not there
ROUND_OFF = 1e-9  # a demand equal to the capacity passes, whatever units each came in


def verdict_word(verdict: str) -> str:
    """Without the count that follows INCOMPLETE."""
    return verdict.partition(" (")[0]


def with_verdict(name: str, verdict: str) -> str:
    """A wall that is not OK is listed with its verdict, lest it be drawn as it is."""
    return name if verdict == OK else f"{name} ({verdict_word(verdict)})"


def ratio_text(ratio: float | None) -> str:
    """Never rounded down to a 1.00 that fails."""
    if ratio is None:
        return ""
    return next((text for n in (2, 3, 4) if (text := f"{ratio:.{n}f}") != f"{1:.{n}f}" or ratio <= 1), f"{ratio:.5f}")


class Sized(NamedTuple):
    """The `part` that a remark is about, and the forces in its text. By these, two checks of one wall are compared."""

    part: str
    forces: tuple[float, ...]


class Remark(NamedTuple):
    """A requirement for the drawings, or a part that others design, with the force that they need."""

    text: str
    clause: str = ""
    force: float | None = None
    status: str = ""  # of the clause
    sized: Sized | None = None

    @property
    def citation(self) -> str:
        return cited(self.clause, self.status)


@dataclass(frozen=True)
class LimitState:
    """`capacity` is a design strength or a limit. `is_lower_bound` marks a ratio that lacks a load or a factor.

    Where the verdict hangs on something that was not described, it is OK only up to the ratio `passes_to`, and
    `doubt` says why. It and `note` are each a `Note` where they have advice. `is_rule` marks a broken limit of the
    standard, which measures no load.
    """

    name: str
    demand: float | None
    capacity: float | None
    kind: Kind | None
    clause: str
    note: str = ""
    is_lower_bound: bool = False
    combination: str = ""  # the one that governs
    load_type: str = ""  # its lateral load
    passes_to: float = 1.0
    doubt: str = ""
    is_required: bool = True
    is_rule: bool = False
    doubts_demand: bool = False  # the doubt is about how the demand was typed, and not about the wall

    @property
    def ratio(self) -> float | None:
        """None when it is not checked. A lower bound can fail, but cannot pass."""
        if self.demand is None or self.capacity is None:
            return None
        ratio = self.demand / self.capacity if self.capacity else NO_STRENGTH if self.demand > 0 else 0.0
        return None if self.is_lower_bound and ratio <= 1 + ROUND_OFF else ratio

    @property
    def rank(self) -> float:
        """For finding the worst of several: the ratio, or less than any where there is none."""
        return -1.0 if (ratio := self.ratio) is None else ratio

    @property
    def verdict(self) -> str:
        if (ratio := self.ratio) is None:
            return NOT_CHECKED if self.is_required else NOT_REQUIRED
        if ratio <= self.passes_to * (1 + ROUND_OFF):
            return OK
        return NOT_CHECKED if ratio <= 1 + ROUND_OFF else NG

    @property
    def ratio_or_verdict(self) -> float | str:
        """For a cell of its own, where a ratio under 1 would be taken for a pass."""
        return self.ratio if self.ratio is not None and self.verdict != NOT_CHECKED else self.verdict

    @property
    def explanation(self) -> str:
        """All that is to be said of it: the doubt that holds it back, the governing combination and the note."""
        doubt = self.doubt if self.doubt and self.verdict == NOT_CHECKED else ""
        return joined(doubt, self.combination and f"Under {self.combination}.", self.note)


@dataclass(frozen=True)
class Check:
    """`capacity` and `design_capacity` are the sheathing's, and are None for a wall that is too slender to have any.

    `held_down` gives the left edge and the length of each part of the wall that has a hold-down at both ends.
    """

    standard: str
    basis: str
    load_type: str
    limit_states: tuple[LimitState, ...]
    capacity: float | None
    design_capacity: float | None
    strength: Strength
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    requirements: tuple[Remark, ...] = ()
    by_others: tuple[Remark, ...] = ()
    wall: Wall | None = field(default=None, repr=False)  # with the anchors and straps of the options
    loads: Loads | None = field(default=None, repr=False)
    held_down: tuple[tuple[float, float], ...] = ()
    is_protected: bool = False  # chords and anchors are designed for the sheathing's expected strength
    overrides: tuple[str, ...] = ()  # the warnings of given factors that are more lenient than the standard's
    added_posts: tuple[float, ...] = ()  # under the walls above, from its left end
    unit_strengths: tuple[tuple[str, float], ...] = ()  # the assembly's design strength per length, by load type

    def __getitem__(self, name: str) -> LimitState:
        return {state.name: state for state in self.limit_states}[name]

    def find(self, name: str) -> LimitState | None:
        """A further limit state, if this wall has it."""
        return next((state for state in self.limit_states if state.name == name), None)

    @property
    def further(self) -> float | str:
        """The worst of the limit states that follow the first seven: its ratio, or that it is not checked."""
        found = [state.ratio_or_verdict for state in self.limit_states[len(LIMIT_STATES) :]]
        worst = max((one for one in found if not isinstance(one, str)), default=0.0)
        return "" if not found else NOT_CHECKED if NOT_CHECKED in found and worst <= 1 else worst

    @cached_property
    def governing(self) -> str:
        """The limit state with the greatest ratio. The aspect ratio measures no load, so it counts only if it fails."""
        ranked = [state for state in self.limit_states if state.name != ASPECT or state.verdict == NG]
        return max(ranked, key=lambda state: state.rank).name

    @cached_property
    def ratio(self) -> float:
        ratio = self[self.governing].ratio
        assert ratio is not None, "the sheathing is always checked, or else the aspect ratio has failed"
        return ratio

    @property
    def failed(self) -> bool:
        return any(state.verdict == NG for state in self.limit_states)

    @cached_property
    def unchecked(self) -> tuple[str, ...]:
        return tuple(state.name for state in self.limit_states if state.verdict == NOT_CHECKED)

    @cached_property
    def verdict(self) -> str:
        if self.failed:
            return NG
        return f"{INCOMPLETE} ({len(self.unchecked)} {NOT_CHECKED})" if self.unchecked else OK

    @property
    def summary(self) -> str:
        states, governing = self.limit_states, self.governing
        parts = [f"{governing.capitalize()} governs."]
        if also := [state.name for state in states if state.verdict == NG and state.name != governing]:
            parts.append(f"Also NG: {', '.join(also)}.")
        parts += [state.note for state in states if state.is_rule]
        if self.unchecked:
            parts.append(f"Not checked: {', '.join(self.unchecked)}.")
        return joined(*parts, *(state.doubt for state in states if state.doubt and state.verdict == NOT_CHECKED))

    @property
    def message(self) -> str:
        return joined(self.summary, *self.warnings)


def greatest_compression(states: Iterable[LimitState]) -> float:
    """In a chord. Its own check may be governed by a smaller load that lasts longer, but its bearing is not."""
    return max(state.demand or 0.0 for state in states if state.name in (COMPRESSION, BEARING))
