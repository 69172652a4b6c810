"""How well the chosen law fits, and how the other laws compare."""

import time
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import charts, fitted
from calculators.catalogue.data.life_fit.inputs import FITTED_TITLES, same_data
from calculators.catalogue.data.life_fit.refusals import REASONS
from calculators.core import LifeFit
from calculators.core.budget import Budget
from calculators.core.fitting import FITTED_LAWS, Reason, Sample, rank_laws, survival_steps
from calculators.rendering.document import Block, Cell, Math, Paragraph, paragraph, table
from calculators.rendering.numbers import fixed, show
from calculators.sheets import Evaluation, Link, Role, Sheet
from calculators.text import Text, fill

# The other laws get this long at most, and leave this long for the charts.
_SECONDS, _SPARE_SECONDS = 3, 3
# A law that is this far behind in AICc has next to no support.
_FAR_BEHIND = 10
_UNHURRIED = 1000

Ranked = tuple[list[LifeFit], dict[str, Reason]]


def add_ranking(sheet: Sheet) -> None:
    step = sheet.step(
        "ranking",
        _("Which law fits best"),
        _(
            "Akaike's criterion charges the likelihood for each of the $k$ estimated parameters. "
            "The least value is best, and laws within 2 of it fit about as well."
        ),
    )

    @step.helper(symbol="k")
    def estimated(fit: LifeFit) -> int:
        return len(fit.bounds)

    @step.quantity(
        _("Corrected Akaike criterion"),
        r"\text{AICc}",
        r"-2 \cdot @log_likelihood + \frac{2 \cdot @estimated \cdot @size}{@size - @estimated - 1}",
        role=Role.SHOWN,
    )
    def aicc(fit: LifeFit) -> float:
        return fit.aicc

    @step.quantity(
        _("Greatest distance from the curve that assumes no law"),
        "D",
        r"\max |P^*(t) - P(t)|",
        role=Role.SHOWN,
    )
    def distance(sample: Sample, fit: LifeFit) -> float:
        times, after = survival_steps(sample)
        # Between inspections the curve is unknown, so the top of a step says nothing.
        before = after if sample.has_intervals else np.append(1, after[:-1])
        return float(np.abs(fit.law.reliability(times) - [before, after]).max(initial=0))

    step.helper()(ranked)
    step.helper(key="ranking", name="ranking")(_as_json)
    step.comment(_table)
    step.remark(
        _(
            "The best of these laws may still fit badly: see that the points lie along the line "
            "on the probability paper. Kolmogorov's table for $D$ is too lenient here, "
            "since the law was fitted to the same data."
        )
    )
    sheet.answer(_verdict)
    charts.add_charts(sheet, step, "limits")
    sheet.warning(_outranked)
    sheet.link(_to_the_best)


def ranked(fit: LifeFit, sample: Sample, known_shape: float | None, budget: Budget) -> Ranked:
    seconds = min(_SECONDS, budget.deadline - time.thread_time() - _SPARE_SECONDS)
    # A small sample is never hurried, so that its ranking does not depend on the server's load.
    rows = sum(
        len(group.times) for group in (sample.failures, sample.suspensions, sample.intervals)
    )
    hurried = sample.within(Budget(seconds)) if rows > _UNHURRIED else sample
    others = [law for law in FITTED_LAWS if known_shape or law != fit.law.name]
    fits, refused = rank_laws(hurried, others)
    return sorted([fit, *fits], key=lambda one: (one.aicc, len(one.bounds))), refused


def _as_json(ranked: Ranked) -> list[dict[str, Any]]:
    return [
        {
            "law": one.law.name,
            "parameters": one.parameters,
            "log_likelihood": one.log_likelihood,
            "aicc": one.aicc,
        }
        for one in ranked[0]
    ]


def _title(fit: LifeFit) -> Text:
    all_estimated = len(fit.bounds) == len(fit.parameters)
    return FITTED_TITLES[fit.law.name] if all_estimated else _("Weibull law with a fixed shape")


def _table(ranked: Ranked) -> list[Block]:
    def row(fit: LifeFit) -> list[Cell]:
        runs: list[str | Math] = []
        for name, value in fit.parameters.items():
            symbol = Math(str(fitted.FITTED_PARAMETERS[name].symbol))
            runs += ["; " if runs else "", symbol, f"\u00a0=\u00a0{show(value)}"]
        values = fit.aicc, fit.aicc - fits[0].aicc, fit.log_likelihood
        return [_title(fit), *(fixed(v, 2) if np.isfinite(v) else "—" for v in values), tuple(runs)]

    fits, refused = ranked
    header: list[Cell] = [_("Life law"), "AICc", "ΔAICc", Math(r"\ln L"), _("Parameters")]
    notes = (f"{FITTED_TITLES[law]}. {REASONS[reason]}" for law, reason in refused.items())
    return [
        table(_("The laws, from the best fit down"), header, map(row, fits)),
        *(Paragraph((note,), "note") for note in notes),
    ]


def _verdict(fit: LifeFit, ranked: Ranked) -> list[Block]:
    fits = ranked[0]
    if len(fits) < 2 or not np.isfinite(fit.aicc):
        return []
    if fits[0] is fit:
        return [paragraph(_("Of the laws compared, this one fits best by AICc."))]
    message = _("Best by AICc: {law}. The chosen law is {gap} behind it.")
    gap = fixed(fit.aicc - fits[0].aicc, 1)
    return [Paragraph((message.format(law=_title(fits[0]), gap=gap),))]


def _outranked(fit: LifeFit, ranked: Ranked) -> Text | None:
    best = ranked[0][0]
    message = _("Another law fits these data far better: {law}.")
    return fill(message, law=_title(best)) if _FAR_BEHIND < fit.aicc - best.aicc < np.inf else None


def _to_the_best(solution: Evaluation, fit: LifeFit, ranked: Ranked) -> Link | None:
    best, data = ranked[0][0], same_data(solution)
    if best is fit or not data:
        return None
    data.pop("shape", None)
    options = {key: solution[key] for key in ("confidence", "bounds_by")}
    return Link(_("Fit the best law"), "life-fit", data | options | {"law": best.law.name})
