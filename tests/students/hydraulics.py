"""A student working Practical 4: their own reading of each section, and plain enumeration."""

import math
from itertools import product

from tests.students.paper import Paper

MISTAKES = {
    "plumbing-copied": {"diagram"},
    "parallel-added": {"block_reliability", "block_unreliability", "reliability", "unreliability"},
    "shared-twice": {"block_reliability", "reliability"},
    "rounded-to-one": {"block_unreliability"},
    "rows-overlap": {"rows"},
}


def s(*parts):
    return ("series", *parts)


def p(*parts):
    return ("parallel", *parts)


PUMPS = p(s(2, 3), s(4, 5))

# Written apart from the project's own answers, and on purpose in other but equivalent forms.
DIAGRAMS = {
    "two-pumps": s(8, 7, 6, PUMPS, 1),
    "three-pumps": s(1, p(s(2, 3), s(2, 4), s(3, 4)), 5, 6, 7),
    "shared-valve": p(s(9, 1, 2, 3, 4), s(9, 5, 6, 7, 8)),
    "cross-feed": s(1, p(s(2, 5), s(3, 6), s(2, 4, 6), s(3, 4, 5))),
    "two-filters": s(1, PUMPS, p(6, 7), 8, 9, 10),
    "emergency-supply": s(p(s(6, 7, 8), s(1, 2, 3, 4, 5)), 9, 10, 11),
}
PLUMBING = {
    "two-pumps": s(1, PUMPS, 6, p(7, 8)),
    "three-pumps": s(1, p(2, 3, 4), 5, 6, 7),
    "emergency-supply": s(p(s(6, 7, 8), s(1, 2, 3, 4, 5)), 9, p(10, 11)),
}


def _elements(part):
    return (
        [part] if isinstance(part, int) else [one for inner in part[1:] for one in _elements(inner)]
    )


def _text(part):
    return f"A{part}" if isinstance(part, int) else f"{part[0]}({', '.join(map(_text, part[1:]))})"


def _works(part, up):
    if isinstance(part, int):
        return up[part]
    return (all if part[0] == "series" else any)(_works(inner, up) for inner in part[1:])


def _diagram(inputs, mistake):
    right = DIAGRAMS[inputs["section"]]
    return PLUMBING.get(inputs["section"], right) if mistake == "plumbing-copied" else right


def _rows(inputs):
    """Every state in which the section works, one to a row."""
    diagram, two_modes = DIAGRAMS[inputs["section"]], inputs["section"] == "two-filters"
    numbers = sorted(set(_elements(diagram)))
    options = [["", "!", "open"] if two_modes and n in (6, 7) else ["", "!"] for n in numbers]
    states = (dict(zip(numbers, one, strict=True)) for one in product(*options))
    return [
        row
        for row in states
        if "open" not in row.values() and _works(diagram, {n: not row[n] for n in row})
    ]


def _mode(inputs, number, state):
    return ".closed" if state and inputs["section"] == "two-filters" and number in (6, 7) else ""


def choices(inputs, mistake=None):
    rows = [
        " ".join(f"{state}A{n}{_mode(inputs, n, state)}" for n, state in row.items())
        for row in _rows(inputs)
    ]
    rows += rows[-1:] if mistake == "rows-overlap" else []
    return {"diagram": _text(_diagram(inputs, mistake)), "rows": " + ".join(rows)}


def _by_rules(part, chance, add):
    """By the rules for series and parallel groups alone, blind to shared elements."""
    if isinstance(part, int):
        return chance[part]
    values = [_by_rules(inner, chance, add) for inner in part[1:]]
    if part[0] == "series":
        return math.prod(values)
    return sum(values) if add else 1 - math.prod(1 - value for value in values)


def _exactly(part, chance):
    """Decomposing on each shared element."""
    shared = [n for n in _elements(part) if _elements(part).count(n) > 1 and 0 < chance[n] < 1]
    if not shared:
        return _by_rules(part, chance, add=False)
    key = shared[0]
    return sum(
        w * _exactly(part, chance | {key: up}) for up, w in ((1, chance[key]), (0, 1 - chance[key]))
    )


def work(inputs, digits=4, mistake=None, spreadsheet=False):
    paper, diagram, times = Paper(digits, spreadsheet), _diagram(inputs, mistake), inputs["at"]
    numbers = sorted(set(_elements(diagram)))
    rates = {n: inputs["rates"].get(f"A{n}") or inputs["rates"]["*"] for n in numbers}
    columns = list(product(dict.fromkeys(rates.values()), times))

    def both(key, reliabilities):
        written = paper.probability(f"{key}reliability", reliabilities)
        lost = mistake == "rounded-to-one" and key == "block_"
        paper.probability(
            f"{key}unreliability", [0 if lost and v > 0.9995 else 1 - v for v in written]
        )
        return written

    written = dict(
        zip(columns, both("element_", [math.exp(-r * t) for r, t in columns]), strict=True)
    )
    chances = [{n: written[rates[n], t] for n in numbers} for t in times]

    def value(part, chance):
        if mistake in ("parallel-added", "shared-twice"):
            return _by_rules(part, chance, add=mistake == "parallel-added")
        return _exactly(part, chance)

    both(
        "block_",
        [
            value(part, chance)
            for part in diagram[1:]
            if not isinstance(part, int)
            for chance in chances
        ],
    )
    both("", [value(diagram, chance) for chance in chances])

    def factor(number, state, chance):
        return (
            (1 - chance[number]) / (2 if _mode(inputs, number, state) else 1)
            if state
            else chance[number]
        )

    rows = _rows(inputs)
    both(
        "logic_",
        [sum(math.prod(factor(*item, c) for item in row.items()) for row in rows) for c in chances],
    )
    paper.cells["weakest"] = (
        f"A{max(numbers, key=lambda n: _exactly(diagram, chances[-1] | {n: 1}))}"
    )
    return paper.cells
