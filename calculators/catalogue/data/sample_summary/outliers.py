"""Screening the ends of a sample by three sigma and by Irwin's test."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.bounding import as_compared
from calculators.catalogue.data.sample_summary.sample import (
    WITH_SUMMARY,
    add_sample,
    sample_inputs,
)
from calculators.catalogue.data.sample_summary.screening import add_screening
from calculators.catalogue.vocabulary import ONE_SIDED
from calculators.core import Normal
from calculators.core import outliers as irwin
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Chart, Guide, Math, table
from calculators.rendering.numbers import fixed, latex, show
from calculators.rendering.plots import area, points, thinned
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.text import Text

_SMALL_SAMPLE = 10
_TABLE_SIZES, _TABLE_LEVELS = (3, 10, 20, 30, 50, 100, 400), (0.95, 0.99)

sheet = Sheet(
    "outliers",
    _("Outliers"),
    _("Whether the least and the greatest value belong with the rest."),
    inputs=[
        *sample_inputs(irwin.FEWEST),
        ShortList("two_smallest", _("The two least values"), unit=TIME, when=WITH_SUMMARY),
        ShortList("two_largest", _("The two greatest values"), unit=TIME, when=WITH_SUMMARY),
        replace(
            ONE_SIDED,
            label=_("Confidence of Irwin's test"),
            help=_("Usually 0.95 or 0.99."),
            minimum=0.5,
            default=0.95,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "wheelsets",
            _("Fourteen wheelsets"),
            {
                "times": [410, 365, 452, 388, 430, 795, 341, 476, 402, 419, 374, 445, 498, 322],
                "unit": "thousand-km",
            },
        ),
        Example(
            "rail-outlier-01",
            _("The ends of fifty lives"),
            {"source": "summary", "size": 50, "mean": 420, "sd": 105, "unit": "thousand-km"}
            | {"two_smallest": [150, 180], "two_largest": [650, 800]},
        ),
    ],
    task=_(
        "Screen both ends of the sample by the three-sigma rule and by Irwin's test. Remove what "
        "Irwin's test rejects, and find the mean and the deviation of what is left."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.whole(400, 700)
    sd = mean * dice.between(0.05, 0.08)
    times = dice.lives(Normal(mean, sd), _SMALL_SAMPLE)
    times[dice.whole(0, _SMALL_SAMPLE - 1)] = round(
        mean + dice.pick(-1, 1) * dice.between(6, 8) * sd
    )
    return {"times": times, "confidence": dice.pick(*_TABLE_LEVELS)}


@sheet.check
def the_ends_are_ends(two_smallest: Floats | None, two_largest: Floats, given_mean: float) -> None:
    if two_smallest is None:
        return
    for key, pair in (("two_smallest", two_smallest), ("two_largest", two_largest)):
        if pair.size != 2:
            raise InputError({key: _("Give exactly two values.")})
    if two_smallest.max() > two_largest.min() or two_smallest.min() >= given_mean:
        message = _(
            "The least values must lie below the greatest, and the very least below the mean."
        )
        raise InputError({"two_smallest": message})
    if two_largest.max() <= given_mean:
        raise InputError({"two_largest": _("The greatest value must lie above the mean.")})


@sheet.warning
def small_sample(size: int) -> Text | None:
    if size >= _SMALL_SAMPLE:
        return None
    return _("In fewer than ten values an outlier inflates the deviation, and may go unnoticed.")


add_sample(sheet, irwin.FEWEST)
rough = sheet.step(
    "three-sigma",
    _("The three-sigma rule"),
    _(
        "Failures caused by gross breaches of the rules of design, manufacture or operation are "
        "removed beforehand. Of the rest, a value outside these limits is suspect."
    ),
)


@rough.helper()
def ordered(times: Floats | None, two_smallest: Floats, two_largest: Floats) -> Floats:
    return np.sort(np.append(two_smallest, two_largest) if times is None else times)


def _value_at(place: int) -> Callable[[Floats], float]:
    return lambda ordered: float(ordered[place])


for _name, _symbol, _place in (
    ("least", "t_1", 0),
    ("next_least", "t_2", 1),
    ("next_greatest", "t_{N-1}", -2),
    ("greatest", "t_N", -1),
):
    rough.helper(name=_name, symbol=_symbol)(_value_at(_place))


@rough.quantity(
    _("Lower limit"), pgettext_lazy("symbol", r"t_{\text{L}}"), r"@mean - 3 \cdot @sd", unit=TIME
)
def lower_limit(mean: float, sd: float) -> float:
    return mean - 3 * sd


@rough.quantity(
    _("Upper limit"), pgettext_lazy("symbol", r"t_{\text{U}}"), r"@mean + 3 \cdot @sd", unit=TIME
)
def upper_limit(mean: float, sd: float) -> float:
    return mean + 3 * sd


_SUSPECT = {"kind": Kind.VERDICT, "answers": (_("suspect"), _("within the limits"))}


@rough.quantity(
    _("The least value"),
    "",
    "@least < @lower_limit",
    numbers=as_compared("least", "lower_limit"),
    **_SUSPECT,
)
def smallest_is_suspect(least: float, lower_limit: float) -> bool:
    return least < lower_limit


@rough.quantity(
    _("The greatest value"),
    "",
    "@greatest > @upper_limit",
    numbers=as_compared("greatest", "upper_limit"),
    **_SUSPECT,
)
def largest_is_suspect(greatest: float, upper_limit: float) -> bool:
    return greatest > upper_limit


@rough.figure(_("The values and the three-sigma band"))
def dot_plot(
    solution: Evaluation, ordered: Floats, mean: float, lower_limit: float, upper_limit: float
) -> Chart:
    values = ordered[thinned(ordered.size, 200)]
    # Values too close to be told apart are stacked.
    reach = max(upper_limit, values[-1]) - min(lower_limit, values[0])
    places = np.round((values - values[0]) / reach * 60)
    heights = 1 + np.arange(places.size) - np.searchsorted(places, places)
    top = max(5.0, 1.2 * heights.max())
    series = (
        area("± 3s", floats([lower_limit, upper_limit]), 0, top),
        points(_("Observed"), values, heights),
        Guide(str(_("The mean")), mean),
    )
    return Chart(solution.with_unit("t", TIME), "", series, y_max=top, y_ticks=((0, ""),))


rough.remark(
    _("The band holds 99.73 % of a normal law, not the 99.8 % in circulation, and 8/9 of any law.")
)

testing = sheet.step(
    "irwin",
    _("Irwin's test"),
    _("An end of the ordered sample is an outlier if it lies too far from its neighbour."),
)


@testing.statement
def critical_values() -> Iterator[Block]:
    yield table(
        _("Critical values of Irwin's test"),
        (Math("N"), *map(show, _TABLE_SIZES)),
        (
            (Math(f"q = {latex(q)}"), *(fixed(irwin.irwin_critical(n, q), 2) for n in _TABLE_SIZES))
            for q in _TABLE_LEVELS
        ),
    )


@testing.quantity(
    _("Gap at the lower end"),
    r"\lambda_1",
    r"\frac{@next_least - @least}{@sd}",
    kind=Kind.MAGNITUDE,
)
def irwin_low(least: float, next_least: float, sd: float) -> float:
    return (next_least - least) / sd


@testing.quantity(
    _("Gap at the upper end"),
    r"\lambda_N",
    r"\frac{@greatest - @next_greatest}{@sd}",
    kind=Kind.MAGNITUDE,
)
def irwin_high(greatest: float, next_greatest: float, sd: float) -> float:
    return (greatest - next_greatest) / sd


@irwin_high.mistake("unsorted", _("Put the sample in order before taking neighbours."))
def unsorted(times: Floats | None, sd: float) -> list[float]:
    return [] if times is None else [abs(times[-1] - times[-2]) / sd]


@testing.quantity(
    _("Critical gap"), pgettext_lazy("symbol", r"\lambda_{\text{cr}}"), kind=Kind.MAGNITUDE
)
def irwin_critical(size: int, confidence: float) -> float:
    return irwin.irwin_critical(size, confidence)


@irwin_critical.allowance
def one_decimal() -> float:
    """Printed tables have one decimal, which is not always rightly rounded."""
    return 0.06


_OUTLIER = {"kind": Kind.VERDICT, "answers": (_("an outlier"), _("it stays")), "headline": True}


@testing.quantity(
    _("The least value"),
    "",
    r"@irwin_low \ge @irwin_critical",
    numbers=as_compared("irwin_low", "irwin_critical"),
    **_OUTLIER,
)
def smallest_is_outlier(irwin_low: float, irwin_critical: float) -> bool:
    return irwin_low >= irwin_critical


@testing.quantity(
    _("The greatest value"),
    "",
    r"@irwin_high \ge @irwin_critical",
    numbers=as_compared("irwin_high", "irwin_critical"),
    **_OUTLIER,
)
def largest_is_outlier(irwin_high: float, irwin_critical: float) -> bool:
    return irwin_high >= irwin_critical


add_screening(sheet)
