"""Gross properties of framing sections, from their dimensions in mm."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlshear.model.law import Floats


@dataclass(frozen=True)
class Section:
    """`depth` runs through the wall and `width` lies in its plane. The last fields are for steel channels."""

    shape: Literal["stud", "track", "timber"]
    depth: float
    width: float
    area: float
    strong_inertia: float
    weak_inertia: float
    thickness: float = 0.0  # design thickness
    mils: int | None = None  # designation thickness
    lip: float = 0.0
    inside_radius: float = 0.0
    centroid: float = 0.0  # from the outside of the web
    torsion_constant: float = 0.0
    warping_constant: float = 0.0
    shear_centre: float = 0.0  # xo, from the centroid; negative, as it lies behind the web


def timber(width: float, depth: float) -> Section:
    return Section("timber", depth, width, width * depth, width * depth**3 / 12, depth * width**3 / 12)


def channel(
    depth: float, flange: float, lip: float, t: float, radius: float | None, mils: int | None = None
) -> Section:
    """A thin-walled channel from its outside dimensions. With no inside `radius` its corners are square."""
    web, wing, turn = depth - t, flange - (t if lip else t / 2), max(lip - t / 2, 0.0)
    x, y = _half_centreline(web, wing, turn, 0.0 if radius is None else radius + t / 2)
    pieces = 2 * t * np.hypot(np.diff(x), np.diff(y))
    area = float(pieces.sum())
    centroid = float(pieces @ (x[1:] + x[:-1])) / 2 / area
    offset, warping = _shear_centre_and_warping(web, wing, turn, t)
    return Section(
        shape="stud" if lip else "track",
        depth=depth,
        width=flange,
        area=area,
        strong_inertia=_integral_of_product(pieces, y, y),
        weak_inertia=_integral_of_product(pieces, x - centroid, x - centroid),
        thickness=t,
        mils=mils,
        lip=lip,
        inside_radius=radius or 0.0,
        centroid=centroid + t / 2,
        torsion_constant=area * t**2 / 3,
        warping_constant=warping,
        shear_centre=-(centroid + offset),
    )


def _half_centreline(web: float, wing: float, turn: float, radius: float) -> tuple[Floats, Floats]:
    """Points from the middle of the web to the free edge, with x from the web."""
    arc = np.linspace(0, math.pi / 2, 17)
    x = [[0.0], radius * (1 - np.cos(arc))]
    y = [[0.0], web / 2 - radius * (1 - np.sin(arc))]
    if turn:
        x += [wing - radius * (1 - np.sin(arc)), [wing]]
        y += [web / 2 - radius * (1 - np.cos(arc)), [web / 2 - turn]]
    else:
        x, y = [*x, [wing]], [*y, [web / 2]]
    return np.concatenate(x), np.concatenate(y)


def _shear_centre_and_warping(web: float, wing: float, turn: float, t: float) -> tuple[float, float]:
    """Vlasov's sectorial method, on square corners as the published (SFIA) values are."""
    x, y = _half_centreline(web, wing, turn, 0.0)
    pieces = 2 * t * np.hypot(np.diff(x), np.diff(y))
    swept = np.concatenate(([0.0], np.cumsum(x[:-1] * np.diff(y) - y[:-1] * np.diff(x))))
    offset = -_integral_of_product(pieces, swept, y) / _integral_of_product(pieces, y, y)
    sectorial = swept + offset * y
    return offset, _integral_of_product(pieces, sectorial, sectorial)


def _integral_of_product(areas: Floats, f: Floats, g: Floats) -> float:
    """The exact integral of f g over straight pieces along which both vary linearly."""
    return float(areas @ (2 * f[:-1] * g[:-1] + f[:-1] * g[1:] + f[1:] * g[:-1] + 2 * f[1:] * g[1:])) / 6
