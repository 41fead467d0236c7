"""The size of a design table, what its rows are named for, and the sample behind a scatter."""

import pytest

from tests.design.test_scatter import WALL
from xlshear import InputError, Wall
from xlshear.design.design_tables import TableSpec, table_row, table_walls
from xlshear.design.scatter import scatter

SCREW = "osb11-cfs54-no8"


@pytest.mark.parametrize(("walls", "refusal"), [(5000, "varies the length"), (5001, "5,001 walls")])
def test_a_table_of_five_thousand_walls_is_read_on_and_a_larger_one_is_not(walls, refusal):
    with pytest.raises(InputError, match=refusal):
        table_walls(TableSpec([SCREW], [""], ["6 in"] * walls, [2], "length=4 ft"))


def test_a_row_is_named_for_the_fastener_that_the_table_varies_and_not_for_the_back_face():
    spec = TableSpec([SCREW], [""], ["6 in"], [2], "back fastener=gypsum13-cfs54-no6")
    row = table_row(spec, table_walls(spec)[0])
    assert (row.fastener, row.size) == (SCREW, "#8")


def test_a_scatters_sample_repeats_and_cannot_be_altered_by_one_of_its_readers():
    wall = Wall.parse(f"{WALL}; fastener=osb11-spf-8d")
    strengths = scatter(wall, 2).strengths
    assert list(strengths) == list(scatter(wall, 2, 0).strengths) != list(scatter(wall, 2, 1).strengths)
    with pytest.raises(ValueError, match="read-only"):
        strengths[0] = 0
