"""P, the mean life and the gain of a protected chain."""

import math
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import redundancy as methods
from calculators.catalogue.elements import complement
from calculators.catalogue.practicals.redundancy.inputs import EXAMPLES, INPUTS
from calculators.catalogue.redundancy import METHODS, SEPARATE
from calculators.core.arrays import Floats, floats
from calculators.core.redundancy import PureDeath, Series, System, protect
from calculators.sheets import RATE, TIME, Evaluation, InputError, Kind, Role, Sheet

sheet = Sheet(
    "redundancy",
    _("Redundancy"),
    _(
        "Loaded, warm, cold, sliding and fractional redundancy of a "
        "chain, drawn and compared side by side."
    ),
    inputs=INPUTS,
    examples=EXAMPLES,
    keywords=_("standby, spares, hot, warm, cold, duplication, voting, load sharing"),
    task=_(
        "A system is protected by the given method. Find its reliability and each of the other "
        "indicators listed, taking failure rates as constant and switching as perfect."
    ),
)


def is_chain(method: str) -> bool:
    return method in METHODS


def is_timed(at: float | None) -> bool:
    return at is not None


@sheet.check
def time_is_given(method: str, at: float | None, probabilities: Floats | None) -> None:
    if at is None and probabilities is None and method != "channels":
        raise InputError({"at": _("Fill in this field.")})
    if at == 0 and probabilities is not None:
        raise InputError({"at": _("The value must be greater than 0.")})


@sheet.check
def settings_fit(solution: Evaluation, method: str, data: str) -> None:
    if is_chain(method):
        for key, problem in methods.faults(method, solution["element_rates"], solution.inputs):
            raise InputError({data if key == "elements" else key: problem})


chain = sheet.step(
    "chain",
    _("The chain without redundancy"),
    _(
        "Failure rates are constant, switching is instant and perfect, nothing is repaired, "
        "and a survivor's rate does not rise when its neighbour fails."
    ),
    only_if=is_chain,
)


@chain.helper()
def element_rates(rates: Floats | None, probabilities: Floats, at: float | None) -> list[float]:
    return methods.rates_from(probabilities.tolist(), at or 1) if rates is None else rates.tolist()


@chain.helper()
def settings(solution: Evaluation, method: str) -> dict[str, Any]:
    return methods.settings_from(method, solution.inputs)


@chain.quantity(
    _("Failure rate of the chain"),
    r"\lambda_0",
    lambda data: "@sum[@rates]" if data == "rates" else r"-\frac{@sum[\ln @probabilities]}{@at}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    role=Role.WORKING,
    only_if=is_timed,
)
def chain_rate(element_rates: list[float]) -> float:
    return math.fsum(element_rates)


@chain.helper(name="slip", only_if=is_timed)
def rate_slip(chain_rate: float, element_rates: list[float]) -> float:
    """The factor by which a student's rate of the chain is off: exactly 1 in a solution."""
    return chain_rate / total if (total := math.fsum(element_rates)) else 1.0


@chain.quantity(
    _("Expected failures of the chain"),
    "x",
    lambda at: r"-\sum \ln p_i" if at is None else r"@chain_rate \cdot @at",
    kind=Kind.MAGNITUDE,
    role=Role.SHOWN,
)
def exposure(element_rates: list[float], mission: float, slip: float) -> float:
    return slip * math.fsum(element_rates) * mission


@chain.quantity(
    _("Reliability of the chain"),
    "p_0",
    r"\exp(-@exposure)",
    kind=Kind.PROBABILITY,
    role=Role.WORKING,
)
def chain_reliability(exposure: float) -> float:
    return math.exp(-exposure)


protected = sheet.step(
    "system", _("The system with redundancy"), only_if=lambda method: method != "channels"
)


@protected.helper()
def mission(at: float | None) -> float:
    return 1.0 if at is None else at


@protected.helper(name="slip", only_if=lambda method, at: at is None or not is_chain(method))
def no_slip() -> float:
    return 1.0


@protected.helper(only_if=is_chain)
def system(method: str, element_rates: list[float], settings: dict[str, Any]) -> System:
    return protect(method, element_rates, **settings)


@protected.helper(name="system", when={"method": "pure-death"})
def staged_system(stages: Floats) -> System:
    return PureDeath(tuple(stages.tolist()))


@protected.helper(only_if=is_chain)
def own_system(
    method: str,
    element_rates: list[float],
    settings: dict[str, Any],
    chain_reliability: float,
    mission: float,
) -> System:
    """The system whose chain has the reliability that a student found."""
    factor = -math.log(chain_reliability) / (math.fsum(element_rates) * mission)
    return protect(method, [factor * rate for rate in element_rates], **settings)


protected.helper(name="own_system", when={"method": "pure-death"})(staged_system.compute)


@protected.helper(symbol="m", only_if=is_chain)
def spare_counts(settings: dict[str, Any]) -> Floats:
    return floats(settings["spares"])


@protected.helper(symbol="n", only_if=is_chain)
def length(element_rates: list[float]) -> int:
    return len(element_rates)


@protected.helper(symbol="k", only_if=is_chain)
def factor(settings: dict[str, Any]) -> float:
    return float(settings["standby_factor"])


def _is_separate(method: str) -> bool:
    return method in SEPARATE


@protected.columns(_("Element"), _("Each element with its spares"), only_if=_is_separate)
def positions(length: int) -> list[str]:
    return [str(number) for number in range(1, length + 1)]


@protected.quantity(
    _("Expected failures of the element"),
    "x_i",
    r"\lambda_i t",
    over="positions",
    role=Role.SHOWN,
    only_if=_is_separate,
)
def exposures(element_rates: list[float], mission: float) -> Floats:
    return floats(element_rates) * mission


def _group_formula(load: str, x: str, ratio: str = "1") -> str:
    """P of a working part with m spares; `ratio` is its rate over that of one copy."""
    return {
        "hot": rf"1 - (1 - \exp(-{x}))^{{@spare_counts + 1}}",
        "cold": rf"\exp(-{x}) \sum_{{j=0}}^{{@spare_counts}} \frac{{{x}^j}}{{j!}}",
        "warm": rf"\exp(-{x}) \sum_{{j=0}}^{{@spare_counts}} \frac{{a_j}}{{j!}} "
        + (
            rf"(1 - \exp(-@factor \cdot {x}))^j"
            if ratio == "1"
            else rf"(1 - \exp(-@factor \cdot {x}/{ratio}))^j"
        ),
    }[load]


def load(method: str, standby_factor: float | None) -> str:
    kind = method.partition("-")[2] or "warm"
    return "cold" if kind == "warm" and not standby_factor else kind


@protected.quantity(
    _("Reliability of the element with its spares"),
    "P_i",
    lambda method, standby_factor: _group_formula(load(method, standby_factor), "@exposures"),
    kind=Kind.PROBABILITY,
    over="positions",
    role=Role.WORKING,
    only_if=_is_separate,
)
def element_reliabilities(system: Series, mission: float) -> Floats:
    return floats([part.reliability(mission) for part in system.parts])


@protected.helper(name="own_reliability", only_if=lambda method: not _is_separate(method))
def from_the_chain(own_system: System, mission: float) -> float:
    return float(own_system.reliability(mission))


@protected.helper(name="own_reliability", only_if=_is_separate)
def from_the_elements(element_reliabilities: Floats) -> float:
    return float(element_reliabilities.prod())


def _reliability_formula(method: str, standby_factor: float | None) -> str:
    if method in SEPARATE:
        return r"\prod P_i"
    return {
        "none": "@chain_reliability",
        "general-hot": "1 - (1 - @chain_reliability)^{@spare_counts + 1}",
        "fractional": r"\sum_{j=@needed}^{@total} C_{@total}^j \cdot @chain_reliability^j \cdot "
        r"(1 - @chain_reliability)^{@total - j}",
        "pure-death": r"P_0 + P_1 + \dots + P_m",
    }.get(method) or _group_formula(
        load(method, standby_factor), "@exposure", "@length" if method == "sliding" else "1"
    )


@protected.quantity(_("Reliability"), "P", _reliability_formula, kind=Kind.PROBABILITY)
def reliability(system: System, mission: float) -> float:
    return float(system.reliability(mission))


@protected.quantity(
    _("Probability of failure"), "Q", "1 - P", kind=Kind.PROBABILITY, role=Role.WORKING
)
def unreliability(reliability: float, system: System, mission: float) -> float:
    return float(complement(floats(reliability), system.chances(mission)))


def _mean_life_formula(method: str) -> str:
    over_spares = r"\frac{1}{@chain_rate} \sum_{j=0}^{@spare_counts} "
    return {
        "none": r"\frac{1}{@chain_rate}",
        "general-hot": over_spares + r"\frac{1}{j + 1}",
        "general-warm": over_spares + r"\frac{1}{1 + j \cdot @factor}",
        "general-cold": r"\frac{@spare_counts + 1}{@chain_rate}",
        "fractional": r"\frac{1}{@chain_rate} \sum_{j=@needed}^{@total} \frac{1}{j}",
        "sliding": over_spares + r"\frac{1}{1 + j \cdot @factor/@length}",
        "pure-death": r"@sum[\frac{1}{@stages}]",
    }.get(method, r"\int_0^\infty P(t)\,dt")


_TIMED = {"kind": Kind.MAGNITUDE, "only_if": is_timed}


@protected.quantity(_("Mean time to failure"), "T", _mean_life_formula, unit=TIME, **_TIMED)
def mttf(system: System, slip: float) -> float:
    return system.mean_life / slip


@protected.quantity(
    _("Failure density"), "f(t)", r"-\frac{dP}{dt}", unit=RATE, role=Role.WORKING, **_TIMED
)
def density(system: System, mission: float) -> float:
    return system.hazard(mission) * float(system.reliability(mission))


@protected.quantity(
    _("Failure rate"),
    r"\lambda(t)",
    r"\frac{@density}{@reliability}",
    unit=RATE,
    role=Role.WORKING,
    **_TIMED,
)
def hazard(system: System, mission: float) -> float:
    return system.hazard(mission)


@protected.quantity(
    _("The hand shortcut, which holds only for a small $x$ and is optimistic"),
    r"P_{\approx}",
    lambda method: (
        r"\prod \left(1 - \frac{(1 - p_i)^{m + 1}}{(m + 1)!}\right)"
        if method in SEPARATE
        else r"1 - \frac{(1 - @chain_reliability)^{@spare_counts + 1}}{(@spare_counts + 1)!}"
    ),
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=lambda method: method.endswith("cold"),
)
def reliability_approx(
    method: str, element_rates: list[float], mission: float, spare_counts: Floats
) -> float:
    rates = element_rates if method in SEPARATE else math.fsum(element_rates)
    factorials = floats([float(math.factorial(int(count) + 1)) for count in spare_counts])
    return float(
        np.prod(1 - (-np.expm1(-floats(rates) * mission)) ** (spare_counts + 1) / factorials)
    )


gains = sheet.step(
    "gain", _("Gain from redundancy"), only_if=lambda method: is_chain(method) and method != "none"
)
_GAIN = {"kind": Kind.MAGNITUDE, "role": Role.WORKING}


@gains.quantity(
    _("Gain in reliability"), "G_P", r"\frac{@reliability}{@chain_reliability}", **_GAIN
)
def gain_reliability(reliability: float, chain_reliability: float) -> float:
    return float(np.divide(reliability, chain_reliability))


@gains.quantity(
    _("Share of the failures that remain (some courses invert it)"),
    "G_Q",
    r"\frac{@unreliability}{1 - @chain_reliability}",
    **_GAIN,
)
def gain_unreliability(unreliability: float, exposure: float) -> float:
    return float(np.divide(unreliability, -math.expm1(-exposure)))


@gains.quantity(
    _("Gain in mean life"), "G_T", r"@mttf \cdot @chain_rate", only_if=is_timed, **_GAIN
)
def gain_life(mttf: float, chain_rate: float) -> float:
    return mttf * chain_rate


by_channel = sheet.step(
    "channels",
    _("Channel against element redundancy"),
    _(
        "The element at position $j$ of channel $i$ has the reliability $p_{ij}$. Redundancy by "
        "element is never the worse; a form in circulation misplaces "
        "the first “1 −” of its formula."
    ),
    only_if=lambda method: method == "channels",
)


@by_channel.quantity(
    _("Reliability of the main channel"), "P_1", r"\prod_j p_{1j}", kind=Kind.PROBABILITY
)
def unreserved(channels: Floats) -> float:
    return float(channels[0].prod())


@by_channel.quantity(
    _("Redundancy by channel"), "P_2", r"1 - \prod_i (1 - \prod_j p_{ij})", kind=Kind.PROBABILITY
)
def channel_redundancy(channels: Floats) -> float:
    return float(1 - np.prod(1 - channels.prod(axis=1)))


@by_channel.quantity(
    _("Redundancy by element"), "P_3", r"\prod_j (1 - \prod_i (1 - p_{ij}))", kind=Kind.PROBABILITY
)
def element_redundancy(channels: Floats) -> float:
    return float(np.prod(1 - np.prod(1 - channels, axis=0)))
