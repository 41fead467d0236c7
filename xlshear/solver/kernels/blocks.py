"""Sparse L D Lt of a symmetric matrix of 3 x 3 blocks, on a pattern that already holds its fill.

The last block is the imposed deflection. It is never a pivot, so what remains there is the wall's own stiffness.
"""

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import inner
from xlshear.solver.kernels.data import Pattern

SINGULAR = 1_000_000  # counted as so many negative pivots

Vector = tuple[float, float, float]
Block = tuple[Vector, Vector, Vector]


@inner
def _vector(x: Floats, block: int) -> Vector:
    at = np.uint32(3 * block)  # unsigned, which spares a test for a negative index
    return x[at], x[at + 1], x[at + 2]


@inner
def _put(x: Floats, block: int, v: Vector) -> None:
    at = np.uint32(3 * block)
    x[at], x[at + 1], x[at + 2] = v


@inner
def _block(values: Floats, p: int) -> Block:
    at = np.uint32(9 * p)
    return (
        (values[at], values[at + 1], values[at + 2]),
        (values[at + 3], values[at + 4], values[at + 5]),
        (values[at + 6], values[at + 7], values[at + 8]),
    )


@inner
def _store(values: Floats, p: int, a: Block) -> None:
    at = np.uint32(9 * p)
    values[at], values[at + 1], values[at + 2] = a[0]
    values[at + 3], values[at + 4], values[at + 5] = a[1]
    values[at + 6], values[at + 7], values[at + 8] = a[2]


@inner
def _times(a: Block, v: Vector) -> Vector:
    return (
        a[0][0] * v[0] + a[0][1] * v[1] + a[0][2] * v[2],
        a[1][0] * v[0] + a[1][1] * v[1] + a[1][2] * v[2],
        a[2][0] * v[0] + a[2][1] * v[1] + a[2][2] * v[2],
    )


@inner
def _transpose(a: Block) -> Block:
    return (a[0][0], a[1][0], a[2][0]), (a[0][1], a[1][1], a[2][1]), (a[0][2], a[1][2], a[2][2])


@inner
def _times_transpose(a: Block, b: Block) -> Block:
    return _times(b, a[0]), _times(b, a[1]), _times(b, a[2])


@inner
def _plus(u: Vector, v: Vector) -> Vector:
    return u[0] + v[0], u[1] + v[1], u[2] + v[2]


@inner
def _minus(u: Vector, v: Vector) -> Vector:
    return u[0] - v[0], u[1] - v[1], u[2] - v[2]


@inner
def _lower_difference(a: Block, b: Block) -> Block:
    """a - b in the lower triangle, which is all that a pivot is read from."""
    return (a[0][0] - b[0][0], a[0][1], a[0][2]), (a[1][0] - b[1][0], a[1][1] - b[1][1], a[1][2]), _minus(a[2], b[2])


@inner
def _invert(a: Block) -> tuple[int, Block]:
    """From a block's lower triangle: how many of its pivots are negative, and its inverse with those turned."""
    p0 = a[0][0]
    d0 = 1 / abs(p0)
    l10, l20 = a[1][0] * d0, a[2][0] * d0
    p1, reduced = a[1][1] - l10 * a[1][0], a[2][1] - l20 * a[1][0]
    d1 = 1 / abs(p1)
    l21 = reduced * d1
    p2 = a[2][2] - l20 * a[2][0] - l21 * reduced
    d2, m20 = 1 / abs(p2), l10 * l21 - l20
    i10, i20, i21 = -l10 * d1 - l21 * m20 * d2, m20 * d2, -l21 * d2
    inverse = (d0 + l10 * l10 * d1 + m20 * i20, i10, i20), (i10, d1 - l21 * i21, i21), (i20, i21, d2)
    return (p0 < 0) + (p1 < 0) + (p2 < 0) if d0 + d1 + d2 < 1e30 else SINGULAR, inverse


@inner
def factorise(pattern: Pattern, values: Floats, most_negative: int) -> tuple[int, int]:
    """Overwrite a matrix with L and the inverse of D. Returns the count of negative pivots, and the last column done.

    Those pivots are made positive, so that the factors always lead downhill. It gives up past the most allowed.
    """
    starts, rows = pattern
    negative = 0
    for column in range(starts.size - 2):
        first, end = starts[column], starts[column + 1]
        turned, inverse = _invert(_block(values, first))
        negative += turned
        if negative > most_negative:
            return negative, column
        _store(values, first, inverse)
        for p in range(first + np.uint32(1), end):
            own = _block(values, p)
            multiplier, target = _times_transpose(own, inverse), starts[rows[p]]
            _store(values, target, _lower_difference(_block(values, target), _times_transpose(own, multiplier)))
            for q in range(p + np.uint32(1), end):
                while rows[target] != rows[q]:
                    target += np.uint32(1)
                old, change = _block(values, target), _times_transpose(_block(values, q), multiplier)
                _store(
                    values, target, (_minus(old[0], change[0]), _minus(old[1], change[1]), _minus(old[2], change[2]))
                )
            _store(values, p, multiplier)
    return negative, starts.size - 3


@inner
def negative_mode(pattern: Pattern, values: Floats, column: int, x: Floats) -> None:
    """Fill `x` with a shape of negative stiffness, from factors that were given up at their first negative pivot."""
    a = _block(values, pattern.starts[column])
    l10, l20 = a[1][0] / a[0][0], a[2][0] / a[0][0]
    p1 = a[1][1] - l10 * a[1][0]
    l21 = (a[2][1] - l20 * a[1][0]) / p1
    for i in range(x.size):
        x[i] = 0.0
    _put(x, column, (1.0, 0.0, 0.0) if a[0][0] <= 0 else (-l10, 1.0, 0.0) if p1 <= 0 else (l10 * l21 - l20, -l21, 1.0))
    substitute(pattern, values, x)


@inner
def products(pattern: Pattern) -> float:
    """About how many products of blocks one factorisation takes."""
    total = 0.0
    for column in range(pattern.starts.size - 1):
        total += float(pattern.starts[column + 1] - pattern.starts[column]) ** 2 / 2
    return total


@inner
def reduce(pattern: Pattern, values: Floats, x: Floats) -> None:
    """Forward substitution, in place. The last block is left with the force on the imposed deflection."""
    starts, rows = pattern
    for column in range(starts.size - 2):
        first, own = int(starts[column]), _vector(x, column)
        for p in range(first + 1, int(starts[column + 1])):
            _put(x, rows[p], _minus(_vector(x, rows[p]), _times(_block(values, p), own)))
        _put(x, column, _times(_block(values, first), own))


@inner
def substitute(pattern: Pattern, values: Floats, x: Floats) -> None:
    """Back substitution, in place, from the deflection in the last block."""
    starts, rows = pattern
    for column in range(starts.size - 3, -1, -1):
        own = _vector(x, column)
        for p in range(int(starts[column]) + 1, int(starts[column + 1])):
            own = _minus(own, _times(_transpose(_block(values, p)), _vector(x, rows[p])))
        _put(x, column, own)


@inner
def multiply(pattern: Pattern, values: Floats, x: Floats, product: Floats) -> None:
    """The product of a symmetric matrix, whose diagonal blocks are whole, and a vector."""
    starts, rows = pattern
    for column in range(starts.size - 2, -1, -1):
        first, own = int(starts[column]), _vector(x, column)
        total = _times(_block(values, first), own)
        for p in range(first + 1, int(starts[column + 1])):
            row, block = rows[p], _block(values, p)
            total = _plus(total, _times(_transpose(block), _vector(x, row)))
            _put(product, row, _plus(_vector(product, row), _times(block, own)))
        _put(product, column, total)
