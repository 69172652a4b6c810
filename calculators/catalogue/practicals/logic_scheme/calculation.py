"""Rows of element states, and equal two-mode elements wired together."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue import elements as element_data
from calculators.catalogue import judging
from calculators.core import logic as logic_schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.logic import Logic
from calculators.core.structures import Chances
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    CountInput,
    Example,
    Finding,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.notation_inputs import LogicInput
from calculators.sheets.table_inputs import Record

_ROWS = {"method": ("rows",)}
_WIRED = {"method": ("wired", "wired-rates")}
_BY_CHANCE, _BY_RATES = {"method": ("wired",)}, {"method": ("wired-rates",)}
_OPEN_SHARE = _("Share of “open” failures")

sheet = Sheet(
    "logic-scheme",
    _("Logic scheme"),
    _(
        "Reliability from the states in which a system works, for elements that "
        "can fail in two ways, such as a valve stuck open or closed."
    ),
    inputs=[
        Choice(
            "method",
            _("Method"),
            options={
                "rows": _("any logic scheme"),
                "wired": _("equal elements wired together, by probability"),
                "wired-rates": _("equal elements wired together, by rates"),
            },
            implied_by={"logic": "rows", "probability": "wired", "open_rate": "wired-rates"},
            required=False,
            default="rows",
        ),
        LogicInput("logic", _("Logic scheme"), when=_ROWS),
        element_data.data_choice(_ROWS),
        *element_data.element_inputs(
            (ProbabilityInput("open_share", _OPEN_SHARE, required=False, default=0.5),), (), _ROWS
        ),
        LogicInput(
            "rows",
            _("Your own logic scheme"),
            _("It is compared with the scheme above, and calculated in its place."),
            required=False,
            advanced=True,
            when=_ROWS,
        ),
        ProbabilityInput(
            "probability", _("Reliability of an element"), symbol="p", when=_BY_CHANCE
        ),
        ProbabilityInput("open_share", _OPEN_SHARE, symbol=r"\varphi", when=_BY_CHANCE),
        NumberInput(
            "open_rate", _("Rate of open circuits"), symbol=r"\lambda_1", unit=RATE, when=_BY_RATES
        ),
        NumberInput(
            "short_rate",
            _("Rate of short circuits"),
            symbol=r"\lambda_2",
            unit=RATE,
            when=_BY_RATES,
        ),
        NumberInput("time", _("Operating time"), symbol="t", unit=TIME, when=_BY_RATES),
        CountInput(
            "count", _("Number of elements"), symbol="n", positive=True, maximum=2000, when=_WIRED
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "two-filters",
            _("Two filters that clog or tear"),
            {
                "logic": "pump (f1 f2 + f1 !f2.closed + !f1.closed f2)",
                "rates": {"*": 1e-4},
                "at": [3, 300],
            },
        ),
        Example(
            "one-and-either",
            _("One element and either of two"),
            {"logic": "a b c + a !b c + a b !c", "probabilities": {"a": 0.99, "b": 0.9, "c": 0.8}},
        ),
        Example(
            "sys-modes-01", _("Two diodes"), {"probability": 0.9, "open_share": 0.7, "count": 2}
        ),
    ],
    heavy_input="logic",
    keywords=_(
        "truth table, Boolean, two failure modes, open circuit, short circuit, valve, diode"
    ),
    task=_(
        "The elements fail independently, and some can fail in two ways. Find the reliability of "
        "the system: from the rows of its logic scheme if one is given, and otherwise for equal "
        "elements wired in parallel and in series."
    ),
)


@sheet.check
def can_fail(method: str, open_rate: float, short_rate: float) -> None:
    if method == "wired-rates" and not open_rate + short_rate:
        raise InputError({"open_rate": _("At least one rate must be above 0.")})


summing = sheet.step(
    "rows",
    _("Rows of the scheme"),
    _(
        "A row's probability is the product of those of its states. "
        "If no two rows can be true together, $P$ is their sum."
    ),
    only_if=lambda method: method == "rows",
)


@summing.helper()
def own_rows(rows: Logic | None, logic: Logic) -> Logic | None:
    return judging.respelled_logic(rows, logic, "rows")


@summing.judgement("rows", reference=lambda logic: logic.text)
def rows_fault(own_rows: Logic, logic: Logic, budget: Budget) -> Finding | None:
    return judging.judge_logic(own_rows, logic, budget)


@summing.helper()
def own_logic(own_rows: Logic | None, logic: Logic) -> Logic:
    return own_rows or logic


@summing.helper()
def elements(
    logic: Logic, data: str, rates: list[Record], probabilities: list[Record]
) -> dict[str, Record]:
    return element_data.element_records(logic.names, data, rates or probabilities)


@summing.helper()
def chances(elements: dict[str, Record], at: Floats | None) -> dict[str, Chances]:
    return element_data.element_chances(elements, at)


@summing.helper()
def open_shares(elements: dict[str, Record]) -> dict[str, float]:
    return {name: record["open_share"] for name, record in elements.items()}


@summing.helper(key="row_probabilities")
def row_probabilities(
    own_logic: Logic, chances: dict[str, Chances], open_shares: dict[str, float]
) -> Floats:
    return floats(
        [logic_schemes.row_probability(row, chances, open_shares) for row in own_logic.rows]
    )


@summing.helper()
def outcome(
    own_logic: Logic, chances: dict[str, Chances], open_shares: dict[str, float], budget: Budget
) -> tuple[Floats, Floats]:
    return logic_schemes.evaluate(own_logic, chances, open_shares, budget)


@summing.columns(_("Operating time t"), _("Reliability of the system"), unit=TIME)
def times(at: Floats | None) -> list[str]:
    return element_data.time_headings(at)


@summing.quantity(_("Reliability"), "P", kind=Kind.PROBABILITY, over="times")
def reliability(outcome: tuple[Floats, Floats]) -> Floats:
    return outcome[0]


@summing.quantity(_("Probability of failure"), "Q", "1 - P", kind=Kind.PROBABILITY, over="times")
def unreliability(reliability: Floats, outcome: tuple[Floats, Floats]) -> Floats:
    return element_data.complement(reliability, outcome)


@unreliability.route
def complement(reliability: Floats) -> Floats:
    return 1 - reliability


judging.declare_rounded(unreliability)

wiring = sheet.step(
    "wiring",
    _("Open and short circuits"),
    _(
        "Wired in parallel, the group fails if any element shorts or all are open; wired in "
        "series, if any is open or all short. So an added element can make things worse."
    ),
    only_if=lambda method: method != "rows",
)
_CHANCE = {"kind": Kind.PROBABILITY, "role": Role.WORKING}


@wiring.quantity(
    _("Reliability of an element"),
    "p",
    lambda method: "" if method == "wired" else r"\exp(-(@open_rate + @short_rate) \cdot @time)",
    **_CHANCE,
)
def element_reliability(
    probability: float | None, open_rate: float, short_rate: float, time: float
) -> float:
    return math.exp(-(open_rate + short_rate) * time) if probability is None else probability


@wiring.quantity(
    _OPEN_SHARE,
    r"\varphi",
    lambda method: "" if method == "wired" else r"\frac{@open_rate}{@open_rate + @short_rate}",
    **_CHANCE,
)
def share(open_share: float | None, open_rate: float, short_rate: float) -> float:
    return open_rate / (open_rate + short_rate) if open_share is None else open_share


@wiring.quantity(
    _("Probability of an open circuit"),
    "q_1",
    r"@share \cdot (1 - @element_reliability)",
    **_CHANCE,
)
def opened(share: float, element_reliability: float) -> float:
    return share * (1 - element_reliability)


@wiring.quantity(
    _("Probability of a short circuit"),
    "q_2",
    r"(1 - @share) \cdot (1 - @element_reliability)",
    **_CHANCE,
)
def shorted(share: float, element_reliability: float) -> float:
    return (1 - share) * (1 - element_reliability)


@wiring.quantity(
    _("Reliability when wired in parallel"),
    "P_1",
    "(1 - @shorted)^{@count} - @opened^{@count}",
    kind=Kind.PROBABILITY,
)
def wired_parallel(opened: float, shorted: float, count: int) -> float:
    return logic_schemes.wired(shorted, opened, count)


@wiring.quantity(
    _("Reliability when wired in series"),
    "P_2",
    "(1 - @opened)^{@count} - @shorted^{@count}",
    kind=Kind.PROBABILITY,
)
def wired_series(opened: float, shorted: float, count: int) -> float:
    return logic_schemes.wired(opened, shorted, count)
