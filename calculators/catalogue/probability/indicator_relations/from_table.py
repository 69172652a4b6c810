"""The density, the failure rate and the mean life from a table of P or of Q."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.curve_inputs import as_points, points_input, read_points
from calculators.catalogue.vocabulary import AT, GAMMA, interval_names
from calculators.core.arrays import Floats, floats
from calculators.reading.tables import in_row
from calculators.rendering import plots
from calculators.rendering.document import Chart
from calculators.rendering.numbers import show
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    ProbabilityInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.table_inputs import ROW, Record
from calculators.text import Text, fill

sheet = Sheet(
    "table",
    _("From a table of P or Q"),
    _("The probability of no failure, or of failure, is known at several times."),
    inputs=[
        Choice(
            "given",
            _("The table gives"),
            options={
                "reliability": _("the probability of no failure P"),
                "unreliability": _("the probability of failure Q"),
            },
            required=False,
            default="reliability",
        ),
        points_input(
            AT,
            ProbabilityInput("", _("Probability"), headings=("p", "q")),
            _("They start at t = 0 and are joined by straight lines."),
        ),
        GAMMA,
        time_unit_input(),
    ],
    examples=[
        Example(
            "reliability-table",
            _("Six values of P"),
            as_points((0, 1), (1000, 0.94), (2000, 0.8), (3000, 0.5), (4000, 0.18), (5000, 0))
            | {"gamma": 90},
        ),
        Example(
            "storage-table",
            _("Failures in storage"),
            as_points((0, 0), (2, 0.01), (5, 0.06), (8, 0.2), (12, 0.55), (20, 1))
            | {"given": "unreliability", "gamma": 95, "unit": "years"},
        ),
    ],
    task=_(
        "The reliability of an item is given at several times, and is linear between them. Find "
        "the density and the failure rate in the middle of each interval, and the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    width = dice.pick(200, 250, 400, 500, 1000)
    percents = [100, dice.whole(82, 94), dice.whole(55, 75), dice.whole(15, 40), 0]
    return as_points(*((width * index, left / 100) for index, left in enumerate(percents)))


@sheet.check
def is_a_reliability(points: list[Record], times: Floats, working: Floats, drops: Floats) -> None:
    if times[0] or working[0] != 1:
        raise InputError({"points": _("The first point must be at t = 0, with P = 1 or Q = 0.")})
    for index in np.flatnonzero(drops < 0)[:1]:
        problem = in_row(points[index + 1][ROW], _("P cannot rise with time, nor Q fall."))
        raise InputError({"points": problem.message})


@sheet.warning
def stops_short(working: Floats) -> Text | None:
    message = _(
        "P is still {left} at the last point. The mean counts the time up to it alone, so the "
        "true mean life is longer."
    )
    return fill(message, left=show(working[-1], probability=True)) if working[-1] else None


step = sheet.step(
    "intervals",
    _("Density and failure rate"),
    _("On each interval the derivative $f = -dP/dt$ is the fall of $P$ over the width."),
)


@step.helper()
def times(points: list[Record]) -> Floats:
    return read_points(points)[0]


@step.helper()
def working(points: list[Record], given: str) -> Floats:
    values = read_points(points)[1]
    return values if given == "reliability" else 1 - values


@step.helper()
def drops(points: list[Record], given: str) -> Floats:
    values = read_points(points)[1]
    return values[:-1] - values[1:] if given == "reliability" else floats(np.diff(values))


@step.columns(_("Interval"), _("Indicators by interval"), unit=TIME, fixed=True)
def intervals(times: Floats) -> list[str]:
    return interval_names(times)


_GIVEN = {"over": "intervals", "role": Role.GIVEN}
_RATES = {"kind": Kind.MAGNITUDE, "unit": RATE, "over": "intervals", "headline": True}


@step.quantity(_("Interval width"), r"\Delta t_i", unit=TIME, **_GIVEN)
def widths(times: Floats) -> Floats:
    return floats(np.diff(times))


@step.quantity(_("P at the start"), "P_{i-1}", kind=Kind.PROBABILITY, **_GIVEN)
def starts(working: Floats) -> Floats:
    return working[:-1]


@step.quantity(_("P at the end"), "P_i", kind=Kind.PROBABILITY, **_GIVEN)
def ends(working: Floats) -> Floats:
    return working[1:]


@step.quantity(_("Failure density"), "f_i", r"\frac{@starts - @ends}{@widths}", **_RATES)
def density(drops: Floats, widths: Floats) -> Floats:
    return drops / widths


@step.quantity(
    _("P in the middle"),
    r"\overline{P}_i",
    r"\frac{@starts + @ends}{2}",
    kind=Kind.PROBABILITY,
    over="intervals",
)
def middles(starts: Floats, ends: Floats) -> Floats:
    return (starts + ends) / 2


@step.quantity(_("Failure rate"), r"\lambda_i", r"\frac{@density}{@middles}", **_RATES)
def hazard(density: Floats, middles: Floats) -> Floats:
    return density / middles


@hazard.mistake(
    "density-for-hazard", _("This is the density. The failure rate is the density over P(t).")
)
def density_for_hazard(density: Floats) -> Floats:
    return density


@step.figure(_("Probabilities of no failure and of failure"))
def chances(solution: Evaluation, times: Floats, working: Floats) -> Chart:
    rows = {"P(t)": working, "Q(t)": 1 - working}
    series = tuple(plots.points(name, times, row, "joined-points") for name, row in rows.items())
    return Chart(solution.with_unit("t", TIME), "P(t), Q(t)", series, y_max=1.04)


@step.figure(_("Density and failure rate"))
def rates(solution: Evaluation, times: Floats, density: Floats, hazard: Floats) -> Chart:
    centres = (times[:-1] + times[1:]) / 2
    series = plots.bars("f", times, density), plots.points("λ", centres, hazard, "joined-points")
    return Chart(solution.with_unit("t", TIME), solution.with_unit("f, λ", RATE), series)


life = sheet.step("life", _("Mean time to failure"), _("The mean life is the area under $P(t)$."))


@life.quantity(
    _("Mean time to failure"),
    "T",
    r"@sum[@middles \cdot @widths]",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mean(middles: Floats, widths: Floats) -> float:
    return float(middles @ widths)


@life.quantity(
    _("Life that $\\gamma$ percent of the items outlast"),
    r"t_\gamma",
    unit=TIME,
    role=Role.SHOWN,
    only_if=lambda gamma: gamma is not None,
    headline=True,
)
def gamma_life(times: Floats, working: Floats, gamma: float) -> float:
    """Undefined if P does not fall so far within the table."""
    for after in np.flatnonzero(working <= gamma / 100 + 1e-15)[:1]:
        return float(np.interp(gamma / 100, working[[after, after - 1]], times[[after, after - 1]]))
    return math.nan
