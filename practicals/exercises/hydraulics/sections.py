"""Six teaching sections of a hydraulic system. They are invented, and are no real aircraft's."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from calculators.rendering.hydraulics import Part, Schematic
from calculators.text import Text

PART_NAMES = {
    "tank": _("tank"),
    "pump": _("pump"),
    "check-valve": _("check valve"),
    "filter": _("filter"),
    "accumulator": _("accumulator"),
    "relief-valve": _("relief valve"),
    "shuttle-valve": _("shuttle valve"),
    "shut-off-valve": _("shut-off valve"),
    "actuator": _("actuator"),
}


@dataclass(frozen=True)
class Section:
    title: Text
    #: Exact enough to fix one answer.
    operation: Text
    schematic: Schematic
    scheme: str
    logic: str
    #: Diagrams that copy the piping and are wrong.
    plumbing: tuple[str, ...] = ()

    @property
    def kinds(self) -> dict[str, str]:
        """The kind of each element, in the order of their numbers."""
        named = (part for part in self.schematic.parts if part.name)
        return {part.name: part.kind for part in sorted(named, key=lambda one: int(one.name[1:]))}


_BELOW, _RIGHT, _LEFT = (0, 30), (32, -14), (-30, 0)

# No two sections have as many elements, so a neighbour's diagram never fits.
SECTIONS = {
    "two-pumps": Section(
        _("Two pumps"),
        _(
            "The actuator A8 must move. Either pump gives enough flow, provided that its own check "
            "valve works; a failure of either part puts only that branch out of use. The tank "
            "and the filter serve both. If the relief valve fails, it "
            "drains the line and pressure is lost."
        ),
        Schematic(
            (640, 200),
            [
                Part("A1", "tank", 50, 160, _BELOW),
                Part("A2", "pump", 170, 55),
                Part("A3", "check-valve", 250, 55),
                Part("A4", "pump", 170, 145),
                Part("A5", "check-valve", 250, 145),
                Part("A6", "filter", 365, 100),
                Part("A7", "relief-valve", 455, 150, (38, -20)),
                Part("A8", "actuator", 570, 100),
            ],
            [
                [(50, 168), (50, 100), (115, 100)],
                [(115, 55), (305, 55), (305, 145), (115, 145), (115, 55)],
                [(305, 100), (570, 100)],
                [(455, 100), (455, 150)],
            ],
            [(115, 100), (305, 100), (455, 100)],
        ),
        "series(A1, parallel(series(A2, A3), series(A4, A5)), A6, A7, A8)",
        "A1 A6 A7 A8 (A2 A3 + !A2 A4 A5 + A2 !A3 A4 A5)",
        ("series(A1, parallel(series(A2, A3), series(A4, A5)), A6, parallel(A7, A8))",),
    ),
    "three-pumps": Section(
        _("Three pumps"),
        _(
            "The actuator A7 must move at full speed, which takes the flow of any two of the three "
            "pumps. The unnumbered check valves never fail. A failure of the tank or the filter "
            "stops the flow, and a failed accumulator leaks, so that pressure is lost."
        ),
        Schematic(
            (640, 250),
            [
                Part("A1", "tank", 50, 195, _BELOW),
                *(Part(f"A{n + 2}", "pump", 175, 50 + 80 * n) for n in range(3)),
                *(Part("", "check-valve", 250, 50 + 80 * n) for n in range(3)),
                Part("A5", "filter", 365, 130),
                Part("A6", "accumulator", 455, 70, _RIGHT),
                Part("A7", "actuator", 570, 130),
            ],
            [
                [(50, 203), (50, 130), (570, 130)],
                [(115, 50), (305, 50), (305, 210), (115, 210), (115, 50)],
                [(455, 130), (455, 70)],
            ],
            [(115, 130), (305, 130), (455, 130)],
        ),
        "series(A1, k_of_n(2, A2, A3, A4), A5, A6, A7)",
        "A1 A5 A6 A7 (A2 A3 + A2 !A3 A4 + !A2 A3 A4)",
        (
            "series(A1, parallel(A2, A3, A4), A5, A6, A7)",
            "series(A1, parallel(A2, A3, A4), A5, parallel(A6, A7))",
            "series(A1, k_of_n(2, A2, A3, A4), A5, parallel(A6, A7))",
        ),
    ),
    "shared-valve": Section(
        _("Two channels with one relief valve"),
        _(
            "Either actuator is enough to move the surface. Each is fed only by its own channel, "
            "which needs its tank, pump and filter. The relief valve A9 guards both channels "
            "through two check valves that never fail; if it fails, it drains both."
        ),
        Schematic(
            (640, 290),
            [
                *(
                    part
                    for first, y in ((1, 50), (5, 220))
                    for part in (
                        Part(f"A{first}", "tank", 50, y + 38, _BELOW),
                        Part(f"A{first + 1}", "pump", 150, y),
                        Part(f"A{first + 2}", "filter", 250, y),
                        Part(f"A{first + 3}", "actuator", 570, y),
                    )
                ),
                Part("", "check-valve", 340, 82, turn=90),
                Part("", "check-valve", 340, 180, turn=-90),
                Part("A9", "relief-valve", 440, 158, (40, -20)),
            ],
            [
                *([(50, y + 46), (50, y), (570, y)] for y in (50, 220)),
                [(340, 50), (340, 220)],
                [(340, 118), (440, 118), (440, 158)],
            ],
            [(340, 50), (340, 118), (340, 220)],
        ),
        "parallel(series(A1, A2, A3, A9, A4), series(A5, A6, A7, A9, A8))",
        "A9 (A1 A2 A3 A4 + A5 A6 A7 A8 (!A1 + A1 !A2 + A1 A2 !A3 + A1 A2 A3 !A4))",
        (
            "bridge(series(A1, A2, A3), A4, series(A5, A6, A7), A8, A9)",
            "parallel(series(A1, A2, A3, A4), series(A5, A6, A7, A8), A9)",
        ),
    ),
    "cross-feed": Section(
        _("Cross-feed"),
        _(
            "Either actuator is enough. Each pump feeds the actuator on its own line. While the "
            "cross-feed valve A4 works, either pump can feed the other line too; if it fails, "
            "the lines stay apart. Both pumps draw from the one tank. The "
            "unnumbered check valves never fail."
        ),
        Schematic(
            (600, 225),
            [
                Part("A1", "tank", 50, 175, _BELOW),
                Part("A2", "pump", 175, 50),
                Part("A3", "pump", 175, 180),
                *(Part("", "check-valve", 255, y) for y in (50, 180)),
                Part("A4", "shut-off-valve", 360, 115, (30, 0), turn=90),
                Part("A5", "actuator", 520, 50),
                Part("A6", "actuator", 520, 180),
            ],
            [
                [(50, 183), (50, 115), (115, 115)],
                [(520, 50), (115, 50), (115, 180), (520, 180)],
                [(360, 50), (360, 180)],
            ],
            [(115, 115), (360, 50), (360, 180)],
        ),
        "series(A1, bridge(A2, A5, A3, A6, A4))",
        "A1 (A4 (A2 + !A2 A3) (A5 + !A5 A6) + !A4 (A2 A5 + (!A2 + A2 !A5) A3 A6))",
    ),
    "two-filters": Section(
        _("Filters that clog or tear"),
        _(
            "The actuator A10 must move. Either pump with its own check valve is enough. A "
            "failure of the tank, the accumulator or the relief valve loses the pressure. A "
            "filter fails in two equally likely ways: clogged (“closed”), when the other can "
            "take the flow if it works, or torn (“open”), when dirt jams the actuator whatever "
            "the other does. For the block diagram, count a filter that has failed either way "
            "as out of use, and take one working filter as enough."
        ),
        Schematic(
            (720, 215),
            [
                Part("A1", "tank", 40, 165, _BELOW),
                Part("A2", "pump", 140, 60),
                Part("A3", "check-valve", 210, 60),
                Part("A4", "pump", 140, 150),
                Part("A5", "check-valve", 210, 150),
                Part("A6", "filter", 350, 60),
                Part("A7", "filter", 350, 150),
                Part("A8", "accumulator", 465, 48, _RIGHT),
                Part("A9", "relief-valve", 545, 158, (38, -20)),
                Part("A10", "actuator", 655, 105),
            ],
            [
                [(40, 173), (40, 105), (95, 105)],
                [(95, 60), (255, 60), (255, 150), (95, 150), (95, 60)],
                [(255, 105), (295, 105)],
                [(295, 60), (405, 60), (405, 150), (295, 150), (295, 60)],
                [(405, 105), (655, 105)],
                [(465, 105), (465, 48)],
                [(545, 105), (545, 158)],
            ],
            [(x, 105) for x in (95, 255, 295, 405, 465, 545)],
        ),
        "series(A1, parallel(series(A2, A3), series(A4, A5)), parallel(A6, A7), A8, A9, A10)",
        "A1 A8 A9 A10 (A2 A3 + !A2 A4 A5 + A2 !A3 A4 A5) (A6 A7 + A6 !A7.closed + !A6.closed A7)",
        tuple(
            f"series(A1, parallel(series(A2, A3), series(A4, A5)), parallel(A6, A7), {end})"
            for end in ("parallel(A8, A9, A10)", "A8, parallel(A9, A10)")
        ),
    ),
    "emergency-supply": Section(
        _("Main and emergency supply"),
        _(
            "Both actuators must move, as each lowers its own landing-gear leg. They are fed "
            "through the shuttle valve A9, from either supply. The main supply needs all of A1 "
            "to A5: a failed relief valve drains it. The emergency supply needs the accumulator "
            "A6, the shut-off valve A7 and the filter A8. A failure in one "
            "supply does not affect the other."
        ),
        Schematic(
            (720, 270),
            [
                Part("A1", "tank", 40, 88, _BELOW),
                Part("A2", "pump", 120, 50),
                Part("A3", "check-valve", 195, 50),
                Part("A4", "filter", 270, 50),
                Part("A5", "relief-valve", 355, 100, (38, -20)),
                Part("A6", "accumulator", 150, 180, _LEFT),
                Part("A7", "shut-off-valve", 245, 230),
                Part("A8", "filter", 345, 230),
                Part("A9", "shuttle-valve", 470, 140, (30, -32)),
                Part("A10", "actuator", 650, 90),
                Part("A11", "actuator", 650, 190),
            ],
            [
                [(40, 96), (40, 50), (470, 50), (470, 230), (150, 230), (150, 180)],
                [(355, 50), (355, 100)],
                [(470, 137), (560, 137)],
                [(650, 90), (560, 90), (560, 190), (650, 190)],
            ],
            [(355, 50), (560, 137)],
        ),
        "series(parallel(series(A1, A2, A3, A4, A5), series(A6, A7, A8)), A9, A10, A11)",
        "A9 A10 A11 (A6 A7 A8 + A1 A2 A3 A4 A5 (!A6 + A6 !A7 + A6 A7 !A8))",
        (
            "series(parallel(series(A1, A2, A3, A4, A5), series(A6, "
            "A7, A8)), A9, parallel(A10, A11))",
        ),
    ),
}
