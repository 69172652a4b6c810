"""A calculator that offers several methods, each a sheet with inputs of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from calculators.reading import ReadingError
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import Choice, Context, Input, InputError, flattened, is_blank
from calculators.sheets.sheet import Example, Sheet
from calculators.text import Text

METHOD = "method"


@dataclass(frozen=True)
class MethodInput(Choice):
    """A page offers the methods as links, so that each opens with an example filled in."""

    widget = "hidden"


@dataclass(eq=False)
class Family:
    slug: str
    title: Text
    summary: Text
    #: The slug of each is its name in the input `method`. The first is the default.
    members: Sequence[Sheet]
    keywords: Text = ""

    @cached_property
    def methods(self) -> list[Sheet]:
        return [self._adopted(member) for member in self.members]

    @property
    def examples(self) -> list[Example]:
        return [example for sheet in self.methods for example in sheet.examples]

    @cached_property
    def inputs(self) -> list[Input]:
        """Each key once, as the first method that has it declares it."""
        found: dict[str, Input] = {METHOD: self._choice(self.members)}
        for item in (item for member in self.members for item in member.inputs):
            users = [one.slug for one in self.members if item.key in one.keys]
            found.setdefault(item.key, replace(item, when={METHOD: users, **item.when}))
        return list(found.values())

    def choose(self, raw: Mapping[str, object]) -> Sheet:
        """The method that is named; if none is, the first that the given inputs suit best."""
        if not is_blank(raw.get(METHOD)):
            try:
                name = self.inputs[0].read(raw[METHOD], Context("", {}))
            except ReadingError as error:
                raise InputError({METHOD: error.message}) from None
            return next(sheet for sheet in self.methods if sheet.method == name)

        def misfit(sheet: Sheet) -> tuple[int, bool]:
            given = flattened(raw, sheet.keys).keys()
            needed = {item.key for item in sheet.inputs if item.always_needed}
            return len(given - sheet.keys), bool(given) and not needed <= given

        return min(self.methods, key=misfit)

    def solve(self, raw: Mapping[str, object], *, language: str | None = None) -> Evaluation:
        return self.choose(raw).solve(raw, language=language)

    def _adopted(self, member: Sheet) -> Sheet:
        return replace(
            member,
            slug=self.slug,
            method=member.slug,
            family_title=self.title,
            inputs=[self._choice([member]), *member.inputs],
            examples=[
                replace(example, inputs={METHOD: member.slug, **example.inputs})
                for example in member.examples
            ],
        )

    @staticmethod
    def _choice(members: Sequence[Sheet]) -> Choice:
        options = {member.slug: member.title for member in members}
        return MethodInput(
            METHOD, _("Method"), options=options, required=False, default=members[0].slug
        )


Calculator = Sheet | Family
