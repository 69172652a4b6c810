"""Where the sample and the fitted law go next."""

from calculators.catalogue.common.samples import life_fit_link, life_law_link
from calculators.catalogue.practicals.moments_fit.calculation import sheet
from calculators.core import LifeLaw
from calculators.core.arrays import Floats
from calculators.sheets import Evaluation, Link


@sheet.link
def to_life_law(solution: Evaluation, fitted: LifeLaw, at: float) -> Link:
    return life_law_link(solution, fitted, at)


@sheet.link
def to_life_fit(solution: Evaluation, times: Floats, law: str) -> Link | None:
    """A likelihood has no place for a life of no length."""
    return life_fit_link(solution, times, law=law) if times.all() else None
