"""The mean time between failures, pooled over like items."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.data.failure_flow.steady import MISSION, add_steady_flow
from calculators.core.arrays import Floats
from calculators.sheets import (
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
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput

ITEMS = TableInput(
    "items",
    _("Items under observation"),
    columns=(
        name_column(_("Item")),
        NumberInput("time", _("Total operating time"), symbol="t_j", unit=TIME, positive=True),
        CountInput("failures", _("Number of failures"), symbol="r_j"),
    ),
    most=limits.RECORDS,
)


def _items(*rows: tuple[float, int]) -> Data:
    return {"items": [{"time": time, "failures": failures} for time, failures in rows]}


sheet = Sheet(
    "totals",
    _("From each item's totals"),
    _("All the operating time over all the failures."),
    inputs=[ITEMS, MISSION, time_unit_input()],
    examples=[
        Example(
            "rail-flow-02",
            _("Three locomotives"),
            _items((1.81, 6), (3.29, 11), (2.45, 8)) | {"unit": "million-km"},
        ),
        Example("rail-flow-01", _("One locomotive"), _items((9.85, 10)) | {"unit": "million-km"}),
    ],
    task=_(
        "Like restorable items were watched in service. Find their mean time between failures, "
        "the failure flow and the probability of running the given time without a failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rows = [(dice.whole(800, 6000, 50), dice.whole(2, 14)) for _item in range(dice.whole(3, 5))]
    return _items(*rows) | {"at": dice.whole(20, 200, 10)}


@sheet.check
def something_failed(failures: Floats) -> None:
    if not failures.any():
        message = _(
            "With no failures there is no estimate; the exponential "
            "bounds still give a lower limit."
        )
        raise InputError({"items": message})


pooling = sheet.step("mtbf", _("Mean time between failures"))
add_rows(pooling, ITEMS, _("Item"), _("Operating time and failures of each item"))


@pooling.quantity(
    _("Total operating time"), r"t_\Sigma", "@sum[@time]", kind=Kind.MAGNITUDE, unit=TIME
)
def total_time(time: Floats) -> float:
    return float(time.sum())


@pooling.quantity(_("Failures in all"), "r", "@sum[@failures]", kind=Kind.COUNT)
def total_failures(failures: Floats) -> float:
    return float(failures.sum())


@pooling.quantity(
    _("Mean time between failures"),
    "T",
    r"\frac{@total_time}{@total_failures}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mtbf(total_time: float, total_failures: float) -> float:
    return total_time / total_failures


@mtbf.mistake(
    "ratios-averaged", _("Pool the times and the failures; do not average each item's ratio.")
)
def ratios_averaged(time: Floats, failures: Floats) -> float:
    return float((time / failures).mean())


add_steady_flow(sheet)
