from django.contrib.auth import views as auth
from django.urls import path

from aacweb.accounts import views
from aacweb.accounts.access import ANYONE, requires
from aacweb.accounts.models import Role

log_in = auth.LoginView.as_view(template_name="accounts/login.html")
change_password = views.ChangePassword.as_view()
set_password = views.SetPassword.as_view()

urlpatterns = [
    path("login/", requires(ANYONE)(log_in), name="login"),
    path("logout/", requires(ANYONE)(auth.LogoutView.as_view()), name="logout"),
    path("setup/<token>/", views.setup, name="setup"),
    path("profile/", views.profile, name="profile"),
    path("profile/password/", requires(Role.VIEWER)(change_password), name="change_password"),
    path("password/<uidb64>/<token>/", requires(ANYONE)(set_password), name="set_password"),
]
