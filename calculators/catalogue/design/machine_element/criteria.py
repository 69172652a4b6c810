"""Inputs that several elements have, and the reliability of an element with several criteria."""

import math
from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.catalogue.common.margins import MEGAPASCALS, Criterion, cv_input
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import Dice, Evaluation, Kind, NumberInput, Role, Sheet, Step
from calculators.sheets.operands import taking
from calculators.text import Text


def stress_input(key: str, label: Text, symbol: Text) -> NumberInput:
    return NumberInput(key, label, symbol=symbol, unit=MEGAPASCALS, positive=True)


YIELD = stress_input(
    "yield_stress", _("Mean yield stress"), pgettext_lazy("symbol", r"\sigma_{\text{y}}")
)
YIELD_CV = cv_input(
    "yield_cv",
    _("Coefficient of variation of the yield stress"),
    pgettext_lazy("symbol", r"v_{\text{y}}"),
)
ENDURANCE = stress_input(
    "endurance_limit",
    _("Mean endurance limit of the part"),
    pgettext_lazy("symbol", r"\sigma_{-1\text{D}}"),
)
ENDURANCE_CV = cv_input(
    "endurance_cv",
    _("Coefficient of variation of the endurance limit"),
    pgettext_lazy("symbol", r"v_{-1\text{D}}"),
)


def some_cv(dice: Dice, low: int, high: int) -> float:
    """A coefficient of variation, between two whole percentages."""
    return dice.whole(low, high) / 100


def add_product(sheet: Sheet, criteria: Sequence[Criterion], **options: object) -> Step:
    step = sheet.step(
        "product",
        _("All the criteria together"),
        _(
            "They are multiplied as if independent, which is a little "
            "cautious where they share a load."
        ),
        **options,
    )
    reliabilities, quantiles, risks = (
        [criterion.name(stem) for criterion in criteria]
        for stem in ("reliability", "quantile", "unreliability")
    )
    step.quantity(
        _("Probability of no failure"),
        "P",
        r" \cdot ".join(f"@{name}" for name in reliabilities),
        name="reliability",
        kind=Kind.PROBABILITY,
        headline=True,
    )(taking(*reliabilities)(lambda *chances: math.prod(chances)))
    step.quantity(
        _("Probability of failure"),
        "Q",
        "1 - @reliability",
        name="unreliability",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
        headline=True,
    )(taking(*quantiles)(lambda *margins: -math.expm1(special.log_ndtr(margins).sum())))
    titles = {criterion.key: criterion.title for criterion in criteria}
    step.quantity(
        _("Weakest criterion"),
        "",
        name="weakest",
        kind=Kind.CHOICE,
        options=titles,
        role=Role.SHOWN,
        headline=True,
    )(taking(*quantiles)(lambda *margins: int(np.argmin(margins))))

    @step.figure(_("Probability of failure by each criterion"))
    def by_criterion(solution: Evaluation) -> Chart:
        return Chart("Q", "", (ranking(list(titles.values()), [solution[name] for name in risks]),))

    return step
