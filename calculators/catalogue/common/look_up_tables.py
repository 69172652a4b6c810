"""Look-up tables, computed and rounded as the printed ones are."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from django.utils.translation import gettext as _
from scipy import special

from calculators.catalogue.common.poisson import poisson_terms
from calculators.core import Normal, chi2_critical, moments
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Cell, Math, paragraph, table
from calculators.rendering.numbers import fixed, show

DEGREES = (*range(1, 41), 45, 50, 60, 70, 80, 90, 100)
CHI2_LEVELS = (0.99, 0.975, 0.95, 0.9, 0.8, 0.2, 0.1, 0.05, 0.025, 0.01)
STUDENT_LEVELS = (0.2, 0.1, 0.05, 0.025, 0.01, 0.005, 0.001, 0.0005)
POISSON_MEANS = tuple(n / 10 for n in (*range(1, 10), *range(10, 30, 2), *range(30, 65, 5)))
RELIABILITIES = (
    *(n / 100 for n in (50, 55, 60, 65, 70, 75, 80, 82, 84, 85, 86, 88, *range(90, 100))),
    *(0.975, 0.985, 0.992, 0.993, 0.994, 0.995, 0.996, 0.997, 0.998, 0.999, 0.9995, 0.9999),
    *(0.99999, 0.999999),
)

_STANDARD = Normal(0, 1)


def _with_note(note: str, header: Sequence[Cell], rows: Iterable[Sequence[str]]) -> list[Block]:
    return [paragraph(note, "note"), table("", header, rows)]


def _folded(note: str, symbols: Sequence[str], rows: list[list[str]], folds: int) -> list[Block]:
    """A narrow table cut into equal parts that stand side by side."""
    length = len(rows) // folds
    lines = ([cell for row in rows[start::length] for cell in row] for start in range(length))
    return _with_note(note, [Math(symbol) for symbol in symbols] * folds, lines)


def _by_hundredths(note: str, function: Callable[[float], Floats]) -> list[Block]:
    return _with_note(
        note,
        [Math("z"), *map(str, range(10))],
        [
            [fixed(z, 1), *(fixed(float(function(z + n / 100)), 4) for n in range(10))]
            for z in (tenths / 10 for tenths in range(40))
        ],
    )


def normal() -> list[Block]:
    note = _(
        "The row gives $z$ to tenths and the column its hundredths. "
        "For a negative $z$, $\\Phi(z) = 1 - \\Phi(-z)$; beyond the table $\\Phi = 1$."
    )
    return _by_hundredths(note, _STANDARD.unreliability)


def normal_density() -> list[Block]:
    note = _("The row gives $z$ to tenths and the column its hundredths; the sign does not matter.")
    return _by_hundredths(note, _STANDARD.density)


def normal_quantiles() -> list[Block]:
    note = _("For $P < 0.5$, take the row $1 - P$ and change the sign.")
    rows = [[show(p), fixed(0.0 - special.ndtri(p), 3)] for p in sorted(RELIABILITIES)]
    return _folded(note, ("P", "U_P"), rows, 3)


def chi2(levels: Sequence[float] = CHI2_LEVELS, degrees: Sequence[int] = DEGREES) -> list[Block]:
    def cell(value: float) -> str:
        return fixed(value, 2 if value >= 1 else 3 if value >= 0.01 else 5)

    return _with_note(
        _("The value that $\\chi^2$ exceeds with the probability $\\alpha$, given in the top row."),
        [Math("r"), *map(show, levels)],
        [[str(dof), *(cell(chi2_critical(alpha, dof)) for alpha in levels)] for dof in degrees],
    )


def student() -> list[Block]:
    def row(dof: float) -> list[str]:
        quantiles = (-float(special.stdtrit(dof, alpha)) for alpha in STUDENT_LEVELS)
        return [show(dof), *(fixed(value, 3) for value in quantiles)]

    return _with_note(
        _(
            "The value that Student's $t$ exceeds with the probability $\\alpha$, given in the top "
            "row. For a two-sided confidence $q$, take $\\alpha = (1 - q)/2$."
        ),
        [Math("r"), *map(show, STUDENT_LEVELS)],
        map(row, (*DEGREES, np.inf)),
    )


def _by_count(note: str, chance: Callable[[int, float], Floats]) -> list[Block]:
    return _with_note(
        note,
        [Math("a"), *map(str, range(10))],
        [
            [fixed(mean, 1), *(fixed(float(chance(m, mean)), 4) for m in range(10))]
            for mean in POISSON_MEANS
        ],
    )


def poisson() -> list[Block]:
    note = _("The probability of exactly $m$ events, given in the top row, at the mean $a$.")
    return _by_count(note, poisson_terms)


def poisson_sums() -> list[Block]:
    note = _("The probability of at most $m$ events, given in the top row, at the mean $a$.")
    return _by_count(note, lambda count, mean: floats(special.pdtr(count, mean)))


def weibull(folds: int = 1) -> list[Block]:
    columns = (moments.weibull_cv, moments.weibull_mean_factor, moments.weibull_sd_factor)
    rows = [
        [fixed(shape, 1), *(fixed(column(shape), 4) for column in columns)]
        for shape in (tenths / 10 for tenths in range(4, 121))
    ]
    note = _("Take the row whose $v$ is nearest to yours.")
    return _folded(note, ("b", "v", "K_b", "C_b"), rows, folds)
