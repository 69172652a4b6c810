"""The life law of an element whose servicing is being planned."""

import math
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import add_life, law_data, negative_lives, parameter_names
from calculators.core import LifeLaw, Normal, Weibull
from calculators.core.replacement import age_at
from calculators.rendering.document import Chart, Series
from calculators.rendering.plots import curve
from calculators.sheets import RATE, TIME, Data, Dice, Evaluation, InputError, Quantity, Sheet, Step
from calculators.sheets.quantities import Function
from calculators.sheets.working import Working
from calculators.text import Text


def wearing_weibull(dice: Dice) -> Data:
    return law_data(Weibull(shape=dice.whole(18, 40, 2) / 10, scale=dice.whole(800, 6000, 100)))


def narrow_normal(dice: Dice) -> Data:
    mean = dice.whole(200, 600, 10)
    sd = 5 * round(mean * dice.between(0.12, 0.25) / 5)
    return law_data(Normal(mean=mean, sd=sd)) | {"unit": "thousand-km"}


def add_planned_life(sheet: Sheet, step: Step) -> None:
    """For a sheet with `law_inputs`: the helper `life`, with checks that it makes sense."""
    add_life(step)

    @sheet.check
    def life_has_a_mean(law: str, life: LifeLaw) -> None:
        if not 0 < life.mean_life < math.inf:
            name = next(
                name for name in ("sigma", *parameter_names(law)) if name in life.parameters
            )
            message = _("With this value the law has no positive, finite mean life.")
            raise InputError({f"parameters.{name}": message})

    sheet.warning(negative_lives)


def stated(step: Step, label: Text, symbol: str, **options: Any) -> Callable[[Function], Quantity]:
    """Declare a value that cannot be found by hand. It opens the step, for students too."""

    def declare(function: Function) -> Quantity:
        name = options.get("name", function.__name__)
        quantity = step.helper(label=label, symbol=symbol, key=name, fixed=True, **options)(
            function
        )
        step.statement(lambda solution: Working(solution).outcome(quantity))
        return quantity

    return declare


def drawn_span(life: LifeLaw) -> tuple[float, float]:
    """Where the density is worth drawing. One that is infinite at 0 starts a little later."""
    start = 0.0 if math.isfinite(life.density(0)) else age_at(life, 0.1)
    return start, life.gamma_life(0.2)


def density_chart(solution: Evaluation, end: float, *marks: Series) -> Chart:
    life = solution["life"]
    start, usual_end = drawn_span(life)
    series = (curve("f(t)", life.density, start, max(end, usual_end)), *marks)
    return Chart(solution.with_unit("t", TIME), solution.with_unit("f", RATE), series)
