"""The step that turns scenarios into a staircase, for deaths or for damage."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import written_sum
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import Evaluation, Kind, NumberInput, Step
from calculators.sheets.units import PER_YEAR
from calculators.text import Text

# The last step falls to 0, which a logarithmic axis cannot show.
_LAST_DROP = 5


@dataclass(frozen=True)
class Loss:
    column: NumberInput
    letter: str
    #: The key of the curve's heights.
    curve: str
    caption: Text

    @property
    def levels(self) -> str:
        return f"{self.column.key}_levels"

    @property
    def merged(self) -> str:
        return f"{self.column.key}_chances"

    def chart(self, solution: Evaluation) -> Chart:
        """The curve holds its height up to and including each loss, and drops just after it."""
        levels, heights = solution[self.levels], solution[self.curve]
        start = min(1, levels[0]) if self.letter == "N" else levels[0] / 2
        x = floats([start, *levels, levels[-1]])
        y = floats([heights[0], *heights, heights[-1] / _LAST_DROP])
        series = (
            points(_("This loss or more"), x, y, "steps-before"),
            points(_("Exactly this loss"), levels, solution[self.merged]),
        )
        axis = solution.with_unit(f"{self.column.label} {self.letter}", self.column.unit)
        return Chart(axis, solution.with_unit("F", PER_YEAR), series, x_scale="log", y_scale="log")


def from_the_top(chances: Floats) -> Floats:
    return floats(np.cumsum(chances[::-1])[::-1])


def add_exceedance(step: Step, loss: Loss) -> None:
    """For a sheet with the rows `yearly` and that of the loss."""
    key, letter = loss.column.key, loss.letter
    shared = {"kind": Kind.MAGNITUDE, "unit": PER_YEAR, "over": f"{key}_headings"}

    @step.helper(name=loss.levels, key=key, fixed=True)
    def levels(solution: Evaluation) -> Floats:
        return floats(np.unique(solution[key][solution[key] > 0]))

    @step.columns(
        loss.column.label, loss.caption, name=shared["over"], unit=loss.column.unit, fixed=True
    )
    def headings(solution: Evaluation) -> list[str]:
        return list(map(show, solution[loss.levels]))

    @step.quantity(
        _("Scenarios with equal losses, merged"),
        f"p({letter})",
        r"\sum p_i",
        name=loss.merged,
        **shared,
    )
    def merged(solution: Evaluation, yearly: Floats) -> Floats:
        return floats([yearly[solution[key] == level].sum() for level in solution[loss.levels]])

    def second_sum(solution: Evaluation) -> str:
        chances = solution[loss.merged]
        return written_sum(chances[min(1, chances.size - 1) :])

    # The marker sees what a quantity follows from by the names of its arguments.
    def of_deaths(deaths_chances: Floats) -> Floats:
        return from_the_top(deaths_chances)

    def of_damage(damage_chances: Floats) -> Floats:
        return from_the_top(damage_chances)

    curve = step.quantity(
        _("Yearly chance of this loss or more"),
        f"F({letter})",
        rf"\sum_{{y \ge {letter}}} p(y)",
        numbers=second_sum,
        name=loss.curve,
        headline=key == "deaths",
        **shared,
    )(of_deaths if key == "deaths" else of_damage)

    @curve.mistake("not-accumulated", _("Add the chances of all the greater losses too."))
    def not_accumulated(solution: Evaluation) -> Floats:
        return floats(solution[loss.merged])

    @curve.mistake("from-the-small-end", _("Accumulate from the greatest loss downwards."))
    def from_the_small_end(solution: Evaluation) -> Floats:
        return floats(np.cumsum(solution[loss.merged]))

    @curve.mistake("strictly-more", _("The curve counts this very loss too: ≥, not >."))
    def strictly_more(solution: Evaluation) -> Floats:
        return floats([*from_the_top(solution[loss.merged])[1:], 0])
