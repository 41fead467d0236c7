"""The number of effective fasteners, Cu, in a group under an eccentric load: Xu and Martinez (2006), after Brandt.

x and y are from the group's centroid. The load is horizontal, at `eccentricity` above it.
"""

import numpy as np

from xlshear.errors import ConvergenceError
from xlshear.model.law import Floats

CONSTANT_FORCE = 0.93  # of a connection's strength; the paper's "0.93 percent" is a slip
ULTIMATE_SLIP = 0.34  # in, of the farthest bolt in Crawford and Kulak's curve
TOLERANCE, MOST_ITERATIONS = 1e-9, 500


def elastic_centre(x: Floats, y: Floats, eccentricity: float) -> float:
    """Eqs. 14 to 16: how far below the centroid the elastic group turns, J / (n e)."""
    return float(x @ x + y @ y) / (x.size * eccentricity)


def simplified_coefficient(x: Floats, y: Floats, eccentricity: float) -> float:
    """Eqs. 17 to 22: every fastener carries the same force, about the elastic centre of rotation."""
    below = elastic_centre(x, y, eccentricity)
    return CONSTANT_FORCE * float(np.hypot(x, y + below).sum()) / (eccentricity + below)


def iterative_coefficient(x: Floats, y: Floats, eccentricity: float) -> float:
    """Brandt (1982): the centre moves until the forces balance the load. Each force is (1 - exp(-10 slip))^0.55.

    The paper does not print that curve. It is Crawford and Kulak's, on which Brandt's method rests (second-hand).
    """
    step = below = elastic_centre(x, y, eccentricity)
    for _ in range(MOST_ITERATIONS):
        distances = np.maximum(np.hypot(x, y + below), 1e-9)
        forces = (-np.expm1(-10 * ULTIMATE_SLIP * distances / distances.max())) ** 0.55
        coefficient = float(forces @ distances) / (eccentricity + below)
        unbalanced = 1 - float(forces @ ((y + below) / distances)) / coefficient
        if abs(unbalanced) < TOLERANCE:
            return coefficient
        below += step * unbalanced
    raise ConvergenceError("The fasteners' instantaneous centre was not found. Use the xu-martinez method.")
