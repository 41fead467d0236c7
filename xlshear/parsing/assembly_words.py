"""The vocabulary of an assembly: its panel, its fastener and the framing that they are on."""

import re

from xlshear.parsing.member_words import GAUGE, MILS_OF_GAUGE, SPECIES_WORDS
from xlshear.reading.numerals import parse_number
from xlshear.reading.units import INCH
from xlshear.reading.vocabulary import DECIMAL, GAP, INCH_MARK, INCHES, NO_EFFECT, Facts, Meaning, Vocabulary

ORDINARY, STRUCTURAL_1 = "sheathing", "structural 1"
SHEATHING_BOARD, TWO_PLY = "sheathing board", "two-ply"  # the grades of gypsum that are not one ply of wallboard
STEEL_SHEET = "steel sheet"
WSP = "wood structural panel"  # OSB or plywood, as the builder chooses
# A name such as osb11 gives the thickness to the nearest millimetre.
INCH_PANELS = {8: "5/16", 10: "3/8", 11: "7/16", 12: "15/32", 13: "1/2", 15: "19/32", 16: "5/8"}

# Diameter and length in inches, as in NDS Table L4 and ASTM F1667. All but the common nails are recalled.
NAILS = {
    "common": {"6d": (0.113, 2.0), "8d": (0.131, 2.5), "10d": (0.148, 3.0), "16d": (0.162, 3.5)},
    "box": {"6d": (0.099, 2.0), "8d": (0.113, 2.5), "10d": (0.128, 3.0), "16d": (0.135, 3.5)},
    "sinker": {"6d": (0.092, 1.875), "8d": (0.113, 2.375), "10d": (0.120, 2.875), "16d": (0.148, 3.25)},
    "cooler": {"5d": (0.086, 1.625), "6d": (0.092, 1.875), "8d": (0.113, 2.375), "10d": (0.120, 2.875)},
}

_GYPSUM = r"(?:gyp(?:sum|\b\.?)|gwb|drywall|wall ?board|plasterboard|sheetrock)"
_TYPE = r"type[ -][xc]\b"  # of gypsum board
_SHEET = r"[ -]?(?:steel[ -]sheet|sheet[ -]steel)"
_SHANK, _LONG = rf"(0?\.\d{{2,3}}){INCH_MARK}?", rf"({INCHES}){INCH_MARK}?"
_DIAMETER_MARK = r"(?: ?(?:dia\b\.?|ø|⌀))?"


def _named_panel(match: re.Match[str]) -> Facts:
    found = {"material": "plywood", "grade": match[1]} if match[1] in ("csp", "dfp") else {"material": match[1]}
    if not match[2]:
        return found
    fraction = INCH_PANELS.get(int(match[2])) if match[2].isdigit() else None
    return {**found, "thickness": INCH * parse_number(fraction) if fraction else float(match[2])}


def _steel_sheet(mils: int | str) -> Facts:
    return {"material": STEEL_SHEET, "thickness": int(mils) * INCH / 1000, "framing": "steel"}


def _inch_nail(diameter: str, length: str) -> Facts:
    return {"nail_size": (float(diameter), parse_number(length))}


def _millimetres(text: str) -> float:
    return float(text.replace(",", "."))


_PANELS: tuple[tuple[str, Meaning], ...] = (
    (rf"(?:(\d\d)[ -]?mils?|0?\.0(\d\d){INCH_MARK}?){_SHEET}|sheet(\d\d)", lambda m: _steel_sheet(m[m.lastindex or 0])),
    (rf"{GAUGE}{_SHEET}", lambda m: _steel_sheet(MILS_OF_GAUGE[m[1]])),
    (rf"(?:over[ -]|o/ ?)(?:(?:1/2|5/8){INCH_MARK}? )?(?:{_TYPE}(?: {_GYPSUM})?|{_GYPSUM})", {"over_gypsum": True}),
    (r"sheathing[ -]board", {"board": True}),
    (r"(?:two|2)[ -]ply\b", {"grade": TWO_PLY}),
    (r"str(?:uc(?:t(?:ural)?)?)?\.?[ -]?[1i]\b", {"grade": STRUCTURAL_1}),
    (r"osb/?([234])(?![\d/.])", lambda m: {"material": "osb", "grade": f"OSB/{m[1]}"}),
    (r"(osb|plywood|gypsum|csp|dfp)(\d{1,3}(?:\.\d{1,3})?)?(?![\d/])", _named_panel),
    (r"(?:cdx|ccx|c-[cd]|ply(?:wd)?|pwd|[45][ -]?ply)\b", {"material": "plywood"}),
    (rf"{_GYPSUM}|{_TYPE}", {"material": "gypsum"}),
    (rf"wsp\b|wood{GAP}structural{GAP}panels?|(?:apa[ -])?rated\b|apa\b", {"wsp": True}),
    (r"unblocked|unblkd|(?:w/o|without|no) (?:blocking|blkg)\b", {"blocking": "unblocked"}),
    (r"(?:(?:all )?edges )?(?:blocked|blkd)", {"blocking": "blocked"}),
    (r"(?:24/0|24/16|32/16|40/20|48/24)\b|exp(?:osure)?\.? ?[1i]\b|ext(?:erior)?\b|t ?& ?g\b", NO_EFFECT),
    (r"fr?tw?\b|fire[ -]retardant", "panels have their treater's values, which are not built in. Use untreated ones."),
    (r"(?:both|each|one|[12]) (?:side|face)s?", "is not part of the assembly. Give faces=1 or faces=2."),
)
_FASTENERS: tuple[tuple[str, Meaning], ...] = (
    (rf"{_SHANK}{_DIAMETER_MARK} ?x ?{_LONG}", lambda m: _inch_nail(m[1], m[2])),
    (rf"{_LONG} ?x ?{_SHANK}{_DIAMETER_MARK}", lambda m: _inch_nail(m[2], m[1])),
    (
        rf"({DECIMAL})(?: ?mm)? ?x ?(\d{{1,3}}(?:\.\d{{1,3}})?)(?: ?mm)?",
        lambda m: {"diameter": _millimetres(m[1]), "nail_length": float(m[2])},
    ),
    (r"11 ?ga(?:u?ge)?\b", {"size": "11ga"}),
    (r"(?:#|no\.?) ?(\d{1,2})", lambda m: {"size": f"#{m[1]}"}),
    (r"\d{1,2}d(?=\b|x)", lambda m: {"size": m[0]}),
    (rf"x ?{_LONG}(?: long)?", lambda m: {"length": INCH * parse_number(m[1])}),
    (rf"({'|'.join(NAILS)})s?\b", lambda m: {"kind_of_nail": m[1]}),
    (r"(?:screws?|sms|self[ -](?:drilling|tapping)|type[ -][sw])\b", {"says_screw": True}),
    (r"(?:nails?|smooth(?:[ -]shank)?|galv(?:ani[sz]ed)?|hdg|hot[ -]dip(?:ped)?)\b", NO_EFFECT),
    (
        r"(?:\d\d ?ga\.? )?staples?|ring(?:[ -]?shank)?|annular|deformed|spiral|clipped(?:[ -]head)?|stainless",
        "is not in the tables, which are for smooth steel nails with full heads, and screws. Name one of those.",
    ),
)
_THICKNESSES: tuple[tuple[str, Meaning], ...] = (
    (rf"((?:\d[ -])?\d{{1,2}}/[1-9]\d?){INCH_MARK}?", lambda m: {"thickness": INCH * parse_number(m[1])}),
    (rf"({INCHES}){INCH_MARK}", lambda m: {"thickness": INCH * parse_number(m[1])}),
    (rf"({DECIMAL}) ?mm", lambda m: {"thickness": _millimetres(m[1])}),
)
_FRAMING: tuple[tuple[str, Meaning], ...] = (
    (r"cfs ?(\d{2,3})|(\d{2,3})[ -]?mils?", lambda m: {"framing": "steel", "mils": int(m[1] or m[2])}),
    (GAUGE, lambda m: {"framing": "steel", "mils": MILS_OF_GAUGE[m[1]]}),
    *SPECIES_WORDS,
    (r"steel|wood", lambda m: {"framing": m[0]}),
)
ASSEMBLIES = Vocabulary(
    *_PANELS,
    *_FASTENERS,
    *_THICKNESSES,
    *_FRAMING,
    (r"@.*|at \d.*", "is a spacing. Give it as edge spacing, such as 4/12 in."),
    (r"w/|[\s,;().-]|(?:sheathing|shtg|board|bd|panels?|studs?|on|with|min(?:imum)?|thick|thk)\b", NO_EFFECT),
    advice="is not a panel, framing or fastener. Write it like osb11-cfs43-no8 or 15/32 OSB, 10d. "
    "SHEARWALL_ASSEMBLIES lists them.",
)
