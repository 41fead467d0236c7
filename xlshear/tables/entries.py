"""The one reader of a table of walls: a row over its defaults, sorted into the wall, its demand and its options."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from xlshear.design.cases import Entries, TypedShear
from xlshear.design.options import NEVER_CHOOSE, OPTION_KEYS
from xlshear.errors import InputError, naming, shorten, suggest
from xlshear.model.loads import LATERAL, WIND
from xlshear.parsing.loads import CATEGORY_KEYS, LOAD_KEYS, SITE_KEYS, is_description
from xlshear.parsing.wall import WALL_KEYS
from xlshear.reading.characters import is_blank
from xlshear.reading.description import Entry, join_description, overlay, parse_description
from xlshear.reading.fields import Fields, Keys
from xlshear.reading.headings import FREE_TEXT, find_unit, normalise, split_label
from xlshear.reading.marks import settle, two_way_numeral
from xlshear.reading.units import FORCE, SYSTEMS
from xlshear.registry import find_method
from xlshear.tables.blocks import paired_entries
from xlshear.tables.cells import NO_CELLS, Cell, Cells
from xlshear.tables.defaults import contradicted, outdated, warning_of
from xlshear.tables.office import OFFICE_KEYS, from_office, refuse_other_rating, rerated_models

_TABLE_KEYS = Keys(
    ("demand", "standard", "basis", "load type", "storey", "stack", "method", "other keys", "options"),
    {"level force": "demand", "shear demand": "demand", "other options": "other keys", "story": "storey"},
)
_EVERY = (_TABLE_KEYS, WALL_KEYS, LOAD_KEYS, OPTION_KEYS)
SAYS_FACTORED = re.compile(r"asd|allow|service|\bfactored|0[.,][67]|uplift", re.IGNORECASE)  # or is no shear
_NOTES = Keys(("note", "notes", "comment", "comments", "remark", "remarks"))
_LABEL = re.compile(r"([^\W\d][\w ]{0,40}(?:[(\[][\w/ ]{1,9}[)\]] ?)?)(?:=\s*\S|:\s*(?:[\d.]|(?:I+|IV|[A-F])$))")
_RHO = "\N{GREEK SMALL LETTER RHO}"
_INCLUDED = "The demand is already factored, so it is taken to include the redundancy of {}."
_OF_A_STACK = Keys(("storey", "story", "stack", "level force"))


@dataclass(frozen=True, slots=True)
class _Option(Entry):
    """One that was given among the options. There rho is a factor of AISI's deflection, and not the redundancy."""


@dataclass(frozen=True)
class RowReader:
    """Reads the cells under `labels`. A block `is_form`: with its defaults it makes one form, and overrides nothing."""

    labels: Sequence[Cell]
    units: Sequence[Cell] = ()
    decimal_mark: str = ""
    defaults: Sequence[Entry] = ()
    office: Cells = NO_CELLS
    is_form: bool = False

    @cached_property
    def keys(self) -> list[str]:
        return list(map(table_key, self.labels))

    @property
    def is_stacked(self) -> bool:
        return "storey" in self.keys and not self.is_form

    @cached_property
    def _base(self) -> list[Entry]:
        refuse_omega(entry.label for entry in self.defaults)
        return list(self._unpacked(self.defaults))

    @cached_property
    def _rerated(self) -> list[str]:
        return rerated_models(self.office)

    def __call__(self, cells: Sequence[Cell]) -> Entries:
        """What cannot be read is the row's `problem`."""
        try:
            typed = paired_entries(self.labels, cells, self.units, self.decimal_mark)
            refuse_omega(entry.label for entry in typed)
            own = list(self._unpacked(typed))
            entries = self._over_defaults(own)
            warning = " ".join((entries.warning, *self._dashes(cells, entries))).strip()
            return entries._replace(warning=warning, two_way_shears=tuple(self._two_way_shears(cells)))
        except InputError as error:
            return self.spoilt(cells, str(error))

    def spoilt(self, cells: Sequence[Cell], problem: str) -> Entries:
        names = (cell for key, cell in zip(self.keys, cells, strict=False) if key == "name" and isinstance(cell, str))
        return Entries(name=next(names, ""), problem=problem)

    def bare_defaults(self) -> Entries:
        """What a row with nothing of its own would get."""
        return self._over_defaults([])

    def outdated_defaults(self, cells: Sequence[Cell]) -> dict[str, str]:
        """For a row that something else has already joined to its defaults."""
        return outdated(list(self._unpacked(paired_entries(self.labels, cells, self.units))), self._base)

    def _unpacked(self, entries: Sequence[Entry]) -> Iterator[Entry]:
        """Each key under its main spelling, with the descriptions that a cell may hold taken apart."""
        for entry in entries:
            if not self.is_stacked and (stray := _OF_A_STACK.read_heading(entry.label)[0]) in _OF_A_STACK.names:
                raise InputError(f"{stray}: only a table with a Storey column is stacked. Add one, or remove the key.")
            key = table_key(entry.label)
            if _NOTES.find(entry.label) in _NOTES.names:
                refuse_input_in_note(entry, "under Other keys")
                continue
            if not key:
                known = [name for keys in _EVERY for name in keys.names]
                raise InputError(f"{shorten(entry.label)} is not a known key. {suggest(entry.label, known)}")
            if key == "other keys":
                with naming(key):
                    yield from self._unpacked(parse_description(entry.value))
            elif key == "options":
                with naming(key):
                    yield from option_entries(entry.value)
            elif key == "demand" and is_description(entry.value):
                unit = _TABLE_KEYS.respell(entry).unit  # the column's, for bare shears
                with naming(key):
                    loads = load_entries(entry.value)
                yield from (replace(one, unit=one.unit or unit) if one.key in LATERAL else one for one in loads)
            else:
                yield _respelled(entry, key)

    def _dashes(self, cells: Sequence[Cell], entries: Entries) -> Iterator[str]:
        """A dash is a blank, though on a drawing's schedule it would mean that the wall has none."""
        pairs = zip(self.keys, cells, strict=True)
        dashed = {key for key, cell in pairs if isinstance(cell, str) and cell.strip() and is_blank(cell)}
        for text in (entries.wall, entries.demand, entries.options) if dashed else ():
            for used in parse_description(text):
                if (key := table_key(used.label)) in dashed:
                    yield f"{key}: a dash is read as a blank, not as none, so {shorten(used.value)} is used."

    def _two_way_shears(self, cells: Sequence[Cell]) -> Iterator[TypedShear]:
        """A 4.000 that the table's other numbers settle as four may still have been meant as thousands."""
        for position, (key, cell) in enumerate(zip(self.keys, cells, strict=True)):
            if key in ("demand", *LATERAL) and isinstance(cell, str) and not is_description(cell):
                labels, units = self.labels[position : position + 1], self.units[position : position + 1]
                for entry in paired_entries(labels, [cell], units, self.decimal_mark):
                    unit = _respelled(entry, key).unit
                    if two_way_numeral(typed := settle(cell, self.decimal_mark, unit)):
                        yield TypedShear(key, typed, unit)

    def _over_defaults(self, own: Sequence[Entry]) -> Entries:
        try:
            base = self._base
        except InputError as error:
            raise InputError(str(error) if self.is_form else f"defaults: {error}") from None
        has_loads = any(map(_is_load, (*own, *base)))
        own, base = ([_with_redundancy(entry) if has_loads else entry for entry in side] for side in (own, base))
        unsuited = contradicted(own, has_loads, self.is_form)
        suited = [entry for entry in base if entry.key not in unsuited]
        if self.is_form:
            return self._sorted((*own, *suited), has_loads, suited)
        causes = outdated(own, base, unsuited)
        kept = [one for one in suited if one.key not in map(normalise, causes)]
        entries = self._sorted(overlay(own, kept), has_loads, kept)
        warnings = [entries.warning, warning_of(causes)]
        if entries.demand and not has_loads and normalise(entries.load_type) != WIND:
            warnings += (_INCLUDED.format(one.value) for one in base if one.key == "redundancy" and _is_above_1(one))
        return entries._replace(
            warning=" ".join(filter(None, warnings)),
            own_load_type=next((one.value for one in own if one.key == "loadtype"), ""),
            set_aside="; ".join(causes),
        )

    def _sorted(self, entries: Sequence[Entry], has_loads: bool, inherited: Sequence[Entry]) -> Entries:
        words: dict[str, Entry] = {}
        wall, loads, options = [], [], []
        for entry in entries:
            if key := WALL_KEYS.find(entry.label):  # with `units`, which the loads and the options follow
                wall.append(own := from_office(entry, self.office) if key in OFFICE_KEYS else entry)
                if own is entry and key in ("holddown", "strap") and self._rerated:
                    refuse_other_rating(entry, self._rerated)
            elif key := _TABLE_KEYS.find(entry.label):
                if words.setdefault(key, entry) is not entry:
                    raise InputError(f"{key}: it is given twice. Keep one of them.")
            elif entry.key != "rho" and LOAD_KEYS.find(entry.label) and (has_loads or entry.key != "r"):
                loads.append(entry)
            else:
                options.append(entry)
        texts, of_wall = ({one.key: one.value for one in part} for part in (words.values(), wall))
        if "method" in texts:
            find_method(texts["method"])
        for entry in (*loads, *words.values()):
            _refuse_other_level(entry, texts.get("basis", ""))
        warning = ""
        if force := words.get("demand"):
            categories = [entry for entry in loads if LOAD_KEYS.find(entry.label) in CATEGORY_KEYS]
            warning = _beside_a_force([entry for entry in loads if entry not in categories])
            loads = [_with_unit(force, of_wall.get("units", "")), *categories]
        elif not has_loads:
            loads = [entry for entry in loads if entry not in inherited]
        return Entries(
            wall=join_description(wall),
            demand=join_description(loads),
            standard=texts.get("standard", ""),
            basis=texts.get("basis", ""),
            load_type=texts.get("loadtype", ""),
            options=join_description(self._sparing_the_office(options)),
            storey=texts.get("storey", ""),
            stack=texts.get("stack", ""),
            method=texts.get("method", ""),
            name=of_wall.get("name", ""),
            warning=warning,
        )

    def _sparing_the_office(self, options: Sequence[Entry]) -> Sequence[Entry]:
        """No part that a check adds may be chosen by the catalogue's rating of a model that the office rates."""
        if not self._rerated:
            return options
        own = [entry for entry in options if OPTION_KEYS.find(entry.label) == NEVER_CHOOSE]
        barred = Entry(NEVER_CHOOSE, ", ".join((*(entry.value for entry in own), *self._rerated)))
        return *(entry for entry in options if entry not in own), barred


@lru_cache(maxsize=1024)
def table_key(label: Cell) -> str:
    """The key of a wall, its loads, its options or its table that a label spells. Empty if there is none."""
    if not isinstance(label, str):
        return ""
    exact = (keys.find(label) for keys in _EVERY)
    return next(filter(None, exact), "") or next(filter(None, (keys.read_heading(label)[0] for keys in _EVERY)), "")


def keys_in_words(text: str) -> list[str]:
    """The labels of those that it gives a value, as `see S-201, redundancy=1.3` does.

    After a colon, only a number or a category counts.
    """
    if "=" not in text and ":" not in text:
        return []
    labels = (re.split(r"[(\[]", found)[0].split() for found in _LABEL.findall(text))
    ends = (" ".join(words[at:]) for words in labels for at in range(len(words)))
    spelled = (label for end in ends for label in dict.fromkeys((end, end.removesuffix(" factor"))))
    return [label for label in spelled if table_key(label.replace(_RHO, "rho")) not in ("", *FREE_TEXT)]


def refuse_input_in_note(note: Entry, where: str) -> None:
    is_measure = note.value[:1].isdigit() and isinstance(note.unit, str) and find_unit(note.unit)  # under a unit
    if is_measure or "=" in note.value or keys_in_words(note.value):
        raise InputError(f"{note.label}: a note is not read. Put {shorten(note.value)} {where}.")


def refuse_omega(labels: Iterable[str]) -> None:
    """In a description, `omega=` stays the safety factor."""
    for label in labels:
        if normalise(split_label(label)[0]) == "omega":
            raise InputError(
                f"{label}: it may be the sheathing's safety factor or the overstrength factor. "
                "Rename it 'safety factor' or 'overstrength factor'."
            )


def load_entries(description: str) -> list[Entry]:
    return _self_contained(description, LOAD_KEYS)


def option_entries(description: str) -> list[Entry]:
    entries = (_respelled(entry, table_key(entry.label)) for entry in _self_contained(description, OPTION_KEYS))
    return [_Option(entry.label, entry.value, entry.unit) for entry in entries]


def _self_contained(description: str, keys: Keys) -> list[Entry]:
    """A description's entries, each with the units that the description gives its bare numbers."""
    system = Fields.parse(description, keys).system or ""
    entries = map(keys.respell, parse_description(description))
    return [replace(entry, unit=entry.unit or system) for entry in entries if entry.key != "units"]


def _respelled(entry: Entry, key: str) -> Entry:
    """So that a row's own value replaces the default however each is spelled. What rho is, the demand decides."""
    if key in ("R", "response factor"):
        return Entry("R", entry.value)
    return entry if entry.key == "rho" else next(keys for keys in _EVERY if keys.find(key)).respell(entry)


def _with_redundancy(entry: Entry) -> Entry:
    return Entry("redundancy", entry.value) if entry.key == "rho" and not isinstance(entry, _Option) else entry


def _is_load(entry: Entry) -> bool:
    return LOAD_KEYS.find(entry.label) not in (None, "units", *SITE_KEYS)


def _refuse_other_level(entry: Entry, basis: str) -> None:
    """A heading's brackets may say that its loads are not what its key takes. A cell's own unit would hide that."""
    said = entry.unit.casefold()
    if _is_load(entry) and SAYS_FACTORED.search(said):
        raise InputError(
            f"{entry.label}: its heading says {entry.unit}, but it takes an unfactored load. Correct both."
        )
    bases = set(re.findall(r"asd|lrfd|lsd|uls|unfactored", said))
    if entry.key == "demand" and bases and basis.casefold() not in bases and not is_description(entry.value):
        raise InputError(f"demand: its heading says {entry.unit}, but it is factored for the basis. Make them agree.")


def _beside_a_force(loads: Sequence[Entry]) -> str:
    """A warning of site values, which a factored force does not need. What would have added to it is refused."""
    for entry in loads:
        if _is_load(entry) or (entry.key == "redundancy" and _is_above_1(entry)):
            kind = "an unfactored load" if _is_load(entry) else "a factor on unfactored loads"
            raise InputError(
                f"{LOAD_KEYS.find(entry.label)}: it is {kind}, but the demand is a force that is already factored. "
                "Give seismic or wind in place of the demand, or leave this out."
            )
    unused = ", ".join(str(LOAD_KEYS.find(entry.label)) for entry in loads)
    return f"The demand is already factored, so {unused} went unused." if loads else ""


def _is_above_1(redundancy: Entry) -> bool:
    return redundancy.value.rstrip("0.,") != "1"


def _with_unit(force: Entry, units: str) -> Entry:
    """A bare 3.2 is as likely kips as pounds, so only a column or the `units` key gives it a unit."""
    system = SYSTEMS.get(normalise(force.unit or units))
    return replace(force, unit=FORCE.unit(system)) if system else force
