"""Further ratios that the records give when the period or the output is known."""

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculators.rendering.numbers import show
from calculators.sheets import InputError, Kind, Sheet
from calculators.text import fill

#: The share by which rounded records may miss their period.
_SLACK = 1e-3


def add_shares(sheet: Sheet) -> None:
    @sheet.check
    def the_parts_fit(period: float | None, recorded: float) -> None:
        if period and recorded > period * (1 + _SLACK):
            message = _("The work and the stops add up to {total}, which is more than the period.")
            raise InputError({"period": fill(message, total=show(recorded))})

    @sheet.warning
    def time_is_missing(period: float | None, recorded: float) -> str | None:
        if not period or recorded >= period * (1 - _SLACK):
            return None
        return gettext(
            "The work and the stops add up to {total}, which is less than the period. The "
            "technical utilisation factor leaves the idle rest out, so it "
            "differs from the share free of stops."
        ).format(total=show(recorded))

    step = sheet.step(
        "shares", _("Shares of the period"), only_if=lambda period: period is not None
    )

    @step.quantity(
        _("Share spent in restoration"),
        pgettext_lazy("symbol", r"K_{\text{restor}}"),
        r"\frac{@restoration_time}{@period}",
        kind=Kind.MAGNITUDE,
    )
    def repair_share(restoration_time: float, period: float) -> float:
        return restoration_time / period

    @step.quantity(
        _("Share spent in planned stops"),
        pgettext_lazy("symbol", r"K_{\text{planned}}"),
        r"\frac{@maintenance_time}{@period}",
        kind=Kind.MAGNITUDE,
    )
    def maintenance_share(maintenance_time: float, period: float) -> float:
        return maintenance_time / period

    @step.quantity(
        _("Share free of stops; it is the utilisation factor if the period holds nothing else"),
        "K",
        "1 - @repair_share - @maintenance_share",
        kind=Kind.PROBABILITY,
    )
    def free_share(repair_share: float, maintenance_share: float) -> float:
        return max(0.0, 1 - repair_share - maintenance_share)


def add_efficiency(sheet: Sheet) -> None:
    @sheet.check
    def both_outputs_or_neither(output: float | None, full_output: float | None) -> None:
        if (output is None) != (full_output is None):
            raise InputError(
                {"output" if output is None else "full_output": _("Give both outputs.")}
            )
        if output and full_output and output > full_output:
            raise InputError({"output": _("This is more than the output with no failures.")})

    step = sheet.step(
        "efficiency", _("Efficiency retention"), only_if=lambda output: output is not None
    )

    @step.quantity(
        _("Efficiency retention factor"),
        pgettext_lazy("symbol", r"K_{\text{eff}}"),
        r"\frac{@output}{@full_output}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def efficiency_retention(output: float, full_output: float) -> float:
        return output / full_output
