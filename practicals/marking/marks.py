from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.rendering.document import Block
from calculators.text import Text


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    MISTAKE = "mistake"
    WRONG = "wrong"
    IMPRECISE = "imprecise"
    UNREADABLE = "unreadable"
    EMPTY = "empty"

    @property
    def label(self) -> Text:
        return _LABELS[self]

    @property
    def needs_mending(self) -> bool:
        """Such a cell is pointed out before a check or a submission is spent on it."""
        return self in (Verdict.IMPRECISE, Verdict.UNREADABLE)


_LABELS = {
    Verdict.CORRECT: pgettext_lazy("verdict", "correct"),
    Verdict.CARRIED: pgettext_lazy("verdict", "follows from earlier entries"),
    Verdict.MISTAKE: pgettext_lazy("verdict", "typical mistake"),
    Verdict.WRONG: pgettext_lazy("verdict", "wrong"),
    Verdict.IMPRECISE: pgettext_lazy("verdict", "too few digits"),
    Verdict.UNREADABLE: pgettext_lazy("verdict", "not readable"),
    Verdict.EMPTY: pgettext_lazy("verdict", "empty"),
}


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    #: Stable: which mistake was made, or why the cell could not be read.
    code: str = ""
    #: Never holds the reference value.
    message: Text = ""
    #: Makes blocks that show the fault, such as a drawing.
    evidence: Callable[[], list[Block]] = list


CORRECT = Mark(Verdict.CORRECT)
EMPTY = Mark(Verdict.EMPTY, message=_("Nothing is entered."))
CARRIED = Mark(
    Verdict.CARRIED, message=_("Rightly worked from an earlier entry that is not right.")
)
WRONG = Mark(
    Verdict.WRONG, message=_("This follows neither from the data nor from the earlier entries.")
)
WRONG_UNCARRIED = Mark(
    Verdict.WRONG, message=_("This does not follow from the data of the variant.")
)
IMPOSSIBLE = Mark(Verdict.WRONG, "impossible", _("This quantity cannot have such a value."))
IMPRECISE = Mark(Verdict.IMPRECISE, "few-digits", _("Give at least three significant digits."))
IMPRECISE_NEAR_ONE = Mark(
    Verdict.IMPRECISE,
    "few-digits",
    _("Give more digits, so that 1 − P keeps three. You may also type it as 1 - Q."),
)
