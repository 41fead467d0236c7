"""Which sheet, rows and columns of a schedule's file are read, and what its report says of the rest."""

import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from tests.tables.walls import BUILT
from xlshear import InputError
from xlshear.model.check import Remark
from xlshear.reading.units import LBF, System
from xlshear.schedules import reading
from xlshear.schedules.checking import Checker, Settings
from xlshear.schedules.report import Report, remark_text
from xlshear.tables.columns import how_to_read, key_like

ASD = Settings(standard="sdpws", basis="ASD", defaults=f"{BUILT}; anchor=5/8 in; anchor spacing=32 in")
WALLS = [["Name", "Length (ft)"], ["A", 8]]
TEMPLATE = ("About", "Schedule", "Defaults", "Lists")


@pytest.fixture
def read(tmp_path):
    """A schedule from the lines of a text file, or from a workbook's sheets by name."""

    def schedule(*lines, sheets=None, **options):
        path = tmp_path / ("walls.xlsx" if sheets else "walls.csv")
        if sheets:
            book = openpyxl.Workbook(write_only=True)
            for name, rows in sheets.items():
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_text("\n".join(lines), "utf-8")
        return reading.read_schedule(path, **options)

    return schedule


def report(schedule, settings=ASD):
    checker = Checker.of(schedule, settings)
    return Report(schedule, checker, checker.check(schedule.rows))


def csv_rows(found):
    return list(csv.DictReader(io.StringIO(found.to_csv().decode("utf-8-sig"))))


@pytest.mark.parametrize("count", [3, 90])
def test_the_headings_decide_the_separator_under_a_title_full_of_commas(read, count):
    schedule = read(*["Maple Court, Leeds", ""] * count, "Name;Length (m)", "A;2,4")
    assert [row.cells for row in schedule.rows] == [("A", "2,4")]


@pytest.mark.parametrize("other", [["Name", "Phone"], ["Dead", "Live"]])
def test_a_sheet_of_contacts_or_of_loads_is_not_a_schedule(read, other):
    schedule = read(sheets={"Other": [other], "Schedule": WALLS})
    assert (schedule.source, schedule.other_sheets) == ("walls.xlsx, sheet Schedule", ("Other",))


@pytest.mark.parametrize(
    ("names", "words"), [(TEMPLATE, "xlshear calc"), ((*TEMPLATE, "Mine"), "xlshear calc"), ("AB", "Several sheets")]
)
def test_a_template_or_two_sheets_of_walls_is_never_read_in_part(read, names, words):
    with pytest.raises(InputError, match=words):
        read(sheets=dict.fromkeys(names, WALLS))


def test_a_sheet_named_schedule_is_not_a_template_by_itself(read):
    assert len(read(sheets={"Schedule": WALLS}).rows) == 1


def test_the_most_walls_may_have_a_long_title_and_a_subheading_over_every_four(read, monkeypatch):
    monkeypatch.setattr(reading, "MOST_WALLS", 40)
    lines = [*["Maple Court"] * 99, "Name,Length (ft)", *["North wing,", *["SW1,8"] * 4] * 10]
    assert sum(not row.passed_over for row in read(*lines).rows) == 40
    with pytest.raises(InputError, match="limit of 40 walls"):
        read(*lines, "South wing,")


def test_a_wall_above_the_headings_is_not_taken_for_a_title(read):
    with pytest.raises(InputError, match="Row 1 looks like a wall"):
        read("A,8.5,9.5", "Name,Length (ft),Height (ft)", "B,8,9")


def test_an_ignored_column_is_not_offered_for_reading(read):
    schedule = read("Name,Length (ft),Dead (plf),Snow (plf)", "A,8,300,100", ignored=["Dead (plf)"])
    assert schedule.held_back == ("Snow (plf)",)


@pytest.mark.parametrize(
    ("headings", "cells", "key", "is_read"),
    [
        ("Start (ft)", "0", "start", False),
        ("Storey,Start (ft)", "1,0", "start", True),
        ("Assembly,Design strength (kip)", "by others,5", "design strength", True),
        ("Assembly,Design strength (kip)", "osb11-cfs54-no8,5", "design strength", False),
    ],
)
def test_a_start_is_read_only_in_a_line_and_a_strength_only_for_a_wall_by_others(read, headings, cells, key, is_read):
    assert read(f"Name,Length (ft),{headings}", f"A,8,{cells}", all_columns=True).has(key) == is_read


@pytest.mark.parametrize(
    ("headings", "cells", "is_read"),
    [
        ("Other keys", "faces=2", True),
        ("Storey,Stack", "1,A", True),
        ("Storey", "1", False),
        ("Stack", "A", False),
        ("Standard,Wind (kip)", "sdpws,.5", True),
        ("Standard,Wind (kip)", "sdpws,=B2", True),
        ("Standard,Wind (kip)", "sdpws,yes", False),
    ],
)
def test_a_dead_load_is_read_only_beside_shears_or_a_templates_columns(read, headings, cells, is_read):
    assert read(f"Name,Length (ft),Dead (plf),{headings}", f"A,8,300,{cells}").has("dead") == is_read


@pytest.mark.parametrize(("cell", "is_left_out"), [("4 kip", True), ("4 ft", False)])
def test_an_unknown_column_of_forces_may_be_a_load(read, cell, is_left_out):
    assert bool(read("Name,Length (ft),Zq", f"A,8,{cell}").left_out) == is_left_out


@pytest.mark.parametrize(
    ("label", "key"),
    [
        ("typical nominal stud spacing", "stud spacing"),
        ("our typical nominal stud spacing", ""),  # a sentence, and no label
        ("stud at each corner", "stud"),
        ("ledger on upper track", "ledger"),
        ("snov", "snow"),  # three letters in four
        ("stubby", ""),
        ("stand", ""),  # a longer word must be nearer than this is to standard
    ],
)
def test_an_offices_label_means_the_nearest_key_or_the_longest_in_it(label, key):
    assert key_like(label) == key


@pytest.mark.parametrize(
    ("heading", "advice"),
    [
        ("Floor", "head it Storey"),
        ("Dead (plf)", "To read it, add --all"),
        ("Chord", "To read it, add --all"),
        ("Nails (in)", "head it with a key"),
    ],
)
def test_the_advice_for_an_unread_column_suits_its_heading(heading, advice):
    assert advice in how_to_read(heading)


@pytest.mark.parametrize(
    ("column", "cell", "flags", "words"),
    [
        ("", "", {"standard": "nonesuch"}, "nonesuch"),
        ("", "", {"basis": "nonesuch"}, "nonesuch"),
        (",Standard", ",sdpws", {"standard": "nonesuch"}, "nonesuch"),
    ],
)
def test_a_flag_that_would_fail_every_row_is_refused_at_once(read, column, cell, flags, words):
    with pytest.raises(InputError, match=words):
        Checker.of(read(f"Name,Length (ft),Demand (kip){column}", f"A,8,2{cell}"), replace(ASD, **flags))


@pytest.mark.parametrize(("column", "cell", "standard"), [("", "", "sdpws"), (",Standard", ",sdpws", "")])
def test_a_load_under_other_keys_is_checked_wherever_the_standard_is_given(read, column, cell, standard):
    """0.6 x 9000 lbf, on 8 ft of 0.92 x 1290 plf over 2."""
    schedule = read(f"Name,Length (ft),Other keys{column}", f"A,8,wind=9 kip{cell}")
    (wall,) = report(schedule, replace(ASD, standard=standard)).outcomes
    assert (wall.name, wall.verdict) == ("A", "NG")
    assert wall.design_strength == pytest.approx(8 * 0.92 * 1290 / 2 * LBF)


def test_a_run_keeps_the_working_only_when_it_is_to_be_printed(read):
    schedule = read("Name,Length (ft),Wind (kip)", "A,8,2", has_standard=True)
    checker = Checker.of(schedule, ASD)
    plain, printed = (one(schedule.rows[0]) for one in (checker, replace(checker, keeps_checks=True)))
    assert (bool(plain.check.steps), bool(printed.check.steps), plain.ratio) == (False, True, printed.ratio)


def test_a_method_gives_the_capacity_with_or_without_a_demand(read):
    settings = Settings(defaults="height=8 ft; fastener=osb11-cfs54-no8; edge spacing=6 in", method="sumk")
    checked = replace(settings, standard="aisi", basis="LRFD", load_type="wind")
    (alone,) = report(read("Name,Length (ft)", "A,8"), settings).outcomes
    (loaded,) = report(read("Name,Length (ft),Demand (kip)", "A,8,2"), checked).outcomes
    assert "sumk" in alone.kind and (loaded.kind, loaded.capacity) == (alone.kind, alone.capacity)


@pytest.mark.parametrize(
    ("headings", "cells", "is_warned"),
    [("", "2,,300", True), ("", ",,300", False), (",Storey,Stack", "2,,300,1,A", False)],
)
def test_a_blank_shear_is_warned_of_beside_another_unless_the_wall_is_in_a_line(read, headings, cells, is_warned):
    top = f"Name,Length (ft),Wind (kip),Seismic (kip),Dead (plf){headings}"
    (wall,) = report(read(top, f"A,8,{cells}", all_columns=True)).outcomes
    assert not wall.error and ("it is blank" in wall.entries.warning) == is_warned


def test_loads_beside_a_factored_demand_are_said_to_be_unread(read):
    schedule = read("Name,Length (ft),Demand (kip),Dead,Chord (in)", "A,8,2,300,4x6")
    notes = report(schedule, replace(ASD, load_type="wind")).notes
    assert [note.split(":")[0] for note in notes if "not read as loads" in note] == ["Dead"]


def test_a_requirement_is_followed_by_its_clause_if_it_has_one():
    found = [remark_text(Remark("Block it.", clause), System.US) for clause in ("4.3.7", "")]
    assert found == ["Block it. [4.3.7]", "Block it."]


def test_a_force_for_others_is_in_its_own_walls_units(read):
    schedule = read("Name,Length (ft),Wind (kip),Result units", "A,8,2,US", "B,8,2,SI", has_standard=True)
    left = [row["left to others"] for row in csv_rows(report(schedule))]
    assert [("lbf: " in text, "kN: " in text) for text in left] == [(True, False), (False, True)]


def test_a_name_cannot_run_as_a_formula_in_the_report(read):
    (row,) = csv_rows(report(read("Name,Length (ft),Wind (kip)", "@A,8,2", has_standard=True)))
    assert row["Name"] == "'@A"


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Phi", "resistance factor"),
        ("Drift limit", "drift limit"),
        ("Dead load", "dead"),
        ("Opening", "openings"),
        ("Cd", None),
        ("Framing", None),
    ],
)
def test_a_key_is_a_column_only_under_a_name_that_can_mean_nothing_else(read, heading, key):
    assert read(f"Name,Length (ft),{heading}", "A,8,1", all_columns=True).columns[2].key == key


@pytest.mark.parametrize(("heading", "is_left_out"), [("Extra DL", True), ("Grid D", False)])
def test_an_abbreviation_in_a_heading_may_be_input_but_a_grids_letter_is_not(read, heading, is_left_out):
    assert bool(read(f"Name,Length (ft),{heading}", "A,8,1").left_out) == is_left_out


def test_a_column_of_shears_is_only_a_note_until_a_standard_is_given(read):
    lines = "Name,Length (ft),Wind (kip)", "A,8,2"
    assert (read(*lines).has("wind"), read(*lines, has_standard=True).has("wind")) == (False, True)
