import pytest

from calculators.catalogue import sheets
from calculators.rendering.document import Drawing
from calculators.sheets.presentation import present
from tests.helpers import assert_case, calculate, cases, errors

HEADER = "name;above;catastrophic;major;severe;minor\n"
OWN = HEADER + "rare;0;M;L;N;N\noften;0,5;H;H;M;L"


def hazards(*frequencies, severity="severe"):
    return {"hazards": [{"frequency": f, "severity": severity} for f in frequencies]}


@cases("risk-matrix")
def test_reference_case(case):
    assert_case("risk-matrix", case)


def test_a_range_includes_its_upper_end():
    found = calculate("risk-matrix", hazards(1.001, 1, 0.1, 0.01, 1e-4, 1e-6))["results"]
    assert found["frequency_classes"] == [
        "frequent",
        "probable",
        "occasional",
        "remote",
        "improbable",
        "incredible",
    ]
    assert found["risk_classes"] == ["high", "medium", "low", "low", "negligible", "negligible"]


@pytest.mark.parametrize("severe", ["СЕРЬЕЗНОЕ", "серье\u0308зное"])
def test_a_russian_table_of_counts_is_read_in_english(severe):
    table = f"Опасность;Тяжесть;Число событий;Время наблюдения\nТечь;{severe};7;70"
    results = calculate("risk-matrix", {"hazards": table})["results"]
    assert (results["intervals"], results["risk_classes"]) == ([10], ["low"])


@pytest.mark.parametrize("matrix", [OWN, HEADER + "rare;0;С;М;Н;Н\noften;0,5;В;В;С;М"])
def test_a_matrix_of_ones_own_takes_the_place_of_the_customary(matrix):
    results = calculate("risk-matrix", hazards(0.5, 0.6, severity="major") | {"matrix": matrix})[
        "results"
    ]
    assert results["frequency_classes"] == ["rare", "often"]
    assert results["risk_classes"] == ["low", "high"]


def test_the_copy_to_edit_is_the_customary_matrix():
    calculator = sheets()["risk-matrix"]
    solution = calculator.solve(calculator.examples[0].inputs)
    copy = calculator.solve(solution.call(solution.sheet.links[0]).inputs)
    assert copy["matrix"]
    assert copy["grid"] == solution["grid"]


def test_the_drawing_names_every_class_in_words():
    answer = present(sheets()["risk-matrix"].solve(hazards(3))).answer
    svg = next(block.svg for block in answer if isinstance(block, Drawing))
    assert [svg.count(f">{word}<") for word in ("high", "medium", "low", "negligible")] == [
        10,
        5,
        5,
        4,
    ]


def test_a_matrix_out_of_order_is_pointed_out():
    inputs = hazards(1) | {"matrix": OWN.replace("M;L;N;N", "M;L;N;H")}
    assert "higher class" in calculate("risk-matrix", inputs)["warnings"][-1]


@pytest.mark.parametrize(
    ("inputs", "field", "message"),
    [
        (hazards(None), "hazards", "either a frequency"),
        (hazards(1, severity="slight"), "hazards", "no column"),
        (hazards(1, severity="bad"), "hazards", "Catastrophic; Major"),
        (hazards(1) | {"matrix": OWN.replace(";0;", ";0,1;")}, "matrix", "must start at 0"),
        (hazards(1) | {"matrix": OWN.replace("often", "rare")}, "matrix", "same name or limit"),
        (hazards(1) | {"matrix": OWN.replace("minor", "minor;slight") + ";N"}, "matrix", "fifth"),
    ],
)
def test_what_has_no_cell_is_refused(inputs, field, message):
    assert message in errors("risk-matrix", inputs)[field]


def test_only_four_scores_leave_the_first_class_and_the_leniency_is_pointed_out():
    rows = [{"likelihood": q, "severity": p} for q in range(1, 10) for p in range(1, 10)]
    answer = calculate("risk-matrix", {"ratings": rows})
    pairs = set(zip(answer["results"]["score"], answer["results"]["risk_class"], strict=True))
    assert {pair for pair in pairs if pair[1] > 1} == {(63, 2), (64, 2), (72, 3), (81, 3)}
    assert "disable or kill: 6, 7, 8, 9, 15," in answer["warnings"][-1]
