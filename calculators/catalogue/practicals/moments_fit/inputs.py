from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import LAW_NAMES, convention_input
from calculators.sheets import (
    TIME,
    Choice,
    Edges,
    NumberInput,
    NumberList,
    ProbabilityInput,
    time_unit_input,
)

INPUTS = [
    NumberList(
        "times",
        _("Times to failure"),
        _("Type them or paste a column. Every item must have failed."),
        symbol="t_j",
        unit=TIME,
    ),
    Choice("law", _("Proposed law"), options=LAW_NAMES),
    NumberInput("at", _("Time at which to find P(t)"), symbol="t", unit=TIME),
    Edges(
        "edges",
        _("Interval edges"),
        _("Leave empty for 1 + log₂N equal intervals from the least time to the greatest."),
        unit=TIME,
        required=False,
        alias="chosen_edges",
        advanced=True,
    ),
    Choice(
        "closed",
        _("A time lying on an edge"),
        options={
            "right": _("goes to the earlier interval"),
            "left": _("goes to the later interval"),
        },
        required=False,
        default="right",
        advanced=True,
    ),
    ProbabilityInput(
        "alpha",
        _("Significance level α"),
        symbol=r"\alpha",
        required=False,
        default=0.05,
        positive=True,
        maximum=0.5,
        advanced=True,
    ),
    convention_input(
        _(
            "The standard test stretches the outer intervals over the whole law; "
            "the handout does not."
        )
    ),
    time_unit_input(),
]
