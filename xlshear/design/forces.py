"""The forces in a wall's chords and anchors under each combination, with what comes down from the storeys above."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from xlshear.design import statics
from xlshear.design.load_path import (
    AMPLIFIED,
    HOLDS,
    HOLDS_END,
    LIFTS,
    Case,
    Effects,
    Ended,
    JambLoad,
    Overturning,
    Rocking,
    SillUplift,
    Weight,
    vertical_loads,
)
from xlshear.design.shears import Shears
from xlshear.model.loads import DEAD, LIVE, ROOF_LIVE, SEISMIC, SNOW, UPLIFT, Loads
from xlshear.model.wall import SLIVER, Wall
from xlshear.reading.units import FORCE, LINE_LOAD
from xlshear.standards import mechanics
from xlshear.standards.arms import chord_arm, effective_length, given_arm, post_width
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import PERFORATED, Segment
from xlshear.standards.standard import Combination

RELIEF = "dead load relief"
WHOLE_WALL, END_POST, NO_RELIEF = "wall", "end", "none"
GRAVITY = (DEAD, LIVE, ROOF_LIVE, SNOW)
FROM_ABOVE = "handed down by the walls above"
_ASD_RESISTING = 0.6  # ASCE 7 2.4


class Chord(NamedTuple):
    """An end of a segment, with what comes down on it. An added post has no segment of its own to turn about."""

    segment: Segment
    above: Effects
    end: str = ""  # left or right, where the two differ
    is_added: bool = False


Force = Callable[[Calculation, Combination, Chord], float]


def _paired(combination: Combination, loads: Mapping[str, float], names: Sequence[str]) -> tuple[Any, ...]:
    """Each load after its factor."""
    values: list[float] = []
    for name in names:
        values += combination.factors.get(name, 0.0), loads.get(name, 0.0)
    return tuple(values)


class Forces(Shears):
    holding = HOLDS  # or as if no wall were rigid
    added_post: Effects | None = None

    def with_end_relief(self) -> "Forces":
        return self._with(holding=HOLDS_END)

    def of_added_post(self, wall: Wall, effects: Effects) -> "Forces":
        """The forces in a post between the chords, which is built as the chords of `wall` are."""
        return self._with_no_gravity(wall=wall, added_post=effects)

    def _with_no_gravity(self, **changes: object) -> "Forces":
        """Of its own. What comes from above is kept."""
        return self._with(loads=replace(self.loads, along={}, on_chord={}), **changes)

    @property
    def combined_loads(self) -> Loads:
        """With every name that a combination needs."""
        if self.added_post is None:
            return self.carried.with_own(self.loads)
        return replace(self.loads, on_chord=vertical_loads(self.added_post))

    def _chords(self, load_type: str) -> list[Chord]:
        if self.added_post is not None:
            return [Chord(replace(Segment.whole(self.wall), share=0.0), self.added_post, is_added=True)]
        chords = []
        for segment in self.segments(load_type):
            left, right = self.carried.chords.get(segment.left, ({}, {}))
            alike = left.keys() == right.keys() and all(abs(left[case] - right[case]) < 1e-6 for case in left)
            chords += (
                [Chord(segment, left)] if alike else [Chord(segment, left, "left"), Chord(segment, right, "right")]
            )
        return chords

    def cases(self, combinations: Sequence[Combination]) -> list[tuple[Combination, Chord]]:
        chords = {load_type: self._chords(load_type) for load_type in ("", *self.rated)}
        return [(one, chord) for one in combinations for chord in chords[one.load_type]]

    @staticmethod
    def floor_depth(calc: Calculation) -> float:
        return calc.given("floor depth", "h_floor") or 0.0

    def _arm(self, calc: Calculation, segment: Segment) -> float:
        return chord_arm(calc, self.wall, segment)

    def own_couple(self, calc: Calculation, segment: Segment, shear: float) -> float:
        if not shear:
            return 0.0
        values = shear, self.wall.height, self.floor_depth(calc), 0.0
        moment = calc.solve("overturning moment", "M", mechanics.overturning, *values)
        arm = self._once(calc, self._arm, segment)
        return calc.solve("chord force from overturning", "N", mechanics.couple, moment, arm)

    def _from_above(self, calc: Calculation, chord: Chord, case: Callable[[str, str], Case], load_type: str) -> float:
        return chord.above.get(case(load_type, self._level_above(calc)), 0.0) if chord.above else 0.0

    def couple(self, calc: Calculation, load_type: str, chord: Chord) -> float:
        """Either way, as the load reverses."""
        if not load_type:
            return 0.0
        own = self.own_couple(calc, chord.segment, self.segment_shear(calc, load_type, chord.segment))
        if not (above := self._from_above(calc, chord, Overturning, load_type)):
            return own
        force = calc.step("overturning force from above", "N_above", abs(above), FORCE, FROM_ABOVE)
        total = statics.stacked_couple if above > 0 else statics.opposed_couple
        return calc.solve("chord force, with that from above", "N_t", total, own, force)

    def _lifting_couple(self, calc: Calculation, load_type: str, chord: Chord) -> float:
        """With the rocking of the piers above, where that makes it greater."""
        if rocking := self._from_above(calc, chord, Rocking, load_type):
            case = Overturning(load_type, self._level_above(calc))
            rocked = chord._replace(above={**chord.above, case: chord.above.get(case, 0.0) + rocking})
            chord = max(chord, rocked, key=lambda one: self.couple(calc.scratch(), load_type, one))
        return self.couple(calc, load_type, chord)

    def loaded_length(self, calc: Calculation, segment: Segment, header: float) -> float:
        values = post_width(calc, self.wall), self.wall.stud_spacing, segment.length, header
        return calc.solve("length that loads the chord", "L_c", statics.loaded_length, *values)

    def _loaded_length(self, calc: Calculation, segment: Segment) -> float:
        return self.loaded_length(calc, segment, segment.header)

    def _gravity_along(self, calc: Calculation, combination: Combination) -> float:
        if not any(map(self.loads.along.get, GRAVITY)):
            return 0.0
        return calc.solve("gravity load", "w", statics.gravity_along, *_paired(combination, self.loads.along, GRAVITY))

    def _on_chord(self, calc: Calculation, chord: Chord, names: Sequence[str]) -> Mapping[str, float]:
        """The wall's own point loads, with what bears on the chord from above."""
        if not chord.above:
            return self.loads.on_chord
        loads = dict(self.loads.on_chord)
        for name in names:
            if above := chord.above.get(name):
                label = "gravity" if self.loads.is_factored else name
                calc.step(f"{label} load on the chord from above", "", above, FORCE, FROM_ABOVE)
                loads[name] = loads.get(name, 0.0) + above
        return loads

    def compression(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        couple = self._once(calc, self.couple, combination.load_type, chord)
        if chord.above:
            couple = self._compression_from_above(calc, combination, chord, couple)
        along, point = self._gravity_along(calc, combination), 0.0
        if (loads := self._on_chord(calc, chord, GRAVITY)) and any(map(loads.get, GRAVITY)):
            point = calc.solve(
                "load on the chord", "P", statics.gravity_on_chord, *_paired(combination, loads, GRAVITY)
            )
        length = self._once(calc, self._loaded_length, chord.segment) if along else 0.0
        return calc.solve(
            "chord compression", "C", statics.compression, combination.lateral, couple, along, length, point
        )

    def _compression_from_above(
        self, calc: Calculation, combination: Combination, chord: Chord, couple: float
    ) -> float:
        """The `couple`, with what the jambs and piers above add to it."""
        if (jamb := self._from_above(calc, chord, JambLoad, combination.load_type)) > 0:
            jamb = calc.step("compression of the jambs above", "N_jamb", jamb, FORCE, FROM_ABOVE)
            couple = calc.solve("chord force, with that of the jambs", "N_tj", statics.stacked_couple, couple, jamb)
        if self._from_above(calc, chord, Rocking, combination.load_type):
            rocked = self._lifting_couple(calc.scratch(), combination.load_type, chord)
            couple = self._lifting_couple(calc, combination.load_type, chord) if rocked > couple else couple
        if (ended := self._of_a_wall_that_ends(calc, combination, chord, couple)) > couple:
            source = "ASCE 7 12.3.3.4: the wall above does not go on down"
            couple = calc.step("force from above, with overstrength", "N_end", ended, FORCE, source)
        return couple

    def _of_a_wall_that_ends(self, calc: Calculation, combination: Combination, chord: Chord, couple: float) -> float:
        """An earthquake's force that came down an added post, or that opposes the chord's own, is from such a wall."""
        if combination.load_type != SEISMIC or chord.is_added or self.loads.site.design_category == "A":
            return 0.0
        excess = 0.0 if self._level_above(calc) == AMPLIFIED else chord.above.get(Ended(SEISMIC), 0.0)
        return max(couple + excess, -chord.above.get(Overturning(SEISMIC, AMPLIFIED), 0.0))

    @property
    def has_weight(self) -> bool:
        return bool(self.loads.along.get(DEAD) or self.carried.vertical.get(DEAD))

    def resisting_dead(self, calc: Calculation) -> float:
        dead = self.loads.along.get(DEAD, 0.0)
        return dead if dead and calc.word(RELIEF) != NO_RELIEF else 0.0

    def _net_weight(self, calc: Calculation, combination: Combination) -> float:
        factors, uplift = combination.factors, self.loads.along.get(UPLIFT, 0.0)
        values = factors.get(DEAD, 0.0), self.resisting_dead(calc), factors.get(UPLIFT, 0.0), uplift
        return statics.net_weight(*values) and calc.solve("weight less uplift", "w_n", statics.net_weight, *values)

    def is_rigid(self, calc: Calculation, segment: Segment) -> bool:
        """Whether all of the segment's weight holds an end down."""
        return self.holding == HOLDS and calc.word(RELIEF) == WHOLE_WALL and segment.ballast is None

    def end_length(self, calc: Calculation, segment: Segment) -> float:
        """The length whose weight holds an end of a segment down, if it is not rigid."""
        if segment.ballast is None or self.holding != HOLDS or calc.word(RELIEF) != WHOLE_WALL:
            length = self.loaded_length(calc, segment, 0.0)
            if segment.ballast is None or length <= segment.ballast / 2:
                return length
        return calc.solve("length that holds the end down", "L_h", statics.half_of_pier, segment.ballast)

    def _pivot(self, calc: Calculation, segment: Segment, holds: bool) -> tuple[float, float]:
        """The width of the post about whose centre a load turns the segment, and the arm.

        Uplift is taken about the wall's end, on the safe side. So is weight with a given lever arm, as in rod designs.
        """
        is_about_post = holds and not given_arm(calc.scratch(), self.wall)
        return post_width(calc, self.wall) if is_about_post else 0.0, effective_length(calc, self.wall, segment)

    def _acting_length(self, calc: Calculation, segment: Segment, holds: bool) -> float:
        if holds and not self.is_rigid(calc, segment):
            return self.end_length(calc, segment)
        if holds and self._has_above:
            rigid = statics.rigid_length(segment.length, *self._pivot(calc.scratch(), segment, holds))
            if self.delivered_length(calc.scratch(), segment) < rigid:
                return self.delivered_length(calc, segment)
        values = segment.length, *self._pivot(calc, segment, holds)
        return calc.solve("length whose load acts on the tie", "L_h", statics.rigid_length, *values)

    def delivered_length(self, calc: Calculation, segment: Segment) -> float:
        """The most of a rigid segment whose weight can hold down another wall's overturning, under any load."""
        if not (dead := self.resisting_dead(calc)):
            return segment.length
        trial, found = calc.scratch(), []
        # No combination has a greater factor on the weight that resists than on the lateral load, or than this.
        factor = _ASD_RESISTING if calc.criteria.basis == "ASD" and not self.loads.is_factored else 1.0
        end = self.loaded_length(calc, segment, 0.0)
        for load_type, rated in self.rated.items():
            (own,) = (part for part in self.segments(load_type) if part.left == segment.left)
            couple = self.own_couple(trial, own, own.share * self.loads.shears[load_type])
            strength = rated.design_capacity and rated.design_capacity / rated.resistance.shear_length
            found.append((end, couple, strength, self.wall.height, factor, dead))
        least = min(found, key=lambda values: statics.delivered_length(*values))
        return calc.solve(
            "length whose weight the sheathing brings to the tie", "L_h", statics.delivered_length, *least
        )

    @property
    def _has_above(self) -> bool:
        return any(end for ends in self.carried.chords.values() for end in ends)

    def _sill_on_beam(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        """The sill uplift that a beam brings to the chord, less the weight that bears on the beam with it."""
        if not (lift := self._from_above(calc, chord, SillUplift, combination.load_type)):
            return 0.0
        loads = {name: chord.above.get(SillUplift(name, ""), 0.0) for name in (DEAD, UPLIFT)}
        weight = statics.net_weight(*_paired(combination, loads, (DEAD, UPLIFT)))
        return max(combination.lateral * lift - max(weight, 0.0), 0.0)

    def leverage(self, calc: Calculation, segment: Segment, holds: bool) -> float:
        return statics.at_the_tie(1.0, segment.length, *self._pivot(calc.scratch(), segment, holds))

    def _length_from_above(self, calc: Calculation, chord: Chord, case: Weight, length: float) -> float:
        """Segments of one length turn as one. Under any other, a load does no better than at its own segment's tie."""
        holds, ballast, ratio = case.action != LIFTS, chord.segment.ballast, case.leverage
        if not chord.is_added:
            is_alike = abs(case.span - chord.segment.length) <= SLIVER
            ratio = 1.0 if is_alike else ratio / self._once(calc, self.leverage, chord.segment, holds)
        if not holds:
            return length * max(ratio, 1.0)
        return min(length, length if ballast is None else ballast / 2) * min(ratio, 1.0)

    def _weight_above(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        """Each wall above nets its own dead load and uplift. One that is left with weight may hold this chord down."""
        held = -self._sill_on_beam(calc, combination, chord)
        for case, length in chord.above.items():
            if isinstance(case, Weight):
                weight = min(combination.factors.get(DEAD, 0.0), case.greatest_factor) * case.dead
                weight -= combination.factors.get(UPLIFT, 0.0) * case.uplift
                counts = self.holding == case.action and calc.word(RELIEF) != NO_RELIEF
                if counts if weight > 0 else case.action == LIFTS:
                    held += weight * self._length_from_above(calc, chord, case, length)
        if not held:
            return 0.0
        held = calc.step("weight less uplift from above", "H_above", held, FORCE, f"{FROM_ABOVE}, factored")
        if chord.is_added:
            return held
        values = held, chord.segment.length, *self._pivot(calc, chord.segment, held > 0)
        return calc.solve("weight from above, at the tie", "H", statics.at_the_tie, *values)

    def _uplift_on_chord(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        if not (factor := combination.factors.get(UPLIFT)):
            return 0.0
        header = chord.segment.header if chord.segment.ballast is None else 0.0
        point = self._on_chord(calc, chord, [UPLIFT]).get(UPLIFT, 0.0)
        values = factor, point, self.loads.along.get(UPLIFT, 0.0), header
        if not statics.uplift_on_chord(*values):
            return 0.0
        uplift = calc.solve("uplift on the chord", "P_u", statics.uplift_on_chord, *values)
        if chord.is_added or self.leverage(calc, chord.segment, True) <= 1:
            return uplift
        at_post = uplift, chord.segment.length, *self._pivot(calc, chord.segment, True)
        return calc.solve("that uplift, at the tie", "P_ut", statics.uplift_at_the_tie, *at_post)

    def tension(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        """A point load may stand on one chord only, so it holds neither down."""
        couple = self._once(calc, self._lifting_couple, combination.load_type, chord)
        weight = self._net_weight(calc, combination)
        length = weight and self._once(calc, self._acting_length, chord.segment, weight > 0)
        point = self._uplift_on_chord(calc, combination, chord)
        held = self._weight_above(calc, combination, chord) if chord.above else 0.0
        return calc.solve(
            "chord tension", "T", statics.tension, combination.lateral, couple, weight, length, point, held
        )

    def head_tension(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        """Where the tie from above pulls, and the wall's own loads are no help."""
        calc.note("place of this tension", "the chord's head", "under the tie from above")
        head = chord._replace(segment=replace(chord.segment, share=0.0))
        return self._with_no_gravity().tension(calc, combination, head)

    @property
    def greatest_tension(self) -> Force:
        """With no dead load of its own, or nothing above, it is at the foot. Its trials are then the hold-down's."""
        return self._tension_at_either_end if self._has_above and self.loads.along.get(DEAD) else self.tension

    def _tension_at_either_end(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        trial = calc.scratch() if calc.is_written else calc
        foot = max(self.tension(trial, combination, chord), 0.0)
        is_at_head = chord.above and self.head_tension(trial, combination, chord) > foot
        return (self.head_tension if is_at_head else self.tension)(calc, combination, chord)

    def base_shear(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        if not combination.load_type:
            return 0.0
        shear = self._once(calc, self.segment_shear, combination.load_type, chord.segment)
        values = combination.lateral, shear, chord.segment.shear_length
        return calc.solve("unit shear at the base", "v", statics.base_shear, *values)

    @property
    def is_perforated(self) -> bool:
        return next(iter(self.rated.values())).resistance.method == PERFORATED

    @property
    def lifts_sill(self) -> bool:
        """Whether it is perforated, or stands under a wall that is."""
        return self.is_perforated or any(isinstance(case, SillUplift) for part in self.carried.sills for case in part)

    def sill_loads(self, calc: Calculation) -> dict[Case, float]:
        """The loads along a perforated wall, which act on the sills. Those along any other act on its chords."""
        along = {DEAD: self.resisting_dead(calc), UPLIFT: self.loads.along.get(UPLIFT, 0.0)}
        return {SillUplift(name, ""): load for name, load in along.items() if load and self.is_perforated}

    def sill_uplift(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        """On the part of the piers where it is greatest."""
        if not (load_type := combination.load_type):
            return 0.0
        shear = self._once(calc, self.protected_shear, load_type) if self.is_perforated else 0.0
        own = self.sill_loads(calc)

        def on(calc: Calculation, above: Effects) -> float:
            lift = above.get(SillUplift(load_type, self._level_above(calc)), 0.0)
            lift = lift and calc.step("sill uplift from above", "t_above", lift, LINE_LOAD, FROM_ABOVE)
            along = {name: sum(one.get(SillUplift(name, ""), 0.0) for one in (own, above)) for name in (DEAD, UPLIFT)}
            loads = _paired(combination, along, (DEAD, UPLIFT))
            weight = statics.net_weight(*loads) and calc.solve(
                "weight less uplift on the sill", "w_s", statics.net_weight_on_sill, *loads
            )
            values = combination.lateral, shear, chord.segment.shear_length, lift, weight
            return calc.solve("uplift along the sill", "t", statics.sill_uplift, *values)

        return on(calc, max(self.carried.sills or ({},), key=lambda above: on(calc.scratch(), above)))

    def strap(self, calc: Calculation, combination: Combination, chord: Chord) -> float:
        force = self.rated[combination.load_type].resistance.strap_force if combination.load_type else None
        if force is None:
            return 0.0
        shear = self.shear(calc, combination.load_type)
        return force(
            calc, calc.solve("shear for the straps", "V_u", statics.factored_shear, combination.lateral, shear)
        )
