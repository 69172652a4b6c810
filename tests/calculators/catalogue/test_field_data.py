import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.helpers import assert_results, calculate, case_named, cases

SLUG = "field-data"

# The first reference case, as a fleet table and cards.
FLEET = "Борт;Налёт на начало;Налёт на конец;Дата окончания\n" + "".join(
    f"A{n};{n}000,1;{n + 1}500,1;31.12.2025\n" for n in range(1, 6)
)
CARDS = (
    "Карточки учёта неисправностей\nБорт;Дата;Агрегат;Наработка, ч\n"
    "А2;20.06.2025;насос;2700,1\na1;14.03.2025;Насос;1300,1\n"
    "A3;07.08.2025;насос;3900,1\nA4;25.09.2025;насос;5100,1\n"
)
INPUTS = {"aircraft": FLEET, "cards": CARDS, "edges": "0-500; 500-1000; 1000-1500"}
EXACT = case_named(SLUG, "practical3-equal-standard")["exact"]


@cases(SLUG)
def test_reference_cases(case):
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


def test_cards_give_what_the_histories_give():
    assert_results(calculate(SLUG, INPUTS)["results"], EXACT)


@pytest.mark.parametrize(
    ("card", "message"),
    [
        (
            "A1;01.03.2025;насос;2000",
            "Row 7: the card is dated out of order: it has more hours than row 4",
        ),
        ("A1;01.11.2025;насос;2600", "Row 7: the failure at 2600 is past the end of observation"),
        ("A1;02.01.2026;насос;2000", "Row 7: the card is dated after the end of observation"),
        ("A1;01.01.2025;насос;900", "Row 7: the failure at 900 is not after the start"),
        ("A1;14.03.2025;насос;1300,1", "Row 7: this card repeats row 4"),
        ("A9;14.03.2025;насос;1300", "Row 7: aircraft A9 is not in the fleet table"),
    ],
)
def test_a_bad_card_is_named_by_its_row(card, message):
    assert calculate(SLUG, INPUTS | {"cards": CARDS + card})["errors"]["cards"][0].startswith(
        message
    )


def test_cards_for_several_units_need_one_to_be_chosen():
    mixed = INPUTS | {"cards": CARDS + "A5;01.02.2025;фильтр;5100"}
    assert "фильтр" in calculate(SLUG, mixed)["errors"]["part"][0]
    assert_results(calculate(SLUG, mixed | {"part": "НАСОС"})["results"], EXACT)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (INPUTS | {"edges": [100, 500, 1500]}, "edges"),
        (INPUTS | {"edges": [0, 500, 1000]}, "edges"),
        (INPUTS | {"aircraft": FLEET + "A1;1;2"}, "aircraft"),
        ({"fleet": [{"aircraft": "A", "observed": 100, "failures": []}]}, "fleet"),
        ({"fleet": [{"aircraft": "A", "observed": 100, "failures": [120]}]}, "fleet"),
        ({"fleet": [{"aircraft": "A", "observed": 100, "failures": [50, 20]}]}, "fleet"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(inputs, field):
    assert list(calculate(SLUG, inputs)["errors"]) == [field]


def test_an_interval_with_no_failure_gets_a_warning():
    warnings = calculate(SLUG, INPUTS | {"edges": [0, 200, 1500]})["warnings"]
    assert "No failure falls in 0–200." in " ".join(warnings)


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
@given(st.lists(st.integers(1, 12), min_size=1), st.lists(st.integers(1, 12)))
def test_kaplan_meier_and_its_bounds_agree_with_scipy(failures, suspensions):
    edges = [0, 3, 7, 12]
    results = calculate(SLUG, {"failures": failures, "suspensions": suspensions, "edges": edges})[
        "results"
    ]
    peer = stats.ecdf(stats.CensoredData(failures, right=suspensions)).sf
    bounds = peer.confidence_interval(0.9, method="log-log")

    assert results["kaplan_meier"] == pytest.approx(peer.evaluate(edges[1:]))
    for edge, p, pair in zip(
        edges[1:], results["kaplan_meier"], results["kaplan_meier_bounds"], strict=True
    ):
        if 0 < p < 1:
            assert pair == pytest.approx(
                [float(one.evaluate(edge)) for one in (bounds.low, bounds.high)]
            )


def test_an_uploaded_file_is_previewed_and_stays_in_its_field(client):
    upload = SimpleUploadedFile("cards.csv", CARDS.encode("cp1251"))
    form = {"source": "cards", "aircraft": FLEET, "cards": "old", "cards.file": upload}
    page = client.post("/calculators/field-data/", form, follow=True)

    assert "<td>20 June 2025</td>" in page.text
    assert "Карточки учёта" in page.context["form"]["cards"].value()


def test_a_file_that_cannot_be_read_leaves_what_was_typed(client):
    form = {
        "source": "lives",
        "lives": "typed",
        "lives.file": SimpleUploadedFile("x", b"PK\x03\x04"),
    }
    shown = client.post("/calculators/field-data/", form).context["form"]
    assert (list(shown.errors), shown["lives"].value()) == (["lives"], "typed")


def test_a_hostile_tail_number_stays_text(client):
    fleet = "aircraft\tobserved\tfailures\n<b>$x$</b>\t100\t40 60"
    page = client.get("/calculators/field-data/", {"source": "fleet", "fleet": fleet})
    assert "&lt;b&gt;$x$&lt;/b&gt;: 40" in page.text
    assert "<b>" not in page.text
