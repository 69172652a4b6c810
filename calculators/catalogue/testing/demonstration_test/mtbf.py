"""The test time that confirms a mean time between failures."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.planning import (
    ALLOWED_FAILURES,
    CHARACTERISTIC,
    CONFIDENCE,
    characteristic,
)
from calculators.catalogue.common.requirements import REQUIRED_MTBF
from calculators.catalogue.common.success_run import add_failure_quantile
from calculators.catalogue.testing.demonstration_test.scope import add_customary_scope
from calculators.core import chi2_critical
from calculators.core.arrays import floats
from calculators.rendering.document import Block, Chart, Figure
from calculators.rendering.plots import columns, points
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Link,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

_BARS = 9

sheet = Sheet(
    "mtbf",
    _("Confirming a mean time between failures"),
    _("How long items must run, with at most so many failures, when the failure rate is constant."),
    inputs=[
        REQUIRED_MTBF,
        CONFIDENCE,
        ALLOWED_FAILURES,
        CountInput(
            "size",
            _("Items that share the test"),
            _("Failed items are restored or replaced."),
            symbol="N",
            positive=True,
            required=False,
        ),
        NumberInput(
            "mtbf",
            _("True mean time between failures"),
            _("Give it to see how likely such an item is to pass."),
            symbol="T",
            unit=TIME,
            positive=True,
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "two-failures",
            _("Four items, two failures allowed"),
            {"required_mtbf": 500, "confidence": 0.9, "failures": 2, "size": 4, "mtbf": 1500},
        ),
        Example(
            "mech-plan-02",
            _("The shortest test for 400 h"),
            {"required_mtbf": 400, "confidence": 0.9, "failures": 0},
        ),
    ],
    task=_(
        "The failure rate is constant. Find the total test time that confirms the required mean "
        "time between failures, the time for each item, and the probability that items with "
        "the given true mean pass the test."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    required = dice.whole(200, 3000, 50)
    return {
        "required_mtbf": required,
        "confidence": dice.pick(0.8, 0.9, 0.95),
        "failures": dice.whole(0, 3),
        "size": dice.whole(2, 8),
        "mtbf": rounded(required * dice.between(1.5, 3)),
    }


plan = sheet.step(
    "time",
    _("Length of the test"),
    _("The requirement is confirmed if at most $m$ failures occur in the total time."),
)
add_failure_quantile(plan)


@plan.quantity(
    _("Total test time"),
    r"t_\Sigma",
    r"\frac{@required_mtbf \cdot @chi2}{2}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def total_time(required_mtbf: float, chi2: float) -> float:
    return required_mtbf * chi2 / 2


@total_time.mistake("not-halved", _("The χ² quantile is twice the expected number of failures."))
def not_halved(required_mtbf: float, chi2: float) -> float:
    return required_mtbf * chi2


@plan.quantity(
    _("Test time for each item"),
    "t",
    r"\frac{@total_time}{@size}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    only_if=lambda size: size is not None,
    headline=True,
)
def time_each(total_time: float, size: int) -> float:
    return total_time / size


@plan.comment
def time_by_failures(solution: Evaluation, failures: int) -> list[Block]:
    counts = max(0, failures - _BARS // 2) + np.arange(_BARS)
    times = [solution.what_if(failures=count)["total_time"] for count in counts.tolist()]
    axes = str(ALLOWED_FAILURES.label), solution.with_unit(_("Total test time"), TIME)
    chart = Chart(*axes, (columns("", counts, times, counts == failures),))
    return [Figure(str(_("Test time against the failures allowed")), chart)]


risks = sheet.step(
    "characteristic",
    CHARACTERISTIC,
    _(
        "An item that is exactly at the required level passes with a probability of only "
        "$1 - q$. Allowing more failures makes the test longer, but kinder to a good item."
    ),
)


def _has_true_mean(mtbf: float | None) -> bool:
    return mtbf is not None


@risks.quantity(
    _("Expected number of failures"),
    "a",
    r"\frac{@total_time}{@mtbf}",
    kind=Kind.MAGNITUDE,
    only_if=_has_true_mean,
)
def expected(total_time: float, mtbf: float) -> float:
    return total_time / mtbf


@risks.quantity(
    _("Probability of acceptance at the true level"),
    "L",
    r"\exp(-@expected) \cdot \sum_{i=0}^{@failures} \frac{{@expected}^i}{i!}",
    kind=Kind.PROBABILITY,
    only_if=_has_true_mean,
    headline=True,
)
def acceptance_probability(expected: float, failures: int) -> float:
    return float(special.gammaincc(failures + 1, expected))


@risks.quantity(
    _("Mean time between failures that passes with the probability $q$"),
    "T_0",
    r"\frac{2 \cdot @total_time}{\chi^2(1 - @confidence; 2 \cdot @failures + 2)}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    role=Role.SHOWN,
    headline=True,
)
def acceptable_mtbf(total_time: float, confidence: float, failures: int) -> float:
    return 2 * total_time / chi2_critical(confidence, 2 * failures + 2)


@risks.figure(CHARACTERISTIC)
def characteristic_chart(
    solution: Evaluation, total_time: float, required_mtbf: float, acceptable_mtbf: float
) -> Chart:
    marked = floats([required_mtbf, acceptable_mtbf])
    means = floats(np.geomspace(marked.min() / 2, 1.5 * marked.max(), 80))
    line, marks = (
        special.gammaincc(solution["failures"] + 1, total_time / x) for x in (means, marked)
    )
    label = solution.with_unit(_("True mean time between failures"), TIME)
    return characteristic(label, means, line, points("", marked, marks))


add_customary_scope(sheet)


@sheet.link
def sequential(acceptable_mtbf: float, required_mtbf: float, confidence: float, unit: str) -> Link:
    risk = rounded(1 - confidence, 10)
    levels = {"acceptable_mtbf": rounded(acceptable_mtbf, 6), "rejectable_mtbf": required_mtbf}
    inputs = {"method": "mtbf", **levels, "alpha": risk, "beta": risk, "unit": unit}
    return Link(_("A sequential plan with the same risks"), "sequential-test", inputs)
