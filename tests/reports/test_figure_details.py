"""The studs, straps, posts and labels of a package's figures, and the digits of its equations."""

from types import SimpleNamespace

import pytest
from pytest import approx

from tests.reports.lodge import lodge
from tests.reports.test_building_figures import Measured, near
from tests.reports.test_figures import boxes, elevation, is_inside, texts
from tests.tables.walls import README_WALL, job
from xlshear.model.equation import Term
from xlshear.model.result import Step
from xlshear.pages.line_tables import LineWall
from xlshear.reading.units import FOOT, SPAN, System
from xlshear.reports import figures
from xlshear.reports.drawing import LETTER_WIDTH, THIN, Drawing
from xlshear.reports.mathematics import equation, symbol


def in_feet(data, shapes, length):
    ((left, _, width, _),) = boxes(data, None)
    return [(x - left) * length / width for shape in shapes for x, _ in shape["points"]]


def test_the_studs_behind_a_sheet_are_drawn_at_their_spacing():
    data = elevation(README_WALL)
    studs = in_feet(data, [one for one in data["shapes"] if one["dash"] == "dotted"], 8)
    assert {round(12 * x) for x in studs} >= {16, 32, 64, 80}


def test_a_strap_stops_at_the_walls_end_and_a_narrow_piers_dimension_is_turned():
    data = elevation(
        "length=40 ft; openings=[2.125 ft; 3 ft; 4 ft; 4 ft]; seismic=4 kip; openings method=force transfer"
    )
    ends = in_feet(data, [one for one in data["shapes"] if one["dash"] == "dashed"], 40)
    assert min(ends) == approx(0, abs=0.01) and 6.125 < max(ends) < 10
    (label,) = (one for one in data["labels"] if one["text"] == "2.125")
    assert label["turned"] and label["y"] + 2 * LETTER_WIDTH < data["height"] - 14


@pytest.mark.parametrize("length", [3, 20])
def test_a_caption_of_loads_stays_in_the_figure(length):
    data = elevation(f"length={length} ft; seismic=1 kip; dead=300 plf; live=200 plf; snow=100 plf")
    (label,) = (one for one in data["labels"] if "plf" in one["text"])
    half = LETTER_WIDTH * len(label["text"]) / 2
    assert half <= label["x"] <= data["width"] - half


def test_a_dimension_has_a_tick_at_each_end():
    drawing = Drawing(100, 100)
    drawing.dimension((10, 50), (60, 50), "8 ft")
    ticks = [one["points"] for one in drawing.data["shapes"] if one["weight"] != THIN]
    assert [(a[0] + b[0]) / 2 for a, b in ticks] == [10, 60]


def test_a_placed_line_has_its_openings_and_posts_and_starts_at_its_first_wall():
    drawing = figures.line_elevation([LineWall.of(lodge().walls[at]) for at in (0, 4)])
    found = Measured(drawing, 14, 0, 20, 10)
    assert found.boxes(figures.WHITE) == near([(18, 3, 22, 7)]) and found.boxes(190)[:, 0] == near([14, 14], 1)
    assert found.lines("dashed")[:, 0] == near([26, 32], 0.15) and drawing.height < 250


@pytest.mark.parametrize(("column", "places", "is_turned"), [("Start (ft)", (0, 56), True), ("Stack", "AB", False)])
def test_a_long_line_fits_the_page_and_a_label_may_use_the_gap_between_stacks(column, places, is_turned):
    """The short wall is about 24 points wide, and its name 36."""
    rows = [["Name", "Storey", column, "Length (ft)", "Seismic (kip)"], ["A", 1, places[0], 56, 4]]
    walls = job([*rows, ["B" * 10, 1, places[1], 4, None]]).walls
    data = figures.line_elevation(list(map(LineWall.of, walls))).data
    assert data["width"] <= 510 and is_inside(data) and texts(data).count("OK") == 2 - is_turned
    assert [one["turned"] for one in data["labels"] if one["text"] == "B" * 10] == [is_turned]


def sides(form, value, *leaves, kind=None):
    term = Term(form, value, parts=tuple(Term("symbol", size, name, kind) for name, size in leaves))
    return equation(Step("", "", value, kind, substitution=SimpleNamespace(term=term)), System.US)


@pytest.mark.parametrize(
    ("form", "value", "a", "b", "printed"),
    [
        ("-", 0.0004, 1.0004, 1, '"1.0004" - "1"'),
        ("+", 2.0004, 1.0004, 1, '"1" + "1"'),
        ("+", 0.5, 0.5, 0, '"0.5" + "0"'),
        ("+", 0.5, 1, -0.5, '"1" + ("\u22120.5")'),
        ("*", 0.25, 0.5, 0.5, '"0.5" times "0.5"'),
    ],
)
def test_only_a_small_difference_gets_more_digits_and_only_a_negative_value_brackets(form, value, a, b, printed):
    assert sides(form, value, ("a", a), ("b", b))[1] == printed


def test_the_digits_are_counted_in_the_printed_unit():
    """3050 mm is 10.00656 ft. With a digit less, the difference would be 0.6 % out."""
    assert sides("+", 20.0004 * FOOT, ("a", 10.0004 * FOOT), ("b", 10 * FOOT), kind=SPAN)[1] == '"10 ft" + "10 ft"'
    assert sides("-", 3050 - 3048, ("a", 3050), ("b", 3048), kind=SPAN)[1] == '"10.00656 ft" - "10 ft"'


def test_a_prime_or_a_star_goes_above_and_is_bracketed_under_a_power():
    assert [symbol(name) for name in ("F_c'", "F*")] == ["F_(c)^prime", "F^ast"]
    assert sides("^", 4, ("F*", 2), ("n", 2))[0] == "(F^ast)^(n)"
