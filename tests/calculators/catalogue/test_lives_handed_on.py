import pytest

from calculators.catalogue import sheets

TIMES = [120, 250, 310, 400, 460, 520, 610, 700, 840, 990, 1100, 1500]


def handed_on(slug, inputs):
    solution = sheets()[slug].solve(inputs)
    links = filter(None, map(solution.call, solution.sheet.links))
    return {link.slug: link.inputs for link in links}


@pytest.mark.parametrize(
    ("slug", "inputs"),
    [
        ("field-data", {"failures": [30, 10], "suspensions": [40, 40]}),
        ("distribution-free", {"failures": [10, 30], "suspensions": [40, 40]}),
        ("distribution-free", {"size": 4, "failure_times": [10, 30], "duration": 40}),
        (
            "exponential-bounds",
            {"plan": "nut", "size": 4, "failure_times": [10, 30], "duration": 40},
        ),
    ],
)
def test_survivors_go_to_the_fit_as_suspensions(slug, inputs):
    taken = handed_on(slug, inputs | {"unit": "km"})["life-fit"]
    assert (taken["failures"], taken["suspensions"], taken["unit"]) == ([10, 30], [40, 40], "km")


def test_a_law_fitted_by_moments_goes_on_with_its_sample():
    links = handed_on("moments-fit", {"times": TIMES, "law": "exponential", "at": 100})
    assert links["life-law"]["parameters"] == {"rate": pytest.approx(len(TIMES) / sum(TIMES))}
    assert (links["life-fit"]["law"], links["life-fit"]["failures"]) == ("exponential", TIMES)


def test_lives_that_no_likelihood_could_take_are_not_handed_on():
    assert "life-fit" not in handed_on(
        "moments-fit", {"times": [0, *TIMES], "law": "normal", "at": 1}
    )
    assert "life-fit" not in handed_on("field-data", {"failures": [5], "suspensions": [9]})
