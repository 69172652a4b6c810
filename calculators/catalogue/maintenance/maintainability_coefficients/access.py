"""How much of a job's labour goes into the job itself, and not into reaching it."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.maintenance.maintainability_coefficients.common import LABOUR
from calculators.core.arrays import Floats
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import Data, Dice, Example, InputError, Kind, NumberInput, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import ROW, Record, TableInput

JOBS = TableInput(
    "jobs",
    _("Labour for each mechanism"),
    _(
        "The main labour is the job itself: checking, adjusting, lubricating, exchanging. "
        "The auxiliary labour is getting to it: covers, panels, neighbouring equipment."
    ),
    columns=(
        name_column(_("Mechanism")),
        NumberInput(
            "main_labour",
            _("Main labour"),
            symbol=pgettext_lazy("symbol", r"T_{\text{main}}"),
            unit=LABOUR,
        ),
        NumberInput(
            "auxiliary_labour",
            _("Auxiliary labour"),
            symbol=pgettext_lazy("symbol", r"T_{\text{aux}}"),
            unit=LABOUR,
        ),
    ),
    most=limits.LISTED_PARTS,
)


def _jobs(*rows: tuple[float, float]) -> Data:
    return {"jobs": [{"main_labour": main, "auxiliary_labour": other} for main, other in rows]}


sheet = Sheet(
    "access",
    _("Accessibility"),
    _("The share of the labour that goes into the job itself, and not into reaching it."),
    inputs=[JOBS],
    examples=[
        Example(
            "maint-accessibility-01",
            _("Four mechanisms"),
            _jobs((1, 0.5), (2, 1), (1.5, 2.5), (3.5, 3)),
        )
    ],
    task=_("Find the accessibility coefficient of each mechanism and of the whole machine."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return _jobs(*((dice.spread(0.6, 8), dice.spread(0.3, 5)) for _job in range(dice.whole(4, 6))))


@sheet.check
def every_job_takes_labour(jobs: list[Record]) -> None:
    for job in jobs:
        if not job["main_labour"] + job["auxiliary_labour"]:
            problem = in_row(job[ROW], _("a job with no labour at all has no coefficient."))
            raise InputError({"jobs": problem.message})


each = sheet.step("mechanisms", _("Each mechanism"))
add_rows(each, JOBS, _("Mechanism"), _("Accessibility of the mechanisms"))


@each.quantity(
    _("Accessibility coefficient"),
    pgettext_lazy("symbol", r"K_{\text{acc}\,i}"),
    r"\frac{@main_labour}{@main_labour + @auxiliary_labour}",
    kind=Kind.MAGNITUDE,
    over="rows",
    headline=True,
)
def accessibility(main_labour: Floats, auxiliary_labour: Floats) -> Floats:
    return main_labour / (main_labour + auxiliary_labour)


@accessibility.mistake("auxiliary-share", _("This is the share of the auxiliary labour."))
def auxiliary_share(main_labour: Floats, auxiliary_labour: Floats) -> Floats:
    return auxiliary_labour / (main_labour + auxiliary_labour)


@each.figure(_("Accessibility of the mechanisms"))
def accessibility_chart(rows: list[str], accessibility: Floats) -> Chart:
    return Chart(str(_("Accessibility coefficient")), "", (ranking(rows, accessibility),))


whole = sheet.step("machine", _("The whole machine"))


@whole.quantity(
    _("Main labour in all"),
    pgettext_lazy("symbol", r"T_{\text{main}\,\Sigma}"),
    "@sum[@main_labour]",
    kind=Kind.MAGNITUDE,
    unit=LABOUR,
)
def total_main_labour(main_labour: Floats) -> float:
    return float(main_labour.sum())


@whole.quantity(
    _("Auxiliary labour in all"),
    pgettext_lazy("symbol", r"T_{\text{aux}\,\Sigma}"),
    "@sum[@auxiliary_labour]",
    kind=Kind.MAGNITUDE,
    unit=LABOUR,
)
def total_auxiliary_labour(auxiliary_labour: Floats) -> float:
    return float(auxiliary_labour.sum())


@whole.quantity(
    _("Accessibility of the machine"),
    pgettext_lazy("symbol", r"K_{\text{acc}}"),
    r"\frac{@total_main_labour}{@total_main_labour + @total_auxiliary_labour}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def overall_accessibility(total_main_labour: float, total_auxiliary_labour: float) -> float:
    return total_main_labour / (total_main_labour + total_auxiliary_labour)


@overall_accessibility.mistake(
    "ratios-averaged", _("Divide the sums of the labour; do not average the coefficients.")
)
def averaged(accessibility: Floats) -> float:
    return float(accessibility.mean())
