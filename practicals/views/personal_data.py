"""A person takes a copy of their data; the administrator can do so for them, or erase it."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from practicals.exports.personal_data import personal_zip, zip_name
from practicals.forms.people import ErasureForm
from practicals.models import Submission
from practicals.services.drafts import RefusedError
from practicals.services.people import erase_person, find_people, why_not_erasable
from practicals.views.access import require_administrator, signed_in
from practicals.views.pages import download
from reliability_site.accounts.models import User
from reliability_site.forms import posted

_MOST_LISTED = 50


@login_required
@require_safe
@never_cache
def own_data(request: HttpRequest) -> FileResponse:
    return _download(signed_in(request))


@login_required
@require_safe
def people(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    query = request.GET.get("q", "").strip()[:100]
    found = find_people(query)
    context = {"query": query, "people": found[:_MOST_LISTED], "more": len(found) > _MOST_LISTED}
    return render(request, "practicals/personal_data/people.html", context)


@login_required
def person(request: HttpRequest, pk: int) -> HttpResponse:
    user = _person(request, pk)
    form = ErasureForm(posted(request), user)
    if form.is_valid():
        try:
            erase_person(user=user)
        except RefusedError:
            return redirect("person", pk)  # Its page gives the reason.
        messages.success(request, _("The account and all its work have been erased."))
        return redirect("people")
    context = {
        "person": user,
        "form": form,
        "refusal": why_not_erasable(user),
        "enrolments": user.enrolments.select_related("course"),
        "reports": Submission.objects.filter(work__enrolment__student=user).count(),
    }
    return render(request, "practicals/personal_data/person.html", context)


@login_required
@require_safe
@never_cache
def data_of_a_person(request: HttpRequest, pk: int) -> FileResponse:
    return _download(_person(request, pk))


def _person(request: HttpRequest, pk: int) -> User:
    require_administrator(request)
    return get_object_or_404(User, pk=pk)


def _download(user: User) -> FileResponse:
    return download(personal_zip(user), zip_name(user))
