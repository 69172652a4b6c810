"""Observed counts against the Poisson law with their own mean."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.poisson import poisson_terms
from calculators.catalogue.data.poisson_fit.pearson import add_pearson, class_starts
from calculators.core.arrays import Floats, floats
from calculators.core.pearson import chi2_p_value
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart
from calculators.rendering.plots import columns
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
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text

_MOST_EVENTS = 199
#: A dispersion less likely than this under the Poisson law is warned of.
_UNLIKELY = 0.01


def _tally(events: Sequence[int], periods: Sequence[int]) -> Data:
    return {"tally": [{"events": k, "periods": n} for k, n in zip(events, periods, strict=True)]}


sheet = Sheet(
    "goodness",
    _("Agreement with the Poisson law"),
    _("Counts in equal periods or areas, by their dispersion and by Pearson's test."),
    inputs=[
        TableInput(
            "tally",
            _("Observed counts"),
            _(
                "Include the periods with no events. Enter actual counts: an open class such as "
                "“5 or more” taken as 5 understates the mean."
            ),
            columns=(
                CountInput(
                    "events",
                    _("Events in a period"),
                    symbol="k",
                    maximum=_MOST_EVENTS,
                    headings=("k", "values", "событий", "число событий"),
                ),
                CountInput(
                    "periods",
                    _("Number of such periods"),
                    symbol="N_k",
                    headings=("n", "counts", "frequency", "частота", "периодов"),
                ),
            ),
            most=_MOST_EVENTS + 1,
        ),
        ProbabilityInput(
            "alpha",
            _("Significance level"),
            symbol=r"\alpha",
            strict=True,
            required=False,
            default=0.05,
        ),
        CountInput(
            "pool_from",
            _("Pool the counts from"),
            _("Leave empty to pool until at least five periods are expected in each class."),
            minimum=2,
            maximum=_MOST_EVENTS,
            required=False,
            advanced=True,
        ),
    ],
    examples=[
        Example(
            "depot",
            _("Daily failures at a depot"),
            _tally(range(7), [62, 101, 98, 59, 29, 11, 5]),
        ),
        Example(
            "risk-poisson-fit-01",
            _("Flying bombs on 576 squares of London"),
            _tally([0, 1, 2, 3, 4, 7], [229, 211, 93, 35, 7, 1]) | {"pool_from": 4},
        ),
    ],
    task=_(
        "Events were counted in equal periods. Find the mean, the variance and their ratio, and "
        "the counts that the Poisson law expects. Then test the law by Pearson's χ²."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    counts = dice.random.poisson(dice.between(0.8, 1.6), dice.whole(100, 300, 10))
    periods = np.bincount(counts[counts <= 5]).tolist()
    return _tally(range(len(periods)), periods) | {"alpha": dice.pick(0.05, 0.1)}


@sheet.check
def the_tally_is_usable(tally: list[Record], observed: Floats) -> None:
    seen = set()
    for record in tally:
        if record["events"] in seen:
            error = in_row(record[ROW], _("this number of events has a row already."))
            raise InputError({"tally": error.message})
        seen.add(record["events"])
    if observed.sum() < 2 or not observed[1:].any():
        raise InputError({"tally": _("At least two periods and one event are needed.")})


moments = sheet.step(
    "moments",
    _("Mean and variance"),
    _("Under the Poisson law they are equal. A ratio well above 1 means that events cluster."),
)


def _observed(tally: list[Record]) -> Floats:
    events, periods = ([record[key] for record in tally] for key in ("events", "periods"))
    return floats(np.bincount(events, weights=periods))


@moments.helper(key="values", symbol="k")
def values(observed: Floats) -> Floats:
    return floats(np.arange(observed.size))


@moments.quantity(_("Number of periods"), "N", "@sum[@observed]", kind=Kind.COUNT)
def size(observed: Floats) -> float:
    return float(observed.sum())


@size.mistake("empty-class-left-out", _("The periods with no events count too."))
def empty_class_left_out(observed: Floats) -> float:
    return float(observed[1:].sum())


@moments.quantity(_("Number of events"), "n", r"@sum[@values \cdot @observed]", kind=Kind.COUNT)
def events(values: Floats, observed: Floats) -> float:
    return float(values @ observed)


@moments.quantity(
    _("Mean count in a period"), "a", r"\frac{@events}{@size}", kind=Kind.MAGNITUDE, headline=True
)
def mean(events: float, size: float) -> float:
    return events / size


@moments.quantity(
    _("Variance of the count"),
    "D",
    r"\frac{@sum[{\left(@values - @mean\right)}^2 \cdot @observed]}{@size - 1}",
    kind=Kind.MAGNITUDE,
)
def variance(values: Floats, observed: Floats, mean: float, size: float) -> float:
    return float((values - mean) ** 2 @ observed / (size - 1))


@moments.quantity(
    _("Index of dispersion"), "I", r"\frac{@variance}{@mean}", kind=Kind.MAGNITUDE, headline=True
)
def dispersion_index(variance: float, mean: float) -> float:
    return variance / mean


comparing = sheet.step("expected", _("The counts that the law expects"))


@comparing.columns(_("Events in a period"), _("Observed and expected periods"))
def counts(values: Floats) -> list[str]:
    return [str(int(value)) for value in values]


@comparing.quantity(
    _("Number of such periods"), "N_k", kind=Kind.COUNT, over="counts", role=Role.GIVEN
)
def observed(tally: list[Record]) -> Floats:
    return _observed(tally)


@comparing.quantity(
    _("Probability by the Poisson law"),
    "P_k",
    r"\frac{{@mean}^{@values}}{@values !} \cdot \exp(-@mean)",
    kind=Kind.PROBABILITY,
    over="counts",
)
def probabilities(values: Floats, mean: float) -> Floats:
    return poisson_terms(values, mean)


@probabilities.reading
def four_places(values: Floats, mean: float) -> list[Floats]:
    return [np.round(poisson_terms(values, mean), 4)]


@comparing.quantity(
    _("Expected periods"), "E_k", r"@size \cdot @probabilities", kind=Kind.MAGNITUDE, over="counts"
)
def expected(size: float, probabilities: Floats) -> Floats:
    return size * probabilities


@comparing.figure(_("Observed and expected periods"))
def side_by_side(values: Floats, observed: Floats, expected: Floats) -> Chart:
    series = (
        columns(_("Observed"), values, observed),
        columns(_("Poisson law"), values, expected),
    )
    return Chart(str(_("Events in a period")), str(_("Number of periods")), series)


def can_be_tested(tally: list[Record], pool_from: int | None) -> bool:
    return class_starts(_observed(tally), pool_from).size >= 3


add_pearson(sheet, can_be_tested)


@sheet.warning
def too_few_classes(tally: list[Record], pool_from: int | None) -> Text | None:
    if can_be_tested(tally, pool_from):
        return None
    return _(
        "Pearson's test needs three classes with five periods expected in each: it is left out."
    )


@sheet.warning
def no_empty_class(tally: list[Record], expected: Floats) -> Text | None:
    if expected[0] < 1 or any(record["events"] == 0 for record in tally):
        return None
    return _("There is no row for periods with no events. If there were any, they must be counted.")


@sheet.warning
def dispersion(dispersion_index: float, size: float) -> Text | None:
    chance = chi2_p_value(dispersion_index * (size - 1), size - 1)
    if chance < _UNLIKELY:
        return _("The variance is well above the mean: the events cluster, or their rate varies.")
    if chance > 1 - _UNLIKELY:
        return _("The variance is well below the mean: the events are more regular than chance.")
    return None
