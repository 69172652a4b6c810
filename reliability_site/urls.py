from django.urls import include, path
from django.views.i18n import set_language

from reliability_site import views

urlpatterns = [
    path("", include("practicals.urls")),
    path("", include("calculators.urls")),
    path("accounts/", include("reliability_site.accounts.urls")),
    path("language/", set_language, name="set-language"),
    path("healthz", views.healthz, name="healthz"),
]
