import math

import pytest

from calculators.catalogue.common import look_up_tables
from tests.helpers import assert_case, assert_results, calculate, cases, errors, pdf_text


def results(**inputs):
    return calculate("statistical-tables", inputs)["results"]


def cell(blocks, row, column):
    table = blocks[-1]
    line = next(line for line in table.rows if line[0] == (row,))
    return line[table.header.index((column,))][0]


@cases("statistical-tables")
def test_reference_case(case):
    assert_case("statistical-tables", case)


def test_the_normal_functions_keep_their_digits_at_0_and_in_the_tails():
    z = [-30, 1e-12, 1.5, 30]
    exact = {
        "distribution": [math.erfc(-x / 2**0.5) / 2 for x in z],
        "upper_tail": [math.erfc(x / 2**0.5) / 2 for x in z],
        "laplace": [math.erf(x / 2**0.5) / 2 for x in z],
        "density": [math.exp(-x * x / 2) / math.tau**0.5 for x in z],
    }
    assert_results(results(z=z), exact)


@pytest.mark.parametrize("probability", [1e-20, 0.3, 0.999999])
def test_chi_square_with_two_degrees_is_exponential(probability):
    exact = {"quantile": -2 * math.log1p(-probability), "p_value": math.exp(-100)}
    assert_results(results(probability=probability, dof=2, observed=200), exact)


@pytest.mark.parametrize(("sides", "tail"), [("two", 0.05), ("one", 0.1)])
def test_student_with_one_degree_is_cauchy(sides, tail):
    exact = {"quantile": 1 / math.tan(math.pi * tail)}
    assert_results(results(confidence=0.9, sides=sides, dof=1), exact)


def test_the_shape_is_found_from_a_coefficient_of_variation():
    assert_results(results(shapes=[1], sample_cv=5**0.5), {"shape": 0.5})


def test_lives_need_both_parameters_and_a_negative_one_is_warned_of():
    inputs = {"reliabilities": [0.5, 0.99], "mean": 10}
    assert "both" in errors("statistical-tables", inputs)["sd"]
    answer = calculate("statistical-tables", inputs | {"sd": 10})
    assert answer["results"]["lives"] == pytest.approx([10, -13.263479])
    assert "negative" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("table", "row", "column", "printed"),
    [
        (look_up_tables.normal, "1.9", "6", "0.9750"),
        (look_up_tables.normal_density, "1.0", "0", "0.2420"),
        (look_up_tables.chi2, "10", "0.05", "18.31"),
        (look_up_tables.chi2, "1", "0.99", "0.00016"),
        (look_up_tables.student, "9", "0.025", "2.262"),
        (look_up_tables.student, "∞", "0.025", "1.960"),
        (look_up_tables.poisson, "1.0", "2", "0.1839"),
        (look_up_tables.poisson_sums, "2.0", "1", "0.4060"),
    ],
)
def test_a_whole_table_has_the_familiar_value(table, row, column, printed):
    assert cell(table(), row, column) == printed


def test_a_folded_table_loses_no_row():
    shapes = [row[start][0] for start in (0, 4, 8) for row in look_up_tables.weibull(3)[-1].rows]
    assert shapes == [f"{tenths / 10:.1f}" for tenths in range(4, 121)]
    assert look_up_tables.normal_quantiles()[-1].rows[-1][-2:] == (("0.999999",), ("−4.753",))


def test_one_pdf_holds_all_the_tables(client):
    text = pdf_text(
        client.get("/calculators/statistical-tables/?example=all-tables&pdf").getvalue()
    )
    assert all(value in text for value in ("0.9750", "18.31", "2.262", "0.1839", "0.8862"))
