"""What a package hands to the typesetter, with no PDF made."""

from contextlib import contextmanager

import pytest

from tests.tables.walls import LINE, README_WALL, WINDOW, described, job, result
from xlshear import InputError, Wall
from xlshear.books.filled import Filled, FilledWall
from xlshear.design.cases import Job
from xlshear.design.checks import check_wall
from xlshear.reading.units import System
from xlshear.reports import package
from xlshear.reports.citations import ValuesUsed
from xlshear.reports.schedules import summary_cells
from xlshear.reports.wall_pages import wall_pages

PASSES = "length=8 ft; seismic=4 kip; dead=300 plf"


class Recorder:
    """Each wall starts 300 points further on, on pages of 700."""

    def __init__(self):
        self.lacking = {}

    def walls(self, name, data):
        return [(300 * n // 700 + 1, 300 * n % 700) for n in range(len(data["walls"]) + 1)]

    def printable(self, data):
        return data

    def package(self, data):
        return data


@pytest.fixture
def data(monkeypatch):
    monkeypatch.setattr(package, "typesetter", contextmanager(lambda: (yield Recorder())))
    return lambda *arguments: package.make_package(*arguments).content


def pages(wall=README_WALL):
    return wall_pages(result(wall), "T1", ValuesUsed())


def under(blocks, title):
    """The first block after a heading or a title that is neither that nor a figure or a caption."""
    start = next(at for at, one in enumerate(blocks) if one.get("text") == title)
    return next(one for one in blocks[start + 1 :] if one["kind"] != "figure" and one.get("style") != "small")


def section(found, title):
    return next(one for one in found["sections"] if one["title"] == title)


def test_a_walls_head_inputs_and_loads():
    found = pages()
    assert [found[key] for key in ("name", "verdict", "ratio", "loads_are", "curves")] == [
        "SW1",
        "OK",
        "0.83",
        "unfactored",
        [],
    ]
    assert (found["is_long"], found["is_wordy"], found["criteria"][-14:]) == (False, False, " Wall type T1.")
    inputs = {key: rest for key, *rest in found["inputs"]}
    assert (inputs["length"], inputs["stud spacing"], "name" in inputs) == (["8 ft", ""], ["16 in", "default"], False)
    assert len(inputs) == len(found["inputs"])
    loads = {one["quantity"]: (one["value"], one["note"]) for one in found["loads"]}
    assert (loads["seismic shear"], loads["risk category"]) == (("4000 lbf", ""), ("II", "(default)"))
    assert pages("length=8 ft; demand=1 kip")["loads_are"] == "factored"
    assert [
        pages(f"name={'x' * 400}; {PASSES}")["is_long"],
        pages(WINDOW.replace("4 ft]", f"4{' ' * 60}ft]"))["is_wordy"],
    ] == [True, True]


def test_anchors_that_came_with_the_options_are_among_the_inputs():
    wall = "length=8 ft; height=9 ft; assembly=osb12-10d; edge spacing=4 in; stud=2x6 DF No.2"
    check = check_wall(Wall.parse(wall), 4000, "sdpws", options="anchor=5/8 in; anchor spacing=32 in; strap=CS16")
    inputs = wall_pages(FilledWall("A", wall, check), "", ValuesUsed())["inputs"]
    assert {("anchor", "5/8 in bolts", ""), ("anchor spacing", "32 in", ""), ("strap", "CS16", "")} <= set(inputs)


def test_each_section_has_its_combination_its_rows_and_its_result():
    found = pages()
    shear, drift = section(found, "Sheathing shear"), section(found, "Drift")
    assert (
        shear["combination"].startswith("under (0.6 \u2212 0.14 SDS) D + 0.7 \u03c1 QE [")
        and drift["combination"] == "under QE"
    )
    assert [shear["result"][key] for key in ("demand", "capacity", "ratio", "verdict")] == [
        "2800 lbf",
        "3391 lbf",
        "0.83",
        "OK",
    ]
    assert "\u03a9 = 2.8" in shear["result"]["note"] and "confirmed" not in str(
        [shear["result"], found["requirements"]]
    )
    assert [one["result"]["words"] for one in (shear, drift)] == [("demand", "strength"), ("drift", "limit")]
    solved = {row["quantity"]: row for row in shear["rows"] if "sides" in row}
    assert (
        solved["design strength"]["sides"][-1] == '"3391 lbf"' and section(found, "Aspect ratio")["combination"] == ""
    )
    assert section(pages(f"{PASSES}; stud spacing=48 in"), "Stud spacing")["result"]["words"] == ("value", "limit")
    assert section(pages(f"{PASSES}; holddown=40 kip/in"), "Hold-down")["result"]["capacity"] == ""
    assert [bool(one["force"]) for one in (found["requirements"][0], found["by_others"][0])] == [False, True]


def test_a_value_is_numbered_once_and_only_a_doubtful_status_stands_beside_it():
    values = ValuesUsed()
    found = wall_pages(result(), "T1", values)
    count = len(values.rows)
    wall_pages(result(), "T1", values)
    cited = [
        one
        for part in found["sections"]
        for row in part["rows"]
        for one in row.get("values", ())
        if one["note"][:1] == "["
    ]
    assert len(values.rows) == count > 10
    for one in cited:
        number, _, status = one["note"][1:-1].partition(", ")
        row = values.rows[int(number) - 1]
        assert (row[0], row[2], status) == (one["quantity"], one["value"], row[4] * (row[4] == "unchecked"))
    assert all(one["note"].startswith("(") for one in found["detailing"])
    both = section(pages(f"{README_WALL}; wind=3 kip"), "Sheathing shear")
    assert any(
        "\u03c1 QE" in one["value"]
        for row in both["rows"]
        for one in row.get("values", ())
        if one["quantity"] == "combination"
    )


def test_a_row_of_the_summary():
    assert summary_cells(result(), "T1")[1:] == [
        "8 ft \u00d7 9 ft",
        "2800 lbf",
        "3391 lbf",
        "sheathing shear",
        "0.83",
    ]
    assert summary_cells(result("length=1 ft; seismic=1 kip"), "T1")[2:5] == ["", "", "aspect ratio"]
    assert summary_cells(result("length=x"), "")[0]["span"] == 6 and "sections" not in pages("length=8 ft")


def test_the_first_pages(data):
    found = data(job(described(PASSES, f"{PASSES}; faces=2", "length=8 ft")))
    front = found["front"]
    assert (found["paper"], found["job"]["Subject"], found["lines"]) == ("us-letter", "Shear walls", [])
    assert {"kind": "title", "text": "Summary", "aside": "3 walls: 1 not checked, 2 OK."} in front
    assert front[1]["text"] == "Standards" and front[2]["text"] == "AWC SDPWS 2021, ASD; AWC NDS 2018; ASCE 7-22"
    assert [(row[0], row[5], row[7]) for row in under(front, "Wall types for the drawings")["rows"]] == [
        ("T1", "423.9 plf seismic", "W1"),
        ("T2", "847.7 plf seismic", "W2"),
    ]
    assert [row[1] for row in under(front, "Summary")["rows"][:2]] == ["T1", "T2"]
    assert under(front, "Hold-downs and posts")["rows"][0][:3] == ["HD1", "HDUE5", "2 x 2x6 DF No.2"]
    assert data(Job(job(described(PASSES)).walls, system=System.SI))["paper"] == "a4"
    slender = data(job("length=1 ft; seismic=1 kip"))["front"]
    assert under(slender, "Wall types for the drawings")["rows"][0][5] == "none"


@pytest.mark.parametrize(
    ("wall", "said"),
    [(PASSES, ["Unfactored"]), ("length=8 ft; demand=1 kip", ["A shear marked", "INCOMPLETE means"])],
)
def test_only_the_assumptions_that_hold_are_printed(data, wall, said):
    printed = under(data(job(wall), "", ["ours"])["front"], "Assumptions")["items"]
    optional = ("Unfactored", "A shear marked", "A predicted", "INCOMPLETE means")
    assert [start for start in optional if any(text.startswith(start) for text in printed)] == said
    assert (len(printed), printed[-1]) == (5 + len(said), "ours")


def test_a_page_names_the_wall_that_it_continues(data, monkeypatch):
    monkeypatch.setattr(package, "_AT_A_TIME", 8)
    found = data(job(described(*[PASSES] * 9)))["pages"]
    assert [(page["number"], [index for index, *_ in page["starts"]], page["names"][-2:]) for page in found] == [
        *((1, [0, 1, 2], ""), (2, [3, 4], "W3"), (3, [5, 6], "W5"), (4, [7], ""), (1, [8], ""))
    ]


def test_a_line_is_listed_from_the_top(data):
    line = under(data(job(LINE))["lines"], "The wall line")
    assert [(row[0], row[1], row[3], row[4], row[7]["verdict"]) for row in line["rows"]] == [
        ("2", "2A", "1400 lbf", "12600 lbf\u00b7ft", "OK"),
        ("1", "1A", "5600 lbf", "63000 lbf\u00b7ft", "NG"),
    ]
    assert all(row[5].endswith("lbf") and row[6] == "HDUE5" for row in line["rows"])


def test_what_is_left_out_is_on_the_first_page_and_among_the_problems(data):
    walls = job(described(PASSES, "length=x", "length=8 ft")).walls
    made = package.make_package(Job(walls, left_out=("why",)))
    assert (made.content["front"][1]["text"], [text[:10] for text in made.problems]) == ("why", ["why", "W2: length"])
    with pytest.raises(InputError, match="why"):
        data(Job((), left_out=("why",)))


def test_the_title_block(data):
    walls = (FilledWall(" ", "", None, "bad"), FilledWall("A\n B", "", None, "bad"))
    made = package.make_package(Filled({"Project": "x" * 150, "By": "y" * 50, "Client": "Z"}, walls))
    assert ([row[0] for row in under(made.content["front"], "Summary")["rows"]], made.warnings) == (
        ["wall 1", "A B"],
        ("Client: it is no part of the title block.",),
    )
    for label, length in (("Project", 151), ("By", 51)):
        with pytest.raises(InputError, match="too long"):
            data(Filled({label: "x" * length}, walls))
    package.refuse_too_many(1000)
