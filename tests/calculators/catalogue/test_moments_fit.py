import pytest

from tests.helpers import NORMAL_1, VARIANT_1, assert_results, cases, load_cases, post_json

URL = "/api/v1/moments-fit/"


@cases("moments-fit")
def test_reference_cases(client, case):
    inputs = {"law": "weibull", "at": 0} | case["inputs"]
    assert_results(post_json(client, URL, inputs).json()["results"], case["exact"])


@pytest.mark.parametrize("case", load_cases("moments-fit")[:30:6], ids=lambda case: case["id"])
def test_default_edges_are_those_of_the_handout(client, case):
    inputs = {key: value for key, value in case["inputs"].items() if key != "edges"}
    assert post_json(client, URL, inputs).json()["results"]["edges"] == case["inputs"]["edges"]


def test_the_three_laws_are_compared(client):
    exact = {case["id"]: case["exact"] for case in load_cases("moments-fit")}
    for row in post_json(client, URL, NORMAL_1).json()["results"]["comparison"]:
        case = exact[f"practical1-v1-{row['law']}-standard"]
        assert_results(row, {key: case[key] for key in ("chi2", "accepted", "parameters")})


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({}, "Fewer than 5 failures are expected in 2 of the 5"),
        ({}, "far beyond the longest observed life, 700"),
        ({"law": "exponential"}, "Best fit: Normal law"),
        ({"convention": "handout"}, "No law is accepted"),
        ({"law": "weibull"}, "is shown as 0"),
        ({"times": "Hours\n" + "\n".join(map(str, VARIANT_1["times"]))}, "“Hours” was skipped"),
    ],
)
def test_warnings(client, changes, warning):
    assert warning in " ".join(post_json(client, URL, NORMAL_1 | changes).json()["warnings"])


def test_an_undefined_failure_rate_is_null_with_a_warning(client):
    answer = post_json(client, URL, NORMAL_1 | {"edges": [400, 500, 600, 700, 800]}).json()
    assert answer["results"]["hazard"][-1] is None
    assert "“Failure rate” has a value that is undefined" in answer["warnings"][-1]


def test_a_law_that_leaves_no_degree_of_freedom_gets_no_verdict_in_the_comparison(client):
    inputs = VARIANT_1 | {"law": "exponential", "edges": [400, 500, 600, 700]}
    comparison = post_json(client, URL, inputs).json()["results"]["comparison"]
    assert [row["accepted"] for row in comparison] == [False, None, None]


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"times": ""}, "times", "Fill in"),
        ({"times": [400, -420, 430]}, "times", "Value 2: −420 is negative"),
        ({"times": "400 420 abc"}, "times", "Value 3"),
        ({"times": [500] * 20}, "times", "equal"),
        ({"times": [500]}, "times", "not a sample"),
        ({"times": [400, 500, 600]}, "times", "r = k − s − 1"),
        ({"times": list(range(200_001))}, "times", "at most 200000"),
        ({"edges": [400, 520, 460, 600, 700]}, "edges", "460 (value 3) follows 520"),
        ({"edges": [450, 500, 550, 600, 700]}, "edges", "from 400 to 700"),
        ({"edges": [400, 500, 600, 700]}, "edges", "4 intervals or more"),
        ({"law": "cauchy"}, "law", "exponential, normal, weibull"),
        ({"at": "30 min"}, "at", "not the unit"),
        ({"alpha": 5}, "alpha", "5 %"),
        ({"alpha": 0}, "alpha", "More than 0 and at most 0.5"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(client, changes, field, message):
    response = post_json(client, URL, NORMAL_1 | changes)
    assert response.status_code == 400
    assert list(response.json()["errors"]) == [field]
    assert message in response.json()["errors"][field][0]


@pytest.mark.parametrize("law", ["exponential", "normal", "weibull"])
@pytest.mark.parametrize(
    "times",
    [
        "0 " * 19 + "1",
        " ".join(f"{index}e-30" for index in range(1, 21)),
        " ".join(f"{index}e28" for index in range(1, 21)),
        " ".join(f"1000.000{index:03}" for index in range(20)),
        "1 " * 2000 + "1e30",
    ],
    ids=["zeros", "tiny", "huge", "nearly-equal", "outlier"],
)
@pytest.mark.slow
def test_extreme_samples_are_solved_and_drawn(client, law, times):
    page = client.post(
        "/calculators/moments-fit/", {"times": times, "law": law, "at": 1}, follow=True
    )
    assert page.text.count("<figure>") == 3
