"""A student working Practical 3 from the fleet table and the cards."""

from itertools import accumulate, pairwise

from tests.students.paper import Paper

MISTAKES = {
    "aircraft-hours": {"unit_lives", "last_lives"},
    "suspensions-dropped": {"at_risk"},
    "suspensions-as-failures": {"counts"},
    "never-reduced": {"at_risk"},
}


def choices(inputs):
    """Four equal intervals, to the whole hundred, that reach the longest complete life."""
    width = -(-max(_lives(inputs, None)[0]) // 400) * 100
    return {"edges": " ".join(str(width * step) for step in range(5))}


def _lives(inputs, mistake):
    complete, suspended = [], []
    for aircraft in inputs["aircraft"]:
        hours = sorted(
            card["hours"] for card in inputs["cards"] if card["aircraft"] == aircraft["aircraft"]
        )
        marks = [aircraft["start"], *hours, aircraft["end"]]
        lives = [b - (marks[0] if mistake == "aircraft-hours" else a) for a, b in pairwise(marks)]
        complete += lives[:-1]
        suspended.append(lives[-1])
    return complete, suspended


def work(inputs, digits=4, mistake=None, spreadsheet=False):
    paper = Paper(digits, spreadsheet)
    complete, suspended = _lives(inputs, mistake)
    paper.exact("unit_lives", complete)
    paper.exact("last_lives", suspended)
    edges = [int(edge) for edge in choices(inputs)["edges"].split()]

    lives = complete + ([] if mistake == "suspensions-dropped" else suspended)
    starts = [0] * 4 if mistake == "never-reduced" else edges[:-1]
    at_risk = paper.exact("at_risk", [sum(life > start for life in lives) for start in starts])
    ended = lives if mistake == "suspensions-as-failures" else complete
    counts = paper.exact(
        "counts", [sum(a < life <= b for life in ended) for a, b in pairwise(edges)]
    )
    totals = list(accumulate(counts, initial=0))
    paper.exact("failed_before", totals[:-1])
    chances = [
        1 - n / size if size else float("nan") for n, size in zip(counts, at_risk, strict=True)
    ]
    chances = paper.probability("interval_survival", chances)
    if inputs["convention"] == "handout":
        paper.probability("survival", [1 - failed / at_risk[0] for failed in totals[1:]])
    else:
        paper.probability(
            "survival", list(accumulate(chances, lambda p, q: paper.round_probability(p * q)))
        )
    return paper.cells
