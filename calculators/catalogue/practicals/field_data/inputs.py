"""Four ways to give the data: failure cards, a fleet's histories, a table of lives, two lists."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.lives import LivesTable
from calculators.catalogue.vocabulary import convention_input
from calculators.sheets import (
    TIME,
    Choice,
    Edges,
    NumberInput,
    NumberList,
    ShortList,
    time_unit_input,
)
from calculators.sheets.cell_inputs import DateInput, TextInput, date_order_input, one_means_input
from calculators.sheets.table_inputs import TableInput

_CARDS, _FLEET = {"source": ("cards",)}, {"source": ("fleet",)}
_LIVES, _LISTS = {"source": ("lives",)}, {"source": ("lists",)}
_POSITIVE = NumberInput("", "", unit=TIME, positive=True)

_TAIL = TextInput(
    "aircraft",
    _("Tail number"),
    headings=(
        *("tail", "tail no", "registration", "plane", "aircraft no", "aircraft number"),
        *(
            "борт",
            "борт №",
            "№ борта",
            "номер борта",
            "бортовой №",
            "самолет",
            "№ самолета",
            "вс",
            "№ вс",
        ),
    ),
    longest=30,
)

INPUTS = [
    Choice(
        "source",
        _("Data"),
        options={
            "cards": _("a fleet table and failure cards"),
            "fleet": _("a line for each aircraft"),
            "lives": _("a table of lives and their states"),
            "lists": _("lists of failures and suspensions"),
        },
        implied_by={"fleet": "fleet", "cards": "cards", "lives": "lives", "failures": "lists"},
        required=False,
        default="cards",
    ),
    TableInput(
        "aircraft",
        _("Fleet table"),
        _(
            "Every aircraft observed, including those that had no "
            "failure. The dates may be left out."
        ),
        columns=(
            _TAIL,
            NumberInput(
                "start",
                _("Hours at the start"),
                unit=TIME,
                headings=(
                    "start hours",
                    "hours at start",
                    "from",
                    "начало",
                    "на начало",
                    "налет на начало",
                    "наработка на начало",
                ),
            ),
            NumberInput(
                "end",
                _("Hours at the end"),
                unit=TIME,
                headings=(
                    "end hours",
                    "hours at end",
                    "to",
                    "конец",
                    "на конец",
                    "налет на конец",
                    "наработка на конец",
                ),
            ),
            DateInput("start_date", _("Start date"), required=False),
            DateInput("end_date", _("End date"), required=False, headings=("дата конца",)),
        ),
        most=limits.AIRCRAFT,
        when=_CARDS,
    ),
    TableInput(
        "cards",
        _("Failure cards"),
        _("One row for each failure, in any order."),
        columns=(
            _TAIL,
            DateInput("date", _("Date"), required=False, headings=("failure date", "дата отказа")),
            TextInput(
                "part",
                _("Unit"),
                required=False,
                headings=("component", "item", "изделие", "узел", "блок"),
            ),
            NumberInput(
                "hours",
                _("Aircraft hours"),
                unit=TIME,
                headings=(
                    "flight hours",
                    "time",
                    "налет",
                    "наработка",
                    "наработка самолета",
                    "часы",
                ),
            ),
        ),
        most=limits.CARDS,
        when=_CARDS,
    ),
    TextInput(
        "part",
        _("Unit to analyse"),
        _("Needed only if the cards are for several units."),
        required=False,
        advanced=True,
        when=_CARDS,
    ),
    TableInput(
        "fleet",
        _("Fleet"),
        _("Times are counted from the start of observation."),
        columns=(
            _TAIL,
            NumberInput("observed", _("Time observed"), unit=TIME, positive=True),
            ShortList(
                "failures",
                _("Times of failures"),
                unit=TIME,
                item=_POSITIVE,
                required=False,
                headings=("отказы",),
            ),
        ),
        most=limits.AIRCRAFT,
        when=_FLEET,
    ),
    LivesTable("lives", _("Lives"), when=_LIVES),
    NumberList("failures", _("Times to failure"), unit=TIME, item=_POSITIVE, when=_LISTS),
    NumberList("suspensions", _("Suspended lives"), unit=TIME, required=False, when=_LISTS),
    Edges(
        "edges",
        _("Interval edges"),
        _(
            "From 0; a life on an edge goes to the earlier interval. "
            "Leave empty for round intervals."
        ),
        unit=TIME,
        required=False,
        alias="chosen_edges",
    ),
    convention_input(_("The handout's P(t) takes no account of suspensions.")),
    date_order_input(_CARDS),
    one_means_input(_LIVES),
    time_unit_input(),
]
