"""A tree in either notation, and the tables that give or override its events' data."""

from dataclasses import dataclass, replace

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.elements import OTHERS, ElementTable
from calculators.core.event_laws import Law, with_rate
from calculators.core.fault_trees import FaultTree
from calculators.reading import ReadingError
from calculators.reading.fault_trees import read_tree
from calculators.reading.open_psa import read_open_psa
from calculators.reading.xml import xml_text
from calculators.rendering.document import Block
from calculators.sheets import RATE, Choice, InputError, NumberInput, ProbabilityInput
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context, Input
from calculators.sheets.table_inputs import Record
from calculators.text import Text, excerpt, fill, some_names


@dataclass(frozen=True)
class Source:
    text: str
    tree: FaultTree


@dataclass(frozen=True)
class TreeInput(Input):
    type = widget = "tree"

    def read(self, raw: object, context: Context) -> Source:
        if not isinstance(raw, str | Promise):
            raise ReadingError("not-text", _("Text is expected."))
        return Source(str(raw), self.parse(str(raw), context))

    def parse(self, text: str, context: Context) -> FaultTree:
        if text.lstrip().startswith("<"):
            raise ReadingError("syntax", _("This looks like XML. Open it as an Open-PSA model."))
        return read_tree(text, context.language)

    def as_text(self, value: Source) -> str:
        return value.text

    def as_read(self, value: Source) -> str:
        tree = value.tree
        message = _("top event “{top}”; gates: {gates}; basic events: {events}")
        return message.format(top=tree.top, gates=len(tree.used_gates), events=len(tree.events))


@dataclass(frozen=True)
class OpenPsaInput(TreeInput):
    type = widget = "xml"

    def parse(self, text: str, context: Context) -> FaultTree:
        return read_open_psa(text)

    def from_file(self, content: bytes) -> str:
        return xml_text(content)


@dataclass(frozen=True)
class _Switch(Choice):
    def read(self, raw: object, context: Context) -> str:
        return super().read(str(raw) if isinstance(raw, bool) else raw, context)


@dataclass(frozen=True)
class _Look(Choice):
    def blocks(self, value: str, time_unit: str) -> list[Block]:
        return []


def _table(key: str, label: Text, help_text: Text, column: Input) -> ElementTable:
    name = TextInput("name", _("Event"), headings=("id", "имя", "название"), longest=160)
    return ElementTable(
        key, label, help_text, columns=(name, column), required=False, advanced=True
    )


_OVERRIDES = _("These replace the values in the tree. A row named * serves events that have none.")
OPTIONS = [
    _Look(
        "symbols",
        _("Gate symbols"),
        options={"shaped": _("shaped"), "boxed": _("boxes, as in GOST R 51901.13")},
        required=False,
        default="shaped",
    ),
    TextInput(
        "top",
        _("Top event"),
        _("Any gate. By default, the first that no other gate uses."),
        longest=160,
        required=False,
        advanced=True,
    ),
    _table(
        "probabilities",
        _("Probabilities of basic events"),
        _OVERRIDES,
        ProbabilityInput("probability", _("Probability"), headings=("q",)),
    ),
    _table(
        "rates",
        _("Rates of basic events"),
        _OVERRIDES,
        NumberInput(
            "rate", _("Failure rate"), unit=RATE, headings=("λ", "lambda", "интенсивность")
        ),
    ),
    _table(
        "house",
        _("House events"),
        _("A basic event that is listed here becomes a switch too."),
        _Switch(
            "state", _("State"), options={"true": _("switched on"), "false": _("switched off")}
        ),
    ),
]


def completed(
    tree: FaultTree,
    top: str | None,
    probabilities: list[Record] | None,
    rates: list[Record] | None,
    house: list[Record] | None,
) -> FaultTree:
    """The tree with what the other fields say of it."""
    if top is not None and top not in tree.gates:
        raise InputError({"top": fill(_("The tree has no gate “{name}”."), name=excerpt(top))})
    given: dict[str, Law] = {row["name"]: row["probability"] for row in probabilities or ()}
    by_rate = {row["name"]: with_rate(row["rate"]) for row in rates or ()}
    if both := [name for name in given if name in by_rate]:
        message = _("These events have both a probability and a rate: {names}.")
        raise InputError({"rates": fill(message, names=some_names(both))})
    given |= by_rate
    switches = {row["name"]: row["state"] == "true" for row in house or ()}
    houses = {
        name: on for name, on in {**tree.houses, **switches}.items() if name not in tree.gates
    }
    tree = replace(tree, top=top or tree.top, houses=houses)
    found = {name: given.get(name, tree.laws.get(name, given.get(OTHERS))) for name in tree.events}
    return replace(tree, laws={name: law for name, law in found.items() if law is not None})
