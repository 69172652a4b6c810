"""The administrator's pages: instructors, and the demonstration course."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from practicals.forms.people import InstructorForm
from practicals.models import Course
from practicals.services.demonstration import remove_demonstration
from practicals.views.access import require_administrator
from practicals.views.pages import mailed_slip_page, reset_access_page
from reliability_site.accounts import codes
from reliability_site.accounts.models import User
from reliability_site.accounts.services import new_user
from reliability_site.forms import form_page, posted


@login_required
def administration(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    form = InstructorForm(posted(request))
    if form.is_valid():
        user = new_user(name=form.name, email=form.cleaned_data["email"], is_instructor=True)
        return mailed_slip_page(request, codes.reset_access(user=user), back=request.path)
    context = {
        "form": form,
        "instructors": User.objects.filter(is_instructor=True),
        "has_demonstration": Course.objects.filter(is_demonstration=True).exists(),
    }
    return render(request, "practicals/administration.html", context)


@login_required
def restore_access(request: HttpRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    user = get_object_or_404(User, pk=pk, is_instructor=True, is_superuser=False)
    return reset_access_page(request, user, back=reverse("administration"))


@login_required
def remove_demo(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    if request.method == "POST":
        remove_demonstration()
        messages.success(request, _("The demonstration course has been removed."))
        return redirect("administration")
    title = _("Remove the demonstration course")
    intro = _("The course, all work in it and its invented accounts are deleted for good.")
    return form_page(request, Form(), title=title, intro=intro, button=title)
