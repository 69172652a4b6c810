"""A sheet is a calculation declared once; its page, API, working and worksheet all follow."""

from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.sheets.inputs import (
    Choice,
    Edges,
    InputError,
    NumberInput,
    NumberList,
    ProbabilityInput,
    time_unit_input,
)
from calculators.sheets.quantities import Kind, Quantity, Role
from calculators.sheets.sheet import Example, Sheet, Step
from calculators.sheets.units import RATE, TIME, TIME_SQUARED

__all__ = [
    "RATE",
    "TIME",
    "TIME_SQUARED",
    "Choice",
    "Edges",
    "Evaluation",
    "Example",
    "InputError",
    "Kind",
    "NumberInput",
    "NumberList",
    "ProbabilityInput",
    "Quantity",
    "Role",
    "Sheet",
    "Step",
    "UndefinedError",
    "time_unit_input",
]
