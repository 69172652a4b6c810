import io
import json
from pathlib import Path

import pytest
from pypdf import PdfReader

ROOT = Path(__file__).parent.parent


def load_cases(slug):
    return json.loads((ROOT / "tests" / "cases" / f"{slug}.json").read_text(encoding="utf-8"))


def cases(slug):
    return pytest.mark.parametrize("case", load_cases(slug), ids=lambda case: case["id"])


def assert_results(results, exact, rel=1e-8):
    """Compare by relative error alone, so that a tiny value has to keep its digits."""
    for key, expected in exact.items():
        if isinstance(expected, dict):
            assert results[key].keys() == expected.keys()
        assert results[key] == pytest.approx(expected, rel=rel, abs=0), key


def post_json(client, url, body, **headers):
    return client.post(url, json.dumps(body), content_type="application/json", headers=headers)


def pdf_text(content):
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    return " ".join(text.split())


VARIANT_1 = {key: load_cases("moments-fit")[0]["inputs"][key] for key in ("times", "at")}
NORMAL_1 = {**VARIANT_1, "law": "normal"}
