"""A hold-down: a model of the catalogue, a rod, a stiffness, a description, `rigid` or `none`."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from xlshear.errors import InputError, NotApplicableError, naming, shorten
from xlshear.library import straps
from xlshear.library.hardware import (
    POSITIONS,
    design_strengths,
    find_hardware,
    find_steel_holddown,
    footing_rating,
    rating_on,
)
from xlshear.model.parts import Hardware, Holddown, Member
from xlshear.parsing.callout import Callout
from xlshear.parsing.law import LAW_ALIASES, LAW_KEYS, read_law
from xlshear.parsing.rod import ROD_KEYS, SHRINKAGE_RANGE, read_rod
from xlshear.reading.description import normalise, unwrap
from xlshear.reading.fields import Fields, Keys, plausible
from xlshear.reading.units import FORCE, INCH, LENGTH, STIFFNESS, System

_BASES = ("ASD", "LRFD", "LSD", "ULS")
HOLDDOWN_KEYS = Keys(
    (
        *("stiffness", "strength", "design strength", "name", *LAW_KEYS, "offset", "product"),
        *(f"{basis} strength" for basis in _BASES),
        *("clear span", "position", "stem wall", "shrinkage", *ROD_KEYS),
    ),
    LAW_ALIASES,
)
_STIFFNESS_RANGE = (50.0, 5e6)  # N/mm
_STRENGTH_RANGE = (200.0, 5e6)  # N
_RANGES = {"clear span": (100.0, 1500.0), "stem wall": (50.0, 3000.0)}  # mm
MOST_STRAPS = 4
OWN_VALUES = (
    "its maker's values once on the Office sheet, or as [name=...; ASD strength=...; stiffness=...; offset=...]"
)


@lru_cache(maxsize=256)
def parse_holddown(
    text: str, bare: str | System | None, system: System | None, post: Member | None = None, count: int = 1
) -> Holddown | None:
    """None stands for `none`. `bare` is the unit of a bare stiffness, and `system` that of a description's numbers.

    A model of the catalogue is rated on `count` of the member `post`.
    """
    text = unwrap(text)
    if normalise(text) in ("none", "rigid"):
        return None if normalise(text) == "none" else Holddown()
    if "=" in text:
        fields = Fields.parse(text, HOLDDOWN_KEYS, system)
        if "product" in fields:
            return _product(fields, post, count)
        return read_rod(fields) if "rod" in fields else _described(fields)
    if re.match(r"(?i)[^a-z].*\brods?\b", text):
        raise InputError("a rod needs its storey's shrinkage. Write [rod=5/8 in; shrinkage=0.25 in], say.")
    if not re.match(r"(?i)[a-z(]|\d ?[-x] ?[a-z]", text):
        return Holddown(plausible(text, STIFFNESS, bare, *_STIFFNESS_RANGE))
    if not any(map(str.isdigit, text)):
        raise InputError(
            f"{shorten(text)} is not a hold-down. Give a model such as {'S/HDU6' if _is_steel(post) else 'HDUE5'}, "
            "a stiffness such as 9.9 kN/mm, [stiffness=...; strength=...], rigid or none."
        )
    return catalogued(text, post, count)


def catalogued(text: str, post: Member | None, count: int, fields: Fields | None = None) -> Holddown:
    """A model as a drawing calls it out, with what a description's `fields` add."""
    callout, fields = Callout(text), fields or Fields((), HOLDDOWN_KEYS)
    if name := find_steel_holddown(callout.subject, on_steel=_is_steel(post)):
        return _for_steel(name, callout, post)
    hardware = read_model(callout)
    holddown = Holddown(offset=hardware.offset, hardware=hardware, name=hardware.name)

    def length(key: str) -> float | None:
        return fields.optional(key, LENGTH, *_RANGES[key]) or callout.length(key, *_RANGES[key])

    if hardware.is_strap:
        holddown = replace(holddown, clear_span=length("clear span"))
    elif hardware.footing_ratings:
        position = fields.choice("position", POSITIONS) or normalise(callout.take("position"))
        holddown = replace(holddown, footing=footing_rating(hardware, position, length("stem wall")))
    callout.refuse_rest()
    return on_post(holddown, post, count)


def read_model(callout: Callout) -> Hardware:
    """With its count and cut length. An unknown name gets no suggestion, as the nearest is another product."""
    if (hardware := find_hardware(callout.subject)) is None:
        raise InputError(f"{shorten(callout.text)} is not in the catalogue (HOLDDOWN_LIBRARY). Give {OWN_VALUES}.")
    callout.allow("tie")
    if hardware.screws and float(callout.take("screws") or hardware.screws) < hardware.screws:
        raise InputError(f"{hardware.name} is rated with SDS{hardware.screws:g} screws. Use none shorter.")
    if not hardware.steel:
        return hardware
    if hardware.steel.ends and (length := callout.length("length", 300, 6000)):
        name = f"{hardware.name} x {length / INCH:.4g} in"
        hardware = replace(hardware, name=name, steel=replace(hardware.steel, length=length))
    count = callout.count(MOST_STRAPS)
    return replace(hardware, name=f"({count}) {hardware.name}", count=count) if count > 1 else hardware


def plain_model(text: str) -> str:
    """The model that a call-out names with no word that changes its strength; blank for any other text."""
    with suppress(InputError):
        callout = Callout(text)
        callout.allow("tie")
        name = find_steel_holddown(callout.subject, on_steel=False) or read_model(callout).name
        callout.refuse_rest()
        return name
    return ""


@lru_cache(maxsize=1024)
def model_in(text: str) -> str:
    """The model of the catalogue that a call-out or a description rests on, whatever else it says; or blank."""
    with suppress(InputError):
        text = unwrap(text)
        text = Fields.parse(text, HOLDDOWN_KEYS).text("product", "") if "=" in text else text
        return hardware.name if (hardware := find_hardware(Callout(text).subject)) else ""
    return ""


def on_post(holddown: Holddown, post: Member | None, count: int) -> Holddown:
    """A model of the catalogue, rated on `count` of this member. A strap that holds a wall down crosses a floor.

    With no clear span a strap has its greatest strength, which a check then doubts, and its least stiffness.
    """
    hardware = holddown.hardware
    assert hardware
    rating, allowable = rating_on(hardware, post, count)
    deflection, crossing = rating.deflection, None
    if holddown.footing:
        allowable = holddown.footing.seismic
    stiffness = deflection and allowable / deflection
    if hardware.is_strap:
        spans = (holddown.clear_span,) * 2 if holddown.clear_span else straps.assumed_spans(hardware)
        best, crossing = (straps.across(hardware, post, span) for span in spans)
        deflection = crossing.listed_deflection or straps.derived_deflection(hardware, post, crossing)
        allowable, stiffness = hardware.count * best.allowable, hardware.count * crossing.allowable / deflection
    stiffness = holddown.stiffness if holddown.has_own_stiffness else stiffness
    return replace(holddown, stiffness=stiffness, by_basis=design_strengths(allowable), crossing=crossing)


def _is_steel(post: Member | None) -> bool:
    return post is not None and post.material == "steel"


def _for_steel(name: str, callout: Callout, post: Member | None) -> Holddown:
    if post and not _is_steel(post):
        raise NotApplicableError(f"{name} is for steel studs, and this wall is wood. Name one for wood.")
    callout.allow("tie")
    count = callout.count(2)
    callout.refuse_rest()
    return Holddown(name=f"({count}) {name}" if count > 1 else name, is_unrated=True)


def _product(fields: Fields, post: Member | None, count: int) -> Holddown:
    """A model with what the catalogue cannot know."""
    with naming("product"):
        holddown = catalogued(fields.text("product"), post, count, fields)
    if holddown.is_unrated:
        return _described(fields, holddown.name)
    if stiffness := fields.optional("stiffness", STIFFNESS, *_STIFFNESS_RANGE):
        holddown = replace(holddown, stiffness=stiffness, has_own_stiffness=True)
    shrinkage = fields.optional("shrinkage", LENGTH, *SHRINKAGE_RANGE) or 0.0
    fields.refuse_unread(
        "a product of the catalogue takes only a stiffness and shrinkage, a strap its clear span, and an embedded "
        "strap its position and stem wall"
    )
    return replace(holddown, shrinkage=shrinkage)


def _described(fields: Fields, product: str = "") -> Holddown:
    law, stiffness = None, None
    if any(key in fields for key in LAW_KEYS):
        law = read_law(fields)
        if not _STRENGTH_RANGE[0] <= law.peak[1] <= _STRENGTH_RANGE[1]:
            raise InputError(f"a peak force of {law.peak[1]:g} N is implausible. Check the values and their units.")
    elif normalise(fields.text("stiffness", "rigid")) != "rigid":
        stiffness = fields.quantity("stiffness", STIFFNESS, *_STIFFNESS_RANGE)
    strength, design = (fields.optional(key, FORCE, *_STRENGTH_RANGE) for key in ("strength", "design strength"))
    keys = {basis: key for basis in _BASES if (key := f"{basis} strength") in fields}
    by_basis = {basis: fields.quantity(key, FORCE, *_STRENGTH_RANGE) for basis, key in keys.items()}
    if design and by_basis:
        raise InputError(f"design strength: the {next(iter(keys.values()))} gives it too. Keep one of them.")
    if strength and max(design or 0, *by_basis.values(), 0) > strength:
        raise InputError("design strength: it is greater than the strength. Check both values.")
    offset, name = fields.optional("offset", LENGTH, 0, 300), fields.text("name", product)
    shrinkage = fields.optional("shrinkage", LENGTH, *SHRINKAGE_RANGE) if stiffness or law else None
    fields.refuse_unread("it does not go with this hold-down's model")
    return Holddown(
        stiffness, law, strength, design, tuple(by_basis.items()), offset, name=name, shrinkage=shrinkage or 0.0
    )
