"""P, f, λ and the mean life from any one of the curves."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.constant_rate import modes, modes_sheet
from calculators.catalogue.probability.indicator_relations import (
    assigned_life,
    from_density,
    from_exponentials,
    from_hazard,
    from_table,
    from_test,
    log,
    required,
)
from calculators.sheets import Example, Family

_MISSION = Example(
    "sys-relations-02", _("A mission of three phases"), modes((5e-4, 2), (1e-4, 10), (4e-3, 0.5))
)
_CURVES = (from_hazard, from_density, from_table, from_exponentials, from_test)

sheet = Family(
    "indicator-relations",
    _("Relations between the indicators"),
    _("Any one of P, Q, f and λ fixes the other three and the mean life."),
    [
        *(method.sheet for method in (*_CURVES, required, assigned_life)),
        modes_sheet([_MISSION]),
        log.sheet,
    ],
    keywords=_("bathtub curve, hazard function, non-restorable item, storage life, MTTF"),
)
