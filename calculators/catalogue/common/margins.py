"""A normal load against a normal strength: what the calculators of machine parts share."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.catalogue.common.printed_tables import phi_readings
from calculators.core import Normal
from calculators.core.arrays import Floats, floats
from calculators.core.margins import margin_quantile
from calculators.rendering.document import Chart, Guide, Series
from calculators.rendering.plots import area, points
from calculators.sheets import (
    Evaluation,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Quantity,
    Role,
    Sheet,
    Step,
)
from calculators.sheets.operands import taking
from calculators.sheets.quantities import Function
from calculators.sheets.units import named_unit
from calculators.text import Text

MEGAPASCALS = named_unit(pgettext_lazy("unit", "MPa"), "MPa", "МПа")
NEWTONS = named_unit(pgettext_lazy("unit", "N"), "N", "Н")
NEWTON_METRES = named_unit(pgettext_lazy("unit", "N·m"), "N·m", "N*m", "Nm", "Н·м", "Н*м", "Нм")
MILLIMETRES = named_unit(pgettext_lazy("unit", "mm"), "mm", "мм")

SAFETY_FACTOR = _("Mean safety factor")
QUANTILE = _("Margin in standard deviations")
NO_SCATTER = _("The load or the strength must have some scatter.")
SCATTER_ADDED = _("Add the variances, not the standard deviations.")

#: A chart of risks reaches down to this share of the present design's.
_DEPTH = 1e-4


def cv_input(key: str, label: Text, symbol: Text) -> NumberInput:
    return ProbabilityInput(key, label, symbol=symbol)


@dataclass(frozen=True)
class Criterion:
    """One way to fail. Where a part has several, each has a key, a title and a number."""

    key: str = ""
    title: Text = ""
    number: int = 0

    def name(self, stem: str) -> str:
        return f"{self.key}_{stem}" if self.key else stem

    def symbol(self, letter: str) -> str:
        return f"{letter}_{self.number}" if self.key else letter

    def declared(self, stem: str) -> dict[str, object]:
        """The options of one of its quantities."""
        key = f"{self.key}.{stem}" if self.key else stem
        return {"name": self.name(stem), "key": key, "headline": not self.key}

    def safety_factor(self, step: Step, formula: str) -> Callable[[Function], Quantity]:
        options = self.declared("safety_factor")
        return step.quantity(
            SAFETY_FACTOR, self.symbol("n"), formula, kind=Kind.MAGNITUDE, **options
        )

    def add_margin(self, sheet: Sheet, step: Step, strength_cv: str, load_cv: str) -> Quantity:
        """From its safety factor and the two named coefficients of variation to its chances."""
        factor = self.name("safety_factor")
        operands = (factor, strength_cv, load_cv)

        def has_scatter(solution: Evaluation) -> None:
            if step in solution.steps and not (solution[strength_cv] or solution[load_cv]):
                raise InputError({load_cv: NO_SCATTER})

        sheet.check(has_scatter)
        quantile = step.quantity(
            QUANTILE,
            self.symbol("U"),
            rf"\frac{{@{factor} - 1}}{{\sqrt{{@{factor}^2 \cdot "
            rf"@{strength_cv}^2 + @{load_cv}^2}}}}",
            **self.declared("quantile"),
        )(taking(*operands)(lambda n, v1, v2: float(margin_quantile(n, v1, v2))))
        quantile.mistake("scatter-added", SCATTER_ADDED)(
            taking(*operands)(lambda n, v1, v2: (n - 1) / (n * v1 + v2))
        )
        quantile.mistake(
            "factor-misplaced", _("Under the root, n² multiplies the term of the strength alone.")
        )(taking(*operands)(_misplaced))
        self.add_chances(step)
        return quantile

    def add_chances(self, step: Step) -> Quantity:
        """From its quantile. Returns the reliability."""
        quantile = self.name("quantile")
        reliability = step.quantity(
            _("Probability of no failure"),
            self.symbol("P"),
            rf"\Phi(@{quantile})",
            kind=Kind.PROBABILITY,
            **self.declared("reliability"),
        )(taking(quantile)(lambda u: float(special.ndtr(u))))
        reliability.reading(taking(quantile)(phi_readings))
        step.quantity(
            _("Probability of failure"),
            self.symbol("Q"),
            rf"\Phi(-@{quantile})",
            name=self.name("unreliability"),
            kind=Kind.PROBABILITY,
            role=Role.SHOWN,
            headline=not self.key,
        )(taking(quantile)(lambda u: float(special.ndtr(-u))))
        return reliability


#: The criterion of a part that has no other.
SOLE = Criterion()


def _misplaced(factor: float, strength_cv: float, load_cv: float) -> list[float]:
    return [(factor - 1) / math.hypot(strength_cv, scale * load_cv) for scale in (1, factor)]


def densities_chart(
    x_label: str, load: tuple[float, float], strength: tuple[float, float]
) -> Chart:
    """Each is a mean and a standard deviation. One that has no scatter is a line."""
    named = {_("Load"): load, _("Strength"): strength}
    x = np.sort([mean + sd * z for mean, sd in named.values() for z in np.linspace(-4.5, 4.5, 70)])
    heights = {name: Normal(*one).density(x) for name, one in named.items() if one[1] > 0}
    series: list[Series] = [
        points(name, x, heights[name], "line") if name in heights else Guide(str(name), one[0])
        for name, one in named.items()
    ]
    if len(heights) == 2:
        series.append(area(_("Overlap"), x, 0, np.minimum(*heights.values())))
    return Chart(x_label, "f", tuple(series))


def risk_chart(x_label: str, x: Floats, risks: Mapping[str, Floats], marked: float) -> Chart:
    """Probabilities of failure on a logarithmic axis, with the present design marked."""
    curves = [points(label, x, risk, "line") for label, risk in risks.items()]
    series: tuple[Series, ...] = (*curves, Guide("", marked))
    every = np.stack(list(risks.values()))
    floor = _DEPTH * float(np.interp(marked, x, every.max(axis=0)))
    if not every.min() < floor:
        return Chart(x_label, "Q", series, y_scale="log")
    return Chart(x_label, "Q", series, y_scale="log", y_min=floor, y_max=2 * float(every.max()))


def risk_by_factor(factor: float, strength_cv: float, load_cv: float) -> Chart:
    factors = floats(np.linspace(min(1, 0.9 * factor), max(1.5, 1.3 * factor), 60))
    risks = special.ndtr(-margin_quantile(factors, strength_cv, load_cv))
    return risk_chart("n", factors, {"": risks}, factor)
