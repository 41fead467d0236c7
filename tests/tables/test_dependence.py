"""Which rows a default fits: every key is declared, and each declaration acts."""

import pytest

from tests.tables.walls import DEFAULTS, LINE, described, job
from xlshear.design.criteria import OPTION_KEYS
from xlshear.parsing.loads import LOAD_KEYS
from xlshear.parsing.wall import WALL_KEYS
from xlshear.reading.description import Entry
from xlshear.reading.units import LBF
from xlshear.tables.defaults import UnfitDefaultError, outdated
from xlshear.tables.dependence import DEPENDENCE, Dependence

KEYS = sorted({*WALL_KEYS.names, *OPTION_KEYS.names, *LOAD_KEYS.names})
UNCONDITIONAL = [
    (key, cause, cause in one.dropped_by)
    for key, every in DEPENDENCE.items()
    for one in every
    if one.only_if is Dependence().only_if
    for cause in (*one.dropped_by, *one.refused_by)
]
NOMINAL = 0.92 * 1290 * 8 * LBF


def wall(own, defaults=""):
    return job(described(f"length=8 ft; {own}"), f"{DEFAULTS}; {defaults}").walls[0]


@pytest.mark.parametrize("dash", ["-", "\N{EM DASH}", " -- "])
def test_a_dash_that_takes_a_default_says_so(dash):
    headings = ["Name", "Length (ft)", "Seismic (kip)", "Holddown", "Dead (plf)", "Anchor", "Ledger"]
    rows = [["dashed", 8, 2, dash, dash, dash, dash], ["blank", 8, 2, None, "", " ", None]]
    dashed, blank = job([headings, *rows], f"{DEFAULTS}; dead=300 plf").walls
    assert dashed.ratio == blank.ratio and "dash" not in blank.message and dashed.message.count("dash") == 3
    assert all(f"'{used}' is used" in dashed.message for used in ("HDUE5", "300 plf", "5/8 in"))


def test_every_key_says_what_it_depends_on():
    assert not [key for key in KEYS if key not in DEPENDENCE], "Add each to xlshear/tables/dependence.py."
    causes = {cause for every in DEPENDENCE.values() for one in every for cause in (*one.dropped_by, *one.refused_by)}
    assert causes <= {*KEYS, "standard", "basis", "load type"}


@pytest.mark.parametrize(("key", "cause", "is_dropped"), UNCONDITIONAL)
def test_a_default_serves_only_rows_that_leave_alone_what_it_depends_on(key, cause, is_dropped):
    defaults, own = [Entry(key, "1"), Entry(cause, "8 ft")], Entry(cause, "9 ft")
    assert key not in outdated([Entry(cause, "8 ft")], defaults)
    assert key not in outdated([own, Entry(key, "2")], defaults)
    if is_dropped:
        assert outdated([own], defaults)[key] == cause
    else:
        with pytest.raises(UnfitDefaultError, match=f"{key}: the default is for another {cause}"):
            outdated([own], defaults)


@pytest.mark.parametrize(
    ("own", "defaults"),
    [
        ("seismic=5 kip; wind=1 kip", "safety factor=2"),
        ("seismic=5 kip; wind=1 kip", "safety factor=2; load type=wind"),
        ("seismic=5 kip; wind=1 kip", "safety factor=2; load type=seismic"),
        ("seismic=0.5 kip", "safety factor=2; load type=wind"),
        ("seismic=5 kip", "omega=2"),
        ("demand=4 kip; load type=seismic", "safety factor=2"),
    ],
)
def test_a_default_factor_for_wind_does_not_serve_an_earthquake(own, defaults):
    assert wall(own, defaults).message.startswith("safety factor: the default is more lenient")


def test_nor_does_a_resistance_factor_or_a_factor_in_a_line():
    lrfd = f"{DEFAULTS.replace('ASD', 'LRFD')}; phi=0.8"
    assert {one.verdict for one in job(LINE, lrfd).walls} == {"ERROR"}


@pytest.mark.parametrize(
    ("own", "defaults", "factor"),
    [
        ("wind=4 kip", "safety factor=2.2", 2.2),
        ("wind=4 kip; seismic=0", "safety factor=2.2", 2.2),
        ("seismic=4 kip; wind=1 kip", "safety factor=3", 3),
        ("seismic=4 kip", "safety factor=2; load type=seismic", 2),
        ("seismic=4 kip; safety factor=2.5", "safety factor=2", 2.5),
        ("demand=4 kip; load type=seismic", "safety factor=2; load type=wind", 2.8),
    ],
)
def test_a_default_factor_serves_where_it_fits(own, defaults, factor):
    assert wall(own, defaults).design_strength == pytest.approx(NOMINAL / factor)


@pytest.mark.parametrize(
    ("own", "count"), [("chord=4x6 DF No.2", 1), ("chord=2x6 DF No.1", 3), ("chord=4x6 DF No.2; chord studs=2", 2)]
)
def test_a_default_count_of_studs_does_not_multiply_a_rows_post(own, count):
    assert wall(f"wind=4 kip; {own}", "chord studs=3").wall.chord_studs == count


def test_a_rows_count_of_studs_does_not_multiply_a_default_post():
    found = wall("wind=4 kip; chord studs=3", "chord=6x6 DF No.1")
    assert found.message.startswith("chord: the default is for another chord studs")


@pytest.mark.parametrize(("own", "verdict"), [("20 kip/in", "not checked"), ("90 kip/in", "OK")])
def test_a_rows_holddown_stiffness_does_not_keep_the_defaults_strength(own, verdict):
    defaults = f"{DEFAULTS.replace('HDUE5', '90 kip/in')}; holddown strength=14 kip"
    (found,) = job(described(f"length=8 ft; wind=4 kip; holddown={own}"), defaults).walls
    assert found.check["hold-down"].verdict == verdict


def test_a_walls_place_is_never_a_default():
    with pytest.raises(UnfitDefaultError, match="start: it cannot be a default"):
        outdated([Entry("start", "2 ft")], [Entry("start", "0 ft")])


@pytest.mark.parametrize(("own", "default", "rho"), [("D", 1, 1.3), ("B", 1, 1), ("C", 1.3, 1.3)])
def test_a_default_redundancy_of_one_is_for_the_default_category(own, default, rho):
    defaults = DEFAULTS.replace("SDS=1; redundancy=1", f"SDS=0.3; design category=B; redundancy={default}")
    (found,) = job(described(f"length=8 ft; seismic=2 kip; design category={own}"), defaults).walls
    assert found.check.loads.site.redundancy == rho


def in_one_line(*keys, defaults=""):
    rows = ([f"W{n}", 1, "AB"[n], 10, own] for n, own in enumerate(keys))
    return job([["Name", "Storey", "Stack", "Length (ft)", "Other keys"], *rows], f"{DEFAULTS}; {defaults}").walls


@pytest.mark.parametrize(
    ("idle", "loaded", "default", "is_refused"),
    [
        ("load type=seismic", "demand=10 kip", "wind", True),
        ("load type=wind", "demand=10 kip", "wind", False),
        ("name=", "demand=10 kip; load type=wind", "seismic", False),
        ("load type=seismic", "wind=10 kip", "wind", True),
        ("load type=seismic", "wind=10 kip; seismic=1 kip", "wind", False),
        ("load type=seismic", "load type=seismic", "wind", False),
    ],
)
def test_a_line_does_not_overrule_the_load_type_of_a_row_with_no_force(idle, loaded, default, is_refused):
    for one in in_one_line(idle, loaded, defaults=f"load type={default}"):
        assert (one.verdict == "ERROR") == ("row 1: load type: the line has no seismic" in one.message) == is_refused


def test_a_default_redundancy_that_one_row_sets_aside_does_not_come_back_through_its_line():
    own, other = "seismic=4 kip; design category=E", "seismic=4 kip"
    assert all("row 1: redundancy" in one.message for one in in_one_line(own, other))
    usual, raised = (in_one_line(*rows)[0].check["sheathing shear"].demand for rows in ((other, other), (own, own)))
    assert raised == pytest.approx(1.3 * usual)
