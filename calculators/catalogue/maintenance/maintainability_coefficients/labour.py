"""The total and specific labour and cost of servicing and repair."""

from dataclasses import dataclass, replace
from operator import add, mul, truediv

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.maintenance.maintainability_coefficients.common import (
    LABOUR,
    LABOUR_RATE,
    check_all_or_none,
)
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Sheet,
    Step,
    time_unit_input,
)
from calculators.sheets.operands import taking
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.units import MONEY, MONEY_RATE, Unit
from calculators.text import Text, fill

_KINDS = {
    "service": pgettext_lazy("kind of work", "servicing"),
    "repair": pgettext_lazy("kind of work", "repair"),
}
_SUBSCRIPTS = {
    "service": pgettext_lazy("symbol", r"\text{serv}"),
    "repair": pgettext_lazy("symbol", r"\text{rep}"),
}

WORKS = TableInput(
    "works",
    _("Kinds of servicing and repair"),
    _("The labour and the cost are those of one job. The cost may be left out."),
    columns=(
        name_column(_("Job")),
        Choice("kind", _("Kind of work"), options=_KINDS),
        NumberInput("count", _("Times in the period"), symbol="n_i"),
        NumberInput("labour", _("Mean labour"), symbol="L_i", unit=LABOUR),
        NumberInput("cost", _("Mean cost"), symbol="C_i", unit=MONEY, required=False),
    ),
    most=limits.LISTED_PARTS,
)


_Job = tuple[float, ...]


def _works(services: list[_Job], repairs: list[_Job]) -> list[Data]:
    return [
        {"kind": kind, **dict(zip(("count", "labour", "cost"), row, strict=False))}
        for kind, rows in zip(_KINDS, (services, repairs), strict=True)
        for row in rows
    ]


def _named(services: list[_Job], repairs: list[_Job]) -> list[Data]:
    names = [fill(_("Service {number}"), number=index + 1) for index in range(len(services))]
    names += [_("Running repair"), _("Overhaul")]
    return [
        work | {"name": name} for work, name in zip(_works(services, repairs), names, strict=False)
    ]


sheet = Sheet(
    "labour",
    _("Labour and cost of maintenance"),
    _("The person-hours and the money spent over a period, in all and per unit of use."),
    inputs=[
        WORKS,
        NumberInput(
            "operating_time",
            _("Operating time in the period"),
            symbol="S",
            unit=TIME,
            positive=True,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-labour-01",
            _("A machine over 6000 h"),
            {
                "works": _named([(36, 2.5), (9, 8), (2, 22)], [(2, 120), (1, 410)]),
                "operating_time": 6000,
            },
        ),
        Example(
            "lorry-with-costs",
            _("A lorry, with costs"),
            {"works": _named([(60, 3.4, 90), (20, 14.5, 420)], [(4, 85, 5200)])}
            | {"operating_time": 320, "unit": "thousand-km"},
        ),
    ],
    task=_(
        "Find the total labour of servicing, of repair and of both over the period, "
        "and each of them per unit of operating time."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    services: list[_Job] = [
        (dice.whole(24, 72, 6), dice.whole(3, 9) / 2),
        (dice.whole(6, 15), dice.whole(6, 14)),
        (dice.whole(2, 4), dice.whole(18, 40, 2)),
    ]
    repairs: list[_Job] = [
        (dice.whole(2, 4), dice.whole(80, 200, 10)),
        (1, dice.whole(300, 800, 10)),
    ]
    return {"works": _works(services, repairs), "operating_time": dice.whole(4000, 9000, 500)}


@sheet.check
def costs_are_complete(works: list[Record]) -> None:
    check_all_or_none("works", works, "cost")


@dataclass(frozen=True)
class _Outlay:
    """Labour or money: the column that has it, and how its results are written."""

    column: str
    letter: str
    unit: Unit
    rate_unit: Unit
    of_a_job: Text
    total: Text
    specific: Text


def _add_kind(step: Step, outlay: _Outlay, kind: str) -> None:
    name, index = f"{kind}_{outlay.column}", _SUBSCRIPTS[kind]
    of_a_kind = _("{quantity}: {kind}")

    @step.helper(name=f"{name}_terms", symbol=rf"{outlay.letter}_{{\Sigma i}}")
    @taking(f"job_{outlay.column}", "works")
    def terms(spent: Floats, works: list[Record]) -> Floats:
        chosen = spent[[work["kind"] == kind for work in works]]
        return chosen if chosen.size else floats([0])

    step.quantity(
        fill(of_a_kind, quantity=outlay.total, kind=_KINDS[kind]),
        fill("{letter}_{{{index}}}", letter=outlay.letter, index=index),
        f"@sum[@{name}_terms]",
        name=name,
        kind=Kind.MAGNITUDE,
        unit=outlay.unit,
    )(taking(f"{name}_terms")(lambda spent: float(spent.sum())))
    step.quantity(
        fill(of_a_kind, quantity=outlay.specific, kind=_KINDS[kind]),
        fill("{letter}_{{{index}}}", letter=outlay.letter.lower(), index=index),
        rf"\frac{{@{name}}}{{@operating_time}}",
        name=f"specific_{name}",
        kind=Kind.MAGNITUDE,
        unit=outlay.rate_unit,
    )(taking(name, "operating_time")(truediv))


def _add_outlay(step: Step, outlay: _Outlay, over: str) -> None:
    column, letter = outlay.column, outlay.letter
    step.quantity(
        outlay.of_a_job,
        rf"{letter}_{{\Sigma i}}",
        rf"@count \cdot @{column}",
        name=f"job_{column}",
        kind=Kind.MAGNITUDE,
        unit=outlay.unit,
        over=over,
    )(taking("count", column)(mul))
    for kind in _KINDS:
        _add_kind(step, outlay, kind)
    step.quantity(
        outlay.total,
        rf"{letter}_\Sigma",
        f"@service_{column} + @repair_{column}",
        name=f"total_{column}",
        kind=Kind.MAGNITUDE,
        unit=outlay.unit,
        headline=True,
    )(taking(f"service_{column}", f"repair_{column}")(add))
    specific = step.quantity(
        outlay.specific,
        letter.lower(),
        rf"\frac{{@total_{column}}}{{@operating_time}}",
        name=f"specific_{column}",
        kind=Kind.MAGNITUDE,
        unit=outlay.rate_unit,
        headline=True,
    )(taking(f"total_{column}", "operating_time")(truediv))
    specific.route(taking(f"specific_service_{column}", f"specific_repair_{column}")(add))

    @step.figure(outlay.of_a_job)
    def by_job(solution: Evaluation, rows: list[str]) -> Chart:
        bars = ranking(rows, solution[f"job_{column}"])
        return Chart(solution.with_unit(letter, outlay.unit), "", (bars,))


labour = sheet.step("labour", _("Labour over the period"))
add_rows(
    labour,
    replace(WORKS, columns=WORKS.columns[:-1]),
    _("Job"),
    _("Labour of each job over the period"),
)
_add_outlay(
    labour,
    _Outlay(
        "labour",
        "L",
        LABOUR,
        LABOUR_RATE,
        _("Labour of each job over the period"),
        _("Total labour"),
        _("Specific labour"),
    ),
    "rows",
)

cost = sheet.step(
    "cost", _("Cost over the period"), only_if=lambda works: works[0]["cost"] is not None
)
add_rows(
    cost,
    replace(WORKS, columns=WORKS.columns[-1:]),
    _("Job"),
    _("Cost of each job over the period"),
    "priced",
)
_add_outlay(
    cost,
    _Outlay(
        "cost",
        "C",
        MONEY,
        MONEY_RATE,
        _("Cost of each job over the period"),
        _("Total cost of maintenance"),
        _("Specific cost of maintenance"),
    ),
    "priced",
)
