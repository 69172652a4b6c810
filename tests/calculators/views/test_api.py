import json
import time

import pytest
from django.core.management import call_command

from tests.helpers import NORMAL_1, post_json

URL = "/api/v1/moments-fit/"


def test_the_index_lists_examples_that_can_be_posted(client):
    calculators = client.get("/api/v1/").json()["calculators"]
    entry = next(one for one in calculators if one["slug"] == "moments-fit")

    assert {"times", "law", "at", "edges", "closed", "alpha", "convention"} <= set(entry["inputs"])
    assert client.get(entry["url"]).status_code == 200
    assert post_json(client, entry["api_url"], entry["examples"][0]["inputs"]).status_code == 200


def test_steps_give_the_formula_with_numbers_put_in(client):
    steps = post_json(client, URL, NORMAL_1).json()["steps"]
    cv = next(one for step in steps for one in step["quantities"] if one["key"] == "cv")
    assert cv["substituted"] == r"\frac{81.96}{509.85}"


def test_messages_follow_the_language_of_the_request(client):
    response = post_json(client, URL, NORMAL_1 | {"at": ""}, accept_language="ru")
    assert response.json() == {"errors": {"at": ["Заполните это поле."]}}


@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"\xff\xff\xff", b"[" * 100_000, b"9" * 9000])
def test_a_body_that_is_not_a_json_object_gets_400(client, body):
    response = client.post(URL, body, content_type="application/json")
    assert (response.status_code, list(response.json()["errors"])) == (400, ["body"])


def test_a_body_over_the_limit_gets_413(client):
    assert post_json(client, URL, {"times": "1 " * 6_000_000}).status_code == 413


def test_an_unknown_calculator_gets_404(client):
    assert post_json(client, "/api/v1/nothing/", {}).status_code == 404


@pytest.fixture
def _one_minute(monkeypatch):
    now = time.time()
    monkeypatch.setattr("calculators.rate_limit.time.time", lambda: now)


@pytest.mark.usefixtures("_one_minute")
def test_anonymous_requests_are_limited_by_address(client, student, settings):
    settings.RATE_LIMIT = 2
    assert [post_json(client, URL, NORMAL_1).status_code for _ in range(3)] == [200, 200, 429]
    assert post_json(client, URL + "check/", {}).status_code == 429
    page = client.get("/calculators/moments-fit/?times=1+2+777")
    assert (page.status_code, "1 2 777" in page.text) == (429, True)

    assert post_json(student, URL, NORMAL_1).status_code == 200
    elsewhere = client.post(URL, NORMAL_1, "application/json", REMOTE_ADDR="127.0.0.2")
    assert elsewhere.status_code == 200
    settings.RATE_LIMIT = 0
    assert post_json(client, URL, NORMAL_1).status_code == 200


@pytest.mark.usefixtures("_one_minute")
def test_a_classroom_behind_one_address_never_meets_the_default_limit(client):
    statuses = {post_json(client, URL, {}).status_code for _ in range(60 * 10)}
    assert statuses == {400}


@pytest.mark.parametrize(
    ("access", "allowed"),
    [("signed-in", [False, True, True]), ("instructors", [False, False, True])],
)
def test_calculators_can_be_closed(client, student, instructor, settings, access, allowed):
    settings.CALCULATOR_ACCESS = access
    for visitor, expected in zip((client, student, instructor), allowed, strict=True):
        answers = [
            post_json(visitor, URL, NORMAL_1),
            post_json(visitor, URL + "check/", {"inputs": NORMAL_1, "entries": {}}),
            *map(visitor.get, ("/api/v1/", "/calculators/", "/calculators/moments-fit/")),
        ]
        assert {answer.status_code == 200 for answer in answers} == {expected}


def test_the_command_prints_what_the_api_answers(client, tmp_path, capsys):
    (tmp_path / "input.json").write_text(json.dumps({"law": "normal", "at": 1800}), "utf-16")
    column = "\r\n".join(map(str, NORMAL_1["times"]))
    (tmp_path / "times.txt").write_text(column, "utf-8-sig")

    call_command(
        "calculate", "moments-fit", tmp_path / "input.json", f"--file=times={tmp_path}/times.txt"
    )
    assert json.loads(capsys.readouterr().out) == post_json(client, URL, NORMAL_1).json()


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        (["nothing", "x.json"], "slug"),
        (["moments-fit", "missing.json"], "body"),
        (["moments-fit", "--file", "times=missing.txt"], "times"),
        (["moments-fit", "--file", "times"], "file"),
    ],
)
def test_the_command_reports_bad_input_as_json_with_status_1(capsys, arguments, field):
    with pytest.raises(SystemExit) as stop:
        call_command("calculate", *arguments)
    assert (stop.value.code, list(json.loads(capsys.readouterr().out)["errors"])) == (1, [field])
