"""Two events that may depend on each other in any way."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import SLACK
from calculators.rendering.document import Block, Math, table
from calculators.rendering.numbers import show
from calculators.sheets import (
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
)
from calculators.text import fill

_BOTH, _EITHER = _("Probability that both occur"), _("Probability that at least one occurs")
_A_GIVEN_B = _("Probability of A, given B")
_KNOWN = {
    "both": (_BOTH, "P(AB)"),
    "either": (_EITHER, "P(A + B)"),
    "a_given_b": (_A_GIVEN_B, "P(A | B)"),
}

sheet = Sheet(
    "two-events",
    _("Two dependent events"),
    _("From P(A), P(B) and one thing more, every other probability of the two."),
    inputs=[
        ProbabilityInput("a", _("Probability of A"), symbol="P(A)", positive=True),
        ProbabilityInput("b", _("Probability of B"), symbol="P(B)", positive=True),
        Choice(
            "known",
            _("Also known"),
            options={"both": "P(AB)", "either": "P(A + B)", "a_given_b": "P(A | B)"},
            implied_by={key: key for key in _KNOWN},
        ),
        *(
            ProbabilityInput(key, label, symbol=symbol, alias=f"known_{key}", when={"known": [key]})
            for key, (label, symbol) in _KNOWN.items()
        ),
    ],
    examples=[
        Example("common-cause", _("A common cause"), {"a": 0.1, "b": 0.15, "both": 0.06}),
        Example("given-condition", _("Wear and leakage"), {"a": 0.2, "b": 0.3, "a_given_b": 0.5}),
        Example("given-sum", _("The sum is known"), {"a": 0.4, "b": 0.5, "either": 0.7}),
    ],
    task=_(
        "Two events may depend on each other. Find the probabilities of their product and their "
        "sum, of exactly one and of neither, and of each event given the other."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    common, only_a, only_b = dice.whole(6, 18), dice.whole(4, 30), dice.whole(4, 30)
    known = dice.pick({"both": common}, {"either": common + only_a + only_b})
    hundredths = {"a": common + only_a, "b": common + only_b, **known}
    return {key: value / 100 for key, value in hundredths.items()}


@sheet.check
def within_the_bounds(solution: Evaluation, a: float, b: float, known: str) -> None:
    least, most = max(0, a + b - 1), min(a, b)
    low, high = {
        "both": (least, most),
        "either": (max(a, b), min(1, a + b)),
        "a_given_b": (least / b, most / b),
    }[known]
    if (
        not low * (1 - SLACK) - 1e-15 * bool(least)
        <= solution[f"known_{known}"]
        <= high * (1 + SLACK)
    ):
        message = _("With these P(A) and P(B), the value must be from {low} to {high}.")
        raise InputError({known: fill(message, low=show(low), high=show(high))})


step = sheet.step("sum-and-product", _("The product and the sum"))
_CHANCE = {"kind": Kind.PROBABILITY, "headline": True}


def _cleaned(value: float, size: float = 1) -> float:
    """A difference of numbers of this size, without the dust that binary fractions leave."""
    return 0.0 if abs(value) < 1e-15 * size else value


@step.quantity(*_KNOWN["both"], name="both", when={"known": "both"}, role=Role.GIVEN, **_CHANCE)
def given_product(known_both: float) -> float:
    return known_both


@step.quantity(
    *_KNOWN["both"], "@a + @b - @known_either", name="both", when={"known": "either"}, **_CHANCE
)
def product_from_sum(a: float, b: float, known_either: float) -> float:
    return max(0.0, _cleaned(a + b - known_either, known_either))


@step.quantity(
    *_KNOWN["both"],
    r"@b \cdot @known_a_given_b",
    name="both",
    when={"known": "a_given_b"},
    **_CHANCE,
)
def product_from_condition(b: float, known_a_given_b: float) -> float:
    return b * known_a_given_b


for _product in (product_from_sum, product_from_condition):
    _product.mistake("taken-as-independent", _("P(AB) = P(A)·P(B) only for independent events."))(
        lambda a, b: a * b
    )


@step.quantity(
    *_KNOWN["either"], "@a + @b - @both", only_if=lambda known: known != "either", **_CHANCE
)
def either(a: float, b: float, both: float) -> float:
    return min(1.0, a + b - both)


@either.mistake(
    "added-as-exclusive", _("Probabilities add up only for events that cannot occur together.")
)
def added_as_exclusive(a: float, b: float) -> float:
    return a + b


@step.quantity(
    *_KNOWN["either"], name="either", when={"known": "either"}, role=Role.GIVEN, **_CHANCE
)
def given_sum(known_either: float) -> float:
    return known_either


@step.quantity(
    _("Probability that exactly one occurs"), "P_1", "@either - @both", kind=Kind.PROBABILITY
)
def exactly_one(either: float, both: float) -> float:
    return max(0.0, _cleaned(either - both, either))


@step.quantity(_("Probability that none occurs"), "P_0", "1 - @either", kind=Kind.PROBABILITY)
def none(either: float) -> float:
    return _cleaned(1 - either)


@step.comment
def four_outcomes(a: float, b: float, both: float, none: float) -> list[Block]:
    only_a, only_b = (_cleaned(one - both, one) for one in (a, b))
    rows = [("A", both, only_a, a), (r"\overline{A}", only_b, none, 1 - a)]
    return [
        table(
            _("The four outcomes"),
            ["", Math("B"), Math(r"\overline{B}"), Math(r"\Sigma")],
            ([Math(name), *map(show, cells)] for name, *cells in rows),
        )
    ]


given = sheet.step("conditional", _("Conditional probabilities"))


@given.quantity(*_KNOWN["a_given_b"], r"\frac{@both}{@b}", **_CHANCE)
def a_given_b(both: float, b: float) -> float:
    return min(1.0, both / b)


@a_given_b.mistake("condition-swapped", _("Divide by the probability of the event that is given."))
def condition_swapped(both: float, a: float) -> float:
    return both / a


@given.quantity(_("Probability of B, given A"), "P(B | A)", r"\frac{@both}{@a}", **_CHANCE)
def b_given_a(both: float, a: float) -> float:
    return min(1.0, both / a)


@given.quantity(
    _("The events are"),
    "",
    kind=Kind.CHOICE,
    options={
        "independent": _("independent of each other"),
        "exclusive": _("exclusive, and so dependent"),
        "dependent": _("dependent, and may occur together"),
    },
    role=Role.SHOWN,
    headline=True,
)
def relation(a: float, b: float, both: float) -> int:
    return 0 if np.isclose(both, a * b, rtol=1e-9, atol=0) else 2 if both else 1
