"""The system's P, Q and mean life, its minimal sets, and the importance of its elements."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.catalogue import elements as element_data
from calculators.catalogue import judging
from calculators.catalogue.practicals.structure.examples import EXAMPLES
from calculators.core import schemes, structures
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.schemes import Scheme
from calculators.core.structures import Chances, Structure
from calculators.reading.tables import in_row
from calculators.rendering import algebra
from calculators.sheets import (
    TIME,
    CountInput,
    Finding,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.notation_inputs import SchemeInput
from calculators.sheets.table_inputs import ROW, Record

LISTED_CUTS, LISTED_PATHS = 1000, 100

sheet = Sheet(
    "structure",
    _("Reliability block diagram"),
    _(
        "The exact reliability of any scheme, with shared elements and bridges: "
        "reduction by stages, minimal paths and cuts, and each element's importance."
    ),
    inputs=[
        SchemeInput("scheme", _("Block diagram")),
        element_data.data_choice({}),
        *element_data.element_inputs(
            (CountInput("count", _("Copies in series"), positive=True, required=False, default=1),),
            (
                NumberInput("from", _("Runs from"), unit=TIME, required=False, default=0),
                NumberInput("to", _("Runs until"), unit=TIME, required=False),
            ),
            {},
        ),
        SchemeInput(
            "diagram",
            _("Your own diagram"),
            _("It is compared with the diagram above, and calculated in its place."),
            required=False,
            advanced=True,
        ),
        time_unit_input(),
    ],
    examples=EXAMPLES,
    keywords=_("RBD, series, parallel, k-out-of-n, voting, bridge, minimal cut sets, Birnbaum"),
    task=_(
        "The elements fail independently, and a repeated name is the same element. Find the "
        "reliability of the system and its probability of failure, and count its minimal cuts "
        "and paths. If failure rates are given, find the mean time to failure too."
    ),
    heavy_input="scheme",
)


@sheet.check
def elements_are_described(elements: dict[str, Record], own_scheme: Scheme) -> None:
    for record in elements.values():
        if record.get("to") is not None and record["to"] <= record["from"]:
            problem = in_row(record[ROW], _("an element must stop later than it starts."))
            raise InputError({"rates": problem.message})


def runs_throughout(rates: list[Record] | None) -> bool:
    return rates is not None and all(not row["from"] and row["to"] is None for row in rates)


drawing = sheet.step("diagram", _("The diagram and its elements"))


@drawing.helper()
def own_diagram(diagram: Scheme | None, scheme: Scheme) -> Scheme | None:
    return judging.respelled_diagram(diagram, scheme, "diagram")


@drawing.judgement("diagram", reference=lambda scheme: str(scheme))
def diagram_fault(own_diagram: Scheme, scheme: Scheme, budget: Budget) -> Finding | None:
    return judging.judge_diagram(own_diagram, scheme, budget)


@drawing.helper()
def own_scheme(own_diagram: Scheme | None, scheme: Scheme) -> Scheme:
    return own_diagram or scheme


@drawing.helper()
def elements(
    scheme: Scheme, data: str, rates: list[Record], probabilities: list[Record]
) -> dict[str, Record]:
    return element_data.element_records(schemes.elements(scheme), data, rates or probabilities)


@drawing.helper()
def chances(elements: dict[str, Record], at: Floats | None) -> dict[str, Chances]:
    return element_data.element_chances(elements, at)


@drawing.helper(fixed=True)
def structure(own_scheme: Scheme, budget: Budget) -> Structure:
    return Structure(own_scheme, budget)


reducing = sheet.step("reduction", _("Reduction by stages"))
system = sheet.step("system", _("Reliability of the system"))


@system.columns(_("Operating time t"), _("Reliability of the system"), unit=TIME)
def times(at: Floats | None) -> list[str]:
    return element_data.time_headings(at)


@system.helper()
def outcome(structure: Structure, chances: dict[str, Chances]) -> tuple[Floats, Floats]:
    return structure.evaluate(chances)


@system.quantity(
    _("Reliability"),
    "P",
    lambda own_scheme: algebra.reliability_formula(own_scheme, algebra.symbol),
    kind=Kind.PROBABILITY,
    over="times",
)
def reliability(outcome: tuple[Floats, Floats]) -> Floats:
    return outcome[0]


@system.quantity(_("Probability of failure"), "Q", "1 - P", kind=Kind.PROBABILITY, over="times")
def unreliability(reliability: Floats, outcome: tuple[Floats, Floats]) -> Floats:
    return element_data.complement(reliability, outcome)


@system.quantity(
    _("Mean time to failure"),
    "T",
    r"\int_0^\infty P(t)\,dt",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    role=Role.WORKING,
    only_if=runs_throughout,
)
def mttf(structure: Structure, elements: dict[str, Record]) -> float:
    return structure.mean_life({name: row["count"] * row["rate"] for name, row in elements.items()})


minimal_sets = sheet.step(
    "sets",
    _("Minimal paths and cuts"),
    _(
        "A minimal path is a set of elements whose working is enough, and a minimal cut a set "
        "whose failure is enough, each with no element to spare."
    ),
)


@minimal_sets.quantity(
    _("Number of minimal cuts"), r"n_{\text{c}}", kind=Kind.COUNT, role=Role.WORKING
)
def cut_set_count(structure: Structure) -> int:
    return structure.cuts.count


@minimal_sets.quantity(
    _("Number of minimal paths"), r"n_{\text{p}}", kind=Kind.COUNT, role=Role.WORKING
)
def path_count(structure: Structure) -> int:
    return structure.paths.count


@minimal_sets.helper(key="minimal_cuts")
def minimal_cuts(structure: Structure) -> list[list[str]]:
    return structure.listed(structure.cuts, LISTED_CUTS)


@minimal_sets.helper(key="minimal_paths")
def minimal_paths(structure: Structure) -> list[list[str]]:
    return structure.listed(structure.paths, LISTED_PATHS)


@minimal_sets.helper(key="cut_lower_bound")
def cut_lower_bound(
    minimal_cuts: list[list[str]], cut_set_count: int, chances: dict[str, Chances]
) -> Floats | None:
    """Only where every cut is listed: a product over some of them bounds nothing."""
    return structures.cut_bound(minimal_cuts, chances) if cut_set_count <= LISTED_CUTS else None


@minimal_sets.helper(key="path_upper_bound")
def path_upper_bound(
    minimal_paths: list[list[str]], path_count: int, chances: dict[str, Chances]
) -> Floats | None:
    return structures.path_bound(minimal_paths, chances) if path_count <= LISTED_PATHS else None


weighing = sheet.step(
    "importance",
    _("Importance of the elements"),
    _(
        "Birnbaum's importance $I_i$ is how much likelier the system is to work with the element "
        "working than with it failed. Criticality, $I_i q_i/Q$, is the share of the system's "
        "failures that a perfect element would prevent; the weakest element has the greatest."
    ),
)


@weighing.helper(key="importance")
def importance(
    structure: Structure, chances: dict[str, Chances], outcome: tuple[Floats, Floats]
) -> list[dict[str, Any]]:
    """At the last of the times, the most critical element first."""
    rows = []
    for name, birnbaum in structure.importance(chances).items():
        p, q = (floats(chance)[-1] for chance in chances[name])
        rest = outcome[0][-1] - p * birnbaum  # For an element in series, rounding noise about 0.
        rows.append(
            {
                "element": name,
                "birnbaum": birnbaum,
                "criticality": birnbaum * q / outcome[1][-1] if outcome[1][-1] else 0.0,
                "given_works": min(1.0, outcome[0][-1] + q * birnbaum),
                "given_failed": rest if rest > 1e-13 * outcome[0][-1] else 0.0,
            }
        )
    return sorted(rows, key=lambda row: -round(row["criticality"], 12))


@unreliability.route
def complement(reliability: Floats) -> Floats:
    return 1 - reliability


judging.declare_rounded(unreliability)


@reliability.mistake(*judging.ADDED)
def added(own_scheme: Scheme, chances: dict[str, Chances]) -> Floats:
    return judging.with_parallel_added(own_scheme, chances)


@reliability.mistake(*judging.TWICE)
def counted_twice(own_scheme: Scheme, chances: dict[str, Chances], budget: Budget) -> Floats:
    return judging.with_shared_twice(own_scheme, chances, budget)[0]


@unreliability.mistake(*judging.ADDED)
def added_complement(own_scheme: Scheme, chances: dict[str, Chances]) -> Floats:
    return 1 - added(own_scheme, chances)


@unreliability.mistake(*judging.TWICE)
def twice_complement(own_scheme: Scheme, chances: dict[str, Chances], budget: Budget) -> Floats:
    return judging.with_shared_twice(own_scheme, chances, budget)[1]
