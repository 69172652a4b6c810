"""A sheet is a calculation declared once; its page, API, working and worksheet all follow."""

from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.sheets.family import Calculator, Family
from calculators.sheets.inputs import (
    Choice,
    CountInput,
    Edges,
    InputError,
    NumberInput,
    NumberList,
    PercentInput,
    ProbabilityInput,
    ShortList,
    time_unit_input,
)
from calculators.sheets.quantities import Finding, Kind, Quantity, Role
from calculators.sheets.sheet import Example, Link, Sheet, Step
from calculators.sheets.units import RATE, TIME, TIME_SQUARED
from calculators.sheets.variants import Data, Dice

__all__ = [
    "RATE",
    "TIME",
    "TIME_SQUARED",
    "Calculator",
    "Choice",
    "CountInput",
    "Data",
    "Dice",
    "Edges",
    "Evaluation",
    "Example",
    "Family",
    "Finding",
    "InputError",
    "Kind",
    "Link",
    "NumberInput",
    "NumberList",
    "PercentInput",
    "ProbabilityInput",
    "Quantity",
    "Role",
    "Sheet",
    "ShortList",
    "Step",
    "UndefinedError",
    "time_unit_input",
]
