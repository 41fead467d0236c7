"""The limits of the NDS on chords and sill bolts."""

from xlshear.standards.nds_2018.equations import clear_length
from xlshear.standards.nds_2018.rating import PLATE
from xlshear.standards.rules import Rule, Subject

CLOSE_NAILS = 15  # diameters along a row; the NDS sets no figure, and this one is recalled from its Commentary


def _slenderness(subject: Subject) -> float | None:
    wall = subject.wall
    length = subject.criteria.options.numbers.get("chord length", clear_length(wall.height, PLATE))
    return length / wall.post.section.depth if wall.post and wall.post.section else None


def _is_bolted(subject: Subject) -> bool:
    anchor = subject.wall.anchor
    return not subject.on_floor and not (anchor and anchor.length)


def _is_closely_nailed(subject: Subject) -> bool:
    anchor, spacing = subject.wall.anchor, subject.wall.anchor_spacing
    return bool(anchor and anchor.kind == "nail" and spacing and spacing < CLOSE_NAILS * anchor.diameter * anchor.count)


RULES = (
    Rule(
        "chord slenderness",
        "Use a deeper chord, or brace it and give its chord length.",
        "slenderness limit",
        _slenderness,
        lambda subject: _slenderness(subject) is not None,
    ),
    Rule(
        "anchor spacing",
        "Space the sill bolts at {limit} or closer.",
        "anchor spacing limit",
        lambda subject: subject.wall.anchor_spacing,
        _is_bolted,
    ),
    Rule(
        "close nails",
        "Stagger the plate's nails in rows, in a rim wide enough, or bore their holes, so that no wood splits.",
        applies=_is_closely_nailed,
        clause="NDS 12.1.6",
        status="unchecked",
    ),
    Rule(
        "bolts in each piece",
        "Put two bolts or more in each piece of sill, one of them 4 to 12 in from each end.",
        applies=_is_bolted,
        clause="IBC, sill bolts",
        status="confirmed",
    ),
)
