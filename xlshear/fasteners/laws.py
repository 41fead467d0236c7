"""The published load-slip laws, in N and mm."""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlshear.errors import InputError
from xlshear.model.law import Floats, Law

OPEN_END = 250.0  # mm; how far a law without a peak is followed
FAILURE_RAMP = 0.1  # share of the peak slip over which a law with no falling branch loses its force


@dataclass(frozen=True)
class Points(Law):
    """Straight lines from the origin through the points, then level, as in the Pinching4 envelope."""

    model = "points"
    slips: tuple[float, ...]
    forces: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.slips) != len(self.forces) or not self.slips:
            raise InputError(
                f"slip has {len(self.slips)} values and force has {len(self.forces)}. Give one force for each slip."
            )
        if (np.diff((0.0, *self.slips)) <= 0).any():
            raise InputError("slip: the values must be positive and rise from each to the next. Put them in order.")
        if self.forces[0] <= 0 or min(self.forces) < 0:
            raise InputError("force: the first value must be above zero and none may be negative.")

    @property
    def corners(self) -> tuple[float, ...]:
        return self.slips

    @cached_property
    def polyline(self) -> tuple[Floats, Floats]:
        slips, forces = np.array((0.0, *self.slips)), np.array((0.0, *self.forces))
        slips.flags.writeable = forces.flags.writeable = False
        return slips, forces

    def envelope(self, slip: Floats) -> Floats:
        return np.asarray(np.interp(slip, *self.polyline))


class RisingThenFalling(Law):
    """A smooth rise to `peak_slip`, then a straight fall to zero.

    Where the published law has no falling branch, the fastener is taken to fail just past its peak slip.
    """

    peak_slip: float | None

    @abstractmethod
    def rise(self, slip: Floats) -> Floats:
        """The force before the peak."""

    def falling_slope(self, peak_slip: float, peak_force: float) -> float:
        """The force lost for each mm of slip past the peak."""
        return peak_force / (FAILURE_RAMP * peak_slip)

    @property
    def is_bounded(self) -> bool:
        return self.peak_slip is not None

    @cached_property
    def corners(self) -> tuple[float, ...]:
        if self.peak_slip is None:
            return (OPEN_END,)
        peak_force = float(self.rise(np.array([self.peak_slip]))[0])
        if not peak_force > 0:
            raise InputError("the curve has no positive force at its peak slip. Check the slopes and their signs.")
        return self.peak_slip, self.peak_slip + peak_force / self.falling_slope(self.peak_slip, peak_force)

    def envelope(self, slip: Floats) -> Floats:
        if self.peak_slip is None:
            return self.rise(slip)
        remaining = np.interp(slip, self.corners, (1.0, 0.0))
        return np.asarray(self.rise(np.minimum(slip, self.peak_slip)) * remaining)


@dataclass(frozen=True)
class Asymptotic(RisingThenFalling):
    """F = A0 d / (A1 + d): Salenikovich (2000), Eq. 4.7, and Eq. 6.104 for a hold-down."""

    model = "asymptotic"
    a0: float
    a1: float
    peak_slip: float | None = None

    def rise(self, slip: Floats) -> Floats:
        return self.a0 * slip / (self.a1 + slip)


@dataclass(frozen=True)
class AsymptoticCircle(Law):
    """Salenikovich (2000): Eq. 4.8 up to the peak, then the circle of Eq. 4.13 over `fall_slip` more."""

    model = "asymptotic-circle"
    asymptote: float
    service_slip: float
    peak_force: float
    peak_slip: float
    fall_slip: float

    def __post_init__(self) -> None:
        reached = self.asymptote * self.peak_slip / (1.5 * self.service_slip + self.peak_slip)
        if abs(self.peak_force / reached - 1) > 0.02:
            raise InputError(
                f"peak force: it is {self.peak_force / reached:.0%} of what the rising curve gives at the peak slip. "
                "Correct it, or leave it out to have it computed."
            )

    @property
    def corners(self) -> tuple[float, ...]:
        return self.peak_slip, self.peak_slip + self.fall_slip

    def envelope(self, slip: Floats) -> Floats:
        # Published parameters are rounded, so the rise is capped to meet the circle.
        rise = np.minimum(self.asymptote * slip / (1.5 * self.service_slip + slip), self.peak_force)
        circle = self.peak_force * np.sqrt(np.maximum(1 - ((slip - self.peak_slip) / self.fall_slip) ** 2, 0))
        return np.where(slip < self.peak_slip, rise, np.where(slip < self.end_slip, circle, 0.0))


def _foschi(slip: Floats, p0: float, k0: float, k1: float) -> Floats:
    """Salenikovich (2000), Eq. 4.5, after Foschi (1974)."""
    return np.asarray((p0 + k1 * slip) * -np.expm1(-k0 * slip / p0))


@dataclass(frozen=True)
class Foschi(RisingThenFalling):
    """F = (P0 + K1 d)(1 - exp(-K0 d / P0)): Salenikovich (2000), Eq. 4.5."""

    model = "foschi"
    p0: float
    k0: float
    k1: float
    peak_slip: float | None = None

    def rise(self, slip: Floats) -> Floats:
        return _foschi(slip, self.p0, self.k0, self.k1)


@dataclass(frozen=True)
class FoschiDolan(Law):
    """Salenikovich (2000), Eq. 4.6: Foschi's curve less K2 (d - peak slip), which acts only past the peak."""

    model = "foschi-dolan"
    p0: float
    k0: float
    k1: float
    k2: float
    peak_slip: float

    def __post_init__(self) -> None:
        if self.k2 <= max(self.k1, 0):
            raise InputError("k2: it must be positive and greater than k1, or the curve never falls.")
        if self.p0 + self.k1 * self.peak_slip <= 0:
            raise InputError("k1: the curve has no positive force at its peak slip. Check the slope and its sign.")

    @property
    def corners(self) -> tuple[float, ...]:
        # The asymptote P0 + K1 d lies above the curve, so the force has reached zero where this line does.
        return self.peak_slip, (self.p0 + self.k2 * self.peak_slip) / (self.k2 - self.k1)

    def envelope(self, slip: Floats) -> Floats:
        force = _foschi(slip, self.p0, self.k0, self.k1) - self.k2 * np.maximum(slip - self.peak_slip, 0)
        return np.asarray(np.maximum(force, 0))


@dataclass(frozen=True)
class Cashew(RisingThenFalling):
    """The envelope of Folz and Filiatrault (2001): Foschi's curve with K1 = r1 K0, then a fall at r2 K0."""

    model = "cashew"
    k0: float
    r1: float
    r2: float
    f0: float
    peak_slip: float

    def rise(self, slip: Floats) -> Floats:
        return _foschi(slip, self.f0, self.k0, self.r1 * self.k0)

    def falling_slope(self, peak_slip: float, peak_force: float) -> float:
        return -self.r2 * self.k0


@dataclass(frozen=True)
class Wen(RisingThenFalling):
    """Salenikovich (2000), Eqs. 4.9 and 4.10, loaded one way: dz/dd = (K / yield)(1 - z^exp)."""

    model = "wen"
    k: float
    yield_force: float
    ratio: float
    exponent: float
    peak_slip: float | None = None

    @cached_property
    def _z_table(self) -> tuple[Floats, Floats]:
        """K d / yield against z, by quadrature in t = -ln(1 - z), in which the integrand is smooth."""
        t = np.linspace(0, 20, 8001)
        z = -np.expm1(-t)
        middle = -np.expm1(-(t[1:] + t[:-1]) / 2)
        steps = (1 - middle) / (1 - middle**self.exponent) * np.diff(t)
        return np.concatenate(([0.0], np.cumsum(steps))), z

    def rise(self, slip: Floats) -> Floats:
        z = np.interp(self.k * slip / self.yield_force, *self._z_table)
        return np.asarray(self.ratio * self.k * slip + (1 - self.ratio) * self.yield_force * z)


@dataclass(frozen=True)
class RichardAbbott(RisingThenFalling):
    """Fiorino et al. (2006): Eq. 17, with the exponent that its printing lost, then the line of Eq. 18.

    The force has fallen to 80 % at `ultimate_slip`. The paper stops there; the same line is followed on to zero.
    """

    model = "richard-abbott"
    k0: float
    kh: float
    f0: float
    alpha: float
    peak_slip: float
    ultimate_slip: float

    def __post_init__(self) -> None:
        if self.kh >= self.k0:
            raise InputError("kh: the hardening slope must be less than the initial stiffness k0.")
        if self.ultimate_slip <= self.peak_slip:
            raise InputError("ultimate slip: it must be greater than the peak slip.")

    def rise(self, slip: Floats) -> Floats:
        elastic = (self.k0 - self.kh) * slip
        return np.asarray(elastic / (1 + (elastic / self.f0) ** self.alpha) ** (1 / self.alpha) + self.kh * slip)

    def falling_slope(self, peak_slip: float, peak_force: float) -> float:
        return 0.2 * peak_force / (self.ultimate_slip - peak_slip)


@dataclass(frozen=True)
class Power(RisingThenFalling):
    """McCutcheon's (1985) F = A d^B, written through its peak so that no constant has a fractional unit."""

    model = "power"
    peak_force: float
    peak_slip: float
    exponent: float

    def rise(self, slip: Floats) -> Floats:
        return np.asarray(self.peak_force * (slip / self.peak_slip) ** self.exponent)
