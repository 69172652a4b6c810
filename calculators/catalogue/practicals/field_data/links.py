"""Where the lives go next."""

from calculators.catalogue.common.samples import life_fit_link
from calculators.catalogue.practicals.field_data.calculation import sheet
from calculators.core.arrays import Floats
from calculators.sheets import Evaluation, Link


@sheet.link
def to_life_fit(
    solution: Evaluation, failure_times: Floats, suspension_times: Floats
) -> Link | None:
    return life_fit_link(solution, failure_times, suspension_times)
