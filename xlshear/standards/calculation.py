"""The working of one wall's check, which goes from one limit state and load type to the next."""

from dataclasses import replace

from xlshear.model.check import Sized
from xlshear.model.result import Step
from xlshear.reading.units import System
from xlshear.standards import mechanics
from xlshear.standards.criteria import Criteria
from xlshear.standards.values import Edition
from xlshear.standards.working import GIVEN as GIVEN
from xlshear.standards.working import Working, factor_name


class Calculation(Working):
    def __init__(self, criteria: Criteria, system: System, keeps_steps: bool = True) -> None:
        super().__init__(criteria.edition, criteria.options, system, keeps_steps)
        self.criteria = criteria
        self._by_load_type = {criteria.load_type: criteria}

    def about(self, topic: str, load_type: str = "") -> "Calculation":
        """The same calculation, going on with another limit state, and perhaps under another load."""
        if load_type and load_type not in self._by_load_type:
            self._by_load_type[load_type] = replace(self.criteria, load_type=load_type)
        return self._branch(criteria=self._by_load_type.get(load_type, self.criteria), topic=topic)

    def write(self, step: Step) -> None:
        super().write(step._replace(source=self.criteria.cite(step.source)) if self.criteria.chapter else step)

    def require(self, text: str, clause: str = "", status: str = "", sized: Sized | None = None) -> None:
        super().require(text, self.criteria.cite(clause), status, sized)

    def following(self, edition: Edition) -> "Calculation":
        """The same calculation, with the factors of another standard."""
        return self._branch(edition=edition)

    def under(self, criteria: Criteria) -> "Calculation":
        """The same calculation, for a part of the wall that has options of its own."""
        return self._branch(criteria=criteria, options=criteria.options, _by_load_type={criteria.load_type: criteria})

    def design_strength(self, quantity: str, nominal: float, case: str, prefix: str = "") -> tuple[float, str]:
        """A nominal strength with the safety or resistance factor of this basis, and that factor in words."""
        is_asd = self.criteria.basis == "ASD"
        key, symbol = (f"{prefix}safety factor", "Omega") if is_asd else (f"{prefix}resistance factor", "phi")
        case = case if factor_name(key, case) in self.edition.factors else ""
        factor = self.factor(key, case, symbol)
        strength = self.solve(quantity, "R_d", mechanics.allowable if is_asd else mechanics.factored, nominal, factor)
        return strength, f"{symbol} = {factor:g} ({self.status(key, case)})"
