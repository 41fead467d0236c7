"""What a check leaves to other calculations, with the forces that they need."""

from collections.abc import Container

from xlshear.design.catalogue import loading_of
from xlshear.design.demands import combinations
from xlshear.design.forces import Force, Forces
from xlshear.model.check import Remark, Sized
from xlshear.model.loads import DEAD, SEISMIC, UPLIFT, added
from xlshear.model.wall import SLIVER, Wall
from xlshear.reading.units import FORCE, LINE_LOAD
from xlshear.standards.calculation import Calculation


class _AtStrength:
    """Concrete is designed at the strength level, so described loads are combined for that whatever the basis."""

    def __init__(self, calc: Calculation, forces: Forces) -> None:
        self.calc, self.forces, loading = calc.scratch(), forces, loading_of(calc.criteria)
        self.basis = loading.strength_basis if loading and not forces.loads.is_factored else calc.criteria.basis
        self.cases = forces.cases(combinations(self.calc, forces.combined_loads, self.basis))
        self.trials = {load_type: self.calc.about("", load_type) for load_type in ("", *forces.rated)}

    def greatest(self, force: Force, under: Container[str] | None = None) -> float:
        cases = (case for case in self.cases if under is None or case[0].load_type in under)
        return max([0.0, *(force(self.trials[one.load_type], one, chord) for one, chord in cases)])

    def anchorage(self, what: str) -> Remark:
        calc, forces, amplified = self.calc, self.forces, ""
        tension, holddown = self.greatest(forces.tension), forces.wall.holddown
        if (boosted := self.greatest(forces.with_overstrength().tension, [SEISMIC])) > tension * 1.001:
            amplified = f" With overstrength it is {calc.show(boosted, FORCE)}."
        rod = (
            f" The rod is {holddown.hardware.rod} in."
            if holddown and holddown.hardware and holddown.hardware.rod
            else ""
        )
        sized = Sized(what, (tension, boosted, bearing := self.greatest(forces.compression)))
        compression = calc.show(bearing, FORCE)
        if holddown is None:
            lifts = f" and {calc.show(tension, FORCE)} of uplift" if tension else ""
            text = f"The foundation, for {compression} of compression{lifts} at each chord ({self.basis})."
            return Remark(text, sized=sized)
        return Remark(
            f"{what} and the concrete round it, for this tension ({self.basis}).{amplified}{rod} "
            f"The foundation, for it and {compression} of compression.",
            "",
            tension,
            sized=sized,
        )


def anchorage_of_post(calc: Calculation, forces: Forces, where: str) -> Remark:
    return _AtStrength(calc, forces).anchorage(f"The anchor of the post {where}")


def _collector_has_overstrength(forces: Forces) -> bool:
    """ASCE 7 12.10.2.1, in design categories C to F. Only wood light frames are exempt."""
    rated = forces.rated.get(SEISMIC)
    is_steel = rated is not None and any(face.built.framing == "steel" for face in rated.resistance.faces)
    return is_steel and forces.loads.site.design_category not in ("A", "B")


def _net_uplift(forces: Forces, strength: _AtStrength) -> float:
    """Per length, with what comes from above spread along the wall."""
    along = added(forces.loads.along, forces.carried.vertical, 1 / forces.wall.length)
    factors = (one.factors for one, _ in strength.cases)
    lifts = (each.get(UPLIFT, 0.0) * along.get(UPLIFT, 0.0) - each[DEAD] * along.get(DEAD, 0.0) for each in factors)
    return max([0.0, *lifts]) if along.get(UPLIFT) else 0.0


def by_others(calc: Calculation, forces: Forces) -> tuple[Remark, ...]:
    wall, strength, transfers = forces.wall, _AtStrength(calc, forces), forces.carried.by_others
    collected = forces.with_overstrength() if _collector_has_overstrength(forces) else forces
    protected = {name: collected.protected_shear(strength.trials[name], name) for name in forces.rated}
    shear = max(one.lateral * protected[one.load_type] for one, _ in strength.cases if one.load_type)
    aside, basis = "the studs under gravity and out-of-plane load", strength.basis
    if forces.loads.along.get(UPLIFT) or forces.carried.vertical.get(UPLIFT):
        aside += " and roof uplift"
    if (net := _net_uplift(forces, strength)) > 1e-9:  # N/mm: more than round-off
        text = f"Ties through the studs and the sill for {calc.show(net, LINE_LOAD)} of net wind uplift ({basis})."
        transfers = Remark(f"{text} The sheathing and the anchors are not checked for it."), *transfers
    if any(forces.carried.sills) and (lift := strength.greatest(forces.sill_uplift)):
        text = f"Ties through the studs for {calc.show(lift, LINE_LOAD)} of uplift ({basis}), under a perforated wall."
        transfers = Remark(f"{text} The sheathing is not checked for it.", sized=Sized("studs", (lift,))), *transfers
    text = f"The collector and its connection to the top of the wall, for this shear ({basis}); {aside}."
    top = Remark(text, "", shear, sized=Sized("collector", (shear,)))
    if forces.carried.has_collector:
        top = Remark(f"{aside.capitalize()}.")
    if wall.by_others:
        transfers = Remark("The wall itself, with its ties and anchors, for the forces in this check."), *transfers
    if forces.carried.on_floor:
        return *transfers, *_on_weaker_plates(calc, forces, strength), top
    return strength.anchorage("Each hold-down's anchor"), *_under_the_sill(calc, forces, strength), *transfers, top


def _on_weaker_plates(calc: Calculation, forces: Forces, strength: _AtStrength) -> tuple[Remark, ...]:
    """Its chords' bearing is checked on its own plate, which stands for any below that is as wide and as dense."""
    names = dict.fromkeys(one.name for one in forces.carried.posts_below if _has_lesser_studs(one, forces.wall))
    if not names:
        return ()
    force, below = strength.greatest(forces.compression), " and ".join(names)
    text = f"Each chord's bearing on the narrower or softer top plate of {below}, for this force ({strength.basis})."
    return (Remark(text, "", force, sized=Sized("plate below", (force,))),)


def _has_lesser_studs(below: Wall, wall: Wall) -> bool:
    lower, upper = below.stud, wall.stud
    if not (lower and upper and lower.section and upper.section and lower.specific_gravity):
        return False
    is_softer = lower.specific_gravity < (upper.specific_gravity or 0.0)
    return is_softer or lower.section.depth < upper.section.depth - SLIVER


def _under_the_sill(calc: Calculation, forces: Forces, strength: _AtStrength) -> tuple[Remark, ...]:
    wall, basis, lift = forces.wall, strength.basis, strength.greatest(forces.sill_uplift) if forces.lifts_sill else 0.0
    uplift = f"{calc.show(lift, LINE_LOAD)} of uplift" if forces.lifts_sill else ""
    if wall.anchor and wall.anchor.kind != "bolt":
        text = f"What the sill is fastened to, for {uplift} ({basis})."
        return (Remark(text, sized=Sized("sill", (lift,))),) if uplift else ()
    flow, spacing = strength.greatest(forces.base_shear), wall.anchor_spacing
    loads = f"{calc.show(flow, LINE_LOAD)} of shear{uplift and f' and {uplift}'}"
    sill = Remark(f"The sill's anchors in the concrete, for {loads} ({basis}).", sized=Sized("sill", (flow, lift)))
    if spacing:
        sill = sill._replace(text=f"{sill.text} This force is the shear on one.", force=flow * spacing)
    return (sill,)
