"""The page of a fastener's tests, for two specimens that peak at 1 and 1.2 kN."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.reports.test_figures import is_inside, texts
from xlshear import Wall
from xlshear.design.cases import WallResult
from xlshear.reading.description import parse_description
from xlshear.records.fitting import fit_fastener
from xlshear.records.record import prepare
from xlshear.reports import specimens

BUILT = "length=2 m; height=2.4 m; edge spacing=100 mm"


@cache
def fit():
    slips = np.linspace(0, 16, 161)
    loads = np.interp(slips, [0, 1, 8, 16], [0, 600, 1000, 500])
    records = {"a" * 22: prepare(slips, loads), "records/" + "b" * 15: prepare(1.5 * slips, 1.2 * loads)}
    return fit_fastener(records, parts=parse_description("size=#8; sheathing=osb11; stud=362S162-54"))


def test_each_specimen_and_their_mean_are_drawn_on_the_same_axes():
    """They peak apart, so are averaged at equal slips. That is greatest at 8 mm."""
    curves = specimens.tests_page(fit(), [])["curves"]
    assert [texts(one)[-3] for one in curves] == [
        f"{'a' * 22}: peak 1 kN",
        f"...rds/{'b' * 15}: peak 1.2 kN",
        f"Mean: peak {(1 + 1.2 * (0.6 + 0.4 * (8 / 1.5 - 1) / 7)) / 2:.3f} kN",
    ]
    assert texts(curves[0])[:-3] == texts(curves[1])[:-3] and all(map(is_inside, curves))
    assert len(specimens.tests_page(replace(fit(), specimens=fit().specimens[:1]), [])["curves"]) == 1


def test_the_parts_stand_apart_from_the_fit_which_is_compared_with_an_estimate():
    page = specimens.tests_page(fit(), [])
    assert [key for key, _ in page["parts"]] == ["size", "sheathing", "stud"] and ("specimens", "2") in page["fit"]
    assert page["summary"].startswith("Fitted to 2 monotonic") and "By comparison" in page["summary"]


@pytest.mark.parametrize(("design", "shown"), [(8000, "4 kN/m"), (None, "none")])
def test_only_the_walls_with_the_tested_fastener_are_listed_with_their_unit_strengths(design, shown):
    kinds = f"fastener={fit().description}", "fastener=osb11-cfs54-no8", "assembly=15/32 OSB, 8d"
    walls = [
        WallResult(name, wall=Wall.parse(f"{BUILT}; {kind}"), capacity=20_000, design_strength=design, criteria="ASD")
        for name, kind in zip("ABC", kinds, strict=True)
    ]
    found = specimens.tests_page(fit(), [*walls, WallResult("refused")])["walls"]
    assert found == [["A", "ASD", "10 kN/m", shown, "not checked"]]
