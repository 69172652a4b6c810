"""Marking a block diagram or a logic scheme against the right one, and the slips made with them."""

from collections.abc import Callable, Collection, Iterable, Mapping

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core import logic as logic_schemes
from calculators.core import schemes, structures
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.logic import CLOSED, FAILED, OPEN, WORKS, Logic, Row
from calculators.core.schemes import Scheme
from calculators.core.structures import Chances, Structure
from calculators.reading.logic import read_logic
from calculators.reading.notation import folded
from calculators.rendering.block_diagrams import block_diagram, can_be_drawn
from calculators.rendering.document import Block
from calculators.sheets import Evaluation, Finding, InputError, Quantity
from calculators.text import Text, fill

#: Draws the real thing with the given elements crossed out.
Illustrator = Callable[[Collection[str]], list[Block]]

ADDED = (
    "parallel-added",
    _(
        "The probabilities of parallel elements are added. Multiply "
        "their chances of failure instead."
    ),
)
TWICE = (
    "shared-twice",
    _(
        "An element that appears twice is one element. Decompose on "
        "it; do not multiply it in twice."
    ),
)
_ROUNDED = (
    "rounded-to-one",
    _("P was rounded to 1 before Q was taken from it. Keep more digits, or work with Q."),
)


def declare_rounded(unreliability: Quantity) -> None:
    """Name the Q of 0 that comes of rounding a high P to 1."""

    @unreliability.mistake(*_ROUNDED)
    def from_rounded(solution: Evaluation) -> Floats:
        return floats(np.where(solution.call(unreliability.compute) < 0.05, 0, np.nan))


def speller(known: Collection[str], field: str) -> Callable[[str], str]:
    """Gives a known name for any that looks like it, and refuses the rest."""
    alike = {folded(name): name for name in known}

    def spell(name: str) -> str:
        if name not in known and folded(name) not in alike:
            raise InputError({field: fill(_("There is no element “{name}”."), name=name)})
        return name if name in known else alike[folded(name)]

    return spell


def respelled_diagram(diagram: Scheme | None, right: Scheme, field: str) -> Scheme | None:
    if diagram is None:
        return None
    return schemes.renamed(diagram, speller(set(schemes.elements(right)), field))


def respelled_logic(rows: Logic | None, right: Logic, field: str) -> Logic | None:
    return None if rows is None else read_logic(rows.text, speller(set(right.names), field))


def judge_diagram(
    own: Scheme,
    right: Scheme,
    budget: Budget,
    plumbing: Iterable[Scheme] = (),
    illustrate: Illustrator | None = None,
) -> Finding | None:
    """Any equivalent diagram is right; for another, a smallest set of failures that shows it."""
    failed = structures.disagreement(own, right, budget)
    if failed is None:
        return None
    survives = schemes.given(own, {name: name not in failed for name in schemes.elements(own)})
    hint = _counterexample(failed, survives is True)
    copied = any(structures.disagreement(own, layout, budget) is None for layout in plumbing)
    if copied:
        reason = _(
            "This copies the piping, but a block diagram shows what each failure does. {hint}"
        )
        hint = fill(reason, hint=hint)

    def evidence() -> list[Block]:
        drawn = (
            [block_diagram(own, looks=dict.fromkeys(failed, "failed"))] if can_be_drawn(own) else []
        )
        return [*drawn, *(illustrate(failed) if illustrate else ())]

    return Finding("plumbing-copied" if copied else "not-equivalent", hint, copied, evidence)


def judge_logic(
    own: Logic, right: Logic, budget: Budget, illustrate: Illustrator | None = None
) -> Finding | None:
    failures = logic_schemes.disagreement(own, right, budget)
    if failures is not None:
        has_modes = {
            n for one in (own, right) for row in one.rows for n in row if row[n] in (OPEN, CLOSED)
        }
        names = [f"{name}.{mode}" if name in has_modes else name for name, mode in failures.items()]
        hint = _counterexample(names, own.holds(failures))
        return Finding(
            "not-equivalent", hint, False, lambda: illustrate(failures) if illustrate else []
        )
    if pair := logic_schemes.overlap(own, budget):
        return Finding("rows-overlap", overlap_message(own, pair), typical=True)
    return None


def overlap_message(logic: Logic, pair: tuple[int, int]) -> Text:
    first, second = (row_text(logic.rows[index], logic.common) for index in pair)
    message = _(
        "The rows “{first}” and “{second}” can both be true, so "
        "adding them counts some states twice."
    )
    return fill(message, first=first, second=second)


def row_text(row: Row, common: Row | None = None) -> str:
    """A row in the notation that is typed, without the factor that all rows share."""
    patterns = {WORKS: "{}", FAILED: "!{}", OPEN: "!{}.open", CLOSED: "!{}.closed"}
    own = {name: state for name, state in row.items() if name not in (common or {})} or row
    return " ".join(patterns[state].format(name) for name, state in own.items())


def _counterexample(failed: Iterable[str], own_survives: bool) -> Text:
    names = ", ".join(failed)
    if not names:
        return _("With every element working, your scheme and the system disagree.")
    if own_survives:
        message = _("If only {names} failed, the system would fail, but your scheme says it works.")
    else:
        message = _("If only {names} failed, the system would work, but your scheme says it fails.")
    return fill(message, names=names)


def with_parallel_added(scheme: Scheme, chances: Mapping[str, Chances]) -> Floats:
    """P as it comes out when the probabilities of parallel parts are summed."""
    if isinstance(scheme, str):
        return floats(chances[scheme][0])
    parts = [with_parallel_added(part, chances) for part in scheme.parts]
    return floats(np.prod(parts, axis=0) if scheme.kind == "series" else np.sum(parts, axis=0))


def with_shared_twice(
    scheme: Scheme, chances: Mapping[str, Chances], budget: Budget
) -> tuple[Floats, Floats]:
    """P and Q as they come out when each appearance of an element is taken for a new one."""
    separate, originals = schemes.unshared(scheme)
    return Structure(separate, budget).evaluate({n: chances[real] for n, real in originals.items()})
