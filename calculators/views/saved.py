"""Calculations kept for later: under a name on the site, or in a file of the user's own."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from calculators import limits
from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.models import SavedCalculation
from calculators.reading import ReadingError
from calculators.sheets import InputError, Sheet, stored
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context
from calculators.text import Text
from calculators.views import access, busy
from calculators.views.pages import calculator_page, sent_inputs
from calculators.views.solving import in_worker, typed_size
from calculators.workers import BusyError

_NAME = TextInput("saved-as", "", longest=120)


@login_required
@access.guarded
def listing(request: HttpRequest) -> HttpResponse:
    own = SavedCalculation.objects.filter(owner=request.user.pk)
    if request.method == "POST":
        for calculation in own.only("pk"):
            if str(calculation.pk) == request.POST.get("remove"):
                calculation.delete()
        return redirect("saved-calculations")
    return render(request, "calculators/saved.html", {"calculations": own.defer("inputs")})


@login_required
@require_safe
@access.guarded
def reopen(request: HttpRequest, pk: int) -> HttpResponseBase:
    saved = get_object_or_404(SavedCalculation, pk=pk, owner=request.user)
    return calculator_page(request, *_opened(saved.slug, saved.inputs), saved_as=saved.name)


@login_required
@require_POST
@access.guarded
def save(request: HttpRequest, slug: str) -> HttpResponseBase:
    """A name that is in use for this calculator is saved over."""
    sheet, typed, errors = sent_inputs(request, slug)
    name = request.POST.get(_NAME.key, "")
    own = SavedCalculation.objects.filter(owner=request.user.pk)
    problem: Text = ""
    try:
        name = _NAME.read(name, Context("", {}))
        if own.exclude(slug=slug, name=name).count() >= limits.SAVED_CALCULATIONS:
            problem = _("You have {limit} saved calculations. Remove one first.").format(
                limit=limits.SAVED_CALCULATIONS
            )
        elif not errors:
            inputs = in_worker(sheet, typed_size(typed), stored.portable_inputs, typed)
            fields = {"inputs": inputs, "format": stored.FORMAT}
            saved, _made = own.update_or_create(
                fields, owner_id=request.user.pk, slug=slug, name=name
            )
            messages.success(request, _("Saved"))
            return redirect(saved)
    except ReadingError as error:
        problem = error.message
    except InputError as error:
        errors = error.errors
    except BusyError:
        problem = busy.BUSY
    return calculator_page(request, sheet, typed, errors, saved_as=name, save_error=problem)


@csrf_exempt  # It changes nothing.
@require_POST
@access.guarded
def load(request: HttpRequest, slug: str) -> HttpResponseBase:
    """A file opens in the calculator that it was saved from, whichever page it was given to."""
    try:
        upload = request.FILES.get("inputs-file")
        if upload is None:
            raise InputError({"body": _("Choose a file.")})
        content = stored.read_json_file(upload.read(limits.REQUEST_BYTES + 1))
        sheet, typed = _opened(*stored.unpacked(content))
    except InputError as error:
        problems = (str(m) if key == "body" else f"{key}: {m}" for key, m in error.errors.items())
        return calculator_page(request, *sent_inputs(request, slug), load_error=" ".join(problems))
    except BusyError:
        return calculator_page(request, *sent_inputs(request, slug), load_error=busy.BUSY)
    return calculator_page(request, sheet, typed)


def _opened(slug: str, inputs: Mapping[str, Any]) -> tuple[Sheet, dict[str, str]]:
    if slug not in sheets():
        raise InputError({"body": _("There is no such calculator.")})
    sheet = sheets()[slug].choose(inputs)
    return sheet, in_worker(sheet, len(str(inputs)), _stored_as_typed, inputs)


def _stored_as_typed(sheet: Sheet, inputs: Mapping[str, Any]) -> dict[str, str]:
    return as_typed(sheet, inputs, language=stored.LANGUAGE)
