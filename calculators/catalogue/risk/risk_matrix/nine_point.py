"""A score from likelihood and severity, each on a scale of nine points."""

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.tables import add_numbered_rows, filled
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Math, table
from calculators.rendering.matrices import Patch, Side, listed, matrix_drawing
from calculators.sheets import CountInput, Data, Dice, Example, Kind, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import PERCENT
from calculators.text import some_names

_POINTS = range(1, 10)
_GREATEST = 81
_DISABLING = 6
_NUMERALS = ("I", "II", "III")
_CONDITIONS = {
    "safe": _("I, safe"),
    "relatively-safe": _("II, relatively safe"),
    "dangerous": _("III, dangerous"),
}
_SCALES = (
    (_("practically impossible"), _("no injury")),
    (_("very unlikely"), _("slight injuries")),
    (_("unlikely"), _("up to 4 days off work")),
    (_("less than a chance"), _("under 4 weeks off work")),
    (_("a chance"), _("over 4 weeks off work")),
    (_("more than a chance"), _("disability, group 3")),
    (pgettext_lazy("likelihood", "possible"), _("disability, group 2")),
    (_("very possible"), _("disability, group 1")),
    (_("almost certain"), _("death")),
)
_LIKELIHOOD = CountInput(
    "likelihood",
    _("Likelihood in points"),
    symbol="Q",
    positive=True,
    maximum=9,
    headings=("q", "вероятность"),
)
_SEVERITY = CountInput(
    "severity",
    _("Severity in points"),
    symbol="p",
    positive=True,
    maximum=9,
    headings=("p", "тяжесть"),
)
RATINGS = TableInput(
    "ratings",
    _("Rated hazards"),
    columns=(name_column(_("Hazard")), _LIKELIHOOD, _SEVERITY),
    most=limits.HAZARDS,
)


def _rated(*rows: tuple[object, int, int]) -> Data:
    return {"ratings": filled(RATINGS, *rows)}


sheet = Sheet(
    "nine-point",
    _("Nine-point score"),
    _("Likelihood times severity, each from 1 to 9, gives the class of working conditions."),
    inputs=[RATINGS],
    examples=[
        Example(
            "workshop-scores",
            _("Three hazards of a workshop"),
            _rated(
                (_("Electric shock"), 7, 9), (_("Fall from height"), 9, 8), (_("Steam burn"), 6, 4)
            ),
        ),
        Example("risk-nine-point-01", _("Possible and fatal"), _rated((None, 7, 9))),
        Example("risk-nine-point-02", _("Very possible and fatal"), _rated((None, 8, 9))),
        Example("risk-nine-point-03", _("Fatal, yet classed as safe"), _rated((None, 6, 9))),
    ],
    task=_(
        "Hazards were rated for likelihood and severity. Find the score of each, its relative "
        "risk and the class of working conditions."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rows = [(None, dice.whole(2, 9), dice.whole(2, 5)) for _hazard in range(2)]
    for grave in (((7, 9), (8, 8), (9, 7)), ((8, 9), (9, 8), (8, 8), (7, 9))):
        rows.insert(dice.whole(0, len(rows)), (None, *dice.pick(*grave)))
    return _rated(*rows)


scales = sheet.step("scales", _("The scales"))


@scales.statement
def scale_tables() -> list[Block]:
    points = ((str(number), *words) for number, words in enumerate(_SCALES, start=1))
    limits = (
        ("r < 0.7", "R < 10^{-4}"),
        (r"0.7 \le r \le 0.8", r"10^{-4} \le R \le 10^{-3}"),
        ("r > 0.8", "R > 10^{-3}"),
    )
    classes = (
        (name, Math(share), Math(risk))
        for name, (share, risk) in zip(_CONDITIONS.values(), limits, strict=True)
    )
    return [
        table(
            _("What the points mean"), [_("Score points"), _("Likelihood"), _("Severity")], points
        ),
        table(
            _("Classes of working conditions"),
            [_("Working conditions"), _("Relative risk"), _("Matching yearly risk")],
            classes,
        ),
    ]


step = sheet.step(
    "scores",
    _("Scores and classes"),
    _("The relative risk is a share of the top score, not a probability."),
)
add_rows(step, RATINGS, _("Hazard"), _("Points of each hazard"))
add_numbered_rows(
    step, RATINGS, _("Hazard"), _("Score S, relative risk r and class of each hazard"), "numbered"
)


@step.quantity(
    _("Risk score"),
    "S",
    r"@likelihood \cdot @severity",
    kind=Kind.COUNT,
    over="numbered",
    headline=True,
)
def score(likelihood: Floats, severity: Floats) -> Floats:
    return floats(likelihood * severity)


@score.mistake("points-added", _("The points are multiplied, not added."))
def points_added(likelihood: Floats, severity: Floats) -> Floats:
    return floats(likelihood + severity)


@step.quantity(
    _("Relative risk"),
    "r",
    r"\frac{@score}{81}",
    kind=Kind.MAGNITUDE,
    over="numbered",
    headline=True,
)
def relative_risk(score: Floats) -> Floats:
    return score / _GREATEST


@relative_risk.mistake("out-of-a-hundred", _("Divide by the top score of the scale, not by 100."))
def out_of_a_hundred(score: Floats) -> Floats:
    return score / 100


@step.quantity(
    _("Relative risk in percent"),
    "r_{100}",
    r"100 \cdot @relative_risk",
    kind=Kind.MAGNITUDE,
    unit=PERCENT,
    over="numbered",
)
def percent(relative_risk: Floats) -> Floats:
    return 100 * relative_risk


def _class_of(relative_risk: float) -> int:
    return int(relative_risk >= 0.7) + int(relative_risk > 0.8)


@step.quantity(
    _("Working conditions"),
    "",
    kind=Kind.CHOICE,
    options=_CONDITIONS,
    over="numbered",
    headline=True,
)
def conditions(relative_risk: Floats) -> Floats:
    return floats(list(map(_class_of, relative_risk)))


@step.helper(key="risk_class", kind=Kind.COUNT)
def risk_class(conditions: Floats) -> Floats:
    return conditions + 1


@sheet.answer
def placed(likelihood: Floats, severity: Floats) -> list[Block]:
    pairs = list(enumerate(zip(likelihood.tolist(), severity.tolist(), strict=True), start=1))

    def patch(q: int, p: int) -> Patch:
        grade = _class_of(q * p / _GREATEST)
        here = [number for number, pair in pairs if pair == (q, p)]
        return Patch(
            f"{q * p} ({_NUMERALS[grade]})" if grade else str(q * p), grade + 1, listed(here, 2)
        )

    cells = [[patch(q, p) for p in _POINTS] for q in reversed(_POINTS)]
    heads = list(map(str, _POINTS))
    sides = Side(_LIKELIHOOD.label, heads[::-1]), Side(_SEVERITY.label, heads)
    caption = _("Scores, with the hazards by their numbers; class I is left unlabelled")
    return [matrix_drawing(caption, *sides, cells)]


@sheet.warning
def lenient(rows: list[str], severity: Floats, conditions: Floats) -> str | None:
    grave = (severity >= _DISABLING) & (conditions == 0)
    message = gettext(
        "The scale is lenient: it classes these hazards as safe although they can disable or "
        "kill: {names}."
    )
    names = [name for name, flagged in zip(rows, grave, strict=True) if flagged]
    return message.format(names=some_names(names)) if names else None
