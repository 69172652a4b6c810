import os
import subprocess
import sys

import pytest
from django.db import OperationalError

from tests.helpers import ROOT


def settings_in(folder):
    code = "from reliability_site.settings import *; print(DEBUG, SECRET_KEY)"
    environment = os.environ | {"RELIABILITY_DATA_DIR": str(folder)}
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=ROOT, env=environment, text=True).split()


def test_debug_is_off_and_the_secret_key_is_made_once_for_each_data_folder(tmp_path):
    debug, key = settings_in(tmp_path / "one")

    assert debug == "False"
    assert len(key) >= 50
    assert key == (tmp_path / "one" / "secret-key").read_text() == settings_in(tmp_path / "one")[1]
    assert key != settings_in(tmp_path / "two")[1]


@pytest.mark.django_db
def test_health_follows_the_database(client, monkeypatch):
    def fail():
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    with monkeypatch.context() as patch:
        patch.setattr("reliability_site.views.connection.cursor", fail)
        assert client.get("/healthz").status_code == 503


def test_the_language_follows_the_browser_until_one_is_chosen(client):
    assert "Войти" in client.get("/", headers={"accept-language": "ru"}).text
    client.post("/language/", {"language": "en"})
    assert "Sign in" in client.get("/", headers={"accept-language": "ru"}).text


def test_pages_forbid_inline_scripts_and_other_hosts(client):
    assert client.get("/")["Content-Security-Policy"].startswith("default-src 'self';")


def test_a_missing_page_is_explained(client):
    response = client.get("/nowhere/", headers={"accept-language": "ru"})
    assert (response.status_code, "Страница не найдена" in response.text) == (404, True)
