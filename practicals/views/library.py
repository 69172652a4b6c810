"""Every practical that can be assigned or practised, and its variants for Moodle."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculators import workers
from calculators.views.access import may_calculate
from calculators.views.downloads import streamed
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
    return _for_moodle(request, partial(ready_or_404, slug))


@login_required
def own_for_moodle(request: HttpRequest, pk: int) -> HttpResponseBase:
    practical = own_practical(request, pk)
    if practical.published_json is None:
        raise Http404
    return _for_moodle(request, partial(stored_exercise, practical.slug, practical.published_json))


def _for_moodle(request: HttpRequest, load: Callable[[], Exercise]) -> HttpResponseBase:
    """An exercise cannot be sent to a worker, so `load` is."""
    exercise, form = load(), MoodleForm(posted(request))
    if form.is_valid():
        name = slugify(f"moodle {exercise.short_name}", allow_unicode=True) + ".xml"
        try:
            pieces = workers.WHOLE_CLASS.stream(_quiz, load, form.cleaned_data["count"])
            return streamed(pieces, name, "application/xml")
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


def _quiz(load: Callable[[], Exercise], count: int) -> Iterator[str]:
    """A variant is made before anything is sent, so that a failure can still be shown."""
    exercise = load()
    variants = (_issued(exercise) for _number in range(count))
    return moodle.quiz(exercise, chain([next(variants)], variants))
