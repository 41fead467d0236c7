import pytest

from xlshear.parsing.member import parse_member


# The SFIA guide: A, Ix, Iy, 1000 J, Cw and xo, in inches.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("362S162-33", (0.262, 0.551, 0.099, 0.105, 0.297, -1.308)),
        ("362S162-43", (0.340, 0.710, 0.127, 0.230, 0.376, -1.297)),
        ("362S162-54", (0.422, 0.873, 0.154, 0.451, 0.457, -1.283)),
        ("362S162-68", (0.524, 1.069, 0.186, 0.887, 0.552, -1.264)),
        ("600S162-54", (0.556, 2.861, 0.180, 0.594, 1.337, -1.049)),
    ],
)
def test_studs_match_the_published_table(name, published):
    s = parse_member(name).section
    inertias = (s.strong_inertia / 25.4**4, s.weak_inertia / 25.4**4, 1000 * s.torsion_constant / 25.4**4)
    computed = (s.area / 25.4**2, *inertias, s.warping_constant / 25.4**6, s.shear_centre / 25.4)
    assert computed == pytest.approx(published, abs=0.0011)


@pytest.mark.parametrize(
    ("name", "area", "inertia"),
    [
        ("362T125-54", 223, 20_000),  # SFIA
        ("2x4 SPF", 38.1 * 88.9, 88.9 * 38.1**3 / 12),
        ("45x95 C24", 45 * 95, 95 * 45**3 / 12),
        ("[area=272 mm2; inertia=64100 mm4; modulus=203 GPa]", 272, 64_100),
    ],
)
def test_area_and_in_plane_inertia(name, area, inertia):
    member = parse_member(name)
    assert (member.area, member.inertia) == pytest.approx((area, inertia), rel=0.003)


def test_a_metric_chord_has_the_area_that_reproduces_iuorio():
    assert 2 * parse_member("C150x50x20x1,5").area == pytest.approx(852)
