"""The aim, the task and the theory."""

from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, Math, paragraph, table

AIM = _(
    "To learn how to turn a schematic into a model of reliability, and to calculate it both "
    "as a block diagram and as a logic scheme."
)

TASK = (
    _("Build the block diagram of the section from its schematic and description."),
    _("Write its logic scheme as rows that exclude one another."),
    _("Find P and Q of the elements, the blocks and the section at both times, by both methods."),
    _("Name the weakest element, look at the chart of P(t) and draw conclusions."),
)

CONCLUSIONS = _(
    "Do the two methods agree, and why? Which elements decide the reliability, and what would "
    "you make redundant first? How does Q grow between the two times?"
)


def theory() -> list[Block]:
    return [
        paragraph(
            _(
                "A block diagram shows what each failure does to the system, and need not look "
                "like the piping: a relief valve on a side branch is in series if its failure "
                "drains the line. Elements fail independently, each with $p = "
                "\\exp(-\\omega t)$ and $q = 1 - p$."
            )
        ),
        table(
            "",
            (_("Connection"), _("Works if"), Math("P")),
            (
                (_("Series"), _("all work"), Math("p_1 p_2 p_3")),
                (_("Parallel"), _("any one works"), Math("1 - q_1 q_2 q_3")),
                (
                    _("Two out of three"),
                    _("any two work"),
                    Math("p_1 p_2 + p_1 q_2 p_3 + q_1 p_2 p_3"),
                ),
            ),
        ),
        paragraph(
            _(
                "These rules hold only for groups that share no element. Otherwise decompose on "
                "the shared one: $P = p \\cdot P_1 + q \\cdot P_0$, where $P_1$ is found with it "
                "working and $P_0$ with it failed. A bridge is decomposed on its cross link."
            )
        ),
        paragraph(
            _(
                "A logic scheme says in words when the system works: if this and that, or if ... "
                "Each “and” becomes a product and each “or” a sum, as in $A_1 A_2 + A_1 "
                "\\overline{A_2} A_3$, where a bar marks a failure. The rows may be added only "
                "if no two can be true together. Unlike a block diagram, a logic "
                "scheme can tell modes of failure apart."
            )
        ),
    ]
