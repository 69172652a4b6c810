"""The catalogue by the question that a user comes with."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from calculators.catalogue import sheets
from calculators.sheets import Calculator
from calculators.text import Text


@dataclass(frozen=True)
class Topic:
    key: str
    title: Text
    question: Text
    #: Separated by spaces, in the order of a course.
    slugs: str

    @property
    def calculators(self) -> list[Calculator]:
        return [sheets()[slug] for slug in self.slugs.split()]


TOPICS = (
    Topic(
        "probability",
        _("Events and probabilities"),
        _("How likely is it?"),
        "event-probability total-probability repeated-trials random-variable statistical-tables",
    ),
    Topic(
        "laws",
        _("Life laws"),
        _("I know the law. How long will the item last?"),
        "life-law indicator-relations sudden-and-wear",
    ),
    Topic(
        "data",
        _("Life data"),
        _("I have records of failures. What do they say?"),
        "life-fit moments-fit field-data distribution-free life-table sample-summary "
        "restorable-item failure-flow exponential-bounds binomial-bounds poisson-fit",
    ),
    Topic(
        "testing",
        _("Planning tests"),
        _("How many items must I test, and for how long?"),
        "sample-size demonstration-test sequential-test accelerated-test reliability-growth",
    ),
    Topic(
        "systems",
        _("Systems and redundancy"),
        _("I know the elements. How reliable is the system?"),
        "structure logic-scheme redundancy redundant-product repairable-system markov",
    ),
    Topic(
        "design",
        _("Design for reliability"),
        _("Will the design meet its requirement?"),
        "allocation parts-count stress-strength machine-element",
    ),
    Topic(
        "maintenance",
        _("Maintenance and repair"),
        _("When to service it, what to stock, and at what cost?"),
        "availability repair-times renewals spare-parts preventive-interval inspection-schedule "
        "repair-cycle maintainability-coefficients reliability-cost",
    ),
    Topic(
        "risk",
        _("Risk analysis"),
        _("What can go wrong, and how bad would it be?"),
        "fault-tree event-tree fmeca risk-matrix hazard-rating accident-risk individual-risk "
        "exposure-risk f-n-curve emergency-scale protective-measures",
    ),
)
