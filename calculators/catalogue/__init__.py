"""Every calculator. A module in a topic folder joins the site by having a `sheet`."""

import importlib
import pkgutil
from functools import cache

from calculators.sheets import Sheet


@cache
def sheets() -> dict[str, Sheet]:
    """The sheets by slug."""
    found = {}
    for topic in pkgutil.iter_modules(__path__, f"{__name__}."):
        if topic.ispkg:
            package = importlib.import_module(topic.name)
            for module in pkgutil.iter_modules(package.__path__, f"{topic.name}."):
                sheet = importlib.import_module(module.name).sheet
                found[sheet.slug] = sheet
    return found
