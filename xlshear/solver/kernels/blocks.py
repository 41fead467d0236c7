"""Sparse L D Lt of a symmetric matrix of 3 x 3 blocks, on a pattern that already holds its fill.

The last block is the imposed deflection. It is never a pivot, so what remains there is the wall's own stiffness.
"""

from xlshear.model.law import Floats
from xlshear.solver.kernels.compiling import inner
from xlshear.solver.kernels.data import Pattern

Vector = tuple[float, float, float]
Block = tuple[Vector, Vector, Vector]


@inner
def _block(values: Floats, p: int) -> Block:
    return (
        (values[p, 0], values[p, 1], values[p, 2]),
        (values[p, 3], values[p, 4], values[p, 5]),
        (values[p, 6], values[p, 7], values[p, 8]),
    )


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
def _store(values: Floats, p: int, a: Block) -> None:
    values[p, 0], values[p, 1], values[p, 2] = a[0]
    values[p, 3], values[p, 4], values[p, 5] = a[1]
    values[p, 6], values[p, 7], values[p, 8] = a[2]


@inner
def _vector(x: Floats, block: int) -> Vector:
    return x[3 * block], x[3 * block + 1], x[3 * block + 2]


@inner
def _put(x: Floats, block: int, v: Vector) -> None:
    x[3 * block], x[3 * block + 1], x[3 * block + 2] = v


@inner
def _plus(u: Vector, v: Vector) -> Vector:
    return u[0] + v[0], u[1] + v[1], u[2] + v[2]


@inner
def _minus(u: Vector, v: Vector) -> Vector:
    return u[0] - v[0], u[1] - v[1], u[2] - v[2]


@inner
def _invert(a: Block) -> tuple[bool, Block]:
    """Whether a block, given by its lower triangle, is positive definite; and its inverse, through its own L D Lt."""
    d0 = 1 / a[0][0]
    l10, l20 = a[1][0] * d0, a[2][0] * d0
    d1 = 1 / (a[1][1] - l10 * a[1][0])
    reduced = a[2][1] - l20 * a[1][0]
    l21 = reduced * d1
    d2 = 1 / (a[2][2] - l20 * a[2][0] - l21 * reduced)
    m20 = l10 * l21 - l20
    i10, i20, i21 = -l10 * d1 - l21 * m20 * d2, m20 * d2, -l21 * d2
    inverse = (d0 + l10 * l10 * d1 + m20 * i20, i10, i20), (i10, d1 - l21 * i21, i21), (i20, i21, d2)
    return 0 < d0 < 1e30 and 0 < d1 < 1e30 and 0 < d2 < 1e30, inverse


@inner
def factorise(pattern: Pattern, values: Floats) -> bool:
    """Overwrite a matrix with L and the inverse of D. False at a pivot that is not positive."""
    starts, rows = pattern
    for column in range(starts.size - 2):
        first, end = int(starts[column]), int(starts[column + 1])
        is_positive, inverse = _invert(_block(values, first))
        if not is_positive:
            return False
        _store(values, first, inverse)
        for p in range(first + 1, end):
            multiplier = _times_transpose(_block(values, p), inverse)
            target = int(starts[rows[p]])
            for q in range(p, end):
                while rows[target] != rows[q]:
                    target += 1
                old, change = _block(values, target), _times_transpose(_block(values, q), multiplier)
                _store(
                    values, target, (_minus(old[0], change[0]), _minus(old[1], change[1]), _minus(old[2], change[2]))
                )
            _store(values, p, multiplier)
    return True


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
