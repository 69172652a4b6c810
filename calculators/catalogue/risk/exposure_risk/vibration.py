"""Years until vibration disease appears in a group of workers."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Chart, Guide, table
from calculators.rendering.numbers import fixed, show
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
    ShortList,
    Step,
)
from calculators.sheets.units import PER_YEAR, YEARS, named_unit
from calculators.text import Text

_DECIBEL = named_unit(pgettext_lazy("unit", "dB"), "dB", "дБ")
_MOST_LISTED = 20
#: Years to vascular symptoms in 10, 20, … 50 % of workers under hand-arm vibration, by level.
_OBSERVED = {
    120: (32.5, 48.5, 59.9, 69.7, 78.7),
    125: (15.4, 23.0, 28.4, 33.2, 37.5),
    135: (5.8, 8.6, 10.7, 12.4, 14.1),
    140: (2.7, 4.1, 5.1, 5.9, 6.7),
    145: (1.3, 2.0, 2.4, 2.8, 3.2),
    155: (0.5, 0.7, 0.9, 1.1, 1.2),
    160: (0.2, 0.3, 0.4, 0.5, 0.6),
}
_LONGEST_OBSERVED, _GREATEST_OBSERVED = 25, 0.5

_INPUTS = [
    NumberInput(
        "level_db",
        _("Vibration acceleration level"),
        _("Relative to 10⁻⁶ m/s², for about 4 h a day."),
        symbol="L_W",
        unit=_DECIBEL,
        minimum=80,
        maximum=200,
    ),
    CountInput("workers", _("Number of workers"), symbol="n", positive=True),
    NumberInput(
        "service_years", _("Length of service"), symbol="t_s", unit=YEARS, positive=True, maximum=80
    ),
    ShortList(
        "shares",
        _("Shares of the group affected"),
        _("Leave it empty for each worker in turn, or for tenths of a group of more than 20."),
        item=ProbabilityInput("", "", positive=True),
        required=False,
        alias="given_shares",
        most=_MOST_LISTED,
    ),
]


def _add_onset(step: Step, constant: float) -> None:
    @step.quantity(
        _("Coefficient of the vibration"),
        "k",
        rf"10^{{0.05 \cdot @level_db - {constant:g}}}",
        kind=Kind.MAGNITUDE,
        unit=PER_YEAR,
    )
    def coefficient(level_db: float) -> float:
        return float(10 ** (0.05 * level_db - constant))

    @step.helper(key="shares", symbol="Q", fixed=True)
    def shares(given_shares: Floats | None, workers: int) -> Floats:
        count = workers if workers <= _MOST_LISTED else 10
        return floats(np.arange(1, count + 1) / count) if given_shares is None else given_shares

    @step.columns(_("Share affected"), _("Risk R and time t to the first symptoms"), fixed=True)
    def rows(shares: Floats) -> list[str]:
        return list(map(show, shares))

    @step.quantity(
        _("Risk of vibration disease"),
        "R",
        r"@coefficient \cdot \sqrt{@shares}",
        kind=Kind.MAGNITUDE,
        unit=PER_YEAR,
        over="rows",
        headline=True,
    )
    def risk(coefficient: float, shares: Floats) -> Floats:
        return floats(coefficient * np.sqrt(shares))

    @risk.mistake("root-dropped", _("Take the square root of Q; without it all fall ill at once."))
    def root_dropped(coefficient: float, shares: Floats) -> Floats:
        return coefficient * shares

    @risk.mistake("share-in-percent", _("Q is a share of 1 here, not a percentage."))
    def share_in_percent(coefficient: float, shares: Floats) -> Floats:
        return floats(coefficient * np.sqrt(100 * shares))

    @step.quantity(
        _("Time to the first symptoms"),
        "t",
        r"\frac{@shares}{@risk}",
        kind=Kind.MAGNITUDE,
        unit=YEARS,
        over="rows",
        headline=True,
    )
    def years(shares: Floats, risk: Floats) -> Floats:
        return floats(shares / risk)

    @years.mistake(
        "risk-rounded", _("The risk was rounded too far before dividing. Keep more digits.")
    )
    def risk_rounded(shares: Floats, risk: Floats) -> Floats:
        return floats(shares / risk.round(2))

    @step.figure(_("The risk against the time to the first symptoms"))
    def risk_chart(solution: Evaluation, years: Floats, risk: Floats) -> Chart:
        known = np.flatnonzero(np.isfinite(years))
        known = known[years[known].argsort()]
        line = points("", years[known], risk[known], "joined-points")
        return Chart(
            solution.with_unit("t", YEARS), solution.with_unit("R", PER_YEAR), (line,), x_min=0
        )


def _add_service(step: Step) -> None:
    @step.quantity(
        _("Share affected"),
        "Q_s",
        r"\min\left(1; {\left(@coefficient \cdot @service_years\right)}^2\right)",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def share_affected(coefficient: float, service_years: float) -> float:
        return min(1.0, (coefficient * service_years) ** 2)

    @step.quantity(
        _("Expected number affected"),
        "m",
        r"@workers \cdot @share_affected",
        kind=Kind.MAGNITUDE,
        headline=True,
    )
    def expected_affected(workers: int, share_affected: float) -> float:
        return workers * share_affected

    @step.figure(_("Workers affected against the length of service"))
    def affected_chart(
        solution: Evaluation, coefficient: float, workers: int, service_years: float
    ) -> Chart:
        def affected(t: Floats) -> Floats:
            return floats(workers * np.minimum(1, (coefficient * t) ** 2))

        label = _("Expected number affected")
        series = (
            curve(label, affected, 0, 1.25 * service_years),
            Guide(str(_("Length of service")), service_years),
        )
        return Chart(solution.with_unit("t", YEARS), "m", series)


def _level_outside_the_data(level_db: float) -> Text | None:
    inside = min(_OBSERVED) <= level_db <= max(_OBSERVED)
    return None if inside else _("The formula rests on data for levels from 120 to 160 dB only.")


def _extrapolated(
    shares: Floats, years: Floats, share_affected: float, service_years: float
) -> Text | None:
    if (
        max(*shares, share_affected) <= _GREATEST_OBSERVED
        and max(*years, service_years) <= _LONGEST_OBSERVED
    ):
        return None
    return _("Results for shares above 0.5, or for more than 25 years, are an extrapolation.")


def _add_steps(sheet: Sheet, constant: float) -> Step:
    onset = sheet.step(
        "onset",
        _("When the symptoms appear"),
        _("The risk is defined as $R = Q/t$: the share affected, over the years that this takes."),
    )
    _add_onset(onset, constant)
    _add_service(sheet.step("service", _("After the given service")))
    sheet.warning(_level_outside_the_data)
    sheet.warning(_extrapolated)
    return onset


def _group(level: float, workers: int, years: float) -> Data:
    return {"level_db": level, "workers": workers, "service_years": years}


hand_arm = Sheet(
    "hand-arm",
    _("Vibration: hand-arm"),
    _("When workers who hold a vibrating tool begin to show symptoms."),
    inputs=_INPUTS,
    examples=[
        Example("risk-vibration-02", _("Five workers at 126 dB"), _group(126, 5, 25)),
        Example("risk-vibration-01", _("Ten workers at 147 dB"), _group(147, 10, 45)),
    ],
    task=_(
        "A group of workers uses a vibrating hand tool. Find the risk and the time until each "
        "given share of them shows symptoms, and how many are affected after the given service."
    ),
    teaching_model=True,
)


@hand_arm.variant
def variant(dice: Dice) -> Data:
    level = dice.whole(130, 144)
    years = max(2, round(dice.between(0.35, 0.65) / 10 ** (0.05 * level - 8)))
    shares = dice.pick([0.1, 0.2, 0.3, 0.5], [0.1, 0.3, 0.5], [0.05, 0.2, 0.4], [0.15, 0.3, 0.45])
    return _group(level, dice.whole(20, 120, 5), years) | {"shares": shares}


@_add_steps(hand_arm, 8).comment
def observed(solution: Evaluation) -> list[Block]:
    header = [
        solution.with_unit(_("Vibration level"), _DECIBEL),
        *(f"{share} %" for share in range(10, 60, 10)),
    ]
    rows = ([str(level), *(fixed(t, 1) for t in years)] for level, years in _OBSERVED.items())
    caption = _("Observed years to vascular symptoms, which the formula only approximates")
    return [table(caption, header, rows)]


whole_body = Sheet(
    "whole-body",
    _("Vibration: whole-body"),
    _("When workers on a vibrating seat or floor begin to show symptoms."),
    inputs=_INPUTS,
    examples=[Example("risk-vibration-03", _("Four workers at 140 dB"), _group(140, 4, 30))],
    unconfirmed=True,
    teaching_model=True,
)
_add_steps(whole_body, 8.9).remark(
    _(
        "The constant 8.9 is in doubt: it makes whole-body vibration milder than hand-arm "
        "vibration of the same level, although its exposure limits are stricter."
    )
)
