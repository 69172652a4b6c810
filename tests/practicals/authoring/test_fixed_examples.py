"""An author may fix inputs that no generator would give, such as those of any example."""

import numpy as np
import pytest
from msgspec import structs

from calculators.catalogue import methods
from calculators.rendering.document import TitleBlock
from calculators.rendering.html import blocks_html
from calculators.sheets.stored import portable_inputs
from practicals.authoring.building import build, whole_part
from practicals.authoring.definition import Definition, Fixed
from practicals.authoring.files import ruled_inputs
from practicals.authoring.vetting import Weight, vet
from practicals.exports.moodle import quiz
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import without_figures
from practicals.worksheets.snapshot import take_snapshot
from practicals.worksheets.worksheet import Worksheet

EXERCISES = {name: sheet for name, sheet in methods().items() if sheet.generators}


def fixed(sheet, inputs):
    kept = portable_inputs(sheet, inputs)
    rules = {
        key: Fixed(kept.get(key))
        for key, item in ruled_inputs(sheet).items()
        if key in kept or not item.required
    }
    return Definition(1, {"en": "Fixed"}, (structs.replace(whole_part("a", sheet), inputs=rules),))


def test_a_tree_of_given_probabilities_is_found_to_be_the_same_for_everyone():
    definition = fixed(methods()["fault-tree/gates"], {"tree": "top = or(a, b); a = 0.1; b = 0.2"})
    findings = vet(definition, np.random.default_rng(0)).findings
    assert [one.weight for one in findings if "100 %" in one.text] == [Weight.NEEDS_CONSENT]


def test_asking_only_for_what_is_given_is_refused():
    definition = fixed(methods()["life-fit/likelihood"], {"failures": [28, 52, 68], "shape": 2})
    part = structs.replace(definition.parts[0], asked={"parameters.shape": 1})
    (finding,) = vet(structs.replace(definition, parts=(part,)), np.random.default_rng(0)).findings
    assert (finding.weight, "nothing is asked" in finding.text) == (Weight.FORBIDS, True)


def test_a_report_shows_an_empty_cell_that_has_no_symbol():
    modes = [{"element": "Pump", "name": "Leak", "category": "1"}]
    exercise = build("fixed", fixed(methods()["fmeca"], {"modes": modes}))
    data = exercise.generate(np.random.default_rng(0), "standard")
    worksheet = Worksheet(exercise, data, Draft())
    snapshot = take_snapshot(worksheet, check(worksheet), lambda: TitleBlock((), "", "", ()))
    assert ": —" in blocks_html(without_figures(snapshot.edition.report).blocks)


@pytest.mark.slow
@pytest.mark.parametrize("sheet", EXERCISES.values(), ids=EXERCISES)
def test_an_example_is_refused_with_a_reason_or_can_be_issued(sheet):
    random = np.random.default_rng(0)
    for example in sheet.examples:
        definition = fixed(sheet, example.inputs)
        if all(one.weight is not Weight.FORBIDS for one in vet(definition, random).findings):
            exercise = build("fixed", definition)
            assert "</quiz>" in "".join(quiz(exercise, [exercise.generate(random, "standard")]))
