"""Pearson's test of the Poisson law, on classes pooled until each is large enough."""

from itertools import pairwise

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.bounding import as_compared
from calculators.catalogue.common.poisson import poisson_terms
from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.core import pearson
from calculators.core.arrays import Floats, floats
from calculators.core.count_classes import LEAST_EXPECTED, class_probabilities, pooled_starts
from calculators.sheets import Evaluation, Kind, Role, Sheet, Step
from calculators.sheets.quantities import Function
from calculators.text import Text


def class_starts(observed: Floats, pool_from: int | None) -> Floats:
    if pool_from:
        return floats(np.arange(pool_from + 1))
    size = observed.sum()
    return pooled_starts(size, np.arange(observed.size) @ observed / max(size, 1))


def _pooled(row: Floats, starts: Floats) -> Floats:
    classes = np.searchsorted(starts, np.arange(row.size), side="right") - 1
    return floats(np.bincount(classes, weights=row, minlength=starts.size))


def add_pearson(sheet: Sheet, only_if: Function) -> None:
    step = sheet.step(
        "test",
        _("Pearson's χ² test"),
        _(
            "Rare counts are pooled into classes, with $O_j$ periods observed and $E_j$ expected; "
            "the last class takes the whole tail of the law. The "
            "total and the mean come from the data, and each takes away a degree of freedom."
        ),
        only_if=only_if,
    )
    _add_classes(step)
    _add_verdict(step)

    @sheet.warning
    def thin_classes(solution: Evaluation, pool_from: int | None) -> Text | None:
        if not pool_from or solution["class_expected"].min() >= LEAST_EXPECTED:
            return None
        return _("A class expects fewer than five periods, so the test is unreliable. Pool more.")


def _add_classes(step: Step) -> None:
    @step.helper(key="class_starts", fixed=True)
    def starts(observed: Floats, pool_from: int | None) -> Floats:
        return class_starts(observed, pool_from)

    @step.columns(_("Events in a period"), _("The pooled classes"))
    def classes(starts: Floats) -> list[str]:
        firsts = starts.astype(int).tolist()
        closed = (f"{a}–{b - 1}" if b > a + 1 else str(a) for a, b in pairwise(firsts))
        return [*closed, f"≥ {firsts[-1]}"]

    row = {"kind": Kind.MAGNITUDE, "over": "classes"}

    @step.quantity(_("Periods observed in the class"), "O_j", kind=Kind.COUNT, over="classes")
    def class_observed(observed: Floats, starts: Floats) -> Floats:
        return _pooled(observed, starts)

    @step.quantity(_("Periods expected in the class"), "E_j", **row)
    def class_expected(size: float, mean: float, starts: Floats) -> Floats:
        return size * class_probabilities(starts, mean)

    @class_expected.route
    def from_the_table(size: float, expected: Floats, starts: Floats) -> Floats:
        closed = _pooled(expected, starts)[:-1]
        return floats(np.append(closed, size - closed.sum()))

    @class_expected.mistake("tail-as-a-point", _("The last class takes every greater count too."))
    def tail_as_a_point(size: float, mean: float, starts: Floats) -> Floats:
        closed = class_probabilities(starts, mean)[:-1]
        return floats(size * np.append(closed, poisson_terms(starts[-1:], mean)))

    @step.quantity(
        _("Term of χ²"),
        r"\chi^2_j",
        r"\frac{{\left(@class_observed - @class_expected\right)}^2}{@class_expected}",
        **row,
    )
    def chi2_terms(class_observed: Floats, class_expected: Floats) -> Floats:
        return pearson.chi2_terms((class_observed - class_expected) ** 2, class_expected)


def _add_verdict(step: Step) -> None:
    @step.quantity(
        _("Pearson's statistic"), r"\chi^2", "@sum[@chi2_terms]", kind=Kind.MAGNITUDE, headline=True
    )
    def chi2(chi2_terms: Floats) -> float:
        return float(chi2_terms.sum())

    @step.helper(symbol="J")
    def class_count(starts: Floats) -> int:
        return starts.size

    @step.quantity(_("Degrees of freedom"), "f", "@class_count - 2", kind=Kind.COUNT)
    def dof(class_count: int) -> int:
        return class_count - 2

    @dof.mistake(
        "dof-ignores-parameters",
        _("Each parameter estimated from the sample takes away one more degree of freedom."),
    )
    def without_the_mean(class_count: int) -> int:
        return class_count - 1

    @step.quantity(
        _("Critical value"),
        pgettext_lazy("symbol", r"\chi^2_{\text{cr}}"),
        r"\chi^2(1 - @alpha; @dof)",
        kind=Kind.MAGNITUDE,
        headline=True,
    )
    def chi2_critical(alpha: float, dof: int) -> float:
        return pearson.chi2_critical(alpha, dof)

    chi2_critical.reading(lambda alpha, dof: chi2_readings(1 - alpha, dof))

    @step.quantity(
        _("Chance of so great a statistic under the law"),
        "p",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def p_value(chi2: float, dof: int) -> float:
        return pearson.chi2_p_value(chi2, dof)

    @step.quantity(
        _("Poisson law"),
        "",
        r"@chi2 \le @chi2_critical",
        numbers=as_compared("chi2", "chi2_critical"),
        kind=Kind.VERDICT,
        answers=(_("it agrees with the counts"), _("it is rejected")),
        headline=True,
    )
    def accepted(chi2: float, chi2_critical: float) -> bool:
        return chi2 <= chi2_critical
