"""Stages of development testing: their table, their estimates and their chart."""

from collections.abc import Callable, Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.common.bounding import as_compared
from calculators.catalogue.common.planning import ROUND_UP
from calculators.core.arrays import Floats, floats
from calculators.core.planning import round_up
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart, Guide, Series, Shape
from calculators.rendering.plots import points
from calculators.sheets import (
    CountInput,
    Data,
    Dice,
    Evaluation,
    Kind,
    ProbabilityInput,
    Quantity,
    Step,
    UndefinedError,
)
from calculators.sheets.inputs import Context
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text

MOST_STAGES = limits.TERMS
MOST_TRIALS = 1_000_000
STAGE = _("Stage")
BY_STAGE = _("Reliability by stage")
ESTIMATES = _("Stage estimates")
MODEL = _("The model")
RESULTS = _("The calculation, stage by stage")
LIMIT = _("Limiting reliability")
MODIFICATION = _("Modification")
AFTER_EACH = _("Reliability after each modification")
FORECAST = _("Reaching the target")
AS_BEFORE = _("Development is taken to go on as it has so far.")
CROSSING = _("Where the curve meets the target")
TWO_OR_MORE = _("A curve needs two stages or more.")
NO_GROWTH = _("These stages show no growth of reliability.")
POOL_THE_COUNTS = _("Pool the counts; do not average the shares.")
_FIRST_STAGE = _("First stage that reaches the target")
_TARGET_LEVEL = _("Target level")

TRIALS = CountInput(
    "trials", _("Number of trials"), symbol="n_i", positive=True, maximum=MOST_TRIALS
)
TARGET = ProbabilityInput(
    "target",
    _("Target reliability"),
    symbol=pgettext_lazy("symbol", r"P_{\text{req}}"),
    strict=True,
    required=False,
)
INITIAL = ProbabilityInput("initial", _("Initial reliability"), symbol="P_0")


class StageTable(TableInput):
    """Every column of counts after the trials holds failures of some kind."""

    def read(self, raw: object, context: Context) -> list[Record]:
        records = super().read(raw, context)
        for record in records:
            if sum(record[column.key] for column in self.columns[2:]) > record["trials"]:
                raise in_row(record[ROW], _("there are more failures than trials."))
        return records


def stage_table(*failures: CountInput) -> StageTable:
    return StageTable(
        "stages",
        _("Stages of testing"),
        _("In the order in which they were run, with modifications between them."),
        columns=(name_column(STAGE), TRIALS, *failures),
        most=MOST_STAGES,
    )


STAGES = stage_table(CountInput("failures", _("Number of failures"), symbol="m_i"))


def stage_rows(**columns: Sequence[int]) -> Data:
    rows = zip(*columns.values(), strict=True)
    return {"stages": [dict(zip(columns, row, strict=True)) for row in rows]}


SIX_STAGES = stage_rows(trials=[20] * 6, failures=[9, 5, 4, 2, 3, 1])


def draw_stages(dice: Dice) -> Data:
    floor, fall = dice.between(0.03, 0.08), dice.between(0.25, 0.4)
    trials = [dice.pick(20, 25, 40, 50) for _stage in range(dice.whole(4, 6))]
    failures = [
        max(1, round(count * (floor + fall / stage)) + dice.whole(-1, 1))
        for stage, count in enumerate(trials, start=1)
    ]
    return stage_rows(trials=trials, failures=failures)


def has_target(target: float | None) -> bool:
    return target is not None


def add_estimates(step: Step) -> None:
    """For a sheet with STAGES."""
    add_rows(step, STAGES, STAGE, RESULTS)

    @step.quantity(
        _("Estimate from the stage alone"),
        "P^*_i",
        r"1 - \frac{@failures}{@trials}",
        kind=Kind.PROBABILITY,
        over="rows",
    )
    def estimates(trials: Floats, failures: Floats) -> Floats:
        return 1 - failures / trials

    @estimates.mistake("failed-share", _("This is the share of the trials that failed."))
    def failed_share(trials: Floats, failures: Floats) -> Floats:
        return failures / trials


def add_first_stage(step: Step, label: Text = _FIRST_STAGE) -> None:
    """For a step that has `stage_unrounded`."""

    @step.quantity(label, "i", r"\lceil @stage_unrounded \rceil", kind=Kind.COUNT, headline=True)
    def stage_reaching_target(stage_unrounded: float) -> float:
        if np.isinf(stage_unrounded):
            return np.nan
        # Differences of probabilities near 1 cost digits, so a whole stage may come out over.
        return max(0.0, round_up(stage_unrounded * (1 - 1e-10)))

    @stage_reaching_target.mistake("rounded-down", ROUND_UP)
    def rounded_down(stage_unrounded: float) -> float:
        return float(np.floor(stage_unrounded))


def add_last_stage(step: Step, row: str) -> None:
    """The answer `reliability`: the last cell of the row with this name."""
    label = _("Reliability at the last stage")

    @step.helper(label=label, symbol="P_k", kind=Kind.PROBABILITY, key="reliability", headline=True)
    def reliability(solution: Evaluation) -> float:
        return float(solution[row][-1])


def declare_target_met(step: Step, achieved: str, target: str) -> Callable[..., Quantity]:
    return step.quantity(
        _TARGET_LEVEL,
        "",
        rf"@{achieved} \ge @{target}",
        numbers=as_compared(achieved, target),
        kind=Kind.VERDICT,
        answers=(_("it is reached"), _("it is not reached")),
        headline=True,
    )


def numbered(values: Floats) -> Floats:
    return floats(np.arange(1, values.size + 1))


def by_stage(label: Text, values: Floats, shape: Shape = "points") -> Series:
    return points(label, numbered(values), values, shape)


def levels(label: Text, values: Floats) -> Series:
    """A level stretch around each stage."""
    heights = np.append(values, values[-1])
    return points(label, numbered(heights) - 0.5, heights, "steps")


def staircase(values: Floats) -> tuple[Series, Series]:
    """The value before any modification, and after each."""
    x = numbered(values) - 1
    return points(MODEL, x, values, "steps"), points("", x, values)


def horizon(solution: Evaluation, known: int) -> int:
    """How far to draw a curve: to its target, unless that would squeeze the known stages."""
    try:
        reached = (
            solution["stage_reaching_target"] if "stage_unrounded" in solution.quantities else 0
        )
    except UndefinedError:
        return known
    return int(max(known, min(reached + 1, 4 * known + 10))) if np.isfinite(reached) else known


def growth_chart(
    last: int, *series: Series, target: float | None, axes: tuple[Text, str] = (STAGE, "P")
) -> Chart:
    """Stages are whole, so the axis is marked by hand, up to the `last`."""
    level = () if target is None else (Guide(str(_TARGET_LEVEL), target, "y"),)
    step = next(s * 10**p for p in range(9) for s in (1, 2, 5) if last <= 10 * s * 10**p)
    ticks = tuple((float(stage), str(stage)) for stage in range(0, last + 1, step))
    return Chart(str(axes[0]), axes[1], (*series, *level), y_min=None, x_ticks=ticks)
