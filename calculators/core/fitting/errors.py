"""Why a sample gives no estimate. Callers word the reason for their users."""

from enum import Enum


class Reason(Enum):
    NO_FAILURES = "nothing has failed, so the likelihood rises as life grows without limit"
    NO_SURVIVAL = "nothing is known to have worked, so the likelihood rises as life falls to 0"
    NO_SCATTER = "all the lives could be equal, so the likelihood rises as the scatter vanishes"
    NO_TREND = "the share found failed does not grow with time, so the scatter has no limit"
    ZERO_FAILURE = "this law needs failure times above 0"
    EXPONENTIAL_LIMIT = "the truncated normal law fits best in its limit, the exponential law"
    THRESHOLD_AT_FAILURE = "the fit only improves as the threshold nears the first failure"
    THRESHOLD_AT_INSPECTION = "the likelihood has a corner or a ridge, not a smooth maximum"
    THRESHOLD_AT_ZERO = "the fit is best with no threshold"
    FEW_TIMES = "there are too few different times for this number of parameters"
    CENSORED = "the method of moments needs a complete sample"
    INTERVALS = "rank regression needs exact failure times"
    OUT_OF_RANGE = "the estimate is beyond the range or the precision of floating-point numbers"
    TOO_SLOW = "the fit needs more time than it was given"
    OPEN_REGION = "the likelihood-ratio region reaches the first failure, where it has no bound"


class NoEstimateError(ValueError):
    def __init__(self, reason: Reason) -> None:
        super().__init__(reason.value)
        self.reason = reason
