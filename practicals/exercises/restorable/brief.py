"""The aim, the task and the theory."""

from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, paragraph

AIM = _(
    "To learn how to estimate the reliability, durability, maintainability and storability "
    "of restorable items straight from operating records, with no assumed law."
)

TASK = (
    _(
        "Find the reliability and the failure flow by intervals, and "
        "the mean time between failures."
    ),
    _("Find the mean and the γ-percent useful life."),
    _("Find the probability of restoration and the mean restoration time."),
    _("Find the mean and the γ-percent storage life."),
    _("Look at the four charts and draw conclusions on all four properties."),
)

CONCLUSIONS = _(
    "Cover all four properties. Is the failure flow steady? Why is the mean useful life only a "
    "lower bound, and does the γ-percent life agree with your P(t)? Is the item restored in "
    "time, and how long can it be stored?"
)

_THEORY = (
    _(
        "Dependability has four sides. Reliability is working without failure; durability, lasting "
        "until the limit state; maintainability, being quick to restore; storability, staying fit "
        "in storage. A restorable item goes back into service after each failure, so its failures "
        "form a flow, whose parameter $\\omega$ is the number of failures per item per hour."
    ),
    _(
        "A non-parametric method assumes no law: each indicator is a share or a mean of the "
        "records themselves. For grouped records, the midpoint $\\overline{t}_i$ of an interval "
        "stands for all the times in it. The γ-percent formulas are the exception, as they "
        "assume an exponential law."
    ),
    _(
        "The method of maximum likelihood takes the value under which the records are most "
        "probable. If $n$ of $N$ items failed, that is $P = 1 - n/N$; for a steady flow it is "
        "$\\omega = n/(N\\theta)$, so that the mean time between failures is $N\\theta/n$."
    ),
    _(
        "An estimate from a sample is itself random. Confidence bounds enclose the true value with "
        "a stated probability: for $P$ they follow from the binomial law, and for $\\omega$ from "
        "the χ² law. The fewer the failures, the wider they are. The "
        "worked solution gives them at 90 %."
    ),
)


def theory() -> list[Block]:
    return list(map(paragraph, _THEORY))
