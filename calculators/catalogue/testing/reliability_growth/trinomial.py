"""Failures of two kinds: those that stay, and those that modifications remove."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.core.arrays import Floats, floats
from calculators.core.growth import never_rising
from calculators.rendering.document import Chart, Guide
from calculators.sheets import CountInput, Data, Dice, Evaluation, Example, InputError, Kind, Sheet
from calculators.sheets.rows import add_rows
from calculators.text import Text

STAGES = shared.stage_table(
    CountInput("random_failures", _("Unexplained failures"), symbol="m_i"),
    CountInput("removable_failures", _("Removable failures"), symbol="d_i"),
)

sheet = Sheet(
    "trinomial",
    _("Trinomial model"),
    _("Unexplained failures stay as likely as ever, and those with a known cause grow rarer."),
    inputs=[STAGES, shared.TARGET],
    examples=[
        Example(
            "maint-growth-trinomial-01",
            _("Five stages, one out of order"),
            shared.stage_rows(
                trials=[10, 12, 15, 20, 30],
                random_failures=[1, 0, 1, 1, 1],
                removable_failures=[4, 2, 4, 2, 1],
            )
            | {"target": 0.9},
        )
    ],
    task=_(
        "Each trial ended in a success, an unexplained failure or a failure with a removable "
        "cause. Estimate the reliability at each stage, pooling the stages at which the share "
        "of removable failures rises."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    count = dice.whole(4, 6)
    shares = 0.45 * 0.65 ** np.arange(count)
    swap = dice.whole(0, count - 3)
    shares[[swap, swap + 1]] = shares[[swap + 1, swap]]
    trials = [dice.whole(10, 20) + 5 * stage for stage in range(count)]
    return shared.stage_rows(
        trials=trials,
        random_failures=[dice.whole(1, 2) for _stage in trials],
        removable_failures=[
            max(1, round(n * q)) for n, q in zip(trials, shares.tolist(), strict=True)
        ],
    )


@sheet.check
def something_to_judge_by(other_trials: Floats) -> None:
    if not other_trials.any():
        raise InputError({"stages": _("Every trial ended in an unexplained failure.")})


constant = sheet.step(
    "random", _("Unexplained failures"), _("Their probability is the same at every stage.")
)
add_rows(constant, STAGES, shared.STAGE, shared.RESULTS)


@constant.quantity(
    _("Probability of an unexplained failure"),
    "q_0",
    r"\frac{@sum[@random_failures]}{@sum[@trials]}",
    kind=Kind.PROBABILITY,
)
def random_failure_probability(random_failures: Floats, trials: Floats) -> float:
    return float(random_failures.sum() / trials.sum())


@constant.quantity(
    _("Reliability that no modification can pass"),
    r"P_\infty",
    "1 - @random_failure_probability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def limit(random_failure_probability: float) -> float:
    return 1 - random_failure_probability


falling = sheet.step(
    "removable",
    _("Removable failures"),
    _(
        "Their share may not rise. Where it does, pool the two stages by adding the numerators "
        "and adding the denominators. Repeat, looking back too, until it never rises."
    ),
)


@falling.helper()
def other_trials(trials: Floats, random_failures: Floats) -> Floats:
    return trials - random_failures


@falling.quantity(
    _("Share of removable failures"),
    "r_i",
    r"\frac{@removable_failures}{@trials - @random_failures}",
    kind=Kind.PROBABILITY,
    over="rows",
)
def shares(removable_failures: Floats, other_trials: Floats) -> Floats:
    return removable_failures / other_trials


@shares.mistake("all-trials", _("Leave the unexplained failures out of the denominator."))
def all_trials(removable_failures: Floats, trials: Floats) -> Floats:
    return removable_failures / trials


@falling.quantity(
    _("The share after pooling"),
    "r^*_i",
    r"\frac{\sum d_j}{\sum (n_j - m_j)}",
    kind=Kind.PROBABILITY,
    over="rows",
)
def pooled_shares(shares: Floats, other_trials: Floats) -> Floats:
    return never_rising(shares, other_trials)


@pooled_shares.mistake("ratios-averaged", shared.POOL_THE_COUNTS)
def ratios_averaged(shares: Floats, other_trials: Floats) -> Floats:
    return never_rising(shares, floats(other_trials > 0))


@pooled_shares.mistake(
    "not-pooled", _("A share that is greater than the one before must be pooled.")
)
def not_pooled(shares: Floats) -> Floats:
    return shares


@falling.quantity(
    _("Probability of a removable failure"),
    "q_i",
    r"@limit \cdot @pooled_shares",
    kind=Kind.PROBABILITY,
    over="rows",
)
def removable_failure_probability(limit: float, pooled_shares: Floats) -> Floats:
    return limit * pooled_shares


@falling.quantity(
    _("Reliability at the stage"),
    "P_i",
    "@limit - @removable_failure_probability",
    kind=Kind.PROBABILITY,
    over="rows",
)
def stage_reliability(limit: float, removable_failure_probability: Floats) -> Floats:
    return limit - removable_failure_probability


shared.add_last_stage(falling, "stage_reliability")


@falling.figure(shared.BY_STAGE)
def chart(
    solution: Evaluation, other_trials: Floats, stage_reliability: Floats, limit: float
) -> Chart:
    estimates = (other_trials - solution["removable_failures"]) / solution["trials"]
    return shared.growth_chart(
        estimates.size,
        shared.levels(shared.MODEL, stage_reliability),
        shared.by_stage(shared.ESTIMATES, estimates),
        Guide(str(shared.LIMIT), limit, "y"),
        target=solution["target"],
    )


@sheet.warning
def silent_stage(other_trials: Floats) -> Text | None:
    if not other_trials.all():
        return _("A stage with nothing but unexplained failures is pooled with its neighbour.")
    return None


@sheet.warning
def target_too_high(limit: float, target: float | None) -> Text | None:
    if target is not None and target > limit:
        return _("The target cannot be reached until the unexplained failures are explained.")
    return None
