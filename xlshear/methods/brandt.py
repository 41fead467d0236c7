"""The number of effective fasteners, Cu, in a group under an eccentric load: Xu and Martinez (2006), after Brandt.

x and y are from the group's centroid. The load is horizontal, at `eccentricity` above it.
"""

import numpy as np

from xlshear.model.law import Floats

CONSTANT_FORCE = 0.93  # of a connection's strength; the paper's "0.93 percent" is a slip
ULTIMATE_SLIP = 0.34  # in, of the farthest bolt in Crawford and Kulak's curve
FARTHEST_CENTRE = 10.0  # times the elastic centre's distance, which is always close to the answer
BISECTIONS = 40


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
    # Bisection finds the same centre as Brandt's steps, which oscillate when it lies beside a fastener.
    near, far, coefficient = 0.0, FARTHEST_CENTRE * elastic_centre(x, y, eccentricity), 0.0
    for _ in range(BISECTIONS):
        below = (near + far) / 2
        distances = np.maximum(np.hypot(x, y + below), 1e-9)
        forces = (-np.expm1(-10 * ULTIMATE_SLIP * distances / distances.max())) ** 0.55
        coefficient = float(forces @ distances) / (eccentricity + below)  # from the moments
        horizontal = float(forces @ ((y + below) / distances))
        near, far = (below, far) if horizontal < coefficient else (near, below)
    return coefficient
