from django.urls import path

from calculators.views import api, pages

urlpatterns = [
    path("calculators/", pages.index, name="calculators"),
    path("calculators/<slug:slug>/", pages.calculator, name="calculator"),
    path("api/v1/", api.index, name="api-index"),
    path("api/v1/<slug:slug>/", api.calculate, name="api-calculate"),
]
