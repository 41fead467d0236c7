"""How much of its fasteners' strength a wall without hold-downs develops: Salenikovich (2000), 6.5.

`alpha` is a sheet's height over its width B. A reduction factor r is the wall's unit shear v over vmax, the
strength of the row of fasteners along the bottom plate.
"""

import math
from dataclasses import dataclass

from xlshear.errors import NotApplicableError

ANCHORED_FACTOR = 0.956  # r of the same wall with hold-downs (under Table 6.1)


@dataclass(frozen=True)
class SheetForces:
    """A column of Table 6.1, 6.3, 6.4 or 6.5. Distances are over B, line forces over vn, joint forces over B vn."""

    a1: float
    a2: float
    u1: float
    u2: float
    c: float  # un / vn
    x: float
    y1: float
    y2: float
    y3: float
    v: float

    @property
    def horizontal_share(self) -> float:
        """vn / vmax, by Eq. 6.3."""
        return 1 / math.hypot(1, self.c)

    @property
    def r(self) -> float:
        """Eq. 6.21."""
        return self.v * self.horizontal_share


def sheet_forces(alpha: float, spacing: float, *, rigid_chords: bool, plastic: bool) -> SheetForces:
    """Eqs. 6.7 to 6.35 for one sheet, solved in closed form with Y4 = 0. `spacing` is s / B, and may be zero."""
    beta = (alpha + spacing) / (alpha * (1 + spacing))  # Eq. 6.6
    chord = (alpha - 2 * spacing) * beta
    x = alpha * beta / 6 if rigid_chords else 0.0  # Eq. 6.9
    v = 2 * x + 1 - 2 * spacing if rigid_chords else 1.0  # Eq. 6.13 or 6.25
    a1 = 1 / (3 + 6 * chord)  # Eqs. 6.8, 6.15 and 6.19
    u1 = a1 / (1 - a1)  # this and the joint forces are for u2 = 1 until they are scaled
    y1 = -chord * u1
    y2 = y1 - a1 * u1 / 2 + (1 - a1) / 2  # Eq. 6.14
    y3 = y2 + chord  # Eq. 6.11
    if plastic:
        a2, c = 0.0, 2 * alpha * v  # Eq. 6.33
        u2 = c / y3  # Eq. 6.32, which misprints un as u2
    else:
        a2 = 1 / (2 + 2 * y3)  # Eqs. 6.17 and 6.20
        c = 6 * alpha * v / ((1 - a2) * (2 + a2) - a2**3 / (1 - a2))  # Eq. 6.18
        u2 = c * a2 / (1 - a2)
    return SheetForces(a1, a2, u1 * u2, u2, c, x, y1 * u2, y2 * u2, y3 * u2, v)


def uniform_factor(alpha: float, sheets: float) -> float:
    """Eq. 6.57 and Table 6.13: r at the ultimate, with c = 2 alpha / n all along the bottom plate."""
    return 1 / math.hypot(1, 2 * alpha / sheets)


def non_uniform_ratios(alpha: float, sheets: int) -> list[float]:
    """Table 6.12: each sheet's ci, from Eq. 6.44 with the sheets before it unchanged."""
    ratios: list[float] = []
    for n in range(1, sheets + 1):
        rest = sum(((1 + 2 * (n - i)) * c - 2 * alpha) / math.hypot(1, c) for i, c in enumerate(ratios, 1))
        # With cn = tan(t), the equation is 2 alpha cos(t) - sin(t) = rest.
        cosine = rest / math.hypot(1, 2 * alpha)
        if abs(cosine) > 1:
            raise NotApplicableError(f"Eq. 6.44 has no solution for {n} sheets of this shape. Use the uniform factor.")
        ratios.append(math.tan(math.acos(cosine) - math.atan2(1, 2 * alpha)))
    return ratios


def non_uniform_factor(alpha: float, sheets: int) -> float:
    """Eqs. 6.43 and 6.49: the mean of the sheets' ri."""
    return sum(1 / math.hypot(1, c) for c in non_uniform_ratios(alpha, sheets)) / sheets


def dead_load_factor(m: float, load_ratio: float) -> float:
    """Eq. 6.99 as printed: the elastic r of one sheet with alpha = 2, whose lifting stud carries m B w.

    `load_ratio` is w / v. The curve is held at the anchored wall's r.
    """
    return 1 / max(6.5 - 5.7 * m * load_ratio, 1 / ANCHORED_FACTOR)


def loaded_uniform_factor(c: float, load: float) -> float:
    """Eq. 6.57 for c = 2 alpha / n, with a dead load of `load` times vmax on the top plate.

    This is derived, not printed. The load adds w L^2 / 2 to Eq. 6.55, so un = c v - w, and v^2 + un^2 = vmax^2.
    """
    if load >= c:
        return 1.0
    return (c * load + math.sqrt(1 + c**2 - load**2)) / (1 + c**2)
