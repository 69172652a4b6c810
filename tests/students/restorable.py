"""A student working Practical 2 with a pocket calculator."""

import math
from itertools import accumulate, pairwise

from tests.students.paper import Paper

# Each mistake, and the quantities of which it may cost one.
MISTAKES = {
    "gamma-over-items": {"gamma_life", "gamma_storage_life"},
    "decimal-log": {"gamma_life", "gamma_storage_life"},
    "survivors-left-out": {"mean_life"},
    "right-edges": {"midpoints", "repair_midpoints", "storage_midpoints"},
    "last-interval": {"storage_midpoints", "storage_density"},
    "limit-scaled": {"repairs_counted"},
}


def work(inputs, digits=4, mistake=None, spreadsheet=False):
    paper = Paper(digits, spreadsheet)
    handout = inputs["convention"] == "handout"

    def midpoints(key, edges):
        ends = mistake == "right-edges"
        return paper.real(
            key, [end if ends else (start + end) / 2 for start, end in pairwise(edges)]
        )

    def per_width(key, counts, edges, size):
        return paper.real(
            key, [n / (size * (b - a)) for n, (a, b) in zip(counts, pairwise(edges), strict=True)]
        )

    def weighted(points, counts):
        return sum(point * count for point, count in zip(points, counts, strict=True))

    def gamma_life(key, mean):
        share = inputs["gamma"] / (inputs["items"] if mistake == "gamma-over-items" else 100)
        paper.real(key, -mean * (math.log10 if mistake == "decimal-log" else math.log)(share))

    items, edges, counts = inputs["items"], inputs["failure_edges"], inputs["failure_counts"]
    points = midpoints("midpoints", edges)
    failed = paper.exact("failed_by_end", list(accumulate(counts)))
    paper.probability("survival", [1 - n / items for n in failed])
    paper.real("mean_flow", sum(per_width("flow", counts, edges, items)) / len(counts))
    n = paper.exact("failure_total", sum(counts))
    total = paper.real("time_total", weighted(points, counts))
    paper.real("mean_failure_time", total / n)
    paper.real("mtbf", total / len(counts) if handout else items * edges[-1] / n)
    survivors = 0 if mistake == "survivors-left-out" else items - n
    gamma_life("gamma_life", paper.real("mean_life", (total + survivors * edges[-1]) / items))

    edges, counts = inputs["repair_edges"], inputs["repair_counts"]
    points = midpoints("repair_midpoints", edges)
    per_width("repair_density", counts, edges, sum(counts))
    limit = inputs["repair_limit"] * (edges[1] / 0.5 if mistake == "limit-scaled" else 1)
    counted = sum(
        n for n, point in zip(counts, points, strict=True) if (point > limit + 1e-9) == handout
    )
    paper.probability("repair_probability", paper.exact("repairs_counted", counted) / sum(counts))
    paper.real("mean_repair_time", weighted(points, counts) / sum(counts))

    edges, counts = inputs["storage_edges"], inputs["storage_counts"]
    if mistake == "last-interval":
        edges = [*edges[:-1], edges[-2] + edges[1]]
    points = midpoints("storage_midpoints", edges)
    per_width("storage_density", counts, edges, sum(counts))
    gamma_life(
        "gamma_storage_life",
        paper.real("mean_storage_life", weighted(points, counts) / sum(counts)),
    )
    return paper.cells
