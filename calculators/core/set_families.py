"""Families of sets as zero-suppressed decision diagrams: counted in full without being listed."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from calculators.core.budget import Budget

NO_SETS, EMPTY_SET = 0, 1
_UNKNOWN, _CHECKED_EVERY = -1, 256


class SetFamily:
    """Node i holds the sets of `without[i]`, and those of `having[i]` with `items[i]` added."""

    def __init__(self, count: int, budget: Budget) -> None:
        self.items = [count, count]
        self.without = [NO_SETS, EMPTY_SET]
        self.having = [NO_SETS, NO_SETS]
        self.root = NO_SETS
        self._budget = budget
        self._unique: dict[tuple[int, int, int], int] = {}
        self._differences: dict[int, int] = {}

    def node(self, item: int, without: int, having: int) -> int:
        if having == NO_SETS:
            return without
        node = self._unique.setdefault((item, without, having), len(self.items))
        if node == len(self.items):
            self.items.append(item)
            self.without.append(without)
            self.having.append(having)
        return node

    def finish(self, root: int) -> None:
        """Free the tables that building needed, which are most of the memory."""
        self.root = root
        self._unique, self._differences = {}, {}

    def difference(self, first: int, second: int) -> int:
        """The sets of `first` that are not in `second`."""
        items, without, having, known = self.items, self.without, self.having, self._differences
        # Pairs whose `without` part is being found, and then whose `having` part is.
        waiting: list[tuple[int, int, int]] = []
        a, b = first, second
        while True:
            item = items[a]
            while items[b] < item:
                b = without[b]
            if a == b:
                result = NO_SETS
            elif a == NO_SETS or b == NO_SETS:
                result = a
            elif (result := known.get(a << 32 | b, _UNKNOWN)) == _UNKNOWN:
                waiting.append((a, b, _UNKNOWN))
                a = without[a]
                continue
            while waiting:
                a, b, rest = waiting.pop()
                if rest != _UNKNOWN:
                    kept = result
                elif items[a] == items[b]:
                    waiting.append((a, b, result))
                    a, b = having[a], having[b]
                    break
                else:
                    rest, kept = result, having[a]
                same = rest == without[a] and kept == having[a]
                result = known[a << 32 | b] = a if same else self.node(items[a], rest, kept)
                if not len(known) % _CHECKED_EVERY:
                    self._budget.check(len(known))
            else:
                return result

    @cached_property
    def count(self) -> int:
        return self.count_with([1] * self.items[NO_SETS])

    def count_with(self, ways: Sequence[int]) -> int:
        """How many sets there are if item i stands for any one of `ways[i]` alternatives."""
        counts = [0, 1]
        for item, without, having in self.inner_nodes():
            counts.append(counts[without] + ways[item] * counts[having])
        return counts[self.root]

    def inner_nodes(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.items[2:], self.without[2:], self.having[2:], strict=True)

    def by_size(self) -> Iterator[list[int]]:
        """Every set, the smallest first."""
        sizes = [0, 1]  # Bit s is set where a node has a set of s items.
        for without, having in zip(self.without[2:], self.having[2:], strict=True):
            sizes.append(sizes[without] | sizes[having] << 1)
        for size in range(sizes[self.root].bit_length()):
            chosen: list[int] = []
            stack = [(self.root, 0)] if sizes[self.root] >> size & 1 else []
            while stack:
                self._budget.check()
                node, taken = stack.pop()
                del chosen[taken:]
                while taken < size:
                    skipping = sizes[self.without[node]] >> (size - taken) & 1
                    if not sizes[self.having[node]] >> (size - taken - 1) & 1:
                        node = self.without[node]
                        continue
                    if skipping:
                        stack.append((self.without[node], taken))
                    chosen.append(self.items[node])
                    node, taken = self.having[node], taken + 1
                yield list(chosen)
