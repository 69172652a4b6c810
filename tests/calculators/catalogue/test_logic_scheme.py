import math

import pytest

from tests.helpers import assert_results, calculate, cases

SLUG = "logic-scheme"


@cases(SLUG)
def test_reference_cases(case):
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


def test_rows_with_modes_give_the_case_of_two_diodes_in_parallel():
    rows = [{"name": "*", "probability": 0.9, "open_share": 0.7}]
    answer = calculate(SLUG, {"logic": "a b + a !b.open + !a.open b", "probabilities": rows})
    assert_results(answer["results"], {"reliability": [0.936], "unreliability": [0.064]})


def test_rates_give_what_their_probabilities_give():
    total = -math.log(0.9)
    inputs = {"open_rate": 0.7 * total, "short_rate": 0.3 * total, "time": 1, "count": 2}
    assert_results(
        calculate(SLUG, inputs)["results"], {"wired_parallel": 0.936, "wired_series": 0.864}
    )


def test_overlapping_rows_are_pointed_out_and_p_is_still_exact():
    answer = calculate(SLUG, {"logic": "t (a + b)", "probabilities": 0.9})
    assert answer["results"]["reliability"] == pytest.approx([0.9 * 0.99])
    assert "“a” and “b” can both be true" in answer["warnings"][0]
