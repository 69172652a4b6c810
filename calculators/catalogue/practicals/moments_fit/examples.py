"""Ready inputs: the five variants printed in the course handout, and a sample of mileages."""

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Example
from calculators.text import fill

PRINTED_AT = 1800

# fmt: off
PRINTED_TIMES = (
    (400, 420, 430, 445, 450, 455, 460, 470, 480, 482,
     485, 490, 500, 520, 550, 560, 590, 630, 680, 700),
    (470, 500, 600, 760, 785, 800, 850, 890, 955, 980,
     1000, 1030, 1055, 1070, 1085, 1100, 1135, 1170, 1200, 1250),
    (156, 197, 300, 397, 500, 600, 670, 720, 800, 810,
     850, 870, 890, 900, 930, 945, 955, 970, 980, 1000),
    (56, 97, 200, 296, 400, 450, 570, 600, 650, 702,
     749, 760, 790, 810, 830, 845, 855, 870, 970, 1000),
    (570, 600, 700, 860, 885, 900, 951, 992, 1050, 1080,
     1100, 1130, 1155, 1170, 1185, 1200, 1210, 1235, 1250, 1300),
)
# fmt: on

_PRINTED_LAWS = ("normal", "weibull", "exponential", "normal", "weibull")

EXAMPLES = [
    *(
        Example(
            f"practical1-v{number}-{law}-standard",
            fill(_("Printed variant {number}"), number=number),
            {"times": list(times), "law": law, "at": PRINTED_AT},
        )
        for number, (times, law) in enumerate(zip(PRINTED_TIMES, _PRINTED_LAWS, strict=True), 1)
    ),
    Example(
        "rail-moments-01",
        _("Ten lives in kilometres"),
        {
            "times": [760, 1500, 1300, 2400, 1400, 3100, 2400, 2900, 4400, 2400],
            "law": "weibull",
            "at": 1000,
            "unit": "km",
        },
    ),
]
