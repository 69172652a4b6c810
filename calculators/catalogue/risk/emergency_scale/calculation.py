"""From the consequences of an emergency to its class."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.risk.emergency_scale.classes import (
    CLASSES,
    ZONES,
    class_by,
    class_table,
    marked_table,
)
from calculators.rendering.document import Block, paragraph
from calculators.rendering.numbers import show
from calculators.sheets import (
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Sheet,
)
from calculators.sheets.operands import or_given
from calculators.sheets.units import MONEY, named_unit
from calculators.sheets.variants import rounded

_WAGES = named_unit(pgettext_lazy("unit", "min. wages"))
_THOUSAND_WAGES = named_unit(pgettext_lazy("unit", "1000 min. wages"))
_TOTALS, _REPORT = {"data": ("totals",)}, {"data": ("report",)}
_CLASS = {"kind": Kind.CHOICE, "options": CLASSES}


def _totals(casualties: int, disrupted: int, damage: float, zone: str) -> Data:
    return {
        "casualties": casualties,
        "disrupted": disrupted,
        "damage_thousand_wages": damage,
        "zone": zone,
    }


sheet = Sheet(
    "emergency-scale",
    _("Scale of an emergency"),
    _("The class of an emergency, from its casualties, its damage and the zone that it reaches."),
    inputs=[
        Choice(
            "data",
            _("The consequences are given as"),
            options={
                "totals": _("totals, with damage in minimum wages"),
                "report": _("a report, with damage in money"),
            },
            implied_by={"minimum_wage": "report"},
            required=False,
            default="totals",
        ),
        CountInput(
            "casualties",
            _("Casualties"),
            _("Killed and injured together."),
            symbol="N",
            alias="given_casualties",
            when=_TOTALS,
        ),
        CountInput("killed", _("Deaths"), symbol="N_1", when=_REPORT),
        CountInput("injured", _("People injured"), symbol="N_2", when=_REPORT),
        CountInput("disrupted", _("People whose living conditions are disrupted")),
        NumberInput(
            "damage_thousand_wages",
            _("Material damage"),
            symbol="W",
            unit=_THOUSAND_WAGES,
            alias="given_damage",
            when=_TOTALS,
        ),
        NumberInput("damage", _("Material damage"), symbol="G", unit=MONEY, when=_REPORT),
        NumberInput(
            "minimum_wage",
            _("Minimum monthly wage"),
            symbol="w",
            unit=MONEY,
            positive=True,
            when=_REPORT,
        ),
        Choice(
            "zone",
            _("Zone of the emergency"),
            _("A region here is a subject of the Russian Federation."),
            options=ZONES,
        ),
    ],
    examples=[
        Example(
            "risk-emergency-02", _("Criteria that disagree"), _totals(30, 420, 4, "settlement")
        ),
        Example("risk-emergency-01", _("On every limit"), _totals(10, 100, 1, "site")),
        Example(
            "flood-report",
            _("A report of a flood"),
            {
                "data": "report",
                "killed": 4,
                "injured": 61,
                "disrupted": 450,
                "damage": 7.2e7,
                "minimum_wage": 100,
                "zone": "subject",
            },
        ),
    ],
    keywords=_("disaster, classification, local, territorial, federal, decree 1094, civil defence"),
    task=_(
        "From the report of an emergency find the number of casualties and the damage in "
        "thousands of minimum wages. Give the class by each criterion, and the class of the "
        "emergency."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    scale = dice.whole(0, 3)
    wage, injured = dice.pick(200, 300, 450, 600, 720, 800), int(dice.spread(4, 25) * 3**scale)
    return {
        "data": "report",
        "killed": dice.whole(1, 2 + injured // 6),
        "injured": injured,
        "disrupted": int(dice.spread(60, 250) * 2**scale),
        "damage": rounded(dice.spread(400, 9000) * 11**scale * wage),
        "minimum_wage": wage,
        "zone": list(ZONES)[max(0, scale - dice.whole(0, 1))],
    }


figures = sheet.step("figures", _("The consequences"))


@figures.quantity(
    _("Casualties"), "N", "@killed + @injured", kind=Kind.COUNT, when={"data": "report"}
)
def casualties(killed: int, injured: int) -> int:
    return killed + injured


@casualties.mistake("injured-left-out", _("Casualties are the killed and the injured together."))
def injured_left_out(killed: int) -> int:
    return killed


@figures.quantity(
    _("Damage in minimum wages"),
    "W_1",
    r"\frac{@damage}{@minimum_wage}",
    kind=Kind.MAGNITUDE,
    unit=_WAGES,
    when={"data": "report"},
)
def damage_wages(damage: float, minimum_wage: float) -> float:
    return damage / minimum_wage


@figures.quantity(
    _("Material damage"),
    "W",
    r"\frac{@damage_wages}{1000}",
    kind=Kind.MAGNITUDE,
    unit=_THOUSAND_WAGES,
    when={"data": "report"},
)
def damage_thousand_wages(damage_wages: float) -> float:
    return damage_wages / 1000


def _as_totals(data: str) -> bool:
    return data == "totals"


or_given(figures, casualties, lambda given_casualties: given_casualties, _as_totals)
or_given(figures, damage_thousand_wages, lambda given_damage: given_damage, _as_totals)

step = sheet.step(
    "class",
    _("Class of the emergency"),
    _(
        "A range excludes its lower end and includes its upper. The criteria are alternatives; "
        "where they disagree, the highest class is taken here. From 50 to 500 casualties alone "
        "give the territorial class. Effects that cross the national border, either way, make "
        "an emergency transboundary whatever the figures."
    ),
)
step.statement(lambda: [class_table()])


@step.quantity(_("Class by casualties"), "", key="by_criterion.casualties", **_CLASS)
def by_casualties(casualties: int) -> int:
    return class_by("casualties", casualties)


@step.quantity(_("Class by living conditions"), "", key="by_criterion.disrupted", **_CLASS)
def by_disrupted(disrupted: int) -> int:
    return class_by("disrupted", disrupted)


@step.quantity(_("Class by damage"), "", key="by_criterion.damage", **_CLASS)
def by_damage(damage_thousand_wages: float) -> int:
    return class_by("damage", damage_thousand_wages)


@step.quantity(_("Class by zone"), "", key="by_criterion.zone", **_CLASS)
def by_zone(zone: str) -> int:
    return list(ZONES).index(zone)


@step.helper()
def found(by_casualties: int, by_disrupted: int, by_damage: int, by_zone: int) -> list[int]:
    return list(map(int, (by_casualties, by_disrupted, by_damage, by_zone)))


@step.quantity(_("Class of the emergency"), "", headline=True, **_CLASS)
def emergency_class(found: list[int]) -> int:
    return max(found)


@emergency_class.mistake(
    "lowest-class", _("One criterion is enough to raise the class: take the highest.")
)
def lowest_class(found: list[int]) -> int:
    return min(found)


@sheet.answer
def marked(
    found: list[int], casualties: int, disrupted: int, damage_thousand_wages: float
) -> list[Block]:
    shown = [*map(show, (casualties, disrupted, damage_thousand_wages)), str(_("yes"))]
    notice = _(
        "These are the Russian rules of 1996 (decree 1094), which courses still teach. Decree 304 "
        "of 2007 replaced them, so the result is coursework and not a legal classification."
    )
    return [marked_table(found, shown), paragraph(notice, "note")]
