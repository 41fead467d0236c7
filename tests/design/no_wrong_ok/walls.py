"""Sound walls, which each test in this folder spoils in one way: it must then not read OK."""

from tests.design.support import GIVEN, check, joined
from xlshear.reading.units import LBF

HELD = "holddown=[stiffness=100 kip/in; design strength=9 kip]"
WOOD = f"length=8 ft; height=8 ft; assembly=osb12-8d; edge spacing=6 in; stud=2x4 DF; {HELD}"
STEEL = f"length=8 ft; height=8 ft; assembly=osb11-cfs43-no8; edge spacing=6 in; stud=362S162-43; {HELD}"
EC5 = (
    f"length=2400 mm; height=2400 mm; sheet width=1200 mm; assembly=12 mm OSB, C24, 2.8x65; edge spacing=100 mm; {HELD}"
)


def ec5(keys="", options="", kn=1.0, load_type="wind"):
    return check(joined(EC5, keys), kn * 1000 / LBF, "ec5", "ULS", load_type, joined(GIVEN, options))
