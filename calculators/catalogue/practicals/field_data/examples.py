from django.utils.translation import gettext_lazy as _

from calculators.sheets import Example

_FLEET = [("901", 8200, 10600), ("902", 11050, 13150), ("903", 5400, 8000), ("904", 14300, 16100)]
_CARDS = [
    ("901", "2025-03-04", 8620),
    ("903", "2025-04-22", 6200),
    ("903", "2025-06-10", 6550),
    ("904", "2025-08-31", 15500),
    ("901", "2025-08-18", 9710),
    ("903", "2025-12-02", 7800),
]

EXAMPLES = [
    Example(
        "failure-cards",
        _("Failure cards (invented)"),
        {
            "aircraft": [
                dict(zip(("aircraft", "start", "end"), row, strict=True)) for row in _FLEET
            ],
            "cards": [dict(zip(("aircraft", "date", "hours"), row, strict=True)) for row in _CARDS],
            "edges": [0, 400, 800, 1200, 1600],
        },
    ),
    Example(
        "practical3-equal-standard",
        _("Equal times of observation (invented)"),
        {
            "fleet": [
                {"aircraft": f"A{number}", "observed": 1500, "failures": failures}
                for number, failures in enumerate([[300], [700], [900], [1100], []], start=1)
            ],
            "edges": [0, 500, 1000, 1500],
        },
    ),
    Example(
        "rail-censored-01",
        _("Wagon parts under plan NRT"),
        {
            "failures": [
                *(34, 101, 11, 69, 125, 24, 148, 13, 15, 103, 21, 29),
                *(4, 38, 80, 35, 57, 3, 126, 56, 38, 9, 60),
            ],
            "suspensions": [7, 13, 18, 60, 60, 120, 150, 170, 170, 170, 170],
            "edges": [0, 25, 50, 75, 100, 125, 150],
            "unit": "thousand-km",
        },
    ),
]
