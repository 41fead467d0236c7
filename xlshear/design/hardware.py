"""The design strength of a wall's hold-downs and straps, and the lightest in the catalogue that would do."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from xlshear.design import embedded_straps, floor_straps, rod_ties
from xlshear.design.carried import Carried
from xlshear.design.cases import WallResult
from xlshear.errors import InputError, NotApplicableError, naming
from xlshear.library.hardware import allowable_in, catalogue, design_strengths
from xlshear.model.check import HOLDDOWN, OK, LimitState
from xlshear.model.loads import Site
from xlshear.model.note import Note, joined
from xlshear.model.parts import Hardware, Holddown
from xlshear.model.wall import Wall
from xlshear.parsing.assembly import assembly_of
from xlshear.parsing.holddown import OWN_VALUES, catalogued, on_post
from xlshear.reading.units import FORCE
from xlshear.standards.calculation import Calculation
from xlshear.standards.standard import Capacity
from xlshear.standards.values import DERIVED, ONE_SOURCE


def installed(calc: Calculation, wall: Wall, carried: Carried) -> Wall:
    """With the tie that its place in the building gives it: a strap's span across the floor, or a rod's length."""
    holddown = wall.holddown
    if holddown and holddown.rod:
        return replace(wall, holddown=rod_ties.installed(calc, wall, holddown))
    if holddown and holddown.crossing:
        return replace(wall, holddown=floor_straps.installed(calc, wall, holddown, carried))
    return wall


def holddown_strength(calc: Calculation, wall: Wall, carried: Carried, site: Site) -> Capacity:
    holddown, basis = wall.holddown, calc.criteria.basis
    if holddown is None:
        return Capacity(0.0, "It has none, so only its weight holds it down.")
    given, own = calc.given("holddown strength", "R_d"), holddown.design_strength or dict(holddown.by_basis).get(basis)
    ultimate = min(filter(None, (holddown.strength, holddown.law.peak[1] if holddown.law else None)), default=None)
    if given and (abs(given / (own or given) - 1) > 1e-6 or given > (ultimate or given)):
        raise InputError("options: holddown strength: it contradicts the wall's holddown. Keep one of them.")
    if own and holddown.rod:
        return rod_ties.strength(calc, holddown, carried)
    if own and holddown.footing:
        allowable, note = embedded_straps.in_footing(calc, holddown, site)
        return _catalogued(calc, holddown.hardware, dict(design_strengths(allowable))[basis])._replace(note=note)
    if own and holddown.hardware:
        return _on_posts_below(calc, holddown, _of_model(calc, wall, holddown, own, carried), carried.posts_below)
    if own:
        calc.step("hold-down strength", "R_d", own, FORCE, holddown.name or "the hold-down's description")
    if design := given or own:
        return Capacity(design, f"{holddown.name}: its design strength." if holddown.name else "Its design strength.")
    if ultimate:
        note = Note("Its full strength has no safety factor, so it can fail but not pass.", "Give its design strength.")
        return Capacity(ultimate, note, is_unfactored=True)
    if holddown.by_basis:
        return Capacity(None, Note(f"It has no strength for {basis}.", "Give holddown strength in options."))
    if holddown.is_unrated:
        return Capacity(
            None, Note(f"{holddown.name} has no values here, as they depend on the studs.", f"Give {OWN_VALUES}.")
        )
    if wall.by_others or _is_steel(wall) or basis not in dict(design_strengths(1.0)):
        return Capacity(None, Note("Its strength is not known.", f"Name the hold-down, and give {OWN_VALUES}."))
    return Capacity(
        None,
        Note(
            "Its strength is not known.",
            "Give a model such as holddown=HDUE5, or holddown=[stiffness=...; design strength=...].",
        ),
    )


def _is_steel(wall: Wall) -> bool:
    return (wall.post.material if wall.post else assembly_of(wall, wall.faces[0]).framing) == "steel"


def _of_model(calc: Calculation, wall: Wall, holddown: Holddown, strength: float, carried: Carried) -> Capacity:
    if carried.on_floor and not holddown.shrinkage:
        calc.require("Take up the floor's shrinkage at each tie.")
    if crossing := holddown.crossing:
        floor_straps.write_strength(calc, wall, holddown)
        found = _catalogued(calc, holddown.hardware, strength, "" if crossing.is_listed else DERIVED)
        return floor_straps.across_floor(calc, wall, holddown, found, carried)
    found = _catalogued(calc, holddown.hardware, strength)
    _require_fastening(calc, holddown.hardware)
    if carried.on_floor:
        calc.require(f"Tie each chord to the one below: {holddown.name} on both, {floor_straps.POST_BELOW}.")
    return found


def strap_strength(calc: Calculation, wall: Wall) -> Capacity:
    if (given := calc.given("strap strength", "R_d")) is not None:
        return Capacity(given, "The strength is given.")
    if wall.strap is None:
        return Capacity(None, Note("Its strength is not known.", "Give strap=CS16, say, or strap strength in options."))
    with naming("strap"):
        allowable = wall.strap.count * allowable_in(wall.strap, wall.strap.ratings[0], wall.stud)
    _require_fastening(calc, wall.strap)
    if wall.strap.count > 1:
        calc.require(f"Nail each strap of {wall.strap.name} to its own blocking, or side by side to wider wood.")
    return _catalogued(calc, wall.strap, dict(design_strengths(allowable))[calc.criteria.basis])


def _catalogued(calc: Calculation, hardware: Hardware | None, strength: float, status: str = "") -> Capacity:
    assert hardware
    origin, basis = hardware.origin, calc.criteria.basis
    source = origin.source if basis == "ASD" else f"{origin.source}; 1.4 x allowable, from one source"
    calc.step(f"strength of {hardware.name}", "R_d", strength, FORCE, source, status or origin.status)
    if hardware.discontinued:
        calc.warn(
            Note(f"holddown: {hardware.name} is discontinued ({hardware.discontinued}).", "Check that it can be had.")
        )
    return Capacity(strength, f"{hardware.name} on this post ({origin.status}).", "maker's catalogue")


def _require_fastening(calc: Calculation, hardware: Hardware | None) -> None:
    assert hardware
    calc.require(f"Fasten each {hardware.name} with {hardware.fastening or 'the screws that its maker lists'}.")
    if hardware.needs:
        calc.require(f"Fit {hardware.name} with {hardware.needs}.", "ESR-2330", ONE_SOURCE)


def _on_posts_below(calc: Calculation, holddown: Holddown, found: Capacity, walls: Sequence[Wall]) -> Capacity:
    """A tie is no stronger than its lower end."""
    for wall in (wall for wall in walls if wall.post):
        try:
            below = on_post(holddown, wall.post, wall.chord_studs)
        except NotApplicableError as error:
            return found._replace(
                note=Note(f"It cannot pass on the post of {wall.name} below.", str(error)), is_unfactored=True
            )
        if below.crossing and holddown.crossing and below.crossing.length > holddown.crossing.length:
            calc.require(f"For the lighter wood of {wall.name} below, {floor_straps.cut_and_nails(calc, below)}")
        if (strength := dict(below.by_basis)[calc.criteria.basis]) < (found.value or 0.0):
            calc.step("its strength on the post below", "R_d", strength, FORCE, f"the same table, for {wall.name}")
            found = found._replace(value=strength, note=joined(found.note, f"The post of {wall.name} below governs."))
    return found


def current_models(
    wall: Wall, basis: str, *, straps: bool, barred: Container[str] = ()
) -> Iterator[tuple[float, Holddown]]:
    """The models of the latest catalogue that the wall's post can take, with their design strengths.

    A strap whose rating hangs on the floor's depth is left out.
    """
    for name, hardware in catalogue().items():
        if hardware.is_suggested and hardware.is_strap == straps and not hardware.floor_ratings and name not in barred:
            try:
                holddown = catalogued(name, wall.post, wall.chord_studs)
            except NotApplicableError:
                continue
            if strength := dict(holddown.by_basis).get(basis):
                yield strength, holddown


def lightest_tie(wall: Wall, force: float, basis: str, *, straps: bool, barred: Container[str] = ()) -> str:
    """The weakest strap, or hold-down, that carries this force on the wall's post; blank if none does."""
    models = current_models(wall, basis, straps=straps, barred=barred)
    enough = [(strength, one.name) for strength, one in models if strength >= force]
    return min(enough)[1] if enough else ""


def ties_for(wall: Wall, force: float, basis: str, on_floor: bool) -> str:
    """The lightest hold-down for this force, and between storeys the lightest strap too."""
    strap = lightest_tie(wall, force, basis, straps=True) if on_floor else ""
    return " or ".join(filter(None, (lightest_tie(wall, force, basis, straps=False), strap)))


def with_suggestion(state: LimitState, wall: Wall, basis: str, carried: Carried) -> LimitState:
    """The hold-down's limit state, with any doubt about it and a model that would pass."""
    state = floor_straps.with_doubt_of_span(state, wall)
    if state.verdict == OK or not state.demand or (wall.holddown and wall.holddown.rod):
        return state
    lightest = min((wall, *carried.posts_below), key=lambda one: (one.post and one.post.specific_gravity) or 1.0)
    found = ties_for(lightest, state.demand, basis, carried.on_floor)
    return replace(state, note=Note(state.note, f"{found} would carry this force.")) if found else state


def lightest_ties(result: WallResult) -> str:
    """In a line: the catalogue's lightest hold-down for its tension, and between storeys the lightest strap."""
    assert result.check and result.wall and result.forces
    force = result.check[HOLDDOWN].demand
    return ties_for(result.wall, force, result.check.basis, result.forces.on_floor) if force else ""
