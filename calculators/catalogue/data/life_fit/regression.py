"""Rank regression: Johnson's adjusted ranks, Benard's positions and a least-squares line."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import charts, examples, fitted
from calculators.catalogue.data.life_fit.inputs import add_sample, fit_inputs
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.core import LifeLaw, Weibull
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Sample, fit_ranks, johnson_ranks
from calculators.core.fitting.empirical import Ranks, adjust_ranks, benard
from calculators.core.fitting.regression import Regression
from calculators.rendering.document import Block, paragraph
from calculators.sheets import TIME, Choice, Data, Dice, Evaluation, Example, Kind, Role, Sheet
from calculators.sheets.working import MOST_ROWS
from calculators.text import fill

_DIRECTION = Choice(
    "direction",
    _("Least squares"),
    _("It is the times that scatter, so they are usually regressed on the ranks."),
    options={"x-on-y": _("Time on rank (x on y)"), "y-on-x": _("Rank on time (y on x)")},
    required=False,
    default="x-on-y",
)

sheet = Sheet(
    "regression",
    _("Rank regression"),
    _("A straight line through the points on probability paper, as it is drawn by hand."),
    inputs=fit_inputs(_DIRECTION),
    examples=[
        Example(
            "pumps",
            _("Eight pumps"),
            {
                "law": "weibull",
                "failures": [310.5, 480, 755, 1040, 1315],
                "suspensions": [620.25, 1200, 1200],
                "at": 500,
                "gamma": 90,
            },
        ),
    ],
    heavy_input="law",
    task=_(
        "Find the adjusted rank and the plotting position of each failure, and fit the Weibull law "
        "by least squares. Then find the mean time to failure, the γ-percent life and the "
        "probability of no failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    law, failed = Weibull(dice.between(1.3, 3), dice.spread(300, 9000)), dice.whole(5, 7)
    failures = dice.lives(law, failed)
    suspensions = [dice.between(min(failures), max(failures)) for _item in range(dice.whole(2, 4))]
    lives = {"failures": failures, "suspensions": suspensions}
    return {"law": "weibull", **lives, **examples.questions(dice, law)}


sheet.check(lambda exact_line: exact_line)  # Fits the law, or refuses with the reason.

ranking = sheet.step(
    "ranks",
    _("Ranks and plotting positions"),
    _(
        "All the lives are put in order, a failure before a suspension at the same time. "
        "A suspended item might have failed at any later place, so it raises the ranks of the "
        "failures after it. The count starts from $j_0 = 0$."
    ),
)
add_sample(ranking)


ranking.statement(
    lambda: [paragraph(_("The reverse rank $n_i$ counts the items running just before a failure."))]
)


@ranking.helper(fixed=True)
def ranks(sample: Sample) -> Ranks:
    return johnson_ranks(sample)


@ranking.columns(_("Failure"), _("Ranks of the failures"), fixed=True)
def failure_numbers(failed: int) -> list[str]:
    return [str(number) for number in range(1, min(failed, MOST_ROWS) + 1)]


_ROW = {"over": "failure_numbers"}


@ranking.quantity(_("Times to failure"), "t_i", unit=TIME, role=Role.GIVEN, **_ROW)
def failure_times(ranks: Ranks) -> Floats:
    return ranks.times[:MOST_ROWS]


@ranking.quantity(
    _("Reverse rank: the items still running just before the failure"),
    "n_i",
    kind=Kind.COUNT,
    **_ROW,
)
def reverse_ranks(ranks: Ranks) -> Floats:
    return ranks.reverse[:MOST_ROWS]


@ranking.quantity(
    _("Johnson's adjusted rank"),
    "j_i",
    r"@previous_ranks + \frac{@size + 1 - @previous_ranks}{@reverse_ranks + 1}",
    kind=Kind.MAGNITUDE,
    **_ROW,
)
def adjusted_ranks(reverse_ranks: Floats, size: int) -> Floats:
    return adjust_ranks(reverse_ranks, size)


@adjusted_ranks.mistake("ranks-unadjusted", _("Suspensions raise the ranks of the later failures."))
def ranks_unadjusted(reverse_ranks: Floats) -> Floats:
    return floats(1 + np.arange(reverse_ranks.size))


@ranking.helper(symbol="j_{i-1}")
def previous_ranks(adjusted_ranks: Floats) -> Floats:
    return np.append(0, adjusted_ranks[:-1])


@ranking.quantity(
    _("Benard's plotting position"),
    "Q_i",
    r"\frac{@adjusted_ranks - 0.3}{@size + 0.4}",
    kind=Kind.PROBABILITY,
    **_ROW,
)
def positions(adjusted_ranks: Floats, size: int) -> Floats:
    return benard(adjusted_ranks, size)


@positions.mistake(
    "mean-rank", _("This is the mean rank j/(N + 1). Use the formula that is shown.")
)
def mean_rank(adjusted_ranks: Floats, size: int) -> Floats:
    return adjusted_ranks / (size + 1)


@ranking.comment
def cut_short(failed: int) -> list[Block]:
    message = _("The first {count} failures are listed; the line is fitted to all of them.")
    return [paragraph(fill(message, count=MOST_ROWS), "note")] if failed > MOST_ROWS else []


step = sheet.step("line", _("The least-squares line"))
_CURVED = _(
    "No paper makes this law straight. The squared distances from its curve are minimised "
    "on lognormal paper, where $x = \\ln t$ and $y = u_Q$."
)
_AXES = {
    "exponential": _(
        "On the paper $x = t$ and $y = -\\ln(1 - Q)$, and the line is $y = \\lambda x$."
    ),
    "normal": _("On the paper $x = t$ and $y = u_Q$, and the line is $x = m + S y$."),
    "lognormal": _(
        "On the paper $x = \\ln t$ and $y = u_Q$, and the line is $x = \\mu + \\sigma y$."
    ),
    "weibull": _(
        "On the paper $x = \\ln t$ and $y = \\ln(-\\ln(1 - Q))$, and "
        "the line is $x = \\ln a + y / b$."
    ),
    "weibull-3": _(
        "On the paper $x = \\ln(t - t_0)$ and $y = \\ln(-\\ln(1 - Q))$, and the line is "
        "$x = \\ln a + y / b$. The threshold is the one that gives the greatest correlation."
    ),
}
step.statement(lambda law: [paragraph(_AXES.get(law, _CURVED))])


def _line(solution: Evaluation, positions: Floats | None) -> Regression:
    return fit_ranks(
        solution["law"],
        solution["sample"],
        shape=solution["known_shape"],
        on_time=solution["direction"] == "y-on-x",
        positions=positions,
    )


@step.helper(fixed=True)
def exact_line(solution: Evaluation) -> Regression:
    with explained(solution):
        return _line(solution, None)


@step.helper()
def line(
    solution: Evaluation, exact_line: Regression, ranks: Ranks, positions: Floats
) -> Regression:
    """The same line, unless a student's positions differ from the right ones."""
    if np.array_equal(positions, ranks.unreliability[:MOST_ROWS]):
        return exact_line
    return _line(solution, np.append(positions, ranks.unreliability[MOST_ROWS:]))


def _formula(solution: Evaluation, name: str) -> str:
    if solution["law"] in ("gamma", "truncated-normal"):
        return ""
    xx, yy = r"\sum {(x_i - \overline{x})}^2", r"\sum {(y_i - \overline{y})}^2"
    xy = r"\sum (x_i - \overline{x})(y_i - \overline{y})"
    if name == "rate":
        xx, yy, xy = r"\sum x_i^2", r"\sum y_i^2", r"\sum x_i y_i"
    rise, run = (xy, xx) if solution["direction"] == "y-on-x" else (yy, xy)
    formulas = {
        **dict.fromkeys(("rate", "shape"), rf"\frac{{{rise}}}{{{run}}}"),
        **dict.fromkeys(("sd", "sigma"), rf"\frac{{{run}}}{{{rise}}}"),
        "mean": r"\overline{x} - S \overline{y}",
        "mu": r"\overline{x} - \sigma \overline{y}",
        "scale": r"\exp(\overline{x} - \overline{y} / b)",
    }
    return formulas.get(name, "")


@step.helper()
def estimate(line: Regression) -> LifeLaw:
    return line.law


parameters = fitted.add_parameters(step, _formula, headline=True)


@parameters["scale"].route
def scale_from_own_shape(law: str, ranks: Ranks, positions: Floats, law_shape: float) -> float:
    if law != "weibull" or positions.size < ranks.times.size:
        return math.nan
    return math.exp(np.mean(np.log(ranks.times) - np.log(-np.log1p(-positions)) / law_shape))


@step.quantity(_("Correlation coefficient"), r"\rho", role=Role.SHOWN)
def correlation(line: Regression) -> float:
    return line.correlation


step.remark(
    _(
        "Ranked points are not independent, so the usual errors of a regression do not apply. "
        "For confidence bounds, and under heavy censoring, use maximum likelihood."
    )
)

indicators = sheet.step("indicators", _("Indicators of the fitted law"))
fitted.add_mean_life(indicators, headline=True)
fitted.add_indicators(indicators, headline=True)
charts.add_charts(sheet, indicators)
fitted.add_cautions(sheet)
fitted.add_links(sheet, ["likelihood", "moments"])
