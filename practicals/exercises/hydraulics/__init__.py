"""Practical 4: a section of a hydraulic system, by a block diagram and by a logic scheme."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _
from numpy.random import Generator

from calculators.rendering.document import Block, paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import RATE, Evaluation
from practicals.exercises.exercise import Data, Exercise

# by_hand and commentary add to the sheet as they are imported.
from practicals.exercises.hydraulics import brief, by_hand, commentary  # noqa: F401
from practicals.exercises.hydraulics.calculation import schematic, sheet
from practicals.exercises.hydraulics.sections import PART_NAMES, SECTIONS

# Generated variants give one rate to each of these classes, from its own choice of round values.
_CLASSES = (
    (("pump",), (15, 20, 25, 30, 35, 40)),
    (("actuator", "accumulator", "filter"), (8, 9, 10, 11, 12, 14)),
    (
        ("tank", "check-valve", "relief-valve", "shuttle-valve", "shut-off-valve"),
        (2, 3, 4, 5, 6, 7),
    ),
)


def _variant(key: str, rates: dict[str, float], at: list[int]) -> Data:
    """The right schemes are issued with the numbers, so that they too can never change."""
    section = SECTIONS[key]
    return {
        "section": key,
        "scheme": section.scheme,
        "logic": section.logic,
        "rates": rates,
        "at": at,
    }


def generate(random: Generator, convention: str) -> Data:
    key = str(random.choice(list(SECTIONS)))
    by_kind = {}
    for kinds, choices in _CLASSES:
        by_kind.update(dict.fromkeys(kinds, int(random.choice(choices)) / 1e5))
    rates = {name: by_kind[kind] for name, kind in SECTIONS[key].kinds.items()}
    return _variant(key, rates, [int(random.integers(2, 11)), 50 * int(random.integers(4, 13))])


def show_data(
    solution: Evaluation, section: str, by_rate: dict[float, list[str]]
) -> Iterator[Block]:
    yield from schematic(section)
    yield paragraph(SECTIONS[section].operation)
    rates = {name: rate for rate, names in by_rate.items() for name in names}
    by_kind: dict[tuple[str, float], list[str]] = {}
    for name, kind in SECTIONS[section].kinds.items():
        by_kind.setdefault((kind, rates[name]), []).append(name)
    yield table(
        _("The elements"),
        (_("Element"), _("Name"), solution.with_unit("ω", RATE)),
        (
            (", ".join(names), PART_NAMES[kind], show(rate))
            for (kind, rate), names in by_kind.items()
        ),
    )
    text = _("Find the reliability of the section at {early} and at {late}.")
    yield paragraph(text.format(early=solution["hours"][0], late=solution["hours"][1]))


exercise = Exercise(
    slug="hydraulics",
    number=4,
    title=_("Block diagrams and logic schemes"),
    topic=_("Analysing sections of a hydraulic system by block diagrams and logic schemes"),
    aim=brief.AIM,
    task=brief.TASK,
    theory=brief.theory,
    conclusions_prompt=brief.CONCLUSIONS,
    sheet=sheet,
    handbook={
        **dict.fromkeys(("diagram", "elements", "blocks", "weakest"), "structure"),
        **dict.fromkeys(("logic", "rows"), "logic-scheme"),
    },
    printed=[_variant(key, {"*": 1e-4}, [3, 300]) for key in SECTIONS],
    generate=generate,
    show_data=show_data,
    uploaded=("section", "rates", "at"),
    complete_upload=lambda data: _variant(data["section"], data["rates"], data["at"]),
    choices={"diagram": ("diagram",), "logic": ("rows",)},
)
