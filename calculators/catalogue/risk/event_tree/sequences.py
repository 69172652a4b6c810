"""The sequences of an event tree, put together from its tables and drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculators.catalogue.common.tables import row_error
from calculators.catalogue.risk.event_tree.forks import draw_paths
from calculators.catalogue.risk.event_tree.inputs import CONDITIONS, SEQUENCES, spelled
from calculators.core import event_trees
from calculators.core.event_trees import FAILS, SKIPPED, WORKS, Turn
from calculators.rendering.branching import Branch
from calculators.rendering.document import Block
from calculators.rendering.numbers import show
from calculators.sheets import InputError
from calculators.sheets.table_inputs import ROW, Record
from calculators.text import Text

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Chain:
    """One sequence. Its path has a letter or a dash for every barrier."""

    path: str
    outcome: str
    turns: list[Turn]

    @property
    def code(self) -> str:
        return self.path.rstrip(SKIPPED) or SKIPPED


def check_paths(
    barriers: list[Record], sequences: list[Record] | None, conditions: list[Record] | None
) -> None:
    for record in conditions or ():
        if len(record["path"]) >= len(barriers):
            raise row_error(CONDITIONS, record, _("no barrier is left after this path."))
    if sequences is None:
        return
    for record in sequences:
        if len(record["path"]) > len(barriers):
            problem = _("the path has more letters than there are barriers.")
            raise row_error(SEQUENCES, record, problem)
    try:
        event_trees.check_tree(_paths(barriers, sequences))
    except event_trees.GapError as gap:
        message = _("No path begins with {start}. Every fork needs both of its branches.")
        raise InputError({"sequences": message.format(start=spelled(gap.start))}) from None
    except event_trees.OverlapError as overlap:
        problem = _(
            "the path repeats that of row {other}, or disagrees with it on whether "
            "a barrier is called on."
        ).format(other=sequences[overlap.first][ROW])
        raise row_error(SEQUENCES, sequences[overlap.second], problem) from None


def chains(
    barriers: list[Record], sequences: list[Record] | None, conditions: list[Record] | None
) -> list[Chain]:
    """A sequence with no outcome of its own is known by how many barriers fail in it."""
    usual = [record["failure_probability"] for record in barriers]
    special = [(record["path"], record["failure_probability"]) for record in conditions or ()]
    paths = _paths(barriers, sequences)
    outcomes = [record["outcome"] for record in sequences] if sequences else [None] * len(paths)
    return [
        Chain(
            path,
            outcome or _("barriers failed: {count}").format(count=path.count(FAILS)),
            event_trees.turns(path, usual, special),
        )
        for path, outcome in zip(paths, outcomes, strict=True)
    ]


def _paths(barriers: list[Record], sequences: list[Record] | None) -> list[str]:
    if sequences is None:
        return event_trees.all_paths(len(barriers))
    return [record["path"].ljust(len(barriers), SKIPPED) for record in sequences]


def in_symbols(tree: list[Chain], barriers: list[Record]) -> list[Block]:
    def symbol(turn: Turn) -> str:
        number = str(turn.barrier + 1).translate(_LOWERED)
        return ("p" if turn.works else "q") + number + "*" * (turn.condition is not None)

    return _drawn(
        _("The event tree in symbols"),
        tree,
        barriers,
        "f₀",
        [[symbol(turn) for turn in chain.turns] for chain in tree],
        {_("Probability of the path"): [" ".join(map(symbol, one.turns)) for one in tree]},
    )


def in_numbers(
    tree: list[Chain], barriers: list[Record], start: float, frequencies: Sequence[float], unit: str
) -> list[Block]:
    return _drawn(
        _("The event tree: does each barrier work?"),
        tree,
        barriers,
        f"{show(start)} {unit}",
        [[show(turn.probability, probability=True) for turn in chain.turns] for chain in tree],
        {
            f"{_('Sequence frequency')}, {unit}": list(map(show, frequencies)),
            _("Outcome of the sequence"): [chain.outcome for chain in tree],
        },
    )


def _drawn(
    caption: str,
    tree: list[Chain],
    barriers: list[Record],
    start: str,
    labels: list[list[str]],
    ends: dict[str, list[str]],
) -> list[Block]:
    def branch(index: int, barrier: int) -> Branch:
        turns = zip(tree[index].turns, labels[index], strict=True)
        turn, label = next(pair for pair in turns if pair[0].barrier == barrier)
        return Branch(_("yes") if turn.works else _("no"), label)

    def leaf(index: int) -> list[Text]:
        return [str(index + 1), *(column[index] for column in ends.values())]

    names = [
        record["name"] or _("Barrier {number}").format(number=number)
        for number, record in enumerate(barriers, start=1)
    ]
    paths = [[{WORKS: 0, FAILS: 1}.get(state) for state in chain.path] for chain in tree]
    heads = [_("Initiating event"), *names], [_("No."), *ends]
    return draw_paths(caption, heads, Branch(below=start), paths, branch, leaf)
