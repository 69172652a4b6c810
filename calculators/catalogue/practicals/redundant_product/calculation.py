"""Blocks in series, each with its own method and its own kind of data."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue import redundancy as methods
from calculators.core.arrays import Floats, floats
from calculators.core.redundancy import Series, System, protect
from calculators.reading.tables import in_row
from calculators.rendering.numbers import latex
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    CountInput,
    Example,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text, fill

_MOST_BLOCKS = _MOST_IN_A_BLOCK = 20

_COPIES: dict[str, Any] = {"required": False, "positive": True, "maximum": limits.SPARES}
_LIST: dict[str, Any] = {"required": False, "most": _MOST_IN_A_BLOCK}
_BLOCKS = TableInput(
    "blocks",
    _("Blocks in series"),
    _(
        "Give each block's elements one way: reliabilities, failure rates, or survivors out of a "
        "number tested. A switch that can fail is one more block."
    ),
    columns=(
        TextInput("name", _("Block"), required=False, longest=limits.NAME_LENGTH),
        Choice("method", _("Method"), options=methods.METHODS),
        ShortList(
            "probabilities",
            _("Reliabilities"),
            item=ProbabilityInput("", "", positive=True),
            headings=("p",),
            **_LIST,
        ),
        ShortList("rates", _("Failure rates"), unit=RATE, **_LIST),
        CountInput("survivors", _("Survivors"), required=False, positive=True),
        CountInput("tested", _("Tested"), required=False, positive=True),
        ShortList("spares", _("Spares"), item=CountInput("", "", maximum=limits.SPARES), **_LIST),
        ProbabilityInput("standby_factor", _("Waiting load"), required=False),
        CountInput("needed", _("Needed"), **_COPIES),
        CountInput("total", _("Out of"), **_COPIES),
    ),
    most=_MOST_BLOCKS,
)

sheet = Sheet(
    "redundant-product",
    _("Product with mixed redundancy"),
    _(
        "The reliability of a product whose blocks are protected in "
        "different ways, and its weakest block."
    ),
    keywords=_("mixed redundancy, combined, standby, blocks in series, weakest link, backup"),
    task=_(
        "The product works while all its blocks do, and each block is protected in its own way. "
        "Find the reliability of each block without and with its redundancy, of the product, and "
        "of the product with a second one beside it."
    ),
    inputs=[
        _BLOCKS,
        NumberInput(
            "at",
            _("Operating time"),
            _("Needed for failure rates, and for the mean life."),
            unit=TIME,
            required=False,
            positive=True,
        ),
        ProbabilityInput(
            "parallel_backup",
            _("Reliability of a second product running beside it"),
            symbol="P_2",
            required=False,
            advanced=True,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "control-surface-drive",
            _("Control-surface drive"),
            {
                "blocks": [
                    {"name": name, "method": "general-hot", "probabilities": [0.9], "spares": 1}
                    for name in (_("Hydraulic system"), _("Drive"))
                ],
                "at": 100,
            },
        ),
        Example(
            "sys-product-01",
            _("Four blocks and a backup"),
            {
                "blocks": [
                    {"method": "general-hot", "probabilities": [0.9, 0.9, 0.9], "spares": 1},
                    {"method": "general-cold", "probabilities": [0.9], "spares": 1},
                    {"method": "none", "probabilities": [0.97]},
                    {"method": "fractional", "probabilities": [0.9], "needed": 2, "total": 3},
                ],
                "parallel_backup": 0.9,
            },
        ),
    ],
)


@dataclass(frozen=True)
class ProtectedBlock:
    name: str
    method: str
    rates: list[float]
    settings: dict[str, Any]

    @property
    def system(self) -> System:
        return protect(self.method, self.rates, **self.settings)


def _bad(record: Record, problem: Text) -> InputError:
    return InputError({"blocks": in_row(record[ROW], problem).message})


def _rates(record: Record, at: float | None) -> list[float]:
    tested = (record["survivors"], record["tested"])
    ways = [record["probabilities"] is not None, record["rates"] is not None, any(tested)]
    if sum(ways) != 1 or any(tested) != all(tested):
        raise _bad(
            record,
            _("give reliabilities, or failure rates, or both survivors and the number tested."),
        )
    if record["rates"] is not None:
        if at is None:
            raise InputError({"at": _("Failure rates need an operating time.")})
        return list(record["rates"].tolist())
    if all(tested) and tested[0] > tested[1]:
        raise _bad(record, _("there are more survivors than items tested."))
    chances = [tested[0] / tested[1]] if all(tested) else record["probabilities"].tolist()
    return methods.rates_from(chances, at or 1)


@sheet.check
def blocks_are_complete(parts: list[ProtectedBlock]) -> None:
    """Reading the blocks is the check."""


each = sheet.step(
    "blocks",
    _("The blocks"),
    _(
        "Failure rates are taken as constant, so a reliability $p$ stands for $\\lambda t = "
        "-\\ln p$. The redundancy calculator shows each method's formula with the numbers put in."
    ),
)


@each.helper()
def parts(blocks: list[Record], at: float | None) -> list[ProtectedBlock]:
    found = []
    labels = {column.key: column.label for column in _BLOCKS.columns}
    for number, record in enumerate(blocks, start=1):
        method, rates = record["method"], _rates(record, at)
        for key, problem in methods.faults(method, rates, record):
            named = fill(
                _("“{name}”. {problem}"), name=labels.get(key, labels["method"]), problem=problem
            )
            raise _bad(record, named)
        settings = methods.settings_from(method, record)
        found.append(ProtectedBlock(record["name"] or str(number), method, rates, settings))
    return found


@each.helper()
def mission(at: float | None) -> float:
    return at or 1.0


@each.columns(_("Block"), _("Reliability of each block"))
def block_names(parts: list[ProtectedBlock]) -> list[str]:
    return [part.name for part in parts]


@each.quantity(
    _("Reliability without redundancy"),
    "p_i",
    kind=Kind.PROBABILITY,
    over="block_names",
    role=Role.WORKING,
)
def plain_reliabilities(parts: list[ProtectedBlock], mission: float) -> Floats:
    return floats([protect("none", part.rates).reliability(mission) for part in parts])


@each.quantity(_("Reliability of the block"), "P_i", kind=Kind.PROBABILITY, over="block_names")
def block_reliabilities(parts: list[ProtectedBlock], mission: float) -> Floats:
    return floats([part.system.reliability(mission) for part in parts])


whole = sheet.step("product", _("The product"))


@whole.helper()
def system(parts: list[ProtectedBlock]) -> System:
    return Series(tuple(part.system for part in parts))


def _factors(block_reliabilities: Floats) -> str:
    shown = (latex(value, probability=True) for value in block_reliabilities[:8])
    factors = [f"({text})" if text.startswith("1 -") else text for text in shown]
    return r" \cdot ".join(factors) + r" \cdots" * (block_reliabilities.size > 8)


@whole.quantity(_("Reliability"), "P", r"\prod P_i", numbers=_factors, kind=Kind.PROBABILITY)
def reliability(block_reliabilities: Floats) -> float:
    return float(block_reliabilities.prod())


@whole.quantity(_("Probability of failure"), "Q", "1 - P", kind=Kind.PROBABILITY, role=Role.WORKING)
def unreliability(system: System, mission: float) -> float:
    return float(system.chances(mission)[1])


@unreliability.route
def complement(reliability: float) -> float:
    return 1 - reliability


@whole.quantity(
    _("Mean time to failure"),
    "T",
    r"\int_0^\infty P(t)\,dt",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    role=Role.WORKING,
    only_if=lambda at: at is not None,
)
def mttf(system: System) -> float:
    return system.mean_life


@whole.quantity(
    _("Reliability with the second product"),
    "P_{1+2}",
    r"1 - (1 - @reliability) \cdot (1 - @parallel_backup)",
    kind=Kind.PROBABILITY,
    only_if=lambda parallel_backup: parallel_backup is not None,
)
def with_backup(reliability: float, parallel_backup: float) -> float:
    return 1 - (1 - reliability) * (1 - parallel_backup)


@whole.helper(key="weakest")
def weakest(parts: list[ProtectedBlock], mission: float) -> list[str]:
    failing = [float(part.system.chances(mission)[1]) for part in parts]
    return [
        part.name for part, q in zip(parts, failing, strict=True) if q >= max(failing) * (1 - 1e-9)
    ]
