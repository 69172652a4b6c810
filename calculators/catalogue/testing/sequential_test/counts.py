"""A sequential plan for the probability that a trial fails."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import ALPHA, BETA, MUST_BE_GREATER
from calculators.catalogue.testing.sequential_test import failure_plan, wald
from calculators.core.arrays import Floats
from calculators.core.sequential import failure_level
from calculators.sheets import (
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    Kind,
    ProbabilityInput,
    Sheet,
    ShortList,
)
from calculators.sheets.units import NO_UNIT
from calculators.sheets.variants import rounded
from calculators.text import Text

LENGTH = wald.Length("trials", "n", _("Number of trials"), NO_UNIT)
_DRIFT = _("What a trial takes from the sum")
_POISSON, _BINOMIAL = {"law": "poisson"}, {"law": "binomial"}
_RARE = 0.1

sheet = Sheet(
    "counts",
    _("Failures against trials"),
    _("A plan that tells two probabilities of failure apart in pass-or-fail trials."),
    inputs=[
        ProbabilityInput(
            "acceptable_q", _("Acceptable probability of failure"), symbol="q_0", strict=True
        ),
        ProbabilityInput(
            "rejectable_q", _("Rejectable probability of failure"), symbol="q_1", strict=True
        ),
        ALPHA,
        BETA,
        Choice(
            "law",
            _("Law of the number of failures"),
            options={"poisson": _("Poisson, for rare failures"), "binomial": _("Binomial, exact")},
            required=False,
            default="poisson",
        ),
        ShortList(
            "failed_trials",
            _("Which trials failed"),
            _("Their numbers, counted from the start of the test."),
            alias="moments",
            item=CountInput("", "", positive=True),
            most=failure_plan.MOST_FAILURES,
            required=False,
        ),
        CountInput(
            "trials",
            _("Trials so far"),
            _("Leave it empty to see the plan alone."),
            alias="so_far",
            required=False,
        ),
    ],
    examples=[
        Example(
            "mech-sequential-01",
            _("1 % of failures against 4 %"),
            {"acceptable_q": 0.01, "rejectable_q": 0.04, "alpha": 0.05, "beta": 0.1}
            | {"failed_trials": [21, 64, 83, 110, 127], "trials": 127},
        ),
        Example(
            "frequent-failures",
            _("A binomial plan, before the test"),
            {"acceptable_q": 0.1, "rejectable_q": 0.3, "law": "binomial"},
        ),
    ],
    task=failure_plan.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    good = dice.whole(8, 25) / 1000
    bad = rounded(good * dice.pick(3, 3.5, 4))
    moments, end = failure_plan.draw_failures(dice, 1 / good, 1 / bad)
    return {
        "acceptable_q": good,
        "rejectable_q": bad,
        **wald.draw_risks(dice),
        "failed_trials": list(map(math.ceil, moments)),
        "trials": math.ceil(end),
    }


@sheet.check
def levels_apart(acceptable_q: float, rejectable_q: float) -> None:
    wald.check_levels(acceptable_q, rejectable_q, "rejectable_q", MUST_BE_GREATER)


@sheet.warning
def not_rare(law: str, rejectable_q: float) -> Text | None:
    if law == "poisson" and rejectable_q > _RARE:
        return _("The Poisson law suits probabilities up to about 0.1. Choose the binomial law.")
    return None


wald.add_levels(sheet)
lines = sheet.step("lines", wald.LINES, failure_plan.LINES_RULE)


@lines.quantity(
    failure_plan.LOG_RATIO,
    "k",
    r"\ln \frac{@rejectable_q}{@acceptable_q}",
    kind=Kind.MAGNITUDE,
    when=_POISSON,
)
def log_ratio(acceptable_q: float, rejectable_q: float) -> float:
    return math.log(rejectable_q / acceptable_q)


@log_ratio.mistake("decimal-logarithm", wald.DECIMAL_LOGARITHM)
def decimal_logarithm(acceptable_q: float, rejectable_q: float) -> float:
    return math.log10(rejectable_q / acceptable_q)


@lines.quantity(_DRIFT, "c", "@rejectable_q - @acceptable_q", kind=Kind.MAGNITUDE, when=_POISSON)
def drift(acceptable_q: float, rejectable_q: float) -> float:
    return rejectable_q - acceptable_q


@lines.quantity(
    _DRIFT,
    "c",
    r"\ln \frac{1 - @acceptable_q}{1 - @rejectable_q}",
    name="drift",
    kind=Kind.MAGNITUDE,
    when=_BINOMIAL,
)
def binomial_drift(acceptable_q: float, rejectable_q: float) -> float:
    return math.log1p(-acceptable_q) - math.log1p(-rejectable_q)


@lines.quantity(
    failure_plan.LOG_RATIO,
    "k",
    r"\ln \frac{@rejectable_q}{@acceptable_q} + @drift",
    name="log_ratio",
    kind=Kind.MAGNITUDE,
    when=_BINOMIAL,
)
def log_odds_ratio(acceptable_q: float, rejectable_q: float, drift: float) -> float:
    return math.log(rejectable_q / acceptable_q) + drift


failure_plan.add_lines(sheet, lines, LENGTH)
failure_plan.add_path(sheet, LENGTH)
lengths = failure_plan.add_lengths(sheet, LENGTH, ("@acceptable_q", "@rejectable_q"))


@lengths.helper()
def rates(acceptable_q: float, rejectable_q: float) -> tuple[float, float]:
    return acceptable_q, rejectable_q


def _variance_formula(law: str) -> str:
    return ("@log_ratio" if law == "poisson" else "(@log_ratio - @drift)") + r" \cdot @drift"


@wald.variance_of_step(lengths, _variance_formula, NO_UNIT)
def step_variance(law: str, log_ratio: float, drift: float) -> float:
    return (log_ratio if law == "poisson" else log_ratio - drift) * drift


@lengths.helper()
def levels(law: str, log_ratio: float, drift: float) -> wald.Levels:
    def at(h: Floats) -> tuple[Floats, Floats]:
        chance = failure_level(h, log_ratio, drift, binomial=law == "binomial")
        return chance, chance * log_ratio - drift

    return at


wald.add_mean_lengths(lengths, LENGTH)
wald.add_characteristic(sheet, LENGTH, _("True probability of failure"), NO_UNIT)
