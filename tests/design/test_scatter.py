"""The scatter of a predicted strength. Expected values are by hand."""

import numpy as np
import pytest

from tests.design.support import (
    joined,
    near,
)
from xlshear import InputError, Wall
from xlshear.design.scatter import Scatter, scatter
from xlshear.estimates.connections import with_connections

WALL = "length=2 ft; height=4 ft; edge spacing=12 in; stud spacing=24 in; stud=rigid; track=rigid; sheathing=rigid"


@pytest.mark.parametrize(
    ("keys", "within", "between"),
    [
        ("fastener=[library=osb11-spf-8d; cov=0.2]", 0.1414, 0.1414),
        ("fastener=[slip=1 5 9 mm; force=1 2 0 kN]", 0.1061, 0.1061),
    ],
)
def test_the_two_kinds_of_scatter_share_the_fasteners_variance(keys, within, between):
    found = scatter(Wall.parse(joined(WALL, keys)), 2)
    assert [found.within[0].cov, found.between[0].cov] == near([within, between])


def test_an_estimates_error_is_all_between_walls():
    wall = Wall.parse(joined(WALL, "assembly=15/32 OSB, 10d, DF"))
    found = scatter(wall, 2)
    assert (found.within[0].cov, found.between[0].cov) == (0, with_connections(wall).faces[0].fastener.cov)
    assert [one[0].cov for one in (scatter(wall, 2, 0, 0.3, 0.1).within, scatter(wall, 2, 0, 0.3, 0.1).between)] == [
        0.3,
        0.1,
    ]


def test_the_statistics_of_a_sample():
    assert Scatter(np.array([8.0, 10.0, 12.0]), 10, (), ()).cov == near(0.2)
    assert Scatter(np.arange(101.0), 10, (), ()).fifth_percentile == 5


def test_a_shared_factor_is_lognormal_with_a_mean_of_one():
    """Rigid parts pass it straight through. With a CoV of 0.75, the logarithm's variance is ln(1.5625) = 0.4463."""
    found = scatter(Wall.parse(joined(WALL, "fastener=osb11-spf-8d")), 3, 5, 0, 0.75)
    random, normals = np.random.default_rng(5), []
    for _ in range(3):
        normals.append(random.standard_normal(12 + 1)[-1])  # after those of its 12 nails
    assert found.strengths / found.without_scatter == near(np.exp(0.4463**0.5 * np.array(normals) - 0.4463 / 2), 3e-3)


def test_too_much_work_is_refused_with_the_most_that_would_do():
    with pytest.raises(InputError, match="a wall of 12 fasteners can have at most 416,666"):
        scatter(Wall.parse(joined(WALL, "fastener=osb11-spf-8d")), 416_667)
