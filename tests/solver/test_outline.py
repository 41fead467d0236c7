"""A schedule's quicker solution gives what the whole one does."""

import pytest

from xlshear import Wall
from xlshear.methods import fastener


@pytest.mark.parametrize(
    "more", ["holddown=rigid", "holddown=none", "holddown=[strength=10 kN]", "openings=[1 ft; 3 ft; 2 ft; 3 ft]"]
)
@pytest.mark.parametrize(
    "built",
    [
        "fastener=osb11-cfs54-no8; edge spacing=6 in",
        "fastener=osb11-cfs33-no8; edge spacing=2 in",  # its end studs govern
        "fastener=gypsum13-cfs54-no6; edge spacing=6 in",  # its curve ends without failing
    ],
)
def test_the_outline_has_the_same_capacity_and_warnings(more, built):
    wall = Wall.parse(f"length=8 ft; height=8 ft; {built}; {more}")
    whole, outline = fastener.solve(wall), fastener.outline(wall)
    assert (outline.capacity, outline.warnings) == (whole.capacity, whole.warnings)
