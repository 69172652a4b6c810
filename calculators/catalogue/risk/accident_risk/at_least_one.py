"""The risk of at least one accident, when accidents come at random."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Kind, Step


def add_risk(step: Step) -> None:
    """For a sheet that has the mean number of accidents, `expected`."""

    @step.quantity(
        _("Accident risk: the probability of at least one"),
        "R",
        r"1 - \exp(-@expected)",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def risk(expected: float) -> float:
        return -math.expm1(-expected)

    @risk.mistake(
        "exactly-one", _("This is exactly one accident. The risk is that of one or more.")
    )
    def exactly_one(expected: float) -> float:
        return expected * math.exp(-expected)

    @risk.mistake(
        "mean-as-risk", _("The expected number is close to the risk only when it is small.")
    )
    def mean_as_risk(expected: float) -> float:
        return expected

    @risk.mistake("no-accident", _("This is the probability of no accident."))
    def no_accident(expected: float) -> float:
        return math.exp(-expected)
