"""Samples that several methods show; variants of a stopped test, and the mistakes made in it."""

from django.utils.translation import gettext_lazy as _

from calculators.core import LifeLaw
from calculators.core.fitting import Sample
from calculators.sheets import Data, Dice
from calculators.sheets.variants import rounded

TEN_LIVES = [112, 187, 243, 298, 351, 420, 466, 538, 655, 830]
STOPPED_TEST = {
    "failures": [28, 52, 68, 72, 112],
    "suspensions": [140] * 15,
    "unit": "thousand-km",
}
WITHDRAWALS = {
    "failures": [
        *(34, 101, 11, 69, 125, 24, 148, 13, 15, 103, 21, 29),
        *(4, 38, 80, 35, 57, 3, 126, 56, 38, 9, 60),
    ],
    "suspensions": [7, 13, 18, 60, 60, 120, 150, 170, 170, 170, 170],
    "unit": "thousand-km",
}

AT_LAST_FAILURE = _("The survivors ran to the end of the test, not just to the last failure.")
BY_ITEMS = _("The formula takes the number of failures, not the number of items.")


def stopped_at_last_failure(sample: Sample) -> Sample:
    """As if the plan were NUr."""
    failures, suspensions = sample.failures, sample.suspensions
    return Sample(
        failures.times,
        suspensions.times.clip(max=failures.greatest),
        failure_counts=failures.counts,
        suspension_counts=suspensions.counts,
    )


def stopped_test(dice: Dice, law: LifeLaw) -> Data:
    """Plan NUT: five to eight failures among 16 to 25 items, the last well before the end."""
    failed, size = dice.whole(5, 8), dice.whole(16, 25)
    share = 100 * failed / size
    levels = dice.random.uniform(100 - 0.8 * share, 99, failed)
    return {
        "failures": sorted(rounded(law.gamma_life(level), 3) for level in levels),
        "suspensions": [rounded(law.gamma_life(100 - share))] * (size - failed),
    }


def questions(dice: Dice, law: LifeLaw) -> Data:
    return {"at": rounded(law.gamma_life(dice.between(76, 92))), "gamma": dice.pick(80, 90, 95)}
