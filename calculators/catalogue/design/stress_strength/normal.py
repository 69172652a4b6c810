"""The reliability under a normal load, with a normal strength."""

import math

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import SOLE
from calculators.catalogue.design.stress_strength.target import LOAD_CV, STRENGTH_CV
from calculators.core import Normal
from calculators.core.margins import margin_quantile
from calculators.rendering.document import Chart
from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    Link,
    NumberInput,
    Role,
    Sheet,
)
from calculators.sheets.operands import taking
from calculators.sheets.variants import rounded

_BY_SD, _BY_LIMITS = {"scatter": ("sd",)}, {"scatter": ("limits",)}
_WIDEST_CV = 1 / 3

sheet = Sheet(
    "normal",
    _("Reliability from the margin"),
    _(
        "Load and strength, or any parameter and its limit, are "
        "normal and in one and the same unit."
    ),
    inputs=[
        NumberInput("strength_mean", _("Mean strength"), symbol="m_1", positive=True),
        NumberInput("load_mean", _("Mean load"), symbol="m_2", positive=True),
        NumberInput(
            "strength_sd", _("Standard deviation of the strength"), symbol=r"\sigma_1", when=_BY_SD
        ),
        NumberInput(
            "load_sd", _("Standard deviation of the load"), symbol=r"\sigma_2", when=_BY_SD
        ),
        NumberInput(
            "strength_limits", _("Limits of the strength, ±"), symbol=r"\Delta_1", when=_BY_LIMITS
        ),
        NumberInput("load_limits", _("Limits of the load, ±"), symbol=r"\Delta_2", when=_BY_LIMITS),
        Choice(
            "scatter",
            _("In “a ± b”, b is"),
            options={"sd": _("one standard deviation"), "limits": _("three standard deviations")},
            implied_by={"strength_sd": "sd", "strength_limits": "limits"},
            required=False,
            default="sd",
        ),
    ],
    examples=[
        Example(
            "mech-strength-01",
            _("A hydraulic cylinder"),
            {"strength_mean": 240, "strength_sd": 25, "load_mean": 200, "load_sd": 20},
        ),
        Example(
            "sling",
            _("A sling, by its limits"),
            {"strength_mean": 80, "strength_limits": 12, "load_mean": 50, "load_limits": 21},
        ),
    ],
    task=_(
        "The load and the strength are normal and independent. Find the mean safety factor, the "
        "margin in standard deviations, and the probability of no failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    load = dice.whole(100, 600, 10)
    strength = dice.between(1.2 * load, 1.45 * load)
    return {
        "strength_mean": strength,
        "strength_sd": dice.between(0.06 * strength, 0.11 * strength),
        "load_mean": load,
        "load_sd": dice.between(0.1 * load, 0.2 * load),
    }


@sheet.check
def has_scatter(margin_sd: float, scatter: str) -> None:
    if not margin_sd:
        raise InputError({f"load_{scatter}": margins.NO_SCATTER})


@sheet.warning
def too_wide(strength_cv: float) -> str | None:
    message = gettext(
        "The strength's standard deviation is over a third of its mean, so the normal law gives "
        "a negative strength a real chance. The result is only a rough guide."
    )
    return message if strength_cv > _WIDEST_CV else None


step = sheet.step(
    "margin",
    _("The margin of strength"),
    _(
        "The difference of two independent normal values is normal; "
        "the part fails if it is negative."
    ),
)

for _side in ("strength", "load"):
    _sd = sheet.input(f"{_side}_sd")
    step.helper(name=f"{_side}_sigma", symbol=_sd.symbol, when={"scatter": "sd"})(
        taking(_sd.key)(float)
    )
    step.quantity(
        _sd.label,
        _sd.symbol,
        rf"\frac{{@{_side}_limits}}{{3}}",
        name=f"{_side}_sigma",
        key=_sd.key,
        kind=Kind.MAGNITUDE,
        when={"scatter": "limits"},
    )(taking(f"{_side}_limits")(lambda limits: limits / 3))


@SOLE.safety_factor(step, r"\frac{@strength_mean}{@load_mean}")
def safety_factor(strength_mean: float, load_mean: float) -> float:
    return strength_mean / load_mean


@step.quantity(STRENGTH_CV.label, "v_1", r"\frac{@strength_sigma}{@strength_mean}", role=Role.SHOWN)
def strength_cv(strength_sigma: float, strength_mean: float) -> float:
    return strength_sigma / strength_mean


@step.quantity(LOAD_CV.label, "v_2", r"\frac{@load_sigma}{@load_mean}", role=Role.SHOWN)
def load_cv(load_sigma: float, load_mean: float) -> float:
    return load_sigma / load_mean


@step.quantity(
    _("Standard deviation of the margin"),
    r"\sigma",
    r"\sqrt{@strength_sigma^2 + @load_sigma^2}",
    kind=Kind.MAGNITUDE,
)
def margin_sd(strength_sigma: float, load_sigma: float) -> float:
    return math.hypot(strength_sigma, load_sigma)


@margin_sd.mistake("scatter-added", margins.SCATTER_ADDED)
def scatter_added(strength_sigma: float, load_sigma: float) -> float:
    return strength_sigma + load_sigma


@step.quantity(
    margins.QUANTILE, "U", r"\frac{@strength_mean - @load_mean}{@margin_sd}", headline=True
)
def quantile(strength_mean: float, load_mean: float, margin_sd: float) -> float:
    return (strength_mean - load_mean) / margin_sd


@quantile.route
def from_the_factor(safety_factor: float, strength_cv: float, load_cv: float) -> float:
    return float(margin_quantile(safety_factor, strength_cv, load_cv))


@quantile.mistake("sign-reversed", _("Here U is positive when the strength exceeds the load."))
def sign_reversed(strength_mean: float, load_mean: float, margin_sd: float) -> float:
    return (load_mean - strength_mean) / margin_sd


@SOLE.add_chances(step).mistake(
    "overlap-area", _("The area where the densities overlap is not the probability of failure.")
)
def overlap_area(
    strength_mean: float, strength_sigma: float, load_mean: float, load_sigma: float
) -> float:
    x, width = np.linspace(-8 * load_sigma, 8 * load_sigma, 2001, retstep=True)
    load, strength = Normal(0, load_sigma), Normal(strength_mean - load_mean, strength_sigma)
    return 1 - float(np.minimum(load.density(x), strength.density(x)).sum() * width)


step.remark(
    _(
        "The same margin is $U = (n - 1)/\\sqrt{n^2 v_1^2 + v_2^2}$; some courses give it the "
        "opposite sign. The overlap in the figure shows where failures happen, but its area is "
        "not $Q$."
    )
)


@step.figure(_("Densities of the load and the strength"))
def densities(
    strength_mean: float, strength_sigma: float, load_mean: float, load_sigma: float
) -> Chart:
    return margins.densities_chart("x", (load_mean, load_sigma), (strength_mean, strength_sigma))


@step.figure(_("Probability of failure against the safety factor"))
def by_factor(safety_factor: float, strength_cv: float, load_cv: float) -> Chart:
    return margins.risk_by_factor(safety_factor, strength_cv, load_cv)


@sheet.link
def to_a_target(strength_cv: float, load_cv: float) -> Link:
    inputs = {
        "target": 0.999,
        "strength_cv": rounded(strength_cv, 6),
        "load_cv": rounded(load_cv, 6),
    }
    return Link(_("Safety factor for a target"), "stress-strength", inputs)
