"""The law and the life data, as the three general methods take them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import LAW_TITLES
from calculators.catalogue.common.samples import OPTIONAL_AT
from calculators.catalogue.lives import CensoredLivesTable, IntervalsTable
from calculators.catalogue.vocabulary import GAMMA
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.fitting import Sample
from calculators.reading import ReadingError
from calculators.reading.tables import find_header
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Evaluation,
    Kind,
    NumberInput,
    NumberList,
    Role,
    Step,
    time_unit_input,
)
from calculators.sheets.cell_inputs import EARLIER, FAILURE, SUSPENSION, one_means_input
from calculators.sheets.inputs import Context, Input, is_blank
from calculators.sheets.table_inputs import Record

FITTED_TITLES = {**LAW_TITLES, "weibull-3": _("Weibull law with a threshold")}

_LISTS = {"layout": ("lists", "inspections", "all")}
_TABLE = {"layout": ("table", "all")}
_MOST_HANDED_ON = 5000
_SNIFFED = 4000

_DATA = CensoredLivesTable(
    "data",
    _("Lives"),
    _(
        "A time, a state and a count in each row. For a failure found at an inspection, "
        "also give the time when the item was last seen working."
    ),
    required=False,
    when=_TABLE,
)


@dataclass(frozen=True)
class _Layout(Choice):
    def given(self, raw: Mapping[str, object]) -> object:
        """If it is left out, it is whichever takes in everything that is given."""
        filled = {key for key in _DATA_KEYS if not is_blank(raw.get(key))}
        if not is_blank(raw.get(self.key)):
            return raw[self.key]
        if "data" in filled:
            return "table" if len(filled) == 1 else "all"
        return "inspections" if "intervals" in filled else "lists"


@dataclass(frozen=True)
class LivesList(NumberList):
    """A table pasted here by mistake would pass for one long list."""

    def read(self, raw: object, context: Context) -> Floats:
        found = find_header(raw[:_SNIFFED], _DATA.known_headings) if isinstance(raw, str) else None
        if found and found[0] != " " and found[2].keys() != {"time", self.key}:
            message = _("This is a table with several columns. Enter it as a table of lives.")
            raise ReadingError("table-for-list", message)
        return super().read(raw, context)


FAILURES = LivesList("failures", _("Times to failure"), symbol="t_i", unit=TIME)
SUSPENSIONS = LivesList(
    "suspensions",
    _("Suspended lives"),
    _("How long each item that did not fail had run."),
    symbol=r"\tau_j",
    unit=TIME,
    required=False,
)
_DATA_INPUTS: tuple[Input, ...] = (
    replace(FAILURES, required=False, when=_LISTS),
    replace(SUSPENSIONS, when=_LISTS),
    IntervalsTable(
        "intervals",
        _("Failures between inspections"),
        _("If an item had failed by its first inspection, the interval starts at 0."),
        required=False,
        when={"layout": ("inspections", "all")},
    ),
    _DATA,
)
_DATA_KEYS = [item.key for item in _DATA_INPUTS]


def fit_inputs(*options: Input) -> list[Input]:
    layouts = {
        "lists": _("Lists of times"),
        "inspections": _("Lists, and failures between inspections"),
        "table": _("A table or a file"),
        "all": _("All of these together"),
    }
    return [
        Choice("law", _("Life law"), options=FITTED_TITLES, required=False, default="weibull"),
        NumberInput(
            "shape",
            _("Fixed shape"),
            _("Leave empty to estimate it."),
            symbol="b",
            minimum=0.05,
            maximum=100,
            required=False,
            alias="known_shape",
            when={"law": ("weibull",)},
        ),
        _Layout("layout", _("Data given as"), options=layouts, required=False, default="lists"),
        *_DATA_INPUTS,
        OPTIONAL_AT,
        GAMMA,
        *options,
        one_means_input(_TABLE),
        time_unit_input(),
    ]


def add_sample(step: Step) -> None:
    """The helper `sample`, and its `size` and `failed`."""

    @step.helper(fixed=True)
    def sample(
        failures: Floats | None,
        suspensions: Floats | None,
        intervals: list[Record] | None,
        data: list[Record] | None,
        budget: Budget,
    ) -> Sample:
        rows = data or []
        exact, failure_counts = _counted(failures, rows, FAILURE)
        suspended, suspension_counts = _counted(suspensions, rows, SUSPENSION)
        found = [(row["from"], row["to"], row["count"]) for row in intervals or []]
        found += [(r["from"] or 0, r["time"], r["count"]) for r in rows if r["state"] == EARLIER]
        spans = floats(found).reshape(-1, 3)
        return Sample(
            exact,
            suspended,
            spans[:, :2],
            failure_counts=failure_counts,
            suspension_counts=suspension_counts,
            interval_counts=spans[:, 2],
            budget=budget,
        )

    @step.quantity(_("Number of items"), "N", kind=Kind.COUNT, role=Role.GIVEN)
    def size(sample: Sample) -> int:
        return round(sample.size)

    @step.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
    def failed(sample: Sample) -> int:
        return round(sample.failed)


def _counted(listed: Floats | None, rows: list[Record], state: str) -> tuple[Floats, Floats]:
    times = floats([]) if listed is None else listed
    chosen = [row for row in rows if row["state"] == state]
    return (
        np.append(times, [row["time"] for row in chosen]),
        np.append(np.ones(times.size), [row["count"] for row in chosen]),
    )


def same_data(solution: Evaluation) -> Data | None:
    """The inputs that the general methods share, to hand on; None if they are too long."""
    if sum(len(solution[key]) for key in _DATA_KEYS if solution[key] is not None) > _MOST_HANDED_ON:
        return None
    given = (item for item in fit_inputs() if solution[item.name] is not None)
    return {item.key: item.as_text(solution[item.name]) for item in given}
