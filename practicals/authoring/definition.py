"""What an instructor's practical is. It is stored, copied into assignments and exchanged as JSON,
so these structures only ever gain optional fields. Nothing in them is evaluated.
"""

from typing import Annotated, Any

import msgspec
from django.utils.functional import lazy
from msgspec import Meta, Struct

from calculators import limits
from calculators.text import Text, active_language

FORMAT = 1
MOST_WEIGHT = 100

#: By language. A reader whose language is missing gets the other.
Titles = dict[str, Annotated[str, Meta(max_length=limits.TITLE_LENGTH)]]
Markdown = dict[str, Annotated[str, Meta(max_length=limits.BRIEF_LENGTH)]]
PartKey = Annotated[str, Meta(pattern=r"\A[a-z][a-z0-9]{0,7}\Z")]


class _Stored(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    pass


class _Rule(_Stored, frozen=True, tag_field="rule", tag=str.lower):
    pass


class Fixed(_Rule, frozen=True):
    #: As `sheets.stored.portable` writes it; None leaves the input out.
    value: Any


class Range(_Rule, frozen=True):
    low: float
    high: float
    #: With 0, values have two or three significant digits.
    step: Annotated[float, Meta(ge=0)] = 0.0


class Scatter(_Rule, frozen=True):
    """Each number of a list, or of these columns of a table, moves by up to this share of it."""

    value: Any
    percent: Annotated[float, Meta(gt=0, lt=100)]
    columns: tuple[str, ...] = ()


class Same(_Rule, frozen=True):
    """Whatever an earlier part was given for one of its inputs."""

    part: PartKey
    input: str


Rule = Fixed | Range | Scatter | Same


class PartDefinition(_Stored, frozen=True):
    #: It names the part's data and cells in stored work.
    key: PartKey
    #: A name from `catalogue.methods`.
    sheet: str
    #: Weights by quantity key. The quantities that are left out are not asked.
    asked: dict[str, Annotated[int, Meta(ge=1, le=MOST_WEIGHT)]]
    #: By input key. The calculator's own generator supplies the rest.
    inputs: dict[str, Rule] = {}
    #: If empty, the calculator's own title and task.
    title: Titles = {}
    brief: Markdown = {}


class Definition(_Stored, frozen=True):
    format: int
    title: Titles
    parts: Annotated[tuple[PartDefinition, ...], Meta(max_length=limits.PARTS)] = ()
    brief: Markdown = {}
    conclusions: Markdown = {}
    #: Students to whom it is assigned may practise on other variants of it.
    self_study: bool = True

    def as_json(self) -> Any:
        return msgspec.json.decode(msgspec.json.encode(self))


def from_json(data: object) -> Definition:
    return msgspec.convert(data, Definition)


def in_language(texts: dict[str, str]) -> str:
    return texts.get(active_language()) or next(filter(None, texts.values()), "")


def lazy_text(texts: dict[str, str], otherwise: Text = "") -> Text:
    text: Text = lazy(lambda: in_language(texts) or str(otherwise), str)()
    return text
