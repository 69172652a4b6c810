"""A student working Practical 1 with a pocket calculator and printed tables."""

import math
from itertools import accumulate, pairwise
from statistics import NormalDist

from scipy import stats

from tests.students.paper import Paper, as_fields

# Each mistake, and the quantity that it should cost.
MISTAKES = {
    "divisor-n-minus-1": {"variance"},
    "variance-for-sd": {"sd"},
    "hazard-over-all": {"hazard"},
    "width-left-out": {"density", "hazard"},
    "counted-to-end": {"failed_before"},
    "dof-ignores-parameters": {"dof"},
    "lower-tail": {"chi2_critical"},
    "term-over-observed": {"chi2_terms"},
    "f-for-p": {"reliability"},
    "laplace-for-phi": {"reliability"},
    "edge-side": {"counts"},
}

_COMMON = {"widths", "counts", "failed_before", "density", "hazard", "survival"}
_COMMON |= {"mean", "variance", "sd", "cv"}


def _weibull_row(b):
    k = math.gamma(1 + 1 / b)
    c = math.sqrt(math.gamma(1 + 2 / b) - k * k)
    return b, round(c / k, 4), round(k, 4), round(c, 4)


WEIBULL_TABLE = [_weibull_row(tenths / 10) for tenths in range(1, 121)]


def phi_from_table(z):
    return round(NormalDist().cdf(round(z, 2)), 4)


def default_edges(times):
    return [round(min(times) + (max(times) - min(times)) * i / 5, 6) for i in range(6)]


def work(inputs, digits=4, mistake=None, spreadsheet=False):
    """The text of every cell, by quantity key."""
    paper = Paper(digits, spreadsheet)
    edges = inputs.get("edges") or default_edges(inputs["times"])
    counts = _group(paper, inputs, edges, mistake)
    mean, sd, cv = _moments(paper, inputs["times"], mistake)
    reliability, parameter_count = _fit(paper, inputs["law"], mean, sd, cv)
    _test(paper, inputs, edges, counts, reliability, parameter_count, mistake)
    p = reliability(inputs["at"])
    paper.probability("reliability", {"f-for-p": 1 - p, "laplace-for-phi": p + 0.5}.get(mistake, p))
    paper.real("mttf", mean)
    return paper.cells


def fields(inputs, **manner):
    """The same, as the fields of the worksheet's form."""
    law = inputs["law"]
    return as_fields(work(inputs, **manner), lambda key: "" if key in _COMMON else f"{law}:")


def _group(paper, inputs, edges, mistake):
    times, size = inputs["times"], len(inputs["times"])
    right_closed = (inputs.get("closed", "right") == "right") != (mistake == "edge-side")
    counts = [0] * (len(edges) - 1)
    for time in times:
        counts[sum(time > edge if right_closed else time >= edge for edge in edges[1:-1])] += 1
    paper.exact("counts", counts)
    widths = paper.real("widths", [end - start for start, end in pairwise(edges)])
    totals = list(accumulate(counts, initial=0))
    before = paper.exact(
        "failed_before", totals[1:] if mistake == "counted-to-end" else totals[:-1]
    )
    if mistake == "width-left-out":
        widths = [1] * len(counts)
    working = [size if mistake == "hazard-over-all" else size - failed for failed in before]
    paper.real("density", [n / (size * width) for n, width in zip(counts, widths, strict=True)])
    paper.real(
        "hazard",
        [
            n / (left * width) if left else math.inf
            for n, left, width in zip(counts, working, widths, strict=True)
        ],
    )
    paper.probability("survival", [(size - failed) / size for failed in before])
    return counts


def _moments(paper, times, mistake):
    mean = paper.real("mean", sum(times) / len(times))
    divisor = len(times) - (mistake == "divisor-n-minus-1")
    variance = paper.real("variance", sum((time - mean) ** 2 for time in times) / divisor)
    sd = paper.real("sd", variance if mistake == "variance-for-sd" else math.sqrt(variance))
    return mean, sd, paper.real("cv", sd / mean)


def _fit(paper, law, mean, sd, cv):
    if law == "exponential":
        rate = paper.real("parameters.rate", 1 / mean)
        return lambda t: paper.round_probability(math.exp(-paper.round(rate * t))), 1
    if law == "normal":
        paper.real("parameters.mean", mean)
        paper.real("parameters.sd", sd)
        if paper.spreadsheet:
            return lambda t: math.erfc((t - mean) / sd / math.sqrt(2)) / 2, 2
        return lambda t: round(1 - phi_from_table((t - mean) / sd), 4), 2
    b, _v, k, c = min(WEIBULL_TABLE, key=lambda row: abs(math.log(row[1] / cv)))
    paper.exact("parameters.shape", b)
    paper.exact("mean_factor", k)
    paper.exact("sd_factor", c)
    a = paper.real("parameters.scale", mean / k)
    return lambda t: paper.round_probability(math.exp(-paper.round(paper.round(t / a) ** b))), 2


def _test(paper, inputs, edges, counts, reliability, parameter_count, mistake):
    at_edges = [reliability(edge) for edge in edges]
    if inputs.get("convention", "standard") == "standard":
        at_edges[0], at_edges[-1] = 1, 0
    shares = paper.probability("probabilities", [start - end for start, end in pairwise(at_edges)])
    expected = paper.real("expected", [sum(counts) * share for share in shares])
    differences = paper.real("deviations", [n - e for n, e in zip(counts, expected, strict=True)])
    squares = paper.real("squared_deviations", [difference**2 for difference in differences])
    divisors = counts if mistake == "term-over-observed" else expected
    terms = [s / d if d else math.inf for s, d in zip(squares, divisors, strict=True)]
    chi2 = paper.real("chi2", sum(paper.real("chi2_terms", terms)))
    dof = len(counts) - 1 - (0 if mistake == "dof-ignores-parameters" else parameter_count)
    paper.exact("dof", dof)
    alpha = inputs.get("alpha", 0.05)
    table_value = stats.chi2.ppf(alpha if mistake == "lower-tail" else 1 - alpha, dof)
    critical = paper.exact("chi2_critical", round(float(table_value), 1 if table_value > 1 else 3))
    paper.exact("accepted", chi2 <= critical)
