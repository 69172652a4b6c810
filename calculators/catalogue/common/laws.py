"""A life law as an input: `law` and its `parameters`."""

from collections.abc import Collection
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import LAW_NAMES
from calculators.core import LAWS, LifeLaw, Normal, life_law
from calculators.rendering.numbers import show
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    NumberInput,
    Quantity,
    Step,
)
from calculators.sheets.inputs import Input
from calculators.text import Text, fill

LAW_TITLES = {
    "exponential": LAW_NAMES["exponential"],
    "normal": LAW_NAMES["normal"],
    "truncated-normal": _("Truncated normal law"),
    "lognormal": _("Lognormal law"),
    "weibull": LAW_NAMES["weibull"],
    "gamma": _("Gamma law"),
}

PARAMETERS = {
    item.key: item
    for item in (
        NumberInput("rate", _("Failure rate"), symbol=r"\lambda", unit=RATE, positive=True),
        NumberInput(
            "mean",
            _("Mean of the normal law"),
            _("For the truncated law, before truncation."),
            symbol="m",
            unit=TIME,
            signed=True,
        ),
        NumberInput("sd", _("Standard deviation"), symbol="S", unit=TIME, positive=True),
        NumberInput(
            "mu",
            _("Mean of the logarithm of the life"),
            symbol=r"\mu",
            signed=True,
            minimum=-69,
            maximum=69,
        ),
        NumberInput(
            "sigma",
            _("Standard deviation of the logarithm of the life"),
            symbol=r"\sigma",
            positive=True,
        ),
        NumberInput("shape", _("Shape parameter"), symbol="b", positive=True),
        NumberInput("scale", _("Scale parameter"), symbol="a", unit=TIME, positive=True),
    )
}

# P(t) of each law, with TIME where the time goes.
_RELIABILITY = {
    "exponential": r"\exp(-@law_rate \cdot TIME)",
    "normal": r"\Phi\left(\frac{@law_mean - TIME}{@law_sd}\right)",
    "truncated-normal": r"\frac{\Phi((@law_mean - TIME) / @law_sd)}{\Phi(@law_mean / @law_sd)}",
    "lognormal": r"\Phi\left(\frac{@law_mu - \ln TIME}{@law_sigma}\right)",
    "weibull": r"\exp\left(-{\left(\frac{TIME}{@law_scale}\right)}^{@law_shape}\right)",
    "gamma": r"\frac{\Gamma(@law_shape; TIME / @law_scale)}{\Gamma(@law_shape)}",
}


def parameter_names(law: str) -> tuple[str, ...]:
    return LAWS[law].__match_args__


def law_inputs(laws: Collection[str] = LAW_TITLES) -> list[Input]:
    """Functions and formulas know the parameters as `law_rate`, `law_shape` and so on."""
    inputs: list[Input] = [
        Choice("law", _("Life law"), options={law: LAW_TITLES[law] for law in laws})
    ]
    for name, item in PARAMETERS.items():
        if users := [law for law in laws if name in parameter_names(law)]:
            key, alias = f"parameters.{name}", f"law_{name}"
            inputs.append(replace(item, key=key, alias=alias, when={"law": users}))
    return inputs


def add_life(step: Step) -> Quantity:
    """For a sheet with `law_inputs`: the helper `life`, which is the law itself."""

    @step.helper()
    def life(solution: Evaluation, law: str) -> LifeLaw:
        return life_law(law, **{name: solution[f"law_{name}"] for name in parameter_names(law)})

    return life


def reliability_formula(law: str, time: str) -> str:
    """The formula of P at `time`, such as "@at", for a sheet with `law_inputs`."""
    return _RELIABILITY[law].replace("TIME", time)


def law_data(law: LifeLaw) -> Data:
    """A law as the inputs that give it, for a variant or a link."""
    return {"law": law.name, "parameters": law.parameters}


def ageing_law(dice: Dice) -> LifeLaw:
    """A believable law of wear or fatigue that can be worked by hand."""
    typical = dice.whole(2000, 12000, 100)
    name, parameters = dice.pick(
        ("normal", {"mean": typical, "sd": dice.between(0.12 * typical, 0.3 * typical)}),
        ("weibull", {"shape": dice.between(1.5, 3.5), "scale": typical}),
        ("lognormal", {"mu": dice.between(7.5, 9.5), "sigma": dice.between(0.3, 0.7)}),
    )
    return life_law(name, **parameters)


def negative_lives(life: LifeLaw) -> Text | None:
    """A warning for a normal law that lies too near to 0."""
    if not isinstance(life, Normal) or life.mean >= 3 * life.sd:
        return None
    share = float(life.unreliability(0))
    if share > 0.05:
        message = _(
            "This normal law gives a negative life the probability {share}, and so is unfit "
            "for a life. Take the truncated normal or the lognormal law."
        )
    else:
        message = _(
            "The mean is under three standard deviations, so the normal law gives a negative "
            "life the probability {share}. The truncated normal law is free of this."
        )
    return fill(message, share=show(share))
