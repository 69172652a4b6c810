"""The steps from a complete group of hypotheses to their posterior probabilities."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats, floats, significant
from calculators.rendering.branching import MOST_LEAVES, Branch, tree_drawing
from calculators.rendering.document import Block, Chart
from calculators.rendering.numbers import show
from calculators.rendering.plots import ranking
from calculators.sheets import Kind, Sheet, Step
from calculators.text import Text


def add_total(step: Step) -> None:
    """For a sheet that has `priors` and `conditionals` over `rows`."""

    @step.quantity(
        _("Probability of the hypothesis and the event together"),
        "P(H_i A)",
        r"@priors \cdot @conditionals",
        kind=Kind.PROBABILITY,
        over="rows",
    )
    def joints(priors: Floats, conditionals: Floats) -> Floats:
        return priors * conditionals

    @step.quantity(
        _("Total probability of the event"),
        "P(A)",
        "@sum[@joints]",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def total(joints: Floats) -> float:
        return min(1.0, float(joints.sum()))

    @total.mistake("unweighted", _("Weigh each conditional probability by that of its hypothesis."))
    def unweighted(conditionals: Floats) -> list[float]:
        return [float(conditionals.mean()), float(conditionals.sum())]

    @step.comment
    def tree(rows: list[str], priors: Floats, conditionals: Floats) -> list[Block]:
        if 2 * len(rows) > MOST_LEAVES:
            return []
        root = Branch(branches=list(map(_hypothesis, rows, priors, conditionals)))
        caption = _("The probability tree; the heavy paths add up to P(A)")
        return [
            tree_drawing(
                caption, root, ("", _("Hypothesis"), _("Event")), (_("Probability of the path"),)
            )
        ]


def _hypothesis(name: str, prior: float, conditional: float) -> Branch:
    def outcome(label: Text, chance: float, *, marked: bool) -> Branch:
        return Branch(label, _shown(chance), leaf=[_shown(prior * chance)], marked=marked)

    outcomes = outcome("A", conditional, marked=True), outcome("Ā", 1 - conditional, marked=False)
    return Branch(name, _shown(prior), outcomes, marked=True)


def _shown(chance: float) -> str:
    return show(chance, probability=True)


def add_posteriors(sheet: Sheet) -> None:
    step = sheet.step(
        "bayes",
        _("Bayes' formula"),
        _("Once the event $A$ is known to have occurred, the hypotheses are weighed anew."),
    )

    @step.quantity(
        _("Posterior probability of the hypothesis"),
        "P(H_i | A)",
        r"\frac{@joints}{@total}",
        kind=Kind.PROBABILITY,
        over="rows",
        headline=True,
    )
    def posteriors(joints: Floats, total: float) -> Floats:
        return floats(np.divide(joints, total))

    @posteriors.mistake("condition-swapped", _("This is P(A | H), where P(H | A) is asked."))
    def condition_swapped(conditionals: Floats) -> Floats:
        return conditionals

    @posteriors.mistake("not-normalised", _("Divide by the total probability of the event."))
    def not_normalised(joints: Floats) -> Floats:
        return joints

    @step.figure(_("The hypotheses before and after the event"))
    def before_and_after(rows: list[str], priors: Floats, posteriors: Floats) -> Chart:
        series = ranking(
            rows, significant(posteriors, 3), significant(priors, 3), (_("Posterior"), _("Prior"))
        )
        return Chart(str(_("Probability")), "", (series,))

    @sheet.warning
    def impossible_event(total: float) -> Text | None:
        return None if total else _("The event is impossible, so Bayes' formula does not apply.")
