"""An instructor makes a practical out of calculators."""

import numpy as np
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculators import workers
from calculators.catalogue import methods
from calculators.forms import take_files
from calculators.rendering.document import Block
from practicals.authoring.building import build
from practicals.authoring.definition import FORMAT, Definition
from practicals.authoring.files import write_practical
from practicals.authoring.library import ready_definitions
from practicals.authoring.vetting import Weight, vet
from practicals.exercises.exercise import Data
from practicals.forms.authoring import AddPartForm, ImportForm, PracticalForm
from practicals.forms.parts import PartForm
from practicals.models import Practical
from practicals.services import authoring
from practicals.services.drafts import RefusedError
from practicals.views.access import an_instructor, own_practical
from practicals.views.pages import download
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import task_blocks
from practicals.worksheets.solutions import key_blocks
from practicals.worksheets.worksheet import Worksheet
from reliability_site.forms import form_page, posted


@login_required
def new_practical(request: HttpRequest) -> HttpResponse:
    author = an_instructor(request)
    form = PracticalForm(posted(request), Definition(FORMAT, {}))
    adding = AddPartForm(posted(request), initial={"sheet": request.GET.get("sheet")})
    if form.is_valid() and adding.is_valid():
        practical = authoring.create_practical(author=author, definition=form.definition())
        return _add_part(request, practical, adding)
    return render(request, "practicals/authoring/edit.html", {"form": form, "adding": adding})


@login_required
@require_POST
def copy_ready(request: HttpRequest, slug: str) -> HttpResponse:
    author = an_instructor(request)
    if slug not in ready_definitions():
        raise Http404
    return redirect(authoring.create_practical(author=author, definition=ready_definitions()[slug]))


@login_required
def import_practical(request: HttpRequest) -> HttpResponse:
    author = an_instructor(request)
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        practical = authoring.create_practical(author=author, definition=form.cleaned_data["file"])
        return redirect("vet-practical", practical.pk)
    intro = _("It becomes a draft of your own. Nothing in such a file runs as code.")
    return form_page(request, form, title=_("Import a practical"), intro=intro, button=_("Import"))


@login_required
def edit_practical(request: HttpRequest, pk: int) -> HttpResponse:
    """Every button saves the wording first, so that none of them loses what was typed."""
    practical = own_practical(request, pk)
    action, _colon, key = request.POST.get("action", "").partition(":")
    form = PracticalForm(posted(request), practical.draft)
    adding = AddPartForm(request.POST if action == "add" else None)
    if form.is_valid():
        practical.keep(form.definition())
        if action != "add":
            return _act(request, practical, action, key)
        if adding.is_valid():
            return _add_part(request, practical, adding)
    parts = build(practical.slug, practical.draft).parts if practical.draft.parts else ()
    context = {"practical": practical, "form": form, "adding": adding, "parts": parts}
    return render(request, "practicals/authoring/edit.html", context)


def _add_part(request: HttpRequest, practical: Practical, form: AddPartForm) -> HttpResponse:
    try:
        part = authoring.add_part(practical=practical, sheet=form.chosen())
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
        return redirect(practical)
    return redirect("edit-part", practical.pk, part.key)


def _act(request: HttpRequest, practical: Practical, action: str, key: str) -> HttpResponse:
    if action == "vet":
        return redirect("vet-practical", practical.pk)
    if action == "edit" and any(part.key == key for part in practical.draft.parts):
        return redirect("edit-part", practical.pk, key)
    try:
        if change := {"remove": authoring.remove_part, "raise": authoring.raise_part}.get(action):
            change(practical=practical, key=key)
        messages.success(request, _("Saved"))
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
    return redirect(practical)


@login_required
def edit_part(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    practical = own_practical(request, pk)
    parts = practical.draft.parts
    index = next((index for index, part in enumerate(parts) if part.key == key), None)
    if index is None:
        raise Http404
    sheet = methods()[parts[index].sheet]
    from_files: dict[str, str] = {}
    file_errors = take_files(request, sheet.inputs, from_files)
    sent = request.POST.copy() if request.method == "POST" else None
    if sent is not None:
        sent.update(from_files)
    form = PartForm(sent, parts[index], parts[:index], file_errors)
    if form.is_valid():
        authoring.replace_part(practical=practical, part=form.part())
        then = {"vet": ("vet-practical", pk), "back": ("practical", pk)}
        return redirect(*then.get(request.POST.get("action", ""), ("edit-part", pk, key)))
    context = {"practical": practical, "form": form, "sheet": sheet, "number": index + 1}
    return render(request, "practicals/authoring/part.html", context)


@login_required
def vet_practical(request: HttpRequest, pk: int) -> HttpResponse:
    """Ten variants with their answers, what is wrong with them, and the button to publish."""
    practical = own_practical(request, pk)
    # Seeded, so that publishing meets the same findings that its author has just read.
    vetting = workers.WHOLE_CLASS.run(vet, practical.draft, np.random.default_rng(practical.pk))
    forbidden, doubtful = vetting.has(Weight.FORBIDS), vetting.has(Weight.NEEDS_CONSENT)
    if request.method == "POST" and not forbidden and (not doubtful or "anyway" in request.POST):
        authoring.publish(practical=practical)
        messages.success(request, _("Published. You can now choose it for a new assignment."))
        return redirect("library")
    variants = workers.DOCUMENTS.run(_previews, practical.slug, practical.draft, vetting.variants)
    context = {"findings": vetting.findings, "forbidden": forbidden, "doubtful": doubtful}
    context |= {"practical": practical, "variants": variants}
    return render(request, "practicals/authoring/vet.html", context)


def _previews(
    slug: str, definition: Definition, variants: list[Data]
) -> list[tuple[list[Block], list[Block]]]:
    """The task and the answers of each variant."""
    previews = []
    for index, data in enumerate(variants):
        exercise = build(slug, definition)
        task = task_blocks(Worksheet(exercise, data, Draft()), with_brief=index == 0)
        previews.append((list(task), list(key_blocks(exercise, data))))
    return previews


@login_required
@require_safe
def export_practical(request: HttpRequest, pk: int) -> HttpResponseBase:
    practical = own_practical(request, pk)
    stem = slugify(str(practical), allow_unicode=True)[:60] or "practical"
    return download(write_practical(practical.draft), f"{stem}.json")


@login_required
def delete_practical(request: HttpRequest, pk: int) -> HttpResponse:
    practical = own_practical(request, pk)
    if request.method == "POST":
        practical.delete()
        return redirect("library")
    intro = _("Assignments that were made from it keep their own copies.")
    return form_page(
        request,
        Form(),
        title=_("Delete the practical"),
        intro=intro,
        button=_("Delete"),
        parent=practical,
    )
