import pytest

from tests.helpers import assert_case, calculate, cases

LEAST = {"casualties": 0, "disrupted": 0, "damage_thousand_wages": 0, "zone": "site"}


@cases("emergency-scale")
def test_reference_case(case):
    assert_case("emergency-scale", case)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"casualties": 11}, "municipal"),
        ({"casualties": 500}, "territorial"),
        ({"casualties": 501}, "federal"),
        ({"disrupted": 501}, "regional"),
        ({"disrupted": 1001}, "federal"),
        ({"damage_thousand_wages": 5000}, "regional"),
        ({"zone": "two-subjects"}, "regional"),
        ({"zone": "abroad", "casualties": 900}, "transboundary"),
    ],
)
def test_one_criterion_is_enough(change, expected):
    assert calculate("emergency-scale", LEAST | change)["results"]["emergency_class"] == expected


def test_a_report_in_money_on_a_limit_stays_in_the_lower_class():
    inputs = {"killed": 2, "injured": 9, "disrupted": 0, "zone": "site"}
    results = calculate("emergency-scale", inputs | {"damage": 417_450, "minimum_wage": 83.49})[
        "results"
    ]
    assert results["casualties"] == 11
    assert results["damage_thousand_wages"] == pytest.approx(5)
    assert results["by_criterion"]["damage"] == "municipal"
