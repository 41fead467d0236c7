"""Minimum degree ordering of the blocks, which also gives the pattern of the factor (George and Liu 1981, ch. 5).

It finds for itself that the nodes along a member go first, then the joints and sheets, however the wall is framed.
"""

import numpy as np

from xlshear.solver.kernels.compiling import allocating
from xlshear.solver.kernels.data import Indices, Pattern
from xlshear.solver.mesh import Ints


@allocating
def integers(count: int, value: int) -> Ints:
    array = np.empty(count, np.int64)
    for i in range(count):
        array[i] = value
    return array


@allocating
def _neighbours(starts: Indices, freedoms: Indices, blocks: int) -> tuple[Ints, Ints, Ints, Ints]:
    """The blocks that share an element with each block: a pool, and where each list starts, its count and its room."""
    room, first, count = integers(blocks, 0), integers(blocks + 1, 0), integers(blocks, 0)
    for element in range(starts.size - 1):
        for term in range(starts[element], starts[element + 1]):
            room[freedoms[term] // 3] += starts[element + 1] - starts[element]
    for block in range(blocks):
        first[block + 1] = first[block] + room[block]
    pool, seen = integers(2 * first[blocks], 0), integers(blocks, -1)
    for element in range(starts.size - 1):
        for a in range(starts[element], starts[element + 1]):
            block = freedoms[a] // 3
            for b in range(starts[element], starts[element + 1]):
                pool[first[block] + count[block]] = freedoms[b] // 3
                count[block] += 1
    for block in range(blocks):
        listed, count[block], seen[block] = count[block], 0, block
        for k in range(first[block], first[block] + listed):
            if seen[pool[k]] != block:
                seen[pool[k]], pool[first[block] + count[block]] = block, pool[k]
                count[block] += 1
    return pool, first, count, room


@allocating
def _make_room(pool: Ints, first: Ints, count: Ints, room: Ints, block: int, needed: int) -> Ints:
    """Move a list to the pool's free end, which is the last of `first`."""
    room[block] = 2 * needed
    if first[-1] + room[block] > pool.size:
        larger = integers(2 * (pool.size + room[block]), 0)
        for k in range(pool.size):
            larger[k] = pool[k]
        pool = larger
    for k in range(count[block]):
        pool[first[-1] + k] = pool[first[block] + k]
    first[block] = first[-1]
    first[-1] += room[block]
    return pool


@allocating
def _eliminate(pool: Ints, first: Ints, count: Ints, room: Ints, seen: Ints, pivot: int) -> Ints:
    """Take a block out of the graph and join its neighbours to one another. Its own list is then its column."""
    for position in range(count[pivot]):
        block = pool[first[pivot] + position]
        if count[block] + count[pivot] > room[block]:
            pool = _make_room(pool, first, count, room, block, count[block] + count[pivot])
        start, end = first[block], first[block] + count[block] - 1
        seen[block] = stamp = pivot * count.size + block
        for k in range(start, end + 1):
            if pool[k] == pivot:
                pool[k] = pool[end]
            seen[pool[k]] = stamp
        for k in range(first[pivot], first[pivot] + count[pivot]):
            if seen[pool[k]] != stamp:
                pool[end] = pool[k]
                end += 1
        count[block] = end - start
    return pool


@allocating
def order_blocks(starts: Indices, freedoms: Indices, blocks: int) -> tuple[Ints, Pattern]:
    """Each block's place in the order, and the pattern. The last block stays last, and an unused one is at -1."""
    pool, first, count, room = _neighbours(starts, freedoms, blocks)
    places, seen, placed, degree = integers(blocks, -1), integers(blocks, -1), 0, 0
    while degree < blocks:
        least = blocks
        for block in range(blocks - 1):
            if places[block] < 0 and room[block] > 0:
                least = min(least, count[block])
                if count[block] <= degree:
                    pool = _eliminate(pool, first, count, room, seen, block)
                    places[block] = placed
                    placed += 1
        degree = least + least // 8  # taking near ties together saves many sweeps
    places[blocks - 1] = placed
    return places, _pattern(pool, first, count, places)


@allocating
def _pattern(pool: Ints, first: Ints, count: Ints, places: Ints) -> Pattern:
    columns = places[-1] + 1
    starts = np.empty(columns + 1, np.uint32)
    starts[0] = 0
    for block in range(places.size):
        if places[block] >= 0:
            starts[places[block] + 1] = count[block] + 1
    for column in range(columns):
        starts[column + 1] += starts[column]
    rows = np.empty(int(starts[columns]), np.uint32)
    for block in range(places.size):
        if places[block] >= 0:
            start = int(starts[places[block]])
            rows[start] = places[block]
            for k in range(count[block]):  # an insertion sort, as the columns are short
                row, p = places[pool[first[block] + k]], start + k + 1
                while rows[p - 1] > row:
                    rows[p] = rows[p - 1]
                    p -= 1
                rows[p] = row
    return Pattern(starts, rows)
