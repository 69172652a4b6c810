"""The yearly risk of death for one member of a group, from its statistics."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.core.arrays import significant
from calculators.rendering.document import Block, Math, table
from calculators.rendering.matrices import scale_drawing
from calculators.rendering.numbers import show
from calculators.sheets import (
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
)
from calculators.sheets.units import PER_YEAR, YEARS, named_unit
from calculators.text import Text

_CATEGORIES = {
    "safe": pgettext_lazy("occupation", "safe"),
    "relatively-safe": pgettext_lazy("occupation", "relatively safe"),
    "dangerous": pgettext_lazy("occupation", "dangerous"),
    "especially-dangerous": pgettext_lazy("occupation", "especially dangerous"),
}
_EDGES = (1e-7, 1e-4, 1e-3, 1e-2, 1e-1)
_CONFIDENCE = 0.95

sheet = Sheet(
    "individual-risk",
    _("Individual risk"),
    _("The yearly risk of death for one member of a group, from its statistics."),
    inputs=[
        CountInput("deaths", _("Deaths"), _("Or cases of another harm."), symbol="n"),
        CountInput(
            "people",
            _("People at risk"),
            _("The exposed group alone, not the whole population."),
            symbol="N",
            positive=True,
        ),
        NumberInput("years", _("Time observed"), symbol=r"\tau", unit=YEARS, positive=True),
        NumberInput(
            "acceptable_risk",
            _("Acceptable risk"),
            _("Outside work it is customarily one in a million a year."),
            symbol="R^*",
            unit=PER_YEAR,
            positive=True,
            maximum=1,
            required=False,
            default=1e-6,
            advanced=True,
        ),
    ],
    examples=[
        Example(
            "risk-individual-02",
            _("A trade over five years"),
            {"deaths": 21, "people": 3000, "years": 5},
        ),
        Example(
            "risk-individual-01",
            _("A country's workers"),
            {"deaths": 8000, "people": 72_500_000, "years": 1},
        ),
        Example("no-deaths", _("No deaths so far"), {"deaths": 0, "people": 400, "years": 10}),
    ],
    keywords=_("fatality rate, mortality, acceptable risk, occupational risk, one in a million"),
    task=_(
        "Deaths at work were counted in a trade over several years. Find the individual risk, "
        "compare it with the acceptable risk, and give the category of the occupation."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    deaths, years = dice.whole(6, 90), dice.whole(2, 10)
    people = significant(deaths / years / dice.spread(3e-5, 2e-2), 2)
    return {"deaths": deaths, "people": int(people), "years": years}


@sheet.check
def no_more_than_everyone(deaths: int, people: int, years: float) -> None:
    if deaths > people * years:  # Over the years, those who die are replaced.
        raise InputError({"deaths": _("That is more deaths a year than there are people at risk.")})


def _observed(deaths: int) -> bool:
    return deaths > 0


step = sheet.step(
    "risk",
    _("Individual risk"),
    _("The group keeps its size, and all its members run the same risk."),
)


@step.quantity(
    _("Exposure of the group"),
    "E",
    r"@people \cdot @years",
    kind=Kind.MAGNITUDE,
    unit=named_unit(pgettext_lazy("unit", "person-years")),
)
def exposure(people: int, years: float) -> float:
    return people * years


@step.quantity(
    _("Individual risk"),
    "R",
    r"\frac{@deaths}{@exposure}",
    kind=Kind.PROBABILITY,
    unit=PER_YEAR,
    headline=True,
)
def risk(deaths: int, exposure: float) -> float:
    return deaths / exposure


@risk.mistake("years-left-out", _("These deaths took several years; the risk is for one year."))
def years_left_out(deaths: int, people: int) -> float:
    return deaths / people


@step.quantity(
    _("Each year, one person in"),
    "N_1",
    r"\frac{1}{@risk}",
    kind=Kind.MAGNITUDE,
    headline=True,
    only_if=_observed,
)
def one_in(risk: float) -> float:
    return 1 / risk


@step.quantity(
    _("Upper bound on the risk, at 95 % confidence"),
    pgettext_lazy("symbol", r"R_{\text{upper}}"),
    r"\frac{\chi^2_{0.95}(2 \cdot @deaths + 2)}{2 \cdot @exposure}",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    role=Role.SHOWN,
    headline=True,
)
def upper(deaths: int, exposure: float) -> float:
    return float(special.gammaincinv(deaths + 1, _CONFIDENCE)) / exposure


judging = sheet.step("category", _("How great the risk is"), only_if=_observed)


@judging.statement
def categories() -> list[Block]:
    limits = (
        "R < 10^{-4}",
        r"10^{-4} \le R \le 10^{-3}",
        r"10^{-3} < R \le 10^{-2}",
        "R > 10^{-2}",
    )
    rows = zip(_CATEGORIES.values(), map(Math, limits), strict=True)
    return [
        table(
            _("Occupations by the yearly risk of death"),
            [_("Category of the occupation"), _("Individual risk")],
            rows,
        )
    ]


@judging.quantity(
    _("Times the acceptable risk"), "K", r"\frac{@risk}{@acceptable_risk}", kind=Kind.MAGNITUDE
)
def ratio_to_acceptable(risk: float, acceptable_risk: float) -> float:
    return risk / acceptable_risk


@judging.quantity(
    _("Category of the occupation"), "", kind=Kind.CHOICE, options=_CATEGORIES, headline=True
)
def category(risk: float) -> int:
    exact = float(significant(risk, 12))
    return (exact >= _EDGES[1]) + (exact > _EDGES[2]) + (exact > _EDGES[3])


@sheet.answer
def on_the_scale(risk: float, upper: float, acceptable_risk: float) -> list[Block]:
    found = (risk, _("This group")) if risk else (upper, _("This group, at most"))
    marks = [
        (value, f"{label}: {show(value)}")
        for value, label in (found, (acceptable_risk, _("Acceptable risk")))
    ]
    caption = _("The yearly risk among the categories of occupation")
    return [scale_drawing(caption, _EDGES, list(_CATEGORIES.values()), marks)]


@sheet.warning
def none_observed(deaths: int) -> Text | None:
    if deaths:
        return None
    return _("No deaths on record does not mean no risk. Go by the upper bound, about 3/(N·τ).")
