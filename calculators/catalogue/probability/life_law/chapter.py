"""The steps that every law goes through, and the indicators that it fills in."""

from collections.abc import Callable
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.laws import LAW_TITLES, PARAMETERS
from calculators.catalogue.probability.life_law.inputs import law_of
from calculators.core import LifeLaw
from calculators.sheets import RATE, TIME, Data, Dice, Evaluation, Kind, Quantity, Role, Sheet
from calculators.sheets.per_time import Values, add_times, per_time
from calculators.sheets.quantities import Function
from calculators.sheets.variants import rounded
from calculators.text import Text

Declare = Callable[[Function], Quantity]

_FAILED_FOR_WORKING = _("This is the probability of failure, not of no failure.")


def question(dice: Dice, life: LifeLaw) -> Data:
    """A time and a γ to ask about."""
    at = rounded(life.gamma_life(dice.whole(62, 94)))
    return {"at": at, "gamma": dice.pick(80, 90, 95)}


class Chapter:
    """One law's part of the sheet. Its own code declares `life`, and each indicator in turn."""

    def __init__(self, sheet: Sheet, name: str, text: Text) -> None:
        def is_chosen(law: str) -> bool:
            return law_of(law) == name

        def has_gamma(law: str, gamma: float | None) -> bool:
            return is_chosen(law) and gamma is not None

        self.name = name
        self.law = sheet.step("law", LAW_TITLES[name], text, only_if=is_chosen)
        self.at_time = sheet.step("at-time", _("At the given operating time"), only_if=is_chosen)
        self.moments = sheet.step("moments", _("Mean life and scatter"), only_if=is_chosen)
        self.quantile = sheet.step("gamma-life", _("The γ-percent life"), only_if=has_gamma)
        add_times(self.at_time)

        @self.moments.helper(key="parameters")
        def parameters(life: LifeLaw) -> dict[str, float]:
            return {key: value for key, value in life.parameters.items() if np.isfinite(value)}

    def parameter(self, name: str) -> None:
        """A parameter that is given in the usual form of the law, and converted in the others."""

        @self.law.helper(name=name, symbol=PARAMETERS[name].symbol, when={"law": self.name})
        def given(solution: Evaluation) -> float:
            return float(solution[f"law_{name}"])

    def converted(self, form: str, name: str, formula: str) -> Declare:
        item = PARAMETERS[name]
        kind = Kind.REAL if item.signed else Kind.MAGNITUDE
        options = {"name": name, "kind": kind, "unit": item.unit, "when": {"law": form}}
        return self.law.quantity(item.label, item.symbol, formula, **options)

    def reliability(self, formula: str | Function) -> Declare:
        label = _("Probability of no failure")
        return per_time(self.at_time, label, "P(t)", formula, kind=Kind.PROBABILITY, headline=True)

    def unreliability(self, function: Function) -> Quantity:
        """The function does without 1 − P, which would lose a small Q."""
        label = _("Probability of failure")
        declare = per_time(
            self.at_time, label, "Q(t)", "1 - @reliability", kind=Kind.PROBABILITY, headline=True
        )
        quantity = declare(function)
        quantity.route(_complement)
        reliability = next(one for one in self.at_time.quantities if one.name == "reliability")
        reliability.mistake("q-for-p", _FAILED_FOR_WORKING)(function)
        return quantity

    def density(self, formula: str) -> Declare:
        label = _("Failure density")
        return per_time(self.at_time, label, "f(t)", formula, kind=Kind.MAGNITUDE, unit=RATE)

    def hazard(self, formula: str, **options: Any) -> Declare:
        options |= {"kind": Kind.MAGNITUDE, "unit": RATE, "headline": True}
        return per_time(self.at_time, _("Failure rate"), r"\lambda(t)", formula, **options)

    def hazard_as_ratio(self, function: Function) -> Quantity:
        """The function does without f/P, as both may have underflowed."""
        quantity = self.hazard(r"\frac{@density}{@reliability}")(function)
        quantity.route(_ratio)
        hint = _("This is the density. The failure rate is the density over P(t).")
        quantity.mistake("density-for-hazard", hint)(_density)
        return quantity

    def mean(self, formula: str, **options: Any) -> Declare:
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

    def gamma_life(self, formula: str) -> Declare:
        label = _("Life that $\\gamma$ percent of the items outlast")
        return self.quantile.quantity(label, r"t_\gamma", formula, unit=TIME, headline=True)


def _complement(reliability: Values) -> Values:
    return 1 - reliability


def _ratio(density: Values, reliability: Values) -> Values:
    return density / reliability


def _density(density: Values) -> Values:
    return density
