"""The calculators behind the practicals, as exercises of their own."""

import math

import numpy as np
import pytest

from calculators.catalogue import sheets
from calculators.sheets.variants import any_variant
from practicals.marking import Verdict
from tests.helpers import post_json
from tests.practicals.marking.test_every_calculator import marks_for, written


def drawn(slug, count):
    return [any_variant(sheets()[slug], np.random.default_rng(seed)) for seed in range(count)]


def verdicts(client, slug, inputs, entries):
    typed = {key: np.vectorize("{:.5g}".format)(value).tolist() for key, value in entries.items()}
    body = {"inputs": inputs, "entries": typed}
    marks = post_json(client, f"/api/v1/{slug}/check/", body).json()["marks"]
    return {key: np.ravel(marks[key])[0]["verdict"] for key in entries}


@pytest.mark.parametrize("slug", ["redundancy", "logic-scheme"])
def test_every_method_has_variants_whose_right_answers_get_full_marks(slug):
    by_method = {data["method"]: data for data in drawn(slug, 80)}
    assert by_method.keys() == sheets()[slug].input("method").options.keys()
    for data in by_method.values():
        solution = sheets()[slug].solve(data)
        marks = marks_for(solution, written(solution, solution))
        assert {mark.verdict for row in marks.values() for mark in row} == {Verdict.CORRECT}


def test_diagrams_of_every_kind_are_drawn():
    schemes = " ".join(data["scheme"] for data in drawn("structure", 30))
    assert all(kind in schemes for kind in ("series", "parallel", "k_of_n", "bridge"))


@pytest.mark.parametrize(
    ("slug", "choices"), [("moments-fit", {"law", "edges", "closed"}), ("field-data", {"edges"})]
)
def test_a_variant_leaves_the_student_no_choices(slug, choices):
    assert all(choices | {"convention"} <= data.keys() for data in drawn(slug, 3))


def test_a_slip_in_the_rate_of_a_chain_is_carried_to_the_end(client):
    inputs = {"method": "general-hot", "rates": [1e-4, 2e-4], "at": 1000, "spares": 1}
    rate = 3.7e-4
    p = math.exp(-1000 * rate)
    reliability, density = 1 - (1 - p) ** 2, 2 * rate * p * (1 - p)
    later = {
        "chain_reliability": p,
        "reliability": reliability,
        "unreliability": 1 - reliability,
        "mttf": 1.5 / rate,
        "density": density,
        "hazard": density / reliability,
        "gain_unreliability": 1 - p,
    }
    found = verdicts(client, "redundancy", inputs, {"chain_rate": rate, **later})
    assert found == {"chain_rate": "wrong", **dict.fromkeys(later, "carried")}


def test_a_slip_in_one_protected_element_is_carried_to_the_system(client):
    inputs = {"method": "separate-hot", "probabilities": [0.9, 0.8], "spares": 1}
    entries = {"element_reliabilities": [0.97, 0.96], "reliability": 0.97 * 0.96}
    assert verdicts(client, "redundancy", inputs, entries)["reliability"] == "carried"
