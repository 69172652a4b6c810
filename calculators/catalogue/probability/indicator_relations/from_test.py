"""The density and the failure rate from one interval of a test."""

from django.utils.translation import gettext_lazy as _

from calculators.sheets import (
    RATE,
    TIME,
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)

sheet = Sheet(
    "test",
    _("From one interval of a test"),
    _("The statistical P, f and λ from counts of failures; failed items are not replaced."),
    inputs=[
        CountInput("size", _("Number of items"), symbol="N", positive=True),
        CountInput("failed_before", _("Failures before the interval"), symbol="n"),
        CountInput("failures", _("Failures within the interval"), symbol=r"\Delta n"),
        NumberInput("width", _("Interval width"), symbol=r"\Delta t", unit=TIME, positive=True),
        time_unit_input(),
    ],
    examples=[
        Example(
            "lamps",
            _("A thousand lamps"),
            {"size": 1000, "failed_before": 280, "failures": 36, "width": 100},
        )
    ],
    task=_(
        "Of $N$ items on test, $n$ had failed by the time $t$ and $\\Delta n$ more failed in the "
        "next $\\Delta t$. Estimate the reliability, the density and the failure rate at $t$."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    size = dice.whole(50, 110, 5)
    return {
        "size": size,
        "failed_before": dice.whole(size // 5, size // 2),
        "failures": dice.whole(3, 9),
        "width": dice.pick(50, 100, 200, 250),
    }


@sheet.check
def enough_items(size: int, failed_before: int, failures: int) -> None:
    if failed_before >= size:
        raise InputError({"failed_before": _("Some items must be left when the interval starts.")})
    if failures > size - failed_before:
        raise InputError({"failures": _("Fewer items than this were left.")})


step = sheet.step("estimates", _("Statistical estimates"))
_RATE = {"kind": Kind.MAGNITUDE, "unit": RATE, "headline": True}


@step.quantity(_("Items still working"), "N(t)", "@size - @failed_before", kind=Kind.COUNT)
def survivors(size: int, failed_before: int) -> int:
    return size - failed_before


@step.quantity(
    _("Probability of no failure"),
    "P^*(t)",
    r"\frac{@survivors}{@size}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(survivors: int, size: int) -> float:
    return survivors / size


@step.quantity(_("Failure density"), "f^*(t)", r"\frac{@failures}{@size \cdot @width}", **_RATE)
def density(failures: int, size: int, width: float) -> float:
    return failures / (size * width)


@step.quantity(
    _("Failure rate"), r"\lambda^*(t)", r"\frac{@failures}{@survivors \cdot @width}", **_RATE
)
def hazard(failures: int, survivors: int, width: float) -> float:
    return failures / (survivors * width)


hazard.route(lambda density, reliability: density / reliability)


@hazard.mistake("failed-for-working", _("Divide by the items still working, not by the failed."))
def failed_for_working(failures: int, failed_before: int, width: float) -> float:
    return failures / (failed_before * width)


@hazard.mistake(
    "density-for-hazard", _("This is the density. The failure rate is the density over P(t).")
)
def density_for_hazard(density: float) -> float:
    return density


step.remark(_("In some courses $n(t)$ counts the items still working, and in others the failed."))
