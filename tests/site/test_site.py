import os
import re
import subprocess
import sys
from unittest.mock import Mock

import pytest
from django.core.management import call_command
from django.db import OperationalError

from practicals.models import Course
from reliability_site.accounts.models import User
from reliability_site.management.commands import serve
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


def test_templates_mark_text_only_in_ways_that_the_catalogues_pick_up():
    templates = (ROOT / "templates").rglob("*.html")
    assert [path.name for path in templates if "_(" in path.read_text(encoding="utf-8")] == []


@pytest.mark.django_db
@pytest.mark.parametrize(("options", "courses"), [([], 1), (["--no-demo"], 0)])
def test_the_first_start_makes_an_administrator(options, courses, monkeypatch, capsys):
    monkeypatch.setattr(serve, "create_server", Mock())
    monkeypatch.setattr(serve, "call_command", Mock())  # The test database is already migrated.
    call_command("serve", *options)

    password = re.search(r"admin +(\S+)", capsys.readouterr().out)[1]
    assert User.objects.get(is_superuser=True).check_password(password)
    assert Course.objects.count() == courses
