"""Which parts to stock, by four questions about each."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _
from numpy.typing import NDArray

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.sheets import Choice, Data, Dice, Example, Kind, Role, Sheet
from calculators.sheets.inputs import Context
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import Record, TableInput

_QUESTIONS = {
    "checkable": _("State can be checked"),
    "can_fail": _("Can fail in practice"),
    "critical": _("Fails the product"),
    "mended_at_once": _("Best mended on the spot"),
}
_CODES = [f"{number:04b}" for number in range(16)]
_STOCKED = _CODES.index("1111")
_SPELLINGS = {
    **dict.fromkeys(("1", "+", "true", "да"), "yes"),
    **dict.fromkeys(("0", "-", "−", "false", "нет"), "no"),
}


@dataclass(frozen=True)
class _Answer(Choice):
    def read(self, raw: object, context: Context) -> str:
        word = str(raw).strip().lower() if raw in (0, 1) or isinstance(raw, str) else ""
        return super().read(_SPELLINGS.get(word, raw), context)


PARTS = TableInput(
    "parts",
    _("Assemblies and parts"),
    _("Go from large assemblies down to parts. Answer yes or no, or 1 or 0."),
    columns=(
        name_column(_("Type of part")),
        *(
            _Answer(key, label, options={"yes": _("yes"), "no": _("no")})
            for key, label in _QUESTIONS.items()
        ),
    ),
    most=limits.LISTED_PARTS,
)


def _answers(code: str) -> Data:
    return {key: _SPELLINGS[digit] for key, digit in zip(_QUESTIONS, code, strict=True)}


sheet = Sheet(
    "by-code",
    _("Choosing parts by judgement"),
    _("Four questions about each part decide whether it goes into the kit."),
    inputs=[PARTS],
    examples=[
        Example(
            "pump-unit",
            _("A pump unit"),
            {
                "parts": [
                    {"name": name, **_answers(code)}
                    for name, code in (
                        (_("Pump casing"), "1010"),
                        (_("Electric motor"), "1110"),
                        (_("Shaft seal"), "1111"),
                        (_("Indicator lamp"), "1101"),
                        (_("Fuse"), "1111"),
                    )
                ]
            },
        )
    ],
    task=_(
        "Give each part its four-digit code, decide which parts go into the kit, "
        "and find their number and their share of the list."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    others = [dice.pick(*_CODES[5:_STOCKED]) for _part in range(dice.whole(3, 4))]
    codes = dice.random.permutation(["1111"] * dice.whole(2, 4) + others)
    return {"parts": [_answers(code) for code in codes.tolist()]}


step = sheet.step(
    "codes",
    _("Codes of the parts"),
    _(
        "Each yes is a 1: the part's state can be checked; it can fail in practice; its failure "
        "fails the product; it is best mended on the spot rather than at a repair base. "
        "Only parts with the code 1111 are stocked."
    ),
)
add_rows(step, PARTS, _("Type of part"), _("What goes into the kit"))


@step.quantity(
    _("Code of the part"),
    "",
    kind=Kind.CHOICE,
    options={code: code for code in _CODES},
    over="rows",
    headline=True,
)
def code(parts: list[Record]) -> Floats:
    digits = floats([[part[key] == "yes" for key in _QUESTIONS] for part in parts])
    return digits @ floats([8, 4, 2, 1])


@step.quantity(
    _("In the kit"), "", kind=Kind.VERDICT, answers=(_("yes"), _("no")), over="rows", headline=True
)
def stocked(code: Floats) -> NDArray[np.bool_]:
    return np.asarray(code == _STOCKED)


@step.quantity(_("Types of part considered"), "n", kind=Kind.COUNT, role=Role.GIVEN)
def considered(parts: list[Record]) -> int:
    return len(parts)


@step.quantity(_("Types of part in the kit"), "k", kind=Kind.COUNT, headline=True)
def stocked_count(stocked: NDArray[np.bool_]) -> int:
    return int(stocked.sum())


@step.quantity(
    _("Their share of the list"),
    r"\delta",
    r"\frac{@stocked_count}{@considered}",
    kind=Kind.MAGNITUDE,
)
def stocked_share(stocked_count: int, considered: int) -> float:
    return stocked_count / considered
