from django.urls import path

from calculators.views import api, api_pages, editors, handbook, pages, saved

urlpatterns = [
    path("calculators/", pages.index, name="calculators"),
    path("calculators/<slug:slug>/", pages.calculator, name="calculator"),
    path("calculators/<slug:slug>/save/", saved.save, name="save-calculation"),
    path("calculators/<slug:slug>/load/", saved.load, name="load-calculation"),
    path("handbook/", handbook.contents, name="handbook"),
    path("handbook/glossary/", handbook.glossary, name="glossary"),
    path("handbook/<slug:slug>/", handbook.page, name="handbook-page"),
    path("saved/", saved.listing, name="saved-calculations"),
    path("saved/<int:pk>/", saved.reopen, name="saved-calculation"),
    path("editors/scheme/", editors.scheme, name="scheme-editor"),
    path("editors/logic/", editors.logic, name="logic-editor"),
    path("editors/tree/", editors.tree, name="tree-editor"),
    path("api/", api_pages.overview, name="api-overview"),
    path("api/docs/<slug:slug>/", api_pages.reference, name="api-reference"),
    path("api/v1/openapi.json", api_pages.document, name="openapi"),
    path("api/v1/", api.index, name="api-index"),
    path("api/v1/<slug:slug>/", api.calculate, name="api-calculate"),
]
