"""What the walls of a line have in common: each level's force, the floor depths and the drift limits. In N and mm."""

from dataclasses import replace

import pytest

from tests.design.storeyed import PANEL, case, checked, exact
from tests.design.support import joined
from xlshear import InputError
from xlshear.design.cases import Placement
from xlshear.design.levels import level_forces, with_floor_depths, with_options_of_line
from xlshear.model.loads import Loads, Shear, Site

DESCRIBED = Loads({"wind": 700.0})


def level(*demands):
    return level_forces({row: case(PANEL, one) for row, one in enumerate(demands, 1)})[1]


def test_a_line_has_from_one_wall_to_500():
    one = case(PANEL, 2)
    assert level_forces(dict.fromkeys(range(500), one)) == {1: Shear(1000)}
    for count in (0, 501):
        with pytest.raises(InputError, match=f"there are {count}"):
            level_forces(dict.fromkeys(range(count), one))


def test_forces_at_one_level_add_up_and_keep_the_doubt_of_the_smallest():
    assert level(Shear(1), Shear(4, "four"), Shear(2, "two")).force == 7
    assert level(Shear(4, "four"), Shear(2, "two")) == Shear(6, "two")
    assert level(DESCRIBED, Loads({"wind": 200.0, "seismic": 50.0})).shears == {"wind": 900, "seismic": 50}


@pytest.mark.parametrize("order", [1, -1])
def test_only_a_plain_zero_may_stand_beside_a_described_load(order):
    assert level(*(DESCRIBED, Shear(0))[::order]) == DESCRIBED
    with pytest.raises(InputError, match="Describe them all"):
        level(*(DESCRIBED, Shear(5))[::order])


def test_bare_forces_at_one_level_add_up():
    bare = [replace(case(PANEL), demand=force) for force in (1000.0, 500.0)]
    assert level_forces(dict(enumerate(bare))) == {1: Shear(1500)}


@pytest.mark.parametrize(("storey", "stack"), [(2, ""), (1, "B")])
def test_a_category_beside_a_plain_zero_is_the_whole_lines(storey, stack):
    """Table 12.12-1 allows 0.01 h in risk category IV, and 0.02 h by default."""
    zero = Shear(0, site=Site(risk_category="IV"))
    walls = case(PANEL, "seismic=9 kN; SDS=1"), case(PANEL, zero, storey, stack=stack, load_type="seismic")
    assert checked(*walls)[0].check["drift"].capacity == exact(0.01 * 2000)


def depths(*walls):
    """Each is a storey, a height, and any floor depth."""
    cases = [
        case(joined(PANEL, f"height={height} mm"), None, storey, "" if depth is None else f"floor depth={depth} mm")
        for storey, height, depth in walls
    ]
    return [one.criteria.options.numbers.get("floor depth") for one in with_floor_depths(cases)]


def test_a_wall_with_no_floor_depth_takes_the_deepest_of_its_storey():
    assert depths((1, 2000, 300), (1, 2000, 200), (1, 2000, None), (2, 2000, None)) == [300, 200, 300, None]


@pytest.mark.parametrize(
    ("tall", "short", "expected"),
    [
        ((2400, None), (2000, None), [None, 400]),
        ((2400, 300), (2000, None), [300, 700]),
        ((2400, None), (2000, 300), [300, 700]),
        ((2010, None), (2000, None), [None, None]),  # a rounding of units
        ((2010.5, None), (2000, None), [None, 10.5]),
        ((2010, 300), (2000, 300), [300, 300]),
        ((2011, 300), (2000, 300), [300, 311]),
    ],
)
def test_a_short_wall_is_made_up_to_its_storeys_height_unless_it_is_the_lowest(tall, short, expected):
    found = depths(*((storey, *one) for storey in (1, 2, 3) for one in (tall, short)))
    assert found[2:4] == found[4:] == expected
    assert found[:2] == [tall[1] or short[1]] * 2


def test_only_under_the_roof_may_a_short_wall_have_nothing_on_it():
    assert depths(*((storey, *one) for storey in (1, 2, 3) for one in ((2400, 0), (2000, 0))))[1::2] == [0, 400, 0]


def test_a_wall_that_is_left_short_of_its_storey_says_what_that_needs():
    walls = checked(case(PANEL, 1000), case(joined(PANEL, "height=2400 mm"), stack="B"))
    told = [[one.text[:20] for one in wall.check.requirements if "cripple" in one.text] for wall in walls]
    assert told == [["It is 400 mm shorter"], []]


@pytest.mark.parametrize("key", ["drift limit", "wind drift limit"])
def test_a_wall_with_no_drift_limit_takes_the_strictest_at_its_own_height(key):
    walls = [(2000, f"{key}=1%"), (2000, f"{key}=25 mm"), (2000, ""), (3000, "")]
    cases = with_options_of_line([case(joined(PANEL, f"height={height} mm"), options=own) for height, own in walls])
    limits = [getattr(one.criteria.options, key.replace(" ", "_")).at(one.wall.height) for one in cases]
    assert limits == exact([20, 25, 20, 25])


@pytest.mark.parametrize(
    ("importance", "limit", "category"), [(1, 0.025, "I or II"), (1.25, 0.02, "III"), (1.3, 0.015, "IV")]
)
def test_an_importance_factor_brings_its_categorys_drift_limit(importance, limit, category):
    """Table 12.12-1, up to four storeys."""
    options = f"importance factor={importance}; drift limit=0.05"
    lower, _ = checked(*(case(PANEL, 1000, storey, options, load_type="seismic") for storey in (1, 2)))
    assert lower.check["drift"].capacity == exact(limit * 2000)
    assert any(step.source.endswith(f"risk category {category}") for step in lower.check.steps)


def test_a_category_on_a_row_with_no_force_holds_for_plain_forces():
    walls = [case(PANEL, 1000, storey, "drift limit=0.02", load_type="seismic") for storey in (1, 2)]
    idle = replace(walls[0], demand=Loads(site=Site(risk_category="IV")), placement=Placement(1, "B"))
    assert checked(*walls, idle)[0].check["drift"].capacity == exact(0.015 * 2000)


def test_another_walls_limit_for_wind_does_not_loosen_a_walls_own():
    options = "drift limit=h/500", "wind drift limit=h/200", ""
    found = checked(*(case(PANEL, 1000, 1, one, str(n)) for n, one in enumerate(options)))
    assert [one.check["drift"].capacity for one in found] == exact([4, 10, 10])


@pytest.mark.parametrize(("standard", "basis", "drift"), [("aisi", "LSD", 3 / 1.5), ("ec5", "ULS", 3)])
def test_the_importance_factor_divides_no_drift_under_the_eurocodes(standard, basis, drift):
    (found,) = checked(case(PANEL, 1000, 1, "cd=3; ie=1.5; drift limit=2%", "", basis, "seismic", standard))
    assert found.check["drift"].demand == exact(drift)


def test_a_drift_limit_that_stands_for_the_winds_is_not_called_unused():
    own, _ = checked(case(PANEL, 1000, 1, "drift limit=2 mm"), case(PANEL, None, 1, "wind drift limit=9 mm", "B"))
    assert own.check["drift"].capacity == 2 and "does not use" not in own.message


@pytest.mark.parametrize("other", ["", "drift load factor=1.2"])
def test_a_line_has_one_load_for_drift(other):
    with pytest.raises(InputError, match="move under one load"):
        checked(case(PANEL, 0, 2, "drift load factor=1.8"), case(PANEL, 1000, 1, other))
