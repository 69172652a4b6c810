"""Mean individual risk where the number of people present varies."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.losses import DEATHS, add_collective_risk
from calculators.catalogue.common.tables import filled, row_error
from calculators.catalogue.risk.f_n_curve.means import INDIVIDUAL
from calculators.core.arrays import Floats
from calculators.rendering.numbers import show
from calculators.sheets import (
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    ProbabilityInput,
    Role,
    Sheet,
)
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.units import PER_YEAR
from calculators.sheets.variants import rounded
from calculators.text import fill

SITUATIONS = TableInput(
    "situations",
    _("Joint law of deaths and people present"),
    _("List the situations with no accident too, so that the probabilities add up to 1."),
    columns=(
        name_column(_("Situation")),
        ProbabilityInput(
            "probability", _("Probability"), symbol="p_i", alias="yearly", headings=("p",)
        ),
        replace(DEATHS, required=True, default=None),
        CountInput("people", _("People present"), symbol="u_i", positive=True, headings=("u",)),
    ),
    most=limits.OUTCOMES,
)

sheet = Sheet(
    "varying-people",
    _("With a varying number of people"),
    _("The mean individual risk at a site that is fuller at some times than at others."),
    inputs=[SITUATIONS],
    examples=[
        Example(
            "risk-f-n-02",
            _("Day and night shifts"),
            {
                "situations": filled(
                    SITUATIONS,
                    (_("Day, no accident"), 0.3996, 0, 80),
                    (_("Day, an accident"), 0.0004, 6, 80),
                    (_("Night, no accident"), 0.5994, 0, 10),
                    (_("Night, an accident"), 0.0006, 2, 10),
                )
            },
        )
    ],
    task=_(
        "The number of people at a site varies. From the joint law of deaths and people present, "
        "find the collective risk, the mean individual risk and the covariance that links them."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    day, accident = dice.whole(30, 50, 5) / 100, dice.whole(1, 6) / 1000
    shifts = (
        (day, dice.whole(6, 12), dice.whole(60, 150, 10)),
        (1 - day, dice.whole(1, 2), dice.whole(6, 15)),
    )
    rows = [
        (None, rounded(share * chance, 10), lost, present)
        for share, deaths, present in shifts
        for chance, lost in ((1 - accident, 0), (accident, deaths))
    ]
    return {"situations": filled(SITUATIONS, *rows)}


@sheet.check
def a_whole_law(situations: list[Record], yearly: Floats) -> None:
    for record in situations:
        if record["deaths"] > record["people"]:
            raise row_error(SITUATIONS, record, _("there are more deaths than people present."))
    if not math.isclose(total := math.fsum(yearly), 1, abs_tol=1e-6):
        message = _("The probabilities add up to {total}, not 1. Is a situation missing?")
        raise InputError({"situations": fill(message, total=show(total, probability=True))})


step = sheet.step("means", _("Collective and individual risk"))
add_rows(step, SITUATIONS, _("Situation"), _("Deaths and people present in each situation"))
add_collective_risk(step)


@step.quantity(
    _("Mean individual risk"),
    INDIVIDUAL,
    r"@sum[\frac{@deaths}{@people} \cdot @yearly]",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    headline=True,
)
def individual_risk(deaths: Floats, people: Floats, yearly: Floats) -> float:
    return float(deaths / people @ yearly)


@individual_risk.mistake(
    "ratio-of-means", _("Average the ratio N/U itself; do not divide one mean by the other.")
)
def ratio_of_means(collective_risk: float, people: Floats, yearly: Floats) -> float:
    return float(collective_risk / (people @ yearly))


link = sheet.step(
    "covariance",
    _("How the two are linked"),
    _(
        r"The mean of a product is the product of the means plus the covariance: "
        r"$M[N/U] = M[N] \cdot M[1/U] + K$."
    ),
)


@link.quantity(
    _("Mean inverse of the number of people"),
    "M[1/U]",
    r"@sum[\frac{@yearly}{@people}]",
    kind=Kind.MAGNITUDE,
)
def mean_inverse_people(people: Floats, yearly: Floats) -> float:
    return float((yearly / people).sum())


@mean_inverse_people.mistake("inverse-of-mean", _("Average 1/U; this is 1 over the mean of U."))
def inverse_of_mean(people: Floats, yearly: Floats) -> float:
    return float(1 / (people @ yearly))


@link.quantity(
    _("Covariance of $N$ and $1/U$"),
    "K",
    r"@individual_risk - @collective_risk \cdot @mean_inverse_people",
    unit=PER_YEAR,
)
def covariance(individual_risk: float, collective_risk: float, mean_inverse_people: float) -> float:
    independent = collective_risk * mean_inverse_people
    return (
        0.0
        if math.isclose(individual_risk, independent, rel_tol=1e-13)
        else individual_risk - independent
    )


link.quantity(
    _("For comparison, the ratio of the means, which is not the individual risk"),
    r"\frac{M[N]}{M[U]}",
    r"\frac{@collective_risk}{@sum[@people \cdot @yearly]}",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    role=Role.SHOWN,
)(ratio_of_means)
