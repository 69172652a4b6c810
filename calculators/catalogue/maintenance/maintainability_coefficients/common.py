"""The units of labour, and columns that may be left out as a whole."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.reading.tables import in_row
from calculators.sheets import InputError
from calculators.sheets.table_inputs import ROW, Record
from calculators.sheets.units import named_unit

LABOUR = named_unit(
    pgettext_lazy("unit", "person-h"), "person-h", "man-h", "чел.-ч", "чел-ч", "чел.·ч"
)
LABOUR_RATE = named_unit(pgettext_lazy("unit", "person-h/{}"))


def check_all_or_none(field: str, records: list[Record], column: str) -> None:
    empty = [record[ROW] for record in records if record[column] is None]
    if 0 < len(empty) < len(records):
        problem = _("a cell is empty. Fill in its column for every row, or for none.")
        raise InputError({field: in_row(empty[0], problem).message})
