"""The measures on offer, with examples and variants."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import filled
from calculators.core.selection import MOST_ITEMS
from calculators.sheets import Data, Dice, Example, NumberInput
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import MONEY, MONEY_PER_YEAR, PER_YEAR, YEARS
from calculators.sheets.variants import rounded

MEASURES = TableInput(
    "measures",
    _("Measures on offer"),
    _(
        "Measures that name the same hazard are alternatives, such as degrees of one protection: "
        "at most one of them is chosen."
    ),
    columns=(
        name_column(_("Protective measure")),
        NumberInput(
            "cost",
            _("Cost of the measure"),
            symbol="C",
            unit=MONEY,
            positive=True,
            headings=("затраты", "стоимость"),
        ),
        NumberInput("frequency_before", _("Frequency before"), symbol="f_0", unit=PER_YEAR),
        NumberInput("loss_before", _("Loss before"), symbol="W_0", unit=MONEY),
        NumberInput("frequency_after", _("Frequency after"), symbol="f_1", unit=PER_YEAR),
        NumberInput("loss_after", _("Loss after"), symbol="W_1", unit=MONEY),
        TextInput("hazard", _("Hazard"), required=False),
    ),
    most=MOST_ITEMS,
)
INPUTS = [
    MEASURES,
    NumberInput(
        "years", _("Time for which the measures serve"), symbol="T", unit=YEARS, positive=True
    ),
    NumberInput(
        "budget", _("Money available"), symbol="B", unit=MONEY, required=False, alias="funds"
    ),
    NumberInput(
        "acceptable_risk",
        _("Acceptable risk"),
        _("The expected yearly loss that may remain from one hazard."),
        symbol="R^*",
        unit=MONEY_PER_YEAR,
        required=False,
    ),
]
_FIRE = _("Tank fire")
EXAMPLES = [
    Example(
        "risk-measures-01",
        _("Four measures and a budget"),
        {
            "measures": filled(
                MEASURES,
                (_("Gas detector"), 2, 0.01, 100, 0.002, 100),
                (_("Bund wall"), 4, 0.02, 80, 0.02, 20),
                (_("Sprinklers"), 6, 0.01, 200, 0.01, 40),
                (_("Relocation"), 9, 0.001, 500, 0.001, 50),
            ),
            "years": 10,
            "budget": 10,
        },
    ),
    Example(
        "degrees-of-protection",
        _("Three degrees of fire protection"),
        {
            "measures": filled(
                MEASURES,
                (_("Fire alarm"), 1, 0.01, 300, 0.01, 220, _FIRE),
                (_("Sprinklers"), 8, 0.01, 300, 0.01, 90, _FIRE),
                (_("Inert gas blanket"), 20, 0.01, 300, 0.001, 300, _FIRE),
            ),
            "years": 15,
            "acceptable_risk": 0.5,
        },
    ),
]


def variant(dice: Dice) -> Data:
    years, rows = dice.pick(5, 8, 10, 15, 20), []
    for ratio in dice.random.permutation([0.6, 1.7, 2.5, 3.6]).tolist():
        frequency, loss = dice.pick(0.01, 0.02, 0.03, 0.04, 0.05), dice.whole(200, 900, 50)
        left = dice.pick(0.1, 0.2, 0.4, 0.5)
        after = dice.pick(
            (rounded(frequency * left, 6), loss), (frequency, rounded(loss * left, 6))
        )
        cost = rounded(years * frequency * loss * (1 - left) / ratio)
        rows.append((None, cost, frequency, loss, *after))
    costs = sorted(row[1] for row in rows)
    return {
        "measures": filled(MEASURES, *rows),
        "years": years,
        "budget": rounded(1.1 * (costs[1] + costs[2])),
    }
