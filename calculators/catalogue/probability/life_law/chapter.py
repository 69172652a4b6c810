"""The steps that every law goes through, and the indicators that it fills in."""

import numpy as np

from calculators.catalogue.common.laws import LAW_TITLES, PARAMETERS
from calculators.catalogue.common.life_indicators import Declare, Indicators
from calculators.catalogue.probability.life_law.inputs import law_of
from calculators.core import LifeLaw
from calculators.sheets import Data, Dice, Evaluation, Kind, Sheet
from calculators.sheets.per_time import add_times, per_time
from calculators.sheets.variants import rounded
from calculators.text import Text


def question(dice: Dice, life: LifeLaw) -> Data:
    """A time and a γ to ask about."""
    at = rounded(life.gamma_life(dice.whole(62, 94)))
    return {"at": at, "gamma": dice.pick(80, 90, 95)}


class Chapter(Indicators):
    """One law's part of the sheet. Its own code declares `life`, and each indicator in turn."""

    def __init__(self, sheet: Sheet, name: str, text: Text) -> None:
        def is_chosen(law: str) -> bool:
            return law_of(law) == name

        self.name = name
        self.law = sheet.step("law", LAW_TITLES[name], text, only_if=is_chosen)
        super().__init__(sheet, per_time, is_chosen)
        add_times(self.at_time)

        @self.moments.helper(key="parameters")
        def parameters(life: LifeLaw) -> dict[str, float]:
            return {key: value for key, value in life.parameters.items() if np.isfinite(value)}

    def parameter(self, name: str) -> None:
        """A parameter that is given in the usual form of the law, and converted in the others."""

        @self.law.helper(name=name, symbol=PARAMETERS[name].symbol, when={"law": self.name})
        def given(solution: Evaluation) -> float:
            return float(solution[f"law_{name}"])

    def converted(self, form: str, name: str, formula: str) -> Declare:
        item = PARAMETERS[name]
        kind = Kind.REAL if item.signed else Kind.MAGNITUDE
        options = {"name": name, "kind": kind, "unit": item.unit, "when": {"law": form}}
        return self.law.quantity(item.label, item.symbol, formula, **options)
