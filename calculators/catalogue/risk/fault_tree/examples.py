"""Names are the same in every language, and descriptions are translated."""

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from calculators.sheets import Example
from calculators.text import Text


def _tree(*lines: tuple[str, Text]) -> Text:
    template = "\n".join(definition + ' "{}"' for definition, _label in lines)
    return format_lazy(template, *(label for _definition, label in lines))


def _pumps(maintenance: str) -> Text:
    return _tree(
        ("no_flow = or(valve, pumps)", _("The flow stops")),
        ("pumps = and(pump_a, no_b)", _("Neither pump runs")),
        ("no_b = or(pump_b, maintenance)", _("Pump B does not run")),
        ("valve = 0.001", _("The valve fails")),
        ("pump_a = 0.02", _("Pump A fails")),
        ("pump_b = 0.03", _("Pump B fails")),
        (f"maintenance = {maintenance}", _("Pump B is being serviced")),
    )


_INSTRUMENTS = "a = 0.02\nb = 0.03\nc = 0.05"
_VESSEL = _tree(
    ("rupture = or(shell, pressure)", _("The vessel ruptures")),
    ("pressure = and(overrun, relief_valve)", _("Excess pressure")),
    ("overrun = or(contacts, sensor)", _("The pump runs on")),
    ("shell = rate 1e-8", _("The shell fails")),
    ("contacts = rate 2.5e-6", _("The contacts stick")),
    ("sensor = rate 3.5e-5", _("The sensor fails")),
    ("relief_valve = rate 1e-5", _("The relief valve sticks")),
)
_FIRE = _tree(
    ("fire = and(leak, ignition)", _("Fire")),
    ("ignition = or(spark, smoker)", _("A source of ignition")),
    ("leak = 0.01", _("Flammable liquid leaks")),
    ("spark = 0.05", _("A spark")),
    ("smoker = 0.1 undeveloped", _("Someone smokes")),
)
_OPERATOR = _tree(
    ("running = inhibit(alarm, wrong_button)", _("The system is left running")),
    ("alarm = 0.02", _("The alarm sounds")),
    ("wrong_button = 0.05", _("The operator errs")),
)
_RELIEF = _tree(
    ("burst = or(shell, sequence)", _("The vessel ruptures")),
    ("sequence = priority_and(relief_valve, sensor)", _("Excess pressure")),
    ("shell = rate 1e-8", _("The shell fails")),
    ("relief_valve = life 100000", _("The relief valve sticks")),
    ("sensor = rate 3.5e-5", _("The sensor fails")),
)

EXAMPLES = [
    Example("risk-fault-tree-08", _("A pressure vessel"), {"tree": _VESSEL, "at": 2000}),
    Example("risk-fault-tree-01", _("Fire"), {"tree": _FIRE}),
    Example(
        "risk-fault-tree-02",
        _("Two instruments of three"),
        {"tree": f"trip = atleast(2, a, b, c)\n{_INSTRUMENTS}"},
    ),
    Example(
        "risk-fault-tree-03",
        _("The same with repeated events"),
        {"tree": f"trip = or(and(a, b), and(b, c), and(a, c))\n{_INSTRUMENTS}"},
    ),
    Example("risk-fault-tree-04", _("An inhibit gate"), {"tree": _OPERATOR}),
    Example(
        "risk-fault-tree-05",
        _("Just one generator of two"),
        {"tree": "loss = xor(generator_1, generator_2)\ngenerator_1 = 0.1\ngenerator_2 = 0.05"},
    ),
    Example("risk-fault-tree-06", _("A pump is being serviced"), {"tree": _pumps("true")}),
    Example("risk-fault-tree-07", _("Both pumps are in use"), {"tree": _pumps("false")}),
    Example("valve-then-sensor", _("Failures in a given order"), {"tree": _RELIEF, "at": 2000}),
]

COOLING = """\
<?xml version="1.0"?>
<opsa-mef>
  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <and><gate name="train-a"/><gate name="train-b"/></and>
    </define-gate>
    <define-gate name="train-a">
      <or><basic-event name="pump-a"/><basic-event name="power"/></or>
    </define-gate>
    <define-gate name="train-b">
      <or><basic-event name="pump-b"/><basic-event name="power"/></or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="power"><float value="0.001"/></define-basic-event>
    <define-basic-event name="pump-a">
      <exponential><parameter name="pump-rate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="pump-b">
      <exponential><parameter name="pump-rate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-parameter name="pump-rate"><float value="5e-5"/></define-parameter>
  </model-data>
</opsa-mef>
"""
