import pytest

from calculators.rendering.document import Math, prose
from calculators.rendering.names import full_name


@pytest.mark.parametrize(
    ("label", "symbol", "unit", "expected"),
    [
        ("Mean life", "T", "h", "Mean life $T$,\u00a0h"),
        ("Mean life", "", "h", "Mean life,\u00a0h"),
        (
            "Probability of at most $m$",
            r"P(X \le m)",
            "",
            r"Probability of at most $m$, $P(X \le m)$",
        ),
        ("Variance of X", "D[X]", "", "Variance of X, $D[X]$"),
        ("Significance level α", r"\alpha", "", r"Significance level $\alpha$"),
        ("Границы P(t)", "P(t)", "", "Границы $P(t)$"),
    ],
)
def test_a_symbol_neither_runs_into_its_label_nor_repeats_it(label, symbol, unit, expected):
    parts = full_name(prose(label), symbol, unit)
    assert "".join(f"${one.latex}$" if isinstance(one, Math) else one for one in parts) == expected
