"""The limits and detailing of SDPWS 2021."""

from dataclasses import replace
from fractions import Fraction

from xlshear.parsing.assembly import PANEL_ROUNDING, assembly_of
from xlshear.parsing.assembly_words import NAILS
from xlshear.reading.units import INCH, PLF
from xlshear.standards import rules
from xlshear.standards.resistance import FORCE_TRANSFER, FULL_VALUE_ASPECT, PERFORATED, SEGMENTED, piers
from xlshear.standards.rows import METRIC_INCH, within
from xlshear.standards.rules import Rule, Subject
from xlshear.standards.sdpws_2021.faces import VALUES, WoodFace

_STRONG = 980.5 * PLF
THICK_FRAMING = 2.5 * INCH  # a 3x


def _is_panel(subject: Subject) -> bool:
    return not subject.face.is_gypsum


def _has_thin_studs(subject: Subject) -> bool:
    stud = subject.wall.stud
    return not (stud and stud.section and within(THICK_FRAMING, stud.section.width))


def _splits_framing(subject: Subject) -> bool:
    """4.3.7.1: close or heavy nailing, or a strong face where earthquakes are severe."""
    face, wall = subject.face, subject.wall
    spacing = min(face.face.edge_spacing, wall.track_spacing or face.face.edge_spacing)
    is_close = within(spacing, 2 * INCH) or (face.built.size == "10d" and within(spacing, 3 * INCH))
    is_strong = (
        not face.built.unblocked and (face.tabulated if isinstance(face, WoodFace) else face.unit_strength) > _STRONG
    )
    return _is_panel(subject) and (is_close or (is_strong and subject.is_seismic and subject.design_category >= "D"))


def _is_nailed_closely_on_both_faces(subject: Subject) -> bool:
    wall = subject.wall
    if len(wall.faces) != 2 or all(within(6 * METRIC_INCH, face.edge_spacing) for face in wall.faces):
        return False
    return all(assembly_of(wall, face, side).material != "gypsum" for side, face in wall.sides)


def _is_thin_on_wide_studs(subject: Subject) -> bool:
    is_thin = subject.face.thickness <= 7 / 16 * INCH + PANEL_ROUNDING
    return _is_panel(subject) and is_thin and not within(subject.wall.stud_spacing, 20 * INCH)


def _is_bolted(subject: Subject) -> bool:
    anchor = subject.wall.anchor
    has_panel = not all(face.is_gypsum for face in subject.resistance.faces)
    return has_panel and not subject.on_floor and not (anchor and anchor.length)


def _sheet_width(subject: Subject) -> float | None:
    """The shorter side of the sheets described. One that spans the wall is cut to its boundary."""
    wall = subject.wall
    sides = ("sheet width", wall.sheet_width, wall.length), ("sheet height", wall.sheet_height, wall.height)
    return min((side for key, side, whole in sides if key in wall.given and not within(whole, side)), default=None)


def _rests_on_sharing_by_deflection(subject: Subject) -> bool:
    options, resistance = subject.criteria.options, subject.resistance
    is_slender = not resistance.method and resistance.aspect > FULL_VALUE_ASPECT
    return is_slender and options.words.get("sharing") != "capacity" and "aspect factor" not in options.numbers


def _mixed(inches: float) -> str:
    return f"{int(inches)} {Fraction(inches % 1)}".removesuffix(" 0")


def _common_nails(name: str, reach: float) -> Rule:
    """A panel over gypsum board has the penetration of its own table."""
    diameter, length = NAILS["common"][name]
    size, penetration = f"{diameter} x {_mixed(length)}", _mixed(reach)
    return Rule(
        "nails",
        f"Nail the panels with {name} common nails, {size} in, {penetration} in or more into the framing.",
        applies=lambda subject: (
            _is_panel(subject)
            and subject.face.built.size == name
            and not (subject.face.built.over_gypsum or subject.face.built.in_inches)
        ),
        is_of_each_face=True,
        clause="SDPWS Table 4.3A",
        status="one source",
    )


RULES = (
    rules.STUD_SPACING,
    Rule(
        "field spacing",
        "Nail a panel of 7/16 in or less to studs at 24 in at {limit} or closer in the field.",
        "field spacing limit, thin",
        rules.FIELD_SPACING.measure,
        _is_thin_on_wide_studs,
        is_of_each_face=True,
    ),
    replace(rules.FIELD_SPACING, applies=lambda subject: _is_panel(subject) and not _is_thin_on_wide_studs(subject)),
    rules.EDGE_DISTANCE,
    *(_common_nails(*nail) for nail in VALUES.data["penetration"]["panels"].items()),
    Rule(
        "nails",
        "Use common nails for the panels over gypsum board.",
        applies=lambda subject: subject.face.built.over_gypsum,
        is_of_each_face=True,
        clause="SDPWS Table 4.3B",
        status="one source",
    ),
    Rule(
        "sheets",
        "Use panels of 4 x 8 ft or more, cut only at the wall's boundaries or a change of framing.",
        applies=_is_panel,
        is_of_each_face=True,
        clause="SDPWS 4.3.7.1",
        status="unchecked",
    ),
    Rule(
        "sheet width",
        "Use panels {limit} wide or more.",
        "least sheet width",
        _sheet_width,
        lambda subject: _sheet_width(subject) and not all(face.is_gypsum for face in subject.resistance.faces),
        is_least=True,
    ),
    Rule(
        "sharing",
        "The wall is above 2:1, so its shear is its share of the line's by deflection.",
        applies=_rests_on_sharing_by_deflection,
        clause="SDPWS 4.3.3.2, 4.3.5.5",
        status="confirmed",
    ),
    Rule(
        "hold-down's place",
        "Keep the hold-downs off the inside face of the end posts.",
        applies=lambda subject: (
            subject.face.built.size == "10d" and subject.criteria.options.words.get("inside holddown") == "no"
        ),
        is_of_each_face=True,
        clause="SDPWS Table 4.3A",
        status="confirmed",
    ),
    Rule(
        "blocking",
        "Back every edge of the sheathing with framing or blocking.",
        applies=lambda subject: (
            subject.face.row and not (subject.face.built.unblocked or subject.face.row.assembly.unblocked)
        ),
        is_of_each_face=True,
        clause="SDPWS 4.3.7",
        status="confirmed",
    ),
    Rule(
        "unblocked wall's height",
        "Block a wall above {limit}.",
        "unblocked height limit",
        lambda subject: subject.wall.height,
        lambda subject: any(face.built.unblocked and not face.is_gypsum for face in subject.resistance.faces),
    ),
    Rule(
        "framing at panel edges",
        "Use 3x framing, or two 2x fastened together for the shear, where panels abut, and stagger the nails.",
        applies=_splits_framing,
        is_of_each_face=True,
        clause="SDPWS 4.3.7.1",
        status="confirmed",
    ),
    Rule(
        "joints of the two faces",
        "Offset the panel joints of the two faces, or put them on 3x framing.",
        applies=lambda subject: _is_nailed_closely_on_both_faces(subject) and _has_thin_studs(subject),
        clause="SDPWS Table 4.3A",
        status="one source",
    ),
    Rule(
        "plate washers",
        "Put a 0.229 x 3 x 3 in plate washer on each sill bolt, within 1/2 in of each sheathed edge.",
        applies=_is_bolted,
        clause="SDPWS 4.3.6.4.3",
        status="confirmed",
    ),
    rules.PERFORATED_HEIGHT,
    Rule(
        "perforated wall",
        "Keep the wall's top and bottom level and in one plane, sheathe round the openings alike, and run a "
        "collector its full length.",
        applies=lambda subject: subject.resistance.method == PERFORATED,
        clause="SDPWS 4.3.2.3",
        status="confirmed",
    ),
    Rule(
        "posts at the openings",
        "Each end of each pier carries the chord compression: put the chord's post beside each opening too.",
        applies=lambda subject: subject.resistance.method == PERFORATED,
        clause="SDPWS 4.3.6.1.3",
        status="one source",
    ),
    Rule(
        "ends of the piers",
        "Put the chord's post and a hold-down at both ends of each pier that counts.",
        applies=lambda subject: subject.resistance.method == SEGMENTED,
        clause="SDPWS 4.3.2.1",
        status="derived",
    ),
    Rule(
        "pier's length",
        "Force transfer needs piers of {limit} or more.",
        "least pier length",
        lambda subject: min(piers(subject.wall)),
        lambda subject: subject.resistance.method == FORCE_TRANSFER,
        is_least=True,
    ),
    Rule(
        "straps",
        "Run a strap, on blocking, past each corner of each opening, far enough into the pier to develop its force.",
        applies=lambda subject: subject.resistance.method == FORCE_TRANSFER,
        clause="SDPWS 4.3.2.2",
        status="confirmed",
    ),
)
