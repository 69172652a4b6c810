import io
import json
import math

import numpy as np
import pytest
from django.core.management import call_command
from scipy import stats

from calculators.catalogue import sheets
from calculators.core import fit_life
from calculators.rendering.charts import chart_svg
from calculators.rendering.document import Curve, Figure
from calculators.sheets.presentation import present
from tests.calculators.core.test_fitting import (
    HALF_CHI2,
    LIVES,
    MIXED,
    PUBLISHED,
    published_cases,
)
from tests.helpers import assert_case, assert_results, calculate, case_named, cases, errors

SLUG = "life-fit"
FILES = PUBLISHED.parent.parent / "inputs" / "files"
PUMPS = {"failures": [310.5, 480, 755, 1040, 1315], "suspensions": [620.25, 1200, 1200]}
WEAR = {"failures": LIVES[0], "suspensions": LIVES[1]}


def results(**inputs):
    return calculate(SLUG, inputs)["results"]


def warnings(**inputs):
    return " ".join(calculate(SLUG, inputs)["warnings"])


def rows(*listed):
    return [dict(zip(("time", "state", "count"), row, strict=False)) for row in listed]


def charts(**inputs):
    shown = present(sheets()[SLUG].solve(inputs))
    return [one.chart for one in (*shown.answer, *shown.working) if isinstance(one, Figure)]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, rel=1e-7)


@pytest.mark.parametrize("name", ["maint-mle-01", "rail-fit-01", "rail-fit-03", "rail-fit-04"])
def test_the_interfaces_inputs_need_no_method(name):
    case = case_named(SLUG, name)
    assert_results(results(**case["inputs"]), case["exact"], rel=1e-7)


def test_published_data_sets():
    for case in published_cases():
        assert_results(results(**case["inputs"]), case["exact"], rel=1e-6)


def test_the_same_lives_as_people_save_them():
    if not FILES.exists():
        pytest.skip("the sample files are not part of the project")
    expected = fit_life("weibull", **PUMPS).parameters
    paths = sorted(FILES.glob("life-*"))
    assert paths
    for path in paths:
        printed = io.StringIO()
        call_command("calculate", SLUG, "--file", f"data={path}", stdout=printed)
        assert json.loads(printed.getvalue())["results"]["parameters"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("inputs", "shape", "scale", "log_likelihood"),
    [
        (
            {"data": rows((12, "F"), (31, "F"), (44, "F"), (58, "F"), (60, "S", 400))},
            *(1.53381811, 1212.02663, -38.50247561),
        ),
        (
            {"failures": [250] * 3, "suspensions": [400] * 5 + [650] * 4},
            *(1.449390077, 1191.981538, -25.24241109),
        ),
        (
            {"failures": [82e8, 137e8, 19e9, 245e8, 31e9, 44e9], "suspensions": [15e9, 5e10, 5e10]},
            *(1.62931824, 39608868000.0, -151.9968665),
        ),
    ],
    ids=["stopped early", "tied failures", "billions of cycles"],
)
def test_hard_samples(inputs, shape, scale, log_likelihood):
    exact = {"parameters": {"shape": shape, "scale": scale}, "log_likelihood": log_likelihood}
    assert_results(results(law="weibull", **inputs), exact, rel=1e-7)


def test_bounds_from_two_failures_stay_positive():
    data = rows((140, "F"), (300, "S", 25), (410, "F"), (520, "S", 35))
    answer = calculate(SLUG, {"law": "weibull", "data": data})
    exact = {"shape": [0.42500316, 5.708552863], "scale": [208.4439749, 73575.0186]}
    assert_results(answer["results"]["bounds"], exact, rel=1e-6)
    assert "so few failures" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "message"),
    [
        (
            {"failures": [9150], "suspensions": [2400, 8800]},
            "failures",
            "fixed shape, or the expon",
        ),
        ({"failures": [4, 0, 9], "suspensions": [40]}, "failures", "time 2 is 0, and this law"),
        ({"data": rows((4, "F"), (0, "S"), (0, "F"))}, "data", "Row 3: the time is 0"),
        ({"data": rows((85, 2), (130, 1))}, "data", "1 and 2 are not recognised. Which one"),
        ({"data": "time,event\n85,2\n130,1"}, "data", "1 and 2 are not recognised"),
        ({"data": "time,status\n85,1\n130,0"}, "data", "Does 1 mean"),
        ({"suspensions": [5, 9]}, "failures", "With no failures"),
        ({"failures": "failures,suspensions\n310,620\n480,"}, "failures", "This is a table"),
        ({"failures": [1, -2]}, "failures", "Value 2"),
        ({"intervals": [[0, 5], [7, 7]]}, "intervals", "Row 2: an item must be found failed later"),
        ({"intervals": [[5]]}, "intervals", "Row 1: give the start and the end"),
        ({"data": [{"from": 3, "time": 5, "state": "S"}]}, "data", "one time, not two"),
        ({"data": rows((5, "F", 10**6))}, "data", "Too many"),
        ({"law": "weibull-3", "failures": [1, 2, 5, 30, 300]}, "law", "no interior maximum"),
        ({"law": "truncated-normal", "failures": [1, 2, 5, 300]}, "law", "no finite estimate"),
        ({"law": "weibull-3", **WEAR, "bounds_by": "likelihood-ratio"}, "bounds_by", "Fisher"),
        ({"method": "moments", **WEAR}, "suspensions", "complete sample"),
        ({"method": "regression", "intervals": MIXED[2]}, "intervals", "exact failure times"),
        ({"method": "weibull-by-hand", "failures": [5, 5]}, "failures", "two different"),
        ({"failures": [5], "survivors": 3, "stopped_at": 4}, "failures", "no finite estimate"),
        (
            {"mean": 5, "mean_below": 0.3, "mean_above": 1, "gamma_life": 2},
            "gamma_life_below",
            "Fill",
        ),
    ],
)
def test_what_cannot_be_fitted_gets_its_reason_at_a_field(inputs, field, message):
    assert message in errors(SLUG, inputs)[field]


def test_codes_are_read_once_the_question_is_answered():
    data = rows((85, 2), (130, 1), (190, 2))
    assert results(law="exponential", data=data, one_means="suspension")["parameters"] == {
        "rate": pytest.approx(2 / 405)
    }


@pytest.mark.parametrize(
    "inputs",
    [
        dict(zip(("failures", "suspensions", "intervals"), MIXED, strict=True)),
        {
            "data": "from,to,count\n310,310\n480,480\n755,755\n1040,1040\n620,\n1200,,2\n"
            "0,300\n300,600,2\n600,900\n900,1500"
        },
        {
            "failures": MIXED[0],
            "intervals": "от;до;число отказов\n300;600;2\n600;900;1\n900;1500;1",
            "data": "Наработка;Состояние;Кол-во\n300;цензурировано слева\n620;справа\n1200;П;2",
        },
    ],
    ids=["pairs", "from and to", "all together"],
)
def test_every_way_to_give_censored_data(inputs):
    expected = {"shape": 1.7851074, "scale": 918.07209}  # From surpyval 0.30.
    assert results(law="weibull", **inputs)["parameters"] == pytest.approx(expected, rel=1e-6)


def test_millions_of_survivors_and_a_failure_at_zero_suit_the_exponential_law():
    found = results(
        law="exponential", data=rows((0, "F"), (40, "F"), (100, "S", 5 * 10**7)), at=1e-9
    )
    rate = 2 / (5e9 + 40)
    factors = np.exp(1.959964 / math.sqrt(2) * np.array([-1, 1]))
    assert found["bounds"]["rate"] == pytest.approx(rate * factors, rel=1e-6, abs=0)
    assert found["unreliability"] == pytest.approx(rate * 1e-9, rel=1e-6, abs=0)
    assert found["unreliability_bounds"] == pytest.approx(rate * 1e-9 * factors, rel=1e-6, abs=0)


def test_a_fixed_shape_has_a_closed_form_and_no_bounds_of_its_own():
    found = results(failures=[9150], suspensions=[2400, 8800], shape=2)
    assert found["parameters"] == pytest.approx({"shape": 2, "scale": math.hypot(9150, 2400, 8800)})
    assert list(found["bounds"]) == ["scale"]


def test_ratio_bounds_are_chosen_for_parameters_and_indicators_alike():
    found = results(law="exponential", **PUMPS, at=100, gamma=90, bounds_by="likelihood-ratio")
    rates, total = np.array(found["bounds"]["rate"]), 6920.75
    assert 5 * np.log(5 / total / rates) - 5 + total * rates == pytest.approx([HALF_CHI2] * 2)
    assert found["reliability_bounds"] == pytest.approx(np.exp(-100 * rates[::-1]))
    assert found["gamma_life_bounds"] == pytest.approx(-math.log(0.9) / rates[::-1])


def test_the_ranking_and_the_distance():
    times = stats.lognorm.ppf((np.arange(60) + 0.5) / 60, 1.3).tolist()
    answer = calculate(SLUG, {"law": "normal", "failures": times})
    found, law = answer["results"], stats.norm(np.mean(times), np.std(times))
    assert found["aicc"] == pytest.approx(-2 * law.logpdf(times).sum() + 4 + 12 / 57)
    assert found["distance"] == pytest.approx(stats.kstest(times, law.cdf).statistic)
    assert [one["law"] for one in found["ranking"]][:: len(found["ranking"]) - 1] == [
        "lognormal",
        "normal",
    ]
    assert "far better: Lognormal" in " ".join(answer["warnings"])


def test_cautions():
    assert "more than 15 items" in warnings(**PUMPS)
    assert "beyond all the data" in warnings(**WEAR, at=701)
    assert "negative life" in warnings(**PUMPS, law="normal")
    assert "rough guide" in warnings(**WEAR, law="weibull-3")
    assert "not settled" in warnings(method="weibull-by-hand", failures=LIVES[0], steps=1)
    assert "too narrow" in warnings(method="large-sample", mean=9, sd=2, size=10)
    assert "is poor" in warnings(law="normal", mean=9, sd=2, size=10, at=2)
    assert not warnings(**WEAR, at=300)


def test_rank_regression_against_the_reliability_library():
    found = results(method="regression", **WEAR, direction="y-on-x")
    assert found["parameters"] == pytest.approx({"shape": 3.2759972670, "scale": 465.77809798})


def test_the_hand_scheme_for_the_lognormal_law_nears_the_maximum():
    found = results(
        law="lognormal", failures=[28, 52, 68], survivors=4, stopped_at=90, tolerance=1e-6
    )
    direct = stats.norm.fit(stats.CensoredData(np.log([28, 52, 68]), right=np.log([90] * 4)))
    assert [found["mean_iterates"][-1], found["sd_iterates"][-1]] == pytest.approx(direct, rel=1e-3)
    assert [found["first_mean"], found["first_sd"]] == pytest.approx(
        [found["mean_iterates"][0], found["sd_iterates"][0]]
    )


def test_closed_forms_with_no_case():
    found = results(law="exponential", mean=1000, size=25, at=200, confidence=0.95)
    p = math.exp(-0.2)
    assert found["reliability_lower"] == pytest.approx(p - 1.6448536 * p * 0.2 / 5)
    assert found["substituted_lower"] == pytest.approx(math.exp(-0.2 / (1 - 1.6448536 / 5)))
    found = results(estimate=2, error=0.5)
    assert [found["lower"], found["upper"]] == pytest.approx(stats.norm.interval(0.95, 2, 0.5))


@pytest.mark.parametrize("law", ["lognormal", "weibull-3"])
def test_a_fitted_law_opens_with_the_same_reliability(law):
    solution = sheets()[SLUG].solve({"law": law, **WEAR, "at": 400})
    link = solution.call(solution.sheet.links[1])
    opened = calculate(link.slug, link.inputs)["results"]
    assert np.ravel(opened["reliability"]) == pytest.approx([solution["reliability"]])


@pytest.mark.parametrize("law", ["exponential", "truncated-normal", "gamma", "weibull-3"])
def test_the_charts_of_each_paper_can_be_drawn(law):
    drawn = charts(law=law, **WEAR)
    assert len(drawn) == 3
    assert all("<svg" in chart_svg(chart) for chart in drawn)


def test_the_likelihood_curve_crosses_its_level_at_the_ratio_bounds():
    curve = charts(**WEAR)[1].series[0]
    bounds = results(**WEAR, bounds_by="likelihood-ratio")["bounds"]["shape"]
    assert np.interp(bounds, curve.x, curve.y) == pytest.approx([-HALF_CHI2] * 2, rel=0.02)


def test_marks_are_thinned_but_the_tails_and_the_fit_keep_everything():
    times = 100 * np.random.default_rng(1).weibull(2, 3000)
    marks = next(one for one in charts(failures=times)[0].series if isinstance(one, Curve))
    assert len(marks.x) <= 120
    assert (marks.x[0], marks.x[-1]) == (times.min(), times.max())
    assert results(failures=times.tolist())["size"] == 3000
