"""The sum of three events, by adding singles, subtracting pairs and adding the triple."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import SLACK
from calculators.rendering.document import Block
from calculators.rendering.numbers import show
from calculators.rendering.venn import venn_diagram
from calculators.sheets import (
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    ProbabilityInput,
    Sheet,
)

_LABELS = {
    "a": _("Probability of A"),
    "b": _("Probability of B"),
    "c": _("Probability of C"),
    "ab": _("A and B together"),
    "ac": _("A and C together"),
    "bc": _("B and C together"),
    "abc": _("All three together"),
}

sheet = Sheet(
    "three-events",
    _("Three dependent events"),
    _("Add the single events, subtract the pairs and add the triple."),
    inputs=[
        ProbabilityInput(key, label, symbol=f"P({key.upper()})") for key, label in _LABELS.items()
    ],
    examples=[
        Example(
            "three-defects",
            _("Three kinds of defect"),
            dict(zip(_LABELS, (0.2, 0.15, 0.12, 0.06, 0.04, 0.03, 0.01), strict=True)),
        )
    ],
    task=_(
        "An item may have three kinds of defect, singly or together. Find the probabilities "
        "that it has at least one, none and exactly one."
    ),
)


def _containing(key: str) -> list[str]:
    return [other for other in _LABELS if set(key) <= set(other)]


@sheet.variant
def variant(dice: Dice) -> Data:
    alone = {key: dice.whole(*((6, 16), (2, 6), (1, 3))[len(key) - 1]) for key in _LABELS}
    return {key: sum(alone[other] for other in _containing(key)) / 100 for key in _LABELS}


@sheet.check
def the_events_can_exist(regions: dict[str, float]) -> None:
    for key in reversed(_LABELS):
        if regions[key] < 0:
            message = _("This is less than its overlaps with the other events add up to.")
            raise InputError({key: message})
    if math.fsum(regions.values()) > 1 + SLACK:
        raise InputError({"abc": _("With these values the sum of the events is likelier than 1.")})


step = sheet.step("sum", _("Inclusion and exclusion"))


@step.helper(key="regions")
def regions(solution: Evaluation) -> dict[str, float]:
    """The probability that just these events occur."""

    def alone(key: str) -> float:
        terms = ((-1) ** (len(other) - len(key)) * solution[other] for other in _containing(key))
        value = math.fsum(terms)
        return value if abs(value) > SLACK * solution[key] else 0.0

    return {key: alone(key) for key in _LABELS}


@step.quantity(_("Sum over the single events"), "S_1", "@a + @b + @c", kind=Kind.MAGNITUDE)
def singles(a: float, b: float, c: float) -> float:
    return a + b + c


@step.quantity(_("Sum over the pairs"), "S_2", "@ab + @ac + @bc", kind=Kind.MAGNITUDE)
def pairs(ab: float, ac: float, bc: float) -> float:
    return ab + ac + bc


_CHANCE = {"kind": Kind.PROBABILITY, "headline": True}


@step.quantity(
    _("Probability that at least one occurs"), "P(A + B + C)", "@singles - @pairs + @abc", **_CHANCE
)
def at_least_one(singles: float, pairs: float, abc: float) -> float:
    total = singles - pairs + abc
    return 1.0 if total > 1 - 1e-15 else total


@at_least_one.mistake("triple-left-out", _("The triple was taken away once too often: add it."))
def triple_left_out(singles: float, pairs: float, abc: float) -> list[float]:
    return [singles - pairs, singles - pairs - abc]


@step.quantity(_("Probability that none occurs"), "P_0", "1 - @at_least_one", **_CHANCE)
def none(at_least_one: float) -> float:
    return 1 - at_least_one


@step.quantity(
    _("Probability that exactly one occurs"),
    "P_1",
    r"@singles - 2 \cdot @pairs + 3 \cdot @abc",
    **_CHANCE,
)
def exactly_one(singles: float, pairs: float, abc: float) -> float:
    value = singles - 2 * pairs + 3 * abc
    return value if abs(value) > SLACK * singles else 0.0


@step.comment
def diagram(regions: dict[str, float], none: float) -> list[Block]:
    texts = {key: show(value) for key, value in {**regions, "": none}.items()}
    return [venn_diagram(_("The probability of each region; areas are not to scale"), texts)]


step.remark(
    _(
        "With more events the signs go on alternating. The rule also holds with sums and products "
        "exchanged, as in $P(AB) = P(A) + P(B) - P(A + B)$."
    )
)
