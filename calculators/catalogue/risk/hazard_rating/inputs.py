"""The register of a workplace's hazards, with examples and variants."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.tables import filled
from calculators.catalogue.risk.hazard_rating import scales
from calculators.sheets import CountInput, Data, Dice, Example, NumberInput
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.word_inputs import NO, YES, yes_no_column

LIKELIHOOD = CountInput(
    "likelihood",
    _("Likelihood in points"),
    symbol=scales.LIKELIHOOD,
    positive=True,
    maximum=9,
    headings=("вв",),
)
SEVERITY = CountInput(
    "severity", _("Harm in points"), symbol=scales.HARM, positive=True, maximum=9, headings=("сп",)
)
HAZARDS = TableInput(
    "hazards",
    _("Hazards"),
    _(
        "Likelihood is from 1 to 9; harm is from 1 to 5, or 9 for possible death. The scales are "
        "in the working. A measure counts only if it was planned and has been completed."
    ),
    columns=(
        name_column(_("Hazard")),
        NumberInput("hours", _("Hours a shift"), positive=True, maximum=24),
        CountInput("workers", _("People exposed"), positive=True),
        LIKELIHOOD,
        SEVERITY,
        CountInput(
            "quiet_years", _("Years with no accident"), required=False, default=0, maximum=200
        ),
        yes_no_column("risk_measure_done", _("Risk-reducing measure")),
        yes_no_column("organisational_measure_done", _("Organisational measures")),
        CountInput(
            "previous_likelihood",
            _("Likelihood a year ago"),
            positive=True,
            maximum=9,
            required=False,
        ),
    ),
    most=limits.HAZARDS,
)
EXAMPLES = [
    Example(
        "risk-rating-01",
        _("Four hazards of a workshop"),
        {
            "hazards": filled(
                HAZARDS,
                (_("Electric shock"), 6, 4, 3, 9, 1, YES, NO),
                (_("Fall from height"), 2, 2, 5, 5, 0, YES, YES),
                (_("Dropped tool"), 8, 15, 4, 2, 1, YES, YES),
                (_("Draught"), 9, 250, 1, 1, 3, YES, YES, 1),
            )
        },
    )
]


def variant(dice: Dice) -> Data:
    rows = [
        (
            None,
            dice.pick(1.5, 2, 3, 4, 4.5, 6, 7, 8, 10),
            int(dice.spread(4, 120)),
            dice.whole(3, 8),
            dice.pick(3, 4, 5),
            quiet_years,
            *dice.pick((YES, YES), (YES, NO), (NO, YES)),
        )
        for quiet_years in dice.random.permutation([0, 1, 1, 2]).tolist()
    ]
    return {"hazards": filled(HAZARDS, *rows)}
