"""A sample, given as its values or as its size, mean and deviation."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import samples
from calculators.core.arrays import Floats
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Evaluation,
    InputError,
    Kind,
    Link,
    NumberInput,
    Role,
    Sheet,
    Step,
)
from calculators.sheets.inputs import Input
from calculators.text import Text, fill

VALUES, SUMMARY = {"source": "values"}, {"source": "summary"}
WITH_SUMMARY = {"source": ("summary",)}

# Beyond this the normal law puts a noticeable share of lives below 0.
_GREATEST_NORMAL_CV = 0.4


def sample_inputs(fewest: int) -> list[Input]:
    moments = (
        CountInput("size", _("Size of the sample"), symbol="N", minimum=fewest),
        NumberInput("mean", _("Sample mean"), symbol=r"\overline{t}", unit=TIME, positive=True),
        NumberInput(
            "sd",
            _("Standard deviation"),
            _("With the divisor N − 1."),
            symbol="s",
            unit=TIME,
            positive=True,
        ),
    )
    return [
        Choice(
            "source",
            _("Data"),
            options={
                "values": _("the values themselves"),
                "summary": _("their mean and deviation"),
            },
            implied_by={"times": "values", "mean": "summary"},
            required=False,
            default="values",
        ),
        replace(samples.TIMES, label=_("Lives"), when={"source": ("values",)}),
        *(replace(item, alias=f"given_{item.key}", when=WITH_SUMMARY) for item in moments),
    ]


def add_sample(sheet: Sheet, fewest: int) -> Step:
    """The first step, with `size`, `mean`, `sd` and `cv`."""

    @sheet.check
    def there_is_scatter(times: Floats | None) -> None:
        if times is not None and times.size < fewest:
            raise InputError({"times": fill(_("Give at least {count} values."), count=fewest)})
        if times is not None and not np.ptp(times):
            raise InputError({"times": _("All the values are equal, so there is no scatter.")})

    @sheet.warning
    def not_normal(cv: float) -> Text | None:
        if cv <= _GREATEST_NORMAL_CV:
            return None
        return _(
            "The method assumes a normal law, but lives this scattered are skewed, "
            "and their long upper tail is real."
        )

    @sheet.link
    def to_life_fit(solution: Evaluation, times: Floats | None) -> Link | None:
        return None if times is None else samples.life_fit_link(solution, times)

    step = sheet.step("moments", _("Mean and deviation"))
    samples.add_moments(step, when=VALUES)
    given = {"role": Role.GIVEN, "when": SUMMARY}

    @step.quantity(_("Size of the sample"), "N", kind=Kind.COUNT, **given)
    def size(given_size: int) -> int:
        return given_size

    @step.quantity(_("Sample mean"), r"\overline{t}", unit=TIME, **given)
    def mean(given_mean: float) -> float:
        return given_mean

    @step.quantity(_("Standard deviation"), "s", unit=TIME, **given)
    def sd(given_sd: float) -> float:
        return given_sd

    samples.add_cv(step)
    return step
