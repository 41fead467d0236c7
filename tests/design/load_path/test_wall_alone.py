"""A wall in no line is one storey on the foundation, with nothing over it. In lbf and ft."""

from tests.design.support import LOADED, drawn, near, us
from xlshear.design.carried import Carried
from xlshear.model.loads import DEAD, SNOW, Loads


def test_its_collector_and_its_anchors_in_the_concrete_are_left_to_others():
    others = " ".join(one.text for one in drawn().by_others)
    assert "The collector" in others and "anchors in the concrete" in others


def test_the_building_is_as_high_as_the_wall():
    check = drawn("length=12 ft; height=12 ft", "design category=D", "building height limit=10 ft")
    assert us(check, "height of the building") == near((12, 10), 1e-9)


def test_its_drift_limit_may_be_no_looser_than_asce_7_allows_four_storeys_or_fewer():
    assert us(drawn(options="drift limit=0.04"), "drift")[1] == near(0.025 * 108, 1e-9)


def test_roof_live_load_along_it_adds_to_its_chords_compression():
    """D + Lr, as the wind is slight."""
    check = drawn(loads="seismic=; SDS=; redundancy=; live=; wind=10 lbf; roof live=2000 plf")
    assert us(check, "chord compression")[0] == near((300 + 2000) * LOADED, 1e-9)


def test_a_load_that_only_the_storeys_above_have_is_combined_too():
    own = Loads(on_chord={DEAD: 10})
    assert Carried(vertical={DEAD: 5, SNOW: 7}).with_own(own).on_chord == {DEAD: 15, SNOW: 7}
