"""Method A applied to a wall."""

import math
from collections import Counter
from functools import partial
from itertools import pairwise

from xlshear.errors import NotApplicableError, WrongMaterialError
from xlshear.model.check import LimitState
from xlshear.model.layout import sheet_edges
from xlshear.model.loads import SEISMIC
from xlshear.model.note import Note
from xlshear.model.wall import Face, Wall
from xlshear.parsing.assembly import assembly_of
from xlshear.reading.units import FORCE, LINE_LOAD, SPAN
from xlshear.standards import resistance as common
from xlshear.standards.calculation import GIVEN, Calculation
from xlshear.standards.en1995_2004 import equations, nails
from xlshear.standards.resistance import SEGMENTED, RatedFace, Resistance, Segment


def resistance(wall: Wall, calc: Calculation) -> Resistance:
    method, limit = common.openings_method(calc, wall, (SEGMENTED,)), calc.factor("aspect limit")
    sides = _counted_sides(calc, wall)
    faces = sorted((_rate_face(calc, wall, *side, limit) for side in sides), key=lambda face: -face.unit_strength)
    flow, runs = _flow_of_faces(calc, wall, faces), _sheets_of_piers(calc, wall)
    aspect = common.aspect_ratio(wall, max(map(max, runs)))
    if aspect > limit:
        raise common.too_slender(aspect, limit, "Method A")
    counted = [[width for width in run if common.aspect_ratio(wall, width) <= limit] for run in runs]
    if sum(map(len, counted)) < sum(map(len, runs)):
        calc.note("a narrow sheet", "not counted", f"it is more slender than {limit:g}:1")
    lengths = tuple(
        calc.solve(f"sheets of {calc.show(width, SPAN)}", "b_c", equations.sheet_length, count, width, wall.height)
        for width, count in Counter(round(width, 6) for widths in counted for width in widths).items()
    )
    capacity = calc.solve("characteristic strength", "R_k", equations.racking_strength, flow, lengths)
    segments = tuple(
        _segment(calc, wall, span, widths, sum(lengths))
        for span, widths in zip(common.pier_spans(wall), counted, strict=True)
        if widths
    )
    return Resistance(
        capacity=capacity,
        source="EN 1995-1-1 Method A, characteristic (one source)",
        aspect=aspect,
        aspect_limit=limit,
        segments=segments,
        design_strength=partial(_design_strength, faces, flow, capacity),
        racking=partial(_racking, wall, faces[0], flow),
        faces=tuple(faces),
        unit_strength=flow,
        method=method,
        lacking=capacity_design(calc),
    )


def _counted_sides(calc: Calculation, wall: Wall) -> list[tuple[str, Face]]:
    """Method A is for wood panels, so gypsum board beside one is left out."""
    panels = [(side, face) for side, face in wall.sides if assembly_of(wall, face, side).material != "gypsum"]
    if wall.connection_strength or len(panels) in (0, len(list(wall.sides))):
        return list(wall.sides)
    calc.note("gypsum board", "not counted", "Method A does not cover it")
    return panels


def _rate_face(calc: Calculation, wall: Wall, side: str, face: Face, limit: float) -> RatedFace:
    built = assembly_of(wall, face, side)
    if built.framing == "steel":
        raise WrongMaterialError("stud: EN 1995 covers timber framing, and this wall is steel. Use aisi.")
    if built.thickness is None:
        raise NotApplicableError(
            f"{side}assembly: Method A needs the panel's thickness. Add one such as {nails.EXAMPLE}."
        )
    if built.unblocked or built.over_gypsum:
        raise NotApplicableError(f"{side}assembly: Method A needs every edge nailed straight to framing. Block it.")
    if wall.connection_strength == "bearing":
        raise NotApplicableError("connection strength: bearing is for Xu and Martinez. Give a force, or remove it.")
    if isinstance(wall.connection_strength, float):
        strength = calc.step("fastener strength", "F_f", wall.connection_strength, FORCE, "connection strength")
    else:
        built = nails.in_lightest_timber(calc, wall, built)
        strength = nails.nail_strength(calc, wall, side, built)
    factor = calc.factor("edge factor", symbol="k_e")
    flow = calc.solve(f"{side}unit strength", "v_k", equations.shear_flow, factor, strength, face.edge_spacing)
    return RatedFace(side, face, built, flow, limit)


def _flow_of_faces(calc: Calculation, wall: Wall, faces: list[RatedFace]) -> float:
    stronger, weaker = faces[0], faces[-1]
    if len(wall.faces) == 1 or len(faces) < len(list(wall.sides)):
        return stronger.unit_strength
    if wall.connection_strength and stronger.built != weaker.built:
        raise NotApplicableError(
            "connection strength: one value cannot serve two different faces. Remove it, or leave out the weaker face."
        )
    are_alike = (stronger.built, stronger.face.edge_spacing) == (weaker.built, weaker.face.edge_spacing)
    values = stronger.unit_strength, 1.0 if are_alike else calc.factor("weaker face share"), weaker.unit_strength
    return calc.solve("strength of both faces", "v_kw", equations.both_faces, *values)


def _sheets_of_piers(calc: Calculation, wall: Wall) -> list[list[float]]:
    """Their widths. 9.2.4.2: a sheet with an opening in it carries nothing, so each pier has whole ones of its own."""
    start = "of each pier, with a joint at each jamb" if wall.openings else "of the wall"
    calc.require(f"Lay sheets {calc.show(wall.sheet_width, SPAN)} wide from one end {start}.", "EN 1995-1-1 9.2.4.2")
    return [[b - a for a, b in pairwise(sheet_edges(width, wall.sheet_width))] for _, width in common.pier_spans(wall)]


def _segment(calc: Calculation, wall: Wall, span: tuple[float, float], counted: list[float], total: float) -> Segment:
    """A pier is a wall of its own. Its widest sheet has the most unit shear, and sets Eq. 9.23."""
    left, length = span
    own = sum(equations.sheet_length(1, width, wall.height) for width in counted)
    shear_length = own * max(counted) / equations.sheet_length(1, max(counted), wall.height)
    header, width = common.header_load_length(wall, left, length), sum(counted)
    where = f" of the pier at {calc.show(left, SPAN)}" if wall.openings else ""
    if math.isclose(width, length):
        width = length
    else:
        width = calc.step(f"sheets that count{where}", "b_f", width, SPAN, "their width")
    if math.isclose(shear_length, length):
        shear_length = length
    else:
        source = "each sheet's width, times its share of the widest one's unit shear"
        shear_length = calc.step(f"length that resists{where}", "b_o", shear_length, SPAN, source)
    return Segment(
        left, length, own / total if wall.openings else 1.0, width, shear_length, shear_length, header=header
    )


def _design_strength(faces: list[RatedFace], flow: float, capacity: float, calc: Calculation) -> tuple[float, str]:
    """Two faces take the lesser kmod, unless one of them alone is then the stronger."""
    given = calc.given("kmod", "k_mod")
    if not given and faces[1:]:
        kmods = [nails.kmod(calc.scratch(), face.built) for face in faces]
        alone, best = max(zip(kmods, faces, strict=True), key=lambda pair: pair[0] * pair[1].unit_strength)
        if alone * best.unit_strength > min(kmods) * flow:
            source = "the other face would lower kmod by more than it adds"
            capacity = calc.step("strength of one face", "R_k1", capacity * best.unit_strength / flow, FORCE, source)
            faces = [best]
    kmod, gamma = given or min(nails.kmod(calc, face.built) for face in faces), calc.factor("gamma m", symbol="gamma_M")
    about = GIVEN if given else f"service class {calc.word('service class')}, {calc.word('load duration')}"
    strength = calc.solve("design strength", "R_d", equations.design_strength, kmod, capacity, gamma)
    return strength, f"kmod = {kmod:.2f} ({about}), gamma M = {gamma:g} ({calc.status('gamma m')})"


def _racking(wall: Wall, main: RatedFace, flow: float, calc: Calculation, segment: Segment, v: float) -> float:
    """Of the stronger face, under its share of the shear."""
    if flow != main.unit_strength:
        v = calc.step(
            "unit shear on one face", "v_f", v * main.unit_strength / flow, LINE_LOAD, "its share, by strength"
        )
    kser, built = nails.slip_modulus(calc, main.side, main.built), main.built
    rows, width = len(sheet_edges(wall.height, wall.sheet_height)) - 1, float(min(wall.sheet_width, segment.width))
    modulus = calc.factor("panel shear modulus", built.material or "", "G")
    values = v, main.face.edge_spacing, kser, rows, wall.height, width, modulus, main.thickness
    return calc.solve("deflection from shear and slip", "d_s", equations.racking, *values)


def capacity_design(calc: Calculation) -> tuple[LimitState, ...]:
    if calc.criteria.load_type != SEISMIC:
        return ()
    if calc.word("capacity design") == "by others":
        calc.require("The ductility and capacity design rules are checked in another calculation.", "EN 1998-1")
        return ()
    note = Note("Its rules are not built in.", "Check them separately, and give capacity design=by others.")
    return (LimitState("capacity design", None, None, None, "EN 1998-1", note),)
