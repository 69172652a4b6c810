"""Accident scenarios as a table, with examples and variants."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.losses import DAMAGE, DEATHS
from calculators.catalogue.common.tables import filled
from calculators.sheets import Choice, Data, Dice, Example, NumberInput, ShortList
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.units import MONEY, PER_YEAR

EXCLUSIVE = {"basis": "probabilities"}
SCENARIOS = TableInput(
    "scenarios",
    _("Accident scenarios"),
    columns=(
        name_column(_("Scenario")),
        NumberInput(
            "probability",
            _("Probability or frequency"),
            symbol="p_i",
            unit=PER_YEAR,
            alias="yearly",
            headings=("p", "f", "frequency", "вероятность", "частота"),
        ),
        DEATHS,
        DAMAGE,
    ),
    most=limits.OUTCOMES,
)
INPUTS = [
    SCENARIOS,
    Choice(
        "basis",
        _("The scenarios are given by"),
        options={
            "probabilities": _("yearly probabilities; they exclude each other"),
            "frequencies": _("yearly frequencies"),
        },
        required=False,
        default="probabilities",
    ),
    NumberInput("people_at_risk", _("People at risk"), symbol="U", positive=True, required=False),
    NumberInput(
        "life_value", _("Money value put on a life"), symbol="H", unit=MONEY, required=False
    ),
    ShortList(
        "band",
        _("Range of deaths"),
        _("Two numbers a and b, for the chance of at least a deaths but fewer than b."),
        required=False,
        most=2,
    ),
]
EXAMPLES = [
    Example(
        "risk-f-n-01",
        _("An oil pumping station"),
        {
            "scenarios": filled(
                SCENARIOS,
                (_("Oil spill"), 0.005, 0, 2),
                (_("Pool fire"), 8e-4, 1, 10),
                (_("Pump house fire"), 2e-4, 1, 25),
                (_("Tank fire"), 1.5e-4, 3, 60),
                (_("Vapour explosion"), 2e-5, 8, 150),
                (_("Tank farm fire"), 3e-6, 20, 400),
            ),
            "people_at_risk": 120,
            "life_value": 15,
            "band": [2, 10],
        },
    )
]


def variant(dice: Dice) -> Data:
    few = dice.whole(1, 2)
    deaths = [0, few, few, dice.whole(3, 6), dice.whole(8, 30)]
    damage = [
        dice.whole(1, 5),
        dice.whole(8, 20),
        *[dice.whole(30, 90, 5)] * 2,
        dice.whole(150, 600, 50),
    ]
    chances = [dice.spread(top / 3, top, 1) for top in (9e-3, 2e-3, 6e-4, 2e-4, 3e-5)]
    return {
        "scenarios": filled(SCENARIOS, *zip([None] * 5, chances, deaths, damage, strict=True)),
        "people_at_risk": dice.whole(60, 400, 10),
        "life_value": dice.whole(5, 30),
    }


def deadly(scenarios: list[Record]) -> bool:
    return any(record["deaths"] for record in scenarios)


def costly(scenarios: list[Record]) -> bool:
    return any(record["damage"] for record in scenarios)
