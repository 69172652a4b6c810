"""The examples of the method that gives every indicator."""

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Data, Example


def _law(law: str, at: float | list[float], gamma: float | None, **parameters: float) -> Data:
    inputs = {"law": law, "parameters": parameters, "at": at}
    return inputs if gamma is None else inputs | {"gamma": gamma}


_MILEAGE = {"unit": "thousand-km"}

EXAMPLES = [
    Example("mech-law-04", _("A gear, Weibull"), _law("weibull", 2000, 90, shape=2, scale=5000)),
    Example("mech-law-02", _("A relay, exponential"), _law("exponential", 1500, 90, rate=8e-5)),
    Example("mech-law-03", _("A bushing, normal"), _law("normal", 9000, 95, mean=12000, sd=2200)),
    Example("sys-law-04", _("Fatigue, lognormal"), _law("lognormal", 2000, 95, mu=8, sigma=0.6)),
    Example("sys-law-05", _("The third shock, gamma"), _law("gamma", 800, 90, shape=3, scale=400)),
    Example(
        "sys-law-03", _("Cut off at zero"), _law("truncated-normal", 500, 90, mean=1000, sd=800)
    ),
    Example(
        "two-limits",
        _("Cut off at two limits"),
        _law("truncated-normal", 700, 90, mean=1000, sd=500, lower=200, upper=1600),
    ),
    Example(
        "rail-law-05",
        _("Three mileages at once"),
        _law("weibull", [50, 100, 200], 90, shape=1.297, scale=295.879) | _MILEAGE,
    ),
    Example(
        "sys-law-01", _("At the mean life"), _law("exponential-mean", 1000, 90, mean_life=1000)
    ),
    Example("sys-law-06", _("Weibull, given t₀"), _law("weibull-t0", 1000, 90, shape=2, t0=4e6)),
    Example(
        "mech-law-01",
        _("A shaft, decimal logarithms"),
        _law("lognormal-decimal", 100, None, lg_mean=3, lg_sd=1.5),
    ),
    Example("sys-law-02", _("Steady wear"), _law("normal", 3000, 90, mean=4000, sd=500)),
    Example(
        "rail-law-01",
        _("Mileage, normal"),
        _law("normal", 2500, 90, mean=6000, sd=1500) | {"unit": "km"},
    ),
    Example(
        "rail-law-02",
        _("Mileage, truncated"),
        _law("truncated-normal", 150, 90, mean=300, sd=200) | _MILEAGE,
    ),
    Example(
        "rail-law-03",
        _("Mileage, lognormal"),
        _law("lognormal", 300, 95, mu=6.2, sigma=0.5) | _MILEAGE,
    ),
    Example(
        "rail-law-04", _("Mileage, gamma"), _law("gamma", 250, 90, shape=2.5, scale=160) | _MILEAGE
    ),
]
