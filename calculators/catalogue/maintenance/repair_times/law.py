"""The chance of restoration in time, under a law that is known by its mean and scatter."""

import math
from dataclasses import replace

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import LAW_TITLES, PARAMETERS
from calculators.catalogue.common.printed_tables import phi_readings, u_readings
from calculators.catalogue.common.restoration import (
    CLOCK,
    FALLING_CURVE,
    REPAIR_LIMIT,
    REPAIR_TIME,
    RESTORED,
    RESTORING,
)
from calculators.catalogue.maintenance.repair_times.parameters import add_parameters
from calculators.catalogue.vocabulary import GAMMA
from calculators.core import LifeLaw, Lognormal, Normal
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, Cell, Chart, Guide, Math, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import curve
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Role,
    Sheet,
)

_SCATTERED = ("normal", "lognormal", "gamma", "weibull")
_CV_RANGE, _NORMAL_CV = (0.001, 10), 0.4

#: For each law, the formulas of the probability and of the γ-percent time.
_FORMULAS = {
    "exponential": (
        r"1 - \exp\left(-\frac{@repair_limit}{@repair_time}\right)",
        r"-@repair_time \cdot \ln\left(1 - \frac{@gamma}{100}\right)",
    ),
    "normal": (r"\Phi(@z)", r"@repair_time + @quantile \cdot @sd"),
    "lognormal": (r"\Phi(@z)", r"\exp(@log_mean + @quantile \cdot @log_sd)"),
    "gamma": (r"\int_0^\tau f(t) dt", ""),
    "weibull": (
        r"1 - \exp\left(-{\left(\frac{@repair_limit}{@scale}\right)}^{@shape}\right)",
        r"@scale \cdot {\left(-\ln\left(1 - \frac{@gamma}{100}\right)\right)}^{1/@shape}",
    ),
}

sheet = Sheet(
    "law",
    _("Within a limit, by a law"),
    _("The chance that a restoration ends in time, and the time by which a given share end."),
    inputs=[
        Choice(
            "law",
            _("Law of the restoration time"),
            options={law: LAW_TITLES[law] for law in _FORMULAS},
            required=False,
            default="exponential",
        ),
        *RESTORING.inputs,
        replace(PARAMETERS["sd"], when={"law": _SCATTERED}),
        replace(REPAIR_LIMIT, positive=True),
        replace(GAMMA, label=_("Share of the restorations that must end"), default=90.0),
        CLOCK,
    ],
    examples=[
        Example(
            "maint-repair-probability-01",
            _("A running repair"),
            {"repair_time": 3.5, "repair_limit": 6, "gamma": 90},
        ),
        Example(
            "overhaul",
            _("An overhaul"),
            {"law": "normal", "repair_time": 120, "sd": 24, "repair_limit": 150, "gamma": 95},
        ),
        Example(
            "fault-finding",
            _("A long search for the fault"),
            {"law": "lognormal", "repair_time": 4, "sd": 3, "repair_limit": 8},
        ),
    ],
    task=_(
        "The restoration time follows the given law. Find the probability of restoration within "
        "the allowed time, and the time within which the given share of restorations end."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    law, mean = dice.pick("exponential", "normal", "lognormal"), dice.whole(4, 40)
    data = {"law": law, "repair_time": mean, "gamma": dice.pick(80, 90, 95, 99)}
    if law != "exponential":
        data["sd"] = dice.between(0.2 * mean, (0.33 if law == "normal" else 0.7) * mean)
    return data | {"repair_limit": dice.between(1.15 * mean, 1.5 * mean)}


@sheet.check
def the_scatter_is_believable(sd: float | None, repair_time: float) -> None:
    if sd and not _CV_RANGE[0] <= sd / repair_time <= _CV_RANGE[1]:
        message = _("The standard deviation must be from a thousandth to ten times the mean.")
        raise InputError({"sd": message})


@sheet.warning
def too_wide_to_be_normal(law: str, sd: float, repair_time: float) -> str | None:
    message = gettext(
        "With a coefficient of variation above 0.4 the normal law gives negative times a real "
        "chance. Choose the lognormal, gamma or Weibull law."
    )
    return message if law == "normal" and sd > _NORMAL_CV * repair_time else None


chosen = sheet.step("law", _("Law of the restoration time"))
RESTORING.add(chosen, REPAIR_TIME)
add_parameters(chosen)


@chosen.comment
def customary_laws() -> list[Block]:
    rows: list[list[Cell]] = [
        [_("Routine servicing and running repairs"), LAW_TITLES["exponential"], "1"],
        [
            _("Overhauls and large services"),
            LAW_TITLES["normal"],
            f"{show(0.1)}–{show(_NORMAL_CV)}",
        ],
    ]
    return [
        table(
            _("Customary laws of restoration time"), [_("Kind of work"), _("Law"), Math("v")], rows
        )
    ]


step = sheet.step(
    "limit",
    _("Restoration within the allowed time"),
    _("This is a distribution function: unlike reliability, it rises with time."),
)


def _is_tabled(law: str) -> bool:
    return law in ("normal", "lognormal")


@step.quantity(
    _("The limit in standard deviations"),
    "z",
    lambda law: (
        r"\frac{@repair_limit - @repair_time}{@sd}"
        if law == "normal"
        else r"\frac{\ln @repair_limit - @log_mean}{@log_sd}"
    ),
    only_if=_is_tabled,
)
def z(fitted: Normal | Lognormal, repair_limit: float) -> float:
    if isinstance(fitted, Normal):
        return float(fitted.z(repair_limit))
    return (math.log(repair_limit) - fitted.mu) / fitted.sigma


_PROBABILITY = (_("Probability of restoration in time"), RESTORED, lambda law: _FORMULAS[law][0])
_CHANCE = {"name": "repair_probability", "kind": Kind.PROBABILITY, "headline": True}


@step.quantity(*_PROBABILITY, only_if=_is_tabled, **_CHANCE)
def by_table(z: float) -> float:
    return float(special.ndtr(z))


@by_table.reading
def from_the_table(z: float) -> list[Floats]:
    return phi_readings(z)


@step.quantity(*_PROBABILITY, only_if=lambda law: not _is_tabled(law), **_CHANCE)
def by_formula(fitted: LifeLaw, repair_limit: float) -> float:
    return float(fitted.unreliability(repair_limit))


@step.quantity(
    _("Probability that a restoration takes too long"),
    "q",
    "1 - @repair_probability",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    headline=True,
)
def overrun(fitted: LifeLaw, repair_limit: float) -> float:
    return float(fitted.reliability(repair_limit))


for _probability in (by_table, by_formula):
    _probability.mistake("share-unfinished", FALLING_CURVE)(overrun.compute)


@step.quantity(
    _("Restoration rate at the limit"),
    r"\mu(\tau)",
    r"\frac{f(\tau)}{q}",
    unit=RATE,
    role=Role.SHOWN,
)
def rate_at_limit(fitted: LifeLaw, repair_limit: float) -> float:
    return float(fitted.hazard(repair_limit))


@step.helper(name="quantile", only_if=lambda law: not _is_tabled(law))
def no_quantile() -> float:
    """The other laws are inverted without a table."""
    return 0.0


@step.quantity(_("Quantile of the normal law"), r"u_\gamma", only_if=_is_tabled)
def quantile(gamma: float) -> float:
    return float(special.ndtri(gamma / 100))


quantile.reading(lambda gamma: u_readings(gamma / 100))


@step.quantity(
    _("Gamma-percent restoration time"),
    pgettext_lazy("symbol", r"T_{\text{r}\,\gamma}"),
    lambda law: _FORMULAS[law][1],
    unit=TIME,
    headline=True,
)
def gamma_repair_time(fitted: LifeLaw, quantile: float, gamma: float) -> float:
    if isinstance(fitted, Normal):
        return fitted.mean + quantile * fitted.sd
    if isinstance(fitted, Lognormal):
        return math.exp(fitted.mu + quantile * fitted.sigma)
    return fitted.gamma_life(100 - gamma)


@gamma_repair_time.mistake(
    "life-quantile", _("γ percent of restorations must end within this time, not outlast it.")
)
def life_quantile(fitted: LifeLaw, gamma: float) -> float:
    return fitted.gamma_life(gamma)


@step.figure(_("Probability of restoration within the time t"))
def distribution(solution: Evaluation, fitted: LifeLaw, repair_limit: float) -> Chart:
    end = max(1.15 * repair_limit, fitted.gamma_life(2))
    series = (curve("", fitted.unreliability, 0, end), Guide("", repair_limit))
    return Chart(solution.with_unit("t", TIME), str(_("Probability")), series, y_max=1.05)
