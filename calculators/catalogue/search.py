"""Finding a calculator by any term or symbol of its own, in either language."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from django.conf import settings
from django.utils import translation

from calculators.catalogue import sheets
from calculators.rendering.mathml import plain_symbol
from calculators.searching import Index
from calculators.sheets import Calculator, Quantity, Role, Sheet
from calculators.sheets.inputs import Input

_TITLE, _KEYWORD, _ANSWER, _SUMMARY, _LABEL = 9, 6, 4, 3, 1


def find(query: str) -> list[tuple[Calculator, list[Sheet]]]:
    """The calculators that match, the best first, each with those of its methods that do."""
    found: dict[str, list[Sheet]] = defaultdict(list)
    for sheet in _index().find(query):
        found[sheet.slug].append(sheet)
    return [(sheets()[slug], methods) for slug, methods in found.items()]


@cache
def _index() -> Index[Sheet]:
    return Index(
        (sheet, _texts(calculator, sheet))
        for calculator in sheets().values()
        for sheet in calculator.methods
    )


def _texts(calculator: Calculator, sheet: Sheet) -> dict[int, list[str]]:
    shown = [one for one in sheet.quantities if one.role is not Role.HELPER]
    answers = [one for one in shown if one.headline]
    texts: dict[int, list[str]] = defaultdict(list)
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts[_TITLE] += [str(calculator.title), sheet.slug]
            texts[_KEYWORD] += [
                str(sheet.title),
                *f"{calculator.keywords},{sheet.keywords}".split(","),
            ]
            texts[_SUMMARY] += [str(calculator.summary), str(sheet.summary)]
            texts[_ANSWER] += _names(answers)
            texts[_LABEL] += [*_names(shown), *_names(sheet.inputs)]
    return texts


def _names(things: Iterable[Quantity | Input]) -> Iterator[str]:
    for thing in things:
        yield str(thing.label)
        if thing.symbol:
            yield plain_symbol(str(thing.symbol))
