"""Drawing variants by an author's rules, vetting them, and files of practicals."""

import copy
import json
import re

import numpy as np
import pytest

from practicals.authoring.definition import from_json
from practicals.authoring.drawing import draw
from practicals.authoring.files import BadFileError, read_practical, write_practical
from practicals.authoring.vetting import Weight, vet
from tests.helpers import PUMPS


def changed(part, **inputs):
    data = copy.deepcopy(PUMPS)
    data["parts"][part]["inputs"] |= inputs
    return data


def findings(data):
    return [
        (one.weight, one.text) for one in vet(from_json(data), np.random.default_rng(0)).findings
    ]


def test_each_rule_is_kept():
    variants = [draw(from_json(PUMPS), np.random.default_rng(seed)) for seed in range(40)]
    for flow, count in (one.values() for one in variants):
        north, south = flow["items"]
        assert (north["name"], north["failures"], south["failures"]) == ("North", 8, 5)
        assert 2400 <= north["time"] <= 5600
        assert count["at"] == flow["at"] in range(100, 401, 25)
        assert 0.002 <= count["rate"] <= 0.009
        assert count["count"] == 2
    assert len({one["flow"]["items"][0]["time"] for one in variants}) > 30


def one_part(sheet, asked, **inputs):
    part = {"key": "a", "sheet": sheet, "asked": {asked: 1}, "inputs": inputs}
    definition = read_practical(json.dumps(PUMPS | {"parts": [part]}).encode())
    return [draw(definition, np.random.default_rng(seed))["a"] for seed in range(20)]


def test_a_required_reliability_can_be_drawn_from_a_range():
    rule = {"rule": "range", "low": 0.999, "high": 0.9992, "step": 0.0001}
    variants = one_part("stress-strength/safety-factor", "safety_factor", target=rule)
    assert {float(one["target"]) for one in variants} == {0.999, 0.9991, 0.9992}


def test_scattered_numbers_of_parts_stay_whole():
    rows = [{"count": 40}, {"count": 110}]
    rule = {"rule": "scatter", "value": rows, "percent": 40, "columns": ["count"]}
    variants = one_part("allocation/proportional", "weights", elements=rule)
    counts = {row["count"] for one in variants for row in one["elements"]}
    assert len(counts) > 20
    assert counts <= set(range(24, 155))


def test_a_sound_practical_has_ten_variants_and_no_findings():
    vetting = vet(from_json(PUMPS), np.random.default_rng(0))
    assert vetting.findings == []
    assert len({json.dumps(one) for one in vetting.variants}) == 10


def test_variants_that_are_nearly_alike_are_reported():
    narrow = {"rule": "range", "low": 0.004, "high": 0.00401}
    [(weight, text)] = findings(changed(1, rate=narrow, at={"rule": "fixed", "value": 200}))
    assert weight is Weight.NEEDS_CONSENT
    assert "Part 2: the variants are nearly identical: 100 %" in text


def test_data_that_is_sometimes_or_always_unsolvable_is_reported_with_the_cause():
    rows = {
        "rule": "scatter",
        "value": [{"time": 90, "failures": 1}],
        "columns": ["failures", "time"],
    }
    [(weight, text)] = findings(changed(0, items=rows | {"percent": 99}))
    assert weight is Weight.NEEDS_CONSENT
    assert "cannot be solved. Items under observation: With no failures" in text

    [(weight, text)] = findings(changed(1, rate={"rule": "fixed", "value": None}))
    assert weight is Weight.FORBIDS
    assert "24 of 24" in text


def test_a_file_reads_back_whole_however_it_is_saved_again():
    content = write_practical(from_json(PUMPS))
    assert json.loads(content) == PUMPS
    text = content.decode()
    for saved in (content, text.encode("utf-16"), text.encode("utf-8-sig"), text.encode("cp1251")):
        assert read_practical(saved) == from_json(PUMPS)


def with_part(**fields):
    return PUMPS | {"parts": [PUMPS["parts"][0] | fields]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "JSON object"),
        ({"format": 1, "calculator": "x", "inputs": {}}, "not a file of a practical"),
        (PUMPS | {"format": 2}, "newer version"),
        (PUMPS | {"title": {}}, "no title"),
        (PUMPS | {"title": {"en": "a\0"}}, "not a text file"),
        (PUMPS | {"code": "import os"}, "unknown field `code`"),
        (PUMPS | {"parts": PUMPS["parts"][::-1]}, "Part 1: .* cannot be set in that way"),
        (PUMPS | {"parts": PUMPS["parts"][:1] * 2}, "Part 2: its key"),
        (with_part(sheet="os.system"), "no exercise “os.system”"),
        (with_part(asked={"__class__": 1}), "nothing named “__class__”"),
        (with_part(key="a:b"), r"\$.parts\[0\].key"),
        (changed(0, at={"rule": "eval", "value": "1"}), "damaged"),
        (changed(0, at={"rule": "fixed", "value": "2**10"}), "Time to be run"),
        (changed(0, at={"rule": "range", "low": 5, "high": 1}), "above its start"),
        (changed(0, at={"rule": "range", "low": 1, "high": 5, "step": 9}), "step must fit"),
        (changed(0, at={"rule": "range", "low": 1, "high": float("nan")}), "damaged"),
        (changed(0, items={"rule": "range", "low": 1, "high": 5}), "cannot be set"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(data, message):
    with pytest.raises(BadFileError) as refusal:
        read_practical(json.dumps(data).encode())
    assert re.search(message, str(refusal.value.message))
