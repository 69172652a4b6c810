"""The site's own notation for fault trees, and Open-PSA XML."""

import math
import re
import shutil
import subprocess
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculators.catalogue.risk.fault_tree.examples import COOLING
from calculators.core.event_laws import with_rate
from calculators.core.fault_trees import Gate
from calculators.reading import ReadingError
from calculators.reading.fault_trees import read_tree
from calculators.reading.open_psa import read_open_psa
from calculators.reading.xml import xml_text
from calculators.rendering.fault_trees import editable_tree, tree_figures
from calculators.rendering.tree_files import as_notation, as_open_psa
from tests.calculators.core.test_fault_trees import any_tree, top_probability

A, B = '<event name="a"/>', '<event name="b"/>'
TIME = "<system-mission-time/>"


def numbers(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def model(formula=A, a=numbers(0.1), more=""):  # noqa: B008
    return f"""<opsa-mef><define-fault-tree name="ft">
        <define-gate name="top">{formula}</define-gate>
        <define-basic-event name="a">{a}</define-basic-event>
        <define-basic-event name="b"><float value="0.2"/></define-basic-event>{more}
    </define-fault-tree></opsa-mef>"""


def refusal(read, *arguments):
    with pytest.raises(ReadingError) as caught:
        read(*arguments)
    return str(caught.value)


def test_the_notation_in_russian_with_nested_gates_and_every_kind_of_event():
    tree = read_tree(
        "авария = ИЛИ(бак;\n  и(насос, G1, ремонт)) «Нет подачи = (0)»\r\n\r\n"
        'бак = 1,5% неразвитое "Течь"; насос = интенсивность 2,5·10^-4 время 100\n'
        "G1 = наработки 4000; 6000\nремонт = нет",
        "ru",
    )
    assert tree.gates == {
        "авария": Gate("or", ("бак", "G2")),
        "G2": Gate("and", ("насос", "G1", "ремонт")),
    }
    assert tree.laws == {"бак": 0.015, "насос": with_rate(2.5e-4, 100), "G1": with_rate(1 / 5000)}
    assert (tree.top, tree.houses, tree.undeveloped) == ("авария", {"ремонт": False}, {"бак"})
    assert tree.labels == {"авария": "Нет подачи = (0)", "бак": "Течь"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("t = or(a, g)\ng = and(b, h)\nh = or(g, c)", "g → h → g"),
        ("t = or(t)", "t → t"),
        ("t = nand(a, b)", "no gate “nand”"),
        ("t = xor(a, b, c)", "“xor” must be 2"),
        ("t = atleast(3, a, b)", "voting gate"),
        ("t = or(a)\na = 0.1\na = 0.2", "Line 3, position 1: “a” is defined twice"),
        ("t = or(a)\na = 1.5", "Line 2, position 5: a:"),
        ("t = or(a)\na = life 0", "greater than 0"),
        ("t = or(a)\na = rate -1", "greater than 0"),
        ("t = or(a)\na = 0.1 time 5", "found “0.1 time 5”"),
        ('t = or(a) "open', "closing quotation mark"),
        ("a = 0.1", "no gate"),
        ("or(" * 101 + "a" + ")" * 101, "100 levels"),
        ("\n".join(f"g{n} = not(g{n + 1})" for n in range(101)), "100 levels"),
        (f"or({', '.join(f'e{n}' for n in range(2001))})", "2000 events"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_in_the_notation_is_named(text, said):
    assert said in refusal(read_tree, text, "en")


@pytest.mark.parametrize(
    ("formula", "exact"),
    [
        (f"<nand>{A}{B}</nand>", 0.98),
        (f"<nor>{A}{B}</nor>", 0.72),
        (f"<iff>{A}{B}</iff>", 0.74),
        (f"<imply>{A}{B}</imply>", 0.92),
        (f'<and>{A}<not>{B}</not><constant value="true"/></and>', 0.08),
    ],
)
def test_connectives(formula, exact):
    assert top_probability(read_open_psa(model(formula))) == pytest.approx(exact)


@pytest.mark.parametrize(
    ("expression", "exact"),
    [
        (f"<Weibull>{numbers(200, 2, 20)}{TIME}</Weibull>", 1 - math.exp(-0.16)),
        (f"<GLM>{numbers(0.05, 0.01, 0.03)}{TIME}</GLM>", 0.25 - 0.2 * math.exp(-4)),
        (f"<periodic-test>{numbers(1e-3, 30, 25)}{TIME}</periodic-test>", 1 - math.exp(-0.015)),
        (f"<periodic-test>{numbers(1e-3, 25, 0)}{TIME}</periodic-test>", 1 - math.exp(-0.025)),
        (f"<sub>{numbers(1)}<exp><div>{TIME}{numbers(-50)}</div></exp></sub>", 1 - math.exp(-2)),
        (f"<lognormal-deviate>{numbers(-3, 1)}</lognormal-deviate>", math.exp(-2.5)),
        (f"<beta-deviate>{numbers(1, 3)}</beta-deviate>", 0.25),
    ],
)
def test_expressions_at_a_hundred_hours(expression, exact):
    assert top_probability(read_open_psa(model(a=expression)), 100) == pytest.approx(exact)


def parameter(name, expression, unit="hours"):
    return f'<define-parameter name="{name}" unit="{unit}">{expression}</define-parameter>'


P, Q = '<parameter name="p"/>', '<parameter name="q"/>'
DOUBLING = parameter("p0", TIME) + "".join(
    parameter(f"p{n + 1}", "<add>" + f'<parameter name="p{n}"/>' * 2 + "</add>") for n in range(40)
)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (model(more='<define-CCF-group name="c"/>'), "Line 4: <define-CCF-group> is not supported"),
        (model(f"<cardinality>{A}</cardinality>"), "<cardinality> is not supported"),
        (model(a="<histogram/>"), "<histogram> is not supported"),
        (model(a=f"<periodic-test>{numbers(*[1] * 5)}</periodic-test>"), "arguments (5)"),
        (model('<gate name="pump"/>'), "“pump” is used but not defined"),
        (model('<gate name="top"/>'), "top → top"),
        (model(a=P, more=parameter("p", Q) + parameter("q", P)), "p → q → p"),
        (model(a=P, more=parameter("p", numbers(1), "years")), "“years”"),
        (model(a='<parameter name="p40"/>', more=DOUBLING), "at most 50 terms"),
        (model(more='<define-house-event name="a"/>'), "“a” is defined twice"),
        (model(a=numbers("NaN")), "value=“NaN”"),
        (model(f'<atleast min="3">{A}{B}</atleast>'), "min=“3”"),
        (model("<not>" * 5000 + A + "</not>" * 5000), "100 levels"),
        ("\n<opsa-mef>\n<a></b>", "Line 3"),
        ("<html/>", "not <html>"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_fault_in_a_model_is_named(text, said):
    assert said in refusal(read_open_psa, text)


def test_no_entity_is_expanded_and_no_other_file_is_read(tmp_path):
    own = tmp_path / "own.dtd"
    own.write_text('<!ENTITY x "from the file">')
    labelled = model(f"<label>&x;</label>{A}")
    for doctype in (
        f'[<!ENTITY x SYSTEM "{own.as_uri()}">]',
        '[<!ENTITY x "x">]',
        f'SYSTEM "{own.as_uri()}"',
    ):
        assert "entities" in refusal(read_open_psa, f"<!DOCTYPE opsa-mef {doctype}>{labelled}")
    assert read_open_psa(f"<!DOCTYPE opsa-mef>{model()}").top == "top"


@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        ("koi8-r", "koi8-r"),
        ("GBK", "gbk"),
        ("windows-1251", "utf-8"),
        ("UTF-8", "cp1251"),
        ("UTF-8", "utf-16"),
    ],
)
def test_a_file_is_read_whatever_it_was_saved_in(declared, saved):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + model(f"<label>Отказ насоса</label>{A}")
    assert read_open_psa(xml_text(text.encode(saved))).labels == {"top": "Отказ насоса"}


@settings(max_examples=40)
@given(any_tree())
def test_a_tree_is_the_same_after_being_written_and_read(tree):
    for copy in (read_tree(as_notation(tree, 0), "ru"), read_open_psa(as_open_psa(tree, 0))):
        assert top_probability(copy) == pytest.approx(top_probability(tree))


AWKWARD = """\
1 = or(inhibit(x², and(é, é)), priority_and(клапан, b), atleast(2, c, d, h), c,
  atleast(1, d, h)) "<&>"
x² = 0.1 undeveloped; é = rate 1e-3 time 50; клапан = rate 1e-3; b = life 500
c = rate 1e-5; d = 0.03; h = false"""
AWKWARD_AT_200 = 1 - (
    (1 - 0.1 * (1 - math.exp(-0.05)))
    * (math.exp(-0.4) + 2 / 3 * (1 - math.exp(-0.6)))
    * math.exp(-0.002)
    * 0.97
)


def test_an_export_keeps_the_time_the_symbols_and_a_note_on_priority_and():
    copy = read_open_psa(as_open_psa(read_tree(AWKWARD, "en"), 200))
    assert top_probability(copy, copy.time) == pytest.approx(AWKWARD_AT_200)
    assert (copy.time, len(copy.gates_of_kind("inhibit")), len(copy.undeveloped)) == (200, 1, 1)
    assert copy.labels[copy.top] == "<&>"
    assert "priority AND" in copy.labels["G3"]


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
def test_scram_reads_an_export_and_agrees(tmp_path):
    (path := tmp_path / "tree.xml").write_text(as_open_psa(read_tree(AWKWARD, "en"), 200), "utf-8")
    command = ["scram", "--bdd", "--probability", "true", path]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    found = re.search(r'<sum-of-products[^>]* probability="([^"]+)"', report)[1]
    assert float(found) == pytest.approx(AWKWARD_AT_200, rel=1e-5)


def spoilt(text, pattern):
    """The text with a few of its pieces dropped, moved or replaced by junk."""
    pieces = re.findall(pattern, text)
    change = st.tuples(
        st.integers(0, len(pieces) - 1), st.sampled_from(["", *pieces]) | st.text(max_size=3)
    )
    changes = st.lists(change, min_size=1, max_size=3).map(dict)
    return changes.map(lambda new: "".join(new.get(i, piece) for i, piece in enumerate(pieces)))


@settings(max_examples=60)
@given(spoilt(AWKWARD, r"\w+|\W"), spoilt(COOLING, r'(?<=")[\w.-]+|<[^<>]*/>|[^"<]+|.'))
def test_spoilt_text_is_refused_or_else_can_be_drawn(notation, xml):
    for read in (lambda: read_tree(notation, "en"), lambda: read_open_psa(xml)):
        with suppress(ReadingError):
            tree = read()
            assert tree_figures(tree)[0][0].svg.startswith("<svg")
            assert editable_tree(tree).svg.count("data-event") >= 2


def test_a_basic_event_need_not_be_declared():
    formula = f'<or><basic-event name="G1"/><and>{A}<basic-event name="pump"/></and></or>'
    tree = read_open_psa(model(formula))
    assert set(tree.events) == {"G1", "a", "pump"}
    assert not {"G1", "pump"} & tree.laws.keys()
