from django.urls import path

from aacweb.projects.views import build_ups, editor, elements, home, many, projects

urlpatterns = [
    path("", home.home, name="home"),
    path("recheck/", many.recheck_out_of_date, name="recheck_office"),
    path("projects/new/", projects.edit_project, name="new_project"),
    path("projects/<int:pk>/", projects.project, name="project"),
    path("projects/<int:pk>/edit/", projects.edit_project, name="edit_project"),
    path("projects/<int:pk>/duplicate/", projects.copy_project, name="copy_project"),
    path("projects/<int:pk>/archive/", projects.archive_project, {"archived": True}, "archive_project"),
    path("projects/<int:pk>/restore/", projects.archive_project, {"archived": False}, "restore_project"),
    path("projects/<int:project>/recheck/", many.recheck_out_of_date, name="recheck_project"),
    path("projects/<int:project>/selected/", many.selected, name="selected"),
    path("projects/<int:project>/import/", elements.import_elements, name="import_elements"),
    path("projects/<int:project>/new/<slug:kind>/", editor.new_element, name="new_element"),
    path("projects/<int:project>/build-ups/new/", build_ups.build_up, name="new_build_up"),
    path("projects/<int:project>/build-ups/<int:pk>/", build_ups.build_up, name="build_up"),
    path("projects/<int:project>/build-ups/<int:pk>/delete/", build_ups.delete_build_up, name="delete_build_up"),
    path("elements/<int:pk>/", editor.element, name="element"),
    path("elements/<int:pk>/export.json", elements.export_element, name="export_element"),
    path("elements/<int:pk>/duplicate/", elements.copy_element, name="copy_element"),
    path("elements/<int:pk>/archive/", elements.archive_element, {"archived": True}, "archive_element"),
    path("elements/<int:pk>/restore/", elements.archive_element, {"archived": False}, "restore_element"),
    path("elements/<int:pk>/submit/", elements.submit_element, name="submit_element"),
    path("elements/<int:pk>/check/", elements.check_element, name="check_element"),
    path("elements/<int:pk>/return/", elements.return_element, name="return_element"),
]
