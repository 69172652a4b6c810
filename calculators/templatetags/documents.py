"""Documents, formulas and numbers in templates."""

from collections.abc import Iterable

from django import template
from django.urls import reverse
from django.utils.safestring import SafeString

from calculators.rendering import document, html, mathml, numbers
from calculators.sheets import Sheet
from calculators.text import Text

register = template.Library()


@register.filter
def blocks(content: Iterable[document.Block], top_level: int = 2) -> SafeString:
    return html.blocks_html(content, top_level=top_level)


@register.filter
def rich(text: document.Rich) -> SafeString:
    return html.rich_html(text)


@register.filter
def prose(text: Text) -> SafeString:
    """The project's own wording, with `$...$` formulas. Never apply it to a user's text."""
    return html.rich_html(document.prose(text))


@register.filter
def math(latex: Text) -> SafeString:
    return mathml.mathml(str(latex))


@register.filter
def percent(share: float) -> str:
    return numbers.show(round(100 * share, 1)) + "\u00a0%"


@register.filter
def number(value: float) -> str:
    return numbers.show(float(value))


@register.filter
def practice_url(sheet: Sheet) -> str:
    if sheet.method:
        return reverse("practise-method", args=[sheet.slug, sheet.method])
    return reverse("practise-calculator", args=[sheet.slug])
