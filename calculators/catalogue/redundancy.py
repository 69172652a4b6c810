"""The methods of redundancy: their names, their drawings, and all of them side by side."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.core.redundancy import protect
from calculators.core.schemes import Group, Scheme, parallel, series
from calculators.rendering import plots
from calculators.rendering.block_diagrams import Look
from calculators.rendering.document import Block, Chart, Math, Ranking, table
from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice
from calculators.text import Text

METHODS = {
    "none": _("No redundancy"),
    "general-hot": _("Whole chain, always on"),
    "separate-hot": _("Each element, always on"),
    "general-warm": _("Whole chain, warm spares"),
    "separate-warm": _("Each element, warm spares"),
    "general-cold": _("Whole chain, cold spares"),
    "separate-cold": _("Each element, cold spares"),
    "fractional": _("Fractional multiplicity"),
    "sliding": _("Sliding spares"),
}
WITH_SPARES = tuple(method for method in METHODS if method not in ("none", "fractional"))
WARM = ("general-warm", "separate-warm")
SEPARATE = tuple(method for method in METHODS if method.startswith("separate"))

#: What the comparison assumes where the user's own method says nothing.
USUAL: dict[str, Any] = {"spares": [1], "standby_factor": 0.5, "needed": 2, "total": 3}


def rates_from(probabilities: Sequence[float], time: float) -> list[float]:
    """λ = −ln p / t. The shortcut λt = 1 − p would hide the whole benefit of a cold spare."""
    return [abs(math.log(p)) / time for p in probabilities]


def faults(
    method: str, rates: Sequence[float], given: Mapping[str, Any]
) -> Iterator[tuple[str, Text]]:
    """What is missing or inconsistent in a method's settings, by key; "elements" is the chain."""
    needed = ["spares"] * (method in WITH_SPARES) + ["standby_factor"] * (method in WARM)
    for key in needed + ["needed", "total"] * (method == "fractional"):
        if given[key] is None:
            yield key, _("This method needs a value here.")
    if method == "fractional" and given["needed"] > given["total"]:
        yield "needed", _("More copies are needed than there are.")
    if method in WITH_SPARES and len(given["spares"]) not in (1, len(rates) * (method in SEPARATE)):
        yield "spares", _("Give one number, or, element by element, one for each element.")
    if method == "sliding" and len(set(rates)) > 1:
        yield (
            "elements",
            _("A sliding spare must suit any position, so the elements must be equal."),
        )


def settings_from(method: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `protect`. Sliding spares are unloaded unless said otherwise."""
    found = USUAL | ({"standby_factor": 0.0} if method == "sliding" else {})
    found |= {key: given[key] for key in USUAL if given[key] is not None}
    return found | {"spares": [int(count) for count in found["spares"]]}


def draw_settings(dice: Dice, method: str) -> Data:
    """What the method needs besides its chain, for a variant."""
    if method == "fractional":
        needed, total = dice.pick((2, 3), (2, 4), (3, 4), (3, 5))
        return {"needed": needed, "total": total}
    settings: Data = {"spares": dice.whole(1, 2)} if method in WITH_SPARES else {}
    if method in WARM:
        settings["standby_factor"] = dice.pick(0.2, 0.25, 0.4, 0.5)
    return settings | ({"standby_factor": 0} if method == "sliding" else {})


def drawn(
    method: str, names: Sequence[str], settings: dict[str, Any]
) -> tuple[Scheme, dict[str, Look]]:
    """The scheme of a protected chain. Spares carry primes, and those that wait are dashed."""
    load = method.partition("-")[2] or ("warm" if settings["standby_factor"] else "cold")
    spares = settings["spares"]
    looks: dict[str, Look] = {}

    def copy(name: str, number: int, waits: bool = load != "hot") -> str:
        label = name + ("′" * number if number < 4 else f"({number})")
        if number and waits:
            looks[label] = "warm" if load == "warm" else "cold"
        return label

    scheme = series(*names)
    if method == "fractional":
        chains = [
            series(*(copy(name, n, False) for name in names)) for n in range(settings["total"])
        ]
        scheme = Group("k_of_n", tuple(chains), settings["needed"]) if chains[1:] else scheme
    elif method == "sliding":
        scheme = parallel(
            scheme, *(copy(f"{names[0]}…{names[-1]}", n + 1) for n in range(spares[0]))
        )
    elif method in SEPARATE:
        each = zip(names, spares * (len(names) // len(spares)), strict=False)
        scheme = series(*(parallel(*(copy(name, n) for n in range(m + 1))) for name, m in each))
    elif method != "none":
        scheme = parallel(
            *(series(*(copy(name, n) for name in names)) for n in range(spares[0] + 1))
        )
    return scheme, looks


def settings_for(method: str, settings: dict[str, Any]) -> dict[str, Any]:
    """The settings under which a method enters a comparison."""
    return settings if method in SEPARATE else settings | {"spares": [max(settings["spares"])]}


def compared(rates: Sequence[float], time: float, settings: dict[str, Any]) -> list[dict[str, Any]]:
    """The same chain under every method; sliding spares only if its elements are equal."""
    rows = []
    for method in METHODS:
        if method != "sliding" or len(set(rates)) == 1:
            system = protect(method, rates, **settings_for(method, settings))
            p, q = system.chances(time)
            rows.append(
                {
                    "method": method,
                    "reliability": float(p),
                    "unreliability": float(q),
                    "mttf": system.mean_life,
                }
            )
    return rows


def comparison_table(
    rows: list[dict[str, Any]], settings: dict[str, Any], life_heading: str | None
) -> Iterator[Block]:
    """`life_heading` is None where the time is unknown, and with it the mean life."""
    caption = gettext(
        "The methods side by side (spares: {spares}; warm at {factor} "
        "of the rate; {needed} of {total})"
    )
    keys = ("reliability", "unreliability", *(["mttf"] if life_heading else []))
    yield table(
        caption.format(
            spares=show(max(settings["spares"])),
            factor=show(settings["standby_factor"]),
            needed=settings["needed"],
            total=settings["total"],
        ),
        (gettext("Method"), Math("P"), Math("Q"), *([life_heading] if life_heading else [])),
        (
            (
                METHODS[row["method"]],
                *(show(row[key], probability=key == "reliability") for key in keys),
            )
            for row in rows
        ),
    )


def comparison_chart(rows: list[dict[str, Any]]) -> Chart:
    names = tuple(str(METHODS[row["method"]]) for row in rows)
    values = plots.drawable([float(f"{row['unreliability']:.3g}") for row in rows])
    return Chart(gettext("Probability of failure Q"), "", (Ranking(names, values),))
