"""The failure of a duplicated pair in series with a single element, as a sum of events."""

from django.utils.translation import gettext_lazy as _

from calculators.core.schemes import Group
from calculators.rendering.block_diagrams import block_diagram
from calculators.rendering.document import Block
from calculators.rendering.numbers import editable
from calculators.sheets import Data, Dice, Example, Kind, Link, ProbabilityInput, Sheet

_SCHEME = Group("series", (Group("parallel", ("A1", "A2")), "B"))

sheet = Sheet(
    "duplicated-pair",
    _("A duplicated pair and a single element"),
    _("The device fails if both A1 and A2 fail, or if B does. Failures are independent."),
    inputs=[
        ProbabilityInput("q_a1", _("Probability that A1 fails"), symbol="q_1"),
        ProbabilityInput("q_a2", _("Probability that A2 fails"), symbol="q_2"),
        ProbabilityInput("q_b", _("Probability that B fails"), symbol="q_B"),
    ],
    examples=[
        Example(
            "mech-event-02",
            _("A device of three elements"),
            {"q_a1": 0.1, "q_a2": 0.15, "q_b": 0.02},
        )
    ],
    task=_(
        "A device fails if both duplicated elements fail, or if the single one does. The failures "
        "are independent. Find the probabilities that the pair and the device fail."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    spans = {"q_a1": (20, 40), "q_a2": (20, 40), "q_b": (4, 15)}
    return {key: dice.whole(*span) / 100 for key, span in spans.items()}


@sheet.link
def to_the_structure(q_a1: float, q_a2: float, q_b: float) -> Link:
    chances = {name: f"1-{editable(q)}" for name, q in (("A1", q_a1), ("A2", q_a2), ("B", q_b))}
    inputs = {"scheme": str(_SCHEME), "probabilities": chances}
    return Link(_("Open as a block diagram"), "structure", inputs)


step = sheet.step("failure", _("The product and the sum"))


@step.statement
def diagram() -> list[Block]:
    return [block_diagram(_SCHEME)]


@step.quantity(
    _("Probability that the pair fails"),
    "q_A",
    r"@q_a1 \cdot @q_a2",
    kind=Kind.PROBABILITY,
    headline=True,
)
def pair_failure(q_a1: float, q_a2: float) -> float:
    return q_a1 * q_a2


@step.quantity(
    _("Probability that the device fails"),
    "Q",
    r"@pair_failure + @q_b - @pair_failure \cdot @q_b",
    kind=Kind.PROBABILITY,
    headline=True,
)
def unreliability(pair_failure: float, q_b: float) -> float:
    return pair_failure + q_b - pair_failure * q_b


@unreliability.mistake(
    "added-as-exclusive", _("Probabilities add up only for events that cannot occur together.")
)
def added_as_exclusive(pair_failure: float, q_b: float) -> float:
    return pair_failure + q_b


@step.quantity(_("Probability of no failure"), "P", "1 - @unreliability", kind=Kind.PROBABILITY)
def reliability(pair_failure: float, q_b: float) -> float:
    return (1 - pair_failure) * (1 - q_b)


reliability.route(lambda unreliability: 1 - unreliability)
