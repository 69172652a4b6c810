"""What the methods share that start from a sample's mean and scatter, not from its lives."""

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.printed_tables import phi_readings, u_readings
from calculators.sheets import TIME, CountInput, Data, Dice, Kind, NumberInput, Step
from calculators.sheets.variants import rounded

MEAN = NumberInput("mean", _("Sample mean"), symbol=r"\overline{t}", unit=TIME, positive=True)
SD = NumberInput("sd", _("Sample standard deviation"), symbol="s", unit=TIME, positive=True)
SIZE = CountInput("size", _("Number of failures"), symbol="r", minimum=2, maximum=10**6)


def summary(dice: Dice, least: int, most: int) -> Data:
    mean = dice.spread(200, 5000)
    sd = rounded(mean * dice.between(0.15, 0.3))
    return {"size": dice.whole(least, most), "mean": mean, "sd": sd}


def add_quantile(step: Step, *, two_sided: bool) -> None:
    """`quantile`, for the input `confidence`."""

    def level(confidence: float, both: bool = two_sided) -> float:
        return (1 + confidence) / 2 if both else confidence

    formula = "u_{(1 + @confidence) / 2}" if two_sided else "u_{@confidence}"

    @step.quantity(_("Normal quantile"), "u", formula)
    def quantile(confidence: float) -> float:
        return float(special.ndtri(level(confidence)))

    quantile.reading(lambda confidence: u_readings(level(confidence)))
    hint = _("A one-sided and a two-sided bound take different quantiles.")
    quantile.mistake("other-sidedness", hint)(
        lambda confidence: float(special.ndtri(level(confidence, not two_sided)))
    )


def add_normal_reliability(step: Step, **options: object) -> None:
    """`margin` and `reliability` at the time `at`."""

    @step.quantity(_("Standardised margin"), "z", r"\frac{@mean - @at}{@sd}", **options)
    def margin(mean: float, at: float, sd: float) -> float:
        return (mean - at) / sd

    @margin.mistake("margin-reversed", _("With this sign Φ gives the probability of failure."))
    def margin_reversed(mean: float, at: float, sd: float) -> float:
        return (at - mean) / sd

    @step.quantity(
        _("Probability of no failure"),
        "P(t)",
        r"\Phi(@margin)",
        kind=Kind.PROBABILITY,
        headline=True,
        **options,
    )
    def reliability(margin: float) -> float:
        return float(special.ndtr(margin))

    reliability.reading(lambda margin: list(map(float, phi_readings(margin))))
