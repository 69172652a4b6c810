"""How much complex products are customarily tested."""

from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, table
from calculators.sheets import Sheet

_SEVERAL = _("three or more")
_SCOPE = (
    (_("Bench tests"), _("three items"), _("one to 100 %, one to 200 %, one in climatic tests")),
    (_("Preliminary (factory) tests"), _SEVERAL, _("40 % each")),
    (_("Interdepartmental tests"), _SEVERAL, _("80 to 90 %, with the earlier tests")),
    (_("State tests"), _SEVERAL, _("100 %, with the earlier tests; then one to 200 %")),
    (_("Acceptance tests"), _("every item"), _("2 to 3 %")),
    (_("Periodic tests"), _("one item or batch a year"), _("10 % of the life")),
)


def add_customary_scope(sheet: Sheet) -> None:
    step = sheet.step("scope", _("For comparison: the customary scope of tests"))

    @step.comment
    def scope() -> list[Block]:
        header = _("Kind of test"), _("Items tested"), _("Share of the warranted life")
        return [table(_("Tests of complex products"), header, _SCOPE)]
