from calculators.catalogue.common import printed_tables as printed


def test_phi_is_read_in_the_nearest_row_to_four_places():
    assert 0.9082 in printed.phi_readings(4 / 3)
    assert 0.0918 in printed.phi_readings(-4 / 3)
    assert 0.1647 in printed.normal_density_readings(4 / 3)


def test_a_quantile_that_ends_in_5_is_rounded_either_way():
    assert set(printed.u_readings(0.95)) == {1.645, 1.64, 1.65}


def test_chi_square_and_student_quantiles_have_the_decimals_of_the_usual_tables():
    assert set(printed.chi2_readings(0.95, 10)) == {18.3, 18.31, 18.307}
    assert set(printed.chi2_readings(0.05, 1)) >= {0.00393, 0.004}
    assert set(printed.student_readings(0.975, 9)) == {2.26, 2.262}
