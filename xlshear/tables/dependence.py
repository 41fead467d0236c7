"""What each key's value depends on, and so which rows a default for it fits. Every key has an entry."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from xlshear.design.criteria import read_criteria
from xlshear.design.options import parse_options
from xlshear.errors import InputError
from xlshear.model.loads import LATERAL, VERTICAL
from xlshear.parsing.cautions import borrowed_curves
from xlshear.parsing.fastener import PINCHING_KEYS
from xlshear.parsing.loads import SITE_KEYS
from xlshear.parsing.member import parse_member
from xlshear.parsing.wall import HIGHEST, WALL_KEYS, read_wall
from xlshear.reading.description import Entry, join_description, parse_description
from xlshear.reading.fields import Fields
from xlshear.reading.headings import normalise
from xlshear.reading.units import INCH, SPAN
from xlshear.standards.working import factor_name, is_lenient

Inputs = Mapping[str, Entry]  # a row's over its defaults, by `Entry.key`


class Dependence(NamedTuple):
    """A row with its own value of a key in `dropped_by` goes without the default, and a warning says so.

    One with a key in `refused_by` is an error, since nothing as safe would take the default's place.
    """

    dropped_by: tuple[str, ...] = ()
    refused_by: tuple[str, ...] = ()
    only_if: Callable[[Inputs], bool] = lambda _: True
    is_exact: bool = False  # it is not for a smaller wall either, nor for any value that the defaults do not state
    refusal: str = "the default is for another {} than this wall's. Give it its own."


def _text(inputs: Inputs, key: str) -> str:
    return normalise(inputs[key].value) if key in inputs else ""


def _is_tabulated(inputs: Inputs) -> bool:
    """An analysis has no factors or limits of its own."""
    return _text(inputs, "standard") != "analysis"


def _is_lenient_for_the_loads(key: str) -> Callable[[Inputs], bool]:
    """Whether the factor passes more than the standard's does, under a load that it was not given for."""

    def is_unfit(inputs: Inputs) -> bool:
        named = _text(inputs, "loadtype")
        loads = [load for load in LATERAL if load in inputs and not re.match(r"[0.,]+(?![\d.,])", inputs[load].value)]
        if loads == [named]:
            return False
        with suppress(InputError):
            standard, basis = (inputs[one].value if one in inputs else "" for one in ("standard", "basis"))
            criteria = read_criteria(standard, basis, "", join_description([inputs[normalise(key)]]))
            given = criteria.options.numbers.get(key)
            if given and criteria.basis == ("ASD" if key == "safety factor" else "LRFD"):
                usual = (criteria.edition.factors.get(factor_name(key, load)) for load in loads or [named])
                return any(factor and is_lenient(key, given, factor.value) for factor in usual)
        return False

    return is_unfit


def _has_several_posts(inputs: Inputs) -> bool:
    """Studs and plies are counted. A solid post is one, unless its count stands beside it."""
    if "chord" not in inputs or _text(inputs, "chordstuds") == "1":
        return False
    with suppress(InputError):
        chord = parse_member(inputs["chord"].value, _fields(inputs).system_of("chord"))
        section = chord.section if chord and chord.material == "wood" else None
        return section is not None and min(section.width, section.depth) > 2.2 * INCH
    return True


def _is_not_as_tested(part: str) -> Callable[[Inputs], bool]:
    """Whether the part would replace another, in which the fastener was tested."""
    fastener = "backfastener" if part.startswith("back") else "fastener"

    def is_other(inputs: Inputs) -> bool:
        if fastener not in inputs:
            return False
        entries = [*parse_description("length=8 ft; height=8 ft; edge spacing=6 in")]
        for label, key in (("fastener", fastener), (part.removeprefix("back"), part), ("units", "units")):
            entries += [Entry(label, inputs[key].value, inputs[key].unit)] if key in inputs else []
        with suppress(InputError):
            return bool(borrowed_curves(read_wall(entries)))
        return False

    return is_other


def _is_looser_for_wind(inputs: Inputs) -> bool:
    with suppress(InputError):
        options = parse_options(join_description((inputs["driftlimit"], inputs["winddriftlimit"])))
        height = _fields(inputs).quantity("height", SPAN, 0, HIGHEST)
        if options.drift_limit and options.wind_drift_limit:
            return options.drift_limit.at(height) < options.wind_drift_limit.at(height)
    return False


def _fields(inputs: Inputs) -> Fields:
    return Fields((inputs[key] for key in ("height", "chord", "units") if key in inputs), WALL_KEYS)


CONNECTION, BACK_CONNECTION = ("fastener", "assembly"), ("back fastener", "back assembly")
# Where a wall lacks the key, the first of these that it has gives the part.
STAND_INS = {
    "stud": CONNECTION,
    "chord": ("stud", *CONNECTION),
    "track": ("stud", *CONNECTION),
    "sheathing": CONNECTION,
}
_CHORD, _PANEL = ("chord", "chord studs"), ("sheathing", *CONNECTION)
_BACK = ("faces", *BACK_CONNECTION, "back sheathing", "back edge spacing")
_SHAPE = ("length", "height", "openings", "openings method")
_BASIS = ("standard", "basis")
_STEEL_CHORD = ("punched", "back to back", "chord screw spacing")
_MEMBER_STATES = ("compression", "tension", "rupture", "bearing", "bending", "bolt", "screw")

_OF_NOTHING = (
    # The wall as it is built and drawn.
    "wall type",
    *("name", "length", "height", *CONNECTION, *BACK_CONNECTION, "faces", "openings", "base", "blocking", "ledger"),
    *("edge spacing", "field spacing", "back edge spacing", "back field spacing", "edge distance", "stud spacing"),
    *("sheet width", "sheet height", "anchor", "anchor spacing", "strap", "washer size", "chord bracing", "plies"),
    *("chord hole", "floor depth", "finish strength", "framing", "osb grade", "service class", "load duration"),
    *("track spacing", "base slip stiffness", "bearing stiffness", "deflection limit"),
    *("chord line", "top clips", "subfloor", *_STEEL_CHORD),
    # Its unfactored loads and its site.
    *(*LATERAL, *VERTICAL, *(f"chord {load}" for load in VERTICAL), *SITE_KEYS, "response factor"),
    # How it is to be worked out.
    *("standard", "basis", "load type", "method", "storey", "stack", "units", "result units", "springs", "select"),
    "never choose",
    *("sharing", "openings method", "deflection arm", "deflection terms", "carry rotation", "dead load relief"),
    *("load path", "capacity design"),
    # What a standard has one value of, for every wall that reads it.
    *(f"{part} safety factor" for part in _MEMBER_STATES),
    *("asd load factor", "load duration factor", "time effect factor", "inside holddown factor", "nail slip factor"),
    *("edge factor", "weaker face share", "steel shear modulus", "rope effect limit", "buckling limit"),
    *("minimum length", "least stud depth", "least stud flange", "least sheet width", "least edge spacing"),
    *("slenderness limit", "anchor spacing limit", "perforated limit", "unblocked height limit", "least pier length"),
    *("least spandrel height", "least stud lip", "least track flange"),
    *("field spacing ratio", "least spacing ratio", "penetration limit", "least edge ratio"),
)
NEVER_DEFAULTS = ("start",)
_TABLE: dict[tuple[str, ...], Dependence] = {
    (*_OF_NOTHING, *NEVER_DEFAULTS): Dependence(),
    # Parts that would change what the row's own means.
    ("chord studs",): Dependence(("chord",), only_if=_has_several_posts),
    ("chord",): Dependence(refused_by=("chord studs",), only_if=_has_several_posts),
    ("stud",): Dependence(refused_by=("fastener",), only_if=_is_not_as_tested("stud")),
    ("track",): Dependence(refused_by=("fastener",), only_if=_is_not_as_tested("track")),
    ("sheathing",): Dependence(refused_by=("fastener",), only_if=_is_not_as_tested("sheathing")),
    ("back sheathing",): Dependence(refused_by=("back fastener",), only_if=_is_not_as_tested("backsheathing")),
    # Strengths.
    ("design strength", "stiffness"): Dependence((*CONNECTION, "length", "height", *_BASIS), is_exact=True),
    ("connection strength",): Dependence(
        (*_PANEL, "stud", *BACK_CONNECTION), only_if=lambda inputs: _text(inputs, "connectionstrength") != "bearing"
    ),
    ("chord compression strength",): Dependence(
        (*_CHORD, "height", "chord bracing", "chord length", "chord hole", "plies", *_STEEL_CHORD), _BASIS
    ),
    ("chord tension strength",): Dependence((*_CHORD, "chord hole", "punched"), _BASIS),
    ("plate bearing strength",): Dependence((*_CHORD, "track"), _BASIS),
    ("holddown strength",): Dependence(("holddown",), _BASIS),
    ("holddown",): Dependence(refused_by=_BASIS, only_if=lambda inputs: "designstrength" in _text(inputs, "holddown")),
    ("strap strength",): Dependence(("strap",), _BASIS),
    ("anchor uplift strength",): Dependence(("anchor",), _BASIS),
    ("anchor strength",): Dependence(refused_by=("anchor", *_BASIS)),  # it may be the concrete's, which is not checked
    # Properties of a part.
    ("holddown offset", "inside holddown"): Dependence(("holddown",)),
    ("holddown eccentricity",): Dependence(("holddown", "chord")),
    ("stud width",): Dependence(("chord",)),
    ("chord length",): Dependence(("height",)),
    ("lever arm",): Dependence((*_CHORD, "holddown", "length", "openings", "openings method"), is_exact=True),
    ("built-up factor",): Dependence(("plies",)),
    ("washer factor", "bolt shear strength", "screw shear strength"): Dependence(("anchor",)),
    ("joint stiffness", "steel tensile strength", "timber density"): Dependence(("stud", "track")),
    ("specific gravity factor",): Dependence(("stud", "track", "chord", "blocking")),
    (*PINCHING_KEYS, "stiffness bias", "nail tensile strength", "head ratio", "rope effect"): Dependence(CONNECTION),
    ("panel rigidity", "panel shear modulus", "beta", "rho"): Dependence(_PANEL),
    ("plywood density", "osb density", "panel mean density"): Dependence(_PANEL),
    ("apparent stiffness",): Dependence((*_PANEL, "edge spacing", "blocking", *_BACK)),
    # Factors.
    ("safety factor",): Dependence(("standard", "load type"), only_if=_is_tabulated),
    ("resistance factor",): Dependence((*_BASIS, "load type"), only_if=_is_tabulated),
    tuple(f"{part} resistance factor" for part in _MEMBER_STATES): Dependence(("basis",)),
    ("aspect factor", "opening factor"): Dependence(_SHAPE, is_exact=True),
    ("expected strength factor",): Dependence((*_PANEL, "basis")),
    ("ductility factor",): Dependence(_PANEL),
    ("drift load factor", "dead load factor"): Dependence(("basis", "load type")),
    ("importance factor",): Dependence(("risk category",)),
    ("redundancy",): Dependence(("design category",), only_if=lambda inputs: _text(inputs, "redundancy") != "1.3"),
    ("deflection amplification",): Dependence(("R",)),
    ("overstrength factor",): Dependence(refused_by=("R",)),  # wood chords take it only if it is given
    ("stiffness factor",): Dependence(("framing",), ("sheathing",)),
    ("kmod",): Dependence(("service class", "load duration", "osb grade"), ("sheathing",)),
    ("gamma m",): Dependence(refused_by=("load type",)),
    # Loads that are already factored.
    ("demand", "gravity load", "chord load"): Dependence(refused_by=("basis",)),
    # Limits, which may be stricter than the standard's or looser.
    ("wind drift limit",): Dependence(("drift limit",), only_if=_is_looser_for_wind),
    ("drift limit",): Dependence(refused_by=("risk category",)),
    ("aspect limit",): Dependence(refused_by=("standard", *_PANEL, "blocking"), only_if=_is_tabulated),
    ("field spacing limit",): Dependence(refused_by=("standard", "sheathing", "stud spacing")),
    ("stud spacing limit", "least edge distance", "perforated height limit"): Dependence(refused_by=("standard",)),
    ("edge spacing limit",): Dependence(refused_by=CONNECTION),
    ("building height limit",): Dependence(refused_by=("sheathing", "R")),
    ("least yield strength", "least framing ratio"): Dependence(refused_by=("stud",)),
}
DEPENDENCE = {key: [dependence] for keys, dependence in _TABLE.items() for key in keys}
# Refused, since in a line the walls with no load beside them would keep the default.
for _factor in ("safety factor", "resistance factor"):
    DEPENDENCE[_factor].append(
        Dependence(
            refused_by=(*LATERAL, "load type"),
            only_if=_is_lenient_for_the_loads(_factor),
            is_exact=True,
            refusal="the default is more lenient than the standard's for this wall's load, and one factor cannot serve "
            "both wind and seismic. Remove it, or give it in the rows that it is for.",
        )
    )
