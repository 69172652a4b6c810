"""Why there is no estimate, in words, and at the field that the user should look at."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core.fitting import NoEstimateError, Reason
from calculators.sheets import Evaluation, InputError
from calculators.sheets.cell_inputs import FAILURE
from calculators.sheets.table_inputs import ROW
from calculators.text import Text, fill

REASONS = {
    Reason.NO_FAILURES: _(
        "With no failures no law can be fitted. The exponential bounds "
        "still give a lower limit on the mean life."
    ),
    Reason.NO_SURVIVAL: _(
        "No item is known to have worked for any time, so these data give no finite estimate."
    ),
    Reason.NO_SCATTER: _(
        "These data give no finite estimate of the shape or the scatter: no item is known to have "
        "outlasted the first failure, so the fit only improves as the scatter shrinks. "
        "Use the Weibull law with a fixed shape, or the exponential law."
    ),
    Reason.NO_TREND: _(
        "These data give no finite estimate of the shape or the scatter: the items found failed "
        "are no older than those found working. Use the Weibull law with a fixed shape, "
        "or the exponential law."
    ),
    Reason.ZERO_FAILURE: _("This law needs failure times above 0."),
    Reason.EXPONENTIAL_LIMIT: _(
        "There is no finite estimate: the fit only improves as the truncated normal law "
        "turns into the exponential one. Use the exponential law."
    ),
    Reason.THRESHOLD_AT_FAILURE: _(
        "There is no estimate of the threshold: the fit has no interior maximum, and only improves "
        "as the threshold nears the first failure. Use the Weibull law with two parameters."
    ),
    Reason.THRESHOLD_AT_INSPECTION: _(
        "There is no estimate of the threshold: the likelihood has no smooth maximum, only a "
        "corner at a time of inspection. Use the Weibull law with two parameters."
    ),
    Reason.THRESHOLD_AT_ZERO: _(
        "These data show no threshold: the fit has no interior maximum, and is best with the "
        "threshold at 0. Use the Weibull law with two parameters."
    ),
    Reason.FEW_TIMES: _(
        "There are fewer different failure times than the law has parameters to estimate."
    ),
    Reason.CENSORED: _(
        "The method of moments needs a complete sample. For censored data use maximum likelihood."
    ),
    Reason.INTERVALS: _(
        "Ranks need exact failure times. For failures between inspections use maximum likelihood."
    ),
    Reason.OUT_OF_RANGE: _(
        "For this law the estimate lies beyond the range or the precision of the arithmetic."
    ),
    Reason.TOO_SLOW: _("There was no time to fit it beside the others. Choose it as the law."),
    Reason.OPEN_REGION: _(
        "The likelihood ratio gives no bounds here: its region reaches the first failure, "
        "where the likelihood is infinite. Choose Fisher bounds."
    ),
}

_OF_THE_LAW = {
    Reason.EXPONENTIAL_LIMIT,
    Reason.THRESHOLD_AT_FAILURE,
    Reason.THRESHOLD_AT_INSPECTION,
    Reason.THRESHOLD_AT_ZERO,
}
_ADVICE = _(
    "If it was rounded down, enter it as a failure between inspections, from 0 to the first unit."
)


@contextmanager
def explained(solution: Evaluation) -> Iterator[None]:
    try:
        yield
    except NoEstimateError as error:
        raise InputError(_placed(error.reason, solution)) from None


def _placed(reason: Reason, solution: Evaluation) -> dict[str, Text]:
    inputs = solution.inputs
    if reason is Reason.ZERO_FAILURE:
        return _zero_failure(solution)
    if reason in _OF_THE_LAW:
        fields = ["law"]
    elif reason is Reason.OPEN_REGION:
        fields = ["bounds_by"]
    elif reason is Reason.CENSORED:
        fields = ["suspensions", "intervals", "data"]
    elif reason is Reason.INTERVALS:
        fields = ["intervals", "data"]
    else:
        fields = ["failures", "data", "intervals"]
    empty = "data" if inputs.get("layout") == "table" else "failures"
    return {next((key for key in fields if inputs.get(key) is not None), empty): REASONS[reason]}


def _zero_failure(solution: Evaluation) -> dict[str, Text]:
    failures = solution["failures"]
    if failures is not None and not failures.all():
        message = _(
            "Failure time {number} is 0, and this law needs failure times above 0. {advice}"
        )
        return {"failures": fill(message, number=int(np.argmin(failures)) + 1, advice=_ADVICE)}
    zeros = (row for row in solution["data"] if row["state"] == FAILURE and not row["time"])
    message = _("Row {row}: the time is 0, and this law needs failure times above 0. {advice}")
    return {
        "data": fill(message, row=next(row[ROW] for row in zeros if row["count"]), advice=_ADVICE)
    }
