"""A mesh as equations. Every element is written as two deformations, each a sum over at most seven freedoms."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.constraints import ARM, Constraints, constrain, movement
from xlshear.solver.kernels.assembly import arrange
from xlshear.solver.kernels.data import System
from xlshear.solver.mesh import ROTATION, Ints, Mesh, Y

TERMS = 7  # a node's three freedoms and a sheet's four


@dataclass(frozen=True, eq=False)
class Equations:
    mesh: Mesh
    constraints: Constraints
    places: Ints  # of each block of freedoms among the equations; -1 where it has none
    system: System

    def freedoms(self, displacements: Floats) -> Floats:
        """A row for each block of freedoms, slaves included, from the solution of the equations."""
        values = np.where(self.places[:, None] < 0, 0.0, displacements.reshape(-1, 3)[self.places]).ravel()
        for slave, masters in self.constraints.slaves.items():
            values[slave] = sum(share * values[master] for master, share in masters.items())
        return values.reshape(-1, 3)


def write_elements(mesh: Mesh, bodies: Ints) -> tuple[Ints, Floats, Floats]:
    """The freedoms and factors of the fasteners, the anchors and then the linear elements; and the tangents of those."""
    beams, others = _beams(mesh), _joints_and_panels(mesh, bodies)
    springs = len(mesh.fasteners) + len(mesh.anchors)
    edges = [len(mesh.fasteners), springs, springs + len(beams), springs + 2 * len(beams)]
    count = edges[-1] + len(others)
    freedoms, factors = np.zeros((count, TERMS), np.int64), np.zeros((count, TERMS, 2))
    tangents = np.zeros((count, 4))
    tangents[:, 0] = 1.0
    fasteners, anchors, stretching, bending, rest = map(slice, [0, *edges], [*edges, count])
    _write_fasteners(mesh, bodies, freedoms[fasteners], factors[fasteners])
    freedoms[anchors, 0], factors[anchors, 0, Y] = [3 * anchor.node + Y for anchor in mesh.anchors], 1.0
    both = slice(stretching.start, bending.stop)
    _write_beams(mesh.nodes, beams, freedoms[both], factors[both], tangents[both])
    freedoms[rest, :2], factors[rest, :2, 0], tangents[rest, 2] = others[:, :2], others[:, 2:4], others[:, 4]
    return freedoms, factors, tangents[springs:]


def build_equations(mesh: Mesh) -> Equations:
    constraints = constrain(mesh)
    freedoms, factors, tangents = write_elements(mesh, constraints.bodies)
    slaves = [
        (slave, master, share)
        for slave, masters in constraints.slaves.items()
        for master, share in masters.items() or [(slave, 0.0)]
    ]
    places, pattern, elastic, elements = arrange(freedoms, factors, tangents, np.array(slaves), constraints.blocks)
    levers = mesh.nodes[mesh.fastener_nodes, Y] / mesh.wall.height
    system = System(pattern, elastic, _gravity(mesh, constraints, places), elements, levers)
    return Equations(mesh, constraints, places, system)


def _write_fasteners(mesh: Mesh, bodies: Ints, freedoms: Ints, factors: Floats) -> None:
    """Slip is the frame's movement less the sheet's, which at (x, y) from its centre is u - r y + g y / 2 and
    v + r x + g x / 2 for a rotation r and a shear strain g."""
    nodes = bodies[mesh.fastener_nodes]
    sheets = np.array(
        [
            (
                sheet.left + sheet.width / 2,
                sheet.bottom + sheet.height / 2,
                mesh.wall.faces[sheet.face].panel is not None,
            )
            for sheet in mesh.sheets
        ]
    )[mesh.fastener_sheets]
    freedoms[:, :3] = 3 * nodes[:, None] + np.arange(3)
    freedoms[:, 3:] = (3 * len(mesh.nodes) + 6 * mesh.fastener_sheets)[:, None] + np.arange(4)
    from_node = (mesh.fasteners - mesh.nodes[nodes])[:, ::-1] / ARM
    from_centre = (mesh.fasteners - sheets[:, :2])[:, ::-1] / ARM
    factors[:, :5] = (1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1)
    factors[:, 2] *= from_node
    factors[:, 5] = from_centre * (1, -1)
    factors[:, 6] = from_centre * sheets[:, 2:] / -2


def _beams(mesh: Mesh) -> Floats:
    """Rows of two nodes, EA and EI."""
    values = [
        value for part in mesh.parts if part.rigidity for ends in pairwise(part.nodes) for value in ends + part.rigidity
    ]
    return np.array(values, dtype=float).reshape(-1, 4)


def _write_beams(nodes: Floats, beams: Floats, freedoms: Ints, factors: Floats, tangents: Floats) -> None:
    """Euler-Bernoulli beams by their natural deformations. The first half of the elements stretch, at EA / L.

    The second half bend: by the difference of the end rotations at EI / L, and by their sum from the chord at 3 EI / L.
    """
    count, ends = len(beams), beams[:, :2].astype(np.int64)
    dx, dy = (nodes[ends[:, 1]] - nodes[ends[:, 0]]).T
    length, is_upright = dx + dy, (dy > dx)[:, None]
    freedoms[:count, :2], factors[:count, :2, 0] = 3 * ends + is_upright, (-1, 1)
    freedoms[count:, :2], freedoms[count:, 2:4] = 3 * ends + ROTATION, 3 * ends + ~is_upright
    factors[count:, :2] = (-1 / ARM, 1 / ARM), (1 / ARM, 1 / ARM)
    factors[count:, 2:4, 1] = (1 / (dx - dy))[:, None] * (2, -2)
    tangents[:count, 2] = beams[:, 2] / length
    tangents[count:, 2:] = (beams[:, 3] / length)[:, None] * (1, 3)


def _joints_and_panels(mesh: Mesh, bodies: Ints) -> Floats:
    """Rows of two freedoms, their factors and a stiffness: for each joint spring, and each sheet's shear."""
    wall, rows = mesh.wall, []
    if wall.joint_stiffness:
        rotations = (3 * bodies + ROTATION).tolist()
        rows += [(rotations[a], rotations[b], 1 / ARM, -1 / ARM, wall.joint_stiffness) for a, b in mesh.joints]
    for index, sheet in enumerate(mesh.sheets):
        if panel := wall.faces[sheet.face].panel:
            strain = 3 * (len(mesh.nodes) + 2 * index + 1)
            rows.append((strain, 0, 1 / ARM, 0.0, panel.rigidity * sheet.width * sheet.height))
    return np.array(rows, dtype=float).reshape(-1, 5)


def _gravity(mesh: Mesh, constraints: Constraints, places: Ints) -> Floats:
    loads = np.zeros(3 * (places[-1] + 1))
    for node, weight in mesh.gravity:
        for freedom, share in constraints.resolved(movement(mesh.nodes, constraints.bodies[node], node, Y)).items():
            loads[3 * places[freedom // 3] + freedom % 3] -= share * weight
    return loads
