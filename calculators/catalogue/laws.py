"""A life law as an input: `law` and its `parameters`."""

from collections.abc import Collection
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import LAW_NAMES
from calculators.core import LAWS, LifeLaw, life_law
from calculators.sheets import RATE, TIME, Choice, Evaluation, NumberInput, Quantity, Step
from calculators.sheets.inputs import Input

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
        NumberInput("mu", _("Mean of ln t"), symbol=r"\mu", signed=True, minimum=-69, maximum=69),
        NumberInput("sigma", _("Standard deviation of ln t"), symbol=r"\sigma", positive=True),
        NumberInput("shape", _("Shape parameter"), symbol="b", positive=True),
        NumberInput("scale", _("Scale parameter"), symbol="a", unit=TIME, positive=True),
    )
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
