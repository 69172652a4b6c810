"""A practical's own wording, the calculator to add to it, and its files."""

from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from calculators import limits
from calculators.catalogue import methods
from calculators.catalogue.topics import TOPICS
from calculators.rendering.markdown import bad_formulas
from calculators.sheets import Sheet
from calculators.text import Text, active_language, xml_safe
from practicals.authoring.definition import Definition
from practicals.authoring.files import BadFileError, read_practical
from practicals.authoring.vetting import bad_formula_message
from practicals.forms.fields import CountField

MARKDOWN_HELP = _("Markdown: **bold**, lists and tables, with formulas between dollar signs.")


def _settable(text: str) -> None:
    for latex in bad_formulas(text):
        raise forms.ValidationError(bad_formula_message(latex))


class WordingForm(forms.Form):
    """Each text has a field in every language. One that is left empty borrows the other's."""

    def add_wording(
        self, name: str, label: Text, texts: dict[str, str], *, rows: int = 0, help_text: Text = ""
    ) -> None:
        for language, _name in settings.LANGUAGES:
            widget = forms.Textarea({"rows": rows}) if rows else forms.TextInput()
            widget.attrs["lang"] = language
            self.fields[f"{name}-{language}"] = forms.CharField(
                label=label,
                help_text=help_text,
                widget=widget,
                initial=texts.get(language, ""),
                max_length=limits.BRIEF_LENGTH if rows else limits.TITLE_LENGTH,
                validators=[_settable] if rows else [],
                required=False,
            )

    def wording(self, name: str) -> dict[str, str]:
        typed = {code: self.cleaned_data[f"{name}-{code}"] for code, _name in settings.LANGUAGES}
        return {code: xml_safe(text.replace("\r\n", "\n")) for code, text in typed.items() if text}

    def languages(self) -> list[tuple[str, list[forms.BoundField]]]:
        """The name and the fields of each language, the reader's own first."""
        ordered = sorted(settings.LANGUAGES, key=lambda pair: pair[0] != active_language())
        return [
            (name, [field for field in self if field.field.widget.attrs.get("lang") == code])
            for code, name in ordered
        ]


class PracticalForm(WordingForm):
    self_study = forms.BooleanField(
        label=_("Students may practise on other variants"),
        help_text=_("Never in exam mode, and never on a variant that has been assigned."),
        required=False,
    )

    def __init__(self, data: QueryDict | None, definition: Definition) -> None:
        super().__init__(data, initial={"self_study": definition.self_study})
        self.original = definition
        self.add_wording("title", _("Title"), definition.title)
        self.add_wording("brief", _("Brief"), definition.brief, rows=7, help_text=MARKDOWN_HELP)
        self.add_wording(
            "conclusions", _("What the conclusions should cover"), definition.conclusions, rows=2
        )

    def clean(self) -> dict[str, Any]:
        if not self.errors and not self.wording("title"):
            self.add_error(f"title-{active_language()}", _("Fill in this field."))
        return self.cleaned_data

    def definition(self) -> Definition:
        texts = {name: self.wording(name) for name in ("title", "brief", "conclusions")}
        return structs.replace(self.original, self_study=self.cleaned_data["self_study"], **texts)


def _exercises() -> list[tuple[Text, Any]]:
    groups: list[tuple[Text, Any]] = [("", "—")]
    for topic in TOPICS:
        sheets = (sheet for calculator in topic.calculators for sheet in calculator.methods)
        groups.append(
            (topic.title, [(one.name, one.full_title) for one in sheets if one.generators])
        )
    return groups


class AddPartForm(forms.Form):
    use_required_attribute = False
    sheet = forms.ChoiceField(label=_("Calculator and method"), choices=_exercises)

    def chosen(self) -> Sheet:
        return methods()[self.cleaned_data["sheet"]]


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("File of a practical"), widget=forms.FileInput({"accept": ".json"})
    )

    def clean_file(self) -> Definition:
        try:
            return read_practical(self.cleaned_data["file"].read(limits.PRACTICAL_BYTES + 1))
        except BadFileError as error:
            raise forms.ValidationError(str(error.message)) from None


class MoodleForm(forms.Form):
    count = CountField(label=_("Number of variants"), maximum=limits.MOODLE_VARIANTS, initial=30)

    def clean_count(self) -> int:
        if not self.cleaned_data["count"]:
            raise forms.ValidationError(_("The value must be greater than 0."))
        return int(self.cleaned_data["count"])
