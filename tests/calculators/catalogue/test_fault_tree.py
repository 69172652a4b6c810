import json
import math
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from scipy.integrate import quad

from calculators import limits
from calculators.catalogue import sheets
from calculators.catalogue.risk.fault_tree.examples import COOLING
from calculators.core.budget import TooComplexError
from calculators.core.tree_analysis import TreeAnalysis
from calculators.reading.fault_trees import read_tree
from calculators.rendering.fault_trees import editable_tree, tree_figures
from calculators.sheets.results import solution_json
from tests.helpers import ROOT, assert_case, assert_results, calculate, cases, post_json

SLUG = "fault-tree"
MODELS = ROOT.parent / "shared" / "fault-trees"
EXPECTED = json.loads((MODELS / "expected.json").read_text()) if MODELS.exists() else {}
FIRE = "and(leak, or(spark, smoker)); leak = 0.01; spark = 0.05; smoker = 0.1"


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    """The benchmark measures speed; a busy machine must not change these answers."""
    monkeypatch.setattr(limits, "SECONDS", 600)


def linked(slug, inputs):
    """The results of the calculator that the first link to a fault tree leads to."""
    solution = sheets()[slug].solve(inputs)
    links = filter(None, map(solution.call, solution.sheet.links))
    return calculate(SLUG, next(link for link in links if link.slug == SLUG).inputs)["results"]


@cases(SLUG)
def test_cases(case):
    assert_case(SLUG, case)
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


@pytest.mark.parametrize("name", EXPECTED)
def test_the_shared_models(name):
    solution = sheets()[SLUG].solve({"mef": (MODELS / name).read_text(encoding="utf-8")})
    expected = EXPECTED[name]
    assert solution["probability"] == pytest.approx(expected["probability"], rel=1e-5, abs=0)
    assert solution["cut_set_count"] == (expected["cut_set_count"] or 82_000_000_000)


def test_importance_and_the_probability_at_each_gate():
    answer = calculate(SLUG, {"tree": FIRE})
    results, top = answer["results"], 0.00145
    assert results["gate_probabilities"] == pytest.approx({"G1": 0.145})
    assert results["fussell_vesely"]["spark"] == pytest.approx(1 - 0.001 / top)
    assert results["risk_achievement"]["spark"] == pytest.approx(0.01 / top)
    assert results["risk_reduction"]["spark"] == pytest.approx(top / 0.001)
    assert results["risk_reduction"]["leak"] is None
    assert results["minimal_cuts"] == [["leak", "smoker"], ["leak", "spark"]]
    assert any("infinite" in warning and "leak" in warning for warning in answer["warnings"])
    assert any("teaching model" in warning for warning in answer["warnings"])


def test_cuts_that_pass_the_budget_leave_the_probability_and_a_warning(monkeypatch, client):
    def too_slow(*_arguments):
        raise TooComplexError

    monkeypatch.setattr(TreeAnalysis, "cuts", too_slow)
    answer = calculate(SLUG, {"tree": FIRE})
    assert answer["results"]["probability"] == pytest.approx(0.00145)
    assert answer["results"]["cut_set_count"] is None
    assert any("could not be counted" in warning for warning in answer["warnings"])
    assert "could not be counted" in client.get(f"/calculators/{SLUG}/").text


def test_the_largest_tree_has_more_cuts_than_a_float_holds():
    tree = f"and({', '.join(f'or(a{n}, b{n}, c{n})' for n in range(666))})"
    answer = solution_json(sheets()[SLUG].solve({"tree": tree, "probabilities": 0.9}))
    assert answer["results"]["cut_set_count"] == 3**666
    assert answer["results"]["probability"] == pytest.approx(0.999**666)


def test_priority_and_in_a_tree():
    tree = "or(priority_and(a, b), c); a = rate 1e-3; b = life 400; c = 0.1"
    ordered = quad(lambda t: (1 - math.exp(-t / 1000)) * math.exp(-t / 400) / 400, 0, 500)[0]
    results = calculate(SLUG, {"tree": tree, "at": 500})["results"]
    assert results["probability"] == pytest.approx(1 - 0.9 * (1 - ordered))


@pytest.mark.parametrize(
    ("inputs", "field", "said"),
    [
        ({"tree": "or(a, pump); a = 0.1"}, "tree", "pump"),
        ({"tree": "or(a); a = rate 1e-3"}, "at", "Give the time"),
        ({"tree": "priority_and(a, b)", "probabilities": 0.1}, "tree", "priority_and(a, b)"),
        ({"tree": "or(a, priority_and(a, b))", "rates": 0.1, "at": 1}, "tree", "nowhere else"),
        ({"tree": FIRE, "top": "leak"}, "top", "no gate “leak”"),
        ({"tree": "a", "rates": {"a": 1}, "probabilities": {"a": 1}}, "rates", "both"),
        ({"tree": COOLING}, "tree", "XML"),
        ({"mef": COOLING.replace("0.001", "7")}, "mef", "power"),
    ],
)
def test_refusals(inputs, field, said):
    assert said in calculate(SLUG, inputs)["errors"][field][0]


@pytest.mark.parametrize(
    ("inputs", "exact", "said"),
    [
        ({"tree": FIRE, "house": {"leak": True, "laek": True}}, 0.145, "laek"),
        ({"tree": FIRE + "; spare = or(spark)"}, 0.00145, "spare"),
        ({"tree": FIRE, "top": "G1", "probabilities": {"spark": 0.5, "x": 1}}, 0.55, ": x."),
        ({"tree": "and(a, not(a))", "probabilities": 0.5}, 0, "probability of 0"),
        ({"tree": "or(off); off = false"}, 0, "probability of 0"),
        ({"mef": COOLING}, 1 - 0.999 * (1 - math.expm1(-0.438) ** 2), "8760 h"),
    ],
)
def test_warnings(inputs, exact, said):
    answer = calculate(SLUG, inputs)
    assert answer["results"]["probability"] == pytest.approx(exact)
    assert any(said in warning for warning in answer["warnings"])


def test_a_block_diagram_is_handed_on_as_its_tree():
    inputs = {
        "scheme": "series(top, bridge(a, b, c, d, 5), k_of_n(2, a, G1, f))",
        "rates": [{"name": "*", "rate": 1e-3}, {"name": "f", "rate": 2e-3, "count": 2, "from": 70}],
        "at": [10, 100],
    }
    diagram, tree = calculate("structure", inputs)["results"], linked("structure", inputs)
    assert tree["probability"] == pytest.approx(diagram["unreliability"][-1])
    assert tree["cut_set_count"] == diagram["cut_set_count"]
    assert linked("structure", {"scheme": "a", "probabilities": 0.9})["probability"] == 0.1


def test_a_model_is_uploaded_exported_and_handed_to_the_editor(client):
    exact = 1 - 0.999 * (1 - math.expm1(-0.05) ** 2)
    upload = SimpleUploadedFile("cooling.xml", COOLING.encode("utf-16"))
    sent = {"method": "open-psa", "mef.file": upload, "at": "1000", "download": "xml"}
    exported = client.post(f"/calculators/{SLUG}/", sent).getvalue().decode()
    assert calculate(SLUG, {"mef": exported})["results"]["probability"] == pytest.approx(exact)
    assert linked(SLUG, {"mef": exported})["probability"] == pytest.approx(exact)


def test_a_large_tree_folds_into_paired_transfers():
    wide = ", ".join(f"w{n}" for n in range(9))
    tree = read_tree(f"or(and({wide}), and(a, b, or(c, d, e, f)), and(g, h, i))", "en")
    figures, whole = tree_figures(tree)
    texts = [re.findall(r">([^<]+)</text>", figure.svg) for figure in figures]
    assert whole
    assert max(figure.width for figure in figures) <= 760
    assert {text for figure in texts for text in figure} >= set(tree.uses)
    for number in range(1, len(figures)):
        assert sum(str(number) in figure for figure in texts) == 2
    assert 'data-event="w8"' not in editable_tree(tree).svg
    assert 'data-event="w8"' in editable_tree(tree, ["+G1"]).svg


def test_the_risk_tree_weighs_each_safeguard():
    inputs = {"situation": 0.02, "lethal": 0.5, "safeguards": [{"success": 1}, {"success": 0.8}]}
    results = calculate(SLUG, inputs)["results"]
    assert results["risk_without"] == pytest.approx([0.002, 0])
    assert results["risk_improved"] == [0, 0]
    inputs["safeguards"][0]["success"] = 0.5
    results = calculate(SLUG, inputs)["results"]
    assert results["risk_improved"] == pytest.approx([2e-5, 5e-5])
    assert results["category"] == "relatively-safe"


def test_gate_by_gate_arithmetic_on_a_repeated_event_is_a_named_mistake(client):
    inputs = {"tree": "and(or(a, b), or(a, c))", "probabilities": 0.1}
    body = {"inputs": inputs, "entries": {"probability": "0.0361"}}
    marks = post_json(client, f"/api/v1/{SLUG}/check/", body).json()["marks"]
    assert marks["probability"]["code"] == "repeat-ignored"
