"""The validation page. Its prose holds no figure of ours: those are all in tables, which are computed."""

from itertools import groupby

from xlshear.validation import tables
from xlshear.validation.accuracy import INITIAL_SHARE, KINDS
from xlshear.validation.document import Block, Bullets, Heading, Picture, Table
from xlshear.validation.published import published_walls
from xlshear.validation.study import MEAN_RANGE, MOST_COV, Study

PAGE, MAIN_PLOT = "validation.md", "validation-fastener.png"
PLOTS = {
    quantity: f"validation-{quantity.replace(' ', '-')}.png"
    for quantity in ("strength", "stiffness", "peak deflection")
}

_INTRODUCTION = (
    "Two separate things are checked. **Accuracy** is a tested wall's result over our prediction, so below 1 the "
    "prediction is unsafe for strength and stiffness, and above 1 it is unsafe for deflection. **Reproduction** is our "
    "figure beside a paper's own prediction, and shows only whether its method is coded as published. Predictions "
    "carry no safety factor."
)
_MARKS = (
    "Each cell is the mean of test over predicted, its CoV and the number of walls. (c) marks a method that was "
    "calibrated on, or tabulated from, some of those walls. A dash means that the method refuses the walls or does not "
    "give the quantity. The standards give nominal values, which are not meant to be means."
)
_GROUPS = {
    "own": "The programme that tested the wall also tested its connections.",
    "borrowed": "The screw curves are those of Peterman et al. (2014): 7/16 in OSB and #8 screws, from another "
    "programme, scaled or interpolated for steel other than 54 mil.",
    "tao": "The same steel walls, and the plywood walls for which no paper has a screw, with the curves fitted to the "
    "tests of Tao, Chatterjee, Cole and Moen (2016). Each wall takes the series with its steel, screw, material and "
    "loading, in the nearest board, and keeps its own sheathing and framing. No curve is adjusted for thickness.",
    "unanchored": "The studs are free to lift off the bottom plate.",
}
_CAUSES = (
    "**Narrow wood walls test below the prediction.** Salenikovich found low-density end studs in the 4 ft walls, and "
    "the nails are given their average strength. He puts the 2 ft walls down to their anchors, "
    "whose lever arm he measured as 17 in; the model has them at the wall's ends. See the last two runs below.",
    "**Walls with #10 screws test above it.** No paper has their curve, so the #8 curve stands in.",
    "**A second face does not double the strength.** Xu and Martinez find that the end studs govern those walls. The "
    "`fastener` method keeps its framing elastic, so check the chords separately.",
    "**A screw tested in a thicker board is too strong.** Only Tao's 33 mil OSB is near the walls' thickness. "
    "Scaling by thickness closes only part of the gap, so those boards or screws also differ in other ways; the 43 mil "
    "monotonic OSB tests, for one, were in a much stronger steel. Do not borrow a curve across board thicknesses.",
    "**The AISI means are uneven themselves.** For 43 and 54 mil they change order from one spacing to the next.",
)
_STIFFNESS = (
    "Stiffness is the secant at 40 % of the peak, and the initial stiffness is our secant at "
    f"{100 * INITIAL_SHARE:.0f} %. They are printed for steel walls only, and the descriptions of most of those are "
    "recalled. The four-point screw curve is straight to nearly half of its peak, so the model does not soften before "
    "40 % as the tested walls did: expect deflections at working loads to be underestimated. `fiorino`, `elastic`, "
    "`easley` and `mccutcheon` leave out the hold-downs and chords, as published. "
    "Very few peak deflections are printed."
)


def summary(study: Study) -> list[Block]:
    own, unanchored = study.groups["own"], study.groups["unanchored"]
    deflections = [(f"Anchored: {quantity}", own, quantity) for quantity in list(KINDS)[1:]]
    return [
        Heading(2, "Summary"),
        f"The aim for the strength of anchored walls by the `fastener` method is a mean of test over predicted of "
        f"{MEAN_RANGE[0]} to {MEAN_RANGE[1]}, with a coefficient of variation (CoV) of at most "
        f"{tables.percent(MOST_COV)}. The method has no factor fitted to walls.",
        tables.lines_table("Strength by `fastener`", study.against_the_aim(), verdicts=True),
        "A prediction is only as good as its fastener curve. The screws of Tao et al. were mostly tested in thicker "
        "boards than these walls had, and then overestimate them badly. Narrow wood walls, and steel walls whose end "
        "studs govern, are overestimated too.",
        Picture("Test against the strength predicted by the fastener method", MAIN_PLOT),
        "The 2018 report to AISI judges its model on ten 4 x 8 ft cases with #8 screws. On those:",
        tables.lines_table("Strength", study.against_the_report()),
        Heading(3, "Strength by every method"),
        _MARKS,
        tables.methods_table([(group.title, group, "strength") for group in study.groups.values()]),
        Picture("Test against predicted strength, for each method", PLOTS["strength"]),
        Heading(3, "Stiffness and deflection by every method"),
        _STIFFNESS,
        tables.methods_table([*deflections, ("No hold-downs: peak deflection", unanchored, "peak deflection")]),
        Picture("Test against predicted stiffness, for each method", PLOTS["stiffness"]),
        Picture("Test against predicted deflection at the peak, for each method", PLOTS["peak deflection"]),
        Heading(3, "The papers' own predictions"),
        tables.reproduction_summary(study.reproductions),
    ]


def _diagnosis(study: Study) -> list[Block]:
    rows = [
        [label, *(tables.in_brief(one.statistics) for one in lines)] for label, lines in study.sensitivity().items()
    ]
    return [
        Heading(2, "Where the `fastener` method misses, and why"),
        tables.lines_table("Anchored walls", [*study.breakdown(), study.thickness_check()]),
        Bullets(_CAUSES),
        "Each run below changes one input and gives the mean and CoV. They are for diagnosis: every other figure on "
        "this page uses the descriptions as they were taken from the papers, before any comparison.",
        Table(["Run", "Own fastener tests", "Borrowed from Peterman", "Both"], rows),
    ]


def _accuracy(study: Study) -> list[Block]:
    blocks: list[Block] = [
        Heading(2, "Accuracy, wall by wall"),
        "Under each method is test over predicted. `xlshear validate --json` has every prediction, and the reason for "
        "each dash. Salenikovich's anchored walls and Iuorio's count once for each specimen; the other strengths are "
        "means or single published values, and count once each.",
    ]
    for key, group in study.groups.items():
        blocks += [Heading(3, group.title), _GROUPS[key]]
        for quantity in KINDS:
            if any(one.quantity == quantity for one in group.comparisons):
                blocks += [Heading(4, quantity.capitalize()), tables.walls_table(group, quantity)]
    return blocks


def _reproduction(study: Study) -> list[Block]:
    blocks: list[Block] = [
        Heading(2, "Reproduction, table by table"),
        "Each cell is printed / ours (the difference). A difference of more than 2 % is in bold, and is explained "
        "under its table. Fiorino et al. (2006) is absent: its wall and connection curves are only in figures.",
    ]
    for paper, its_tables in groupby(study.reproductions, key=lambda table: table.paper):
        blocks.append(Heading(3, paper))
        for table in its_tables:
            blocks += [Heading(4, table.title), table.how, tables.reproduction_table(table)]
            if table.missed:
                blocks.append(f"Misses: {table.misses or 'not explained.'}")
    return blocks


def _walls() -> list[Block]:
    walls = published_walls()
    return [
        Heading(2, "The walls"),
        'To check one, join its keys to the shared ones and run `xlshear wall "..."`. Whatever is not given takes the '
        "program's default. The figures were transcribed by a language model from machine-read copies of the papers, "
        "and have not been checked by an engineer. The data is in `xlshear/library/data/walls`.",
        *tables.descriptions([wall for wall in walls if wall.measured and not wall.excluded]),
        Heading(3, "Printed results that are not compared"),
        tables.excluded_table(walls),
    ]


def full_page(study: Study) -> list[Block]:
    return [
        Heading(1, "Validation"),
        "This page and its plots are written by `xlshear validate -o docs --force`. Do not edit them by hand.",
        _INTRODUCTION,
        *summary(study),
        *_diagnosis(study),
        *_accuracy(study),
        *_reproduction(study),
        *_walls(),
    ]


def short_page(study: Study) -> list[Block]:
    return [_INTRODUCTION, *summary(study), "For every wall and table, add --full, or write the page with -o FOLDER."]
