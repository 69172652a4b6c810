import html
import re
from unittest.mock import Mock

import pytest
from django.core.cache import caches
from django.db import OperationalError

pytestmark = pytest.mark.django_db  # On PostgreSQL the text is kept in a table.

URL = "/calculators/moments-fit/"
TIMES = "\n".join(f"{100 + number % 977}.123456789" for number in range(20_000))


def send(client, times):
    page = client.post(URL, {"times": times, "law": "normal", "at": 500}).text
    return page, html.unescape(re.search(r'name="times".*?>\n(.*?)</textarea>', page, re.S)[1])


@pytest.fixture
def shown(client):
    return send(client, TIMES)[1]


def test_a_long_field_is_cut_short_and_still_counts_whole(client, shown):
    assert len(shown) < 30_000
    assert TIMES.startswith(shown[: shown.index("[…")])
    page, _text = send(client, f"77\n{shown}\n88")
    assert "20\u00a0002 in all" in page


def test_after_an_error_all_of_the_text_is_there_to_be_mended(client, shown):
    assert send(client, f"{shown}\n-1")[1] == f"{TIMES}\n-1"


def test_text_that_is_no_longer_kept_is_asked_for_again(client, shown):
    caches["kept-text"].clear()
    page, text = send(client, shown)
    assert "no longer kept" in page
    assert text == shown


@pytest.mark.parametrize("outage", [OperationalError, OSError])
def test_text_that_cannot_be_kept_stays_in_the_form(client, monkeypatch, outage):
    monkeypatch.setattr(caches["kept-text"], "set", Mock(side_effect=outage))
    page, text = send(client, TIMES)
    assert "20\u00a0000 in all" in page
    assert text == TIMES
