"""The Poisson law, for a steady flow of events or for many trials of a rare one."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.poisson import add_poisson_chances
from calculators.catalogue.probability.repeated_trials import bernoulli
from calculators.core.trials import binomial_terms
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded
from calculators.text import Text

_FLOW, _TRIALS = {"source": ["flow"]}, {"source": ["trials"]}

sheet = Sheet(
    "poisson",
    _("Poisson law"),
    _("Events that come at a steady rate, or a rare event in many trials."),
    inputs=[
        Choice(
            "source",
            _("The events come"),
            options={"flow": _("at a steady rate"), "trials": _("in many trials")},
            implied_by={"rate": "flow", "trials": "trials"},
        ),
        NumberInput("rate", _("Rate of events"), symbol=r"\lambda", unit=RATE, when=_FLOW),
        NumberInput("duration", _("Length of the period"), symbol="t", unit=TIME, when=_FLOW),
        replace(bernoulli.TRIALS, when=_TRIALS),
        replace(bernoulli.PROBABILITY, when=_TRIALS),
        bernoulli.COUNT,
        replace(time_unit_input(), when=_FLOW),
    ],
    examples=[
        Example(
            "mech-trials-03", _("Requests at a workshop"), {"rate": 0.5, "duration": 2, "count": 2}
        ),
        Example(
            "rare-defect", _("A rare defect"), {"trials": 1000, "probability": 0.002, "count": 3}
        ),
    ],
    task=_(
        "The number of events follows the Poisson law. Find its mean, and the probabilities of "
        "none, of exactly $m$, of at most $m$ and of at least $m$ events."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean, duration, trials = dice.between(1.2, 4), dice.whole(4, 48), dice.whole(200, 3000, 100)
    source = dice.pick(
        {"rate": rounded(mean / duration), "duration": duration},
        {"trials": trials, "probability": rounded(mean / trials)},
    )
    return source | {"count": dice.whole(2, 4)}


sheet.check(bernoulli.no_more_than_the_trials)


@sheet.warning
def not_rare(probability: float | None) -> Text | None:
    if probability is not None and probability > 0.1:
        return _("With p over 0.1 the event is not rare: use Bernoulli's formula.")
    return None


step = sheet.step(
    "counts", _("Poisson law"), _("The mean and the variance of the count are both equal to $a$.")
)
_EXPECTED = _("Mean number of events"), "a"


@step.quantity(*_EXPECTED, r"@rate \cdot @duration", kind=Kind.MAGNITUDE, when={"source": "flow"})
def expected(rate: float, duration: float) -> float:
    return rate * duration


@expected.mistake("rate-unscaled", _("The mean count is the rate times the length of the period."))
def rate_unscaled(rate: float) -> float:
    return rate


@step.quantity(
    *_EXPECTED,
    r"@trials \cdot @probability",
    name="expected",
    kind=Kind.MAGNITUDE,
    when={"source": "trials"},
)
def expected_in_trials(trials: int, probability: float) -> float:
    return trials * probability


add_poisson_chances(step, _("Number of events"))


@step.quantity(
    _("Exactly $m$ by Bernoulli's formula, for comparison"),
    "P_n(m)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    when={"source": "trials"},
)
def binomial(trials: int, probability: float, count: int) -> float:
    return float(binomial_terms(count, trials, probability))
