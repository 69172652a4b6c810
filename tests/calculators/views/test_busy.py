"""Which lane a calculation takes, and what a visitor sees when it cannot."""

import pytest

from calculators import workers
from calculators.views import solving

INPUTS = {"trials": "1234", "successes": "1200", "confidence": "0.9"}
PAGE, API = "/calculators/binomial-bounds/", "/api/v1/binomial-bounds/"


@pytest.fixture(autouse=True)
def _nothing_was_slow(monkeypatch):
    monkeypatch.setattr(solving, "_slow_lately", set())


def _fail(monkeypatch, error, *lanes):
    def fail(*_args):
        raise error

    for lane in lanes:
        monkeypatch.setattr(lane, "run_within", fail)


@pytest.mark.parametrize("wanted", [{}, {"download": "xlsx"}])
def test_a_busy_page_keeps_what_was_typed(client, monkeypatch, wanted):
    _fail(monkeypatch, workers.BusyError, workers.Lane)
    response = client.get(PAGE, INPUTS | wanted)
    assert (response.status_code, response["Retry-After"]) == (429, "60")
    assert 'value="1234"' in response.text
    assert "The site is busy" in response.text


def test_a_busy_api_says_when_to_try_again(client, monkeypatch):
    _fail(monkeypatch, workers.BusyError, workers.Lane)
    response = client.post(API, INPUTS, "application/json")
    assert (response.status_code, response["Retry-After"]) == (429, "60")
    assert list(response.json()["errors"]) == ["request"]


def test_a_stopped_calculation_is_a_message_at_a_field(client, monkeypatch):
    _fail(monkeypatch, workers.StoppedError, workers.Lane)
    page, api = client.get(PAGE, INPUTS), client.post(API, INPUTS, "application/json")
    assert "was stopped" in page.context["form"].errors["trials"][0]
    assert (api.status_code, "was stopped" in api.text) == (400, True)


def test_small_inputs_do_not_wait_behind_large_ones(client, monkeypatch):
    _fail(monkeypatch, workers.BusyError, workers.HEAVY)
    large = INPUTS | {"trials": "1234" + " " * solving.LARGE_INPUT}
    assert client.post(API, large, "application/json").status_code == 429
    assert client.post(API, INPUTS, "application/json").status_code == 200


def test_a_calculator_that_was_slow_moves_over_but_its_example_does_not(client, monkeypatch):
    monkeypatch.setattr(solving, "_SLOW_SECONDS", -1)
    _fail(monkeypatch, workers.BusyError, workers.HEAVY)
    assert [client.get(PAGE, INPUTS).status_code for _twice in range(2)] == [200, 429]
    assert client.get(PAGE).status_code == 200


def test_a_file_but_not_a_page_ends_the_notice_of_working(client):
    client.cookies["working"] = "1"
    assert "working" not in client.get(PAGE, INPUTS).cookies
    assert client.get(PAGE, INPUTS | {"download": "json"}).cookies["working"]["max-age"] == 0
