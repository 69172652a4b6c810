"""Browser tests drive a Chromium that is already on the machine."""

import os
import shutil
from contextlib import ExitStack

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from playwright.sync_api import Error, expect, sync_playwright

from practicals.services.demonstration import create_demonstration

NO_BROWSER = (
    "No Chromium, Chrome or Edge was found, so the browser tests are skipped. "
    "Install one, or set RELIABILITY_BROWSER to its path."
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PATIENCE_MS = 30_000  # The server shares two cores with the browser and with other tests.

expect.set_options(timeout=PATIENCE_MS)


def launch(playwright):
    path = os.environ.get("RELIABILITY_BROWSER") or shutil.which("chromium")
    for option in (
        [{"executable_path": path}] if path else [{"channel": "chrome"}, {"channel": "msedge"}]
    ):
        try:
            return playwright.chromium.launch(args=QUIET, **option)
        except Error:
            if path:
                raise
    return pytest.fail(NO_BROWSER) if os.environ.get("CI") else pytest.skip(NO_BROWSER)


@pytest.fixture(scope="package")
def browser():
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright runs an event loop in this thread, which Django would take for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield launch(playwright)


@pytest.fixture
def passwords(live_server):
    """Of the accounts on the site, by username."""
    return {one.user.username: one.password for one in create_demonstration()}


@pytest.fixture
def visit(browser, live_server, passwords, monkeypatch):
    """Opens the site in a fresh profile, signed in if asked."""
    monkeypatch.setattr(PBKDF2PasswordHasher, "iterations", 20_000)  # No rehashing at sign-in.
    faults = []

    def open_page(username=None, language="en", width=1280, **options):
        context = browser.new_context(
            base_url=live_server.url,
            locale=language,
            viewport={"width": width, "height": 800},
            **options,
        )
        contexts.callback(context.close)
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.set_default_navigation_timeout(60_000)  # The first calculation loads the libraries.
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        page.goto("/")
        if username:
            sign_in(page, username)
        return page

    def sign_in(page, username):
        page.goto("/accounts/sign-in/")
        page.fill("[name=username]", username)
        page.fill("[name=password]", passwords[username])
        page.click("main button")
        page.wait_for_url(live_server.url + "/")

    open_page.sign_in = sign_in
    with ExitStack() as contexts:
        yield open_page
    assert faults == []
