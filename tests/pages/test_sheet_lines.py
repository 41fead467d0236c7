"""How a wall's sheets break their lines, and what they must not drop."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from tests.tables.walls import README_WALL, WINDOW, job, result
from xlshear.design.cases import Job
from xlshear.model.equation import Equation, Substitution
from xlshear.model.result import PART_NAMES, Step, Strength
from xlshear.pages import summaries
from xlshear.pages.calculation import calculation, design_strength_text, write_steps
from xlshear.pages.lines import Page, wrapped
from xlshear.pages.prediction import working
from xlshear.reading.units import System


@pytest.mark.parametrize(
    ("text", "width", "lines"),
    [("iiiiiii", 17, ["iii", "iii", "i"]), ("i i", 17, ["i i"]), ("i ii", 17, ["i", "ii"])],
)
def test_a_line_fills_its_column_and_a_word_too_wide_is_broken(text, width, lines):
    """An i and a space are 3 pixels each, and the margins take 8."""
    assert wrapped(text, width) == lines


def test_the_last_page_is_filled_by_gaps_before_each_subheading():
    """59 lines to a page, with 3 above: 72 lines leave 16 on the second, which needs 4 more."""
    page = Page((100, 100))
    for style in ("optional", "first", "subheading", "first", "subheading", *["first"] * 67):
        page.add("x", style=style)
    page.fill_last_page()
    assert [index for index, line in enumerate(page.lines) if not line[0]] == [2, 3, 6, 7]


def area(width: float, height: float) -> float:
    return width * height


@pytest.mark.parametrize(("widths", "count"), [((60, 300, 60), 1), ((300, 130, 300), 2)])
def test_an_equation_too_long_for_a_line_breaks_before_its_values(widths, count):
    page, step = Page(widths), Step("a", "A", 6, substitution=Substitution(Equation(area, "", ""), (2, 3)))
    write_steps(page, [step], System.US)
    assert len(page.lines) == count and page.lines[-1][1].endswith("= 6")
    assert page.lines[-1][1].startswith("= 2") == (count == 2)


def test_a_calculation_prints_each_warning():
    wall = result()
    warned = replace(wall, check=replace(wall.check, warnings=("One.", "Two.")))
    assert [line[1] for line in calculation(warned).lines if line[0] == "Warning"] == ["One.", "Two."]


def test_other_ways_to_take_openings_are_only_for_a_wall_that_has_some_and_stands_alone():
    stacked = job([["Name", "Storey", "Stack", "Other keys"], ["A", 1, "A", WINDOW]]).walls[0]
    walls = result(WINDOW), result(README_WALL), stacked
    assert stacked.check and ["Openings: " in str(calculation(one).lines) for one in walls] == [True, False, False]


def test_a_wall_too_slender_to_count_has_no_strength():
    check = result("length=1 ft; seismic=1 kip").check
    assert design_strength_text(dict(check.unit_strengths), check) == "none"


def test_a_predictions_deflection_is_split_at_40_percent_and_at_the_peak():
    """Each part is 1 mm per kN, and the peak is 10 kN."""
    predicted = SimpleNamespace(
        **{"strength": Strength.PREDICTED, "capacity": 10_000, "source": "", "method": "", "steps": (), "warnings": ()},
        split=True,
        deflection_parts=lambda load: [load / 1000] * len(PART_NAMES),
    )
    found = {step.quantity: step.value for step in working(result().wall, predicted)}
    for name in PART_NAMES:
        assert (found[f"{name} at 40 % of the peak"], found[f"{name} at the peak"]) == pytest.approx((4, 10))


def test_the_summary_gives_the_first_thing_left_out():
    assert summaries.overall(Job((result(),), left_out=("first", "second"))) == ("ERROR", "first", "first")


def test_a_walls_result_is_in_its_own_units():
    page = summaries.results(Job((result(),), system=System.SI), 99)
    assert page.lines[0][1] == f"{0.7 * 4000:g} lbf"


def test_the_notes_of_the_types_are_wrapped_to_their_own_column():
    notes = [line[-2] for line in summaries.types(job(README_WALL)).lines[:-1]]
    assert all(len(wrapped(note, summaries.TYPES[-1])) == 1 for note in notes) and max(map(len, notes)) > 35
