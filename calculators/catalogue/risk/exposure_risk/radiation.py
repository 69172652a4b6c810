"""Life shortening from a dose of radiation, or from living on contaminated land."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import latex
from calculators.rendering.plots import points
from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Sheet,
)
from calculators.sheets.operands import or_given
from calculators.sheets.units import TIME, Unit, named_unit
from calculators.text import Text

_DAYS_PER_SIEVERT, _LIFE_DAYS, _LOW_DOSE = 500, 25_000, 1
#: The lifetime dose in Sv from 1 Bq/m², before the soil factor.
_DOSE_FACTOR = 2.7e-7
_SOILS = {_("Sandy soil"): 0.8, _("Black earth"): 0.2}

_DAYS = Unit(TIME.patterns, "days")
_SIEVERT = named_unit(pgettext_lazy("unit", "Sv"))
_BECQUEREL = named_unit(pgettext_lazy("unit", "Bq/m²"))
_DOSE_UNITS = {
    "sv": (_SIEVERT.shown, 1.0),
    "msv": (pgettext_lazy("unit", "mSv"), 1e-3),
    "rem": (pgettext_lazy("unit", "rem"), 1e-2),
}
_ACTIVITY_UNITS = {
    "bq-m2": (_BECQUEREL.shown, 1.0),
    "kbq-m2": (pgettext_lazy("unit", "kBq/m²"), 1e3),
    "ci-km2": (pgettext_lazy("unit", "Ci/km²"), 37e3),
}


def _unit_choice(key: str, label: Text, units: dict[str, tuple[Text, float]]) -> Choice:
    options = {code: name for code, (name, _size) in units.items()}
    return Choice(key, label, options=options, required=False, default=next(iter(units)))


def _add_life_lost(sheet: Sheet, blamed: str) -> None:
    """For a sheet that has the `dose` in sieverts, which comes from the input `blamed`."""
    step = sheet.step(
        "life",
        _("Life lost"),
        _(
            "The model is linear and ignores the nuclide: each 0.01 Sv (1 rem) costs 5 days of "
            "a life of 25 000 days."
        ),
    )

    @step.quantity(
        _("Shortening of life"),
        pgettext_lazy("symbol", r"\Delta L"),
        rf"{_DAYS_PER_SIEVERT} \cdot @dose",
        kind=Kind.MAGNITUDE,
        unit=_DAYS,
        headline=True,
    )
    def days_lost(dose: float) -> float:
        return _DAYS_PER_SIEVERT * dose

    @days_lost.mistake(
        "sievert-as-rem", _("Five days are lost for each rem, not for each sievert.")
    )
    def sievert_as_rem(dose: float) -> float:
        return 5 * dose

    @step.quantity(
        _("Risk, as the share of life that is lost"),
        "R",
        rf"\frac{{@days_lost}}{{{latex(_LIFE_DAYS)}}}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def risk(days_lost: float) -> float:
        return days_lost / _LIFE_DAYS

    @step.quantity(
        _("One day is lost in every"), "n", r"\frac{1}{@risk}", kind=Kind.MAGNITUDE, unit=_DAYS
    )
    def days_per_day_lost(risk: float) -> float:
        return 1 / risk

    step.remark(
        _("This $R$ is a share of a whole life. Do not compare it with yearly risks of death.")
    )

    @sheet.check
    def within_a_life(risk: float) -> None:
        if risk > 1:
            message = _("At this dose the model takes more than a whole life. Check the unit.")
            raise InputError({blamed: message})

    @sheet.warning
    def high_dose(dose: float) -> Text | None:
        message = _("The dose is above 1 Sv. The linear model is meant for low doses only.")
        return message if dose > _LOW_DOSE else None


from_dose = Sheet(
    "dose",
    _("Radiation: from the dose"),
    _("The days of life lost through an excess dose."),
    inputs=[
        NumberInput("dose", _("Excess dose"), symbol="D_0", positive=True, alias="given_dose"),
        _unit_choice("dose_unit", _("Unit of the dose"), _DOSE_UNITS),
    ],
    examples=[
        Example("risk-radiation-01", _("A dose of 0.01 Sv"), {"dose": 0.01}),
        Example("career-dose", _("A career dose of 35 rem"), {"dose": 35, "dose_unit": "rem"}),
    ],
    task=_(
        "A person has received an excess dose of radiation. Express it in sieverts, and find the "
        "shortening of life and the risk."
    ),
    teaching_model=True,
)


@from_dose.variant
def variant(dice: Dice) -> Data:
    return dice.pick(
        {"dose": dice.whole(12, 480, 2), "dose_unit": "msv"},
        {"dose": dice.whole(4, 160) / 2, "dose_unit": "rem"},
    )


converting = from_dose.step("dose", _("Dose in sieverts"))


@converting.quantity(
    _("Dose in sieverts"),
    "D",
    lambda dose_unit: rf"{latex(_DOSE_UNITS[dose_unit][1])} \cdot @given_dose",
    kind=Kind.MAGNITUDE,
    unit=_SIEVERT,
    only_if=lambda dose_unit: dose_unit != "sv",
)
def dose(given_dose: float, dose_unit: str) -> float:
    return given_dose * _DOSE_UNITS[dose_unit][1]


@dose.mistake("unit-unconverted", _("Convert the dose: 1 Sv is 100 rem, or 1000 mSv."))
def unit_unconverted(given_dose: float) -> float:
    return given_dose


or_given(converting, dose, dose.compute, lambda dose_unit: dose_unit == "sv")
_add_life_lost(from_dose, "dose")

from_contamination = Sheet(
    "contamination",
    _("Radiation: from contaminated land"),
    _("The lifetime dose on contaminated land, and the days of life that it costs."),
    inputs=[
        NumberInput("contamination", _("Surface contamination"), symbol="A_0", positive=True),
        _unit_choice("contamination_unit", _("Unit of the contamination"), _ACTIVITY_UNITS),
        NumberInput(
            "soil_factor",
            _("Soil factor"),
            _("0.8 for sandy soil, 0.2 for black earth."),
            symbol="K",
            positive=True,
            maximum=1,
        ),
    ],
    examples=[
        Example(
            "risk-radiation-02", _("Sandy land"), {"contamination": 185_000, "soil_factor": 0.8}
        ),
        Example(
            "black-earth",
            _("Black earth, in curies"),
            {"contamination": 15, "contamination_unit": "ci-km2", "soil_factor": 0.2},
        ),
    ],
    unconfirmed=True,
    teaching_model=True,
)
land = from_contamination.step(
    "dose",
    _("Lifetime dose"),
    _(
        "The constant amounts to 0.01 Sv for each Ci/km², which is 37 000 "
        "Bq/m². No worked example confirms it."
    ),
)


def _in_becquerels(contamination_unit: str) -> str:
    size = _ACTIVITY_UNITS[contamination_unit][1]
    return rf"{latex(size)} \cdot @contamination" if size > 1 else ""


@land.quantity(
    _("Surface contamination"), "A", _in_becquerels, kind=Kind.MAGNITUDE, unit=_BECQUEREL
)
def activity(contamination: float, contamination_unit: str) -> float:
    return contamination * _ACTIVITY_UNITS[contamination_unit][1]


@land.quantity(
    _("Lifetime dose"),
    "D",
    rf"{latex(_DOSE_FACTOR)} \cdot @activity \cdot @soil_factor",
    name="dose",
    kind=Kind.MAGNITUDE,
    unit=_SIEVERT,
    headline=True,
)
def lifetime_dose(activity: float, soil_factor: float) -> float:
    return _DOSE_FACTOR * activity * soil_factor


_add_life_lost(from_contamination, "contamination")


@from_contamination.steps[-1].figure(_("Life lost against contamination"))
def soils_chart(
    solution: Evaluation, contamination: float, contamination_unit: str, days_lost: float
) -> Chart:
    name, size = _ACTIVITY_UNITS[contamination_unit]
    ends = floats([0, 2 * contamination])
    days = _DAYS_PER_SIEVERT * _DOSE_FACTOR * size * ends
    lines = [points(soil, ends, factor * days, "line") for soil, factor in _SOILS.items()]
    here = points(_("This land"), floats([contamination]), [days_lost])
    return Chart(
        f"{_('Surface contamination')}, {name}",
        solution.with_unit(_("Life lost"), _DAYS),
        (*lines, here),
    )
