"""The seismic system that a wall is checked as a part of."""

from xlshear.design.catalogue import seismic_provisions, standard_of
from xlshear.design.rating import RatedWall
from xlshear.model.loads import Loads
from xlshear.standards.calculation import Calculation
from xlshear.standards.standard import SeismicSystem


def seismic_system(calc: Calculation, rated: RatedWall, loads: Loads) -> SeismicSystem:
    """The one that R declares, or for a wall with none the usual one for its sheathing."""
    if provisions := seismic_provisions(calc.criteria):
        response = calc.given("response factor", "R") or provisions.usual_response(calc, rated.resistance)
        return provisions.system(calc, response, loads)
    overstrength, amplification = (
        calc.given("overstrength factor", "Omega_0"),
        calc.given("deflection amplification", "C_d"),
    )
    if overstrength and (rated.resistance.expected or rated.wall.by_others):
        overstrength = standard_of(calc.criteria).force_cap(calc, overstrength)
    is_divided = calc.criteria.basis != "ULS"  # EN 1998 leaves its importance factor in the drift
    return SeismicSystem(overstrength, amplification, (is_divided and calc.given("importance factor", "I_e")) or 1.0)
