"""A package's tables of walls, its lines, its citations and its warnings, with no PDF made."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from tests.reports.lodge import lodge
from tests.reports.test_wall_pages import PASSES, Recorder, pages, under
from tests.tables.walls import DEFAULTS, LINE, described, job, result
from xlshear import InputError
from xlshear.design.cases import HandedDown, Job, WallResult
from xlshear.design.load_path import ON_BEAM, ON_FOUNDATION
from xlshear.design.wall_types import WallTypes
from xlshear.functions.building_job import BuildingJob
from xlshear.model.check import COMPRESSION, HOLDDOWN, LimitState
from xlshear.model.equation import Equation, Substitution
from xlshear.model.result import Step
from xlshear.reading.units import FOOT, FORCE, LBF, System
from xlshear.reports import blocks, package, schedules, sources
from xlshear.reports.citations import DAGGER, ValuesUsed
from xlshear.reports.lines import line_pages, reactions_table
from xlshear.reports.wall_pages import combination_text, wall_pages
from xlshear.schedules.checking import Settings
from xlshear.schedules.reading import read_schedule
from xlshear.schedules.report import Report
from xlshear.schedules.workers import check_rows


@pytest.fixture
def setter(monkeypatch):
    recorder = Recorder()
    monkeypatch.setattr(package, "typesetter", contextmanager(lambda: (yield recorder)))
    return recorder


def with_states(wall, *states):
    """They take the place of any of the same name."""
    every = {one.name: one for one in (*wall.check.limit_states, *states)}
    return replace(wall, check=replace(wall.check, limit_states=tuple(every.values())))


def force(name, demand, capacity=None, **more):
    return LimitState(name, demand and demand * LBF, capacity and capacity * LBF, FORCE, "", **more)


@pytest.mark.parametrize(
    ("states", "shown"),
    [
        ([(900, 4000), (800, 1000), (100, 4000)], ["800 lbf", "1000 lbf"]),
        ([(100,), (900,), (None,)], ["900 lbf", ""]),
        ([(None,), (0.1,)], ["0.1 lbf", ""]),
        ([(500, 0)], ["500 lbf", ""]),
    ],
)
def test_a_holddowns_row_is_of_the_greatest_ratio_or_else_the_greatest_tension(states, shown):
    walls = [with_states(result(), force(HOLDDOWN, *state)) for state in states]
    found = list(schedules.for_the_drawings(WallTypes(walls), System.US, ValuesUsed()))
    assert under(found, "Hold-downs and posts")["rows"][0][3:5] == shown


def test_the_short_form_has_the_greatest_compression_and_marks_only_what_fails():
    states = force(COMPRESSION, 2000, 1000, combination="D + W"), force(HOLDDOWN, 500, 1000)
    found = list(schedules.every_wall([with_states(result(), *states, force("plate bearing", 1, 9))], ()))
    assert under(found, "Forces")["rows"][0][1:4] == [f"{0.7 * 4000:g} lbf (1)", "2000 lbf (2)", "500 lbf"]
    ratios = under(found, "Ratios")
    row = dict(zip(ratios["headings"], ratios["rows"][0], strict=True))
    assert (row["chord\ncompression"], row["hold-down"]) == ({"verdict": "2.00 NG"}, "0.50")
    assert "base shear\nanchorage" in row


def test_the_short_form_says_once_what_every_wall_has_and_the_site_only_with_an_earthquake():
    def loads(*walls):
        found = list(schedules.every_wall(job(described(*walls)).walls, ()))
        shared = [one["text"] for one in found if one.get("text", "").startswith("Every wall has")]
        return [row[1] for row in under(found, "Loads and openings")["rows"]], shared

    quake, wind = "length=8 ft; seismic=1 kip", "length=8 ft; wind=2 kip"
    assert loads(quake, wind, "length=x") == (["seismic 1000 lbf; SDS 1; \u03c1 1", "wind 2000 lbf"], [])
    assert loads(quake, quake.replace("1", "3"))[1] == ["Every wall has: SDS 1; \u03c1 1."]


def test_a_spread_reaction_is_a_line_load_between_its_ends():
    forces = ("dead", 6, 2400, ON_BEAM, 8), ("live", 6, 800, ON_BEAM, 8), ("wind", 2.126, -500, ON_BEAM, 0)
    handed = (HandedDown(load, x * FOOT, size * LBF, on, run * FOOT) for load, x, size, on, run in forces)
    wall = WallResult("A", reactions=(*handed, HandedDown("wind", 0, 9, ON_FOUNDATION, 0)))
    assert reactions_table([wall], System.US, [ON_BEAM])["rows"] == [
        ["A", "2 to 10 ft", ON_BEAM, "dead 300 plf; live 100 plf"],
        ["A", "2.13 ft", ON_BEAM, "wind \u2212500 lbf"],
    ]


@pytest.mark.parametrize("is_placed", [True, False])
def test_a_lines_page_says_whether_its_gaps_are_to_scale_and_where_positions_start(is_placed):
    rows = [["Name", "Storey", "Start (ft)", "Length (ft)", "Seismic (kip)"], ["A", 1, 0, 8, 1]] if is_placed else LINE
    found = list(line_pages("", job(rows).walls))
    text = " ".join(one.get("text", "") for one in found)
    assert ("not the gaps" not in text, "along the line" in text) == (is_placed, is_placed) and found[0]["starts_page"]


@pytest.mark.parametrize(
    ("layout", "row", "widths"),
    [
        ("l r l1", ["x" * 32, "y" * 40, "z" * 40], [0, 0, 1]),
        ("l r l1", ["x" * 33, {}, {}], [1.5, 0, 1]),
        ("l2 l l", ["x" * 33, "y", "z"], [2, 0, 0]),
        ("l r r l1", ["x", "y", "z", " "], [0, 0, 1]),
    ],
)
def test_a_long_name_wraps_and_some_column_takes_the_spare_width(layout, row, widths):
    assert blocks.sparse_table("abcd", layout, [row])["widths"] == widths


def test_a_clause_that_is_not_confirmed_is_listed_and_an_unchecked_one_is_marked():
    values = ValuesUsed()
    assert [values.clause("A", "confirmed"), values.clause("B", "")] == ["A", "B"]
    assert "not confirmed" not in str(list(values.pages()))
    assert [values.clause("C", "one source"), values.clause("D", "unchecked")] == ["C", f"D{DAGGER}"]
    assert list(values.pages())[-1]["rows"] == [["one source", "C"], [{"strong": "unchecked"}, "D"]]


def lengthened(h: float, b: float) -> float:
    return h + b


def test_a_symbol_that_drops_out_of_one_walls_equation_is_explained_for_the_next():
    values, declared = ValuesUsed(), Equation(lengthened, "", "")

    def explained(*given):
        values.explain([Step("", "", 0, substitution=Substitution(declared, given))])
        return sorted(item["symbol"] for item in under(list(values.pages()), "Symbols")["items"])

    assert (explained(5, 0), explained(5, 3)) == (["h"], ["b", "h"])


def test_a_lenient_factor_is_among_the_assumptions():
    said = package.assumptions([result(f"{PASSES}; safety factor=2")])
    assert "2.8 is OVERRIDDEN by a more lenient 2." in said[0]


@pytest.mark.parametrize("form", ["full", "short"])
def test_a_wall_prints_its_requirements_unless_the_short_form_numbers_them(form):
    contents = package.Contents(job(described(PASSES, "length=x")), form)
    found = contents.wall_pages(0)
    assert (bool(found["notes"]), not found["requirements"]) == (form == "short",) * 2
    assert contents.wall_pages(1)["verdict"] == "ERROR"


@pytest.mark.parametrize(("lacking", "end"), [("ABCDEFGH", "U+0048."), ("ABCDEFGHI", "U+0048, ...."), ("", "")])
def test_only_the_warning_of_missing_characters_is_on_the_first_page(setter, lacking, end):
    setter.lacking = dict.fromkeys(lacking)
    front = package.make_package(Job((result(),), {"Client": "Z", "Owner": "Y"})).content["front"]
    assert [one["text"][-len(end) :] for one in front if one.get("style") == "strong"] == [end] * bool(end)


def test_a_page_that_starts_with_a_new_wall_continues_none(setter):
    setter.walls = lambda *_: [(1, 400), (2, 60), (2, 400), (3, 300), (4, 0)]
    found = package.make_package(Job(tuple(replace(result(), name=name) for name in "ABCD"))).content["pages"]
    assert [page["names"][-1:] for page in found] == ["", "", "C", "D"]


def test_looked_up_values_run_on_in_a_walls_working_and_greek_is_lettered():
    assert any(len(row.get("values", ())) > 1 for part in pages()["sections"] for row in part["rows"])
    assert combination_text("0.9 D - Omega_0 QE") == "0.9 D \u2212 \u03a90 QE"


@pytest.mark.parametrize(("letters", "is_long"), [(400, False), (401, True)])
def test_a_long_reason_counts_towards_a_page_that_must_break(letters, is_long):
    refused = WallResult("x" * 400, error=InputError("y" * letters))
    assert wall_pages(refused, "", ValuesUsed())["is_long"] == is_long


@pytest.mark.parametrize(("form", "is_short"), [("", True), ("full", False)])
def test_a_buildings_package_is_short_unless_the_full_one_is_asked_for(setter, form, is_short):
    front = sources.filled_package(BuildingJob(lodge().walls, result=lodge()), (), "", form).content["front"]
    assert (blocks.heading("Every wall") in front) == is_short


SETTINGS = Settings(standard="sdpws", basis="ASD", defaults=DEFAULTS.partition("; anchor")[0])


def schedule(folder, *lines):
    (path := folder / "walls.csv").write_text("\n".join(lines))
    return read_schedule(path, has_standard=True)


def test_what_a_schedule_leaves_unread_is_among_the_assumptions(setter, tmp_path):
    def note(found):
        checker = sources.package_checker(found, SETTINGS)
        made = sources.report_package(Report(found, checker, check_rows(checker, found.rows)), {})
        return under(made.content["front"], "Assumptions")["items"][-1]

    assert note(schedule(tmp_path, "Name,Length (ft),Wind (kip)", "SW1,8,1")).endswith("walls.csv.")
    more = schedule(tmp_path, "Name,Length (ft),Wind (kip),Colour", "Upper floor,,,", "SW1,8,1,red")
    said = note(replace(more, other_sheets=("Old",)))
    assert all(part in said for part in ("not used: Colour.", "totals: 2.", "not read: Old."))


def test_too_many_walls_are_refused_before_any_is_checked_and_subheadings_do_not_count(tmp_path):
    found = schedule(tmp_path, "Name,Length (ft),Wind (kip)", "Upper floor,,", "SW1,8,1")
    heading, wall = found.rows
    assert sources.package_checker(replace(found, rows=(heading, *[wall] * 1000)), SETTINGS).keeps_checks
    with pytest.raises(InputError, match="1,001 walls"):
        sources.package_checker(replace(found, rows=(wall,) * 1001), SETTINGS)
