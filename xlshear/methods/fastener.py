"""The fastener-based model of Buonopane et al. (2015), as the 2018 report to AISI uses it. See docs/model.md."""

from dataclasses import replace

from xlshear.errors import NotApplicableError
from xlshear.methods.base import Method
from xlshear.methods.limits import MILD_STEEL_YIELD, Limit, post_key, sheathed_end_studs
from xlshear.model.result import Curve, Result, Step
from xlshear.model.wall import Feature, Wall
from xlshear.reading.units import FORCE
from xlshear.solver import pushover, working
from xlshear.solver.kernels.stepping import DEFLECTION, LOAD
from xlshear.solver.laws import ends_holding

SOURCE = "Fastener-based model after Buonopane et al. (2015)"


def solve(wall: Wall) -> Result:
    end_studs, elastic = sheathed_end_studs(wall), pushover.pushover(wall)
    pushed = _cut_at(end_studs, elastic)
    steps = working.steps(pushed)
    if pushed is not elastic:
        steps += (Step("strength with elastic framing", "Hf", elastic.capacity, FORCE), *end_studs.steps)
    warnings = (*working.warnings(pushed), *_about_end_studs(wall, end_studs, elastic.capacity))
    curve = Curve(pushed.points[:, DEFLECTION].copy(), pushed.points[:, LOAD].copy())
    return Result("fastener", pushed.capacity, SOURCE, wall.system, steps, warnings, curve=curve)


def outline(wall: Wall) -> Result:
    """Only a traced curve shows whether a fastener passes the end of its own, or a hold-down's force at a cut."""
    end_studs = sheathed_end_studs(wall)
    is_traced = any(ends_holding(face.fastener.law) for face in wall.faces)
    elastic = pushover.pushover(wall, is_traced=is_traced)
    if end_studs.load < elastic.capacity and working.warns_of_holddown(wall) and not is_traced:
        return solve(wall)
    pushed = _cut_at(end_studs, elastic)
    warnings = (*working.warnings(pushed), *_about_end_studs(wall, end_studs, elastic.capacity))
    return Result("fastener", pushed.capacity, SOURCE, wall.system, (), warnings)


def _cut_at(end_studs: Limit, pushed: pushover.Pushover) -> pushover.Pushover:
    if end_studs.load >= pushed.capacity:
        return pushed
    points, other = pushover.up_to(pushed.points, end_studs.load), pushed.other_capacity
    return replace(pushed, points=points, ending=pushover.Ending.CHORD, other_capacity=other and end_studs.load)


def capacity(wall: Wall) -> float:
    return min(sheathed_end_studs(wall).load, pushover.capacity(wall))


def _about_end_studs(wall: Wall, counted: Limit, elastic: float) -> list[str]:
    """Say when they limit the strength, and when those of no stated grade would do so if they were of the weakest."""
    said = []
    if counted.load < elastic:
        load = FORCE.show(counted.load, wall.system)
        said.append(f"The strength is limited to {load} by the {counted.part}, and the curve ends there.")
    try:
        mild = sheathed_end_studs(wall, MILD_STEEL_YIELD).load
    except NotApplicableError:  # the gravity load alone would buckle them
        mild = 0.0
    if wall.post and mild < min(counted.load, elastic):
        said.append(
            f"In end studs of 33 ksi steel, buckling is likely at a wall load of {FORCE.show(mild, wall.system)}. "
            f"Give their grade, as in {post_key(wall)}=[section={wall.post.name}; yield strength=33 ksi]."
        )
    return [f"{post_key(wall)}: {' '.join(said)}"] if said else []


_REPRESENTED = frozenset(
    {
        *(Feature.OPENINGS, Feature.NO_HOLDDOWN, Feature.HOLDDOWN_STIFFNESS, Feature.HOLDDOWN_STRENGTH),
        *(Feature.GRAVITY_LOAD, Feature.TRACK, Feature.LEDGER, Feature.BLOCKING, Feature.HORIZONTAL_SEAM),
        *(
            Feature.JOINT_STIFFNESS,
            Feature.EDGE_DISTANCE,
            Feature.UNLIKE_FACES,
            Feature.SPRINGS,
            Feature.BASE,
            Feature.CHORD,
        ),
    }
)
METHODS = (Method("fastener", solve, _REPRESENTED, frozenset(), capacity=capacity, outline=outline),)
