"""Whatever a name is made of, every calculator shows it wherever it shows a plain one."""

import json
import re
from itertools import cycle
from xml.sax.saxutils import escape, unescape

import msgspec
import pytest
from lxml import etree

from calculators.catalogue import methods
from calculators.catalogue.maintenance.markov.inputs import NameList
from calculators.catalogue.risk.event_tree.inputs import PathInput
from calculators.catalogue.risk.fault_tree.inputs import OpenPsaInput, TreeInput
from calculators.forms import as_typed
from calculators.rendering.charts import chart_svg
from calculators.rendering.document import (
    Chart,
    Curve,
    Document,
    Drawing,
    Figure,
    Note,
    Stack,
    Table,
    TitleBlock,
)
from calculators.rendering.html import blocks_html
from calculators.rendering.pdf import document_pdf
from calculators.rendering.spreadsheet import workbook
from calculators.rendering.word import document_docx
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.grids import grids
from calculators.sheets.notation_inputs import NotationInput
from calculators.sheets.presentation import present
from calculators.sheets.stored import portable_inputs
from tests.awkward import AWKWARD, UNPRINTABLE, docx_text, inline_code, page_text, workbook_text
from tests.helpers import pdf_text

# A notation takes only letters, digits and underscores in a name.
WORD = "_x_1__\N{HEBREW LETTER ALEF}"
OPERAND = re.compile(r"(?<![\w.])[^\W\d]\w*(?![\w(=])")


def text_columns(item):
    columns = getattr(item, "columns", ())
    return [c for c in columns if isinstance(c, TextInput) and not isinstance(c, PathInput)]


def takes_names(item):
    return text_columns(item) or isinstance(item, TextInput | NameList | NotationInput | TreeInput)


NAMING = {name: one for name, one in methods().items() if any(map(takes_names, one.inputs))}


def renamed(sheet, inputs, start):
    """The inputs with every name replaced, and one put in every cell that could have one."""
    numbers = {}
    in_notation = any(isinstance(item, NotationInput | TreeInput) for item in sheet.inputs)

    def name(old):
        return old if old == "*" else f"{start}{numbers.setdefault(old, len(numbers) + 1):02}"

    def operands(text):
        return OPERAND.sub(lambda found: WORD + found[0], text)

    def cell(item, column, row, number):
        old = str(row.get(column.key, ""))
        if sheet.method == "many-states" and column.key in ("state", "given", "states"):
            return operands(old)
        if column.key == "part":  # Cards for several parts would need one to be chosen.
            return name("part")
        if in_notation and item.key != "safeguards":
            return old if isinstance(sheet.inputs[0], TreeInput) else operands(old)
        return name(old or (item.key, column.key, number))

    def new(item, old):
        if isinstance(item, OpenPsaInput):
            return re.sub("(?<=<label>)[^<]+", lambda found: escape(name(found[0])), old)
        if isinstance(item, TreeInput):
            return re.sub('"(.*)"', lambda found: f"«{name(found[1])}»", old)
        if isinstance(item, NotationInput):
            return operands(old)
        if isinstance(item, NameList):
            return [name(one) for one in old.split("; ")]
        if isinstance(item, TextInput):
            return old if in_notation else name("part" if item.key == "part" else old)
        columns = text_columns(item)
        rows = enumerate(old) if columns else ()
        return [row | {c.key: cell(item, c, row, n) for c in columns} for n, row in rows] or old

    return inputs | {
        one.key: new(one, inputs[one.key]) for one in sheet.inputs if one.key in inputs
    }


def examples(sheet):
    """As few as it takes to fill each input that holds names."""
    seen = set()
    for example in sheet.examples:
        inputs = portable_inputs(sheet, example.inputs)
        named = {item.key for item in sheet.inputs if item.key in inputs and takes_names(item)}
        if not named <= seen:
            seen |= named
            yield inputs


def blocks_of(solution):
    return present(solution).document(solution.sheet).blocks


def appearances(sheet, inputs, start):
    """How often the names are shown in each medium, and the formulas that stand around them."""
    solution = sheet.solve(as_typed(sheet, renamed(sheet, inputs, start)))
    blocks = blocks_of(solution)
    page = blocks_html(block for block in blocks if not isinstance(block, Figure | Drawing))
    drawings = [etree.fromstring(block.svg) for block in blocks if isinstance(block, Drawing)]
    charts = [msgspec.to_builtins(block) for block in blocks if isinstance(block, Figure)]
    return {
        "page": page_text(page).count(start),
        "drawings": sum("".join(one.itertext()).count(start) for one in drawings),
        "charts": json.dumps(charts).count(json.dumps(start)[1:-1]),
        "workbook": "".join(
            str(cell) for _title, grid in grids(solution) for row in grid for cell in row
        )
        .replace('""', '"')
        .count(start),  # A list of names is quoted, so that it loads again.
        "formulas": re.findall("<math.*?</math>", page),
    }


@pytest.mark.parametrize("sheet", NAMING.values(), ids=NAMING)
def test_an_awkward_name_is_shown_wherever_a_plain_one_is(sheet):
    for inputs in examples(sheet):
        plain = appearances(sheet, inputs, "z" * len(AWKWARD[0]))
        for start in AWKWARD:
            assert appearances(sheet, inputs, start) == plain, start


@pytest.mark.parametrize("sheet", NAMING.values(), ids=NAMING)
def test_names_stay_text_in_the_page_its_drawings_and_the_workbook(client, monkeypatch, sheet):
    monkeypatch.setattr("calculators.rendering.html.chart_svg", lambda _chart: "")  # For speed.
    sent = renamed(sheet, next(examples(sheet)), AWKWARD[0] + UNPRINTABLE)
    page = client.post(f"/calculators/{sheet.slug}/", as_typed(sheet, sent), follow=True).text
    assert 'class="answer"' in page
    assert "<b>x" not in page
    assert not inline_code(page)
    assert not set(UNPRINTABLE) & set(page_text(page))
    cells = workbook_text(workbook(grids(sheet.solve(sent))))
    assert AWKWARD[0] in cells or WORD in cells or "mef" in sent


@pytest.mark.parametrize("name", AWKWARD)
def test_a_chart_draws_a_name_as_it_is(name):
    curves = (Curve(name, (0, 1), (0, 1)), Curve("plain", (0, 1), (1, 0)), Note(name, 0.5, 0.5))
    for series, count in [(curves, 3), ((Stack((name, "plain"), (1, 2)),), 2)]:
        svg = etree.fromstring(chart_svg(Chart(name, "", series)).encode())
        # Matplotlib draws text as outlines, each after a comment that quotes it.
        texts = [unescape(comment.text.strip()) for comment in svg.xpath("//comment()")]
        assert texts.count(name.replace("--", "- -")) == count
        assert len(svg.xpath("//*[starts-with(@id, 'legend')]/*[starts-with(@id, 'text')]")) == 2


def test_names_stay_text_in_a_pdf_and_a_docx():
    sample = {}  # Of each kind of block, the first that has a name in it.
    for name, start in zip(
        ("markov", "fmeca", "hazard-rating", "fault-tree/gates"), cycle(AWKWARD)
    ):
        sheet = methods()[name]
        for block in blocks_of(sheet.solve(renamed(sheet, next(examples(sheet)), start))):
            if re.search("@rate|#read|&lt;", repr(block)):
                sample.setdefault((name, type(block)), block)
    chart = Chart("", "", (Stack(tuple(AWKWARD), (1, 2, 3)),))
    blocks = [*sample.values(), Figure("", chart)]
    assert {Table, Drawing} <= set(map(type, blocks))
    document = Document(TitleBlock((), "", "Names", ()), tuple(blocks))
    in_docx, in_pdf = docx_text(document_docx(document)), pdf_text(document_pdf(document))
    assert all(name in in_docx for name in AWKWARD)
    # The PDF's fonts have no Hebrew.
    assert [name for name in AWKWARD if re.split("[^ -~]", name)[0] not in in_pdf] == []
