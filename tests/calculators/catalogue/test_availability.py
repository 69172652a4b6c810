import pytest

from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "availability"
RENAMED = {
    "mean_repair_time": "repair_time",
    "downtime_ratio": "unavailability",
    "steady_availability": "availability",
    "point_availability": "availability_at",
    "mean_downtime_ratio": "mean_unavailability",
    "technical_utilisation": "utilisation",
    "repair_probability_at": "repair_probability",
    "expected_failures_at": "expected_failures",
}
YEAR = {"operating_time": 8000, "restoration_time": 100, "servicing_time": 300}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


@pytest.mark.parametrize(("rate", "at"), [(0.02, 3), (0.02, 50), (1e-15, 1e-9)])
def test_the_course_agrees_with_the_graph_of_two_states_down_to_the_smallest_risk(rate, at):
    found = calculate(SLUG, {"rate": rate, "repair_rate": 0.25, "at": at})["results"]
    arrows = [["up", "down", rate], ["down", "up", 0.25]]
    graph = calculate("markov", {"transitions": arrows, "up": "up", "at": at})["results"]
    keys = ("unavailability", "unavailability_at", "flow", "flow_at", "expected_failures")
    assert_results(found, {key: graph[key] for key in keys})


def test_the_mean_downtime_of_a_short_interval_keeps_its_digits():
    found = calculate(SLUG, {"rate": 1e-6, "repair_rate": 1, "at": 1e-12})["results"]
    assert_results(found, {"mean_unavailability": 1e-6 * 1e-12 / 2})


def test_idle_time_is_warned_of_and_left_out_of_the_utilisation():
    answer = calculate(SLUG, YEAR | {"period": 10000, "output": 45, "full_output": 50})
    expected = {"utilisation": 80 / 84, "free_share": 0.96, "efficiency_retention": 0.9}
    assert_results(answer["results"], expected)
    assert "add up to 8400" in answer["warnings"][0]


def test_counting_one_failure_of_many_is_warned_of():
    answer = calculate(SLUG, {"rate": 0.01, "repair_rate": 1, "at": 500, "repair_limit": 2})
    assert "too high" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (YEAR | {"period": 8100}, "period"),
        (YEAR | {"mission": 10}, "failures"),
        (YEAR | {"output": 5}, "full_output"),
        (YEAR | {"output": 5, "full_output": 4}, "output"),
        ({"mtbf": 10, "repair_time": 1, "operating_time": 100}, "maintenance_time"),
        ({"mtbf": 10, "repair_time": 1, "unit": "km"}, "unit"),
        ({"items": [{"time": 9, "failures": 0, "repair_time": 1}]}, "items"),
    ],
)
def test_records_that_do_not_agree_are_refused_at_a_field(inputs, field):
    assert list(errors(SLUG, inputs)) == [field]
