"""The aim, the task and the theory."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.moments_fit.commentary import LAW_FORMULAS
from calculators.catalogue.vocabulary import LAW_NAMES
from calculators.rendering.document import Block, Math, Paragraph, prose, table

AIM = _(
    "To learn how to choose a law of time to failure from test results, estimate its "
    "parameters, test the fit and find reliability indicators from it."
)

TASK = (
    _("Group the times into intervals and draw three histograms."),
    _("Find the mean, the variance and the coefficient of variation of the sample."),
    _("Propose a law and estimate its parameters by the method of moments."),
    _("Test the law with Pearson's χ² criterion; if it is rejected, try another."),
    _("Find the reliability at the given time and the mean life, and draw conclusions."),
)

CONCLUSIONS = _(
    "Which law did you take, and what in the histograms and the test supports it? "
    "How does the failure rate change with age? How far can your value of P(t) be trusted?"
)

_SIGNS = {
    "exponential": _("The failure rate is level and the density falls; $v \\approx 1$."),
    "normal": _("The density is a symmetric bell and the failure rate grows; $v < 0.35$."),
    "weibull": _(
        "The density is skewed; the failure rate falls for $b < 1$ and grows for $b > 1$."
    ),
}


def theory() -> list[Block]:
    before = (
        _(
            "A non-restorable item works until its first failure, so its reliability is described "
            "by one random variable, the time to failure. The reliability $P(t)$ is the share of "
            "items that outlast the time $t$. The failure density $f(t)$ is the share of all items "
            "that fail per unit of time, and the failure rate $\\lambda(t) = f(t)/P(t)$ is that "
            "share among the items still working."
        ),
        _(
            "A parametric method assumes the form of the law and estimates only its parameters. "
            "The form is suggested by the histograms and by the coefficient of variation $v$:"
        ),
    )
    after = (
        _(
            "The method of moments takes the parameters at which the mean of the law, and its "
            "variance too if there are two parameters, equal those of the sample."
        ),
        _(
            "Pearson's test then measures how far the observed counts lie from those that the law "
            "expects. With $k$ intervals and $s$ estimated parameters the statistic $\\chi^2$ has "
            "$r = k - s - 1$ degrees of freedom. The law is rejected when $\\chi^2$ exceeds the "
            "critical value, which a true law does only with the probability $\\alpha$. "
            "Acceptance does not prove a law: a small sample often agrees with several."
        ),
    )
    laws = table(
        "",
        (_("Law"), Math("P(t)"), _("How to recognise it")),
        ((name, Math(LAW_FORMULAS[law][1]), prose(_SIGNS[law])) for law, name in LAW_NAMES.items()),
    )
    return [
        *(Paragraph(prose(text)) for text in before),
        laws,
        *(Paragraph(prose(text)) for text in after),
    ]
