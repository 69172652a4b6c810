"""Whether the trials before a modification may be pooled with those after it."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.catalogue.testing.reliability_growth.stages import STAGES, TARGET
from calculators.core.arrays import Floats, floats
from calculators.core.growth import fisher_tail
from calculators.rendering.document import Chart
from calculators.sheets import Data, Dice, Example, InputError, Kind, Role, Sheet
from calculators.sheets.table_inputs import Record

_DIFFERENT, _ALIKE = 0.05, 0.1
_ADVICE = {
    "separate": _("the stages differ, so use the second alone"),
    "judgement": _("the evidence is unclear, so judge by what was modified"),
    "pool": _("the stages agree, so use both"),
}

sheet = Sheet(
    "two-stage",
    _("Before and after a modification"),
    _("The binomial model of two stages: pool them, or use the second alone."),
    inputs=[STAGES, TARGET],
    examples=[
        Example(
            "maint-growth-two-stage-01",
            _("An apparent worsening"),
            shared.stage_rows(trials=[40, 30], failures=[2, 4]),
        ),
        Example(
            "clear-gain",
            _("A clear improvement"),
            shared.stage_rows(trials=[30, 40], failures=[9, 2]) | {"target": 0.9},
        ),
    ],
    task=_(
        "An item was tested before and after a modification. Estimate its reliability from each "
        "stage alone, and from both together as if nothing had changed."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    trials = [dice.whole(20, 40), dice.whole(50, 90)]
    return shared.stage_rows(trials=trials, failures=[dice.whole(4, 9), dice.whole(2, 6)])


@sheet.check
def two_stages(trials: Floats) -> None:
    if trials.size != 2:
        raise InputError({"stages": _("Give two stages: before the modification and after it.")})


def _has_worsened(stages: list[Record]) -> bool:
    before, after = stages[0], stages[-1]
    return bool(after["failures"] * before["trials"] > before["failures"] * after["trials"])


shared.add_estimates(sheet.step("estimates", shared.ESTIMATES))
pooling = sheet.step("pooled", _("If nothing has changed"))


@pooling.quantity(_("Trials in all"), "n", "@sum[@trials]", kind=Kind.COUNT)
def total_trials(trials: Floats) -> float:
    return float(trials.sum())


@pooling.quantity(_("Failures in all"), "m", "@sum[@failures]", kind=Kind.COUNT)
def total_failures(failures: Floats) -> float:
    return float(failures.sum())


@pooling.quantity(
    _("Estimate from both stages"),
    "P_{12}",
    r"1 - \frac{@total_failures}{@total_trials}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def pooled_reliability(total_failures: float, total_trials: float) -> float:
    return 1 - total_failures / total_trials


@pooled_reliability.mistake("ratios-averaged", shared.POOL_THE_COUNTS)
def ratios_averaged(estimates: Floats) -> float:
    return float(estimates.mean())


@pooling.helper(
    label=_("Estimate from the second stage"), symbol="P^*_2", kind=Kind.PROBABILITY, headline=True
)
def second(estimates: Floats) -> float:
    return float(estimates[1])


@pooling.figure(shared.BY_STAGE)
def chart(estimates: Floats, pooled_reliability: float, target: float | None) -> Chart:
    pooled = shared.levels(_("Estimate from both stages"), floats([pooled_reliability] * 2))
    return shared.growth_chart(
        2, pooled, shared.by_stage(shared.ESTIMATES, estimates), target=target
    )


agreement = sheet.step(
    "agreement",
    _("Do the stages agree?"),
    _(
        "The measure $h$ is the probability that chance alone would divide the failures this "
        "unevenly. The stages are pooled at 0.1 or more, and kept apart at 0.05 or less."
    ),
)


@agreement.helper(symbol="m_2")
def later_failures(failures: Floats) -> float:
    return float(failures[1])


@agreement.helper(symbol="n_1")
def earlier_trials(trials: Floats) -> float:
    return float(trials[0])


@agreement.helper(symbol="n_2")
def later_trials(trials: Floats) -> float:
    return float(trials[1])


def _weight_formula(stages: list[Record]) -> str:
    side = r"\ge" if _has_worsened(stages) else r"\le"
    return (
        rf"\sum_{{r {side} @later_failures}} \frac{{C_{{@later_trials}}^r \cdot "
        r"C_{@earlier_trials}^{@total_failures - r}}{C_{@total_trials}^{@total_failures}}"
    )


@agreement.quantity(
    _("Measure of agreement"), "h", _weight_formula, kind=Kind.PROBABILITY, role=Role.SHOWN
)
def weight(stages: list[Record], trials: Floats, failures: Floats) -> float:
    return fisher_tail(trials, failures, upper=_has_worsened(stages))


@agreement.quantity(
    _("What the trials suggest"),
    "",
    kind=Kind.CHOICE,
    options=_ADVICE,
    role=Role.SHOWN,
    headline=True,
)
def advice(weight: float) -> int:
    rounded = round(weight, 9)
    return (rounded > _DIFFERENT) + (rounded >= _ALIKE)


@agreement.quantity(
    _("Weighted estimate after an apparent worsening"),
    "P",
    r"@weight \cdot @pooled_reliability + (1 - @weight) \cdot @second",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=_has_worsened,
    headline=True,
)
def weighted_reliability(weight: float, pooled_reliability: float, second: float) -> float:
    return weight * pooled_reliability + (1 - weight) * second


agreement.remark(
    _(
        "The form of $h$ is unconfirmed. It is Fisher's one-sided probability here, and some "
        "texts may take a single term of the sum. It is never marked in an exercise."
    )
)
