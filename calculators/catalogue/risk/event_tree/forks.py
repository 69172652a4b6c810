"""A list of paths gathered into the branches that a drawing needs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext_lazy as _

from calculators.rendering.branching import MOST_LEAVES, Branch, tree_drawing
from calculators.rendering.document import Block, paragraph
from calculators.text import Text, fill

_TOO_LARGE = fill(_("A tree with more than {limit} leaves is not drawn."), limit=MOST_LEAVES)


def draw_paths(
    caption: Text,
    heads: tuple[Sequence[Text], Sequence[Text]],
    root: Branch,
    paths: Sequence[Sequence[int | None]],
    branch: Callable[[int, int], Branch],
    leaf: Callable[[int], Sequence[Text]],
) -> list[Block]:
    """A path has the number of the branch taken in each column, from the top; None for no fork.

    `branch` labels a path in a column, and `leaf` gives the texts at its end. `heads` are those of
    the tree's columns and those of the leaves' texts.
    """
    if len(paths) > MOST_LEAVES:
        return [paragraph(_TOO_LARGE, "note")]

    def grown(stem: Branch, group: list[int], start: int) -> Branch:
        first = paths[group[0]]
        fork = next((at for at in range(start, len(first)) if first[at] is not None), None)
        if fork is None:
            return replace(stem, leaf=leaf(group[0]))

        def taken(index: int) -> int:
            return paths[index][fork] or 0

        parts = [list(part) for _state, part in groupby(sorted(group, key=taken), key=taken)]
        following = [grown(branch(part[0], fork), part, fork + 1) for part in parts]
        marked = any(one.marked for one in following)
        return replace(stem, branches=following, span=fork - start + 1, marked=marked)

    return [tree_drawing(caption, grown(root, list(range(len(paths))), 0), *heads)]
