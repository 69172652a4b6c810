"""An assignment's variants: the instructor's own, one for a student, and all of them on paper."""

from dataclasses import replace

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculators import workers
from calculators.forms import InputsForm, take_files
from calculators.rendering.document import Block
from calculators.rendering.pdf import document_pdf
from calculators.sheets import InputError
from practicals.exports.papers import keys_document, variants_document
from practicals.forms.tables import VariantsForm
from practicals.forms.variants import GiveVariantForm
from practicals.models import Assignment, UploadedVariant
from practicals.services import variants
from practicals.services.drafts import RefusedError
from practicals.views.access import taught_assignment
from practicals.views.pages import assignment_page, chosen_students, download
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import data_blocks
from practicals.worksheets.worksheet import Worksheet
from reliability_site.forms import form_page, posted


@login_required
def own_variants(request: HttpRequest, pk: int) -> HttpResponse:
    assignment, action = taught_assignment(request, pk), request.POST.get("action")
    exercise = assignment.exercise
    if not exercise.uploaded:
        return assignment_page(request, "variants", assignment)
    # The practical has settled the choices on which a calculator would hide these fields.
    inputs = [replace(exercise.sheet.input(key), when={}) for key in exercise.uploaded]
    many = VariantsForm(request, assignment, bound=action == "many")
    new = many.rows if many.is_valid() else []
    typed = request.POST.dict() if action == "one" else variants.example_variant(exercise)
    errors = take_files(request, inputs, typed)
    if action == "one" and not errors:
        try:
            new = [variants.read_variant(assignment, typed)]
        except InputError as error:
            errors = dict(error.errors)
    if new:
        variants.add_variants(assignment=assignment, variants=new)
        messages.success(request, _("Variants added: {count}.").format(count=len(new)))
        return redirect("variants", pk)
    stored = list(assignment.uploaded_variants.all())
    if action and action.startswith("remove-"):
        for variant in stored:
            if action == f"remove-{variant.pk}":
                variant.delete()
        return redirect("variants", pk)
    shown = [(one, _data(assignment, one)) for one in stored]
    one = InputsForm(inputs, typed, errors)
    fieldless = [error for key, error in errors.items() if key not in one.fields]
    return assignment_page(
        request, "variants", assignment, uploaded=shown, one=one, errors=fieldless, many=many
    )


def _data(assignment: Assignment, variant: UploadedVariant) -> list[Block]:
    data = assignment.exercise.variant(variant.data, assignment.convention)
    return data_blocks(Worksheet(assignment.exercise, data, Draft()))


@login_required
def give_variant(request: HttpRequest, pk: int, enrolment_pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    enrolment = get_object_or_404(assignment.course.students, pk=enrolment_pk)
    form = GiveVariantForm(posted(request), assignment)
    if form.is_valid():
        source, index = form.chosen()
        try:
            variants.give_variant(
                assignment=assignment, enrolment=enrolment, source=source, index=index
            )
        except RefusedError as refusal:
            form.add_error("variant", str(refusal.message))
        else:
            return redirect(assignment)
    intro = _("What the student has typed stays, and the checks that they spent are given back.")
    return form_page(
        request,
        form,
        title=str(enrolment),
        intro=intro,
        button=_("Give this variant"),
        parent=assignment,
    )


@login_required
@require_POST
def papers(request: HttpRequest, pk: int) -> HttpResponseBase:
    """Issues a variant to everyone who has none, so that paper and site agree."""
    assignment = taught_assignment(request, pk)
    students = [one.pk for one in chosen_students(request, assignment.course)]
    name = "keys" if "keys" in request.POST else "variants"
    try:
        content = workers.WHOLE_CLASS.run(_papers, pk, students, name)
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
        return redirect("variants", pk)
    stem = slugify(f"{name} {assignment.exercise.short_name}", allow_unicode=True)
    return download(content, f"{stem}.pdf")


def _papers(pk: int, chosen: list[int], name: str) -> bytes:
    assignment = Assignment.objects.get(pk=pk)
    students = (one for one in assignment.course.students if one.pk in chosen)
    works = [variants.issue_work(assignment=assignment, enrolment=one) for one in students]
    document = keys_document if name == "keys" else variants_document
    return document_pdf(document(assignment, works))
