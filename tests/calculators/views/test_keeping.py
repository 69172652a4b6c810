"""Saved calculations, files of inputs, and workbooks."""

import io
import json

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import translation

from calculators.catalogue import methods
from calculators.forms import as_typed
from calculators.rendering.spreadsheet import workbook
from calculators.sheets.grids import grids
from calculators.sheets.results import solution_json
from calculators.sheets.stored import portable_inputs
from calculators.sheets.table_inputs import TableInput

URL = "/calculators/failure-flow/"
TYPED = {"method": "totals", "items": "name;time;failures\n=1+1;1,5;2\nБ;1200,5;8", "at": "1,200"}
RUSSIAN = {"accept-language": "ru"}
# As the first format was written. It must always open.
FORMAT_1 = {
    "format": 1,
    "calculator": "failure-flow",
    "inputs": {
        "method": "totals",
        "items": [
            {"name": "=1+1", "time": 1.5, "failures": 2},
            {"name": "Б", "time": 1200.5, "failures": 8},
        ],
        "at": 1.2,
    },
}


def load(client, content, url=URL, **typed):
    file = SimpleUploadedFile("inputs.json", content)
    return client.post(url + "load/", {"inputs-file": file, **typed}).text


@pytest.mark.parametrize("sheet", methods().values(), ids=methods())
def test_inputs_kept_in_russian_give_the_same_results_in_english(sheet):
    for example in sheet.examples:
        with translation.override("ru"):
            typed = as_typed(sheet, example.inputs)
            kept = json.loads(json.dumps(portable_inputs(sheet, typed)))
            expected = solution_json(sheet.solve(typed))["results"]
        reopened = sheet.solve(as_typed(sheet, kept))
        with translation.override("ru"):
            assert solution_json(reopened)["results"] == expected, example.id


@pytest.mark.parametrize("sheet", methods().values(), ids=methods())
def test_the_tables_of_a_workbook_load_again(sheet):
    with translation.override("ru"):
        solution = sheet.solve(sheet.examples[0].inputs)
        content = workbook(grids(solution))
        tables = [one for one in sheet.inputs if isinstance(one, TableInput) and solution[one.name]]
        loaded = {item.key: item.from_file(content) for item in tables}
        again = sheet.solve(as_typed(sheet, sheet.examples[0].inputs) | loaded)
        assert solution_json(again)["results"] == solution_json(solution)["results"]


def test_a_workbook_holds_numbers_as_numbers_and_names_as_text(client):
    content = client.post(URL, TYPED | {"download": "xlsx"}, headers=RUSSIAN).getvalue()
    table, _data, results, *_rest = openpyxl.load_workbook(io.BytesIO(content)).worksheets
    assert (table["A2"].value, table["A2"].data_type, table["B3"].value) == ("=1+1", "s", 1200.5)
    assert dict(results.values)["Средняя наработка на отказ, ч"] == 120.2


def test_a_visitor_downloads_the_inputs_and_loads_them_on_any_page(client):
    content = client.post(URL, TYPED | {"download": "json"}, headers=RUSSIAN).getvalue()
    assert json.loads(content) == FORMAT_1
    for saved_again in (
        content,
        content.decode().encode("utf-16"),
        content.decode().encode("cp1251"),
    ):
        page = load(client, saved_again, "/calculators/redundancy/")
        assert "<mn>120.2</mn>" in page
        assert f'action="{URL}"' in page


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"time;failures", "not valid JSON"),
        (b'{"at": 1}', "not a file of inputs"),
        (json.dumps(FORMAT_1 | {"format": 2}).encode(), "newer version"),
        (json.dumps(FORMAT_1 | {"calculator": "x"}).encode(), "no such calculator"),
        (json.dumps(FORMAT_1 | {"inputs": {"times": [-1]}}).encode(), "times: Value 1"),
    ],
)
def test_a_bad_file_is_explained_and_what_was_typed_stays(client, content, message):
    page = load(client, content, **TYPED | {"at": "777"})
    assert message in page
    assert 'value="777"' in page


def test_a_calculation_is_saved_reopened_saved_over_and_removed(school, student):
    url = student.post(URL + "save/", TYPED | {"saved-as": " <b>Pumps "}, headers=RUSSIAN).url
    assert "<mn>120.2</mn>" in student.get(url).text
    assert "&lt;b&gt;Pumps" in student.get("/saved/").text

    assert student.post(URL + "save/", TYPED | {"saved-as": "<b>Pumps", "at": "5"}).url == url
    saved = school.student.calculations.get()
    assert (saved.format, saved.inputs) == (1, FORMAT_1["inputs"] | {"at": 5})

    student.post("/saved/", {"remove": saved.pk})
    assert not school.student.calculations.exists()


def test_saving_needs_a_name_readable_inputs_and_a_csrf_token(school, student):
    assert "from 1 to 120 characters" in student.post(URL + "save/", TYPED).text
    page = student.post(URL + "save/", TYPED | {"saved-as": "Pumps", "at": "-1"}).text
    assert "is negative" in page
    assert 'value="Pumps"' in page
    strict = Client(enforce_csrf_checks=True)
    strict.force_login(school.student, "django.contrib.auth.backends.ModelBackend")
    assert strict.post(URL + "save/", TYPED | {"saved-as": "Pumps"}).status_code == 403
    assert not school.student.calculations.exists()
