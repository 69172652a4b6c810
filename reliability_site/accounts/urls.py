from django.contrib.auth.views import LogoutView
from django.urls import path

from reliability_site.accounts import views

urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("code/", views.use_code, name="use-code"),
    path("forgotten/", views.forgotten, name="forgotten"),
    path("password/", views.ChangePassword.as_view(), name="change-password"),
]
