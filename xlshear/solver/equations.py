"""A mesh as equations."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlshear.model.law import Floats
from xlshear.solver.constraints import ARM, Constraints, constrain, movement
from xlshear.solver.kernels.assembly import arrange
from xlshear.solver.kernels.data import System
from xlshear.solver.kernels.elements import write
from xlshear.solver.mesh import ROTATION, Ints, Mesh, Y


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
    """The freedoms and factors of the fasteners, the anchors and the linear elements; and the tangents of the last."""
    faces = mesh.wall.faces
    beams: list[float] = []
    sheets = [
        (sheet.left + sheet.width / 2, sheet.bottom + sheet.height / 2, faces[sheet.face].panel is not None)
        for sheet in mesh.sheets
    ]
    for part in mesh.parts:
        if part.rigidity:
            for ends in pairwise(part.nodes):
                beams += ends + part.rigidity
    freedoms, factors, tangents = write(
        mesh.nodes,
        mesh.fasteners,
        bodies[mesh.fastener_nodes],
        mesh.fastener_sheets,
        np.array(sheets),
        np.array(beams, dtype=float).reshape(-1, 4),
        np.array(_simple_springs(mesh, bodies), dtype=float).reshape(-1, 5),
    )
    return freedoms, factors, tangents[len(mesh.fasteners) + len(mesh.anchors) :]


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


def _simple_springs(mesh: Mesh, bodies: Ints) -> list[float]:
    """Two freedoms, their factors and a stiffness: for each anchor, each joint spring and each sheet's shear."""
    wall = mesh.wall
    values = [value for anchor in mesh.anchors for value in (3 * anchor.node + Y, 0, 1.0, 0.0, 0.0)]
    if wall.joint_stiffness:
        body = bodies.tolist()
        for a, b in mesh.joints:
            values += 3 * body[a] + ROTATION, 3 * body[b] + ROTATION, 1 / ARM, -1 / ARM, wall.joint_stiffness
    for index, sheet in enumerate(mesh.sheets):
        if panel := wall.faces[sheet.face].panel:
            strain = 3 * (len(mesh.nodes) + 2 * index + 1)
            values += strain, 0, 1 / ARM, 0.0, panel.rigidity * sheet.width * sheet.height
    return values


def _gravity(mesh: Mesh, constraints: Constraints, places: Ints) -> Floats:
    loads = np.zeros(3 * (places[-1] + 1))
    for node, weight in mesh.gravity:
        for freedom, share in constraints.resolved(movement(mesh.nodes, constraints.bodies[node], node, Y)).items():
            loads[3 * places[freedom // 3] + freedom % 3] -= share * weight
    return loads
