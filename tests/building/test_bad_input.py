"""Each refusal names its table, its row and the cause."""

import pytest

from tests.building.plans import BUILT, box, checked, level, table, tables, wall
from xlshear.building import springs
from xlshear.errors import ConvergenceError, InputError
from xlshear.functions.registry import FUNCTIONS
from xlshear.tables.cells import CellError
from xlshear.udfs import BUILDING_CHECK, BUILDING_FORCES

SITE = f"{BUILT}; SDS=1; SD1=0.6; wind speed=110 mph"
LOADS = {"dead": 15, "wall_weight": 10}
FLOOR, WALLS = level(40, 28, **LOADS), box(40, 28)
UPPER = {**FLOOR, "storey": 2}


@pytest.mark.parametrize(
    ("levels", "walls", "criteria", "message"),
    [
        (
            [FLOOR],
            [*WALLS, wall("x0", 20, 10)],
            "",
            r"walls: row 5 \(1:x0:20\): it overlaps 1:x0:14, in row 1, by 6 ft",
        ),
        ([FLOOR, level(10, 10, x=35, **LOADS)], WALLS, "", "levels: row 2: it overlaps row 1"),
        ([FLOOR, level(10, 10, x=45, **LOADS)], WALLS, "", "levels: row 2: it does not join row 1"),
        ([FLOOR, level(10, 10, x=40, height=12)], WALLS, "", "levels: row 2: height: .*Split levels"),
        ([FLOOR, {**FLOOR, "storey": 3}], WALLS, "", "levels: storey 2 has no row"),
        ([FLOOR, {**UPPER, "width": 60}], WALLS, "", "levels: row 2: it reaches beyond the floor"),
        ([{**FLOOR, "roof": "hip", "pitch": "4:12"}, UPPER], WALLS, "", "levels: row 1: roof: storey 2 stands on it"),
        ([FLOOR], [*WALLS, wall("x0", 35, 10)], "", r"walls: row 5 .*from 35 ft to 45 ft on line x0, it is outside"),
        ([FLOOR], [*WALLS, wall("x30", 0, 10)], "", "walls: row 5 .*outside the floor"),
        ([FLOOR], [*WALLS, wall("x0", 0, 10, 2)], "", "walls: row 5 .*the levels have no storey 2"),
        ([FLOOR, UPPER], WALLS, "", "walls: storey 2 has no wall along x"),
        ([FLOOR], WALLS[:2], "", "walls: storey 1 has no wall along y"),
        ([FLOOR], WALLS[1:3], "diaphragm=flexible", "walls: those of storey 1 .*nothing resists a twist"),
        ([{**FLOOR, "weight": "30 lbf"}], WALLS, "", "levels: row 1: weight: 30 lbf is outside the plausible range"),
        ([{**FLOOR, "weight": "30000 kip"}], WALLS, "", "levels: row 1: weight: .*Check the value and its unit"),
        ([{**FLOOR, "dead": "15 kPa"}], WALLS, "", "levels: row 1: dead: 15 kPa is outside"),
        ([{**FLOOR, "dead": "15 plf"}], WALLS, "", "levels: row 1: dead: 'plf' is not a unit of pressure"),
        ([{**FLOOR, "wall_weight": None}], WALLS, "", "levels: row 1: wall weight: it is blank"),
        ([{**FLOOR, "wind_x": 12}], WALLS, "", "levels: row 1: wind x: 12 lbf is outside"),
        ([{**FLOOR, "wind_x": 5000}, UPPER], WALLS, "", "levels: row 2: wind x: it is blank"),
        ([{**FLOOR, "mass_x": 50}], WALLS, "", "levels: row 1: mass x: 50 ft is outside"),
        ([{**FLOOR, "roof": "gable", "pitch": "4:12"}], WALLS, "", "levels: row 1: roof: a gable needs the axis"),
        ([{**FLOOR, "roof": "hip", "pitch": 5}], WALLS, "", "levels: row 1: pitch: '5' is not a pitch"),
        ([{**FLOOR, "roof": "hip"}], WALLS, "", "levels: row 1: pitch: a hip roof needs one"),
        ([{**FLOOR, "deck": "15/32 OSB, 8d box"}], WALLS, "", "levels: row 1: deck: SDPWS has no such diaphragm"),
        ([{**FLOOR, "deck": "15/32 OSB, 8d, 4/6"}], WALLS, "", "levels: row 1: deck: an unblocked deck"),
        ([{**FLOOR, "deck": "15/32 OSB, 8d, blocked, 2/3"}], WALLS, "", "levels: row 1: deck: .*need 3x framing"),
        ([{**FLOOR, "sno": 30}], WALLS, "", "levels: row 1: 'sno' is not a known key. Did you mean 'snow'"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, wind=500)], "", "walls: row 5 .*its shear comes from the building"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, R=7)], "", "walls: row 5 .*are the building's"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, height=12)], "", "walls: row 5 .*more than the storey's 10 ft"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, height=4)], "", "walls: row 5 .*6 ft less than the storey's"),
        ([{**FLOOR, "seismic_x": 0, "seismic_y": 0, "wind_x": 0, "wind_y": 0}], WALLS, "", "levels: every level force"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, basis="LRFD")], "", "walls: row 5 .*basis: it is not the ASD"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, name="1:X0:14")], "", "walls: row 5 .*name: row 1 has it too"),
        ([FLOOR], [*WALLS, wall("x0", 0, 8, assembly="OBS")], "", "walls: row 5.*'obs' is not a panel"),
        ([FLOOR], [*WALLS, wall("x0", 0, 2)], "", "walls: row 5: .*aspect ratio is 5"),
        ([FLOOR], WALLS, "exposur=B", "criteria: 'exposur' is not a known key. Did you mean 'exposure'"),
        (
            [FLOOR],
            WALLS,
            "stud spacng=16 in",
            "criteria: 'stud spacng' is not a known key. Did you mean 'stud spacing'",
        ),
        ([FLOOR], WALLS, "design category=C", "criteria: design category: C is too low"),
        ([FLOOR], WALLS, "enclosure=open", "criteria: enclosure: wind on a building that is open is not built in"),
        ([FLOOR], WALLS, "SDS cap=yes; risk category=IV", "criteria: SDS cap: .*risk category IV"),
        ([FLOOR], WALLS, "SDS cap=yes", "criteria: SDS cap: .*a redundancy factor of 1.3"),
    ],
)
def test_refusals(levels, walls, criteria, message):
    with pytest.raises(InputError, match=f"(?i)^{message}"):
        BUILDING_CHECK(*tables(levels, walls, f"{SITE}; {criteria}"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (["x0", "30 deg", 0], "lines: row 1: direction: .*skewed walls are not built in"),
        (["X28", "x", 0], "lines: row 2: line: two are named"),
        (["x0", "x", 28], "lines: row 2: position: line x0 is there too"),
        (["x0", "x", None], "lines: row 1: position: it is blank"),
        (["A", "x", 0], r"walls: row 1 \(1:x0:14\): line: the lines have none named 'x0'"),
    ],
)
def test_bad_lines(line, message):
    levels, lines, walls, criteria = tables([FLOOR], WALLS, SITE)
    with pytest.raises(InputError, match=f"^{message}"):
        BUILDING_CHECK(levels, [lines[0], line, *lines[2:]], walls, criteria)


def test_no_lateral_load_and_a_speed_in_the_wrong_unit():
    for criteria, message in (("", "there is no lateral load"), ("wind speed=45 mph", "wind speed: 45 mph is outside")):
        with pytest.raises(InputError, match=f"^criteria: {message}"):
            BUILDING_FORCES(table([FLOOR]), f"units=US; {criteria}")


def test_one_bad_wall_makes_the_whole_table_an_error_whose_message_can_be_shown():
    given = tables([FLOOR], [*WALLS, wall("x0", 0, "#REF!", name="bad")], SITE)
    assert isinstance(FUNCTIONS["BUILDING_CHECK"].evaluate(*given), CellError)
    assert BUILDING_CHECK(*given, table="message")[0][0].startswith("walls: row 5 (bad): length: it holds the error")


def test_no_convergence_is_an_error(monkeypatch):
    monkeypatch.setattr(springs, "MOST_ITERATIONS", 0)
    with pytest.raises(ConvergenceError, match="walls: storey 1: no equilibrium"):
        BUILDING_CHECK(*tables([{**FLOOR, "dead": 16}], WALLS, SITE))


def test_an_input_in_a_walls_note_is_refused():
    with pytest.raises(InputError, match="walls: row 1: Note: a note is not read"):
        checked([level(40, 30, weight=20_000)], box(40, 30, note="blocking=none"), f"{BUILT}; SDS=1")


def test_an_input_in_a_levels_note_is_refused():
    with pytest.raises(InputError, match="levels: row 1: Note: a note is not read"):
        checked([level(40, 30, weight=20_000, note="snow=90 psf")], box(40, 30), f"{BUILT}; SDS=1")


def test_an_importance_factor_is_not_passed_over_by_the_forces():
    with pytest.raises(InputError, match="Ie: it follows from the risk category"):
        BUILDING_FORCES(table([level(40, 30, weight=20_000)]), "units=US; SDS=1; Ie=1.5")
