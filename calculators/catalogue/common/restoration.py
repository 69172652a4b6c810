"""Symbols, inputs and quantities that the calculators of repairable items share."""

import math
from dataclasses import dataclass, replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Evaluation,
    Kind,
    NumberInput,
    Quantity,
    Role,
    Step,
    time_unit_input,
)
from calculators.sheets.inputs import Input
from calculators.sheets.units import TIME_UNITS
from calculators.text import Text

AVAILABILITY = pgettext_lazy("symbol", r"K_{\text{av}}")
UNAVAILABILITY = pgettext_lazy("symbol", r"K_{\text{down}}")
DOWN_TIME = pgettext_lazy("symbol", r"T_{\text{r}}")
RESTORED = pgettext_lazy("symbol", r"P_{\text{r}}")

#: Up time and down time are added together, so neither can be a distance or a count of cycles.
CLOCK = replace(
    time_unit_input(),
    label=_("Unit of time"),
    options={key: TIME_UNITS[key].name for key in ("hours", "minutes", "days", "months", "years")},
)
MTBF = NumberInput("mtbf", _("Mean time between failures"), symbol="T_0", unit=TIME, positive=True)
FAILURE_RATE = NumberInput("rate", _("Failure rate"), symbol=r"\lambda", unit=RATE, positive=True)
REPAIR_TIME = NumberInput(
    "repair_time", _("Mean restoration time"), symbol=DOWN_TIME, unit=TIME, positive=True
)
REPAIR_RATE = NumberInput(
    "repair_rate", _("Restoration rate"), symbol=r"\mu", unit=RATE, positive=True
)
MISSION_LENGTH = NumberInput("at", _("Length of the mission"), symbol="t", unit=TIME, positive=True)
MOMENT = replace(
    MISSION_LENGTH,
    label=_("Moment of time"),
    help=_("Leave it empty if only the long run matters."),
    required=False,
)
REPAIR_LIMIT = NumberInput(
    "repair_limit", _("Time allowed for a restoration"), symbol=r"\tau", unit=TIME
)

COUNTS_IGNORED = _("Weigh each row's time by its number of restorations.")
FALLING_CURVE = _("This is the chance that the restoration is still under way.")


@dataclass(frozen=True)
class Reciprocals:
    """A mean time and its rate, of which the user gives either."""

    key: str
    label: Text
    time: NumberInput
    rate: NumberInput

    @property
    def inputs(self) -> list[Input]:
        choice = Choice(
            self.key,
            self.label,
            options={"time": _("a mean time"), "rate": _("a rate")},
            implied_by={self.time.key: "time", self.rate.key: "rate"},
            required=False,
            default="time",
        )
        either = (
            replace(item, alias=f"given_{item.key}", when={self.key: (option,)})
            for option, item in (("time", self.time), ("rate", self.rate))
        )
        return [choice, *either]

    def add(self, step: Step, wanted: NumberInput) -> None:
        """Declare both under their keys. The `wanted` one is worked out if the other was given."""
        for option, given, other in (
            ("time", self.time, self.rate),
            ("rate", self.rate, self.time),
        ):
            _add_reciprocal(step, given, other, {self.key: option}, other is wanted)


def _add_reciprocal(
    step: Step, given: NumberInput, other: NumberInput, when: dict[str, str], asked: bool
) -> None:
    @step.helper(name=given.key, key=given.key, symbol=given.symbol, when=when)
    def as_given(solution: Evaluation) -> float:
        return float(solution[f"given_{given.key}"])

    @step.quantity(
        other.label,
        other.symbol,
        rf"\frac{{1}}{{@{given.key}}}",
        name=other.key,
        kind=Kind.MAGNITUDE,
        unit=other.unit,
        role=Role.ASKED if asked else Role.HELPER,
        when=when,
    )
    def reciprocal(solution: Evaluation) -> float:
        return 1 / float(solution[given.key])


FAILING = Reciprocals("failures_as", _("Failures are described by"), MTBF, FAILURE_RATE)
RESTORING = Reciprocals("repairs_as", _("Restoration is described by"), REPAIR_TIME, REPAIR_RATE)


def add_availability(step: Step) -> Quantity:
    """For a sheet that has `mtbf` and `repair_time`: the availability and the downtime ratio."""

    @step.quantity(
        _("Steady-state availability"),
        AVAILABILITY,
        r"\frac{@mtbf}{@mtbf + @repair_time}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def availability(mtbf: float, repair_time: float) -> float:
        return mtbf / (mtbf + repair_time)

    @availability.mistake("downtime-share", _("This is the share of time spent in repair."))
    def downtime_share(mtbf: float, repair_time: float) -> float:
        return repair_time / (mtbf + repair_time)

    @step.quantity(
        _("Downtime ratio"),
        UNAVAILABILITY,
        r"\frac{@repair_time}{@mtbf + @repair_time}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def unavailability(mtbf: float, repair_time: float) -> float:
        return repair_time / (mtbf + repair_time)

    unavailability.route(not_available)
    return availability


def not_available(availability: float) -> float:
    return 1 - availability


def add_repair_in_time(step: Step, **options: object) -> None:
    """For a sheet that has `repair_time` and the input `REPAIR_LIMIT`."""

    @step.quantity(
        _("Probability of restoration in time, by the exponential law"),
        RESTORED,
        r"1 - \exp\left(-\frac{@repair_limit}{@repair_time}\right)",
        kind=Kind.PROBABILITY,
        **options,
    )
    def repair_probability(repair_limit: float, repair_time: float) -> float:
        return -math.expm1(-repair_limit / repair_time)
