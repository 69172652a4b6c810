"""Ratios that say how well a machine is designed for checking and repair."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.maintenance.maintainability_coefficients.ratios import (
    Ratio,
    add_ratios,
    check_pair,
    inputs_of,
    optional,
)
from calculators.sheets import TIME, Data, Dice, Evaluation, Example, Kind, Sheet, time_unit_input
from calculators.sheets.operands import given
from calculators.sheets.units import RATE, Unit

_MINUTES, _PER_MINUTE = Unit(TIME.patterns, "minutes"), Unit(RATE.patterns, "minutes")
_PARTS = optional("parts", _("Parts and assemblies in all"), "N", positive=True)
_RATIOS = (
    Ratio(
        "standardisation",
        _("Standardisation coefficient"),
        pgettext_lazy("symbol", r"K_{\text{std}}"),
        optional("standard_parts", _("Standard, bought-in and borrowed parts"), "N_1"),
        _PARTS,
    ),
    Ratio(
        "unification",
        _("Unification coefficient"),
        pgettext_lazy("symbol", r"K_{\text{unif}}"),
        optional("unified_parts", _("Unified parts"), "N_2"),
        _PARTS,
    ),
    Ratio(
        "interchangeability",
        _("Interchangeability coefficient"),
        pgettext_lazy("symbol", r"K_{\text{exch}}"),
        optional("interchangeable_parts", _("Interchangeable parts"), "N_3"),
        _PARTS,
    ),
    Ratio(
        "testability",
        _("Testability coefficient"),
        pgettext_lazy("symbol", r"K_{\text{testable}}"),
        optional("checkable_parts", _("Parts that can be checked in service"), "M_1"),
        optional("parts_needing_checks", _("Parts that need checking"), "M", positive=True),
    ),
    Ratio(
        "life_restoration",
        _("Life restoration coefficient"),
        pgettext_lazy("symbol", r"K_{\text{renew}}"),
        optional(
            "life_after_repair",
            _("Life after repair"),
            "T_1",
            TIME,
            help=_("Often 0.3 to 0.4 of the life when new, and up to 0.8 at a specialised plant."),
        ),
        optional("new_life", _("Life when new"), "T_0", TIME, positive=True),
    ),
    Ratio(
        "check_completeness",
        _("Completeness of checking"),
        pgettext_lazy("symbol", r"K_{\text{cover}}"),
        optional("checkable_parameters", _("Parameters that can be checked"), "n_1", advanced=True),
        optional(
            "defining_parameters",
            _("Parameters that define working order"),
            "n",
            positive=True,
            advanced=True,
        ),
    ),
    Ratio(
        "repair_method_use",
        _("Use of a repair method"),
        pgettext_lazy("symbol", r"K_{\text{method}}"),
        optional(
            "parts_restored_by_method", _("Parts restored by that method"), "R_1", advanced=True
        ),
        optional("parts_to_restore", _("Parts to be restored"), "R", positive=True, advanced=True),
    ),
    Ratio(
        "continuity",
        _("Design continuity coefficient"),
        pgettext_lazy("symbol", r"K_{\text{cont}}"),
        optional(
            "produced_types", _("Types of assembly already in production"), "A_1", advanced=True
        ),
        optional(
            "assembly_types", _("Types of assembly in all"), "A", positive=True, advanced=True
        ),
        unconfirmed=True,
    ),
    Ratio(
        "multiplicity",
        _("Multiplicity coefficient"),
        pgettext_lazy("symbol", r"K_{\text{mult}}"),
        optional(
            "multiple_parts",
            _("Parts whose interval or life is a multiple of the base one"),
            "N_4",
            advanced=True,
        ),
        _PARTS,
        unconfirmed=True,
    ),
)
_CHECK_TIME = optional(
    "mean_check_time",
    _("Mean duration of a check"),
    pgettext_lazy("symbol", r"T_{\text{check}}"),
    _MINUTES,
    positive=True,
    advanced=True,
)
_CHECK_LIMIT = optional("check_limit", _("Time allowed for a check"), "t", _MINUTES, advanced=True)

sheet = Sheet(
    "design-ratios",
    _("Design ratios"),
    _("Standardisation, testability and the like. Fill in only the pairs that you need."),
    inputs=[*inputs_of(_RATIOS), _CHECK_TIME, _CHECK_LIMIT, time_unit_input()],
    examples=[
        Example(
            "maint-design-ratios-01",
            _("A machine of 480 parts"),
            {"parts": 480, "standard_parts": 310, "unified_parts": 125}
            | {"interchangeable_parts": 400, "parts_needing_checks": 36, "checkable_parts": 29}
            | {"new_life": 9000, "life_after_repair": 6500},
        ),
        Example(
            "checking",
            _("How well a machine can be checked"),
            {"parts_needing_checks": 40, "checkable_parts": 34, "defining_parameters": 25}
            | {"checkable_parameters": 22, "mean_check_time": 12, "check_limit": 30},
        ),
    ],
    task=_(
        "Find the design ratios of the machine, and the probability that a check "
        "ends in the time allowed."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    parts, checked, life = dice.whole(240, 900, 20), dice.whole(24, 60), dice.whole(6, 14) * 1000
    duration = dice.whole(8, 25)
    return {
        "parts": parts,
        "standard_parts": round(parts * dice.between(0.45, 0.7)),
        "unified_parts": round(parts * dice.between(0.15, 0.3)),
        "interchangeable_parts": round(parts * dice.between(0.7, 0.92)),
        "parts_needing_checks": checked,
        "checkable_parts": checked - dice.whole(3, 10),
        "new_life": life,
        "life_after_repair": round(life * dice.between(0.35, 0.8), -2),
        "mean_check_time": duration,
        "check_limit": 5 * round(duration * dice.between(1.3, 3) / 5),
    }


@sheet.check
def check_has_both_times(solution: Evaluation) -> None:
    check_pair(solution, _CHECK_LIMIT, _CHECK_TIME)
    check_pair(solution, _CHECK_TIME, _CHECK_LIMIT)


add_ratios(sheet, _("Design ratios"), _RATIOS)
checking = sheet.step(
    "checking",
    _("Duration of a check"),
    _("The duration is taken to follow the exponential law."),
    only_if=given("mean_check_time"),
)


@checking.quantity(
    _("Rate at which checks end"),
    r"\mu",
    r"\frac{1}{@mean_check_time}",
    kind=Kind.MAGNITUDE,
    unit=_PER_MINUTE,
)
def check_rate(mean_check_time: float) -> float:
    return 1 / mean_check_time


@checking.quantity(
    _("Probability that a check ends in time"),
    "P(t)",
    r"1 - \exp(-@check_rate \cdot @check_limit)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def check_probability(check_rate: float, check_limit: float) -> float:
    return -math.expm1(-check_rate * check_limit)


@check_probability.mistake("check-overruns", _("This is the probability that the check overruns."))
def overruns(check_rate: float, check_limit: float) -> float:
    return math.exp(-check_rate * check_limit)


@sheet.warning
def better_than_new(life_after_repair: float | None, new_life: float) -> str | None:
    if life_after_repair is None or life_after_repair <= new_life:
        return None
    return str(_("The life after repair is longer than when new. Check that they are not swapped."))
