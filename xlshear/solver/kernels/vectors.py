"""Plain loops over vectors. NumPy's own forms allocate, need BLAS, or take Numba long to compile."""

import math

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import inner


@inner
def copy(source: Floats, target: Floats) -> None:
    for i in range(source.size):
        target[i] = source[i]


@inner
def add(target: Floats, factor: float, source: Floats) -> None:
    for i in range(source.size):
        target[i] += factor * source[i]


@inner
def scale(target: Floats, factor: float) -> None:
    for i in range(target.size):
        target[i] *= factor


@inner
def dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(a.size):
        total += a[i] * b[i]
    return total


@inner
def add_pairs(target: Floats, factor: float, source: Floats) -> None:
    """As `add`, for rows of x and y."""
    for i in range(len(source)):
        target[i, 0] += factor * source[i, 0]
        target[i, 1] += factor * source[i, 1]


@inner
def dot_pairs(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i, 0] * b[i, 0] + a[i, 1] * b[i, 1]
    return total


@inner
def greatest(values: Floats, count: int) -> float:
    """The greatest size among the first values; infinite if any is not a number."""
    size = 0.0
    for i in range(count):
        if not abs(values[i]) <= size:
            size = math.inf if math.isnan(values[i]) else abs(values[i])
    return size
