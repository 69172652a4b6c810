"""Writing numbers down as a person does."""

import math


class Paper:
    """Keeps what was written in each cell. Later steps reuse the rounded values, not the exact.

    With `spreadsheet`, values are shown rounded but reused in full.
    """

    def __init__(self, digits, spreadsheet=False):
        self.digits = digits
        self.spreadsheet = spreadsheet
        self.cells = {}

    def round(self, value):
        return value if self.spreadsheet else float(f"{value:.{self.digits - 1}e}")

    def round_probability(self, p):
        return self.round(p) if p <= 0.5 else 1 - self.round(1 - p)

    def real(self, key, value):
        return self._write(key, value, self._real_text, self.round)

    def probability(self, key, value):
        return self._write(key, value, self._probability_text, self.round_probability)

    def exact(self, key, value):
        """A count, a verdict, or a value copied from a table."""
        return self._write(key, value, lambda cell: str(cell).lower(), lambda cell: cell)

    def _real_text(self, value):
        return f"{value:#.{self.digits}g}" if math.isfinite(value) else "—"

    def _probability_text(self, p):
        if not 0.5 < p < 1:
            return self._real_text(p)
        return f"{p:.{self.digits - 1 - math.floor(math.log10(1 - p))}f}"

    def _write(self, key, value, text, reuse):
        if isinstance(value, list):
            self.cells[key] = [text(cell) for cell in value]
            return [reuse(cell) for cell in value]
        self.cells[key] = text(value)
        return reuse(value)


def nested(cells):
    """The cells in the shape that the API takes."""
    entries = {}
    for key, value in cells.items():
        group, dot, name = key.partition(".")
        if dot:
            entries.setdefault(group, {})[name] = value
        else:
            entries[key] = value
    return entries


def as_fields(cells, prefix=lambda key: ""):
    """The cells under the names that the worksheet's form gives them."""
    fields = {}
    for key, value in cells.items():
        name = prefix(key) + key
        if isinstance(value, list):
            fields.update({f"{name}.{index}": cell for index, cell in enumerate(value)})
        else:
            fields[name] = value
    return fields
