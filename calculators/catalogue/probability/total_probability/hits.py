"""Hypotheses on how many of several unequal trials bring a hit."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import chance_list, exactly_one_latex
from calculators.catalogue.probability.total_probability.bayes import add_posteriors, add_total
from calculators.core.arrays import Floats, floats
from calculators.core.trials import count_chances
from calculators.sheets import Data, Dice, Example, InputError, Kind, Role, Sheet
from calculators.text import fill

sheet = Sheet(
    "hits",
    _("Hypotheses on the number of hits"),
    _("Independent shocks hit with different probabilities; the event depends on how many do."),
    inputs=[
        chance_list("hit_probabilities", _("Probability that each shock hits"), "p_j"),
        chance_list(
            "conditional_probabilities",
            _("Probability of the event by the number of hits"),
            "P(A | H_i)",
            _("After no hit, after one, after two, and so on."),
        ),
    ],
    examples=[
        Example(
            "mech-total-01",
            _("Three shocks"),
            {"hit_probabilities": [0.5, 0.7, 0.8], "conditional_probabilities": [0, 0.3, 0.9, 1]},
        )
    ],
    task=_(
        "Independent shocks strike an item, and it fails with a probability that depends on the "
        "number of hits. Find the probability of each number, of failure, and of each number if "
        "the item has failed."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    spans = (2, 8, 1), (15, 40, 5), (50, 75, 5), (80, 95, 5)
    return {
        "hit_probabilities": [dice.whole(20, 80, 5) / 100 for _shock in range(3)],
        "conditional_probabilities": [dice.whole(*span) / 100 for span in spans],
    }


@sheet.check
def one_for_each_number(hit_probabilities: Floats, conditional_probabilities: Floats) -> None:
    shocks = hit_probabilities.size
    if conditional_probabilities.size != shocks + 1:
        message = _("Give a probability for each number of hits from 0 to {count}.")
        raise InputError({"conditional_probabilities": fill(message, count=shocks)})


step = sheet.step(
    "total",
    _("Total probability"),
    _(
        "The hypothesis $H_i$ is that exactly $i$ shocks hit. Its probability is the coefficient "
        "of $z^i$ in the product of the binomials $q_j + p_j z$, where $q_j = 1 - p_j$."
    ),
)


@step.columns(_("Hypothesis"), _("Probabilities by hypothesis"), fixed=True)
def rows(conditional_probabilities: Floats) -> list[str]:
    lowered = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    return [f"H{hits}".translate(lowered) for hits in range(conditional_probabilities.size)]


@step.quantity(
    _("Probability of the hypothesis"),
    "P(H_i)",
    # The working shows the second cell of a row, which is that of exactly one hit.
    numbers=lambda hit_probabilities: exactly_one_latex(hit_probabilities, 1 - hit_probabilities),
    kind=Kind.PROBABILITY,
    over="rows",
)
def priors(hit_probabilities: Floats) -> Floats:
    return count_chances(hit_probabilities, 1 - hit_probabilities)


@priors.mistake("one-ordering", _("The same number of hits can come from different shocks."))
def one_ordering(hit_probabilities: Floats) -> list[Floats]:
    return [
        floats([row[:hits].prod() * (1 - row[hits:]).prod() for hits in range(row.size + 1)])
        for row in (hit_probabilities, hit_probabilities[::-1])
    ]


@step.quantity(
    _("Probability of the event under it"),
    "P(A | H_i)",
    key="",
    kind=Kind.PROBABILITY,
    over="rows",
    role=Role.GIVEN,
)
def conditionals(conditional_probabilities: Floats) -> Floats:
    return conditional_probabilities


add_total(step)
add_posteriors(sheet)
