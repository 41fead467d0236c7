"""What each heading of a schedule means, and which unknown ones look like a slip for a key."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache

from xlshear.design.criteria import OPTION_KEYS
from xlshear.errors import InputError, shorten
from xlshear.parsing.anchorage import ANCHORAGE_KEYS
from xlshear.parsing.loads import LOAD_KEYS
from xlshear.parsing.wall import WALL_KEYS
from xlshear.reading.fields import Keys
from xlshear.reading.headings import find_unit, normalise, split_heading, split_label
from xlshear.reading.tables import Column, Table, shown
from xlshear.tables.entries import keys_in_words, table_key

# An option of one word, such as framing or Ga, may mean something else in an office's schedule.
OPTION_COLUMNS = (*(name for name in OPTION_KEYS.names if " " in name and not WALL_KEYS.find(name)), "kmod")
STACK_COLUMNS = ("storey", "stack", "level force", "sharing")
CHECK_COLUMNS = (
    *("demand", "standard", "basis", "load type", "options"),
    *(*STACK_COLUMNS, *OPTION_COLUMNS, *ANCHORAGE_KEYS, *LOAD_KEYS.names),
)
COLUMN_KEYS = Keys(
    tuple(dict.fromkeys((*WALL_KEYS.names, "method", "other keys", *CHECK_COLUMNS))),
    {
        **(WALL_KEYS.aliases or {}),
        **{alias: name for alias, name in (OPTION_KEYS.aliases or {}).items() if len(alias) > 2},
        **(LOAD_KEYS.aliases or {}),
        "shear demand": "demand",
        "other options": "other keys",
        "story": "storey",
    },
)
# All that a schedule without unfactored loads is read by. Such schedules carry columns like Dead, Chord or Base as
# notes, and must keep their meaning, so this list never grows.
_PLAIN = (
    "name, length, height, fastener, assembly, sheathing, edge spacing, field spacing, edge distance, sheet width, "
    "sheet height, faces, back fastener, back assembly, back sheathing, back edge spacing, back field spacing, stud, "
    "track, stud spacing, chord studs, joint stiffness, blocking, ledger, holddown, gravity load, openings, springs, "
    "connection strength, result units, pinching, unloading damage, reloading damage, strength damage, energy factor, "
    "damage type, method, demand, standard, basis, load type, options, drift limit, chord compression strength, "
    "chord tension strength, anchor strength, holddown strength, anchor spacing, chord load, chord bracing, "
    "dead load factor, lever arm, deflection amplification, importance factor, drift load factor, safety factor, "
    "compression safety factor, tension safety factor, resistance factor, compression resistance factor, "
    "tension resistance factor, aspect factor, opening factor, specific gravity factor, asd load factor, "
    "inside holddown factor, aspect limit, minimum length, stud spacing limit, field spacing limit, "
    "edge spacing limit, perforated limit, expected strength factor, finish strength, overstrength factor, "
    "panel rigidity, apparent stiffness, stiffness factor, nail slip factor, gamma m, edge factor, weaker face share, "
    "buckling limit, penetration limit, nail tensile strength, timber density, plywood density, deflection terms, "
    "inside holddown, carry rotation, kmod"
).split(", ")
PLAIN_KEYS = Keys(tuple(_PLAIN), {alias: key for alias, key in (COLUMN_KEYS.aliases or {}).items() if key in _PLAIN})

_OTHER_WORDS = {
    "edge spacing": "spacing edge nailspacing screwspacing fastenerspacing",
    "height": "ht wallht plateht",
    "blocking": "blocked unblocked",
    "field spacing": "field",
    "gravity load": "gravity deadload axialload verticalload",
    "demand": "load shear force vu lateralload shearload shearforce designload designshear",
    "faces": "sides",
    "holddown": "hd tiedown",
    "sheathing": "panel",
    "load type": "loadcase",
    "seismic": "e eq qe earthquake",
    "wind": "w wl",
    "dead": "d dl",
    "live": "ll",
    "roof live": "lr rll",
    "snow": "sl",
    "redundancy": "\N{GREEK SMALL LETTER RHO}",
    "overstrength factor": "\N{GREEK SMALL LETTER OMEGA} \N{GREEK SMALL LETTER OMEGA}0 \N{GREEK SMALL LETTER OMEGA}o "
    "\N{GREEK SMALL LETTER OMEGA}\N{SUBSCRIPT ZERO} omegao overstrength",
    "chord": "post endpost",
    "anchor": "bolt bolts sillbolt sillbolts",
}
_SYNONYMS = {word: key for key, words in _OTHER_WORDS.items() for word in words.split()}
_NEVER_MEANT = ("name", "R", "storey", "stack", "start", "sharing")  # too like the headings of notes, such as Store
_STOREY = re.compile(r"(?:store?ys?|stories|level|floor)(?:no\.?|number|#)?")
_UNHEADED = re.compile(r"column \d+")  # it may be under a merged heading, unless it is first and numbers the rows
_REMARK = re.compile(r"note|comment|remark|supplier|drawing|detail|cost|\bref", re.IGNORECASE)
_RESULT = re.compile(r"capacit|allowable|ratio|verdict|status|result|message|requirement|governing|by others", re.I)
_WORDS = {
    *(word for word in _SYNONYMS if len(word) > 1),
    *"ab board door fastening frame framing gauge grade gwb gypsum hold lumber nail nailing osb perforated "
    "pier plate ply plywood screw side sill species strap thickness tie uplift v window".split(),
    *"above aspect bn en exposure fn hardware importance occupancy opening otm overturning risk rod width".split(),
}
_LONGEST_LABEL = 4  # words
_SYMBOL = re.compile(r"[bhl]w?|v(?:[aensuwxy]|eq|max)?")  # of a size or a shear


def refuse_slips(columns: Sequence[Column], ignored: Sequence[str], known: Keys) -> None:
    """Left unused, a misspelt column would give every wall the default instead."""
    present, unused = {column.key for column in columns}, _unused(columns, ignored)
    slips = [(heading, key) for heading in unused if (key := _meant(heading, known)) and key not in present]
    slips = [(heading, key) for heading, key in slips if not COLUMN_KEYS.read_heading(heading)[0]]  # which is left out
    if slips:
        lines = (f"The column {shorten(heading)} is not a known key. Did you mean '{key}'?" for heading, key in slips)
        fix = f'Rename it, or add --ignore "{split_label(slips[0][0])[0]}" to carry it through unused.'
        raise InputError(" ".join((*lines, fix)))


def refuse_other_lines(table: Table, ignored: Sequence[str]) -> None:
    """A stacked table is one line, whose walls share their shears. A subheading or a column may have meant several."""
    why = "A Storey column makes all the walls one line, sharing each storey's shear."
    if row := next((row for row in table.rows if row.passed_over), None):
        raise InputError(
            f"Row {row.number} is a subheading or a total. {why} Remove it, and give each line its own file."
        )
    for number in table.repeated_headings:
        raise InputError(f"Row {number} repeats the headings. {why} Remove it, and give each line its own file.")
    for heading in _unused(table.columns, ignored):
        if not _REMARK.search(heading):
            fix = f'If they are one, add --ignore "{split_label(heading)[0]}" to carry it through unused.'
            raise InputError(f"The column {shorten(heading)} is not a known key. {why} {fix}")


def left_out(table: Table, ignored: Sequence[str]) -> tuple[str, ...]:
    """The unused headings whose columns look like input, and that nobody has said are notes."""
    unused = _unused(table.columns, ignored)
    has_start = any(table_key(column.heading) == "start" for column in table.columns)
    return tuple(
        heading
        for at, heading in enumerate(column.heading for column in table.columns)
        if heading in unused
        if table_key(heading)
        or (has_start and _STOREY.fullmatch(normalise(heading)))
        or _looks_like_input(heading, cells := {shown(row.cells[at]) for row in table.rows})
        or (at and _UNHEADED.fullmatch(heading) and any(cell[:1].isdigit() for cell in cells))
    )


def _looks_like_input(heading: str, cells: set[str]) -> bool:
    """A key and its value in any cell, a word for an input in the heading, or a force, which could be a load."""
    if _RESULT.search(heading):
        return False
    if any(keys_in_words(cell) for cell in cells):
        return True
    if _REMARK.search(heading):
        return bool((own := find_unit(split_heading(heading)[1])) and own.dimension[0])
    units = [split_heading(heading)[1], *(re.sub(r"^[-\d.,]+", "", cell) for cell in cells if cell[:1].isdigit())]
    is_force = any((unit := find_unit(text)) and unit.dimension[0] for text in set(units) if text)
    name = re.sub(r"\b([a-z])\. ?(?=[a-z]\b)", r"\1", split_heading(heading)[0].lower())  # E.N. as en
    has_word = any({word, word.removesuffix("s")} & _WORDS for word in re.findall(r"[a-z]+", name))
    is_symbol = _SYMBOL.fullmatch(re.sub(r"[\W\d_]", "", name))
    is_unit = all(map(find_unit, cells - {""})) and any(cells)  # of the column before it
    return bool(is_force or is_unit or has_word or is_symbol or _meant(heading, COLUMN_KEYS))


def key_like(label: str) -> str:
    """The key that an office's own label may mean, or the label if it only looks like an input's. Else empty."""
    if len(label.split()) > _LONGEST_LABEL or not _looks_like_input(label, set()):
        return ""
    return _meant(label, COLUMN_KEYS) or label


@lru_cache(maxsize=256)
def how_to_read(heading: str) -> str:
    """For one that is left out."""
    if _STOREY.fullmatch(normalise(heading)):
        fix = "If the walls are one line, head it Storey and add --all-columns"
    elif COLUMN_KEYS.read_heading(heading)[0]:
        fix = "To read it, add --all-columns"
    elif key := table_key(heading):
        fix = f"To read it, give {key}=... in a column headed Options"
    else:
        fix = "If it is input, head it with a key, or with Other keys for key=value, and add --all-columns"
    return f"The column {shorten(heading)} was not read. {fix}."


def _unused(columns: Sequence[Column], ignored: Sequence[str]) -> list[str]:
    skipped = {normalise(split_label(one)[0]) for one in ignored}
    return [one.heading for one in columns if not one.key and normalise(split_label(one.heading)[0]) not in skipped]


def _meant(heading: str, known: Keys) -> str | None:
    name = normalise(split_heading(heading)[0])[:80]
    keys = {normalise(key): key for key in (*known.names, "units") if key not in _NEVER_MEANT}
    if _REMARK.search(heading) or name == "line":  # which is no slip for live
        return None
    if _SYNONYMS.get(name) in known.names:
        return _SYNONYMS[name]
    if nearest := get_close_matches(name, keys, n=1, cutoff=0.8 if len(name) > 4 else 0.75):
        return keys[nearest[0]]
    words = re.findall(r"[a-z]+", heading.lower())[:12]
    runs = {"".join(words[start:end]) for start in range(len(words)) for end in range(start + 1, len(words) + 1)}
    inside = sorted(runs & keys.keys(), key=lambda run: (len(run), run))
    return keys[inside[-1]] if inside else None
