"""Every indicator of a given law, with its curves."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import law_data, negative_lives
from calculators.catalogue.common.life_curves import add_curves
from calculators.catalogue.probability.life_law.examples import EXAMPLES
from calculators.catalogue.probability.life_law.exponential_laws import add_exponential, add_weibull
from calculators.catalogue.probability.life_law.gamma_law import add_gamma
from calculators.catalogue.probability.life_law.inputs import INPUTS
from calculators.catalogue.probability.life_law.normal_laws import add_lognormal, add_normal
from calculators.catalogue.probability.life_law.truncated_law import add_truncated
from calculators.core import LifeLaw, TruncatedNormal
from calculators.core.truncation import NormalBetween
from calculators.sheets import Link, Sheet
from calculators.sheets.per_time import Values
from calculators.sheets.variants import rounded

sheet = Sheet(
    "indicators",
    _("Indicators of a law"),
    _("P, Q, f and λ at one or several operating times, the mean life and the γ-percent life."),
    inputs=INPUTS,
    examples=EXAMPLES,
    task=_(
        "The life of an item follows the given law. Find the probabilities of no failure and of "
        "failure, the density and the failure rate at the given time, then the mean life and "
        "the γ-percent life."
    ),
)
for add_law in (add_exponential, add_normal, add_truncated, add_lognormal, add_weibull, add_gamma):
    add_law(sheet)
add_curves(sheet)
sheet.warning(negative_lives)


@sheet.link
def to_a_used_item(life: LifeLaw, at: Values, unit: str) -> Link | None:
    if isinstance(life, NormalBetween):
        if (life.lower, life.upper) != (0, np.inf):
            return None
        life = TruncatedNormal(life.mean, life.sd)
    age = float(np.max(at))
    inputs = {"method": "conditional", "age": age, "duration": rounded(age / 4), "unit": unit}
    return Link(_("An item that has run this long"), "life-law", law_data(life) | inputs)
