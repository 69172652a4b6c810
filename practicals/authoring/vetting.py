"""A trial run of a practical, to tell its author what is wrong before students meet it."""

import math
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import combinations
from statistics import fmean

from django.utils.translation import gettext as _
from numpy.random import Generator

from calculators import limits
from calculators.catalogue import methods
from calculators.rendering.markdown import bad_formulas
from calculators.sheets import Data, Evaluation, InputError, Kind, stored
from calculators.sheets.results import warnings
from calculators.sheets.variants import fault_of
from practicals.authoring import drawing
from practicals.authoring.definition import Definition, PartDefinition
from practicals.marking.tolerance import RELATIVE
from practicals.worksheets.fitting import asked_quantities

PREVIEWED = 10
_DRAWS = 24
#: A student who copies a neighbour should not get this share of the cells right.
_MOST_SHARED = 0.5


class Weight(StrEnum):
    """The names are those of the page's notices."""

    FORBIDS = "error"
    NEEDS_CONSENT = "warning"
    INFORMS = "info"


@dataclass(frozen=True)
class Finding:
    weight: Weight
    text: str
    part: str = ""


@dataclass
class Vetting:
    findings: list[Finding] = field(default_factory=list)
    #: Empty if some part gave none.
    variants: list[Data] = field(default_factory=list)

    def has(self, weight: Weight) -> bool:
        return any(finding.weight is weight for finding in self.findings)


def vet(definition: Definition, random: Generator) -> Vetting:
    if not definition.parts:
        return Vetting([Finding(Weight.FORBIDS, _("Add at least one calculator."))])
    vetting = Vetting(list(_bad_formulas(definition)), [{} for _variant in range(PREVIEWED)])
    for number, part in enumerate(definition.parts, start=1):
        deadline = time.thread_time() + 2 * limits.SECONDS / len(definition.parts)
        solved, faults = _try(part, vetting.variants, random, deadline)
        for weight, problem in _problems(
            part, [solution for _earlier, solution, _raw in solved], faults
        ):
            text = _("Part {number}: {problem}").format(number=number, problem=problem)
            vetting.findings.append(Finding(weight, text, part.key))
        vetting.variants = [
            earlier | {part.key: stored.portable_inputs(solution.sheet, raw, stored.LANGUAGE)}
            for earlier, solution, raw in solved[:PREVIEWED]
        ]
        if not solved:
            break
    return vetting


def _bad_formulas(definition: Definition) -> Iterator[Finding]:
    for brief in (definition.brief, *(part.brief for part in definition.parts)):
        for latex in (one for text in brief.values() for one in bad_formulas(text)):
            yield Finding(Weight.NEEDS_CONSENT, bad_formula_message(latex))


def bad_formula_message(latex: str) -> str:
    message = _(
        "The formula “{formula}” cannot be set. Use fractions, roots, "
        "indices, sums, integrals and Greek letters."
    )
    return message.format(formula=latex[:60])


def _try(
    part: PartDefinition, earlier: Sequence[Data], random: Generator, deadline: float
) -> tuple[list[tuple[Data, Evaluation, Data]], list[str]]:
    """The draws that could be solved, and what was wrong with each of the others."""
    solved: list[tuple[Data, Evaluation, Data]] = []
    faults: list[str] = []
    for attempt in range(_DRAWS):
        before = earlier[len(solved) % len(earlier)]
        raw = drawing.overruled(_sound_start(part, random), part, before, random)
        try:
            solution = drawing.solve(part, raw)
            fault = fault_of(solution)
        except InputError as error:
            fault = methods()[part.sheet].explained(error)
        if fault:
            faults.append(fault)
        else:
            solved.append((before, solution, raw))
        if attempt and time.thread_time() > deadline:
            break
    return solved, faults


def _sound_start(part: PartDefinition, random: Generator) -> Data:
    """The generator's own misses are not the author's fault, so they are drawn again."""
    sheet = methods()[part.sheet]
    for _attempt in range(10):
        data = drawing.generated(part, random)
        with suppress(InputError):
            if not fault_of(sheet.solve(data)):
                break
    return data


def _problems(
    part: PartDefinition, solved: list[Evaluation], faults: list[str]
) -> Iterator[tuple[Weight, str]]:
    total = len(solved) + len(faults)
    if faults:
        # Issuing draws again after a miss, which is safe only while most draws succeed.
        weight = Weight.FORBIDS if len(faults) > len(solved) else Weight.NEEDS_CONSENT
        message = _("{count} of {total} trial variants cannot be solved. {cause}")
        cause = Counter(faults).most_common(1)[0][0]
        yield weight, message.format(count=len(faults), total=total, cause=cause)
    answers = [_answers(solution, part) for solution in solved]
    if len(answers) > 1:
        shared = fmean(_share_alike(*pair) for pair in combinations(answers, 2))
        if shared >= _MOST_SHARED:
            message = _(
                "the variants are nearly identical: {percent} % of one student's answers would "
                "be accepted from another. Widen the ranges."
            )
            yield Weight.NEEDS_CONSENT, message.format(percent=round(100 * shared))
    if cautions := [found[0] for found in map(warnings, solved) if found]:
        message = _("{count} of {total} trial variants come with a warning. {cause}")
        yield Weight.INFORMS, message.format(count=len(cautions), total=total, cause=cautions[0])


def _answers(solution: Evaluation, part: PartDefinition) -> dict[tuple[str, int], float]:
    """The numbers that are asked, each in the form in which it is marked."""
    return {
        (quantity.key, column): min(value, 1 - value)
        if quantity.kind is Kind.PROBABILITY
        else value
        for quantity in asked_quantities(solution, part.asked)
        if quantity.kind not in (Kind.VERDICT, Kind.CHOICE)
        for column, value in enumerate(solution.cells(quantity))
    }


def _share_alike(own: dict[tuple[str, int], float], other: dict[tuple[str, int], float]) -> float:
    alike = [
        math.isclose(value, other.get(cell, math.nan), rel_tol=RELATIVE)
        for cell, value in own.items()
    ]
    return fmean(alike) if alike else 0.0
