"""What the checks of a mean repair time share, whatever its law."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from numpy.typing import ArrayLike
from scipy import special

from calculators.catalogue.common.bounding import as_compared
from calculators.catalogue.common.planning import (
    ALPHA,
    BETA,
    CHARACTERISTIC,
    MUST_BE_GREATER,
    Count,
    characteristic,
    refuse_endless,
)
from calculators.catalogue.common.printed_tables import u_readings
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Guide
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    InputError,
    Kind,
    NumberInput,
    Quantity,
    Role,
    Sheet,
    Step,
    time_unit_input,
)
from calculators.sheets.inputs import Input
from calculators.sheets.variants import rounded
from calculators.text import Text, fill

#: The probability of acceptance at each true mean.
Acceptance = Callable[[ArrayLike], Floats]

JOBS = Count(_("Number of jobs to observe"), "n")
THRESHOLD = _("Acceptance threshold")
THRESHOLD_SYMBOL = pgettext_lazy("symbol", r"x_{\text{acc}}")
THRESHOLD_RULE = _(
    "Smaller is better here: the item is accepted if the mean of the observed jobs is at most "
    "the threshold. The threshold holds the supplier's risk exactly."
)
OTHER_THRESHOLD = _("The threshold that would hold the customer's risk instead")
ACTUAL_BETA = _("Customer's risk of this plan")
TASK = _(
    "Plan a check of the mean repair time: find how many jobs to observe and the acceptance "
    "threshold that holds the supplier's risk. Then decide on the observed mean."
)


def repair_inputs(*scatter: Input) -> list[Input]:
    return [
        NumberInput(
            "acceptable_mean",
            _("Acceptable mean"),
            _("Of the time of a job. Labour or cost is checked in the same way."),
            symbol="x_0",
            unit=TIME,
            positive=True,
        ),
        NumberInput(
            "rejectable_mean",
            _("Rejectable mean"),
            _("It may be left out if the number of jobs is given."),
            symbol="x_1",
            unit=TIME,
            positive=True,
            required=False,
        ),
        *scatter,
        ALPHA,
        BETA,
        CountInput(
            "size",
            _("Number of jobs, if it is fixed"),
            _("Leave it empty to have it found."),
            symbol="n",
            alias="given_size",
            positive=True,
            required=False,
        ),
        NumberInput(
            "observed_mean",
            _("Observed mean"),
            _("Give it to get the decision."),
            symbol=r"\overline{x}",
            unit=TIME,
            positive=True,
            required=False,
        ),
        time_unit_input(),
    ]


def draw_levels(dice: Dice, least_ratio: float, greatest_ratio: float) -> Data:
    acceptable, ratio = dice.whole(20, 200, 5), dice.between(least_ratio, greatest_ratio, 3)
    return {
        "acceptable_mean": acceptable,
        "rejectable_mean": round(acceptable * ratio),
        "alpha": dice.pick(0.05, 0.1, 0.2),
        "beta": dice.pick(0.05, 0.1),
        "observed_mean": rounded(acceptable * ratio ** dice.between(0, 0.9), 3),
    }


def has_both_levels(rejectable_mean: float | None) -> bool:
    return rejectable_mean is not None


def is_planned(given_size: int | None) -> bool:
    return given_size is None


def add_size_step(sheet: Sheet, customary_ratio: float) -> Step:
    """The checks of the levels, and the step in which the size is to be found."""

    @sheet.check
    def levels_in_order(
        acceptable_mean: float, rejectable_mean: float | None, given_size: int | None
    ) -> None:
        if rejectable_mean is None and given_size is None:
            raise InputError({"rejectable_mean": _("Give this level or the number of jobs.")})
        if rejectable_mean is not None and rejectable_mean <= acceptable_mean:
            raise InputError({"rejectable_mean": MUST_BE_GREATER})

    refuse_endless(sheet, "needed", "rejectable_mean")

    @sheet.warning
    def close_levels(acceptable_mean: float, rejectable_mean: float | None) -> Text | None:
        if rejectable_mean is None or rejectable_mean / acceptable_mean >= customary_ratio:
            return None
        message = _("Levels this close make a long test. Their ratio is usually {ratio} or more.")
        return fill(message, ratio=show(customary_ratio))

    fixed = sheet.step("size", JOBS.label, only_if=lambda given_size: given_size is not None)

    @fixed.quantity(JOBS.label, "n", key="size", kind=Kind.COUNT, role=Role.GIVEN)
    def needed(given_size: int) -> int:
        return given_size

    text = _("What is counted is jobs, not machines.")
    return sheet.step("size", JOBS.label, text, only_if=is_planned)


def add_risk_quantile(step: Step, risk: str, **options: object) -> Quantity:
    """The normal quantile `u_alpha` or `u_beta`."""
    labels = {
        "alpha": _("Normal quantile for the supplier's risk"),
        "beta": _("Normal quantile for the customer's risk"),
    }

    @step.quantity(
        labels[risk],
        rf"u_{{1 - \{risk}}}",
        rf"\Phi^{{-1}}(1 - @{risk})",
        name=f"u_{risk}",
        kind=Kind.MAGNITUDE,
        **options,
    )
    def quantile(solution: Evaluation) -> float:
        return float(-special.ndtri(solution[risk]))

    @quantile.reading
    def from_table(solution: Evaluation) -> list[float]:
        return u_readings(1 - solution[risk])

    return quantile


def add_outcome(sheet: Sheet, step: Step) -> None:
    """For a sheet with `threshold`, `actual_beta` and the helper `acceptance`."""

    @step.figure(CHARACTERISTIC)
    def characteristic_chart(
        solution: Evaluation, acceptance: Acceptance, acceptable_mean: float, threshold: float
    ) -> Chart:
        levels = floats([acceptable_mean, solution["rejectable_mean"] or np.nan])
        levels = levels[~np.isnan(levels)]
        reach = np.max([*levels, threshold * (threshold / acceptable_mean)]) / acceptable_mean
        means = floats(acceptable_mean * reach ** np.linspace(-0.6, 1.6, 80))
        return characteristic(
            solution.with_unit(_("True mean"), TIME),
            means,
            acceptance(means),
            points(_("The levels of the plan"), levels, acceptance(levels)),
            Guide(str(THRESHOLD), threshold),
        )

    @sheet.warning
    def too_few_jobs(solution: Evaluation, given_size: int | None, beta: float) -> Text | None:
        if given_size and solution["rejectable_mean"] and solution["actual_beta"] > beta:
            return _("With so few jobs the customer's risk is greater than the one stated.")
        return None

    decision = sheet.step(
        "decision", _("The decision"), only_if=lambda observed_mean: observed_mean is not None
    )

    @decision.quantity(
        _("Outcome of the test"),
        "",
        r"@observed_mean \le @threshold",
        numbers=as_compared("observed_mean", "threshold"),
        kind=Kind.VERDICT,
        answers=(_("the item is accepted"), _("the item is rejected")),
        headline=True,
    )
    def accepted(observed_mean: float, threshold: float) -> bool:
        return observed_mean <= threshold
