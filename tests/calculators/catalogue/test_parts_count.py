import math

import pytest

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "parts-count"


def mission(scheme, *parts, **times):
    return {"scheme": scheme, "parts": list(parts), "work_time": 1} | times


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


def test_a_handbook_table_is_read_with_its_multiplier():
    parts = "Наименование;Кол-во;λ\nРезистор;10;0,05\nДиод;2;0,25"
    answer = calculate(SLUG, {"parts": parts, "multiplier": "1e-6", "at": 1e-6})
    assert answer["results"]["mttf"] == pytest.approx(1e6)
    assert answer["results"]["unreliability"] == pytest.approx(1e-12, rel=1e-9, abs=0)
    assert not answer["warnings"]
    assert "power of ten" in calculate(SLUG, {"parts": parts})["warnings"][0]


def test_storage_counts_by_its_ratio():
    inputs = mission(None, {"rate": 1e-4}, work_time=200, storage_time=9000, storage_factor=1 / 30)
    assert calculate(SLUG, inputs)["results"]["reliability"] == pytest.approx(math.exp(-0.05))


def test_a_redundant_product_keeps_the_digits_of_its_unreliability():
    results = calculate(SLUG, mission("parallel(a, b, c)", {"name": "a, b, c", "rate": 1e-12}))
    assert results["results"]["unreliability"] == pytest.approx(1e-36, rel=1e-9, abs=0)


def test_branches_that_share_an_element_are_not_multiplied():
    scheme = "series(parallel(a, b), parallel(a, c))"
    results = calculate(SLUG, mission(scheme, {"name": "*", "rate": math.log(2)}))["results"]
    assert results["branch_reliabilities"] == pytest.approx([0.5 + 0.5 * 0.25])


def test_the_errors_of_elements_in_series_add_in_quadrature():
    inputs = mission(None, {"rate": 0.1, "sd": 0.01}, {"rate": 0.2, "sd": 0.02})
    expected = math.exp(-0.3) * math.hypot(0.01 / math.exp(-0.1), 0.02 / math.exp(-0.2))
    assert calculate(SLUG, inputs)["results"]["reliability_sd"] == pytest.approx(expected)


def test_like_elements_share_the_error_of_their_estimate():
    inputs = mission("parallel(a, b)", {"name": "a b", "rate": -math.log(0.9), "sd": 0.01})
    # P = 1 − (1 − p)², whose slope is 2(1 − p).
    assert calculate(SLUG, inputs)["results"]["reliability_sd"] == pytest.approx(0.2 * 0.01)


def test_a_row_that_is_not_in_the_diagram_is_pointed_out():
    inputs = mission("a", {"name": "a", "rate": 0.1}, {"name": "b", "rate": 0.1})
    assert calculate(SLUG, inputs)["warnings"][0].endswith("not in the scheme: b.")


@pytest.mark.parametrize(
    ("names", "words"),
    [(["a"], "given for: b"), (["a b", "b"], "listed twice"), (["a b", ""], "name the elements")],
)
def test_every_element_of_the_diagram_needs_one_row(names, words):
    inputs = mission("series(a, b)", *({"name": name, "rate": 0.1} for name in names))
    assert words in errors(SLUG, inputs)["parts"]


def test_shares_of_more_than_the_whole_assembly_are_refused():
    elements = [{"share": 0.6, "flow_ratio": 1}] * 2
    inputs = {"wagon_flow": 0.5, "part_share": 0.4, "elements": elements}
    assert "more than 1" in errors(SLUG, inputs)["elements"]
