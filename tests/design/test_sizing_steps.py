"""The order in which a selection tries its parts, and what it offers where none will do. In lbf and inches, at ASD."""

from dataclasses import replace

import pytest

from tests.design.support import OPEN, check, joined, near
from xlshear import InputError, Wall
from xlshear.design import selection
from xlshear.design.checks import check_storey
from xlshear.design.criteria import read_criteria
from xlshear.design.sizing import anchor_spacings, posts_for, size_the_rest
from xlshear.parsing.loads import parse_loads
from xlshear.reading.units import INCH, LBF, System

BARE = "length=8 ft; height=8 ft"
WOOD = f"{BARE}; assembly=7/16 OSB, 8d; edge spacing=4 in; stud=2x6 DF No.2; stud spacing=24 in"
STEEL = f"{BARE}; assembly=osb11-cfs54-no8; edge spacing=6 in; stud=362S162-54 (50 ksi)"
OWN_TIE = "holddown=[stiffness=90 kip/in; design strength=9 kip]"


def sized(wall, shear=1000, options="", standard="sdpws", altered=lambda changes, state: state):
    """The changes, their check, and all the changes that were tried."""
    tried = []

    def trial(changes):
        tried.append(changes)
        found = check(joined(wall, *map("=".join, changes.items())), shear, standard, "ASD", "wind", options)
        return replace(found, limit_states=tuple(altered(changes, state) for state in found.limit_states))

    return *size_the_rest(trial, read_criteria(standard, "ASD", "wind", options)), tried


def selected(wall, shear, options="", standard="sdpws"):
    return selection.select_wall(wall, shear * LBF, read_criteria(standard, "ASD", "wind", options))[0]


@pytest.mark.parametrize(
    ("keys", "posts"),
    [  # by area: a 54 mil stud has 0.422 in2, and the thicker ones 0.524, 0.724 and 0.863
        ("", "2 54, 2 68, 3 54, 2 97, 4 54, 2 118, 4 68, 4 97, 4 118"),
        ("stud=362S162-54", "2 54, 3 54, 4 54"),  # of no grade, so no other can be said to be stronger
    ],
)
def test_steel_chords_are_tried_from_the_lightest(keys, posts):
    offered = posts_for(Wall.parse(joined(STEEL, keys)))
    assert [(one["chord studs"], one.get("chord", "")) for one in offered] == [
        (count, "" if mils == "54" else f"362S162-{mils} (50 ksi)") for count, mils in map(str.split, posts.split(", "))
    ]


@pytest.mark.parametrize(
    ("length", "inches"),
    [(1219.2, (32, 24, 16, 12, 8, 6)), (1220, (32, 24, 16, 12, 8, 6)), (1221, (48, 32, 24, 16, 12, 8, 6)), (150, (6,))],
)
@pytest.mark.parametrize(("system", "size", "unit"), [(System.US, INCH, "in"), (System.SI, 25, "mm")])
def test_anchors_are_closer_than_the_wall_is_long(length, inches, system, size, unit):
    wall = replace(Wall.parse(WOOD), length=length, system=system)
    assert list(anchor_spacings(wall)) == [(near(n * size), f"{n if unit == 'in' else 25 * n} {unit}") for n in inches]


@pytest.mark.parametrize(
    ("keys", "options", "anchor", "inches"),
    [  # 1200 lbf is 150 plf on the wall, or 1200 / 16 = 75 plf of shear and of uplift on the piers beside a window
        ("", "", "5/8 in", 72),
        ("", "anchor=1/2 in", None, 72),
        ("", "anchor strength=310 lbf", None, 24),
        ("", "anchor strength=50 lbf", None, 6),  # none will do
        (OPEN, "anchor strength=900 lbf; anchor uplift strength=130 lbf", None, 16),
    ],
)
def test_the_anchors_are_as_wide_apart_as_shear_and_uplift_allow(keys, options, anchor, inches):
    changes, *_ = sized(joined(WOOD, OWN_TIE, keys), 1200, options)
    assert (changes.get("anchor"), changes["anchor spacing"]) == (anchor, f"{inches} in")


def test_the_weakest_holddown_that_passes_is_chosen_and_no_weaker_one_is_tried():
    """T is 3000 x 96 / 91.7 = 3140 lbf, between a DTT2Z's 2145 and an HTT4's 3610."""
    changes, result, tried = sized(WOOD, 3000)
    assert (changes["holddown"], result.verdict) == ("HTT4", "OK")
    assert "DTT2Z" not in {one.get("holddown") for one in tried}


def test_a_steel_walls_holddown_is_not_chosen_from_those_for_wood():
    assert "holddown" not in sized(STEEL, standard="aisi")[0]


@pytest.mark.parametrize(("keys", "shear"), [("", 980 / 2 * 8 + 10), ("field spacing=16 in", 1000)])
def test_nothing_is_sized_or_blamed_under_sheathing_that_cannot_pass(keys, shear):
    changes, result, _ = sized(joined(WOOD, keys), shear)
    assert result.failed and not any(changes.values())
    assert result["chord compression"].ratio is None and not result["chord compression"].is_rule


def test_a_post_that_only_drifts_is_nearer_than_one_that_fails_by_less():
    def altered(changes, state):
        studs = changes.get("chord studs")
        ratios = {"chord compression": 1.1 if studs == "2" else 0.5, "drift": {"2": 0.5, "3": 1.5}.get(studs, 2)}
        return replace(state, demand=ratios[state.name], capacity=1) if state.name in ratios else state

    assert sized(joined(WOOD, OWN_TIE), altered=altered)[0]["chord studs"] == "3"


def test_where_every_holddown_fails_the_strongest_is_offered():
    def altered(changes, state):
        return replace(state, demand=1e6) if state.name == "hold-down" and changes.get("holddown") else state

    assert sized(joined(WOOD, "stud=2x6 DF"), altered=altered)[0]["holddown"] == "HDUE17"


@pytest.mark.parametrize(
    ("keys", "shear", "reason"),
    [  # At 2 in the sheathing carries 1640 / 2 plf. At 6 in it fails under 3000 lbf, by less than the hold-down.
        ("", 2 * 820 * 8, r"sheathing shear has a ratio of 2\.00"),
        ("holddown=DTT2Z", 3000, rf"hold-down has a ratio of {3000 * 96 / (96 - 3 - 0.8125 - 1.5) / 2145:.2f}"),
    ],
)
def test_the_nearest_wall_is_the_one_that_is_reported(keys, shear, reason):
    with pytest.raises(InputError, match=reason):
        selected(joined(WOOD, keys), shear, "select=spacing")


@pytest.mark.parametrize(
    ("keys", "standard", "nominal", "expected"),
    [
        # The thinnest studs come first: 27 mil sheet on 43 mil studs would do too, with 1170 plf.
        ("assembly=sheet27-cfs33-no8", "aisi", 1100, "sheet33-cfs33-no8; edge spacing=4 in"),
        # The thinnest panel comes first: 5/16 in has 1430 plf as Structural I, and 1260 otherwise.
        ("assembly=plywood12-8d", "sdpws", 1400, "plywood8-str1-6d; edge spacing=2 in"),
        ("assembly=osb12-10d; sheathing=osb12", "sdpws", 400, "osb12-8d; sheathing=osb12; edge spacing=6 in"),
        # Wallboard stays wallboard: 1/2 in has 300 plf and 5/8 in 350, as has 1/2 in sheathing board.
        ("assembly=gypsum13-5d; field spacing=4 in", "sdpws", 340, "gypsum16-6d"),
        ("fastener=osb11-spf-8d", "sdpws", 400, "stud=2x4 SPF"),
        # The front face is the one that is chosen.
        ("assembly=osb12-10d; back assembly=gypsum13-no6; back edge spacing=8 in", "sdpws", 400, "assembly=osb8-6d"),
        # 7/16 in with 8d has 670, 980, 1260 and 1640 plf.
        *(
            ("assembly=osb11-8d; sheathing=osb11; stud spacing=24 in", "sdpws", plf, f"edge spacing={inches} in")
            for plf, inches in ((670, 6), (680, 4), (990, 3), (1270, 2))
        ),
    ],
)
def test_the_lightest_assembly_of_its_kind(keys, standard, nominal, expected):
    assert expected in selected(f"{BARE}; {keys}", nominal / 2 * 8, standard=standard)


@pytest.mark.parametrize(("loads", "tries_more"), [("wind=1 kip", False), ("seismic=1 kip; SDS=1", True)])
def test_a_weak_chord_ends_the_search_unless_the_sheathing_sets_its_force(monkeypatch, loads, tries_more):
    faces = set()
    monkeypatch.setattr(
        selection, "check_storey", lambda wall, *more: faces.add(wall.faces) or check_storey(wall, *more)
    )
    criteria = read_criteria("aisi", "ASD", "", "select=all; chord compression strength=0.2 kip")
    with pytest.raises(InputError, match="No wall passes"):
        selection.select_wall(joined(STEEL, OWN_TIE, "stud=362S162-54"), parse_loads(loads, System.US, 1), criteria)
    assert (len(faces) > 1) == tries_more


@pytest.mark.parametrize(("anchor", "inches"), [("A35", (48, 32, 24, 16, 12, 8, 6)), ("16d", (16, 12, 8, 6, 4, 3, 2))])
def test_clips_and_nails_are_offered_at_a_framers_spacings(anchor, inches):
    wall = Wall.parse(joined(WOOD, f"anchor={anchor}"))
    assert [text for _, text in anchor_spacings(wall)] == [f"{n} in" for n in inches]


def test_wood_posts_are_tried_from_the_least_area():
    """A 2x6 has 8.25 in2, a 4x6 19.25, a 6x6 30.25 and a 6x8 41.25 or a little less."""
    offered = [one.get("chord", one["chord studs"]).split()[0] for one in posts_for(Wall.parse(WOOD))]
    assert [one for one in offered if one != "6x8"] == ["2", "4x6", "3", "6x6", "4", "5", "6"]


def test_with_no_stud_given_every_stock_thickness_is_offered():
    entries = selection.wall_entries(f"{BARE}; assembly=osb11-cfs33-no8")
    found = selection.candidates(
        entries, Wall.parse(joined(STEEL, "assembly=osb11-cfs33-no8; stud=")), read_criteria("aisi", "ASD", "wind"), 1.0
    )
    names = {entry.value for one in found for entry in one if entry.label == "assembly"}
    assert names == {f"osb11-cfs{mils}-no{size}" for mils in (33, 43, 54, 68, 97) for size in (8, 10)}
