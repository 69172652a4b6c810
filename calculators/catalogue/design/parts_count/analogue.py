"""A wagon's failure flow after a redesign, from that of an analogue in service."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.design.parts_count import wagons
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
)
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import RATE, Unit


@dataclass(frozen=True)
class _FlowUnit(Unit):
    """Railways count failures in a hundred thousand kilometres, never in one."""

    def symbol(self, time_unit: str) -> str:
        per_distance = pgettext_lazy("unit", "1/(10⁵ km)")
        return RATE.symbol(time_unit) if time_unit == "years" else str(per_distance)


_FLOW = _FlowUnit(("",))
ELEMENTS = TableInput(
    "elements",
    _("Redesigned elements"),
    _("A share is that of all such elements in the assembly. The shares need not add up to 1."),
    columns=(
        name_column(_("Element")),
        ProbabilityInput("share", _("Share in the assembly"), symbol=r"\delta_j"),
        NumberInput("flow_ratio", _("New flow over the old"), symbol="k_j"),
    ),
    most=limits.TERMS,
)

sheet = Sheet(
    "analogue",
    _("From an analogue in service"),
    _("How a wagon's failure flow changes when some elements of one assembly are redesigned."),
    inputs=[
        NumberInput(
            "wagon_flow",
            _("Failure flow of the analogue"),
            _("Failures per wagon over the mean operating time to the first depot repair."),
            symbol=r"\omega",
            unit=_FLOW,
            positive=True,
        ),
        Choice(
            "unit",
            _("Failures are counted in"),
            options={"km": _("100 thousand km"), "years": _("a year")},
            required=False,
            default="km",
        ),
        ProbabilityInput(
            "part_share",
            _("The assembly's share of the wagon's failures"),
            symbol=r"\delta",
            positive=True,
        ),
        ELEMENTS,
    ],
    examples=[
        Example(
            "rail-analogue-01",
            _("New wheelsets and axle boxes"),
            {
                "wagon_flow": 0.56,
                "part_share": 0.45,
                "elements": [
                    {"name": wagons.WHEELSETS, "share": 0.62, "flow_ratio": 0.6},
                    {"name": wagons.AXLE_BOXES, "share": 0.34, "flow_ratio": 0.25},
                ],
            },
        )
    ],
    task=_(
        "Some elements of one assembly of a wagon are redesigned. Find the failure flows of the "
        "assembly and of these elements, and predict the new flows of the assembly and the wagon."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    shares = dice.shares(dice.whole(4, 5))[1:]
    return {
        "wagon_flow": dice.between(0.3, 0.7),
        "part_share": dice.between(0.2, 0.5),
        "elements": [
            {"share": share, "flow_ratio": dice.whole(20, 80, 5) / 100} for share in shares
        ],
    }


@sheet.check
def shares_fit_the_assembly(share: Floats) -> None:
    if share.sum() > 1 + 1e-9:
        raise InputError({"elements": _("The shares of the elements add up to more than 1.")})


_A_FLOW = {"kind": Kind.MAGNITUDE, "unit": _FLOW}
step = sheet.step(
    "flows",
    _("Flows of the assembly and its elements"),
    _(
        "Failure flows add: the wagon's is that of its assemblies, "
        "and theirs that of their elements."
    ),
)


@step.quantity(
    _("Failure flow of the assembly"), r"\omega_i", r"@wagon_flow \cdot @part_share", **_A_FLOW
)
def part_flow(wagon_flow: float, part_share: float) -> float:
    return wagon_flow * part_share


add_rows(step, ELEMENTS, _("Element"), _("Redesigned elements"))


@step.quantity(
    _("Failure flow of the elements"),
    r"\omega_{ij}",
    r"@part_flow \cdot @share",
    over="rows",
    **_A_FLOW,
)
def element_flows(part_flow: float, share: Floats) -> Floats:
    return part_flow * share


@element_flows.mistake(
    "share-of-the-wagon", _("An element's share is of its assembly, not of the whole wagon.")
)
def of_the_wagon(wagon_flow: float, share: Floats) -> Floats:
    return wagon_flow * share


@element_flows.mistake(
    "counted-again",
    _("The share already covers all such elements; do not multiply by their number."),
)
def counted_again(part_flow: float, share: Floats) -> list[Floats]:
    return [count * part_flow * share for count in (2, 4, 8)]


@step.quantity(
    _("Their flow after the redesign"),
    r"\omega_{ij}^*",
    r"@flow_ratio \cdot @element_flows",
    over="rows",
    **_A_FLOW,
)
def new_element_flows(flow_ratio: Floats, element_flows: Floats) -> Floats:
    return flow_ratio * element_flows


after = sheet.step("prediction", _("After the redesign"))


@after.quantity(
    _("New failure flow of the assembly"),
    r"\omega_i^*",
    r"@part_flow - \left(@sum[(@element_flows - @new_element_flows)]\right)",
    headline=True,
    **_A_FLOW,
)
def new_part_flow(part_flow: float, element_flows: Floats, new_element_flows: Floats) -> float:
    # Shares that add up to 1 may leave the rest a rounding error below 0.
    return max(0.0, part_flow - float(element_flows.sum()) + float(new_element_flows.sum()))


@new_part_flow.route
def by_the_shares(part_flow: float, share: Floats, flow_ratio: Floats) -> float:
    return part_flow * (1 - float(share @ (1 - flow_ratio)))


@new_part_flow.mistake("rest-left-out", _("The elements that were not redesigned still fail."))
def rest_left_out(new_element_flows: Floats) -> float:
    return float(new_element_flows.sum())


@after.quantity(
    _("New failure flow of the wagon"),
    r"\omega^*",
    "@wagon_flow - @part_flow + @new_part_flow",
    headline=True,
    **_A_FLOW,
)
def new_wagon_flow(wagon_flow: float, part_flow: float, new_part_flow: float) -> float:
    return wagon_flow - part_flow + new_part_flow


@after.figure(_("Where the wagon's failures come from"))
def pareto(
    solution: Evaluation,
    rows: list[str],
    part_flow: float,
    element_flows: Floats,
    new_element_flows: Floats,
) -> Chart:
    rest = [max(0, part_flow - element_flows.sum()), solution["wagon_flow"] - part_flow]
    bars = ranking(
        [*rows, _("Rest of the assembly"), _("Other assemblies")],
        [*element_flows, *rest],
        [*new_element_flows, *rest],
        (_("The analogue"), _("After the redesign")),
    )
    return Chart(solution.with_unit("ω", _FLOW), "", (bars,))


sheet.step("customary", _("Service data for freight wagons")).comment(wagons.service_data)
