r"""One LaTeX template gives a formula both in symbols and with numbers put in.

`@name` stands for an input or a quantity, and `@sum[...]` for a sum over the rows named inside:
`\frac{@sum[@times]}{@size}` becomes `\frac{\sum t_j}{N}` and `\frac{400 + \dots + 700}{20}`.
"""

import math
import re

import numpy as np

from calculators.rendering.numbers import UNDEFINED, latex
from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.sheets.inputs import ProbabilityInput
from calculators.sheets.quantities import Function, Kind, Quantity

_SUM = re.compile(r"@sum\[([^]]*)\]")
_OPERAND = re.compile(r"@([a-z][a-z0-9]*(?:_[a-z0-9]+)*)")
# Sums are written out in full while they stay about this many characters long.
_SUM_WIDTH = 48


def in_symbols(solution: Evaluation, quantity: Quantity) -> str:
    def symbol(operand: re.Match[str]) -> str:
        inputs = {item.name: item for item in solution.sheet.inputs}
        found = solution.quantities.get(operand[1]) or inputs[operand[1]]
        return f" {found.symbol} "

    try:
        template = _SUM.sub(r"\\sum \1", _template(solution, quantity.formula))
    except UndefinedError:  # Which formula holds depends on a cell that a student left empty.
        return ""
    return " ".join(_OPERAND.sub(symbol, template).split())


def in_numbers(solution: Evaluation, quantity: Quantity, column: int = 0) -> str:
    """The formula for one cell; empty if it has no operands or one of them is unknown."""
    try:
        template = _template(solution, quantity.numbers or quantity.formula)
        if "@" not in template and not quantity.numbers:
            return ""
        written_out = _SUM.sub(lambda match: _terms(solution, match[1]), template)
        return "" if UNDEFINED in written_out else _put_in(solution, written_out, column)
    except UndefinedError:
        return ""


def operands(solution: Evaluation, quantity: Quantity) -> set[str]:
    """The names that the quantity's formula shows."""
    return set(_OPERAND.findall(_template(solution, quantity.formula))) - {"sum"}


def _template(solution: Evaluation, formula: str | Function) -> str:
    return formula if isinstance(formula, str) else str(solution.call(formula))


def _terms(solution: Evaluation, term: str) -> str:
    count = max(np.size(solution[name]) for name in _OPERAND.findall(term))

    def written(index: int) -> str:
        text = _put_in(solution, term, index)
        return f"({text})" if index and text.startswith("-") else text

    room = max(2, _SUM_WIDTH // (len(written(0)) + 3))
    if count <= room + 1:
        return " + ".join(map(written, range(count)))
    return " + ".join([*map(written, range(min(room - 1, 3))), r"\dots", written(count - 1)])


def _is_probability(solution: Evaluation, name: str) -> bool:
    if quantity := solution.quantities.get(name):
        return quantity.kind is Kind.PROBABILITY
    item = next((item for item in solution.sheet.inputs if item.name == name), None)
    return isinstance(getattr(item, "item", item), ProbabilityInput)


def _put_in(solution: Evaluation, template: str, column: int) -> str:
    def number(operand: re.Match[str]) -> str:
        name = operand[1]
        values = np.atleast_1d(solution[name])
        value = float(values[column if values.size > 1 else 0])
        if math.isnan(value):
            raise UndefinedError(name)
        text = latex(value, probability=_is_probability(solution, name))
        before, after = template[: operand.start()], template[operand.end() :]
        if before.endswith("{") and after.startswith("}^"):  # These braces are not seen.
            after = after[1:]
        alone = before[-1:] in ("", "(", "{") and after[:1] in ("", ")", "}")
        compound = text.startswith(("-", "1 -")) or (" " in text and after.startswith("^"))
        return f"({text})" if compound and not alone else text

    return _OPERAND.sub(number, template)
