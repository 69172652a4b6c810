"""Every practical that can be assigned or practised, and its variants for Moodle."""

from collections.abc import Iterator
from itertools import chain

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculators.text import active_language
from calculators.views.access import may_calculate
from practicals.authoring.building import stored_exercise
from practicals.authoring.library import ready_exercise, shelves
from practicals.exercises.exercise import Data, Exercise
from practicals.exports import moodle
from practicals.forms.authoring import MoodleForm
from practicals.models import Practical
from practicals.services import practice
from practicals.services.drafts import RefusedError
from practicals.views.access import an_instructor, own_practical
from reliability_site.forms import form_page, posted


@require_safe
def library(request: HttpRequest) -> HttpResponse:
    own = Practical.objects.filter(author=request.user.pk) if request.user.pk else ()
    context = {"shelves": shelves(), "own": own, "may_practise": may_calculate(request)}
    return render(request, "practicals/library.html", context)


def ready_or_404(slug: str) -> Exercise:
    if exercise := ready_exercise(slug):
        return exercise
    raise Http404


@login_required
def ready_for_moodle(request: HttpRequest, slug: str) -> HttpResponseBase:
    an_instructor(request)
    return _for_moodle(request, ready_or_404(slug))


@login_required
def own_for_moodle(request: HttpRequest, pk: int) -> HttpResponseBase:
    practical = own_practical(request, pk)
    if practical.published_json is None:
        raise Http404
    return _for_moodle(request, stored_exercise(practical.slug, practical.published_json))


def _for_moodle(request: HttpRequest, exercise: Exercise) -> HttpResponseBase:
    form = MoodleForm(posted(request))
    if form.is_valid():
        variants = (_issued(exercise) for _number in range(form.cleaned_data["count"]))
        try:
            return _streamed(exercise, chain([next(variants)], variants))
        except RefusedError as refusal:
            form.add_error(None, str(refusal.message))
    intro = _(
        "Each variant becomes a cloze question, to be imported as Moodle XML. Moodle compares "
        "every cell with a fixed answer, so a slip is not carried as it is here."
    )
    return form_page(request, form, title=exercise.name, intro=intro, button=_("Export for Moodle"))


def _issued(exercise: Exercise) -> Data:
    data = practice.generate(exercise)
    practice.remember_issued(exercise, data)
    return data


def _streamed(exercise: Exercise, variants: Iterator[Data]) -> StreamingHttpResponse:
    language = active_language()

    def content() -> Iterator[str]:
        with translation.override(language):
            yield from moodle.quiz(exercise, variants)

    name = slugify(f"moodle {exercise.short_name}", allow_unicode=True) + ".xml"
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return StreamingHttpResponse(content(), content_type="application/xml", headers=headers)
