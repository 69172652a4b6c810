"""The tables that describe an event tree, and the examples and variants that fill them."""

from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from calculators.catalogue.common.losses import DAMAGE, DEATHS
from calculators.catalogue.common.tables import filled
from calculators.core.event_trees import FAILS, SKIPPED, WORKS
from calculators.reading import ReadingError
from calculators.sheets import Data, Dice, Example, NumberInput, ProbabilityInput
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import PER_YEAR
from calculators.text import Text

_MOST_BARRIERS = 10
_LETTERS = {
    **dict.fromkeys("YД", WORKS),
    **dict.fromkeys("NН", FAILS),
    **dict.fromkeys("-–—−", SKIPPED),
}


def spelled(path: str) -> str:
    """A path in the letters of the active language."""
    letters = {WORKS: pgettext("letter for yes", "Y"), FAILS: pgettext("letter for no", "N")}
    return "".join(letters.get(state, state) for state in path)


@dataclass(frozen=True)
class PathInput(TextInput):
    def read(self, raw: object, context: Context) -> str:
        letters = super().read(raw, context).upper().replace(" ", "")
        if not _LETTERS.keys() >= set(letters):
            message = _(
                "Write a letter for each barrier: Y if it works, N if it fails, "
                "and a dash if it is not called on."
            )
            raise ReadingError("not-a-path", message)
        return "".join(_LETTERS[letter] for letter in letters)

    def as_text(self, value: str) -> str:
        return spelled(value)


_FAILURE = ProbabilityInput(
    "failure_probability",
    _("Probability of failure on demand"),
    symbol="q_j",
    headings=("q", "вероятность отказа", "вероятность", "probability"),
)
_PATH = PathInput("path", _("Path through the tree"), headings=("путь", "sequence"))
BARRIERS = TableInput(
    "barriers",
    _("Barriers"),
    _("In the order in which they are called on."),
    columns=(name_column(_("Barrier")), _FAILURE),
    most=_MOST_BARRIERS,
)
SEQUENCES = TableInput(
    "sequences",
    _("Accident sequences"),
    _(
        "A path has a letter for each barrier: Y if it works, N if it fails, a dash if it is not "
        "called on. It may stop early. Leave the table empty to get every path."
    ),
    required=False,
    columns=(
        _PATH,
        TextInput("outcome", _("Outcome of the sequence"), required=False, headings=("исход",)),
        DEATHS,
        DAMAGE,
    ),
    most=2**_MOST_BARRIERS,
)
CONDITIONS = TableInput(
    "conditions",
    _("Probabilities that depend on the path"),
    _(
        "After the path YN, for instance, the third barrier may fail more often than usual. "
        "Here a dash stands for any state; the first row that fits is used."
    ),
    required=False,
    columns=(
        replace(_PATH, label=_("Path so far")),
        replace(_FAILURE, label=_("Failure probability of the next barrier"), symbol="q^*"),
    ),
    most=50,
)
INPUTS = [
    NumberInput(
        "initiating_frequency",
        _("Frequency of the initiating event"),
        _("Its yearly probability will do as well."),
        symbol="f_0",
        unit=PER_YEAR,
        positive=True,
    ),
    BARRIERS,
    SEQUENCES,
    CONDITIONS,
]


def _tree(frequency: float, barriers: dict[Text, float], *sequences: tuple[Any, ...]) -> Data:
    return {
        "initiating_frequency": frequency,
        "barriers": [{"name": name, "failure_probability": q} for name, q in barriers.items()],
        **({"sequences": filled(SEQUENCES, *sequences)} if sequences else {}),
    }


_CONTROLLED, _UNCONTROLLED = _("controlled fire"), _("uncontrolled fire")
_SMALL, _VERY_LARGE = _("small release"), _("very large release")
EXAMPLES = [
    Example(
        "risk-event-tree-02",
        _("A dust explosion"),
        _tree(
            0.01,
            {_("No ignition"): 0.8, _("Sprinklers"): 0.01, _("Fire alarm"): 0.001},
            ("Y", _("no fire"), 0, 1),
            ("NYY", _CONTROLLED, 0, 5),
            ("NYN", _CONTROLLED, 1, 8),
            ("NNY", _UNCONTROLLED, 2, 60),
            ("NNN", _UNCONTROLLED, 12, 90),
        ),
    ),
    Example(
        "risk-event-tree-01",
        _("A coolant pipe breaks"),
        _tree(
            1e-4,
            {
                _("Electric power"): 0.001,
                _("Core cooling"): 0.01,
                _("Fission product removal"): 0.02,
                _("Containment"): 0.005,
            },
            ("YYYY", _("very small release")),
            ("YYYN", _SMALL),
            ("YYNY", _SMALL),
            ("YYNN", _("medium release")),
            ("YNY", _("large release")),
            ("YNN", _VERY_LARGE),
            ("N", _VERY_LARGE),
        )
        | {"conditions": filled(CONDITIONS, ("YN", 0.1), ("YYN", 0.05))},
    ),
    Example(
        "every-path",
        _("Every path through three barriers"),
        _tree(0.2, {_("Gas detector"): 0.05, _("Shut-off valve"): 0.02, _("Ventilation"): 0.1}),
    ),
]

#: Pruned trees of three barriers: each path with its outcome, from the mildest to the worst.
_SHAPES = (
    {"YYY": "A", "YYN": "B", "YNY": "B", "YNN": "C", "N": "C"},
    {"Y": "A", "NYY": "A", "NYN": "B", "NNY": "B", "NNN": "C"},
    {"YY": "A", "YNY": "B", "YNN": "C", "N-Y": "B", "N-N": "C"},
)


def variant(dice: Dice) -> Data:
    shape = dice.pick(*_SHAPES)
    damage = {"A": dice.whole(1, 5), "B": dice.whole(10, 60, 5), "C": dice.whole(100, 900, 50)}
    start = next(path[:2] for path in shape if len(path) == 3 and path[1] == FAILS)
    return {
        "initiating_frequency": dice.spread(0.002, 0.3, 1),
        "barriers": [{"failure_probability": dice.whole(3, 20) / 100} for _barrier in range(3)],
        "sequences": filled(
            SEQUENCES, *((path, end, 0, damage[end]) for path, end in shape.items())
        ),
        "conditions": filled(CONDITIONS, (start, dice.whole(25, 45, 5) / 100)),
    }
