"""What every load-slip law offers. The laws themselves are in `xlshear.fasteners`."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

ELASTIC_SHARE = 0.4  # stiffness is the secant at this share of the peak (ASTM E2126)
POLYLINE_TOLERANCE = 5e-4  # of the force at that slip, or of a fifth of the peak where that is more


class Law(ABC):
    """Force (N) against slip (mm) under monotonic load, alike in both directions.

    Subclasses are frozen dataclasses, so that equal laws make equal walls.
    """

    model: ClassVar[str]

    @abstractmethod
    def envelope(self, slip: Floats) -> Floats:
        """The force at slips of zero or more."""

    @property
    @abstractmethod
    def corners(self) -> tuple[float, ...]:
        """The rising slips at which the curve changes branch. Past the last one the force is constant."""

    @property
    def is_bounded(self) -> bool:
        """False for a curve that rises for ever, which gives no strength."""
        return True

    def force(self, slip: ArrayLike) -> Floats:
        slips = np.asarray(slip, dtype=float)
        return np.asarray(np.sign(slips) * self.envelope(np.minimum(np.abs(slips), self.end_slip)))

    @property
    def end_slip(self) -> float:
        return self.corners[-1]

    @cached_property
    def polyline(self) -> tuple[Floats, Floats]:
        """Slips from zero and their forces, so close that straight lines between them stand for the curve."""
        slips = np.array([0.0, *self.corners])
        scale = 0.2 * float(self.envelope(np.union1d(slips, np.linspace(0, self.end_slip, 50))).max())
        for _ in range(14):
            forces = self.envelope(slips)
            # Quarter points too, as a chord can cross an S-shaped stretch at its middle.
            shares = np.array([[0.25], [0.5], [0.75]])
            between = slips[:-1] + shares * np.diff(slips)
            exact = self.envelope(between.ravel()).reshape(between.shape)
            gap = np.abs(exact - (forces[:-1] + shares * np.diff(forces)))
            coarse = (gap > POLYLINE_TOLERANCE * np.maximum(exact, scale)).any(axis=0)
            if not coarse.any():
                break
            slips = np.union1d(slips, between[1, coarse])
        forces = self.envelope(slips)
        slips.flags.writeable = forces.flags.writeable = False
        return slips, forces

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The slip at which the greatest force is first reached, and that force."""
        slips, forces = self.polyline
        top = int(np.argmax(forces))
        return float(slips[top]), float(forces[top])

    @property
    def falls(self) -> bool:
        """Whether the force ends below 80 % of its peak."""
        return bool(self.polyline[1][-1] < 0.8 * self.peak[1])

    def slip_at(self, force: float) -> float:
        """The slip at which the rising curve first reaches `force`."""
        return first_crossing(*self.polyline, force)

    @property
    def elastic_stiffness(self) -> float:
        """The secant stiffness at 40 % of the peak (Salenikovich 2000, under Eq. 4.11)."""
        force = ELASTIC_SHARE * self.peak[1]
        return force / self.slip_at(force)


def first_crossing(x: Floats, y: Floats, level: float) -> float:
    """The x at which the line through the points first reaches `level`, or its top if it never does."""
    after = int((y >= level).argmax())
    if not y[after] >= level:
        return float(x[y.argmax()])
    if after == 0:
        return float(x[0])
    (x0, x1), (y0, y1) = x[after - 1 : after + 1].tolist(), y[after - 1 : after + 1].tolist()
    return float(x1 - (x1 - x0) * (y1 - level) / (y1 - y0))
