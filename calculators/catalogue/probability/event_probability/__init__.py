"""Sums and products of events."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.event_probability import (
    chain,
    duplicated_pair,
    exclusive,
    frequency,
    independent,
    three_events,
    two_events,
)
from calculators.sheets import Family

_METHODS = (independent, exclusive, chain, two_events, three_events, duplicated_pair, frequency)

sheet = Family(
    "event-probability",
    _("Sums and products of events"),
    _("The probability that all, any or none of several events occur."),
    [method.sheet for method in _METHODS],
    keywords=_(
        "addition rule, multiplication rule, union, intersection, conditional probability, "
        "inclusion-exclusion, at least one"
    ),
)
