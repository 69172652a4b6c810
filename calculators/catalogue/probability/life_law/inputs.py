"""A law in any of the forms that courses write it in, and the times to evaluate it at."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import LAW_TITLES, PARAMETERS, parameter_names
from calculators.catalogue.vocabulary import GAMMA
from calculators.sheets import RATE, TIME, Choice, NumberInput, time_unit_input
from calculators.sheets.inputs import Input
from calculators.sheets.per_time import TIMES

_OTHER_FORMS = {
    "exponential-mean": (_("Exponential law by its mean life"), ("mean_life",)),
    "lognormal-decimal": (_("Lognormal law in decimal logarithms"), ("lg_mean", "lg_sd")),
    "weibull-t0": (_("Weibull law as exp(−tᵇ/t₀)"), ("shape", "t0")),
    "weibull-coefficient": (_("Weibull law as exp(−λ₀·tᵇ)"), ("shape", "coefficient")),
    "gamma-rate": (_("Gamma law by its rate"), ("shape", "damage_rate")),
}
_FORMS = {
    **{law: (title, parameter_names(law)) for law, title in LAW_TITLES.items()},
    "truncated-normal": (LAW_TITLES["truncated-normal"], ("mean", "sd", "lower", "upper")),
    **_OTHER_FORMS,
}
_OTHER_PARAMETERS = (
    NumberInput("mean_life", _("Mean time to failure"), symbol="T", unit=TIME, positive=True),
    NumberInput(
        "lg_mean",
        _("Mean of the decimal logarithm"),
        symbol=r"\mu_{10}",
        signed=True,
        minimum=-30,
        maximum=30,
    ),
    NumberInput(
        "lg_sd",
        _("Standard deviation of the decimal logarithm"),
        symbol=r"\sigma_{10}",
        positive=True,
    ),
    NumberInput("t0", _("Divisor in the exponent"), symbol="t_0", positive=True),
    NumberInput("coefficient", _("Factor in the exponent"), symbol=r"\lambda_0", positive=True),
    NumberInput("damage_rate", _("Rate of damages"), symbol=r"\alpha", unit=RATE, positive=True),
    NumberInput(
        "lower", _("Lower limit of the life"), symbol="t_1", unit=TIME, required=False, default=0.0
    ),
    NumberInput(
        "upper",
        _("Upper limit of the life"),
        _("Leave it empty if there is none."),
        symbol="t_2",
        unit=TIME,
        required=False,
    ),
)


def law_of(form: str) -> str:
    """The law that an option of `law` is a form of."""
    return form.partition("-")[0] if form in _OTHER_FORMS else form


def _parameter(item: NumberInput) -> NumberInput:
    users = [form for form, (_title, names) in _FORMS.items() if item.key in names]
    return replace(item, key=f"parameters.{item.key}", alias=f"law_{item.key}", when={"law": users})


INPUTS: list[Input] = [
    Choice("law", _("Life law"), options={form: title for form, (title, _names) in _FORMS.items()}),
    *map(_parameter, (*PARAMETERS.values(), *_OTHER_PARAMETERS)),
    TIMES,
    replace(GAMMA, help=_("Usually 90 for bearings and mass products, 80 to 95 for main units.")),
    time_unit_input(),
]
