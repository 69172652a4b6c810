"""What the exact and the approximate treatment of Bernoulli trials share."""

import math
from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.poisson import likely_counts
from calculators.core import trials as law
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, Chart, Figure, Series
from calculators.rendering.plots import columns
from calculators.sheets import CountInput, InputError, Kind, ProbabilityInput, Sheet

TRIALS = CountInput("trials", _("Number of trials"), symbol="n", positive=True)
PROBABILITY = ProbabilityInput(
    "probability",
    _("Probability of the event in one trial"),
    _("The event is what is counted: a failure or a success."),
    symbol="p",
)
COUNT = CountInput("count", _("Number of events"), symbol="m")

EXACTLY = (
    _("Probability of exactly $m$"),
    "P_n(m)",
    r"C_{@trials}^{@count} \cdot @probability^{@count} \cdot @complement^{@trials - @count}",
)
AT_MOST = _("Probability of at most $m$"), r"P(X \le m)"
AT_LEAST = _("Probability of at least $m$"), r"P(X \ge m)"


def no_more_than_the_trials(trials: int | None, count: int) -> None:
    if trials is not None and count > trials:
        raise InputError({"count": _("This cannot be more than the number of trials.")})


def add_moments(sheet: Sheet) -> None:
    step = sheet.step(
        "moments",
        _("Mean and scatter of the count"),
        _("The trials are independent, and their number is fixed in advance."),
    )
    sheet.check(no_more_than_the_trials)

    @step.quantity(
        _("Probability of the opposite event"), "q", "1 - @probability", kind=Kind.PROBABILITY
    )
    def complement(probability: float) -> float:
        return 1 - probability

    @step.quantity(
        _("Mean number of events"), "M", r"@trials \cdot @probability", kind=Kind.MAGNITUDE
    )
    def mean(trials: int, probability: float) -> float:
        return trials * probability

    @step.quantity(_("Variance"), "D", r"@mean \cdot @complement", kind=Kind.MAGNITUDE)
    def variance(mean: float, complement: float) -> float:
        return mean * complement

    @step.quantity(_("Standard deviation"), r"\sigma", r"\sqrt{@variance}", kind=Kind.MAGNITUDE)
    def sd(variance: float) -> float:
        return math.sqrt(variance)


def binomial_figure(
    trials: int, probability: float, count: int, *overlays: Callable[[Floats], Series]
) -> list[Block]:
    """Each overlay draws something more over the counts that are shown."""
    counts = likely_counts(
        trials * probability, math.sqrt(trials * probability * (1 - probability))
    )
    counts = counts[counts <= trials]
    heights = law.binomial_terms(counts, trials, probability)
    bars = columns(_("Binomial law"), counts, heights, counts <= count)
    series = (bars, *(overlay(counts) for overlay in overlays))
    chart = Chart(str(_("Number of events")), str(_("Probability")), series)
    return [Figure(str(_("The binomial law; the terms up to m are shaded")), chart)]
