"""The accuracy that is asked of an estimate, and what it costs."""

from collections.abc import Mapping

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import floats
from calculators.rendering.document import Block, Chart, Figure, Math, table
from calculators.rendering.numbers import fixed, show
from calculators.rendering.plots import points
from calculators.sheets import Evaluation, NumberInput, ProbabilityInput, Step
from calculators.text import Text

RELATIVE_ERROR = ProbabilityInput(
    "relative_error",
    _("Relative error allowed"),
    _("How far the confidence bound may lie from the estimate, as a share of the estimate."),
    symbol=r"\varepsilon",
    strict=True,
)
RELATIVE_DURATION = NumberInput(
    "relative_duration",
    _("Relative duration of the test"),
    _("The length of the test over the expected mean life."),
    symbol=r"\psi",
    positive=True,
    maximum=1000,
)

ERROR_IN_PERCENT = _("The relative error goes in as a share, not as a percentage.")

_LEVELS = (0.8, 0.9, 0.95, 0.99)
_CUSTOMARY = (
    (_("Parts that affect safety"), (0.05,), (0.95, 0.99)),
    (_("Basic parts"), (0.1, 0.15), (0.9, 0.95)),
    (_("Parts for appearance and comfort"), (0.15, 0.2), (0.8, 0.9)),
    (_("Products of mass and series production"), (0.1,), (0.9,)),
)


def customary_accuracy() -> list[Block]:
    def listed(values: tuple[float, ...]) -> str:
        return "; ".join(fixed(value, 2) for value in values)

    rows = [(item, listed(errors), listed(levels)) for item, errors, levels in _CUSTOMARY]
    header = _("What is tested"), Math(r"\varepsilon"), Math("q")
    return [table(_("Customary relative error and confidence"), header, rows)]


def cost_chart(
    solution: Evaluation, name: str, span: tuple[float, float], axes: tuple[Text, str]
) -> list[Block]:
    """The size against the input of this name, at the customary levels of confidence.

    A chart like this gives the answer away, so it belongs in a comment.
    """
    own = solution[name]
    grid = floats(np.geomspace(min(span[0], own), max(span[1], own), 14))
    size = next(one.name for one in solution.quantities.values() if one.key == "size")

    def sizes(changes: Mapping[str, float]) -> list[float]:
        return [solution.what_if(**changes, **{name: x})[size] for x in grid.tolist()]

    curves = [points(show(q), grid, sizes({"confidence": q}), "line") for q in _LEVELS]
    mark = points(_("This plan"), floats([own]), [solution[size]])
    chart = Chart(str(axes[0]), axes[1], (*curves, mark), y_min=None, y_scale="log")
    return [Figure(str(_("Sample size against accuracy, for each confidence")), chart)]


def add_cost_of_accuracy(step: Step) -> None:
    """For a sheet with RELATIVE_ERROR."""

    @step.comment
    def chart(solution: Evaluation) -> list[Block]:
        return cost_chart(solution, "relative_error", (0.05, 0.2), ("ε", "N"))
