"""axe-core on every kind of page: each template, each editor, errors, and marked work."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from practicals.models import Assignment, Course, Submission, Work
from practicals.services.drafts import save_draft
from reliability_site.accounts.services import Name, create_account
from tests.browser.actions import fits_the_screen, grade_by_keyboard, press

pytestmark = pytest.mark.slow

VIOLATIONS = """async () => {
    await document.fonts.ready;
    await new Promise(requestAnimationFrame);
    // What is folded away is checked too.
    const folded = [...document.querySelectorAll("details:not([open], [name], .document)")];
    for (const details of folded) details.open = true;
    // The rest of a long run of like things would cost time and show nothing new.
    const exclude = ["math *", "svg *", ":is(tbody > tr, .catalogue > li):nth-child(n + 4)"];
    const options = { resultTypes: ["violations"], preload: false };
    const { violations } = await axe.run({ exclude }, options);
    for (const details of folded) details.open = false;
    // axe cannot read MathML, and so takes a heading that is only a formula for an empty one.
    const isReal = (id, { html }) => id !== "empty-table-header" || !html.includes("<math");
    return violations.flatMap(({ id, impact, nodes }) =>
        nodes.filter((node) => isReal(id, node)).map(({ html }) => `${id} (${impact}): ${html}`));
}"""


@pytest.fixture
def audit():
    """Checks the page as it stands, or at each of some addresses. Any finding fails the test."""
    found = []

    def check(page, *addresses):
        for address in addresses or [None]:
            if address:
                assert page.goto(address).ok, address
            if not fits_the_screen(page):
                found.append(f"{page.url}: wider than the screen")
            page.evaluate(AXE_SCRIPT)
            found.extend(f"{page.url[:90]}: {one[:250]}" for one in page.evaluate(VIOLATIONS))

    yield check
    assert not found, "\n".join(found)


def send(page, button):
    with page.expect_navigation():
        press(page, button)


def test_the_pages_of_a_visitor(visit, audit):
    page = visit(language="ru", width=360)
    audit(page, "/", "/calculators/", "/calculators/?q=Вейбулл", "/practicals/", "/join/")
    audit(page, "/handbook/", "/handbook/glossary/?q=MTBF", "/handbook/failure-flow/")
    audit(page, "/api/", "/api/docs/individual-risk/", "/accounts/sign-in/")
    page.fill("[name=username]", "nobody")
    page.fill("[name=password]", "wrong")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    audit(page)
    page.goto("/nowhere/")
    audit(page)


def test_calculators_and_their_editors(visit, audit):
    page = visit(language="ru", width=360)
    audit(page, "/calculators/failure-flow/", "/calculators/failure-flow/?rate=-1")
    for address, editor in (
        ("risk-matrix/", ".cells"),
        ("structure/?scheme=a&rates=0.001&at=1", ".picked"),
        ("logic-scheme/?logic=a+b+%2B+!a&rates=0.001&at=1", ".cells"),
        ("fault-tree/?tree=top%3Dor(valve);valve%3D0.5", ".picked"),
    ):
        page.goto(f"/calculators/{address}")
        expect(page.locator(editor).first).to_be_visible()
        audit(page)
    page.goto("/calculators/failure-flow/practise/")
    page.locator("[data-cell] input").first.fill("99")
    assert fits_the_screen(page)
    send(page, "Solution")
    audit(page)


def test_the_pages_of_a_student(visit, audit):
    page = visit("student1")
    first = Assignment.objects.earliest("pk")
    audit(page, "/", "/saved/", "/accounts/password/")
    page.goto(f"/assignments/{first.pk}/start/")
    page.locator(".grid input").first.fill("99")
    page.locator(".grid input").nth(1).fill("many")
    press(page, "Check")
    expect(page.locator(".cell[data-verdict=unreadable]")).to_be_visible()
    page.locator(".look-up summary").first.click()
    audit(page)
    work = Work.objects.get(enrolment__student__username="student1")
    sent = {"add-trial": "normal", "conclusions": "The items wear out."}
    save_draft(work=work, sent=sent, revision=str(work.revision), tab="")
    audit(page, f"/work/{work.pk}/submit/")
    send(page, "Hand in")
    audit(page)


def test_the_pages_of_an_instructor(visit, audit):
    page = visit("instructor", width=360)
    course, report = Course.objects.get(), Submission.objects.get()
    here, task = f"/courses/{course.pk}/", f"/assignments/{report.work.assignment_id}/"
    audit(page, "/", here, f"{here}settings/", f"{here}gradebook/", f"{here}assignments/new/")
    audit(page, f"{here}students/", f"{here}students/{report.work.enrolment_id}/")
    page.goto(f"{here}students/add/")
    page.fill("textarea", "Выдумкин Иван Петрович ДЕМО-2")
    with page.expect_navigation():
        page.locator("main form button").first.click()
    audit(page)
    page.goto(f"{here}students/{report.work.enrolment_id}/password/")
    with page.expect_navigation():
        page.locator("main form button").first.click()
    expect(page.locator(".slips")).to_be_visible()
    audit(page)
    tabs = ("", "queue/", "insight/", "variants/", "weights/", "extensions/", "settings/")
    audit(page, *(task + tab for tab in tabs), f"/reports/{report.pk}/review/")
    grade_by_keyboard(page)
    audit(page, f"{task}regrade/", f"{task}export/")


def test_the_pages_of_an_author(visit, audit):
    page = visit("instructor", language="ru")
    audit(page, "/practicals/import/")
    page.goto("/calculators/failure-flow/?method=poisson")
    send(page, "Make a practical of it")
    page.fill("[name=title-ru]", "Насосы")
    audit(page)
    send(page, "Add this part")
    audit(page)
    send(page, "Preview and publish")
    audit(page)
    audit(page, "/practicals/")


def test_the_pages_of_an_administrator(visit, passwords, audit):
    admin = create_account(name=Name("Admin", "", ""), username="root", is_superuser=True)
    passwords["root"] = admin.password
    page, people = visit("root", language="ru", width=360), "/administration/people/"
    student = Submission.objects.get().work.enrolment.student_id
    audit(page, "/administration/", people, f"{people}{student}/")
