from django.urls import path

from aacweb.office import views

urlpatterns = [path("audit/", views.audit_trail, name="audit")]
