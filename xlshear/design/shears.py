"""The shear that a wall's chords and anchors are designed for: with redundancy, overstrength or capacity design."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Self

from xlshear.design import statics
from xlshear.design.carried import Carried
from xlshear.design.catalogue import seismic_provisions
from xlshear.design.load_path import AMPLIFIED, DESIGN
from xlshear.design.rating import RatedWall
from xlshear.model.loads import SEISMIC, Loads
from xlshear.model.wall import Wall
from xlshear.reading.units import FORCE
from xlshear.standards import mechanics
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import Segment
from xlshear.standards.standard import SeismicSystem


class Shears:
    """Each method takes the calculation to write in, so that only the governing case is written down."""

    def __init__(
        self, wall: Wall, loads: Loads, rated: Mapping[str, RatedWall], system: SeismicSystem | None, carried: Carried
    ) -> None:
        self.wall, self.loads, self.rated, self.system, self.carried = wall, loads, rated, system, carried
        self.level = DESIGN  # or with overstrength on the chords and anchors of any wall, as the concrete may need
        self._known: dict[tuple[object, ...], tuple[float, object]] = {}

    def _with(self, **changes: object) -> Self:
        forces = object.__new__(type(self))
        forces.__dict__ = self.__dict__ | changes | {"_known": {}}
        return forces

    def with_carried(self, carried: Carried) -> Self:
        return self._with(carried=carried)

    def with_overstrength(self) -> Self:
        return self._with(level=AMPLIFIED)

    def segments(self, load_type: str = "") -> list[Segment]:
        """Those that count under any load. One that does not count under this load has no share of it."""
        every = {part.left: part for rated in self.rated.values() for part in rated.resistance.segments}
        own = {part.left: part for part in self.rated[load_type].resistance.segments} if load_type else every
        return [own.get(left) or replace(every[left], share=0.0) for left in sorted(every)]

    def _once(self, calc: Calculation, find: Callable[..., float], *arguments: object) -> float:
        """A check repeats a few quantities, and with no steps that adds nothing. Kept arguments keep their ids."""
        if calc.keeps_steps:
            return find(calc, *arguments)
        assert len(arguments) <= 2
        key = find.__name__, id(arguments[0]), id(arguments[-1]), calc.is_written  # a trial gives no warnings
        if (found := self._known.get(key)) is None:
            found = self._known[key] = find(calc, *arguments), arguments
        return found[0]

    def shear(self, calc: Calculation, load_type: str) -> float:
        """With the redundancy factor."""
        shear, redundancy = self.loads.shears[load_type], self.loads.site.redundancy
        if load_type != SEISMIC or redundancy is None or redundancy == 1:
            return shear
        provisions = seismic_provisions(calc.criteria)
        assert provisions, "any other loading refuses a redundancy"
        return calc.solve("seismic shear with redundancy", "E_h", provisions.horizontal_effect, redundancy, shear)

    def protected_shear(self, calc: Calculation, load_type: str) -> float:
        """The shear that chords and anchors are designed for. In an earthquake it may be more than the demand."""
        rated = self.rated[load_type]
        if rated.piers:
            trial = calc.scratch()
            return sum(self.segment_shear(trial, load_type, part) for part in rated.resistance.segments)
        return self._protected(calc, rated, self.shear(calc, load_type), self.loads.shears[load_type])

    def _protected(self, calc: Calculation, rated: RatedWall, shear: float, given: float) -> float:
        if rated.criteria.load_type != SEISMIC or self.system is None:
            return shear
        quantity = "shear for chords and anchors"
        expected, overstrength = rated.resistance.expected, self.system.overstrength
        if expected is None:
            is_asked = "overstrength factor" in calc.criteria.options.numbers
            if not (overstrength and (self.level == AMPLIFIED or is_asked or self.carried.is_protected)):
                return shear
            return calc.solve(quantity, "V_c", statics.amplified_shear, shear, overstrength, given)
        strength, is_reduced = expected(calc), self.loads.is_factored and calc.criteria.basis == "ASD"
        level = calc.factor("asd load factor", symbol="f_a") if is_reduced else 1.0
        if overstrength is None:
            return calc.step(quantity, "V_c", max(shear, level * strength), FORCE, "the expected strength")
        return calc.solve(quantity, "V_c", statics.protected_shear, shear, level, strength, overstrength, given)

    def _level_above(self, calc: Calculation) -> str:
        """A wall with capacity design takes overstrength on the forces of those above that have none."""
        rated, is_asked = self.rated.get(SEISMIC), "overstrength factor" in calc.options.numbers
        return (
            AMPLIFIED if is_asked or self.carried.is_protected or (rated and rated.resistance.expected) else self.level
        )

    def segment_shear(self, calc: Calculation, load_type: str, segment: Segment) -> float:
        """Protected. A pier that acts as a wall has its own expected strength."""
        rated, share = self.rated[load_type], segment.share
        if not share:
            return 0.0
        if pier := rated.piers.get(segment.left):
            shear = calc.solve("pier's shear", "V_i", mechanics.pier_shear, share, self.shear(calc, load_type))
            return self._protected(calc, pier, shear, share * self.loads.shears[load_type])
        shear = self.protected_shear(calc, load_type)
        return shear if share == 1 else calc.solve("pier's shear", "V_i", mechanics.pier_shear, share, shear)
