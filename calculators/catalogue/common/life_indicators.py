"""The indicators of a non-restorable item, named alike whatever they are computed from."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import has_gamma
from calculators.core import LifeLaw
from calculators.sheets import RATE, TIME, Kind, Quantity, Role, Sheet
from calculators.sheets.per_time import Values, single_value
from calculators.sheets.quantities import Function

Declare = Callable[[Function], Quantity]

_FAILED_FOR_WORKING = _("This is the probability of failure, not of no failure.")


class Indicators:
    """Three steps for a sheet that has `life`, `at` and `gamma`; each method declares a quantity.

    `timed` is `per_time` where there may be several times. The steps exist only for the values
    of the input `law` that `chosen` accepts, if it is given.
    """

    def __init__(
        self,
        sheet: Sheet,
        timed: Callable[..., Declare] = single_value,
        chosen: Callable[[str], bool] | None = None,
    ) -> None:

        def is_chosen_and_has_gamma(law: str, gamma: float | None) -> bool:
            return bool(chosen and chosen(law)) and has_gamma(gamma)

        self.at_time = sheet.step("at-time", _("At the given operating time"), only_if=chosen)
        self.moments = sheet.step("moments", _("Mean life and scatter"), only_if=chosen)
        wanted = is_chosen_and_has_gamma if chosen else has_gamma
        self.quantile = sheet.step("gamma-life", _("The γ-percent life"), only_if=wanted)
        self.timed = partial(timed, self.at_time)

    def reliability(self, formula: str | Function) -> Declare:
        label = _("Probability of no failure")
        return self.timed(label, "P(t)", formula, kind=Kind.PROBABILITY, headline=True)

    def unreliability(self, function: Function) -> Quantity:
        """The function does without 1 − P, which would lose a small Q."""
        label = _("Probability of failure")
        declare = self.timed(
            label, "Q(t)", "1 - @reliability", kind=Kind.PROBABILITY, headline=True
        )
        quantity = declare(function)
        quantity.route(_complement)
        reliability = next(one for one in self.at_time.quantities if one.name == "reliability")
        reliability.mistake("q-for-p", _FAILED_FOR_WORKING)(function)
        return quantity

    def density(self, formula: str | Function) -> Declare:
        label = _("Failure density")
        return self.timed(label, "f(t)", formula, kind=Kind.MAGNITUDE, unit=RATE)

    def hazard(self, formula: str | Function, **options: Any) -> Declare:
        options |= {"kind": Kind.MAGNITUDE, "unit": RATE, "headline": True}
        return self.timed(_("Failure rate"), r"\lambda(t)", formula, **options)

    def hazard_as_ratio(self, function: Function) -> Quantity:
        """The function does without f/P, as both may have underflowed."""
        quantity = self.hazard(r"\frac{@density}{@reliability}")(function)
        quantity.route(_ratio)
        hint = _("This is the density. The failure rate is the density over P(t).")
        quantity.mistake("density-for-hazard", hint)(_density)
        return quantity

    def mean(self, formula: str | Function, **options: Any) -> Declare:
        label = _("Mean time to failure")
        return self.moments.quantity(label, "T", formula, unit=TIME, headline=True, **options)

    def sd(self, formula: str | Function, **options: Any) -> Declare:
        options |= {"kind": Kind.MAGNITUDE, "unit": TIME}
        return self.moments.quantity(_("Standard deviation"), r"\sigma_t", formula, **options)

    def add_cv_and_median(self) -> None:
        @self.moments.quantity(
            _("Coefficient of variation"), "v", r"\frac{@sd}{@mean}", role=Role.SHOWN
        )
        def cv(sd: float, mean: float) -> float:
            return float(np.divide(sd, mean))

        @self.moments.quantity(
            _("Median life, which half of the items reach"), "t_{50}", unit=TIME, role=Role.SHOWN
        )
        def median(life: LifeLaw) -> float:
            return life.gamma_life(50)

    def gamma_life(self, formula: str, **options: Any) -> Declare:
        label = _("Life that $\\gamma$ percent of the items outlast")
        options |= {"unit": TIME, "headline": True}
        return self.quantile.quantity(label, r"t_\gamma", formula, **options)


def _complement(reliability: Values) -> Values:
    return 1 - reliability


def _ratio(density: Values, reliability: Values) -> Values:
    return density / reliability


def _density(density: Values) -> Values:
    return density
