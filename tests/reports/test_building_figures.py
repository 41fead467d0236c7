"""A building's key plans and the elevations of its lines, measured back into feet."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.reports.lodge import lodge
from tests.reports.test_figures import arrows, boxes, is_inside, texts
from xlshear.building.result import Diagram
from xlshear.design.cases import HandedDown
from xlshear.reading.units import FOOT, LBF
from xlshear.reports.drawing import THICK, THIN
from xlshear.reports.figures import BLACK, SHEATHING, WHITE
from xlshear.reports.plans import LineFigure, key_plan


class Measured:
    """A figure whose first shaded box is known to start at (x, y) and to be so wide and high."""

    def __init__(self, drawing, x, y, width, height):
        self.data = drawing.data
        left, top, wide, high = boxes(self.data, SHEATHING)[0]
        self.scale = np.array([wide / width, -high / height])
        self.origin = np.array([left, top + high]) - self.scale * (x, y)

    def feet(self, points):
        return (np.array(points) - self.origin) / self.scale

    def boxes(self, fill):
        """Left, bottom, right and top."""
        return np.array([self.feet([(x, y + h), (x + w, y)]).ravel() for x, y, w, h in boxes(self.data, fill)])

    def lines(self, dash="solid", weight=THICK):
        own = (one for one in self.data["shapes"] if (one["dash"], one["weight"], one["fill"]) == (dash, weight, None))
        return np.array([self.feet(one["points"]).ravel() for one in own])

    def label(self, text):
        (one,) = (one for one in self.data["labels"] if one["text"] == text)
        return (*self.feet((one["x"], one["y"])), one["turned"])


def near(expected, within=0.02):
    return approx(np.array(expected, float), abs=within)


def plan(marks=("T1",) * 8, **changes):
    return Measured(key_plan(lodge(), replace(lodge().storeys[1], **changes), marks), 20, 5, 30, 20)


def elevation(name, result=None, mark="T1"):
    result = result or lodge()
    line = next(one for one in result.building.lines if one.name == name)
    return LineFigure(result, line).drawing({one.name: mark for one in result.walls})


def with_wall(at, **changes):
    walls = list(lodge().walls)
    walls[at] = replace(walls[at], **changes)
    return replace(lodge(), walls=tuple(walls))


def test_a_key_plan_has_its_own_storeys_walls_to_scale_and_fits_the_page():
    found = plan()
    assert found.scale[0] == approx(-found.scale[1], 1e-3) and found.data["width"] <= 510
    walls = found.boxes(BLACK)
    assert walls == near([(26, 5, 32, 5), (20, 25, 32, 25), (20, 9, 20, 21), (50, 9, 50, 21)], 0.25)
    assert (walls[:, 2:] - walls[:, :2]).max(axis=1) == near([6, 12, 12, 12])
    grid = found.lines("dash-dotted", THIN)
    assert grid[:3, 1::2] == near([(25, 25), (40, 40), (5, 5)])
    assert grid[3:, ::2] == near([(x, x) for x in (10, 20, 30, 50, 55)])
    assert {"x", "y", "y30: 30 ft"} <= set(texts(found.data)) and arrows(found.data) == [(1, 0), (0, -1)]


def test_a_key_plan_names_each_wall_and_gives_any_verdict_but_ok():
    found = plan(["T1"] * 4 + ["a" * 16, "b" * 17, "T7", "T8"])
    assert {"a" * 16, "b" * 15 + "\u2026", "T7 INCOMPLETE", "T8 INCOMPLETE"} <= set(texts(found.data))
    assert [found.label(name) for name in ("2:x25:20", "2:y50:9")] == near([(26, 26, False), (49, 15, True)], 0.1)
    assert found.label("T8 INCOMPLETE") == approx((51, 15, True), abs=0.1)


def test_a_walls_name_moves_along_it_off_a_centres_mark():
    found = plan(centre_of_mass=(26 * FOOT, 25 * FOOT), centre_of_rigidity=(50 * FOOT, 15 * FOOT))
    (x, y, _), (across, along, _) = found.label("2:x25:20"), found.label("2:y50:9")
    assert x > 28 and along > 17 and (y, across) == approx((26, 49), abs=0.1)
    assert "rigidity (50 ft, 15 ft)" in str(texts(found.data))
    assert "rigidity" not in str(texts(plan(centre_of_rigidity=None).data))


def test_an_elevation_has_each_wall_with_its_openings_holddowns_posts_and_collector():
    found = Measured(elevation("x5"), 14, 0, 20, 10)
    assert found.boxes(SHEATHING) == near([(14, 0, 34, 10), (26, 10, 32, 20)])
    assert found.boxes(WHITE) == near([(18, 3, 22, 7)])
    assert found.boxes(BLACK)[:, 0] == near([14, 34, 26, 32], 0.4)
    assert found.lines("dashed") == near([(26, 0, 26, 10), (32, 0, 32, 10)], 0.15)
    assert found.lines()[1:] == near([(10, 10, 60, 10), (20, 20, 50, 20)])
    assert is_inside(found.data) and found.data["height"] < 250


def test_a_walls_name_and_verdict_stand_on_its_widest_pier():
    found = Measured(elevation("x5"), 14, 0, 20, 10)
    assert found.label("1:x5:14")[::2] == approx((28, False), abs=0.02) and texts(found.data).count("T1, OK") == 2
    assert found.label("2:x5:26")[::2] == approx((29, False), abs=0.02)


@pytest.mark.parametrize(("name", "mark", "is_turned"), [("A", "m" * 16, False), ("n" * 20, "T1", True)])
def test_a_narrow_wall_has_only_its_name_which_is_turned_if_need_be(name, mark, is_turned):
    """The 6 ft wall is about 50 points wide, and holds 14 letters."""
    found = Measured(elevation("x5", with_wall(4, name=name), mark), 14, 0, 20, 10)
    assert found.label(name) == approx((29, 15, is_turned), abs=0.02) and texts(found.data).count(f"{mark}, OK") == 1


def test_a_line_with_no_collector_is_as_long_as_its_own_walls():
    ((left, _, width, _),) = boxes(data := elevation("y50", replace(lodge(), collectors=())).data, SHEATHING)
    assert width > 0.8 * data["width"] and left + width < data["width"] and "storey 1" not in texts(data)


def test_a_collectors_diagram_has_its_greatest_force_of_each_sign():
    """The roof gives x5 half of 2667 over 30 ft. There are 6 ft before its wall, and 18 ft after it."""
    said = texts(elevation("x5").data)
    assert {f"seismic {4000 / 3 * 6 / 30:.1f} lbf", f"seismic \u2212{4000 / 3 * 18 / 30:.0f} lbf"} <= set(said)
    assert said.count("collector,") == 2 and said.count("storey 2") == 2


def test_the_loads_of_a_diagram_share_a_scale_and_round_off_has_no_label():
    (one,) = (one for one in lodge().collectors if (one.storey, one.line.name) == (2, "x25"))
    diagrams = {
        load: Diagram(((20 * FOOT, -0.5), (35 * FOOT, peak * LBF), (50 * FOOT, 0)), "", 0)
        for load, peak in (("seismic", 100), ("wind", 900))
    }
    found = Measured(elevation("x25", replace(lodge(), collectors=(replace(one, diagrams=diagrams),))), 20, 0, 12, 10)
    axis = found.lines(weight=THIN)[0]
    seismic, wind = (found.lines(dash, 0.6)[0][3] - axis[1] for dash in ("solid", "dashed"))
    assert axis[::2] == near([20, 50]) and wind == approx(9 * seismic, 0.02) and wind > 1 and is_inside(found.data)
    assert [text for text in texts(found.data) if text.endswith("lbf")] == ["wind 900 lbf"]
    assert found.label("wind 900 lbf")[0] == approx(35, abs=0.02)


def test_a_reactions_arrow_follows_its_greatest_lateral_point_force():
    forces = (
        ("seismic", 20, -900, 0),
        ("wind", 20, 200, 0),
        ("wind", 32, 700, 0),
        ("dead", 24, 50, 0),
        ("wind", 26, 9, 4),
    )
    handed = tuple(HandedDown(load, x * FOOT, force * LBF, "foundation", run) for load, x, force, run in forces)
    data = elevation("x25", with_wall(1, reactions=handed)).data
    assert arrows(data) == [(0, -1), (0, 1)]
    assert texts(data)[-4:] == ["seismic / wind", "(lbf)", "900 / -200", "0 / 700"]
