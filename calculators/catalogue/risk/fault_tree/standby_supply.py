"""A standby source behind a switch: the usual case of a priority AND."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats, floats
from calculators.core.event_laws import in_order
from calculators.core.fault_trees import FaultTree, Gate
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart
from calculators.rendering.fault_trees import tree_figures
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Quantity,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.text import Text

sheet = Sheet(
    "standby-supply",
    _("Priority AND: a standby supply"),
    _("The supply is lost if both sources fail, or if the switch fails before the main source."),
    inputs=[
        NumberInput(
            "main_rate", _("Failure rate of the main source"), symbol=r"\lambda_1", unit=RATE
        ),
        NumberInput(
            "standby_rate", _("Failure rate of the standby source"), symbol=r"\lambda_2", unit=RATE
        ),
        NumberInput("switch_rate", _("Failure rate of the switch"), symbol=r"\lambda_3", unit=RATE),
        AT,
        time_unit_input(),
    ],
    examples=[
        Example(
            "risk-fault-tree-09",
            _("Two sources of power"),
            {"main_rate": 2e-4, "standby_rate": 1e-4, "switch_rate": 5e-5, "at": 1000},
        )
    ],
    task=_(
        "The supply is lost if both sources fail, or if the switch fails and the main source fails "
        "after it. Find the probability of that."
    ),
    teaching_model=True,
)
events = sheet.step(
    "events",
    _("Probabilities of the basic events"),
    _("All three age from time zero at constant rates, and none is repaired."),
)


@events.statement
def the_tree() -> Iterator[Block]:
    gates = {
        "Q": Gate("or", ("Q12", "Q31")),
        "Q12": Gate("and", ("q1", "q2")),
        "Q31": Gate("priority_and", ("q3", "q1")),
    }
    labels = {
        "Q": gettext("The supply is lost"),
        "Q12": gettext("Both sources fail"),
        "Q31": gettext("No changeover"),
        "q1": gettext("The main source fails"),
        "q2": gettext("The standby source fails"),
        "q3": gettext("The switch fails"),
    }
    yield from tree_figures(FaultTree("Q", gates, labels=labels))[0]


def _add_failure(part: str, label: Text, symbol: str) -> Quantity:
    @events.quantity(
        label,
        symbol,
        rf"1 - e^{{-@{part}_rate \cdot @at}}",
        name=f"{part}_fails",
        kind=Kind.PROBABILITY,
    )
    def fails(solution: Evaluation, at: float) -> float:
        return -math.expm1(-solution[f"{part}_rate"] * at)

    return fails


_add_failure("main", _("The main source fails"), "q_1")
_add_failure("standby", _("The standby source fails"), "q_2")
_add_failure("switch", _("The switch fails"), "q_3")

order = sheet.step(
    "order",
    _("The order of failures"),
    _(
        "A switch that fails after the changeover does no harm, so "
        "only one of the two orders counts."
    ),
)


@order.quantity(
    _("The switch fails, and then the main source"),
    "Q_{31}",
    r"@main_fails - \frac{@main_rate}{@switch_rate + @main_rate}"
    r"(1 - (1 - @switch_fails)(1 - @main_fails))",
    kind=Kind.PROBABILITY,
)
def switch_then_main(switch_rate: float, main_rate: float, at: float) -> float:
    return float(in_order(floats(switch_rate * at), floats(main_rate * at)))


@switch_then_main.route
def by_the_formula(
    main_fails: float, switch_fails: float, main_rate: float, switch_rate: float
) -> float:
    either = switch_fails + main_fails - switch_fails * main_fails
    return main_fails - main_rate / (switch_rate + main_rate) * either


@order.quantity(
    _("For comparison, both fail in either order"),
    r"Q_{13}^*",
    r"@switch_fails \cdot @main_fails",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def plain_and_switch_main(switch_fails: float, main_fails: float) -> float:
    return switch_fails * main_fails


switch_then_main.mistake("order-ignored", _("This counts both orders of failure."))(
    plain_and_switch_main.compute
)

top = sheet.step(
    "top",
    _("Probability of the top event"),
    _("The second cause is counted only while the standby source works, so the two never overlap."),
)


@top.quantity(
    _("The supply is lost"),
    "Q",
    r"@main_fails \cdot @standby_fails + (1 - @standby_fails) \cdot @switch_then_main",
    kind=Kind.PROBABILITY,
    headline=True,
)
def probability(main_fails: float, standby_fails: float, switch_then_main: float) -> float:
    return main_fails * standby_fails + (1 - standby_fails) * switch_then_main


@probability.mistake("overlap-ignored", _("The two causes share the main source and can coincide."))
def added(main_fails: float, standby_fails: float, switch_then_main: float) -> float:
    return main_fails * standby_fails + switch_then_main


@top.figure(_("The top event against time"))
def time_chart(solution: Evaluation, at: float, probability: float) -> Chart | None:
    def lost(times: Floats) -> Floats:
        return floats([solution.what_if(at=time)["probability"] for time in times.tolist()])

    if not at:
        return None
    series = (plots.curve("", lost, 0, 1.1 * at), plots.points("", floats([at]), [probability]))
    return Chart(solution.with_unit(_("Operating time t"), TIME), "Q(t)", series)


@sheet.variant
def variant(dice: Dice) -> Data:
    at = dice.pick(500, 1000, 2000, 5000)
    rates = {
        f"{part}_rate": dice.spread(0.15 / at, 0.6 / at) for part in ("main", "standby", "switch")
    }
    return rates | {"at": at}
