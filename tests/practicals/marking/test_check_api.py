"""The rules of marking, through `/check/`. Entries start from the reference case of variant 1."""

import pytest

from tests.helpers import NORMAL_1, cases, load_cases, post_json

URL = "/api/v1/moments-fit/check/"
EXACT = {case["id"]: case["exact"] for case in load_cases("moments-fit")}
RIGHT = EXACT["practical1-v1-normal-standard"]
QUANTITIES = 19  # The results that the case lists, with the two parameters counted apart.


@pytest.fixture
def check(client):
    def post(entries, inputs=NORMAL_1, **headers):
        return post_json(client, URL, {"inputs": inputs, "entries": entries}, **headers).json()

    return post


def verdicts(row):
    return [mark["verdict"] for mark in row]


@cases("moments-fit")
def test_the_exact_answers_are_all_correct(check, case):
    answer = check(case["exact"], {"law": "weibull", "at": 0} | case["inputs"])
    assert answer["marks"]["mean"] == {"verdict": "correct", "code": None, "message": ""}
    assert answer["score"] == 1 or case["id"] == "rail-moments-01"


def test_one_slip_costs_one_cell(check):
    answer = check(RIGHT | {"density": [*RIGHT["density"][:4], "0,0031"]})
    assert verdicts(answer["marks"]["density"]) == ["correct"] * 4 + ["wrong"]
    assert answer["score"] == pytest.approx(1 - 1 / 5 / QUANTITIES)


def test_what_follows_from_a_slip_is_carried(check):
    marks = check({"mean": "550", "sd": "81.96", "cv": "0.149", "parameters": {"mean": "550"}})[
        "marks"
    ]
    found = [marks["mean"], marks["sd"], marks["cv"], marks["parameters"]["mean"]]
    assert verdicts(found) == ["wrong", "correct", "carried", "carried"]


def test_what_follows_from_a_rounded_correct_entry_is_correct(check):
    marks = check({"mean": "505", "sd": "82.7", "cv": "0.1638"})["marks"]
    assert verdicts([marks["mean"], marks["sd"], marks["cv"]]) == ["correct"] * 3


def test_the_reference_stands_in_for_an_empty_cell(check):
    marks = check({"mean": "550", "cv": "0.149"})["marks"]
    assert verdicts([marks["sd"], marks["cv"]]) == ["empty", "carried"]


def test_a_mistake_is_recognised_on_the_students_own_entries(check):
    counts = ["8", "6", "2", "2", "2"]
    marks = check({"counts": counts, "density": ["0.4", "0.3"]})["marks"]
    assert [mark["code"] for mark in marks["density"][:2]] == ["width-left-out"] * 2


def test_a_mistake_in_a_skipped_intermediate_is_named_on_the_result(check):
    assert check({"sd": "84.09"})["marks"]["sd"]["code"] == "divisor-n-minus-1"


def test_a_mistake_that_spoils_two_rows_is_shown_on_both_and_charged_once(check):
    rows = {key: [60 * cell for cell in RIGHT[key]] for key in ("density", "hazard")}
    answer = check(RIGHT | rows)
    assert {mark["code"] for key in rows for mark in answer["marks"][key]} == {"width-left-out"}
    assert answer["score"] == pytest.approx(1 - 1 / QUANTITIES)


@pytest.mark.parametrize(
    ("entries", "key"),
    [
        ({"sd": "0", "cv": "0"}, "cv"),
        ({"sd": "-82", "cv": "-0.1608"}, "cv"),
        ({"counts": ["0"] * 5, "density": ["0"] * 5}, "density"),
        ({"probabilities": ["1.5"] * 5, "expected": ["30"] * 5}, "expected"),
        ({"probabilities": ["0"] * 5, "expected": ["0"] * 5}, "expected"),
    ],
)
def test_nothing_is_carried_from_an_impossible_or_trivialising_entry(check, entries, key):
    marks = check(entries)["marks"][key]
    assert set(verdicts(marks if isinstance(marks, list) else [marks])) == {"wrong"}


@pytest.mark.parametrize("left_out", [(), ("counts", "mean")])
def test_a_neighbours_sheet_stops_the_carrying(check, left_out):
    copied = EXACT["practical1-v4-normal-standard"]
    answer = check({key: value for key, value in copied.items() if key not in left_out})
    assert answer["carrying_stopped"]
    assert answer["score"] < 0.25


def test_marking_follows_the_students_choices(check):
    left = EXACT["practical1-v1-normal-handout-left"]
    handout = NORMAL_1 | {"convention": "handout"}
    assert check(left, handout | {"closed": "left"})["score"] == 1
    assert check(left, handout)["marks"]["counts"][0]["code"] == "edge-side"


@pytest.mark.parametrize(
    ("law", "key", "typed", "verdict"),
    [
        ("normal", "reliability", "0", "correct"),
        ("normal", "reliability", "1e-30", "wrong"),
        ("normal", "reliability", "1", "mistake"),
        ("normal", "chi2_critical", "6.0", "correct"),
        ("exponential", "reliability", "0", "imprecise"),
        ("exponential", "reliability", "2,9 %", "correct"),
        ("weibull", "reliability", "1e-2846", "correct"),
        ("normal", "mean", "500", "imprecise"),
        ("normal", "mean", "509,85 ч", "correct"),
        ("normal", "mean", "5О0", "unreadable"),
        ("normal", "dof", "2,5", "unreadable"),
        ("normal", "accepted", False, "wrong"),
        ("normal", "accepted", "maybe", "unreadable"),
        ("normal", "mean", " ", "empty"),
    ],
)
def test_single_cells(check, law, key, typed, verdict):
    assert check({key: typed}, NORMAL_1 | {"law": law})["marks"][key]["verdict"] == verdict


def test_a_weibull_shape_may_be_the_nearest_tenth(check):
    inputs = {"times": [760, 1500, 1300, 2400, 1400, 3100, 2400, 2900, 4400, 2400], "at": 1}
    marks = [
        check({"parameters": {"shape": typed}}, inputs | {"law": "weibull"})["marks"]["parameters"]
        for typed in ("2.40", "2.3")
    ]
    assert [mark["shape"]["verdict"] for mark in marks] == ["correct", "wrong"]


def test_a_dash_is_right_where_a_value_is_undefined(check):
    inputs = NORMAL_1 | {"edges": [400, 500, 600, 700, 800]}
    hazard = check({"hazard": ["—", "", "", "—"]}, inputs)["marks"]["hazard"]
    assert verdicts(hazard) == ["unreadable", "empty", "empty", "correct"]


def test_one_sure_decimal_comma_settles_the_others_on_the_sheet(check):
    assert check({"chi2": "3,621"})["marks"]["chi2"]["code"] == "ambiguous-comma"
    assert check({"chi2": "3,621", "sd": "81,96"})["marks"]["chi2"]["verdict"] == "correct"


def test_hints_are_in_the_users_language(check):
    mark = check({"sd": "6718"}, accept_language="ru")["marks"]["sd"]
    assert mark["message"] == "Это дисперсия. Извлеките из неё квадратный корень."


@pytest.mark.parametrize(
    "entries",
    [
        None,
        [],
        {"nothing": "1"},
        {"mean": ["1"]},
        {"counts": "7"},
        {"counts": [[1]]},
        {"counts": [1] * 600},
    ],
)
def test_misshapen_entries_get_400(check, entries):
    assert list(check(entries)["errors"]) == ["entries"]


def test_a_cell_too_many_is_wrong(check):
    counts = check({"counts": [*RIGHT["counts"], 1]})["marks"]["counts"]
    assert verdicts(counts) == ["correct"] * 5 + ["wrong"]


@pytest.mark.parametrize("law", ["exponential", "normal", "weibull"])
@pytest.mark.parametrize("junk", ["1e307", "-1e307", "1e-307", "1e-5000", "-", "1/3", "x"])
def test_absurd_entries_are_marked_without_a_fault(check, law, junk):
    right = EXACT[f"practical1-v1-{law}-standard"]
    for key, value in right.items():
        if isinstance(value, dict):
            spoiled = dict.fromkeys(value, junk)
        else:
            spoiled = [junk] * 5 if isinstance(value, list) else junk
        assert 0 < check(right | {key: spoiled}, NORMAL_1 | {"law": law})["score"] <= 1
