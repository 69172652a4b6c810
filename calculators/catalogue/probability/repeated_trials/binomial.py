"""Bernoulli's formula and its sums."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.repeated_trials import bernoulli
from calculators.core import trials as law
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block
from calculators.sheets import Data, Dice, Example, Kind, Link, Role, Sheet

# A longer sum is not written out term by term.
_MOST_TERMS = 12

sheet = Sheet(
    "binomial",
    _("Bernoulli's formula"),
    _("The exact binomial law, for any number of trials."),
    inputs=[bernoulli.TRIALS, bernoulli.PROBABILITY, bernoulli.COUNT],
    examples=[
        Example(
            "two-defective",
            _("Two faulty of twelve"),
            {"trials": 12, "probability": 0.15, "count": 2},
        ),
        Example(
            "mech-trials-01",
            _("Nine successes of ten"),
            {"trials": 10, "probability": 0.9, "count": 9},
        ),
        Example(
            "sys-trials-01",
            _("A word read without error"),
            {"trials": 32, "probability": 0.001, "count": 0},
        ),
    ],
    task=_(
        "Each of $n$ independent items fails with the probability $p$. Find the mean and the "
        "scatter of the number of failures, and the probabilities of exactly, at most and at "
        "least $m$ failures."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "trials": dice.whole(6, 14),
        "probability": dice.whole(12, 35) / 100,
        "count": dice.whole(2, 3),
    }


@sheet.link
def to_an_approximation(
    trials: int, probability: float, count: int, variance: float
) -> Link | None:
    inputs = {"trials": trials, "probability": probability, "count": count}
    if variance >= 9:
        return Link(_("Normal approximation"), "repeated-trials", inputs | {"method": "normal"})
    if probability <= 0.1 and trials >= 20:
        return Link(_("Poisson approximation"), "repeated-trials", inputs | {"method": "poisson"})
    return None


bernoulli.add_moments(sheet)
step = sheet.step("chances", _("Bernoulli's formula"))


def _is_short(count: int) -> bool:
    return 0 < count <= _MOST_TERMS


@step.quantity(*bernoulli.EXACTLY, kind=Kind.PROBABILITY, headline=True)
def exactly(trials: int, probability: float, count: int) -> float:
    return float(law.binomial_terms(count, trials, probability))


def _by_hand(trials: int, probability: float, complement: float, count: int) -> float:
    if trials > 1000:
        return math.nan
    return math.comb(trials, count) * probability**count * complement ** (trials - count)


exactly.route(_by_hand)


@exactly.mistake("orderings-left-out", _("The m events can fall on any of the n trials."))
def orderings_left_out(trials: int, probability: float, complement: float, count: int) -> float:
    return probability**count * complement ** (trials - count)


@exactly.mistake("p-and-q-swapped", _("The power m belongs to the event that is counted."))
def swapped(trials: int, probability: float, count: int) -> float:
    return float(law.binomial_terms(count, trials, 1 - probability))


@step.columns("k", _("The terms below m"), only_if=_is_short, fixed=True)
def smaller(count: int) -> list[str]:
    return [str(k) for k in range(count)]


@step.helper(symbol="k", only_if=_is_short)
def counts(count: int) -> Floats:
    return floats(np.arange(count))


@step.quantity(
    _("Probability of exactly $k$"),
    "P_n(k)",
    bernoulli.EXACTLY[2].replace("@count", "@counts"),
    kind=Kind.PROBABILITY,
    over="smaller",
    only_if=_is_short,
)
def terms(counts: Floats, trials: int, probability: float) -> Floats:
    return law.binomial_terms(counts, trials, probability)


@terms.route
def terms_by_hand(trials: int, probability: float, complement: float, count: int) -> Floats:
    return floats([_by_hand(trials, probability, complement, k) for k in range(count)])


_FEWER = _("Probability of fewer than $m$"), "P(X < m)"


@step.quantity(*_FEWER, "@sum[@terms]", kind=Kind.PROBABILITY, only_if=_is_short)
def fewer(terms: Floats) -> float:
    return min(1.0, float(terms.sum()))


@step.quantity(
    *_FEWER,
    lambda count: r"P_n(0) + \dots + P_n(m - 1)" if count else "",
    name="fewer",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=lambda count: not _is_short(count),
)
def long_sum(count: int, trials: int, probability: float) -> float:
    return law.binomial_at_most(count - 1, trials, probability)


@step.quantity(*bernoulli.AT_MOST, "@fewer + @exactly", kind=Kind.PROBABILITY, headline=True)
def at_most(count: int, trials: int, probability: float) -> float:
    return law.binomial_at_most(count, trials, probability)


at_most.route(lambda fewer, exactly: fewer + exactly)


@step.quantity(*bernoulli.AT_LEAST, "1 - @fewer", kind=Kind.PROBABILITY, headline=True)
def at_least(count: int, trials: int, probability: float) -> float:
    return law.binomial_at_least(count, trials, probability)


at_least.route(lambda fewer: 1 - fewer)


@at_least.mistake("count-left-out", _("“At least m” includes the term for exactly m."))
def count_left_out(at_most: float) -> float:
    return 1 - at_most


@step.comment
def bars(trials: int, probability: float, count: int) -> list[Block]:
    return bernoulli.binomial_figure(trials, probability, count)


step.remark(_("A form in circulation has $p$ and $q$ exchanged in the sum for failures."))
