"""BUILDING_SELECT fills only what is blank, and its table reads OK."""

import re

import pytest

from tests.building.plans import WOOD, box, level, tables, wall
from xlshear.building import select_building
from xlshear.building.examples import APARTMENTS, HOUSE
from xlshear.errors import InputError, NotApplicableError
from xlshear.udfs import BUILDING_CHECK, BUILDING_SELECT

CHOSEN = ("Assembly", "Edge spacing", "Holddown", "Anchor", "Anchor spacing", "Chord")
SITE = f"{WOOD}; SDS=1.5; SD1=0.6; S1=0.4"
FLOOR = level(40, 28, dead=30, wall_weight=15, deck="by others")
UNEVEN = [wall("x0", 0, 30), wall("x28", 0, 7), wall("y0", 0, 14), wall("y40", 0, 10)]


def blank(example, *criteria):
    kept = [row for row in example.criteria if row[0] not in CHOSEN]
    return example._replace(walls=[row[:6] for row in example.walls], criteria=[*kept, *criteria])


def sheathings(result):
    return {one.wall.faces for one in result.walls}


def test_the_house_is_selected_and_its_table_checks_ok():
    given = blank(HOUSE)
    walls = BUILDING_SELECT(*given)
    assert [row[:6] for row in walls] == [list(row) for row in given.walls]
    assert BUILDING_CHECK(*given._replace(walls=walls))[1][2] == "OK"


def test_steel_walls_take_the_offices_holddowns():
    top = blank(APARTMENTS, ("Holddown eccentricity", 0, "in"))
    top = top._replace(levels=[top.levels[0], top.levels[3]], walls=[top.walls[0], *top.walls[-9:]])
    found = select_building(*top)
    assert found.result.verdict == "OK" and {one.wall.holddown.name for one in found.result.walls} == {"HD-A"}


def test_the_option_sets_how_many_types():
    counts = [
        len(sheathings(select_building(*tables([FLOOR], UNEVEN, f"{SITE}; wall types={most}")).result))
        for most in (1, 2, 4)
    ]
    assert counts[:2] == [1, 2] and 2 < counts[2] <= 4


def test_what_is_given_is_kept_under_a_row_of_units():
    levels, lines, walls, criteria = tables(
        [FLOOR], [*box(40, 28)[:3], {**box(40, 28)[3], "assembly": "15/32 plywood, 10d", "holddown": "HDU8"}], SITE
    )
    walls.insert(1, [None, None, None, "ft", "ft", None, None])
    found = select_building(levels, lines, [*walls, [None] * 7], criteria)
    assert (
        found.walls[5][5:7] == ("15/32 plywood, 10d", "HDU8")
        and not any(found.walls[6])
        and not any(found.walls[1][5:])
    )


def test_it_names_what_nothing_can_meet():
    with pytest.raises(NotApplicableError, match=r"No choice that was tried passes: in 1:x28:0, .* has a ratio of"):
        select_building(
            *tables(
                [{**FLOOR, "dead": 100}],
                [*box(40, 28, length=24)[:1], wall("x28", 0, 3), *box(40, 28, length=24)[2:]],
                SITE,
            )
        )
    with pytest.raises(NotApplicableError, match=r"No choice reads OK: in diaphragm on storey 1.*Deck"):
        select_building(*tables([{**FLOOR, "deck": None}], box(40, 28), SITE))


def test_walls_with_one_mark_get_one_sheathing():
    marked = [{**one, "wall_type": "A" if one["line"][0] == "x" else None} for one in UNEVEN]
    first, second, *_ = select_building(*tables([FLOOR], marked, SITE)).result.walls
    assert first.wall.faces == second.wall.faces and first.check["sheathing shear"].ratio < 0.5


def test_no_part_is_a_model_that_is_barred():
    def parts(barred):
        levels, criteria = [level(80, 20, wind_x="1 kip", wind_y="19 kip")], f"{WOOD}; never choose={barred}"
        result = select_building(*tables(levels, box(80, 20, length=16), criteria)).result
        splices = " ".join(one.text for part in result.parts for one in part.requirements)
        return {one.wall.holddown.name for one in result.walls}, set(re.findall(r"joint with (\w+),", splices))

    ties, straps = parts("HDU2")
    others = parts(", ".join(ties | straps))
    assert straps and all(others) and not (ties | straps) & (others[0] | others[1])
    with pytest.raises(InputError, match="never choose: 'HD1' is not in the catalogue"):
        parts("HD1")
