"""What a wall leaves blank, and the ladder of choices for each part, from the lightest up."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from xlshear.design.hardware import current_models
from xlshear.design.rating import rate_wall
from xlshear.design.selection import candidates, trial_description, wall_entries, with_changes
from xlshear.design.sizing import Changes, posts_for
from xlshear.errors import InputError
from xlshear.model.loads import Loads
from xlshear.model.parts import Holddown
from xlshear.model.wall import Wall
from xlshear.parsing.assembly import PANEL_ROUNDING, assembly_of
from xlshear.parsing.holddown import parse_holddown
from xlshear.parsing.member import parse_member
from xlshear.parsing.wall import read_wall
from xlshear.reading.description import Entry, join_description
from xlshear.reading.units import INCH, System
from xlshear.standards.criteria import Criteria
from xlshear.tables.cells import Cells
from xlshear.tables.office import from_office

THINNEST_PANEL = 7 / 16 * INCH  # that is chosen for a wall that names none
_WORTHWHILE = 1.1  # times the strength of the rung below
_FLOOR_STRAPS = ("CS16", "CS14")  # beyond these a pair of hold-downs is the stiffer tie
_NOT_OF_THE_SHEATHING = (
    "name",
    "type",
    "start",
    "openings",
    "holddown",
    "chord",
    "chord studs",
    "strap",
    "gravity load",
)
_OF_A_TYPE = ("assembly", "fastener", "sheathing", "edge spacing", "field spacing", "faces", "stud", "stud spacing")


class Rung(NamedTuple):
    """`size` is what a demand is compared with: a strength, or a post's area."""

    changes: tuple[tuple[str, str], ...]
    size: float


class Tie(NamedTuple):
    name: str
    strength: float
    stiffness: float


def given_keys(text: str) -> set[str]:
    return {entry.label for entry in wall_entries(text)}


def typed_build(text: str) -> frozenset[Entry]:
    """What the wall itself says of its type."""
    return frozenset(one for one in wall_entries(text) if one.label.removeprefix("back ") in _OF_A_TYPE)


def sheathings(text: str, criteria: Criteria, load_type: str) -> tuple[Rung, ...]:
    """Rated on a solid wall as long as it is high, so that walls of one kind have one ladder."""
    entries = with_changes(wall_entries(text), dict.fromkeys(_NOT_OF_THE_SHEATHING, ""))
    height = next(entry for entry in entries if entry.label == "height")
    square = [replace(height, label="length") if entry.label == "length" else entry for entry in entries]
    criteria = replace(criteria, load_type=load_type, load_type_assumed=False)
    return _sheathings(join_description(square), _Keyed(criteria))


class _Keyed:
    """Criteria as the key of a cache."""

    def __init__(self, criteria: Criteria) -> None:
        self.criteria = criteria

    def __hash__(self) -> int:
        return hash((self.criteria.standard, self.criteria.basis))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Keyed) and self.criteria == other.criteria


@lru_cache(maxsize=64)
def _sheathings(text: str, keyed: _Keyed) -> tuple[Rung, ...]:
    entries, given, criteria = wall_entries(text), given_keys(text), keyed.criteria
    is_open = not given & {"assembly", "fastener"}
    if not is_open and "edge spacing" in given:
        return ()
    criteria = criteria.with_word("select", "assembly" if is_open else "spacing")
    base, ladder, refusal = Wall.parse(trial_description(text)), list[Rung](), None
    builds = [
        {one.label: one.value for one in build if one.label in ("assembly", "edge spacing") and one.label not in given}
        for build in candidates(entries, base, criteria, Loads({criteria.load_type: 0.0}))
    ]
    may_double = not any(key == "faces" or key.startswith("back ") for key in given)
    for faces in ({}, {"faces": "2"})[: 1 + may_double]:
        for changes in ({**build, **faces} for build in builds):
            try:
                wall = read_wall(with_changes(entries, changes))
                is_thin = (assembly_of(wall, wall.faces[0]).thickness or 0) < THINNEST_PANEL - PANEL_ROUNDING
                strength = (
                    0.0
                    if is_open and is_thin and "sheathing" not in given
                    else rate_wall(wall, criteria).vouched_capacity
                )
            except InputError as error:
                refusal = refusal or error
                continue
            if strength > (_WORTHWHILE * ladder[-1].size if ladder else 0.0):
                ladder.append(Rung(tuple(changes.items()), strength))
    if not ladder:
        raise refusal or InputError(
            f"assembly: {criteria.standard} has no row for this wall to choose. Give its assembly."
        )
    return tuple(ladder)


def posts(text: str, wall: Wall) -> tuple[Rung, ...]:
    """A solid timber is chosen only where it is larger than the studs before it."""
    if given_keys(text) & {"chord", "chord studs"}:
        return ()
    ladder: list[Rung] = []
    for changes in filter(None, posts_for(wall)):
        post = parse_member(changes["chord"]) if "chord" in changes else wall.stud
        assert post
        if (area := int(changes["chord studs"]) * post.area) > (ladder[-1].size + 1 if ladder else 0):
            ladder.append(Rung(tuple(changes.items()), area))
    return tuple(ladder)


def built_with(text: str, changes: Changes) -> Wall:
    """With stand-ins for its sheathing, and no hold-down."""
    return Wall.parse(join_description(with_changes(_trial_entries(text), changes)))


@lru_cache(maxsize=1024)
def _trial_entries(text: str) -> tuple[Entry, ...]:
    return wall_entries(trial_description(text))


def ties(wall: Wall, criteria: Criteria, office: Cells, crosses_floor: bool) -> list[Tie]:
    """From the weakest: the catalogue's on a rod that this post can take, or where it has none the office's own."""
    basis = criteria.basis
    models = partial(current_models, wall, basis, barred=criteria.options.never_chosen)
    found = [pair for pair in models(straps=False) if pair[1].hardware and pair[1].hardware.rod]
    if found and crosses_floor:
        straps = [pair for pair in models(straps=True) if pair[1].name in _FLOOR_STRAPS]
        found = [*straps, *(pair for pair in found if all(pair[0] > strength for strength, _ in straps))]
    listed = [Tie(one.name, strength, one.stiffness or 0.0) for strength, one in found]
    return sorted(listed or _of_office(wall, basis, office), key=lambda tie: tie.strength)


def _of_office(wall: Wall, basis: str, office: Cells) -> Iterator[Tie]:
    for name in (row[0] for row in office.rows if isinstance(row[0], str)):
        with suppress(InputError):  # such as a heading or a fastener
            text = from_office(Entry("holddown", name), office).value
            holddown: Holddown | None = parse_holddown(text, None, wall.bare_system, wall.post, wall.chord_studs)
            if (
                holddown
                and holddown.stiffness
                and (strength := holddown.design_strength or dict(holddown.by_basis).get(basis))
            ):
                yield Tie(name, strength, holddown.stiffness)


def anchors(wall: Wall, basis: str, on_floor: bool) -> Sequence[str]:
    """Nails do on a wood floor, unless the sill is lifted. Eurocode 5 bars a larger bolt from a narrow plate."""
    if basis == "ULS":
        return ("12 mm",)
    bolts = ("5/8 in", "3/4 in") if wall.system is System.US else ("16 mm", "20 mm")
    is_wood = wall.stud is not None and wall.stud.material == "wood"
    return ("16d", *bolts) if on_floor and is_wood and not wall.openings else bolts
