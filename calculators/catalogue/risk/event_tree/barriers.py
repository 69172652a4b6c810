"""An event tree: from an initiating event, through barriers, to the frequency of each outcome."""

import math
from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.losses import add_collective_risk, add_expected_damage
from calculators.catalogue.common.tables import written_sum
from calculators.catalogue.risk.event_tree import inputs
from calculators.catalogue.risk.event_tree.sequences import (
    Chain,
    chains,
    check_paths,
    in_numbers,
    in_symbols,
)
from calculators.core.arrays import Floats, floats
from calculators.core.event_trees import Turn
from calculators.rendering.document import Block, Chart
from calculators.rendering.numbers import latex
from calculators.rendering.plots import ranking
from calculators.sheets import Evaluation, Kind, Link, Role, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import ROW, Record
from calculators.sheets.units import PER_YEAR
from calculators.text import some_names

sheet = Sheet(
    "event-tree",
    _("Event tree"),
    _("From one initiating event, through barriers that work or fail, to each outcome."),
    inputs=inputs.INPUTS,
    examples=inputs.EXAMPLES,
    task=_(
        "An initiating event calls on three barriers in turn. In a path, Y means that a barrier "
        "works, N that it fails, and a dash that it is not called on. Find the frequency of each "
        "sequence and of each outcome, and the expected damage."
    ),
    teaching_model=True,
)
sheet.variant(inputs.variant)
sheet.check(check_paths)

paths = sheet.step(
    "sequences",
    _("Accident sequences"),
    _(
        "A barrier fails with probability $q_j$ and works with $p_j = 1 - q_j$, given all that "
        "went before; a star marks a value that holds on that path alone. Barriers that share "
        "a support system, such as power, are not independent: make it a barrier of its own."
    ),
)
paths.helper(name="tree", fixed=True)(chains)
paths.statement(in_symbols)


@paths.helper(key="paths")
def codes(tree: list[Chain]) -> list[str]:
    return [chain.code for chain in tree]


@paths.columns(_("Sequence"), _("Frequency of each sequence"), fixed=True)
def numbered(codes: list[str]) -> list[str]:
    return [f"{number}. {inputs.spelled(code)}" for number, code in enumerate(codes, start=1)]


def _products(tree: list[Chain], factor: Callable[[Turn], float]) -> Floats:
    return floats([math.prod(map(factor, chain.turns)) for chain in tree])


def _second_product(tree: list[Chain]) -> str:
    factors = [(latex(turn.failure_probability), turn.works) for turn in tree[:2][-1].turns]
    return r" \cdot ".join(f"(1 - {q})" if works else q for q, works in factors)


@paths.quantity(
    _("Probability of the path"),
    "P_i",
    r"\prod p_j \cdot \prod q_j",
    numbers=_second_product,
    kind=Kind.PROBABILITY,
    over="numbered",
)
def path_probabilities(tree: list[Chain]) -> Floats:
    return _products(tree, lambda turn: turn.probability)


@path_probabilities.mistake("successes-dropped", _("A barrier that works has a factor too: 1 − q."))
def successes_dropped(tree: list[Chain]) -> Floats:
    return _products(tree, lambda turn: 1 if turn.works else turn.failure_probability)


@path_probabilities.mistake(
    "condition-ignored", _("On this path an earlier failure changes a barrier's probability.")
)
def condition_ignored(barriers: list[Record], sequences: list[Record] | None) -> Floats:
    return _products(chains(barriers, sequences, None), lambda turn: turn.probability)


@paths.quantity(
    _("Sequence frequency"),
    "f_i",
    r"@initiating_frequency \cdot @path_probabilities",
    key="sequence_frequencies",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    over="numbered",
)
def yearly(initiating_frequency: float, path_probabilities: Floats) -> Floats:
    return initiating_frequency * path_probabilities


@yearly.mistake("initiator-left-out", _("Multiply by the frequency of the initiating event."))
def initiator_left_out(path_probabilities: Floats) -> Floats:
    return path_probabilities


@paths.quantity(
    _("Upper bound, with the factors $p_j$ dropped"),
    r"f_i^{+}",
    r"f_0 \cdot \prod q_j",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    over="numbered",
    role=Role.SHOWN,
)
def upper_frequencies(initiating_frequency: float, tree: list[Chain]) -> Floats:
    return initiating_frequency * successes_dropped(tree)


@paths.quantity(
    _("Check: the sequences add up to $f_0$"),
    r"f_\Sigma",
    "@sum[@yearly]",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    role=Role.SHOWN,
)
def total(yearly: Floats) -> float:
    return math.fsum(yearly)


paths.remark(
    _(
        "Unpruned, $m$ barriers give $2^m$ paths, or $2^{N-1}$ if $N$ counts the initiating "
        "event too; the form $2N - 1$ that some texts print is wrong."
    )
)

ends = sheet.step("outcomes", _("Outcomes of the tree"))


@ends.columns(
    _("Outcome of the sequence"), _("Frequency of each outcome"), key="outcomes", fixed=True
)
def outcomes(tree: list[Chain]) -> list[str]:
    return list(dict.fromkeys(chain.outcome for chain in tree))


def _second_sum(tree: list[Chain], outcomes: list[str], yearly: Floats) -> str:
    return written_sum(yearly[[chain.outcome == outcomes[:2][-1] for chain in tree]])


@ends.quantity(
    _("Frequency of the outcome, over the sequences that end in it"),
    "F_k",
    r"\sum f_i",
    numbers=_second_sum,
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    over="outcomes",
    headline=True,
)
def outcome_frequencies(tree: list[Chain], outcomes: list[str], yearly: Floats) -> Floats:
    return floats(np.bincount([outcomes.index(chain.outcome) for chain in tree], yearly))


@ends.figure(_("Frequency of each outcome"))
def outcome_chart(solution: Evaluation, outcomes: list[str], outcome_frequencies: Floats) -> Chart:
    bars = ranking(outcomes, outcome_frequencies)
    return Chart(solution.with_unit("F", PER_YEAR), "", (bars,), x_scale="log")


def _deadly(sequences: list[Record] | None) -> bool:
    return any(record["deaths"] for record in sequences or ())


def _costly(sequences: list[Record] | None) -> bool:
    return any(record["damage"] for record in sequences or ())


harm = sheet.step(
    "risk", _("Expected losses"), only_if=lambda sequences: _deadly(sequences) or _costly(sequences)
)
add_rows(harm, inputs.SEQUENCES, _("Sequence"), _("Losses in each sequence"))
add_collective_risk(harm, _deadly)
add_expected_damage(harm, _costly)


@sheet.answer
def drawn_tree(solution: Evaluation, tree: list[Chain], yearly: Floats) -> list[Block]:
    start, unit = solution["initiating_frequency"], solution.unit(PER_YEAR)
    return in_numbers(tree, solution["barriers"], start, yearly.tolist(), unit)


@sheet.warning
def unused_conditions(tree: list[Chain], conditions: list[Record] | None) -> str | None:
    used = {turn.condition for chain in tree for turn in chain.turns}
    rows = [str(one[ROW]) for index, one in enumerate(conditions or ()) if index not in used]
    message = gettext("These rows of path-dependent probabilities apply to no fork: {rows}.")
    return message.format(rows=some_names(rows)) if rows else None


@sheet.link
def to_curves(
    tree: list[Chain], numbered: list[str], yearly: Floats, sequences: list[Record] | None
) -> Link | None:
    losses = sequences or [{"deaths": 0, "damage": 0}] * len(tree)
    scenarios = [
        {"name": f"{name}: {chain.outcome}"[:80], "probability": float(f"{frequency:.12g}")}
        | {key: record[key] for key in ("deaths", "damage")}
        for name, chain, frequency, record in zip(numbered, tree, yearly, losses, strict=True)
        if frequency >= limits.SMALLEST
    ]
    handed = {"basis": "frequencies", "scenarios": scenarios}
    return Link(_("Build the F/N and F/G curves"), "f-n-curve", handed) if scenarios else None
