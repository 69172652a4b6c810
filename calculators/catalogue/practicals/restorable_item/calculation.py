"""The four properties. Sums use raw times where there are any, and midpoints otherwise."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.practicals.restorable_item.examples import EXAMPLES
from calculators.catalogue.practicals.restorable_item.inputs import (
    INPUTS,
    MONTHS,
    PER_MONTH,
    Records,
    grouped,
)
from calculators.catalogue.vocabulary import interval_names
from calculators.core import grouping
from calculators.core.arrays import Floats, floats
from calculators.sheets import RATE, TIME, InputError, Kind, Role, Sheet

sheet = Sheet(
    "restorable-item",
    _("Indicators of a restorable item"),
    _(
        "Reliability, durability, maintainability and storability from records of failures, "
        "restorations and storage, with no assumed law."
    ),
    inputs=INPUTS,
    examples=EXAMPLES,
    keywords=_("MTBF, MTTR, repairable, gamma-percent life, shelf life, failure flow"),
    task=_(
        "From the grouped records of failures, restorations and storage, find the indicators of "
        "the item's reliability, durability, maintainability and storability."
    ),
)


@sheet.check
def records_agree(items: int, failures: Records, repairs: Records, storage: Records) -> None:
    if failures.counts.sum() > items:
        raise InputError(
            {"items": _("There are more failures than items, so P would be negative.")}
        )
    for name, records in (("repair", repairs), ("storage", storage)):
        if not records.counts.any():
            raise InputError({f"{name}_counts": _("At least one count must be above 0.")})


def total(records: Records, points: Floats) -> float:
    """The sum of all the times, with `points` standing for those of each interval."""
    return float(points @ records.counts if records.times is None else records.times.sum())


_TIME = {"kind": Kind.MAGNITUDE, "unit": TIME}
_GIVEN_COUNT = {"kind": Kind.COUNT, "role": Role.GIVEN}
_MIDPOINTS = {"kind": Kind.MAGNITUDE, "role": Role.WORKING, "from_data": True}
_MIDPOINT = (_("Midpoint of the interval"), r"\overline{t}_i")

operation = sheet.step(
    "reliability",
    pgettext_lazy("property", "Reliability"),
    _("All $N$ items were watched for the time $\\theta$, and each that failed was restored."),
)


@operation.helper()
def failures(
    failure_edges: Floats | None,
    failure_counts: Floats | None,
    failure_times: Floats | None,
    observed: float | None,
) -> Records:
    return grouped("failure", failure_edges, failure_counts, failure_times, observed)


@operation.quantity(_("Duration of observation"), r"\theta", role=Role.GIVEN, **_TIME)
def duration(failures: Records) -> float:
    return float(failures.edges[-1])


@operation.columns(_("Interval"), _("Reliability by intervals of operating time"), unit=TIME)
def intervals(failures: Records) -> list[str]:
    return interval_names(failures.edges)


@operation.helper(symbol=r"\Delta t_i")
def widths(failures: Records) -> Floats:
    return np.diff(failures.edges)


@operation.quantity(_("Failures in the interval"), r"\Delta n_i", over="intervals", **_GIVEN_COUNT)
def counts(failures: Records) -> Floats:
    return failures.counts


@operation.quantity(*_MIDPOINT, over="intervals", unit=TIME, **_MIDPOINTS)
def midpoints(failures: Records) -> Floats:
    return grouping.midpoints(failures.edges)


@operation.quantity(
    _("Failures by the interval's end"),
    "n_i",
    r"\Delta n_1 + \dots + \Delta n_i",
    kind=Kind.COUNT,
    over="intervals",
    role=Role.WORKING,
    from_data=True,
)
def failed_by_end(counts: Floats) -> Floats:
    return floats(np.cumsum(counts))


@operation.quantity(
    _("Reliability at the interval's end"),
    "P_i",
    r"1 - \frac{@failed_by_end}{@items}",
    kind=Kind.PROBABILITY,
    over="intervals",
)
def survival(failed_by_end: Floats, items: int) -> Floats:
    return (items - failed_by_end) / items


@operation.quantity(
    _("Failure flow"),
    r"\omega_i",
    r"\frac{@counts}{@items \cdot @widths}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="intervals",
    from_data=True,
)
def flow(counts: Floats, items: int, widths: Floats) -> Floats:
    return counts / (items * widths)


@operation.quantity(_("Number of intervals"), "k", **_GIVEN_COUNT)
def interval_count(counts: Floats) -> int:
    return counts.size


@operation.quantity(
    _("Number of failures"), "n", "@sum[@counts]", kind=Kind.COUNT, role=Role.WORKING
)
def failure_total(counts: Floats) -> float:
    return float(counts.sum())


@operation.quantity(
    _("Mean failure flow"),
    r"\omega",
    r"\frac{@sum[@flow]}{@interval_count}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
)
def mean_flow(flow: Floats) -> float:
    return float(flow.mean())


@operation.quantity(
    _("Total time to the failures"),
    "S",
    lambda records: r"@sum[@midpoints \cdot @counts]" if records == "grouped" else r"\sum t_j",
    role=Role.WORKING,
    **_TIME,
)
def time_total(failures: Records, midpoints: Floats) -> float:
    return total(failures, midpoints)


@operation.quantity(
    _("Mean time of the observed failures"), "T", r"\frac{@time_total}{@failure_total}", **_TIME
)
def mean_failure_time(time_total: float, failure_total: float) -> float:
    return float(np.divide(time_total, failure_total))


_MTBF = {
    "standard": r"\frac{@items \cdot @duration}{@failure_total}",
    "handout": r"\frac{@time_total}{@interval_count}",
}


@operation.quantity(
    _("Mean time between failures"), "T_0", lambda convention: _MTBF[convention], **_TIME
)
def mtbf(
    convention: str,
    items: int,
    duration: float,
    failure_total: float,
    time_total: float,
    interval_count: int,
) -> float:
    if convention == "handout":
        return time_total / interval_count
    return float(np.divide(items * duration, failure_total))


durability = sheet.step(
    "durability",
    _("Durability"),
    _("An item that did not fail counts with the whole time $\\theta$."),
)


@durability.quantity(
    _("Mean useful life"),
    pgettext_lazy("symbol", r"T_{\text{life}}"),
    r"\frac{@time_total + (@items - @failure_total) \cdot @duration}{@items}",
    **_TIME,
)
def mean_life(time_total: float, items: int, failure_total: float, duration: float) -> float:
    return (time_total + (items - failure_total) * duration) / items


@durability.quantity(
    _("γ-percent useful life"),
    pgettext_lazy("symbol", r"T_{\text{life}\,\gamma}"),
    r"-@mean_life \cdot \ln\frac{@gamma}{100}",
    **_TIME,
)
def gamma_life(mean_life: float, gamma: float) -> float:
    return -mean_life * math.log(gamma / 100)


restoration = sheet.step("maintainability", _("Maintainability"))


@restoration.helper()
def repairs(
    repair_edges: Floats | None, repair_counts: Floats | None, repair_times: Floats | None
) -> Records:
    return grouped("repair", repair_edges, repair_counts, repair_times)


@restoration.quantity(
    _("Number of restorations"), pgettext_lazy("symbol", r"N_{\text{r}}"), **_GIVEN_COUNT
)
def repair_total(repairs: Records) -> float:
    return float(repairs.counts.sum())


@restoration.columns(_("Interval"), _("Restoration times"), unit=TIME)
def repair_intervals(repairs: Records) -> list[str]:
    return interval_names(repairs.edges)


@restoration.quantity(
    _("Restorations in the interval"), r"\Delta n_i", over="repair_intervals", **_GIVEN_COUNT
)
def repaired(repairs: Records) -> Floats:
    return repairs.counts


@restoration.quantity(*_MIDPOINT, over="repair_intervals", unit=TIME, **_MIDPOINTS)
def repair_midpoints(repairs: Records) -> Floats:
    return grouping.midpoints(repairs.edges)


@restoration.helper(symbol=r"\Delta t_i")
def repair_widths(repairs: Records) -> Floats:
    return np.diff(repairs.edges)


@restoration.quantity(
    _("Density"),
    "f_i",
    r"\frac{@repaired}{@repair_total \cdot @repair_widths}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="repair_intervals",
    role=Role.WORKING,
    from_data=True,
)
def repair_density(repaired: Floats, repair_total: float, repair_widths: Floats) -> Floats:
    return repaired / (repair_total * repair_widths)


def counted_repairs(repairs: Records, points: Floats, limit: float, convention: str) -> float:
    """The restorations within the limit; under the handout's convention, those over it."""
    if repairs.times is None:
        within = repairs.counts[points <= limit].sum()
    else:
        within = np.sum(repairs.times <= limit)
    return float(within if convention == "standard" else repairs.counts.sum() - within)


def _counted_formula(convention: str, records: str) -> str:
    time = r"\overline{t}_i" if records == "grouped" else "t_j"
    return rf"n({time} \le \tau)" if convention == "standard" else rf"n({time} > \tau)"


@restoration.quantity(
    _("Restorations counted"),
    r"n_\tau",
    _counted_formula,
    kind=Kind.COUNT,
    role=Role.WORKING,
)
def repairs_counted(
    repairs: Records, repair_midpoints: Floats, repair_limit: float, convention: str
) -> float:
    return counted_repairs(repairs, repair_midpoints, repair_limit, convention)


@restoration.quantity(
    _("Probability of restoration"),
    pgettext_lazy("symbol", r"P_{\text{r}}"),
    r"\frac{@repairs_counted}{@repair_total}",
    kind=Kind.PROBABILITY,
)
def repair_probability(repairs_counted: float, repair_total: float) -> float:
    return repairs_counted / repair_total


def _mean_formula(records: str, grouped_sum: str, count: str) -> str:
    return (
        rf"\frac{{{grouped_sum}}}{{{count}}}"
        if records == "grouped"
        else rf"\frac{{\sum t_j}}{{{count}}}"
    )


@restoration.quantity(
    _("Mean restoration time"),
    pgettext_lazy("symbol", r"T_{\text{r}}"),
    lambda records: _mean_formula(
        records, r"@sum[@repair_midpoints \cdot @repaired]", "@repair_total"
    ),
    **_TIME,
)
def mean_repair_time(repairs: Records, repair_midpoints: Floats, repair_total: float) -> float:
    return total(repairs, repair_midpoints) / repair_total


keeping = sheet.step("storability", _("Storability"))


@keeping.helper()
def storage(
    storage_edges: Floats | None, storage_counts: Floats | None, storage_times: Floats | None
) -> Records:
    return grouped("storage", storage_edges, storage_counts, storage_times)


@keeping.quantity(
    _("Number of items stored"), pgettext_lazy("symbol", r"N_{\text{s}}"), **_GIVEN_COUNT
)
def storage_total(storage: Records) -> float:
    return float(storage.counts.sum())


@keeping.columns(_("Interval"), _("Storage lives"), unit=MONTHS)
def storage_intervals(storage: Records) -> list[str]:
    return interval_names(storage.edges)


@keeping.quantity(
    _("Storage lives in the interval"), r"\Delta n_i", over="storage_intervals", **_GIVEN_COUNT
)
def stored(storage: Records) -> Floats:
    return storage.counts


@keeping.quantity(*_MIDPOINT, over="storage_intervals", unit=MONTHS, **_MIDPOINTS)
def storage_midpoints(storage: Records) -> Floats:
    return grouping.midpoints(storage.edges)


@keeping.helper(symbol=r"\Delta t_i")
def storage_widths(storage: Records) -> Floats:
    return np.diff(storage.edges)


@keeping.quantity(
    _("Density"),
    "f_i",
    r"\frac{@stored}{@storage_total \cdot @storage_widths}",
    kind=Kind.MAGNITUDE,
    unit=PER_MONTH,
    over="storage_intervals",
    role=Role.WORKING,
    from_data=True,
)
def storage_density(stored: Floats, storage_total: float, storage_widths: Floats) -> Floats:
    return stored / (storage_total * storage_widths)


@keeping.quantity(
    _("Mean storage life"),
    pgettext_lazy("symbol", r"T_{\text{s}}"),
    lambda records: _mean_formula(
        records, r"@sum[@storage_midpoints \cdot @stored]", "@storage_total"
    ),
    kind=Kind.MAGNITUDE,
    unit=MONTHS,
)
def mean_storage_life(storage: Records, storage_midpoints: Floats, storage_total: float) -> float:
    return total(storage, storage_midpoints) / storage_total


@keeping.quantity(
    _("γ-percent storage life"),
    pgettext_lazy("symbol", r"T_{\text{s}\,\gamma}"),
    r"-@mean_storage_life \cdot \ln\frac{@gamma}{100}",
    kind=Kind.MAGNITUDE,
    unit=MONTHS,
)
def gamma_storage_life(mean_storage_life: float, gamma: float) -> float:
    return -mean_storage_life * math.log(gamma / 100)
