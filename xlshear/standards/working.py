"""Working under way. Every factor and equation goes through it, to be shown with its status or overridden."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self, TypeVarTuple

from xlshear.errors import NotApplicableError
from xlshear.model.check import Remark, Sized
from xlshear.model.equation import EQUATIONS, Named, Substitution
from xlshear.model.result import Role, Step
from xlshear.reading.units import Kind, System, show_number
from xlshear.standards.options import Options
from xlshear.standards.values import UNCHECKED, Edition

GIVEN = "given in options"
Symbols = TypeVarTuple("Symbols")


@dataclass
class _Pages:
    """What has been written down. A step that is needed again is not repeated."""

    steps: dict[tuple[object, ...], Step] = field(default_factory=dict)
    overrides: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    unchecked: dict[str, None] = field(default_factory=dict)
    requirements: dict[Remark, None] = field(default_factory=dict)


class Working:
    """It needs no wall, so a building's forces can be worked in one too.

    One that `keeps_steps` is for a reader. Any other has only the warnings and the requirements, and is quicker.
    """

    def __init__(self, edition: Edition, options: Options, system: System, keeps_steps: bool = True) -> None:
        self.edition, self.options, self.system, self.topic = edition, options, system, ""
        self._pages: _Pages | None = _Pages()
        self.is_written, self.keeps_steps = True, keeps_steps
        self._read: set[str] = set()

    def _branch(self, **changes: object) -> Self:
        """It shares the pages, and the record of which options were read."""
        branch = object.__new__(type(self))
        branch.__dict__ = self.__dict__ | changes
        return branch

    def scratch(self) -> Self:
        """One that writes nothing down, for a trial."""
        return self._branch(_pages=None, is_written=False, keeps_steps=False) if self.is_written else self

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._pages.steps.values()) if self._pages else ()

    @property
    def warnings(self) -> tuple[str, ...]:
        pages = self._pages or _Pages()
        unchecked = f"Unchecked values (not checked against the standard): {'; '.join(pages.unchecked)}."
        return (*pages.overrides, *((unchecked,) if pages.unchecked else ()), *pages.warnings)

    @property
    def overrides(self) -> tuple[str, ...]:
        return tuple(self._pages.overrides) if self._pages else ()

    @property
    def requirements(self) -> tuple[Remark, ...]:
        return tuple(self._pages.requirements) if self._pages else ()

    @property
    def unused_options(self) -> list[str]:
        return [key for key in self.options.keys if key not in self._read]

    def show(self, value: float, kind: Kind | None) -> str:
        return kind.show(value, self.system) if kind else show_number(value)

    def warn(self, warning: str) -> None:
        if self._pages:
            self._pages.warnings[warning] = None

    def require(self, text: str, clause: str = "", status: str = "", sized: Sized | None = None) -> None:
        """Something that the drawings must show, for this check to hold."""
        if self._pages:
            self._pages.requirements[Remark(text, clause, None, status, sized)] = None

    def write(self, step: Step) -> None:
        """Write a step down as it is, with no warning whatever its status."""
        if self._pages and self.keeps_steps and (key := (*step[:3], step.source)) not in self._pages.steps:
            self._pages.steps[key] = step if step.topic == self.topic else step._replace(topic=self.topic)

    def note(self, quantity: str, text: str, source: str = "", status: str = "", role: Role = Role.WORKED) -> None:
        if self.keeps_steps:
            self.write(Step(quantity, "", text, None, source, status, None, self.topic, role))

    def step(
        self,
        quantity: str,
        symbol: str,
        value: float,
        kind: Kind | None = None,
        source: str = "",
        status: str = "",
        role: Role = Role.WORKED,
    ) -> float:
        """Write a value down, and hand it back with its symbol. An unchecked tabulated strength is warned of."""
        if self._pages and status == UNCHECKED and role is Role.TABULATED:
            self._pages.unchecked[f"{quantity} {self.show(value, kind)}"] = None
        if not self.keeps_steps:
            return value
        self.write(Step(quantity, symbol, value, kind, source, status, None, self.topic, role))
        return Named.of(value, symbol)

    def solve(self, quantity: str, symbol: str, function: Callable[[*Symbols], float], *values: *Symbols) -> float:
        """Work an equation out, and write it down with its values."""
        value = function(*values)
        if not self.keeps_steps:
            return value
        used = EQUATIONS[function]
        symbols = tuple([one.symbol if isinstance(one, Named) and one.symbol != symbol else "" for one in values])
        kind, substitution = used.kinds["return"], Substitution(used, values, symbols)
        self.write(Step(quantity, symbol, value, kind, used.source, used.status, substitution, self.topic))
        return Named.of(value, symbol)

    def mark_used(self, key: str) -> None:
        self._read.add(key)

    def given(self, key: str, symbol: str = "") -> float | None:
        """A number from the options, if it is there."""
        self._read.add(key)
        if key not in self.options.numbers:
            return None
        return self.step(key, symbol, self.options.numbers[key], self.options.kinds[key], GIVEN)

    def word(self, key: str) -> str:
        self._read.add(key)
        return self.options.words.get(key) or self.edition.default_words[key]

    def factor(self, key: str, case: str = "", symbol: str = "") -> float:
        """The value in the options, else the standard's for this case."""
        factor = self.edition.factors.get(factor_name(key, case))
        if (given := self.given(key, symbol)) is not None:
            if factor and self._pages and is_lenient(key, given, factor.value):
                usual = f"{factor_name(key, case).replace(', ', ' for ')} of {factor.value:g}"
                self._pages.overrides[f"The standard's {usual} is OVERRIDDEN by a more lenient {given:g}."] = None
            return given
        if factor is None:
            raise NotApplicableError(f"options: the {key} is needed, and is not built in. Add {key}=...")
        return self.step(key, symbol, *factor)

    def has_factor(self, key: str, case: str = "") -> bool:
        return key in self.options.numbers or factor_name(key, case) in self.edition.factors

    def status(self, key: str, case: str = "") -> str:
        return GIVEN if key in self.options.numbers else self.edition.factors[factor_name(key, case)].status


def factor_name(key: str, case: str) -> str:
    return f"{key}, {case}" if case else key


def is_lenient(key: str, given: float, usual: float) -> bool:
    """Whether a given safety or resistance factor yields more strength than the standard's."""
    if key.endswith("resistance factor"):
        return given > usual
    return key.endswith(("safety factor", "gamma m")) and given < usual
