from django.urls import path

from aacweb.operations import views

urlpatterns = [path("health/", views.health, name="health")]
