"""The trials and the point estimate, from which both methods start."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.bounding import low_confidence
from calculators.catalogue.vocabulary import ONE_SIDED
from calculators.sheets import CountInput, Data, InputError, Kind, Sheet

INPUTS = [
    CountInput("trials", _("Number of trials"), symbol="n", positive=True, alias="size"),
    CountInput("successes", _("Successful trials"), _("Successes, not failures."), symbol="r"),
    replace(
        ONE_SIDED,
        help=_("Customarily 0.7 to 0.8 for prototypes and 0.9 to 0.95 in series production."),
    ),
]


def trials(size: int, successes: int, confidence: float) -> Data:
    return {"trials": size, "successes": successes, "confidence": confidence}


def add_estimate(sheet: Sheet) -> None:
    sheet.warning(low_confidence)

    @sheet.check
    def no_more_successes_than_trials(size: int, successes: int) -> None:
        if successes > size:
            raise InputError({"successes": _("There cannot be more successes than trials.")})

    step = sheet.step(
        "estimate",
        _("Point estimate"),
        _("The trials are independent, and each has the same probability of success."),
    )

    @step.quantity(
        _("Number of failures"), "m", "@size - @successes", key="failures", kind=Kind.COUNT
    )
    def failed(size: int, successes: int) -> int:
        return size - successes

    @step.quantity(
        _("Estimate of the reliability"),
        "P^*",
        r"1 - \frac{@failed}{@size}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def estimate(size: int, failed: float) -> float:
        return (size - failed) / size
