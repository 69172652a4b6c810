import pytest

from tests.helpers import assert_case, assert_results, calculate, cases, errors


def hypotheses(*rows):
    return {"hypotheses": [{"prior": prior, "conditional": chance} for prior, chance in rows]}


@cases("total-probability")
def test_reference_case(case):
    renamed = {"hypothesis_probabilities": "priors", "total_probability": "total"}
    assert_case("total-probability", case, renamed)


def test_a_rare_cause_keeps_its_digits():
    found = calculate("total-probability", hypotheses((1e-20, 1e-10), (1, 0.5)))["results"]
    assert_results(found, {"posteriors": [2e-30, 1]})


def test_hypotheses_must_be_a_complete_group_but_may_be_rounded():
    assert "0.9" in errors("total-probability", hypotheses((0.6, 1), (0.3, 1)))["hypotheses"]
    answer = calculate("total-probability", hypotheses(*[(0.333, 0.5)] * 3))
    assert answer["results"]["posteriors"] == pytest.approx([1 / 3] * 3)
    assert "0.001" in answer["warnings"][0]


def test_an_impossible_event_has_no_posteriors():
    answer = calculate("total-probability", hypotheses((0.5, 0), (0.5, 0)))
    assert answer["results"]["posteriors"] == [None, None]
    assert "impossible" in answer["warnings"][0]


def test_the_hypothesis_of_no_hit_cannot_be_left_out():
    inputs = {"hit_probabilities": [0.5, 0.5], "conditional_probabilities": [0.3, 1]}
    assert "from 0 to 2" in errors("total-probability", inputs)["conditional_probabilities"]


def test_a_name_stays_text_in_the_tree(client):
    typed = "name;prior;conditional\n<b>x</b>;1;0,5"
    page = client.get("/calculators/total-probability/", {"hypotheses": typed}).text
    assert "&lt;b&gt;x&lt;/b&gt;</text>" in page
    assert "<b>x" not in page
