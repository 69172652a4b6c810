"""Ready inputs: the six variants printed in the course handout, and invented raw records."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Example
from calculators.text import fill

#: The width of a restoration interval in the first variant, in hours.
FIRST_REPAIR_WIDTH = 0.5


def _printed(number: int) -> dict[str, Any]:
    """Variant n multiplies every edge by n; the counts and the two limits stay."""
    return {
        "items": 400,
        "failure_edges": [number * 1000 * step for step in range(8)],
        "failure_counts": [5, 7, 3, 8, 6, 2, 4],
        "repair_edges": [number * FIRST_REPAIR_WIDTH * step for step in range(8)],
        "repair_counts": [13, 15, 21, 17, 20, 12, 10],
        "storage_edges": [number * edge for edge in (0, 3, 6, 9, 12, 15, 18, 20)],
        "storage_counts": [10, 15, 14, 9, 6, 4, 2],
        "gamma": 90,
        "repair_limit": 2.5,
    }


PRINTED = [_printed(number) for number in range(1, 7)]

EXAMPLES = [
    *(
        Example(
            f"practical2-v{number}-standard",
            fill(_("Printed variant {number}"), number=number),
            inputs,
        )
        for number, inputs in enumerate(PRINTED, start=1)
    ),
    Example(
        "raw-records",
        _("Raw records (invented)"),
        {
            "items": 60,
            "observed": 3000,
            "failure_times": [210, 480, 730, 905, 1260, 1410, 1580, 1990, 2240, 2315, 2770, 2940],
            "repair_times": [0.4, 0.7, 0.9, 1.1, 1.2, 1.4, 1.5, 1.8, 2.1, 2.4, 2.9, 3.6],
            "storage_times": [2, 4, 5, 7, 8, 9, 11, 12, 15, 19],
            "gamma": 90,
            "repair_limit": 2,
        },
    ),
]
