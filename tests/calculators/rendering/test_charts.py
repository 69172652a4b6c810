import math

import msgspec
import pytest
from django.utils import translation

from calculators.rendering import document as parts
from calculators.rendering.charts import chart_svg

SERIES = [
    lambda x: parts.Bars("a", (0, 1, x), (1, x)),
    lambda x: parts.Curve("a", (0, 1, x), (x, 1, 2)),
    lambda x: parts.Band("a", (0, 1, x), (x, 0, 0), (1, x, 1)),
    lambda x: parts.Area("a", (0, 1, x), (x, 0, 0), (1, x, 1)),
    lambda x: parts.Columns("a", (0, 1, x), (x, 1, 2)),
    lambda x: parts.Ranking(("a", "b"), (1, x)),
    lambda x: parts.Stack(("a", "b"), (1, x)),
    lambda x: parts.Guide("a", x),
    lambda x: parts.Note("a", x, x),
]


@pytest.mark.parametrize("series", SERIES, ids=lambda series: type(series(0)).__name__)
@pytest.mark.parametrize("value", [math.nan, 1.7e308])
def test_a_chart_of_absurd_numbers_is_stored_and_drawn(series, value):
    chart = parts.Chart("t", "P", (series(value),), x_ticks=((value, "a"),))
    stored = msgspec.json.decode(msgspec.json.encode(chart), type=parts.Chart)
    assert "<svg" in chart_svg(stored)


def test_a_chart_that_no_axis_can_hold_says_so():
    chart = parts.Chart("t", "P", (parts.Curve("a", (0, 1.7e308), (0, 1)),))
    with translation.override("ru"):
        assert "По этим числам график построить нельзя" in chart_svg(chart)
