"""`xlshear run`. The tabulated 940 plf is AISI S400's, and 2,628 lbf is in Salenikovich (2000), Table 6.17."""

import csv
import io
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from xlshear.cli import cli
from xlshear.reading import tabular
from xlshear.schedules import reading, workers
from xlshear.schedules.checking import Checker, Settings

HEADINGS = "Name,Length (ft),Height (ft),Fastener,Edge spacing (in)"
NAILED, SCREWED = "4,8,osb11-spf-8d-pm-lower,6", "8,8,osb11-cfs54-no8,6"
CAPACITY = pytest.approx(2628, rel=1e-3)
SUMK = ("--method", "sumk")
AISI = ("--standard", "aisi", "--basis", "LRFD", "--load-type", "seismic")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a schedule given as text, bytes or a workbook. The result's `rows` are those of the CSV report."""
    monkeypatch.chdir(tmp_path)

    def invoke(content, *options, report="report.csv"):
        path = Path("walls.xlsx" if isinstance(content, openpyxl.Workbook) else "walls.csv")
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        Path(report).unlink(missing_ok=True)
        result = CliRunner().invoke(cli, ["run", str(path), "-o", report, *options], catch_exceptions=False)
        text = Path("report.csv").read_text("utf-8-sig") if Path("report.csv").exists() else ""
        result.rows = list(csv.DictReader(io.StringIO(text)))
        return result

    return invoke


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row.split(",") if isinstance(row, str) else row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        *(f"{HEADINGS}\r\nFaçade,{NAILED}\r\n".encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        f"Job 12, length, etc.\n\n,,,,\n{HEADINGS.upper()}\n\nFaçade,{NAILED}\n,,,,\n{HEADINGS.upper()}",
        f"name,length,height,fastener,edge spacing\n,ft,(ft),-,in o.c.\nFaçade,{NAILED}",
        f"name,wall length_ft,height ft,fastener,edge_spacing [in]\nFaçade,{NAILED}",
        f"{HEADINGS}\nFaçade,{NAILED}".replace(",", "\t"),
        "sep=;\nname;length (m);height (m);fastener;edge spacing mm\nFaçade;1,2192;2,4384;osb11-spf-8d-pm-lower;152,4",
        'name,length,height,fastener,edge spacing\nFaçade,4\'-0",8 ft,osb11-spf-8d-pm-lower,"6"""',
        workbook(["Maple Court"], [], f",{HEADINGS}", [None, "Façade", 4, 8, "osb11-spf-8d-pm-lower", 6]),
    ],
)
def test_schedules_as_offices_keep_them(run, content):
    result = run(content, *SUMK, "--unit", "lbf")
    (row,) = result.rows
    assert (result.exit_code, next(iter(row.values())), float(row["capacity (lbf)"])) == (0, "Façade", CAPACITY)


def test_a_code_page_is_said_to_be_assumed_and_can_be_given(run):
    content = f"{HEADINGS}\n\u58c1\uff11,\uff14,8,osb11-spf-8d-pm-lower,6".encode("cp932")
    (row,) = run(content, *SUMK, "--encoding", "cp932").rows
    assert (row["Name"], float(row["capacity (lbf)"])) == ("\u58c1\uff11", CAPACITY)
    assert "--encoding" in run(content, *SUMK).stderr
    assert "not a known encoding" in run(content, *SUMK, "--encoding", "japanese").stderr


def test_three_digits_after_a_mark_are_settled_by_the_file_or_refused(run):
    headings = "length (m);height (m);fastener;edge spacing (mm)\n"
    result = run(headings + "1,219;2,438;osb11-spf-8d-pm-lower;152,4\n1.219;2,44;osb11-spf-8d;150", *SUMK)
    assert float(result.rows[0]["capacity (kN)"]) == pytest.approx(11.69, rel=2e-3)
    assert "ambiguous" in result.rows[1]["message"]
    assert "ambiguous" in run(headings + "1,219;2,438;osb11-spf-8d;150", *SUMK).stderr


def test_a_bad_row_fails_alone_and_the_order_is_kept(run):
    result = run(f"{HEADINGS}\nC,{NAILED}\nA,4,8,nail,6\nD,4,8,osb11-spf-8d,1,5\nE\nB,{NAILED}", *SUMK)
    assert (result.exit_code, [row["Name"] for row in result.rows]) == (1, list("CADEB"))
    assert [row["capacity (lbf)"] for row in result.rows[1:4]] == ["#N/A"] * 3
    assert float(result.rows[4]["capacity (lbf)"]) == CAPACITY
    assert "Row 3 (A): fastener" in result.stderr
    assert "more values than headings" in result.rows[2]["message"]


def test_a_total_or_a_heading_is_no_wall(run):
    result = run(f"{HEADINGS},Level\n,,,,,Ground floor\nA,{NAILED},1\nTotal,4,,,,", *SUMK)
    assert (result.exit_code, "1 wall: 1 calculated" in result.stdout) == (0, True)
    assert "Rows that hold no wall: 2, 4" in result.stderr


def test_extra_columns_are_carried_and_listed(run):
    extras = ["Level", "Grid", "Notes", "Weight", "Checked by", "Stud supplier", "Framing", "Ga", "Type", "Capacity"]
    result = run(f"{HEADINGS},{','.join(extras)}\nA,{NAILED}{',x' * len(extras)}", *SUMK)
    assert (result.exit_code, result.rows[0]["Notes"], result.rows[0]["input Capacity"]) == (0, "x", "x")
    assert ", ".join(extras) in result.stderr


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("field spacng", "field spacing"),
        ("hold down stiffness", "holddown"),
        ("Stud size", "stud"),
        ("Demnad (kip)", "demand"),
        ("Gravity (plf)", "gravity load"),
        ("face", "faces"),
    ],
)
def test_a_column_that_looks_like_a_key_is_refused_until_it_is_ignored(run, heading, key):
    content = f"{HEADINGS},{heading}\nA,{NAILED},2"
    result = run(content, *SUMK)
    assert (result.exit_code, result.rows, f"Did you mean '{key}'" in result.stderr) == (1, [], True)
    assert run(content, *SUMK, "--ignore", heading).exit_code == 0


def test_a_demand_column_turns_the_checks_on(run):
    content = f"{HEADINGS},Demand (kip),Basis\nA,{SCREWED},3,\nB,{SCREWED},3.1,asd\nC,{SCREWED},,\nD,{SCREWED},x,"
    result = run(content, *AISI, "--unit", "plf")
    assert [row["verdict"].split(" (")[0] for row in result.rows] == ["INCOMPLETE", "NG", "not checked", "ERROR"]
    assert [row["design strength (plf)"] for row in result.rows] == ["564", "376", "564", "#N/A"]  # 0.6 and 1 / 2.5
    assert (result.rows[0]["capacity (plf)"], result.rows[0]["strength kind"]) == ("940", "nominal (aisi)")
    assert float(result.rows[0]["ratio"]) == pytest.approx(3000 / (564 * 8))


def test_a_row_wins_over_the_flags_and_strict_fails_on_ng(run):
    content = "length,fastener,edge spacing,demand,phi\n8,osb11-cfs54-no8,6,4000,\n8,osb11-cfs54-no8,6,4000,0.5"
    flags = (*AISI, "--units", "us", "--defaults", "height=8; length=2", "--options", "resistance factor=0.55")
    result = run(content, *flags)
    assert (result.exit_code, [row["design strength (lbf)"] for row in result.rows]) == (0, ["4136", "3760"])
    assert run(content, *flags, "--strict").exit_code == 1


@pytest.mark.parametrize(
    ("content", "options", "reason"),
    [
        ("", (), "No row of headings"),
        (HEADINGS, (), "no walls"),
        (f"{HEADINGS},length\nA,{NAILED},4", (), "Two columns"),
        ("length,height\n4 ft,8 ft", (), "no column for: fastener, edge spacing"),
        (f'{HEADINGS}\n"A,{NAILED}\nB,{NAILED}', (), "never closed"),
        (f"{HEADINGS}\n,m,,,\nA,{NAILED}", (), "the label says ft"),
        (f"{HEADINGS},demand\nA,{SCREWED},3 kip", (), "needs a standard"),
        (f"{HEADINGS},demand\nA,{SCREWED},3.2", AISI, "3.2 has no unit"),
        (f"{HEADINGS}\nA,{SCREWED}", AISI, "no demand column"),
        (f"{HEADINGS}\nA,{NAILED}", ("--unit", "ft"), "not a unit of force"),
        (workbook(f"{HEADINGS},Faces", f"A,{NAILED},=1+1"), (), "formula with no value"),
        (workbook(HEADINGS, ["A", 4, 8, "osb11-spf-8d", date(2026, 6, 12)]), (), "date"),
    ],
)
def test_refusals_name_the_cause(run, content, options, reason):
    result = run(content, *options)
    assert (result.exit_code, reason in result.stderr) == (1, True), result.stderr


def test_the_limit_on_walls(run, monkeypatch):
    monkeypatch.setattr(reading, "MOST_WALLS", 2)
    assert "limit of 2 walls" in run(HEADINGS + f"\nA,{NAILED}" * 3).stderr


def test_merged_cells_and_several_sheets(run):
    book = workbook(f"{HEADINGS},Faces", f"A,{NAILED},2", f"B,{NAILED}")
    book.active.merge_cells("F2:F3")
    book.copy_worksheet(book.active)
    assert "--sheet" in run(book, *SUMK).stderr
    assert [float(row["capacity (lbf)"]) / 2 for row in run(book, *SUMK, "--sheet", "sheet").rows] == [CAPACITY] * 2


def test_text_stays_text_and_a_failure_is_a_real_error(run):
    content = f"=title()\n{HEADINGS},@Notes,Demand\n=cmd(),{SCREWED},+x,3 kip\n{{=A1}},4,8,nail,6,-1,3 kip"
    first, second = run(content, *AISI).rows
    assert (first["Name"], first["'@Notes"], second["'@Notes"]) == ("'=cmd()", "'+x", "-1")
    run(content, *AISI, report="report.xlsx")
    sheet = openpyxl.load_workbook("report.xlsx", data_only=True)["Results"]
    cells = {cell.value: cell.data_type for row in sheet for cell in row}
    assert [cells[value] for value in ("=title()", "=cmd()", "{=A1}", "#N/A", 7520)] == ["s", "s", "s", "e", "n"]
    assert "Subject:  Shear wall schedule" in cells


def test_no_file_is_replaced_unasked(run):
    run(f"{HEADINGS}\nA,{NAILED}", *SUMK)
    again = ["run", "walls.csv", *SUMK, "-o"]
    assert "--force" in CliRunner().invoke(cli, [*again, "report.csv"]).output
    assert "may not replace" in CliRunner().invoke(cli, [*again, "walls.csv", "--force"]).output


@pytest.mark.parametrize("can_start", [True, False])
def test_spawned_workers_give_the_same_rows_in_order(tmp_path, monkeypatch, can_start):
    path = tmp_path / "walls.csv"
    path.write_text(HEADINGS + "".join(f"\n{n},{4 + n / 10},8,osb11-spf-8d,6" for n in range(40)), "utf-8")
    schedule = reading.read_schedule(path)
    checker, sent, submit = Checker.of(schedule, Settings("sumk")), [], workers.ProcessPoolExecutor.submit

    def watched(pool, *arguments):
        if not can_start:
            raise OSError
        sent.append(submit(pool, *arguments))
        return sent[-1]

    monkeypatch.setattr(workers.ProcessPoolExecutor, "submit", watched)
    monkeypatch.setattr(workers, "WORKER_START", 1e6)
    alone = workers.check_rows(checker, schedule.rows, jobs=2)
    assert not sent
    for name in ("WORKER_START", "_TRIAL", "_BATCH"):
        monkeypatch.setattr(workers, name, 1e-9)
    assert workers.check_rows(checker, schedule.rows, jobs=2) == alone
    assert bool(sent) == can_start and all(future.result() for future in sent)


@given(
    st.lists(st.lists(st.text('aé1,;"\n', min_size=1), min_size=3, max_size=3), min_size=1, max_size=4),
    st.sampled_from(tabular.SEPARATORS),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
)
def test_any_table_reads_back(rows, separator, encoding):
    stream = io.StringIO(newline="")
    csv.writer(stream, delimiter=separator).writerows(rows)
    assert list(tabular.text_rows(tabular.decode(stream.getvalue().encode(encoding)), separator)) == rows


def test_the_example_in_the_manual(run):
    page = (Path(__file__).parents[2] / "docs" / "schedules.md").read_text("utf-8")
    schedule, printed = (page.split(f"```{kind}\n")[1].partition("```")[0] for kind in ("csv", "text"))
    assert run(schedule, *AISI, report="report.xlsx").output == printed


@pytest.mark.parametrize("second", ["Name,Height (ft),Length (ft),Fastener,Edge spacing (in)", ",m,m,,mm"])
def test_other_headings_further_down_stop_the_run(run, second):
    result = run(f"{HEADINGS}\nA,{NAILED}\n{second}\nB,{NAILED}\n", *SUMK)
    assert result.exit_code == 1 and "Row 3 has other headings" in result.output


def test_a_tiny_demand_is_questioned(run):
    result = run(f"{HEADINGS},Demand (lbf),Notes\nA,{SCREWED},12,500\n", *AISI)
    assert "thousands comma" in result.rows[0]["message"]


WOOD_HEADINGS = "Name,Length (ft),Height (ft),Assembly,Edge spacing (in),Stud,Holddown"
WOOD = '8,9,"15/32 OSB, 10d",4/12,2x6 DF No.2,HDUE5'
SDPWS = ("--standard", "sdpws", "--basis", "ASD")
BOLTS = ("--options", "anchor=5/8 in; anchor spacing=32 in")
SHEAR_RATIO = pytest.approx(0.7 * 4000 / (1290 * 0.92 * 8 / 2.8))  # SDPWS Table 4.3A, with 10d nails by a hold-down


@pytest.mark.parametrize(
    ("headings", "cells", "flags"),
    [
        ("Seismic (kip),Dead (plf),SDS,rho,Anchor,Anchor spacing (in)", "4,300,1.0,1,5/8 in,32", ()),
        ("Seismic (plf),Dead load (klf)", "500,0.3", ("--loads", "SDS=1; redundancy=1; dead=9 klf", *BOLTS)),
        ("Demand (kip),Dead (plf)", "seismic=4; SDS=1; redundancy=1,300", BOLTS),
        ("Level", "1", ("--loads", "seismic=4 kip; dead=300 plf; SDS=1; rho=1", *BOLTS)),
        (
            "Seismic,Dead,Anchor,Anchor spacing",
            "4 kip,300 plf,5/8 in,32 in",
            ("--loads", "SDS=1; rho=1", "--options", "anchor=1/2 in; anchor spacing=72 in"),
        ),
    ],
)
def test_loads_give_the_complete_check_however_they_are_written(run, headings, cells, flags):
    (row,) = run(f"{WOOD_HEADINGS},{headings}\nA,{WOOD},{cells}", *SDPWS, *flags).rows
    assert (row["verdict"], float(row["sheathing shear check"])) == ("OK", SHEAR_RATIO)
    arm = (96 - 3 - 1.375 - 1.5) / 12
    tension = (0.7 * 4000 * 9 - 0.46 * 300 * 8 * (8 - 3 / 12) / 2) / arm
    assert float(row["hold-down check"]) == pytest.approx(tension / 5375, rel=1e-3)
    assert 0 < float(row["plate bearing check"]) < 1 and "plate washer" in row["drawings must show"]
    assert list(row)[list(row).index("message") + 7] == "drift check"


def test_a_decimal_comma_in_loads_and_a_doubtful_shear(run):
    headings = f"{WOOD_HEADINGS},Seismic (kip),SDS".replace(",", ";")
    content = f"{headings}\nA;8;9;15/32 OSB, 10d;4;2x6 DF No.2;HDUE5;4,000;1,0"
    assert float(run(content, *SDPWS, "--loads", "rho=1").rows[0]["sheathing shear check"]) == SHEAR_RATIO
    (row,) = run(f"{WOOD_HEADINGS},Wind (lbf)\nA,{WOOD},4.000", *SDPWS, *BOLTS).rows
    assert row["verdict"].startswith("INCOMPLETE") and "under 1 %" in row["message"]


@pytest.mark.parametrize(
    ("before", "after", "verdict"),
    [("", "", "OK"), (",", "", "OK"), ("", ",", "INCOMPLETE"), ("", ",Note (kip)", "INCOMPLETE")],
)
def test_numbers_that_may_be_a_second_load_case_hold_a_wall_back(run, before, after, verdict):
    content = f"{before}{WOOD_HEADINGS},Wind (kip){after}\n{'7,' * bool(before)}A,{WOOD},1{',9' * bool(after)}"
    assert run(content, *SDPWS, *BOLTS).rows[0]["verdict"].startswith(verdict)


def test_columns_that_were_notes_beside_a_plain_demand_are_named_as_unread(run):
    notes = "Dead,Wind,Wind load,Anchor,Chord,Base,R,Strap,Floor depth,Anchor type,Wind speed,Post"
    plain = run(f"{HEADINGS},Demand (kip)\nA,{SCREWED},3", *AISI).rows[0]
    result = run(f"{HEADINGS},Demand (kip),{notes}\nA,{SCREWED},3{',see S-2' * 12}", *AISI)
    assert (result.exit_code, result.rows[0]["ratio"]) == (0, plain["ratio"])
    assert "The column 'Anchor' was not read" in result.rows[0]["message"]
    assert "Dead, Wind, Wind load, R: not read as loads" in result.stderr
    assert "Anchor, Chord, Base, Strap, Floor depth: read only" in result.stderr
    result = run(f"{HEADINGS},Wind (kip),Base\nA,{NAILED},3,slab", *SUMK)
    assert float(result.rows[0]["capacity (lbf)"]) == CAPACITY and "--standard" in result.stderr


def test_all_columns_reads_them_beside_a_plain_demand(run):
    content = f"{WOOD_HEADINGS},Demand (kip),Anchor,Anchor spacing (in)\nA,{WOOD},2,5/8 in,32"
    assert run(content, *SDPWS).rows[0]["base shear anchorage check"] == "not checked"
    assert float(run(content, *SDPWS, "--all-columns").rows[0]["base shear anchorage check"]) < 1


def test_no_load_is_passed_over(run):
    rows = ("wind=2 kip,,", "2 kip,300,", "2 kip,,1.0", ",300,", "wind=2 kip; dead=1 plf,300,", "wind=2 kip,-3,")
    content = f"{WOOD_HEADINGS},Demand,Dead (plf),SDS" + "".join(f"\nA,{WOOD},{row}" for row in rows)
    found = run(content, *SDPWS, *BOLTS).rows
    expected = ("governs", "dead: it is an unfactored", "SDS went unused", "blank", "given twice", "negative")
    assert all(words in row["message"] for words, row in zip(expected, found, strict=True))
    (row,) = run(f"{WOOD_HEADINGS},Seismic (kip),Wind (kip)\nA,{WOOD},,2", *SDPWS).rows
    assert "seismic: it is blank" in row["message"]
    for heading, key in (("Snwo (plf)", "snow"), ("DL (plf)", "dead"), ("Seismic shear", "seismic")):
        assert f"'{key}'?" in run(f"{WOOD_HEADINGS},Wind (kip),{heading}\nA,{WOOD},2,30", *SDPWS).stderr


def test_walls_built_alike_share_a_type(run):
    content = f"{WOOD_HEADINGS},Wind (kip)\nA,{WOOD},2\nB,{WOOD},20\nC,{WOOD.replace('4/12', '6/12')},2"
    run(content, *SDPWS, *BOLTS, report="report.xlsx")
    rows = [row for row in openpyxl.load_workbook("report.xlsx")["Wall types"].values if row[0] in ("T1", "T2")]
    assert [row[8] for row in rows] == ["A, B (NG)", "C"]
    assert rows[0][6] == pytest.approx(1290 * 0.92 / 2)


@pytest.mark.parametrize(
    "rows",
    [
        f'A,{NAILED},"\nB,{NAILED},\nC,{NAILED},"\n',
        'A,4,",osb11-spf-8d,6,\nB,4,",osb11-spf-8d,6,\n',
        'A,",",osb11-spf-8d,6,\n',
        f'A,{NAILED},"see plan\nB,{NAILED},\nC,{NAILED},gap of 2"\n',
    ],
)
def test_ditto_marks_are_refused_by_their_row(run, rows):
    result = run(f"{HEADINGS},Notes\nZ,{NAILED},\n{rows}", *SUMK)
    assert (result.exit_code, result.rows, "Row 3 has a quote" in result.stderr) == (1, [], True)


def test_a_quoted_note_may_hold_commas_and_lines(run):
    result = run(f'{HEADINGS},Notes\nA,{NAILED},"north, by the stair,\nsee S-2"\nB,{NAILED},\n', *SUMK)
    assert (result.exit_code, [row["Name"] for row in result.rows]) == (0, ["A", "B"])
