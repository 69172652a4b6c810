"""What the calculators of elementary probability share: checks, and products written out."""

import math
from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats
from calculators.rendering.numbers import latex, show
from calculators.sheets import InputError, ProbabilityInput, Sheet, ShortList
from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.text import Text, fill

#: Probabilities that are equal on paper may differ by this much as floats.
SLACK = 1e-12

# Thirds typed as 0.333 miss 1 by this much.
_ROUNDING = 0.0015
_MOST_FACTORS, _MOST_TERMS = 8, 4


def chance_list(key: str, label: Text, symbol: str, help_text: Text = "") -> ShortList:
    return ShortList(
        key, label, help_text, symbol=symbol, item=ProbabilityInput("", ""), most=limits.TERMS
    )


def require_complete_group(sheet: Sheet, field: str, name: str) -> None:
    """The row `name`, which is typed in `field`, must add up to 1 but for rounding."""

    @sheet.check
    def adds_up(solution: Evaluation) -> None:
        total = math.fsum(solution[name])
        if abs(total - 1) > _ROUNDING:
            message = _("The probabilities add up to {total}, but must add up to 1.")
            raise InputError({field: fill(message, total=show(total))})

    @sheet.warning
    def nearly_adds_up(solution: Evaluation) -> Text | None:
        gap = abs(math.fsum(solution[name]) - 1)
        message = _("The sum of the probabilities misses 1 by {gap}. They are used as typed.")
        return fill(message, gap=show(float(f"{gap:.3g}"))) if gap > 1e-9 else None


def product_latex(chances: Iterable[float]) -> str:
    """The line of a formula with numbers put in."""
    factors = list(map(_factor, chances))
    if len(factors) > _MOST_FACTORS:
        factors[3:-1] = [r"\dots"]
    return r" \cdot ".join(factors)


def exactly_one_latex(chances: Floats, opposites: Floats) -> str:
    """Σ pᵢ·Π qⱼ with numbers put in; a long sum is cut short."""
    terms = [
        product_latex([*opposites[:index], chances[index], *opposites[index + 1 :]])
        for index in range(chances.size if chances.size <= _MOST_TERMS else 1)
    ]
    return " + ".join(terms if chances.size <= _MOST_TERMS else [*terms, r"\dots"])


def _factor(chance: float) -> str:
    if math.isnan(chance):
        raise UndefinedError
    text = latex(float(chance), probability=True)
    return f"({text})" if text.startswith(("1 -", "-")) else text
