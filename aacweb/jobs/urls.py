from django.urls import path

from aacweb.jobs import views

urlpatterns = [
    path("", views.jobs, name="jobs"),
    path("<int:pk>/", views.job, name="job"),
    path("<int:pk>/cancel/", views.cancel, name="cancel_job"),
    path("<int:pk>/again/", views.run_again, name="repeat_job"),
    path("files/<int:pk>/", views.output, name="job_output"),
]
