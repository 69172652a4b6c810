"""Things a person does on a page."""

from contextlib import contextmanager
from pathlib import Path

from django.utils import translation

from tests.helpers import pdf_text


def press(page, english):
    """Press the button or link that has this English name, in the language of the page."""
    with translation.override(page.get_attribute("html", "lang")):
        name = translation.gettext(english)
    found = page.get_by_role("button", name=name, exact=True)
    found.or_(page.get_by_role("link", name=name, exact=True)).first.click()


def fill_in(page, fields, decimal="."):
    """One cell is typed; the rest are set in one go, which saves many seconds."""
    (first, text), *rest = [(name, text.replace(".", decimal)) for name, text in fields.items()]
    page.wait_for_load_state()
    page.locator(f'[name="{first}"]').fill(text)
    page.evaluate(
        """cells => {
            for (const [name, text] of cells) {
                const field = document.getElementsByName(name)[0];
                field.value = text;
                field.dispatchEvent(new Event("input", {bubbles: true}));
            }
        }""",
        rest,
    )


def paste(page, selector, text):
    page.focus(selector)
    page.locator(selector).evaluate(
        """(field, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        text,
    )


def grade_by_keyboard(page, scores="222"):
    page.wait_for_load_state()
    page.keyboard.type(scores)
    with page.expect_navigation():
        page.keyboard.press("Control+Enter")


def download_pdf(page):
    with page.expect_download() as download:
        press(page, "Download PDF")
    return pdf_text(Path(download.value.path()).read_bytes())


def fits_the_screen(page):
    page.wait_for_load_state()
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@contextmanager
def slow_connection(page, address="**/editors/**"):
    """Requests made inside are held, and go on together at the end."""
    held, is_slow = [], True
    page.route(address, lambda route: held.append(route) if is_slow else route.continue_())
    yield
    is_slow = False
    for route in held:
        route.continue_()
