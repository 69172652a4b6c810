from django.urls import path

from calculators.views import api, editors, pages

urlpatterns = [
    path("calculators/", pages.index, name="calculators"),
    path("calculators/<slug:slug>/", pages.calculator, name="calculator"),
    path("editors/scheme/", editors.scheme, name="scheme-editor"),
    path("editors/logic/", editors.logic, name="logic-editor"),
    path("api/v1/", api.index, name="api-index"),
    path("api/v1/<slug:slug>/", api.calculate, name="api-calculate"),
]
