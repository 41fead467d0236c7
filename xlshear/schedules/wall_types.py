"""Walls that are built alike, gathered into types for the drawings."""

from dataclasses import dataclass, field
from itertools import groupby

from xlshear.design.wall_types import WallType
from xlshear.model.check import Remark, with_verdict

BUILD = ("sheathing", "fastening", "framing", "hold-down", "sill anchors")


@dataclass
class SharedType:
    """`build` follows BUILD. `notes` are the numbers of the requirements, which are the same for all its walls."""

    mark: str
    build: tuple[str, ...]
    notes: str
    walls: list[str] = field(default_factory=list)
    strengths: list[float | None] = field(default_factory=list)

    @property
    def design_strength(self) -> float | None:
        """The least of its walls', in N/mm. None if one of them has none."""
        return None if None in self.strengths else min(filter(None, self.strengths), default=None)


class WallTypes:
    """`notes` numbers each requirement once, as under a drawing's schedule."""

    def __init__(self) -> None:
        self._by_build: dict[object, SharedType] = {}
        self.notes: dict[Remark, int] = {}

    def add(self, name: str, verdict: str, built: WallType, requirements: tuple[Remark, ...]) -> str:
        """Gives the wall's mark."""
        build = (built.sheathing, built.fastening, built.framing, built.holddown, built.bolts)
        notes = _ranges(sorted(self.notes.setdefault(remark, len(self.notes) + 1) for remark in requirements))
        shared = self._by_build.setdefault((build, notes), SharedType(f"T{len(self._by_build) + 1}", build, notes))
        shared.walls.append(with_verdict(name, verdict))
        shared.strengths.append(built.design_strength)
        return shared.mark

    @property
    def types(self) -> list[SharedType]:
        return list(self._by_build.values())


def _ranges(numbers: list[int]) -> str:
    """Such as 1-4, 7."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}\u2013{run[-1]}" if run[1:] else str(run[0]) for run in runs)
