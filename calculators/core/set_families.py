"""Families of sets as zero-suppressed decision diagrams: counted in full without being listed."""

from collections.abc import Iterator
from functools import cached_property

from calculators.core.budget import Budget

NO_SETS, EMPTY_SET = 0, 1


class SetFamily:
    """Node i holds the sets of `without[i]`, and those of `having[i]` with `items[i]` added."""

    def __init__(self, count: int, budget: Budget) -> None:
        self.items = [count, count]
        self.without = [NO_SETS, EMPTY_SET]
        self.having = [NO_SETS, NO_SETS]
        self.root = NO_SETS
        self._budget = budget
        self._unique: dict[tuple[int, int, int], int] = {}
        self._differences: dict[tuple[int, int], int] = {}

    def node(self, item: int, without: int, having: int) -> int:
        if having == NO_SETS:
            return without
        node = self._unique.setdefault((item, without, having), len(self.items))
        if node == len(self.items):
            self.items.append(item)
            self.without.append(without)
            self.having.append(having)
        return node

    def difference(self, first: int, second: int) -> int:
        """The sets of `first` that are not in `second`."""
        items, without, having, known = self.items, self.without, self.having, self._differences
        results: list[int] = []
        stack = [(first, second, False)]
        while stack:
            a, b, parts_done = stack.pop()
            if parts_done:
                self._budget.check(len(known))
                known[a, b] = self.node(items[a], results.pop(), results.pop())
                results.append(known[a, b])
                continue
            while items[b] < items[a]:
                b = without[b]
            if a in (b, NO_SETS):
                results.append(NO_SETS)
            elif b == NO_SETS:
                results.append(a)
            elif (a, b) in known:
                results.append(known[a, b])
            elif items[a] < items[b]:
                stack += [(a, b, True), (without[a], b, False), (having[a], NO_SETS, False)]
            else:
                stack += [
                    (a, b, True),
                    (without[a], without[b], False),
                    (having[a], having[b], False),
                ]
        return results[0]

    @cached_property
    def count(self) -> int:
        counts = [0, 1]
        for without, having in zip(self.without[2:], self.having[2:], strict=True):
            counts.append(counts[without] + counts[having])
        return counts[self.root]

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
