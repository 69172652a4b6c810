"""The acceleration factor, and the forced test that stands for a span of service."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.testing.accelerated_test.forcing import SAME_MECHANISM, SERVICE_TIME
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded
from calculators.text import Text

# For each basis, the inputs that make the numerator and the denominator.
_RATIOS = {
    "mtbf": ("normal_mtbf", "forced_mtbf"),
    "time": ("normal_time", "forced_time"),
    "failures": ("forced_failures", "normal_failures"),
}


def _time(key: str, label: Text, symbol: str, basis: str) -> NumberInput:
    return NumberInput(key, label, symbol=symbol, unit=TIME, positive=True, when={"basis": [basis]})


def _failures(key: str, label: Text, symbol: str) -> CountInput:
    return CountInput(key, label, symbol=symbol, positive=True, when={"basis": ["failures"]})


sheet = Sheet(
    "factor",
    _("Acceleration factor"),
    _("How many times sooner failures come, and how long a forced test must therefore last."),
    inputs=[
        Choice(
            "basis",
            _("What was compared in the two regimes"),
            options={
                "mtbf": _("Mean times between failures"),
                "time": _("Times to the same number of failures"),
                "failures": _("Failures in the same time"),
            },
            required=False,
            default="mtbf",
            implied_by={"normal_time": "time", "normal_failures": "failures"},
        ),
        _time("normal_mtbf", _("Mean time between failures, normal regime"), "T_0", "mtbf"),
        _time("forced_mtbf", _("Mean time between failures, forced regime"), "T_1", "mtbf"),
        _time("normal_time", _("Time taken in the normal regime"), r"\tau_0", "time"),
        _time("forced_time", _("Time taken in the forced regime"), r"\tau_1", "time"),
        _failures("normal_failures", _("Failures in the normal regime"), "r_0"),
        _failures("forced_failures", _("Failures in the forced regime"), "r_1"),
        SERVICE_TIME,
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-accelerated-01",
            _("A test for 3000 h of service"),
            {"normal_mtbf": 2400, "forced_mtbf": 400, "service_time": 3000},
        ),
        Example(
            "failure-counts",
            _("Two batches run for the same time"),
            {
                "basis": "failures",
                "normal_failures": 4,
                "forced_failures": 18,
                "service_time": 9000,
            },
        ),
    ],
    task=_(
        "Like items were run in the normal regime and in a forced one. Find the acceleration "
        "factor, and the length of the forced test that stands for the given time in service."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    basis = dice.pick(*_RATIOS)
    lesser = dice.whole(3, 9) if basis == "failures" else dice.whole(120, 900, 10)
    values = round(rounded(lesser * dice.between(2.5, 9))), lesser
    data: Data = dict(zip(_RATIOS[basis], values, strict=True))
    return {"basis": basis, **data, "service_time": dice.whole(2000, 15000, 500)}


step = sheet.step(
    "factor",
    _("Acceleration factor"),
    _(
        "It may be taken from times or from counts of failures. For a steady flow of failures "
        "the two agree."
    ),
)


def _ratio_formula(basis: str) -> str:
    return r"\frac{{@{}}}{{@{}}}".format(*_RATIOS[basis])


@step.quantity(
    _("Acceleration factor"),
    pgettext_lazy("symbol", r"K_{\text{accel}}"),
    _ratio_formula,
    kind=Kind.MAGNITUDE,
    headline=True,
)
def acceleration_factor(solution: Evaluation, basis: str) -> float:
    over, under = _RATIOS[basis]
    return float(solution[over] / solution[under])


@acceleration_factor.mistake(
    "ratio-inverted", _("The ratio is upside down: forcing makes the factor greater than 1.")
)
def ratio_inverted(solution: Evaluation, basis: str) -> float:
    return float(1 / acceleration_factor.compute(solution, basis))


@step.quantity(
    _("Length of the forced test"),
    "t_1",
    r"\frac{@service_time}{@acceleration_factor}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def test_time(service_time: float, acceleration_factor: float) -> float:
    return service_time / acceleration_factor


@test_time.mistake(
    "factor-multiplied", _("A forced test is shorter than the service it stands for.")
)
def factor_multiplied(service_time: float, acceleration_factor: float) -> float:
    return service_time * acceleration_factor


@step.figure(_("Service that a forced test stands for"))
def equivalence(solution: Evaluation, acceleration_factor: float, test_time: float) -> Chart:
    series = (
        curve("", lambda time: acceleration_factor * time, 0, 1.3 * test_time),
        points("", floats([test_time]), [solution["service_time"]]),
    )
    labels = _("Length of the forced test"), _("In service")
    x_label, y_label = (solution.with_unit(label, TIME) for label in labels)
    return Chart(x_label, y_label, series)


step.remark(SAME_MECHANISM)


@sheet.warning
def no_acceleration(acceleration_factor: float) -> Text | None:
    if acceleration_factor <= 1:
        return _("The forced regime brings failures no sooner. Have the regimes changed places?")
    return None
