"""What a building's sheets show: its tables, its results, the working of its parts, and the plan of a storey."""

from dataclasses import replace

import pytest
from pytest import approx

from tests.reports.lodge import lodge, pulled, tie
from xlshear.building.result import Part
from xlshear.model.check import Remark
from xlshear.model.result import Step
from xlshear.pages import building_plan, summaries
from xlshear.pages.building_plan import FRAME, PENS, STROKES, plan_table
from xlshear.pages.building_sheets import TABLE_PAGES, TablePage, own_working, part_calculation, results
from xlshear.pages.building_tables import forces_table
from xlshear.pages.lines import END, FAULT, FIRST, OPTIONAL, SUBHEADING
from xlshear.reading.units import LBF, System

NAIL, BEAM = Remark("Nail it.", "NDS 12"), Remark("The beam.", "", 500 * LBF)


def wide(name, result):
    """With no line broken."""
    page = TABLE_PAGES[name]
    return page._replace(widths=[9999] * len(page.widths)).page(result).lines


def test_a_table_marks_only_a_failed_verdict_and_never_rounds_a_failure_to_one():
    judged = [("part", "size", "ratio", "verdict"), ("a", 1.0004, 1.0004, "NG"), ("NG", None, 0.5, "OK")]
    other = [("part", "name"), (4e-7, "NG"), (3e-6, 2)]
    page = TablePage((200,) * 4, lambda _: (judged, other))
    assert page.page(lodge()).lines == [
        ["Part", "Size", "Ratio", "Verdict", SUBHEADING],
        ["a", "1", "1.0004", "NG", FAULT],
        ["NG", "", "0.50", "OK", FIRST],
        [""] * 5,
        ["Part", "Name", "", "", SUBHEADING],
        ["0", "NG", "", "", FIRST],
        ["3e-06", "2", "", "", FIRST],
        ["End.", "", "", "", END],
    ]
    assert page.page(None).lines == [["No results.", "", "", "", END]]


def test_a_collector_has_its_verdict_beside_its_first_load():
    """Half the roof's wind along x is 500 over 30 ft, and the wall on x25 is the first 12 ft."""
    (one,) = (one for one in lodge().collectors if (one.storey, one.line.name) == (2, "x25"))
    _, seismic, wind, _ = wide("collectors", replace(lodge(), collectors=(replace(one, limit_states=pulled(1200)),)))
    assert seismic[-3:] == ["1.20", "NG", FAULT]
    assert wind == ["2", "x25", "20 ft to 50 ft", "wind", *[f"{500 * 18 / 30:g}"] * 2, "", "", "", "", FIRST]


def test_a_load_that_one_direction_lacks_is_zero():
    forces = lodge().forces
    along_x = replace(forces, levels=tuple(replace(one, wind={"x": 900 * LBF}) for one in forces.levels))
    assert [row[3] for row in forces_table(along_x)[1:]] == approx([900, 0] * 2)


def test_a_requirement_names_its_parts_or_says_that_all_have_it():
    result = replace(
        lodge(),
        requirements=(Remark("Tie it."),),
        diaphragms=(Part(name="a", requirements=(NAIL,), by_others=(BEAM,)), Part(name="b", requirements=(NAIL,))),
        collectors=(),
        limits=(),
    )
    assert [line[:3] for line in wide("requirements", result)[-4:-1]] == [
        ["The building", "Tie it.", ""],
        ["Every diaphragm", "Nail it.", "NDS 12"],
        ["A", "By others: The beam. 500 lbf", ""],
    ]


def test_the_other_parts_follow_the_walls_and_fit_in_the_sheet():
    result = replace(lodge(), diaphragms=(), collectors=(), limits=(tie(1500), Part(name="beam", by_others=(BEAM,))))
    lines, alone = results(result.job, result, 999).lines, summaries.results(result.job, 999).lines
    assert lines[: len(alone) - 1] == alone[:-1] and lines[-1] == alone[-1]
    heading, failed, others, whole = lines[len(alone) - 1 :][:4]
    assert heading[0] == "Parts" and heading[5].startswith("The diaphragms")
    assert [*failed[3:5], *others[3:5], whole[0], whole[3]] == approx([1.5, "NG", "", "by others", "Building", 1.5])
    assert [len(results(result.job, result, most).lines) <= most for most in (len(lines), len(lines) - 1)] == [True] * 2


def test_a_parts_calculation_has_its_remarks_its_comparisons_and_its_topics():
    steps = Step("span", "L", 3), Step("force", "T", 4, topic="chords")
    states = *pulled(1500), *pulled(500), *pulled(500, None)
    part = Part(name="tie", limit_states=states, steps=steps, requirements=(NAIL, NAIL), by_others=(BEAM,))
    lines = [(line[0], line[1], line[-1]) for line in part_calculation(part, System.US).lines]
    at = [line[0] for line in lines].index("Requirements")
    assert [line[:2] for line in lines[at : at + 3]] == [
        ("Requirements", "Nail it."),
        ("", "Nail it."),
        ("By others", "The beam. 500 lbf"),
    ]
    assert lines[at + 4 : -1] == [
        ("Tension", "1500 lbf / 1000 lbf = 1.50: NG", FAULT),
        ("Tension", "500 lbf / 1000 lbf = 0.50: OK", FIRST),
        ("Tension", "500 lbf: not checked", FIRST),
        ("Working", "", OPTIONAL),
        ("span", "L = 3", FIRST),
        ("Chords", "", SUBHEADING),
        ("force", "T = 4", FIRST),
    ]


@pytest.mark.parametrize(("name", "has"), [("forces", True), ("sharing", False)])
def test_only_the_working_of_the_forces_has_the_base_shear_and_the_assumptions(name, has):
    text = str(own_working(lodge(), name).lines)
    assert ("Assumptions" in text, "= 4000 lbf" in text) == (has, has)


def strokes(storey):
    """Each one's pen, label, middle and length, and its label's place, in ft. The 50 ft plan is 760 pixels wide."""
    scale = (FRAME[0] - 2 * 90) / 50

    def in_feet(x, y):
        return 35 + (x - FRAME[0] / 2) / scale, 15 + (y - FRAME[1] / 2) / scale

    for index, (along, half, *across, x, y, text) in enumerate(plan_table(lodge(), storey)[1:]):
        for pen, position in zip(PENS, across, strict=True):
            if position > 0:
                middle = in_feet(along, position) if index < STROKES else in_feet(position, along)
                yield pen, text.split("\n")[0], middle, 2 * half / scale, in_feet(x, y)


def test_a_plan_is_to_the_scale_of_the_largest_storey_with_each_wall_in_its_verdicts_pen():
    walls = {name: (pen, *middle, length) for pen, name, middle, length, _ in strokes("2") if ":" in name}
    assert walls["2:x25:20"] == approx(("OK", 26, 25, 12)) and walls["2:y50:9"] == approx(("INCOMPLETE", 50, 15, 12))
    edges = [size for pen, _, middle, length, _ in strokes("2") if pen == "floor" for size in (*middle, length)]
    assert edges == approx([35, 5, 30, 35, 25, 30, 20, 15, 20, 50, 15, 20]) and len(walls) == 4


def test_a_wall_that_is_not_ok_keeps_its_mark():
    assert "2:y50:9\nT1 INCOMPLETE" in [row[-1] for row in plan_table(lodge(), "2")]


def test_a_plan_labels_its_walls_on_the_outside_and_only_the_lines_that_cross_it():
    at = {name: label for _, name, _, _, label in strokes("1")}
    assert at["1:x5:14"][1] < 5 and at["1:x25:20"][1] > 25 and at["1:y10:9"][0] < 10 and at["1:y55:9"][0] > 55
    grid = [(name, label[name[0] == "x"]) for pen, name, _, _, label in strokes("1") if pen == "grid"]
    assert sorted(name for name, _ in grid) == ["x25", "x5", "y10", "y20", "y30", "y50", "y55"]
    assert [position for _, position in grid] == approx([float(name[1:]) for name, _ in grid])


def test_a_crowded_plan_keeps_what_fails_and_says_what_is_lost(monkeypatch):
    """Along x there are 2 walls, 2 lines and 2 edges, and along y 2 walls, 5 lines and 2 edges."""
    assert "do not fit" not in plan_table(lodge(), "1")[0][0]
    first, second, *rest = lodge().walls
    failed = replace(second, check=replace(second.check, limit_states=(*second.check.limit_states, *pulled(2000))))
    monkeypatch.setattr(building_plan, "STROKES", 1)
    caption, along_x, _ = plan_table(replace(lodge(), walls=(first, failed, *rest)), "1")
    assert caption[0].startswith(f"{6 + 9 - 2} walls, lines") and along_x[-1].startswith("1:x25:20")
