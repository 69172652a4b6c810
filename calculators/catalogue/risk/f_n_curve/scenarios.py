"""F/N and F/G curves of a list of accident scenarios, and their expected losses."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.losses import DAMAGE, DEATHS
from calculators.catalogue.risk.f_n_curve import inputs
from calculators.catalogue.risk.f_n_curve.exceedance import Loss, add_exceedance
from calculators.catalogue.risk.f_n_curve.inputs import EXCLUSIVE, costly, deadly
from calculators.catalogue.risk.f_n_curve.means import means
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import latex, show
from calculators.rendering.plots import points
from calculators.sheets import Evaluation, InputError, Kind, Role, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record
from calculators.sheets.units import PER_YEAR
from calculators.text import Text, fill

_PEOPLE = Loss(DEATHS, "N", "f_n", _("Points of the F/N curve"))
_PROPERTY = Loss(DAMAGE, "G", "f_g", _("Points of the F/G curve"))

sheet = Sheet(
    "scenarios",
    _("From accident scenarios"),
    _("The F/N and F/G curves, collective and mean individual risk, and expected harm."),
    inputs=inputs.INPUTS,
    examples=inputs.EXAMPLES,
    task=_(
        "The accident scenarios of a plant exclude each other. Build its F/N and F/G curves, and "
        "find the collective risk, the mean individual risk and the expected harm."
    ),
    teaching_model=True,
)
sheet.variant(inputs.variant)


@sheet.check
def possible(basis: str, yearly: Floats, deaths: Floats, people_at_risk: float | None) -> None:
    if basis == "probabilities" and yearly.sum() > 1 + 1e-9:
        message = _(
            "The probabilities add up to {total}, which is more than 1. "
            "If they are frequencies, say so below."
        )
        raise InputError({"scenarios": fill(message, total=show(yearly.sum()))})
    if people_at_risk is not None and deaths.max() > people_at_risk:
        raise InputError({"people_at_risk": _("A scenario has more deaths than there are people.")})


@sheet.check
def a_range(band: Floats | None) -> None:
    if band is not None and not (band.size == 2 and 0 < band[0] < band[1]):
        raise InputError({"band": _("Give two numbers above 0, the smaller first.")})


listing = sheet.step("scenarios", _("Accident scenarios"))
add_rows(listing, inputs.SCENARIOS, _("Scenario"), _("Losses in each scenario"))


@listing.quantity(
    _("Yearly chance of any accident"),
    r"p_\Sigma",
    "@sum[@yearly]",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    headline=True,
)
def any_accident(yearly: Floats) -> float:
    return math.fsum(yearly)


@listing.quantity(
    _("Probability of a year with no accident"),
    "p_0",
    "1 - @any_accident",
    kind=Kind.PROBABILITY,
    when=EXCLUSIVE,
)
def no_accident(any_accident: float) -> float:
    return max(0.0, 1 - any_accident)


people = sheet.step(
    "f-n",
    _("F/N curve"),
    _(
        "$F(N)$ is the yearly chance of $N$ or more deaths. It is a staircase that never rises: "
        "level between the losses that can occur, with a drop just after each."
    ),
    only_if=deadly,
)
add_exceedance(people, _PEOPLE)


@people.quantity(
    _("Yearly chance of a fatal accident"),
    "F(1)",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    role=Role.SHOWN,
)
def fatal_accident(deaths: Floats, yearly: Floats) -> float:
    return float(yearly[deaths >= 1].sum())


def _band_ends(band: Floats, deaths: Floats, yearly: Floats) -> str:
    return " - ".join(latex(yearly[deaths >= end].sum()) for end in band)


@people.quantity(
    _("Yearly chance of deaths in the range"),
    r"P(a \le N < b)",
    "F(a) - F(b)",
    numbers=_band_ends,
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    only_if=lambda band: band is not None,
)
def band_probability(band: Floats, deaths_levels: Floats, deaths_chances: Floats) -> float:
    return float(deaths_chances[(band[0] <= deaths_levels) & (deaths_levels < band[1])].sum())


@band_probability.route
def from_the_curve(band: Floats, deaths_levels: Floats, f_n: Floats) -> float:
    lower, upper = np.append(f_n, 0)[np.searchsorted(deaths_levels, band)]
    return float(lower - upper)


@people.figure(_("F/N curve"))
def f_n_chart(solution: Evaluation) -> Chart:
    return _PEOPLE.chart(solution)


@people.figure(_("Distribution polygon of the number of deaths"))
def polygon(solution: Evaluation, deaths_levels: Floats, deaths_chances: Floats) -> Chart:
    line = points("", deaths_levels, deaths_chances, "joined-points")
    axes = f"{DEATHS.label} N", solution.with_unit("p", PER_YEAR)
    return Chart(*axes, (line,), x_min=0, y_scale="log")


assets = sheet.step("f-g", _("F/G curve"), only_if=costly)
add_exceedance(assets, _PROPERTY)
assets.remark(
    _(
        r"For a loss that varies continuously the density is $f(g) = -\frac{dF}{dg}$, and the "
        "expected damage is still the area under the curve."
    )
)


@assets.figure(_("F/G curve"))
def f_g_chart(solution: Evaluation) -> Chart:
    return _PROPERTY.chart(solution)


sheet.steps.append(means)


@sheet.warning
def no_losses(scenarios: list[Record]) -> Text | None:
    if deadly(scenarios) or costly(scenarios):
        return None
    return _("No scenario has deaths or damage. Enter them to get the curves.")
