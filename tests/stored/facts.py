"""What people see of the stored work. It is recorded by the version that stored it."""

import hashlib
import html
import re
from unittest.mock import patch

from django.test import Client

from practicals.models import Attachment, Submission, Work
from reliability_site.accounts.models import User

_NOT_WORDS = re.compile(r"<svg.*?</svg>|<annotation.*?</annotation>|<[^>]*>", re.DOTALL)


def signed_in(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def report_words(client, submission, language):
    page = client.get(submission.get_absolute_url(), headers={"accept-language": language}).text
    report = page[page.index("<article") : page.rindex("</article>")]
    return " ".join(html.unescape(_NOT_WORDS.sub(" ", report)).split())


@patch("calculators.rendering.html.chart_svg", lambda _chart: "")
def reports():
    """By receipt and language. Charts are not drawn: that takes most of the time."""
    instructor = signed_in(User.objects.get(username="instructor"))
    return {
        f"{one.receipt} {language}": report_words(instructor, one, language)
        for one in Submission.objects.all()
        for language in ("en", "ru")
    }


def records():
    instructor = signed_in(User.objects.get(username="instructor"))
    return {
        "drafts": {
            str(work.pk): [work.status, work.data, work.draft.entries, work.draft.conclusions]
            for work in Work.objects.all()
        },
        "marks": {
            one.receipt: {
                key: [row.weight, row.credit, [cell.verdict.value for cell in row.cells]]
                for key, row in one.snapshot.marks.items()
            }
            for one in Submission.objects.all()
        },
        "grades": {
            one.receipt: [
                one.submitted_at.isoformat(),
                one.score,
                [[r.outcome, r.points, r.decision.comment] for r in one.reviews.all()],
            ]
            for one in Submission.objects.all()
        },
        "files": {
            one.name: hashlib.sha256(instructor.get(one.get_absolute_url()).getvalue()).hexdigest()
            for one in Attachment.objects.all()
        },
    }
