import io
import json
from pathlib import Path

import pytest
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from calculators.catalogue import sheets
from practicals.services import drafts, submitting
from tests.students import non_restorable

ROOT = Path(__file__).parent.parent


def load_cases(slug):
    return json.loads((ROOT / "tests" / "cases" / f"{slug}.json").read_text(encoding="utf-8"))


def cases(slug, *, but=()):
    """`but` names the cases whose keys differ from the API's, and which have tests of their own."""
    chosen = [case for case in load_cases(slug) if case["id"] not in but]
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["id"])


def case_named(slug, name):
    return next(case for case in load_cases(slug) if case["id"] == name)


def calculate(slug, inputs):
    """What the API answers: results, or errors."""
    return post_json(Client(), f"/api/v1/{slug}/", inputs).json()


def errors(slug, inputs):
    """The first message at each field."""
    return {field: messages[0] for field, messages in calculate(slug, inputs)["errors"].items()}


def assert_case(slug, case, renamed=None, rel=1e-8):
    """The example with the case's id gives each of its exact values.

    Where the site has another name or shape for one, `renamed` maps the case's key to the name,
    or to a function of the results.
    """
    example = next(one for one in sheets()[slug].examples if one.id == case["id"])
    results = calculate(slug, example.inputs)["results"]
    for key, expected in case["exact"].items():
        name = (renamed or {}).get(key, key)
        found = name(results) if callable(name) else results.get(name, results.get(key))
        lone = isinstance(found, list) and len(found) == 1 and not isinstance(expected, list)
        assert_results({key: found[0] if lone else found}, {key: expected}, rel)


def assert_results(results, exact, rel=1e-8):
    """Compare by relative error alone, so that a tiny value has to keep its digits."""
    for key, expected in exact.items():
        if isinstance(expected, dict):
            assert results[key].keys() == expected.keys()
        if key == "minimal_cuts":
            assert set(map(frozenset, results[key])) == set(map(frozenset, expected))
            continue
        if results[key] == expected:  # Names have no tolerance, and approx refuses them.
            continue
        assert results[key] == pytest.approx(expected, rel=rel, abs=0), key


def post_json(client, url, body, **headers):
    return client.post(
        url, json.dumps(body, default=str), content_type="application/json", headers=headers
    )


def pdf_text(content):
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    return " ".join(text.split())


VARIANT_1 = {key: load_cases("moments-fit")[0]["inputs"][key] for key in ("times", "at")}
NORMAL_1 = {**VARIANT_1, "law": "normal"}
# A practical as the first format wrote it. It must always open.
PUMPS = json.loads((ROOT / "tests" / "stored" / "practical-1.json").read_text(encoding="utf-8"))


def decide(client, submission, outcome="graded", rubric=(2, 2, 2), **fields):
    scores = {f"criterion-{number}": score for number, score in enumerate(rubric)}
    return client.post(
        reverse("review", args=[submission.pk]), {"outcome": outcome, **scores, **fields}
    )


def hand_in(work, conclusions="The items wear out.", **manner):
    """Work the variant of Practical 1 with the normal law, as a simulated student would."""
    work.refresh_from_db()
    sent = non_restorable.fields(work.data | {"law": "normal"}, **manner)
    sent |= {"add-trial": "normal", "conclusions": conclusions}
    drafts.save_draft(work=work, sent=sent, revision=str(work.revision), tab="")
    return submitting.submit(work=work, revision=str(work.revision))
