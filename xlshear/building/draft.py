"""One wall while it is being selected: the rung that each of its parts is on. None ever steps down."""

from collections.abc import Sequence
from dataclasses import replace

from xlshear.building import choices
from xlshear.building.choices import Rung, Tie
from xlshear.building.model import PlanWall
from xlshear.design.cases import WallResult
from xlshear.design.hardware import lightest_tie
from xlshear.design.sizing import OF_THE_POST, Changes, anchor_spacings
from xlshear.errors import NotApplicableError
from xlshear.model.check import ANCHORAGE, HOLDDOWN, NOT_CHECKED, SHARING, SHEAR, SILL_UPLIFT, STRAP, LimitState
from xlshear.model.wall import Wall
from xlshear.reading.units import LENGTH
from xlshear.tables.cells import Cells

_ECCENTRICITY = "holddown eccentricity"
_FOR_ITS_SHARE = 1.1  # on its demands, each time that it may take more than its share


class Draft:
    """`placed` has stand-ins for what is blank, and `text` is its description as it was typed."""

    def __init__(self, placed: PlanWall, text: str, office: Cells, load_type: str, crosses_floor: bool) -> None:
        self.placed, self.text, self.office, self.crosses_floor = placed, text, office, crosses_floor
        wall, criteria, given = placed.case.wall, placed.case.criteria, choices.given_keys(text)
        numbers, self.basis, self.margin = criteria.options.numbers, criteria.basis, 1.0
        self.sheathings, self.posts = choices.sheathings(text, criteria, load_type), choices.posts(text, wall)
        # Walls of one family climb one ladder, and are of one type where they are on the same rung.
        self.family = choices.typed_build(text), tuple(rung.changes for rung in self.sheathings)
        is_anchored = wall.anchor is not None or "anchor strength" in numbers
        self.anchors = () if is_anchored else choices.anchors(wall, self.basis, placed.storey > 1)
        self.needed = self.sheathing = self.post = self.anchor = (
            0  # it may be sheathed above its needs, to match others
        )
        self.spacing, self.strap, self.is_spaced = float("inf"), "", wall.anchor_spacing is not None
        self.chooses_strap = not (wall.strap or "strap strength" in numbers)
        self.tie: Tie | None = None
        self._walls: dict[tuple[int, int], Wall] = {}
        if "holddown" not in given and "holddown strength" not in numbers and not self._choose_tie(0.0, 0.0):
            raise NotApplicableError(
                "holddown: none can be chosen for its chords. Give the wall's stud, or name a hold-down, or list the "
                "office's own with their strengths and stiffnesses."
            )

    @property
    def changes(self) -> Changes:
        found = dict(self.sheathings[self.sheathing].changes) if self.sheathings else {}
        found |= dict(self.posts[self.post].changes) if self.posts else {}
        if self.tie:
            found["holddown"], case = self.tie.name, self.placed.case
            if (eccentricity := case.criteria.options.numbers.get(_ECCENTRICITY)) is not None:
                found[_ECCENTRICITY] = LENGTH.show(eccentricity, case.wall.system)  # or its own hold-down would drop it
        found |= {"anchor": self.anchors[self.anchor]} if self.anchors else {}
        found |= {} if self.is_spaced else {"anchor spacing": self.anchor_spacing[1]}
        return found | ({"strap": self.strap} if self.strap else {})

    def _built(self, post: int) -> Wall:
        if (post, self.anchor) not in self._walls:
            changes = dict(self.posts[post].changes) if self.posts else {}
            changes |= {"anchor": self.anchors[self.anchor]} if self.anchors else {}
            wall = choices.built_with(self.text, changes)
            self._walls[post, self.anchor] = replace(wall, system=self.placed.case.wall.system)
        return self._walls[post, self.anchor]

    @property
    def anchor_spacing(self) -> tuple[float, str]:
        """The widest that is no more than `spacing`."""
        every = list(anchor_spacings(self._built(self.post)))
        return next((one for one in every if one[0] <= self.spacing * (1 + 1e-9)), every[-1])

    def _choose_tie(self, strength: float, stiffness: float) -> bool:
        """The lightest that has both, on the least post that takes it."""
        for post in range(self.post, max(len(self.posts), 1)):
            every = choices.ties(self._built(post), self.placed.case.criteria, self.office, self.crosses_floor)
            if tie := next((one for one in every if one.strength >= strength and one.stiffness >= stiffness), None):
                self.post, self.tie = post, tie
                return True
        return False

    def answer(self, result: WallResult) -> bool:
        """Strengthen each part that its check finds too weak, and say whether there was one."""
        assert result.check
        before = self.needed, self.post, self.tie
        if any(state.name == SHARING and state.verdict == NOT_CHECKED for state in result.limit_states):
            self.margin *= _FOR_ITS_SHARE
        ratios = {state.name: self._ratio(state) for state in result.limit_states}
        if ratios[SHEAR] > 1:
            self.needed = _rung(self.sheathings, self.sheathing, ratios[SHEAR])
        if (worst := max(ratios.get(name, 0.0) for name in OF_THE_POST)) > 1:
            self.post = _rung(self.posts, self.post, worst)
        if self.tie and ratios[HOLDDOWN] > 1:
            state = result.check[HOLDDOWN]
            self._choose_tie(max(ratios[HOLDDOWN] * (state.capacity or 0.0), 1.001 * self.tie.strength), 0.0)
        self._anchor(max(ratios[ANCHORAGE], ratios.get(SILL_UPLIFT, 0.0)), result.check.find(SILL_UPLIFT))
        if (
            self.chooses_strap
            and (strap := result.check.find(STRAP))
            and strap.demand
            and (ratios[STRAP] > 1 or not self.strap)
        ):
            force, barred = self.margin * strap.demand, self.placed.case.criteria.options.never_chosen
            self.strap = (
                lightest_tie(self._built(self.post), force, self.basis, straps=True, barred=barred) or self.strap
            )
        return before != (self.needed, self.post, self.tie)

    def _ratio(self, state: LimitState) -> float:
        """Above 1 where it must be strengthened. A doubt that no strength would settle is left alone."""
        return self.margin * (state.ratio or 0.0) / (state.passes_to or 1.0)

    def stiffen(self, result: WallResult) -> bool:
        """The part that deflects most, or the next if that one can be no stiffer."""
        sway = result.forces.sway if result.forces else None
        parts = (
            [(sway.racking, self.thicken), (sway.anchorage, self.stiffen_tie), (sway.bending, self.enlarge)]
            if sway
            else []
        )
        return any(step() for _, step in sorted(parts, key=lambda pair: -pair[0]))

    def thicken(self) -> bool:
        self.needed = max(self.needed, min(self.sheathing + 1, len(self.sheathings) - 1))
        return self.needed > self.sheathing

    def stiffen_tie(self) -> bool:
        return self.tie is not None and self._choose_tie(self.tie.strength, 1.15 * self.tie.stiffness)

    def enlarge(self) -> bool:
        self.post, before = max(min(self.post + 1, len(self.posts) - 1), 0), self.post
        return self.post > before

    def _anchor(self, ratio: float, uplift: LimitState | None) -> None:
        """Closer, and where that is not enough or nails are lifted, the next kind."""
        spacing, closest = self.anchor_spacing[0], list(anchor_spacings(self._built(self.post)))[-1][0]
        is_beyond = ratio > 1 and (self.is_spaced or spacing / ratio < closest)
        if (is_beyond or (uplift and uplift.ratio is None and uplift.is_required)) and self.anchor + 1 < len(
            self.anchors
        ):
            self.anchor, self.spacing = self.anchor + 1, float("inf")
        elif ratio > 1:
            self.spacing = spacing / ratio

    def bear(self, upper: "Draft") -> None:
        """A tie from above needs a post below that is no smaller."""
        wall = upper._built(upper.post)
        if self.posts and wall.post:
            area = wall.chord_studs * wall.post.area - 1
            self.post = max(self.post, next((i for i, one in enumerate(self.posts) if one.size >= area), self.post))


def _rung(ladder: Sequence[Rung], at: int, ratio: float) -> int:
    """The first that is so many times as strong as this one, or else the last."""
    enough = (index for index in range(at + 1, len(ladder)) if ladder[index].size >= ratio * ladder[at].size)
    return next(enough, max(len(ladder) - 1, 0))
