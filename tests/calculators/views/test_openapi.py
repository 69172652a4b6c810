import json
import re

import pytest
from django.test import Client
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from calculators.catalogue import sheets
from tests.helpers import calculate, post_json


@pytest.fixture(scope="module")
def document():
    return Client().get("/api/v1/openapi.json").json()


def validate(document, part, value):
    schema = part["content"]["application/json"]["schema"]
    faults = Draft202012Validator(schema | {"components": document["components"]}).iter_errors(
        value
    )
    assert [best_match([fault]).message for fault in faults] == []


def test_the_inputs_are_described_by_valid_schemas(document):
    for name, schema in document["components"]["schemas"].items():
        if name.startswith("failure-flow"):
            Draft202012Validator.check_schema(schema)
    assert not re.search(r'imum": (true|false)', json.dumps(document))


def test_every_reference_leads_somewhere(document):
    for kind, name in set(re.findall(r"#/components/(\w+)/([^\"]+)", json.dumps(document))):
        assert name in document["components"][kind]


@pytest.mark.parametrize("slug", sheets())
def test_the_examples_and_their_answers_are_as_the_document_says(document, client, slug):
    operation = document["paths"][f"/api/v1/{slug}/"]["post"]
    examples = operation["requestBody"]["content"]["application/json"]["examples"]
    for sheet in sheets()[slug].methods:
        inputs = examples[sheet.examples[0].id]["value"]
        validate(document, operation["requestBody"], inputs)
        answer = calculate(slug, inputs)
        validate(document, operation["responses"]["200"], answer)
    assert f"POST /api/v1/{slug}/" in client.get(f"/api/docs/{slug}/").text


def test_marks_and_errors_are_as_the_document_says(document, client):
    url = "/api/v1/failure-flow/check/"
    body = {"inputs": {"size": 2, "edges": [0, 1, 2], "counts": [1, 2]}, "entries": {"mtbf": "3"}}
    marked = post_json(client, url, body).json()
    validate(document, document["paths"][url]["post"]["responses"]["200"], marked)
    validate(
        document, document["components"]["responses"]["400"], post_json(client, url, {}).json()
    )
    assert marked["marks"]["mtbf"]["verdict"] == "wrong"
