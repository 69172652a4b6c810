"""The normal likelihood equations for a stopped test, solved by successive approximations."""

import math
from itertools import islice

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import LAW_TITLES, negative_lives
from calculators.catalogue.data.life_fit import examples, fitted
from calculators.catalogue.data.life_fit.inputs import FAILURES
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.catalogue.data.life_fit.weibull_by_hand import TOLERANCE
from calculators.core import LifeFit, LifeLaw, Normal
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Sample, by_hand, fit_sample
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)

_MOST_STEPS = 60

sheet = Sheet(
    "normal-by-hand",
    _("Normal law by hand"),
    _("Maximum likelihood for a test in which all the survivors were suspended at one time."),
    inputs=[
        Choice(
            "law",
            _("Life law"),
            options={law: LAW_TITLES[law] for law in ("normal", "lognormal")},
            required=False,
            default="normal",
        ),
        FAILURES,
        CountInput("survivors", _("Items that did not fail"), symbol="n", positive=True),
        NumberInput("stopped_at", _("End of the test"), symbol=r"\tau", unit=TIME, positive=True),
        TOLERANCE,
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-fit-04",
            _("A stopped test"),
            {
                "law": "normal",
                "failures": examples.STOPPED_TEST["failures"],
                "survivors": 15,
                "stopped_at": 140,
                "unit": "thousand-km",
            },
        )
    ],
    task=_(
        "A test was stopped at a set time. Find the first approximation to the maximum-likelihood "
        "estimates of the normal law, and the correction for the next one."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.spread(100, 900)
    test = examples.stopped_test(dice, Normal(mean, mean * dice.between(0.28, 0.36)))
    survivors = test.pop("suspensions")
    return test | {"survivors": len(survivors), "stopped_at": survivors[0]}


sheet.check(lambda fit: fit)  # Fits the law, or refuses with the reason.

sums = sheet.step(
    "sums",
    _("Auxiliary sums"),
    _(
        "The hazard of the standard normal law, $H(w) = \\varphi(w) / (1 - \\Phi(w))$, is replaced "
        "by $0.8 + 0.64 w$ and a correction. Here $x$ is the time, or for the lognormal law "
        "its logarithm."
    ),
)


@sums.helper(symbol="x_i")
def values(law: str, failures: Floats) -> Floats:
    return np.log(failures) if law == "lognormal" else failures


@sums.helper(symbol=r"x_\tau")
def end(law: str, stopped_at: float) -> float:
    return math.log(stopped_at) if law == "lognormal" else stopped_at


@sums.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def failed(failures: Floats) -> int:
    return failures.size


@sums.quantity(
    _("Weighted sum of the lives"), "A", r"@sum[@values] + 0.64 \cdot @survivors \cdot @end"
)
def weighted_sum(values: Floats, survivors: int, end: float) -> float:
    return float(values.sum() + 0.64 * survivors * end)


@weighted_sum.mistake("stopped-at-last-failure", examples.AT_LAST_FAILURE)
def stopped_at_last_failure(values: Floats, survivors: int) -> float:
    return float(weighted_sum.compute(values, survivors, values.max()))


@sums.quantity(
    _("Sum of the weights"), "B", r"@failed + 0.64 \cdot @survivors", kind=Kind.MAGNITUDE
)
def weight(failed: int, survivors: int) -> float:
    return failed + 0.64 * survivors


@sums.quantity(
    _("Weighted sum of the squares"),
    "C",
    r"@sum[@values^2] + 0.64 \cdot @survivors \cdot @end^2",
    kind=Kind.MAGNITUDE,
)
def weighted_squares(values: Floats, survivors: int, end: float) -> float:
    return float(values @ values + 0.64 * survivors * end**2)


@sums.quantity(
    _("Constant term of the survivors"), "D", r"0.8 \cdot @survivors", kind=Kind.MAGNITUDE
)
def constant_term(survivors: int) -> float:
    return 0.8 * survivors


first = sheet.step(
    "first", _("The first approximation"), _("It starts with the correction $\\Delta = 0$.")
)


@first.quantity(
    _("Linear coefficient"),
    "W",
    r"@constant_term \cdot \left(@end - \frac{@weighted_sum}{@weight}\right)",
)
def linear_term(constant_term: float, end: float, weighted_sum: float, weight: float) -> float:
    return constant_term * (end - weighted_sum / weight)


@first.quantity(
    _("Standard deviation"),
    "s_1",
    r"\frac{@linear_term + \sqrt{@linear_term^2 + 4 \cdot @failed \cdot "
    r"(@weighted_squares - @weighted_sum^2 / @weight)}}{2 \cdot @failed}",
    kind=Kind.MAGNITUDE,
)
def first_sd(
    linear_term: float, failed: int, weighted_squares: float, weighted_sum: float, weight: float
) -> float:
    scatter = weighted_squares - weighted_sum**2 / weight
    return float((linear_term + np.sqrt(linear_term**2 + 4 * failed * scatter)) / (2 * failed))


@first.quantity(
    _("Mean value"), "m_1", r"\frac{@weighted_sum + @constant_term \cdot @first_sd}{@weight}"
)
def first_mean(weighted_sum: float, constant_term: float, first_sd: float, weight: float) -> float:
    return (weighted_sum + constant_term * first_sd) / weight


@first.quantity(_("Standardised end of the test"), "w", r"\frac{@end - @first_mean}{@first_sd}")
def end_score(end: float, first_mean: float, first_sd: float) -> float:
    return (end - first_mean) / first_sd


@first.quantity(
    _("Correction for the next approximation"),
    r"\Delta",
    r"@survivors \cdot (H(@end_score) - 0.8 - 0.64 \cdot @end_score)",
)
def correction(survivors: int, end_score: float) -> float:
    return by_hand.hazard_correction(survivors, end_score)


@correction.allowance
def from_tables(survivors: int) -> float:
    """It is a small difference of values that tables give to three or four places."""
    return 0.001 * survivors


further = sheet.step(
    "further",
    _("Further approximations"),
    _("The same formulas are repeated with $D + \\Delta$ in place of $D$."),
)


@further.helper(fixed=True)
def rounds(values: Floats, survivors: int, end: float, tolerance: float) -> Floats:
    found: list[by_hand.NormalIterate] = []
    for iterate in islice(by_hand.normal_iterates(values, survivors, end), _MOST_STEPS):
        found.append(iterate)
        if len(found) > 1 and np.allclose(iterate[1:], found[-2][1:], rtol=tolerance, atol=0):
            break
    return floats(found)


@further.columns(_("Approximation"), _("Successive approximations"), fixed=True)
def approximations(rounds: Floats) -> list[str]:
    return [str(k) for k in range(1, len(rounds) + 1)]


_ROW = {"over": "approximations", "role": Role.SHOWN}


@further.quantity(_("Correction"), r"\Delta_k", **_ROW)
def corrections(rounds: Floats) -> Floats:
    return rounds[:, 0]


@further.quantity(_("Mean value"), "m_k", **_ROW)
def mean_iterates(rounds: Floats) -> Floats:
    return rounds[:, 1]


@further.quantity(_("Standard deviation"), "s_k", **_ROW)
def sd_iterates(rounds: Floats) -> Floats:
    return rounds[:, 2]


exact = sheet.step(
    "exact", _("The exact maximum"), _("The approximations converge to these values.")
)


@exact.helper(fixed=True)
def fit(
    solution: Evaluation, law: str, failures: Floats, survivors: int, stopped_at: float
) -> LifeFit:
    with explained(solution):
        return fit_sample(law, Sample(failures, [stopped_at], suspension_counts=[survivors]))


@exact.helper()
def life(fit: LifeFit) -> LifeLaw:
    return fit.law


fitted.show_parameters(exact, ["mean", "sd"], when={"law": "normal"})
fitted.show_parameters(exact, ["mu", "sigma"], when={"law": "lognormal"})


@exact.quantity(_("Greatest log-likelihood"), r"\ln L", role=Role.SHOWN)
def log_likelihood(fit: LifeFit) -> float:
    return fit.log_likelihood


sheet.warning(negative_lives)
sheet.link(fitted.open_law)
