"""Fitting a load-slip law to an envelope, in N and mm, by least squares with its peak and its area held."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from xlshear.fasteners import laws
from xlshear.model.law import ELASTIC_SHARE, Floats, Law
from xlshear.records.envelope import Envelope

HELD = 3.0  # the weight of the peak and of the area to failure, beside 1 for the root-mean-square misfit
PEAK_SLIP_WEIGHT = 0.03  # slight, as the top of a curve is often flat
LEAST_LEFT = 0.001  # of the peak, at the fourth point; Pinching4 needs some force there
BROKEN = 0.2  # of the peak
TAIL_WEIGHT = 0.5  # past failure, where replicates differ most and a wall has already passed its peak

Unknown = tuple[float, float, float]  # a first guess and its bounds


@dataclass(frozen=True)
class _Form:
    """A law in terms of unknowns near one, so that any values within their bounds make a valid law."""

    build: Callable[..., Law]
    unknowns: tuple[Unknown, ...]
    falls: bool = True


def fit_law(curve: Envelope, model: str) -> Law:
    if model == laws.RichardAbbott.model:
        return _richard_abbott(curve)
    target = _closed(curve)
    if model != laws.Points.model:
        return _least_squares(_smooth_forms(curve, target)[model], curve, target)[1]

    def best(most_left: float) -> Law:
        fits = (_least_squares(_four_points(curve, target, knee, most_left), curve, target) for knee in (0.7, 0.9))
        return min(fits, key=lambda fit: fit[0])[1]

    # Points stay level after the last, so a large force may be left there only if the test was seen to hold it.
    law = best(0.795)
    left = float(law.force(law.end_slip)) / curve.peak_load
    seen = float(curve.loads[-1]) / curve.peak_load if law.end_slip < 0.8 * curve.end else 0.0
    return law if left < BROKEN or seen > 0.8 * left else best(max(seen, 2 * LEAST_LEFT))


def _closed(curve: Envelope) -> Envelope:
    """Nothing is known past the end of a record, so one that stops before failure is taken to fail there.

    One that ends with the fastener broken is followed on, so that the break counts for more than its few readings.
    """
    if curve.loads[-1] < BROKEN * curve.peak_load:
        return Envelope(np.append(curve.deflections, 1.3 * curve.end), np.append(curve.loads, curve.loads[-1]))
    if curve.fails:
        return curve
    return Envelope(np.append(curve.deflections, (1 + laws.FAILURE_RAMP) * curve.end), np.append(curve.loads, 0))


def _least_squares(form: _Form, curve: Envelope, target: Envelope) -> tuple[float, Law]:
    slips, weights = _samples(target if form.falls else Envelope(*_rising(curve)))
    measured, last = target.load_at(slips), curve.failure[0] if form.falls else curve.peak_deflection
    within = np.linspace(0, last, 201)
    area = float(np.trapezoid(curve.load_at(within), within))

    def residuals(values: Floats) -> Floats:
        law = form.build(*values.tolist())
        forces = law.force(np.concatenate((slips, within, law.corners)))
        misfit = weights * (forces[: len(slips)] - measured) / curve.peak_load
        fitted_area = np.trapezoid(forces[len(slips) : len(slips) + len(within)], within)
        held = (HELD * (forces.max() / curve.peak_load - 1), HELD * (fitted_area / area - 1))
        drift = PEAK_SLIP_WEIGHT * curve.fails * (law.corners[-2] / curve.peak_deflection - 1)
        return np.append(misfit, np.array((*held, drift)))

    cost, values = solve(residuals, form.unknowns)
    return cost, form.build(*values)


def solve(
    residuals: Callable[[Floats], Floats], unknowns: tuple[Unknown, ...], step: float = 1e-4, tolerance: float = 1e-6
) -> tuple[float, list[float]]:
    """The least sum of squares, and the unknowns that give it."""
    guess, low, high = np.array(unknowns).T
    margin = 1e-6 * (high - low)
    start = np.clip(guess, low + margin, high - margin)
    steps = np.full(len(start), step)
    found = least_squares(residuals, start, bounds=(low, high), diff_step=steps, ftol=tolerance, max_nfev=60)
    return float(found.cost), found.x.tolist()


def _rising(curve: Envelope) -> tuple[Floats, Floats]:
    rising = curve.deflections <= curve.peak_deflection
    return curve.deflections[rising], curve.loads[rising]


def _samples(curve: Envelope) -> tuple[Floats, Floats]:
    """Slips at which to compare, closest on the steep stretches, and weights whose squares add up to one."""
    peak, failure = curve.peak_deflection, curve.failure[0]
    rise, fall, tail = (
        start + (end - start) * np.linspace(0, 1, count + 1 if end > start else 1)[1:] ** power
        for start, end, count, power in ((0, peak, 60, 2), (peak, failure, 30, 1), (failure, curve.end, 40, 2))
    )
    weights = np.concatenate((np.ones(len(rise) + len(fall)), np.full(len(tail), TAIL_WEIGHT)))
    return np.concatenate((rise, fall, tail)), weights / np.linalg.norm(weights)


def _smooth_forms(curve: Envelope, target: Envelope) -> dict[str, _Form]:
    """F, d and k are the envelope's peak, its slip and stiffness."""
    F, d, k = curve.peak_load, curve.peak_deflection, curve.elastic_stiffness
    drop = max(target.failure[0] / d - 1, 0.02)  # the slip from the peak to failure, as a share of d
    force, stiffness, hardening, knee = (0.8, 0.05, 5.0), (1.2, 0.1, 20.0), (0.2, 0.0, 1.0), (1.0, 0.02, 100.0)
    peak, fall = (1.0, 0.3, 1 + drop), (0.2 / drop, 0.002, 20.0)

    def circle(a: float, s: float, p: float, run: float) -> Law:
        reached = float(laws.Asymptotic(a * F, s * F / k).force(p * d))
        return laws.AsymptoticCircle(a * F, s * F / k / 1.5, reached, p * d, run * d)

    def foschi_dolan(p0: float, k0: float, k1: float, k2: float, p: float) -> Law:
        return laws.FoschiDolan(p0 * F, k0 * k, k1 * F / d, (k1 + k2) * F / d, p * d)

    def cashew(f0: float, k0: float, k1: float, k2: float, p: float) -> Law:
        return laws.Cashew(k0 * k, min(k1 * F / d / (k0 * k), 1), max(-k2 * F / d / (k0 * k), -10), f0 * F, p * d)

    def foschi(p0: float, k0: float, k1: float) -> Law:
        return laws.Foschi(p0 * F, k0 * k, k1 * F / d, d)

    def wen(k0: float, y: float, k1: float, exponent: float) -> Law:
        return laws.Wen(k0 * k, y * F, min(k1 * F / d / (k0 * k), 1), exponent, d)

    asymptote = (1.2, 0.5, 100.0)
    return {
        "asymptotic-circle": _Form(circle, (asymptote, knee, peak, (drop / 0.6, 0.02, 30.0))),
        "foschi-dolan": _Form(foschi_dolan, (force, stiffness, hardening, fall, peak)),
        "cashew": _Form(cashew, (force, stiffness, hardening, fall, peak)),
        "asymptotic": _Form(lambda a, s: laws.Asymptotic(a * F, s * F / k, d), (asymptote, knee), falls=False),
        "foschi": _Form(foschi, (force, stiffness, hardening), falls=False),
        "wen": _Form(wen, (stiffness, force, hardening, (1.5, 0.1, 20.0)), falls=False),
        "power": _Form(lambda exponent: laws.Power(F, d, exponent), ((0.4, 0.05, 3.0),), falls=False),
    }


def _four_points(curve: Envelope, target: Envelope, knee: float, most_left: float) -> _Form:
    """The Pinching4 envelope. Its first line has the elastic stiffness and its third point the peak force."""
    F, d, k = curve.peak_load, curve.peak_deflection, curve.elastic_stiffness

    def build(first: float, along: float, up: float, third: float, fourth: float, left: float) -> Law:
        slip3 = third * d
        slip1 = min(first * F / k, 0.96 * slip3)
        force1 = min(k * slip1, F)
        slips = (slip1, slip1 + along * (slip3 - slip1), slip3, slip3 + fourth * d)
        return laws.Points(slips, (force1, force1 + up * (F - force1), F, left * F))

    elastic, failure = curve.rising_to(ELASTIC_SHARE), target.failure[0]
    left = min(float(np.clip(target.loads[-1] / F, 0.05, 0.7)), most_left)
    unknowns = (
        (0.45, ELASTIC_SHARE, 0.98),
        ((curve.rising_to(knee) - elastic) / (d - elastic), 0.05, 0.95),
        ((knee - 0.45) / 0.55, 0.01, 1.0),
        (
            1.0 if curve.fails else curve.end / d,
            max(0.5, 1.05 * elastic / d),
            max(failure / d, 1.01, 1.1 * elastic / d),
        ),
        (min((failure / d - 1) * (1 - left) / 0.2, target.end / d - 1), 0.02, max(8 * (target.end / d - 1), 0.2)),
        (left, LEAST_LEFT, most_left),
    )
    return _Form(build, unknowns)


def _richard_abbott(curve: Envelope) -> Law:
    """Fiorino et al. (2006): through the elastic point and the peak, with the same area as the test up to the peak.

    Those conditions fix kh, F0 and alpha, given the test's initial stiffness k0, taken as the secant at 5 % of the
    peak. Where that k0 cannot meet them, as when the test starts slack, k0 gives way.
    """
    F, d, k = curve.peak_load, curve.peak_deflection, curve.elastic_stiffness
    elastic, ultimate = curve.rising_to(ELASTIC_SHARE), max(_closed(curve).failure[0], 1.01 * d)
    initial = float(np.clip(0.05 * F / max(curve.rising_to(0.05), 1e-9) / k, 1.0, 5.0))
    slips = d * np.linspace(0, 1, 201) ** 2

    def build(k0: float, kh: float, f0: float, alpha: float) -> Law:
        return laws.RichardAbbott(k0 * k, kh * min(F / d, k), f0 * F, alpha, d, ultimate)

    def residuals(values: Floats) -> Floats:
        law = build(*values.tolist())
        at_elastic, at_peak = law.force([elastic, d]) / F
        area = np.trapezoid(law.force(slips), slips) / curve.area(d)
        return np.array([at_elastic / ELASTIC_SHARE - 1, at_peak - 1, area - 1, 0.02 * (values[0] / initial - 1)])

    unknowns = ((1.05 * initial, 1.0, 20.0), (0.2, 0.0, 0.99), (0.85, 0.01, 20.0), (1.5, 0.2, 30.0))
    return build(*solve(residuals, unknowns, tolerance=1e-10)[1])
