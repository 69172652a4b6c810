"""The live side of the editors of notations. They parse and draw, and compute nothing."""

from collections.abc import Callable, Collection
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from calculators import editors, workers
from calculators.reading import ReadingError
from calculators.views import access, busy
from calculators.views.solving import LARGE_INPUT

_MOST_KNOWN = 50


def _view(
    state: Callable[[str, Collection[str]], dict[str, Any]],
) -> Callable[[HttpRequest], JsonResponse]:
    @csrf_exempt
    @require_POST
    def view(request: HttpRequest) -> JsonResponse:
        # Students need the editors on their worksheets even where the calculators are closed.
        if not (request.user.is_authenticated or access.may_calculate(request)):
            return JsonResponse({"error": access.CLOSED}, status=403)
        if access.calculates_too_often(request):
            return JsonResponse({"error": access.TOO_OFTEN}, status=429)
        known = request.POST.get("names", "")[: 50 * _MOST_KNOWN].split()[:_MOST_KNOWN]
        text = request.POST.get("text", "")
        lane = workers.HEAVY if len(text) > 10 * LARGE_INPUT else workers.EVERYDAY
        try:
            return JsonResponse(lane.run(state, text, known))
        except (workers.BusyError, workers.StoppedError):
            return JsonResponse({"error": busy.BUSY}, status=429)
        except ReadingError as error:
            return JsonResponse({"error": error.message})

    return view


scheme = _view(editors.scheme_state)
logic = _view(editors.logic_state)
tree = _view(editors.tree_state)
