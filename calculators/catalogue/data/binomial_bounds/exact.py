"""The bounds of Clopper and Pearson."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.bounding import add_reliability_bounds
from calculators.catalogue.data.binomial_bounds.trials import INPUTS, add_estimate, trials
from calculators.core.arrays import floats
from calculators.core.bounds import binomial_limits
from calculators.rendering.document import Block, Chart, Figure, Guide, Math, paragraph, table
from calculators.rendering.numbers import latex, show
from calculators.rendering.plots import area, points, thinned
from calculators.sheets import Data, Dice, Example, Kind, Role, Sheet

_CUSTOMARY = (0.7, 0.8, 0.9, 0.95, 0.99)

sheet = Sheet(
    "exact",
    _("Exact bounds"),
    _("The bounds of Clopper and Pearson, which hold for any numbers of trials and failures."),
    inputs=INPUTS,
    examples=[
        Example("mech-bounds-02", _("57 successes in 60 trials"), trials(60, 57, 0.9)),
        Example("maint-binomial-02", _("45 cycles with no failure"), trials(45, 45, 0.95)),
        Example("maint-binomial-01", _("3 failures in 60 cycles"), trials(60, 57, 0.9)),
        Example("risk-binomial-01", _("10 good starts of 10"), trials(10, 10, 0.8)),
        Example("risk-binomial-02", _("18 good starts of 20"), trials(20, 18, 0.8)),
        Example("risk-binomial-03", _("4 good starts of 10"), trials(10, 4, 0.8)),
    ],
    task=_(
        "An item was tried several times, independently. Estimate its probability of success and "
        "find the exact one-sided lower and upper confidence bounds."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    size = dice.whole(15, 100)
    return trials(size, size - dice.whole(2, 6), dice.pick(0.8, 0.9, 0.95))


add_estimate(sheet)
step = sheet.step(
    "bounds",
    _("Exact bounds"),
    _(
        "At the lower bound, at most $m$ failures have the probability $1 - q$; at the upper "
        "bound, at least $m$ do. $B(p; a; b)$ is the quantile of the beta law: read it from a "
        "table of binomial bounds, or use BETA.INV in a spreadsheet."
    ),
)
add_reliability_bounds(step, headline=True)


@step.quantity(
    _("Upper bound on the probability of failure"),
    pgettext_lazy("symbol", r"Q_{\text{U}}"),
    "1 - @lower",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def unreliability_upper(size: int, failed: float, confidence: float) -> float:
    return float(binomial_limits(failed, size, confidence)[1])


@step.quantity(
    _("Confidence that both bounds hold at once"),
    "q_2",
    r"2 \cdot @confidence - 1",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=lambda confidence: confidence > 0.5,
)
def two_sided_confidence(confidence: float) -> float:
    return 2 * confidence - 1


@step.comment
def bounds_chart(size: int, successes: int, confidence: float) -> Iterator[Block]:
    """A comment, since on a worksheet it would give the bounds away."""
    # Among many trials, only counts like the one observed leave a band wide enough to see.
    reach = max(40, 3 * min(successes, size - successes))
    first, last = max(0, successes - reach), min(size, successes + reach)
    counts = floats(first + thinned(last - first + 1, 80))
    series = (
        area(_("Between the bounds"), counts, *binomial_limits(counts, size, confidence)),
        points("r/n", counts, counts / size, "line"),
        Guide(str(_("Observed")), successes),
    )
    chart = Chart(str(_("Successful trials")), "P", series, y_min=None)
    yield Figure(str(_("The bounds against the number of successes")), chart)


@step.comment
def nearby_bounds(size: int, failed: int) -> Iterator[Block]:
    failures = np.arange(max(0, failed - 3), min(size, failed + 3) + 1)
    bounds = [binomial_limits(size - failures, size, level)[0] for level in _CUSTOMARY]
    yield table(
        _("Lower bounds for the same number of trials"),
        (Math("m"), *(Math(f"q = {latex(level)}") for level in _CUSTOMARY)),
        (
            (show(count), *(show(value, probability=True) for value in row))
            for count, *row in zip(failures.tolist(), *bounds, strict=True)
        ),
    )
    yield paragraph(_("Printed tables of these bounds are off by up to 0.001."), "note")
