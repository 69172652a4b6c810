"""Every calculator. A module in a topic folder joins the site by having a `sheet`."""

import importlib
import pkgutil
from functools import cache

from calculators.sheets import Calculator, Sheet


@cache
def sheets() -> dict[str, Calculator]:
    """The calculators by slug."""
    found = {}
    for topic in pkgutil.iter_modules(__path__, f"{__name__}."):
        if topic.ispkg and topic.name != f"{__name__}.common":
            package = importlib.import_module(topic.name)
            for module in pkgutil.iter_modules(package.__path__, f"{topic.name}."):
                sheet = importlib.import_module(module.name).sheet
                found[sheet.slug] = sheet
    return found


@cache
def methods() -> dict[str, Sheet]:
    """The sheet of every method of every calculator, by its name."""
    return {sheet.name: sheet for calculator in sheets().values() for sheet in calculator.methods}
