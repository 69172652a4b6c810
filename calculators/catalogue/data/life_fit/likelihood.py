"""Maximum likelihood for any law and any censoring."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.samples import SURVIVORS_LEFT_OUT
from calculators.catalogue.data.life_fit import bounds, examples, fitted, ranking
from calculators.catalogue.data.life_fit.inputs import add_sample, fit_inputs
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.catalogue.vocabulary import TWO_SIDED
from calculators.core import Exponential, LifeFit, LifeLaw, Lognormal, Normal, Weibull
from calculators.core.fitting import Sample, fit_sample
from calculators.rendering.document import Block, paragraph
from calculators.sheets import TIME, Data, Dice, Evaluation, Example, Kind, Role, Sheet
from calculators.sheets.cell_inputs import EARLIER
from calculators.text import Text

_LEAST_ITEMS, _LEAST_FAILURES = 16, 5

_RETURNS = [(90, "F", 1), (150, "S", 420), (260, "F", 2), (300, "S", 380), (410, "F", 3)]
_RETURNS += [(450, "S", 310), (520, "F", 2), (580, "F", 3), (600, "S", 190)]

sheet = Sheet(
    "likelihood",
    _("Maximum likelihood"),
    _("Any law and any censoring, with confidence bounds and a ranking of the laws."),
    inputs=fit_inputs(TWO_SIDED, bounds.BOUNDS_BY),
    examples=[
        Example(
            "rail-fit-03",
            _("Items withdrawn at various times"),
            {"law": "weibull", **examples.WITHDRAWALS, "at": 50, "gamma": 90},
        ),
        Example("maint-mle-01", _("Ten lives"), {"law": "weibull", "failures": examples.TEN_LIVES}),
        Example("rail-fit-01", _("A stopped test"), {"law": "weibull", **examples.STOPPED_TEST}),
        Example(
            "inspections",
            _("Cracks found at inspections"),
            {
                "law": "lognormal",
                "suspensions": [2000] * 9,
                "intervals": [
                    {"from": 500 * k, "to": 500 * (k + 1), "count": count}
                    for k, count in enumerate((2, 7, 8, 4))
                ],
                "gamma": 90,
            },
        ),
        Example(
            "warranty",
            _("Warranty returns"),
            {
                "law": "weibull",
                "data": [dict(zip(("time", "state", "count"), r, strict=True)) for r in _RETURNS],
                "at": 365,
                "gamma": 99,
                "bounds_by": "likelihood-ratio",
                "unit": "days",
            },
        ),
        Example(
            "threshold",
            _("Fatigue with a threshold"),
            {
                "law": "weibull-3",
                "failures": [
                    *(231, 252, 268, 281, 293, 305, 317, 329, 341, 354),
                    *(367, 381, 397, 415, 436, 462, 497, 560),
                ],
                "gamma": 90,
            },
        ),
    ],
    heavy_input="law",
    task=_(
        "Estimate the parameters of the given law by maximum likelihood. Then find the mean time "
        "to failure, the γ-percent life and the probability of no failure."
    ),
)


@sheet.variant
def censored_variant(dice: Dice) -> Data:
    shape, scale = dice.pick(1.0, 1.0, 1.5, 2.0, 2.5), dice.spread(300, 9000)
    law = Exponential(1 / scale) if shape == 1 else Weibull(shape, scale)
    known = {} if shape == 1 else {"shape": shape}
    data = examples.stopped_test(dice, law)
    return {"law": law.name, **known, **data, **examples.questions(dice, law)}


@sheet.variant
def complete_variant(dice: Dice) -> Data:
    mean = dice.spread(300, 9000)
    law = dice.pick(
        Normal(mean, mean * dice.between(0.15, 0.28)),
        Lognormal(math.log(mean), dice.between(0.4, 0.9)),
    )
    failures = dice.lives(law, _LEAST_ITEMS)
    return {"law": law.name, "failures": failures, **examples.questions(dice, law)}


sheet.check(lambda limits: limits)  # Fits the law, or refuses with the reason.


step = sheet.step(
    "estimate",
    _("The maximum of the likelihood"),
    _(
        "A failure contributes its density $f(t_i)$ to the likelihood $L$, a suspension "
        "contributes $P(\\tau_j)$, and a failure between inspections the fall of $P$ between them. "
        "The estimates are the parameters at which $\\ln L$ is greatest."
    ),
)
add_sample(step)


@step.statement
def shape_equation(law: str, known_shape: float | None, sample: Sample) -> list[Block]:
    text = _(
        "The shape solves $\\sum x^b \\ln x / \\sum x^b - 1/b = \\sum \\ln t_i / r$, "
        "where $x$ runs over all the lives, failed and suspended."
    )
    applies = law == "weibull" and not known_shape and not sample.has_intervals
    return [paragraph(text)] if applies else []


@step.helper(fixed=True)
def fit(
    solution: Evaluation, law: str, sample: Sample, known_shape: float | None, confidence: float
) -> LifeFit:
    with explained(solution):
        return fit_sample(law, sample, shape=known_shape, confidence=confidence)


def _has_total_time(law: str, intervals: object, data: list[dict[str, object]] | None) -> bool:
    return law == "exponential" and not intervals and all(r["state"] != EARLIER for r in data or [])


@step.quantity(
    _("Total operating time"),
    r"t_\Sigma",
    r"\sum t_i + \sum \tau_j",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    only_if=_has_total_time,
)
def total_time(sample: Sample) -> float:
    return sum(group.total(group.times) for group in (sample.failures, sample.suspensions))


@total_time.mistake("survivors-left-out", SURVIVORS_LEFT_OUT)
def survivors_left_out(sample: Sample) -> float:
    return sample.failures.total(sample.failures.times)


@total_time.mistake("stopped-at-last-failure", examples.AT_LAST_FAILURE)
def time_to_last_failure(sample: Sample) -> float:
    return float(total_time.compute(examples.stopped_at_last_failure(sample)))


@step.helper()
def estimate(fit: LifeFit) -> LifeLaw:
    return fit.law


@step.helper(name="estimate", only_if=_has_total_time)
def from_total_time(failed: int, total_time: float) -> LifeLaw:
    return Exponential(failed / total_time)


def _formula(solution: Evaluation, name: str) -> str:
    sample, law = solution["sample"], solution["law"]
    if sample.has_intervals or law in ("truncated-normal", "gamma", "weibull-3"):
        return ""
    if name in ("rate", "scale"):
        powers = r"{\left(\frac{\sum t_i^b + \sum \tau_j^b}{r}\right)}^{1/b}"
        return r"\frac{@failed}{@total_time}" if name == "rate" else powers
    closed = {
        "mean": r"\frac{\sum t_i}{N}",
        "sd": r"\sqrt{\frac{\sum {(t_i - m)}^2}{N}}",
        "mu": r"\frac{\sum \ln t_i}{N}",
        "sigma": r"\sqrt{\frac{\sum {(\ln t_i - \mu)}^2}{N}}",
    }
    return closed.get(name, "") if sample.is_complete else ""


parameters = fitted.add_parameters(step, _formula, headline=False)


@parameters["rate"].mistake("divided-by-items", examples.BY_ITEMS)
def rate_by_items(size: int, solution: Evaluation) -> list[float]:
    return [size / solution["total_time"]] if "total_time" in solution.quantities else []


@parameters["scale"].mistake("divided-by-items", examples.BY_ITEMS)
def scale_by_items(fit: LifeFit, size: int, failed: int) -> float:
    return float(fit.parameters["scale"] * (failed / size) ** (1 / fit.parameters["shape"]))


for _name in ("sd", "sigma"):
    parameters[_name].mistake(
        "unbiased-divisor", _("The maximum-likelihood variance has the divisor N, not N − 1.")
    )(lambda fit, size: list(fit.parameters.values())[1] * math.sqrt(size / (size - 1)))


def _terms(sample: Sample) -> str:
    terms = {
        r"\sum \ln f(t_i)": sample.failures,
        r"\sum \ln P(\tau_j)": sample.suspensions,
        r"\sum \ln(P(t_{k-1}) - P(t_k))": sample.intervals,
    }
    return " + ".join(term for term, group in terms.items() if group.size)


@step.quantity(_("Greatest log-likelihood"), r"\ln L", _terms, role=Role.SHOWN)
def log_likelihood(fit: LifeFit) -> float:
    return fit.log_likelihood


@step.comment
def stopping_rule(sample: Sample) -> list[Block]:
    text = _(
        "If a test runs to a set time (plan NUT), the survivors are suspended at that time. "
        "A form in circulation suspends them at the last failure, which is right only for "
        "plan NUr and understates life."
    )
    one_time = sample.suspensions.least == sample.suspensions.greatest
    return [paragraph(text, "note")] if one_time and not sample.has_intervals else []


indicators = sheet.step("indicators", _("Indicators of the fitted law"))
fitted.add_mean_life(indicators, headline=False)
fitted.add_indicators(indicators, headline=False)
bounds.add_bounds(sheet)
ranking.add_ranking(sheet)


@sheet.warning
def small_sample(size: int, failed: int) -> Text | None:
    if failed < _LEAST_FAILURES:
        return _(
            "With so few failures the estimates are rough, and Fisher bounds hold the truth "
            "less often than they claim. Likelihood-ratio bounds are safer."
        )
    message = _("Maximum likelihood is meant for more than 15 items; with fewer it is biased.")
    return message if size < _LEAST_ITEMS else None


fitted.add_cautions(sheet)
fitted.add_links(sheet, ["regression", "moments"])
