"""The hazards that are placed on a matrix, with examples and variants."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.tables import filled
from calculators.catalogue.risk.risk_matrix.matrix import (
    FREQUENCY_CLASSES,
    MATRIX,
    SEVERITIES,
    from_initials,
)
from calculators.sheets import CountInput, Data, Dice, Example, NumberInput
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import PER_YEAR, YEARS
from calculators.sheets.word_inputs import WordInput

HAZARDS = TableInput(
    "hazards",
    _("Hazards"),
    _("Give a frequency, or else how many events were seen in how many years at like plants."),
    columns=(
        name_column(_("Hazard")),
        WordInput(
            "severity", _("Severity"), options=SEVERITIES, headings=("тяжесть", "последствия")
        ),
        NumberInput(
            "frequency",
            _("Event frequency"),
            symbol="f",
            unit=PER_YEAR,
            positive=True,
            required=False,
            headings=("f", "частота"),
        ),
        CountInput("events", _("Events seen"), symbol="n", positive=True, required=False),
        NumberInput(
            "years", _("Time observed"), symbol="T", unit=YEARS, positive=True, required=False
        ),
    ),
    most=limits.HAZARDS,
)

_FIVE_BY_FIVE = zip(
    FREQUENCY_CLASSES.values(),
    (1, 0.1, 0.01, 0.001, 0),
    ("hhhmm", "hhmml", "hmmll", "mmlln", "mllnn"),
    strict=False,
)
EXAMPLES = [
    Example(
        "risk-matrix-01",
        _("Seven hazards of a plant"),
        {
            "hazards": filled(
                HAZARDS,
                (_("Gland leak"), "minor", 3),
                (_("Steam burn"), "severe", 0.3),
                (_("Fall from height"), "severe", 0.03),
                (_("Tank fire"), "major", 0.001),
                (_("Vapour explosion"), "major", 1e-5),
                (_("Lightning strike"), "minor", 1e-5),
                (_("Aircraft crash"), "catastrophic", 1e-7),
            )
        },
    ),
    Example(
        "own-matrix",
        _("A five-by-five matrix of your own"),
        {
            "hazards": filled(
                HAZARDS,
                (_("Gland leak"), "slight", None, 90, 40),
                (_("Steam burn"), "severe", None, 6, 40),
                (_("Tank fire"), "major", None, 2, 800),
            ),
            "matrix": filled(
                MATRIX, *((name, above, *from_initials(row)) for name, above, row in _FIVE_BY_FIVE)
            ),
        },
    ),
]


def variant(dice: Dice) -> Data:
    records = [
        (("severe", "minor"), dice.whole(25, 90), dice.pick(8, 12, 15, 20)),
        (("severe", "minor"), dice.whole(7, 24), dice.whole(30, 60, 5)),
        (("major", "severe"), dice.whole(4, 9), dice.whole(120, 350, 10)),
        (("major", "severe", "minor"), dice.whole(2, 5), dice.whole(800, 9000, 100)),
        (("catastrophic", "major"), dice.whole(1, 2), dice.whole(25_000, 90_000, 5000)),
    ]
    rows = [(None, dice.pick(*severities), None, *seen) for severities, *seen in records]
    return {"hazards": filled(HAZARDS, *(rows[index] for index in dice.random.permutation(5)))}
