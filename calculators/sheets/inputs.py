"""The common kinds of input, under one name. Each is defined in the module for its kind."""

from calculators.sheets.choice_inputs import Choice, time_unit_input
from calculators.sheets.input_base import (
    TIME_UNIT_KEY,
    Context,
    Input,
    InputError,
    When,
    flattened,
    is_blank,
)
from calculators.sheets.list_inputs import Edges, NumberList, ShortList
from calculators.sheets.number_inputs import (
    CountInput,
    NumberInput,
    PercentInput,
    ProbabilityInput,
    exact_probability,
)

__all__ = [
    "TIME_UNIT_KEY",
    "Choice",
    "Context",
    "CountInput",
    "Edges",
    "Input",
    "InputError",
    "NumberInput",
    "NumberList",
    "PercentInput",
    "ProbabilityInput",
    "ShortList",
    "When",
    "exact_probability",
    "flattened",
    "is_blank",
    "time_unit_input",
]
