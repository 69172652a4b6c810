import math

import pytest

from tests.helpers import assert_results, calculate, case_named, cases, load_cases, post_json

SLUG, PRODUCT = "redundancy", "redundant-product"
CHAIN = {"method": "general-hot", "rates": [0.001, 0.002], "at": 100, "spares": 1}


@cases(SLUG, but=("mech-redundancy-01", "sys-gain-01"))
def test_reference_cases(case):
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


def test_the_case_of_channels():
    case = case_named(SLUG, "mech-redundancy-01")
    channels = [case["inputs"]["probabilities"]] * case["inputs"]["channels"]
    assert_results(
        calculate(SLUG, {"method": "channels", "channels": channels})["results"], case["exact"]
    )


def test_the_case_of_gains():
    case, found = case_named(SLUG, "sys-gain-01"), {}
    for scope in ("general", "separate"):
        results = calculate(SLUG, case["inputs"] | {"method": f"{scope}-hot"})["results"]
        found |= {
            f"{scope}_hot": results["reliability"],
            f"gain_{scope}": results["gain_reliability"],
        }
    assert_results(found | {"none": results["chain_reliability"]}, case["exact"])


@pytest.mark.parametrize("slug", [SLUG, PRODUCT])
def test_the_drive_is_compared_under_every_method(client, slug):
    calculator = next(
        one for one in client.get("/api/v1/").json()["calculators"] if one["slug"] == slug
    )
    results = calculate(slug, calculator["examples"][0]["inputs"])["results"]
    rows = {row["method"]: row for row in results["comparison"]}

    assert results["reliability"] == pytest.approx(0.9801)
    for case in load_cases(SLUG):
        if case["id"].startswith("redundancy-drive"):
            assert_results(rows[case["inputs"]["method"]], case["exact"])


def test_unequal_cold_spares_by_the_pure_death_scheme():
    results = calculate(SLUG, {"method": "pure-death", "stages": [0.01, 0.03], "at": 50})["results"]
    assert_results(
        results, {"reliability": 1.5 * math.exp(-0.5) - 0.5 * math.exp(-1.5), "mttf": 100 + 100 / 3}
    )


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"method": "sliding"}, "rates"),
        ({"method": "general-warm"}, "standby_factor"),
        ({"method": "general-warm", "standby_factor": 1.5}, "standby_factor"),
        ({"method": "fractional", "needed": 3, "total": 2}, "needed"),
        ({"spares": [1, 2]}, "spares"),
        ({"spares": 1.5}, "spares"),
        ({"rates": [0.001, 0]}, "rates"),
        ({"at": None}, "at"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(changes, field):
    assert list(calculate(SLUG, CHAIN | changes)["errors"]) == [field]


@pytest.mark.parametrize(
    ("key", "value", "code"),
    [
        ("reliability", math.exp(-0.3), "spares-as-copies"),
        (
            "reliability",
            (1 - math.expm1(-0.1) ** 2) * (1 - math.expm1(-0.2) ** 2),
            "scope-exchanged",
        ),
        ("mttf", 2 / 0.003, "lives-added"),
    ],
)
def test_typical_mistakes_are_named(client, key, value, code):
    body = {"inputs": CHAIN, "entries": {key: value}}
    assert post_json(client, f"/api/v1/{SLUG}/check/", body).json()["marks"][key]["code"] == code


@cases(PRODUCT)
def test_reference_cases_of_a_product(case):
    results = calculate(PRODUCT, case["inputs"])["results"]
    assert_results(results | {"product": results["reliability"]}, case["exact"])
    assert results["weakest"] == ["1"]


def test_a_product_takes_each_kind_of_data_from_a_pasted_table():
    blocks = "Block;Method;Failure rates;Survivors;Tested;Spares\n"
    blocks += "Pump;Whole chain, cold spares;0,001;;;1\nValve;none;;19;20\nPipe;none;;20;20"
    answer = calculate(PRODUCT, {"blocks": blocks, "at": 100})
    assert_results(answer["results"], {"block_reliabilities": [1.1 * math.exp(-0.1), 0.95, 1]})
    assert "only an estimate" in answer["warnings"][0]


@pytest.mark.parametrize(
    "block",
    [
        {"method": "none"},
        {"method": "none", "probabilities": [0.9], "survivors": 1, "tested": 2},
        {"method": "none", "survivors": 3, "tested": 2},
        {"method": "general-cold", "probabilities": [0], "spares": 1},
        {"method": "general-hot", "probabilities": [0.9]},
    ],
)
def test_a_bad_block_is_named_by_its_row(block):
    blocks = [{"method": "none", "probabilities": [0.9]}, block]
    assert calculate(PRODUCT, {"blocks": blocks})["errors"]["blocks"][0].startswith("Row 2")
