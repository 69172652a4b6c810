from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.reading import ReadingError, read_count
from calculators.text import active_language


class CountField(forms.Field):
    """A whole number from 0 to `maximum`, read by the project's number reader."""

    def __init__(self, *, maximum: int, **options: Any) -> None:
        self.maximum = maximum
        attributes = {"inputmode": "numeric", "class": "short", "autocomplete": "off"}
        super().__init__(widget=forms.TextInput(attributes), **options)

    def to_python(self, value: object) -> int | None:
        typed = "" if value is None else str(value).strip().removesuffix("%")
        if not typed:
            return None
        try:
            number = read_count(typed, language=active_language()).value
        except ReadingError as error:
            raise forms.ValidationError(str(error), error.code) from None
        if not 0 <= number <= self.maximum:
            message = _("Enter a value between 0 and {maximum}.")
            raise forms.ValidationError(message.format(maximum=self.maximum), "out-of-range")
        return int(number)


class MomentField(forms.DateTimeField):
    """A date and a time to the minute, on the clock of the active time zone."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")

    def to_python(self, value: Any) -> datetime | None:
        moment: datetime | None = super().to_python(value)
        if moment and not 2000 <= moment.year <= 2200:
            raise forms.ValidationError(_("Check the year."))
        return moment and moment.replace(second=0, microsecond=0)


def file_field() -> forms.FileField:
    widget = forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    return forms.FileField(
        label=gettext_lazy("From a CSV or XLSX file"), required=False, widget=widget
    )
