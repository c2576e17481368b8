from importlib import import_module

from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "aacweb.projects"

    def ready(self) -> None:
        import_module("aacweb.projects.currency")  # it listens for changes to the tables
