import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from reliability_site.accounts import codes
from reliability_site.accounts.models import User

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _people(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    for username in ("anna", "boris"):
        User.objects.create_user(username, password="right")


def sign_in(client, username, password, address="127.0.0.1"):
    form = {"username": username, "password": password}
    return client.post(reverse("sign-in"), form, REMOTE_ADDR=address).status_code


def test_guessing_locks_one_account_at_one_address_and_not_the_classroom(client):
    for attempt in range(8):
        sign_in(client, "Anna" if attempt % 2 else " anna", "wrong")

    assert sign_in(client, "anna", "right") == 429
    assert sign_in(client, "boris", "right") == 302
    assert sign_in(client, "anna", "right", "127.0.0.2") == 302


def test_one_address_cannot_try_accounts_without_end(client, settings):
    settings.RATE_LIMIT = 3
    assert 429 in [sign_in(client, f"user{number}", "guess") for number in range(8)]


@pytest.mark.parametrize("username", ["", "a\0b", "x" * 1000])
def test_a_senseless_username_gets_the_form_back(client, username):
    assert sign_in(client, username, "guess") == 200


def test_signing_in_never_leads_to_another_site(client):
    form = {"username": "anna", "password": "right", "next": "https://example.org/"}
    assert client.post(reverse("sign-in"), form).url == "/"


def test_a_password_can_be_changed(client):
    sign_in(client, "anna", "right")
    form = {"old_password": "right", "new_password1": "three-blue-kites"}
    client.post(reverse("change-password"), form | {"new_password2": "three-blue-kites"})
    assert User.objects.get(username="anna").check_password("three-blue-kites")


def test_an_instructor_is_added_from_the_command_line(capsys, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    call_command("add_instructor", "Müller", "Eva")
    username, password = capsys.readouterr().out.split()
    user = User.objects.get(username="muller.e", is_instructor=True)
    assert (username, user.check_password(password)) == (user.username, True)


def test_a_password_chosen_with_a_code_may_not_be_the_username(db, client):
    code = codes.reset_access(user=User.objects.create(username="obraztsova.vp")).code
    sent = {"code": code, "password": "obraztsova.vp", "repeated": "obraztsova.vp"}
    assert "too similar" in client.post(reverse("use-code"), sent).text


def test_signing_in_clears_expired_sessions(db, client):
    Session.objects.create(session_key="expired", expire_date=timezone.now())
    sign_in(client, "anna", "right")
    assert Session.objects.get().pk == client.session.session_key
