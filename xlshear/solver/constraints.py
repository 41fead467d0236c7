"""Supports, pins and rigid members, met exactly by expressing some freedoms through the others.

Freedoms come in blocks of three: one block a node, two a sheet (its rigid motion, then its shear), and a last one
that holds only the imposed deflection. A rigid member moves with its first node.
"""

from dataclasses import dataclass

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.mesh import GROUND, ROTATION, Ints, Mesh, Tie, X

ARM = 1000.0  # mm; angles are held as the movement of an arm this long, so that every equation is in N and mm
NEGLIGIBLE = 1e-9

Sum = dict[int, float]  # the factor on each freedom


@dataclass(frozen=True, eq=False)
class Constraints:
    bodies: Ints  # for each node, the node whose freedoms it moves with
    slaves: dict[int, Sum]  # freedoms that follow others, or that are fixed (an empty sum)
    binding: list[tuple[Tie, Sum]]  # the ties that are not redundant, each with the sum that it holds at zero
    blocks: int

    def resolved(self, terms: Sum) -> Sum:
        """The same sum over the freedoms that remain."""
        return _substitute(terms, self.slaves)


def constrain(mesh: Mesh) -> Constraints:
    bodies = np.arange(len(mesh.nodes))
    for part in mesh.parts:
        if part.rigidity is None:
            bodies[part.nodes] = part.nodes[0]
    blocks = len(mesh.nodes) + 2 * len(mesh.sheets) + 1
    points, body, control = mesh.nodes.tolist(), bodies.tolist(), 3 * (blocks - 1)
    slaves: dict[int, Sum] = {}
    binding = []
    for tie in mesh.ties:
        terms = movement(points, body[tie.node], tie.node, tie.direction)
        if tie.other != GROUND:
            terms |= movement(points, body[tie.other], tie.node, tie.direction, -1.0)
        if _eliminate(terms, slaves, control):
            binding.append((tie, terms))
    _eliminate(movement(points, body[mesh.load_node], mesh.load_node, X) | {control: -1.0}, slaves, control)
    for slave in reversed(slaves):  # a sum can hold only freedoms that were eliminated after it was made
        slaves[slave] = _substitute(slaves[slave], slaves)
    return Constraints(bodies, slaves, binding, blocks)


def movement(points: list[list[float]] | Floats, body: int, node: int, direction: int, sign: float = 1.0) -> Sum:
    """The movement at `node` of a rigid arm from `body`."""
    terms = {3 * body + direction: sign}
    if direction != ROTATION and (arm := points[node][1 - direction] - points[body][1 - direction]):
        terms[3 * body + ROTATION] = (-sign if direction == X else sign) * arm / ARM
    return terms


def _substitute(terms: Sum, slaves: dict[int, Sum]) -> Sum:
    while not slaves.keys().isdisjoint(terms):
        expanded: Sum = {}
        for freedom, factor in terms.items():
            for master, share in slaves.get(freedom, {freedom: 1.0}).items():
                expanded[master] = expanded.get(master, 0.0) + factor * share
        terms = {freedom: factor for freedom, factor in expanded.items() if abs(factor) > NEGLIGIBLE}
    return terms


def _eliminate(terms: Sum, slaves: dict[int, Sum], control: int) -> bool:
    """Hold a sum at zero by making its largest term a slave. False if the earlier ties already hold it."""
    terms = _substitute(terms, slaves)
    slave, pivot = control, NEGLIGIBLE
    for freedom, factor in terms.items():
        if abs(factor) > abs(pivot) and freedom != control:
            slave, pivot = freedom, factor
    if slave != control:
        slaves[slave] = {freedom: -factor / pivot for freedom, factor in terms.items() if freedom != slave}
    return slave != control
