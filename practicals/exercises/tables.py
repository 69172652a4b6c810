"""Look-up tables, computed and rounded as the printed ones are."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.core import Normal, chi2_critical, moments
from calculators.rendering.document import Block, Cell, Math, Paragraph, prose, table
from calculators.rendering.numbers import fixed, show
from practicals.exercises.exercise import LookUpTable


def _with_note(note: str, header: list[Cell], rows: list[list[str]]) -> list[Block]:
    return [Paragraph(prose(note), "note"), table("", header, rows)]


def _normal() -> list[Block]:
    phi = Normal(0, 1).unreliability
    return _with_note(
        _(
            "The row gives $z$ to tenths and the column its hundredths. "
            "For a negative $z$, $\\Phi(z) = 1 - \\Phi(-z)$; beyond the table $\\Phi = 1$."
        ),
        [Math("z"), *map(str, range(10))],
        [
            [fixed(z, 1), *(fixed(float(phi(z + last / 100)), 4) for last in range(10))]
            for z in (tenths / 10 for tenths in range(40))
        ],
    )


def _chi2() -> list[Block]:
    levels = (0.2, 0.1, 0.05, 0.025, 0.01)
    return _with_note(
        _("The value that $\\chi^2$ exceeds with the probability $\\alpha$, given in the top row."),
        [Math("r"), *map(show, levels)],
        [
            [str(dof), *(fixed(chi2_critical(alpha, dof), 2) for alpha in levels)]
            for dof in range(1, 11)
        ],
    )


def _weibull() -> list[Block]:
    columns = (moments.weibull_cv, moments.weibull_mean_factor, moments.weibull_sd_factor)
    return _with_note(
        _("Take the row whose $v$ is nearest to yours."),
        [Math(symbol) for symbol in ("b", "v", "K_b", "C_b")],
        [
            [fixed(shape, 1), *(fixed(column(shape), 4) for column in columns)]
            for shape in (tenths / 10 for tenths in range(4, 121))
        ],
    )


NORMAL = LookUpTable(gettext_lazy("Normal distribution function Φ(z)"), _normal)
CHI2 = LookUpTable(gettext_lazy("Critical values of χ²"), _chi2)
WEIBULL = LookUpTable(gettext_lazy("Weibull coefficients"), _weibull)
