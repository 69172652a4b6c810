"""What is left of a sample when Irwin's test has been repeated until it rejects nothing."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.samples import life_fit_link
from calculators.core.arrays import Floats
from calculators.core.outliers import Round, irwin_rounds, without_ends
from calculators.rendering.document import Block, Math, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation, Kind, Link, Sheet
from calculators.text import Text

_MOST_ROUNDS = 20
_NOT_RECOMPUTED = _("This is for the whole sample. Find it again without the outliers.")


def add_screening(sheet: Sheet) -> None:
    step = sheet.step(
        "screened",
        _("The screened sample"),
        _("After each removal the deviation is found again, and the test is repeated."),
        only_if=lambda times: times is not None,
    )

    @step.helper()
    def after_first(ordered: Floats, smallest_is_outlier: bool, largest_is_outlier: bool) -> Floats:
        return without_ends(ordered, smallest_is_outlier, largest_is_outlier)

    @step.helper()
    def rounds(ordered: Floats, after_first: Floats, confidence: float) -> list[Round]:
        if after_first.size == ordered.size:
            return []
        return list(islice(irwin_rounds(after_first, confidence), _MOST_ROUNDS))

    @step.helper(key="kept", symbol="t_i")
    def kept(after_first: Floats, rounds: list[Round]) -> Floats:
        return rounds[-1].kept if rounds else after_first

    @step.quantity(_("Values kept"), "N_0", kind=Kind.COUNT)
    def kept_size(kept: Floats) -> int:
        return kept.size

    moment = {"kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}

    @step.quantity(
        _("Mean of the values kept"), r"\overline{t}_0", r"\frac{@sum[@kept]}{@kept_size}", **moment
    )
    def kept_mean(kept: Floats, kept_size: int) -> float:
        return float(kept.sum() / kept_size)

    @step.quantity(
        _("Deviation of the values kept"),
        "s_0",
        r"\sqrt{\frac{@sum[{\left(@kept - @kept_mean\right)}^2]}{@kept_size - 1}}",
        **moment,
    )
    def kept_sd(kept: Floats, kept_mean: float, kept_size: int) -> float:
        return math.sqrt(((kept - kept_mean) ** 2).sum() / (kept_size - 1))

    kept_mean.mistake("not-recomputed", _NOT_RECOMPUTED)(lambda mean: mean)
    kept_sd.mistake("not-recomputed", _NOT_RECOMPUTED)(lambda sd: sd)
    step.comment(_repeats)
    sheet.warning(_never_settles)
    sheet.link(_screened_lives)


def _repeats(solution: Evaluation, rounds: list[Round]) -> Iterator[Block]:
    def row(one: Round) -> list[Text]:
        first, last = one.values[0], one.values[-1]
        removed = [
            end for end, gap in zip((first, last), one.gaps, strict=True) if gap >= one.critical
        ]
        numbers = (one.values.size, one.sd, *one.gaps, one.critical)
        return [*map(show, numbers), "; ".join(map(show, removed)) or _("nothing")]

    names = ("sd", "irwin_low", "irwin_high", "irwin_critical")
    symbols = (Math(str(solution.quantities[name].symbol)) for name in names)
    if rounds:
        yield table(_("The test repeated"), (Math("N"), *symbols, _("Removed")), map(row, rounds))


def _never_settles(solution: Evaluation, times: Floats | None) -> Text | None:
    if times is None or len(solution["rounds"]) < _MOST_ROUNDS:
        return None
    return _("Screening was stopped after 20 repeats: these values do not follow a normal law.")


def _screened_lives(solution: Evaluation, times: Floats | None) -> Link | None:
    if times is None or solution["kept_size"] == times.size:
        return None
    link = life_fit_link(solution, solution["kept"])
    return link and replace(link, label=_("Fit a law to the values kept"))
