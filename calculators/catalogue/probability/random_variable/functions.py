"""The mean and variance of a linear function, a product and a square."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice, Example, InputError, Kind, NumberInput, Sheet
from calculators.text import fill

sheet = Sheet(
    "functions",
    _("Functions of variables"),
    _("The mean and variance of aX + bY + c, of XY and of X², for independent X and Y."),
    inputs=[
        NumberInput("mean_x", _("Mean of X"), symbol="M[X]", signed=True),
        NumberInput("variance_x", _("Variance of X"), symbol="D[X]"),
        NumberInput("mean_y", _("Mean of Y"), symbol="M[Y]", signed=True, required=False),
        NumberInput("variance_y", _("Variance of Y"), symbol="D[Y]", required=False),
        NumberInput("a", _("Factor of X"), symbol="a", signed=True, required=False, default=1.0),
        NumberInput(
            "b",
            _("Factor of Y"),
            _("−1 gives the difference."),
            symbol="b",
            signed=True,
            required=False,
            default=1.0,
        ),
        NumberInput("c", _("Constant term"), symbol="c", signed=True, required=False, default=0.0),
        NumberInput(
            "fourth_moment",
            _("Fourth moment of X about zero"),
            _("To find the variance of X²."),
            symbol="M[X^4]",
            required=False,
        ),
    ],
    examples=[
        Example(
            "clearance",
            _("Strength less load"),
            {"mean_x": 420, "variance_x": 900, "mean_y": 300, "variance_y": 1600, "b": -1},
        ),
        Example(
            "scaled-and-squared",
            _("One variable and its square"),
            {"mean_x": 2.3, "variance_x": 2.01, "a": 3, "c": -2, "fourth_moment": 133.3},
        ),
    ],
    task=_(
        "$X$ and $Y$ are independent. Find the mean, variance and standard deviation of "
        "$Z = aX + bY + c$, the mean and variance of $XY$, and the mean of $X^2$."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "mean_x": dice.whole(12, 25),
        "variance_x": dice.whole(6, 20),
        "mean_y": dice.whole(2, 6),
        "variance_y": dice.whole(2, 9),
        "a": dice.whole(2, 5),
        "b": dice.whole(-3, -2),
        "c": dice.whole(1, 9),
    }


@sheet.check
def y_is_whole_or_absent(mean_y: float | None, variance_y: float | None) -> None:
    if (mean_y is None) != (variance_y is None):
        message = _("Give both the mean and the variance of Y, or neither.")
        raise InputError({"mean_y" if mean_y is None else "variance_y": message})


@sheet.check
def fourth_moment_is_possible(fourth_moment: float | None, square_mean: float) -> None:
    if fourth_moment is not None and fourth_moment < square_mean**2 * (1 - 1e-12):
        message = _("With this mean and variance it cannot be under {least}.")
        raise InputError({"fourth_moment": fill(message, least=show(square_mean**2))})


def _has_y(mean_y: float | None) -> bool:
    return mean_y is not None


linear = sheet.step(
    "linear",
    _("The linear function Z"),
    _("Variances add up in a difference too, and a constant term leaves them unchanged."),
)


@linear.quantity(
    _("Mathematical expectation"),
    "M[Z]",
    lambda mean_y: r"@a \cdot @mean_x + " + r"@b \cdot @mean_y + " * _has_y(mean_y) + "@c",
    headline=True,
)
def mean(a: float, mean_x: float, b: float, mean_y: float | None, c: float) -> float:
    return a * mean_x + b * (mean_y or 0) + c


@linear.quantity(
    _("Variance"),
    "D[Z]",
    lambda mean_y: r"@a^2 \cdot @variance_x" + r" + @b^2 \cdot @variance_y" * _has_y(mean_y),
    kind=Kind.MAGNITUDE,
    headline=True,
)
def variance(a: float, variance_x: float, b: float, variance_y: float | None) -> float:
    return a**2 * variance_x + b**2 * (variance_y or 0)


@variance.mistake(
    "variances-subtracted", _("Variances add up even when the variables are subtracted.")
)
def subtracted(a: float, variance_x: float, b: float, variance_y: float | None) -> float:
    return a**2 * variance_x - b**2 * (variance_y or 0)


@variance.mistake("factor-not-squared", _("A constant factor comes out of a variance squared."))
def not_squared(a: float, variance_x: float, b: float, variance_y: float | None) -> list[float]:
    return [a * variance_x + factor * (variance_y or 0) for factor in (b, abs(b))]


@linear.quantity(
    _("Standard deviation"), r"\sigma_Z", r"\sqrt{@variance}", kind=Kind.MAGNITUDE, headline=True
)
def sd(variance: float) -> float:
    return math.sqrt(variance)


product = sheet.step("product", _("The product XY"), only_if=_has_y)


@product.quantity(_("Mathematical expectation"), "M[XY]", r"@mean_x \cdot @mean_y")
def product_mean(mean_x: float, mean_y: float) -> float:
    return mean_x * mean_y


@product.quantity(
    _("Variance"),
    "D[XY]",
    r"@variance_x \cdot @variance_y + @mean_x^2 \cdot @variance_y + @mean_y^2 \cdot @variance_x",
    kind=Kind.MAGNITUDE,
)
def product_variance(mean_x: float, variance_x: float, mean_y: float, variance_y: float) -> float:
    return variance_x * variance_y + mean_x**2 * variance_y + mean_y**2 * variance_x


square = sheet.step("square", _("The square X²"))


@square.quantity(
    _("Mathematical expectation"), "M[X^2]", "@mean_x^2 + @variance_x", kind=Kind.MAGNITUDE
)
def square_mean(mean_x: float, variance_x: float) -> float:
    return mean_x**2 + variance_x


@square.quantity(
    _("Variance"),
    "D[X^2]",
    "@fourth_moment - @square_mean^2",
    kind=Kind.MAGNITUDE,
    only_if=lambda fourth_moment: fourth_moment is not None,
    headline=True,
)
def square_variance(fourth_moment: float, square_mean: float) -> float:
    return max(0.0, fourth_moment - square_mean**2)
