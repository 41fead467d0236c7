"""What a building's package hands to the typesetter, with no PDF made."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from tests.building.plans import forces_of, level
from tests.reports.lodge import lodge, pulled, tie
from tests.reports.test_wall_pages import Recorder, under
from xlshear.building.result import Part
from xlshear.model.check import Remark
from xlshear.model.result import Step
from xlshear.reading.units import FOOT, INCH, LBF
from xlshear.reports import package
from xlshear.reports.building import building_package
from xlshear.reports.building_pages import Chapters
from xlshear.reports.citations import ValuesUsed


@pytest.fixture
def front(monkeypatch):
    monkeypatch.setattr(package, "typesetter", contextmanager(lambda: (yield Recorder())))

    def blocks(**changes):
        found = building_package(replace(lodge(), **changes)).content["front"]
        return [inner for one in found for inner in one.get("blocks", [one])]

    return blocks


def chapter(name, is_short=True, **changes):
    return list(getattr(Chapters(replace(lodge(), **changes), ValuesUsed(), {}, is_short), name)())


def titles(blocks):
    return [one.get("title") or one["text"] for one in blocks if one["kind"] in ("heading", "title", "working")]


def copies(part, *cases, **changes):
    """Named a, b and so on. A case is a demand and a capacity."""
    named = zip("abcdef", cases, strict=False)
    return tuple(replace(part, name=name, limit_states=pulled(*case), **changes) for name, case in named)


def test_the_first_page_has_the_greatest_ratio_of_each_verdict_and_names_what_does_not_pass(front):
    blocks = front(
        diaphragms=copies(lodge().diaphragms[0], (300,), (1200,), (700,), (1500,), (0,), (100, None)),
        collectors=copies(lodge().collectors[0], (1100,), (1300,)),
        limits=(),
    )
    assert blocks[1]["rows"][0][1:] == [{"verdict": "NG"}, "The greatest ratio is 1.50, of d."]
    (parts,) = (one["rows"] for one in blocks if "other parts" in one.get("headings", ()))
    assert [(name, ratio, verdict["verdict"]) for name, ratio, verdict in parts] == [
        ("diaphragms: 3 of 6", "0.70", "OK"),
        ("b; d", "1.50", "NG"),
        ("f", "", "INCOMPLETE"),
        ("collectors: all 2", "1.30", "NG"),
    ]


def test_a_part_with_no_ratio_never_governs_and_one_with_no_load_has_none_to_speak_of(front):
    idle = copies(lodge().diaphragms[0], (0,))
    blocks = front(diaphragms=idle, limits=(tie(5, None, "unknown"), tie(990)))
    assert blocks[1]["rows"][0][2].endswith("0.99, of tie.")
    assert ["diaphragms: 1 of 1", "0.00", {"verdict": "OK"}] in [row for one in blocks for row in one.get("rows", ())]


def test_each_storey_has_a_plan_and_each_line_with_walls_an_elevation(front):
    found = titles(front())
    lines = [f"Line {name}" for name in ("x25", "x5", "y10", "y20", "y50", "y55")]
    assert found[found.index("Key plans") : found.index("Diaphragms")] == [
        *("Key plans", "Storey 2", "Storey 1", "Lines", *lines, "Reactions on beams")
    ]


def test_the_reactions_on_beams_are_those_of_the_walls_that_stand_on_them(front):
    """Each takes half of the roof's force. Its hold-downs are 5.875 in less than its 12 ft apart."""
    rows, arm = under(front(), "Reactions on beams")["rows"], 12 - 5.875 / 12
    assert [row[0] for row in rows] == ["2:y20:9"] * 2 + ["2:y50:9"] * 2
    assert rows[1][1::2] == [
        f"{15 + arm / 2:.2f} ft",
        f"seismic {40_000 / 3 / arm:.0f} lbf; wind {10_000 / arm:.1f} lbf",
    ]


def test_the_criteria_repeat_what_was_given():
    _, site, _, levels = chapter("criteria")
    said = dict(site["rows"])
    assert list(said) == ["seismic", "given on storey 2", "given on storey 1", "diaphragms"]
    assert said["seismic"].startswith("SDS 1; SD1 0.6; S1 0.4;")
    assert said["given on storey 1"] == "wind 2000 lbf along x; wind 5000 lbf along y"
    assert [(row[2], *row[-2:]) for row in levels["rows"]] == [
        ("10 ft", "parapet 3 ft", ""),
        ("10 ft", "", "15/32 OSB, 8d, blocked"),
    ]


def test_the_criteria_of_a_windy_site_have_no_earthquake():
    building = lodge().building
    levels = tuple(replace(one, given={}, floor_depth=12 * INCH) for one in building.levels)
    windy = replace(building, site=replace(building.site, sds=None, wind_speed=115), levels=levels)
    _, site, _, areas = chapter("criteria", building=windy)
    assert [row[0] for row in site["rows"]] == ["wind", "diaphragms"] and site["rows"][0][1].startswith("115 mph")
    assert areas["rows"][1][2] == "10 ft, floor 12 in"


def test_each_topic_of_the_forces_has_its_own_steps_one_to_a_row():
    steps = Step("a", "", 1, topic="wind"), Step("b", "", 2, topic="seismic"), Step("c", "", 3, topic="wind")
    _, wind, seismic, *_ = chapter("forces", forces=replace(lodge().forces, steps=steps))
    assert [[row["values"][0]["quantity"] for row in one["rows"]] for one in (wind, seismic)] == [["a", "c"], ["b"]]


def test_roof_uplift_has_a_column_only_where_there_is_some():
    windy = forces_of([level(40, 20, dead=15)], "wind speed=115 mph; exposure=C")
    assert ["roof uplift" in chapter("forces", forces=one)[-1]["headings"] for one in (lodge().forces, windy)] == [
        False,
        True,
    ]


def test_a_title_is_printed_only_with_something_under_it():
    assert "Irregularities" in titles(chapter("sharing"))
    assert "Irregularities" not in titles(chapter("sharing", irregularities=()))
    assert "as a whole" in chapter("for_the_drawings")[0]["text"]
    assert titles(chapter("for_the_drawings", requirements=(), limits=())[:1]) == ["Quantities"]


def test_a_diaphragms_row_has_its_forces_or_blanks():
    """The roof spans 30 ft and is 20 ft deep, under 2000 of wind."""
    (roof,) = (one for one in lodge().diaphragms if (one.storey, one.axis) == (2, "y"))
    unloaded = replace(roof, lines=roof.lines[:1], span=5 * FOOT, forces={})
    first, second = under(chapter("diaphragms", diaphragms=(roof, unloaded)), "Diaphragms")["rows"]
    assert [cell.split("\n")[-1] for cell in first[1:6]] == [
        *("y20 to y50", "30 ft \u00d7 20 ft", "wind", f"{2000 / 2 / 20:g} plf", f"{2000 * 30 / 8 / 20:g} lbf")
    ]
    assert second[1:] == ["beyond y20", "5 ft \u00d7 20 ft", "", "", "", *first[6:]]


@pytest.mark.parametrize(("is_short", "worked"), [(True, "BCE"), (False, "ABCDE")])
def test_the_short_form_works_what_governs_each_deck_and_what_does_not_pass(is_short, worked):
    a, b, c, d, e = copies(lodge().diaphragms[0], (300,), (1200,), (100, None), (600,), (900,))
    parts = a, b, c, replace(d, deck="other"), replace(e, deck="other")
    assert "".join(titles(chapter("diaphragms", is_short, diaphragms=parts))[1:]) == worked


@pytest.mark.parametrize(
    ("forces", "ratios", "worked"),
    [
        ([(100, 900), (500,), (None,)], [], "A"),
        ([(0.1,), (None,), ()], [], "A"),
        ([(900,), ()], [(1,)], "R"),
    ],
)
def test_a_part_by_others_is_worked_for_its_greatest_force_unless_one_has_a_ratio(forces, ratios, worked):
    part = lodge().diaphragms[0]
    parts = [replace(one, name="r") for one in copies(part, *ratios)]
    for name, own in zip("abc", forces, strict=False):
        remarks = tuple(Remark("The deck.", "", force and force * LBF) for force in own)
        parts.append(replace(part, name=name, limit_states=(), by_others=remarks))
    assert titles(chapter("diaphragms", diaphragms=parts)) == ["Diaphragms", worked, "By others"]


def test_each_of_the_buildings_limits_is_printed_with_whatever_it_has():
    parts = tie(1500), Part(name="drift", steps=(Step("a", "", 1),)), Part(name="nothing")
    _, name, states, working = chapter("limits", limits=parts)
    assert (name["text"], working["title"]) == ("Tie", "Drift")
    assert states["rows"] == [["Tension", "NDS 3.8", "1500 lbf", "1000 lbf", "1.50", {"verdict": "NG"}]]


def test_an_irregularity_that_is_present_stands_out():
    """The upper walls along y are off the lines below, and each level is a plain rectangle."""
    said = {row[1]: row[2] for row in under(chapter("sharing"), "Irregularities")["rows"]}
    assert (said["out-of-plane offset"], said["re-entrant corner"]) == ({"strong": "yes"}, "no")


def test_wind_that_is_given_by_level_says_nothing_of_the_foundations_own():
    (caption,) = [
        block["text"] for block in chapter("foundation") if "lower half of the first" in block.get("text", "")
    ]
    assert "not found along x and not found along y" in caption
