"""A curve as an input: the coefficients of a polynomial, or a table of points."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.core.curves import DensityCurve, Outline
from calculators.reading.tables import in_row
from calculators.rendering.numbers import latex, show
from calculators.sheets import (
    Choice,
    Evaluation,
    InputError,
    Kind,
    NumberInput,
    Sheet,
    ShortList,
    Step,
)
from calculators.sheets.inputs import Input
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text, fill

POLYNOMIAL = {"form": ["polynomial"]}
#: The field that holds the curve, by its form.
FIELDS = {"polynomial": "coefficients", "points": "points"}


def points_input(place: NumberInput, value: NumberInput, help_text: Text) -> TableInput:
    """Its columns get the keys `at` and `value`."""
    columns = replace(place, key="at", headings=("t", "x")), replace(value, key="value")
    return TableInput(
        "points", _("Points of the curve"), help_text, columns=columns, most=limits.INTERVALS
    )


def curve_inputs(points: TableInput, *bounds: NumberInput) -> list[Input]:
    """`bounds` are the ends of a polynomial, where it needs any."""
    return [
        Choice(
            "form",
            _("The curve is given by"),
            options={"polynomial": _("a polynomial"), "points": _("a table of points")},
            implied_by={field: form for form, field in FIELDS.items()},
        ),
        ShortList(
            "coefficients",
            _("Coefficients of the polynomial"),
            _("From the constant term up: 1; 0; 3 stands for 1 + 3x²."),
            item=NumberInput("", "", signed=True),
            most=9,
            when=POLYNOMIAL,
        ),
        *(replace(bound, when=POLYNOMIAL) for bound in bounds),
        replace(points, when={"form": ["points"]}),
    ]


def as_points(*pairs: tuple[float, float]) -> dict[str, list[Record]]:
    return {"points": [{"at": at, "value": value} for at, value in pairs]}


def read_points(points: Sequence[Record]) -> tuple[Floats, Floats]:
    """The places and the values, once there are enough of them and they are in order."""
    places, values = (floats([point[key] for point in points]) for key in ("at", "value"))
    if places.size < 2:
        raise InputError({"points": _("Give at least two points.")})
    for index in np.flatnonzero(np.diff(places) <= 0)[:1]:
        problem = in_row(points[index + 1][ROW], _("each point must lie after the one before it."))
        raise InputError({"points": problem.message})
    return places, values


def refuse_negative(outline: Outline, field: str) -> None:
    if (place := outline.first_negative()) is not None:
        message = _("The curve is negative at {place}, which is impossible.")
        raise InputError({field: fill(message, place=show(place))})


def curve_latex(coefficients: Floats | None, letter: str, variable: str = "x") -> str:
    """A polynomial written out in brackets; a table of points goes by its `letter`."""
    if coefficients is None:
        return f"{letter}({variable})"
    terms = []
    for power, value in enumerate(coefficients.tolist()):
        factor = [] if abs(value) == 1 and power else [latex(abs(value))]
        raised = [f"{variable}^{power}" if power > 1 else variable] * (power > 0)
        if value:
            terms.append(("- " if value < 0 else "+ ") + r" \cdot ".join(factor + raised))
    text = " ".join(terms).removeprefix("+ ")
    return f"({text})" if len(terms) > 1 or text.startswith("-") else text


def with_curve(template: str, variable: str) -> Callable[[Floats | None], str]:
    """A formula that has the given curve, g, in it. A polynomial is written out."""
    return lambda coefficients: template.replace(
        f"g({variable})", curve_latex(coefficients, "g", variable)
    )


def add_density(sheet: Sheet, variable: str) -> Step:
    """The step that finds `constant`, and the law `life`, from a curve on `lower` to `upper`."""
    step = sheet.step(
        "constant",
        _("The normalising constant"),
        _(
            "The density is the given curve $g$ times a constant $a$, and 0 outside its range. "
            "The constant is not free: the area under the density must be 1."
        ),
    )

    @step.helper()
    def outline(solution: Evaluation, form: str, coefficients: Floats, upper: float) -> Outline:
        if form == "points":
            return Outline.broken_line(*read_points(solution["points"]))
        lower = solution.inputs.get("lower", 0.0)
        if upper <= lower:
            raise InputError({"upper": _("It must be above the lower limit.")})
        return Outline.polynomial(coefficients, lower, upper)

    @sheet.check
    def is_a_density(outline: Outline, form: str) -> None:
        refuse_negative(outline, FIELDS[form])
        if not outline.area():
            raise InputError({FIELDS[form]: _("There is no area under this curve.")})
        if not np.isfinite(outline.area(weight=np.square)):
            raise OverflowError

    @step.helper(symbol=f"{variable}_1")
    def first(outline: Outline) -> float:
        return float(outline.knots[0])

    @step.helper(symbol=f"{variable}_2")
    def last(outline: Outline) -> float:
        return float(outline.knots[-1])

    area = rf"\int_{{@first}}^{{@last}} g({variable}) \, d{variable}"

    @step.quantity(
        _("Normalising constant"),
        "a",
        with_curve(rf"{{\left({area}\right)}}^{{-1}}", variable),
        kind=Kind.MAGNITUDE,
    )
    def constant(outline: Outline) -> float:
        return 1 / outline.area()

    @step.helper()
    def life(outline: Outline) -> DensityCurve:
        return DensityCurve(outline)

    return step
