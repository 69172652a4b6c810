"""Work, storage and transport, reduced to one equivalent operating time."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.rendering.document import Block, Math, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation, InputError, Kind, NumberInput, Sheet

DUTY_INPUTS = (
    NumberInput(
        "work_time",
        _("Time at work"),
        symbol=pgettext_lazy("symbol", r"t_{\text{work}}"),
        unit=TIME,
    ),
    NumberInput(
        "storage_time",
        _("Time stored or idle"),
        symbol=pgettext_lazy("symbol", r"t_{\text{idle}}"),
        unit=TIME,
        required=False,
        default=0.0,
    ),
    NumberInput(
        "storage_factor",
        _("Storage factor"),
        _("The failure rate in storage over that at work."),
        symbol=pgettext_lazy("symbol", r"k_{\text{idle}}"),
        required=False,
        default=0.001,
    ),
    NumberInput(
        "transport_time",
        _("Time in transport, switched on"),
        symbol=pgettext_lazy("symbol", r"t_{\text{tr}}"),
        unit=TIME,
        required=False,
        advanced=True,
    ),
    NumberInput(
        "stored_transport_time",
        _("Time in transport, switched off"),
        symbol=pgettext_lazy("symbol", r"t_{\text{tr,idle}}"),
        unit=TIME,
        required=False,
        advanced=True,
    ),
    NumberInput(
        "transport_factor",
        _("Transport factor"),
        _("How many times transport raises the failure rate."),
        symbol=pgettext_lazy("symbol", r"k_{\text{tr}}"),
        required=False,
        default=1.5,
        advanced=True,
    ),
)

_TERMS = {
    "storage_time": r"@storage_factor \cdot @storage_time",
    "transport_time": r"@transport_factor \cdot @transport_time",
    "stored_transport_time": (
        r"@transport_factor \cdot @storage_factor \cdot @stored_transport_time"
    ),
}


def _formula(solution: Evaluation) -> str:
    return " + ".join(["@work_time", *(term for name, term in _TERMS.items() if solution[name])])


def _customary_factors() -> Iterator[Block]:
    rows = (
        (_("Storage, as a general rule"), show(0.001)),
        (_("Storage of electronic equipment"), "1/80"),
        (_("Storage of mechanical equipment"), "1/30"),
        (_("Storage of electromechanical equipment"), "1/10"),
        (_("Transport"), show(1.5)),
    )
    caption = _("Rough ratios of the failure rate to that at work")
    yield table(caption, (_("State"), Math("k")), rows)


def add_equivalent_time(sheet: Sheet) -> None:
    """For a sheet with `DUTY_INPUTS`: a step that gives `equivalent_time`."""
    step = sheet.step(
        "duty",
        _("Equivalent operating time"),
        _("Failure rates are constant, so each state counts as work in proportion to its rate."),
    )
    step.comment(_customary_factors)

    @step.quantity(
        _("Equivalent operating time"),
        pgettext_lazy("symbol", r"t_{\text{eq}}"),
        _formula,
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def equivalent_time(
        work_time: float,
        storage_time: float,
        transport_time: float | None,
        stored_transport_time: float | None,
        storage_factor: float,
        transport_factor: float,
    ) -> float:
        carried = (transport_time or 0) + storage_factor * (stored_transport_time or 0)
        return work_time + storage_factor * storage_time + transport_factor * carried

    @equivalent_time.mistake(
        "calendar-time", _("This is calendar time. Parts that are idle fail far less often.")
    )
    def calendar_time(solution: Evaluation, work_time: float) -> float:
        return work_time + sum(float(solution[name] or 0) for name in _TERMS)

    @sheet.check
    def some_time_counts(equivalent_time: float) -> None:
        if not equivalent_time:
            raise InputError({"work_time": _("Give some time of work, storage or transport.")})
