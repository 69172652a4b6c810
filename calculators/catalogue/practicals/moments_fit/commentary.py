"""What is said around the numbers: the answer, histograms, comparisons and warnings."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue.practicals.moments_fit import calculation as c
from calculators.catalogue.vocabulary import CONVENTIONS, LAW_NAMES
from calculators.core import LifeLaw, Normal
from calculators.core.arrays import Floats
from calculators.core.pearson import chi2_p_value
from calculators.rendering import plots
from calculators.rendering.document import (
    Block,
    Chart,
    Equation,
    Math,
    Paragraph,
    prose,
    table,
)
from calculators.rendering.numbers import UNDEFINED, latex, show
from calculators.sheets import RATE, TIME, Evaluation

LAW_FORMULAS = {
    "exponential": (r"\lambda \exp(-\lambda t)", r"\exp(-\lambda t)"),
    "normal": (
        r"\frac{1}{S \sqrt{2\pi}} \exp\left(-\frac{(t - m)^2}{2 S^2}\right)",
        r"1 - \Phi\left(\frac{t - m}{S}\right)",
    ),
    "weibull": (
        r"\frac{b}{a} \left(\frac{t}{a}\right)^{b - 1} "
        r"\exp\left(-\left(\frac{t}{a}\right)^b\right)",
        r"\exp\left(-\left(\frac{t}{a}\right)^b\right)",
    ),
}


@c.test.helper(key="comparison")
def comparison(solution: Evaluation) -> list[dict[str, Any]]:
    """The test for each of the three laws; one that leaves no degree of freedom has no verdict."""
    rows = []
    for law in LAW_NAMES:
        other = solution.what_if(law=law)
        testable = other["dof"] >= 1
        rows.append(
            {
                "law": law,
                "parameters": other["fitted"].parameters,
                "chi2": other["chi2"],
                "dof": other["dof"],
                "chi2_critical": other["chi2_critical"] if testable else np.nan,
                "p_value": chi2_p_value(other["chi2"], other["dof"]) if testable else np.nan,
                "accepted": other["accepted"] if testable else None,
                "reliability": other["reliability"],
            }
        )
    return rows


@c.sheet.answer
def answer(solution: Evaluation, law: str, at: float, accepted: bool) -> Iterator[Block]:
    verdict = (
        _("{law}: accepted at the significance level {alpha}.")
        if accepted
        else _("{law}: rejected at the significance level {alpha}.")
    )
    unit = solution.unit(TIME)
    yield Paragraph((verdict.format(law=LAW_NAMES[law], alpha=show(solution["alpha"])),), "lead")
    yield Equation(
        prose(c.reliability.label),
        (rf"P({latex(at)}\,\text{{{unit}}})", latex(solution["reliability"], probability=True)),
    )
    yield Equation(prose(c.mttf.label), (str(c.mttf.symbol), latex(solution["mttf"])), unit)
    yield table(
        _("The three laws compared"),
        (_("Law"), *_TEST_COLUMNS, _("Verdict"), Math(f"P({latex(at)})")),
        (
            (LAW_NAMES[row["law"]], *_test_cells(row), show(row["reliability"], probability=True))
            for row in solution["comparison"]
        ),
    )


_TEST_COLUMNS = [Math(str(quantity.symbol)) for quantity in (c.chi2, c.dof, c.chi2_critical)]


def _test_cells(test: Evaluation | dict[str, Any]) -> list[str]:
    verdict = {True: "✓ " + _("accepted"), False: "✗ " + _("rejected"), None: UNDEFINED}
    values = (show(test[name]) for name in ("chi2", "dof", "chi2_critical"))
    return [*values, verdict[test["accepted"]]]


def _histogram(solution: Evaluation, y_label: str, heights: Floats, theory: Any) -> Chart:
    edges = solution["edges"]
    law = LAW_NAMES[solution["law"]]
    return plots.histogram(
        solution.with_unit(_("Operating time t"), TIME),
        y_label,
        plots.bars(_("Sample"), edges, heights),
        *([plots.curve(law, theory, edges[0], edges[-1])] if theory else []),
    )


@c.grouping.figure(gettext_lazy("Histogram of the failure density"))
def density_chart(solution: Evaluation, density: Floats, fitted: LifeLaw | None = None) -> Chart:
    return _histogram(
        solution, solution.with_unit("f(t)", RATE), density, fitted and fitted.density
    )


@c.grouping.figure(gettext_lazy("Histogram of the failure rate"))
def hazard_chart(solution: Evaluation, hazard: Floats, fitted: LifeLaw | None = None) -> Chart:
    return _histogram(solution, solution.with_unit("λ(t)", RATE), hazard, fitted and fitted.hazard)


@c.grouping.figure(gettext_lazy("Histogram of the reliability"))
def survival_chart(solution: Evaluation, survival: Floats, fitted: LifeLaw | None = None) -> Chart:
    return _histogram(solution, "P(t)", survival, fitted and fitted.reliability)


@c.fitting.statement
def law_formulas(law: str) -> Iterator[Block]:
    density, reliability = LAW_FORMULAS[law]
    yield Equation((_("{law}: failure density").format(law=LAW_NAMES[law]),), ("f(t)", density))
    yield Equation((_("{law}: reliability").format(law=LAW_NAMES[law]),), ("P(t)", reliability))


@c.test.statement
def outer_intervals(convention: str) -> Iterator[Block]:
    if convention == "standard":
        text = _(
            "Here $F = 1 - P$. The outer intervals are stretched to cover the whole law: "
            "take $F = 0$ at the first edge and $F = 1$ at the last, so that $\\sum Q_i = 1$."
        )
    else:
        text = _(
            "Here $F = 1 - P$. As in the handout, the outer intervals keep their finite edges."
        )
    yield Paragraph(prose(text))


@c.test.comment
def both_conventions(solution: Evaluation) -> Iterator[Block]:
    yield Paragraph(
        prose(
            _(
                "The handout leaves out the probability that lies beyond the outer edges, so its "
                "expected failures add up to less than $N$ and its verdict can differ from "
                "that of the standard test."
            )
        )
    )
    tests = {name: solution.what_if(convention=key) for key, name in CONVENTIONS.items()}
    yield table(
        _("The test under both conventions"),
        (_("Convention"), Math(r"\sum Q_i"), *_TEST_COLUMNS, _("Verdict")),
        (
            (name, show(test["probabilities"].sum()), *_test_cells(test))
            for name, test in tests.items()
        ),
    )


@c.sheet.warning
def rejected(accepted: bool, comparison: list[dict[str, Any]]) -> str | None:
    if accepted:
        return None
    best = max((row for row in comparison if row["dof"] >= 1), key=lambda row: row["p_value"])
    if best["accepted"]:
        message = _("The proposed law is rejected, so do not rely on its P(t). Best fit: {law}.")
    else:
        message = _("No law is accepted, so treat P(t) as a rough estimate. Least poor fit: {law}.")
    return message.format(law=LAW_NAMES[best["law"]])


@c.sheet.warning
def few_expected(expected: Floats) -> str | None:
    if expected.min() >= 5:
        return None
    return _(
        "Fewer than 5 failures are expected in {few} of the {all} intervals, "
        "so the χ² test is only approximate."
    ).format(few=int(np.sum(expected < 5)), all=expected.size)


@c.sheet.warning
def far_beyond_data(times: Floats, at: float, sd: float) -> str | None:
    if at <= times.max() + sd:
        return None
    return _(
        "The time {at} lies far beyond the longest observed life, {longest}. "
        "P(t) there comes from the tail of the law, which the data cannot confirm."
    ).format(at=show(at), longest=show(times.max()))


@c.sheet.warning
def underflow(reliability: float) -> str | None:
    return None if reliability else _("P(t) is below 10⁻³⁰⁰ and is shown as 0.")


@c.sheet.warning
def negative_lives(fitted: LifeLaw) -> str | None:
    if not isinstance(fitted, Normal) or fitted.mean >= 3 * fitted.sd:
        return None
    return _(
        "The mean is under three standard deviations, so the normal law gives "
        "a negative life the probability {share}."
    ).format(share=show(float(fitted.unreliability(0))))


@c.sheet.warning
def small_sample(size: int) -> str | None:
    if size >= 30:
        return None
    return _("The method of moments is advised for 30 items or more; these estimates are rough.")
