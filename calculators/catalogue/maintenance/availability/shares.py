"""Further ratios that the records give when the period or the output is known."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import Kind, Sheet


def add_shares(sheet: Sheet) -> None:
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
