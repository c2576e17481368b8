from typing import Any

from django.contrib.admin import AdminSite
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect


class Site(AdminSite):
    site_header = site_title = "AAC panels: administration"
    index_title = "Office, people and tables"

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("login")


class Config(AdminConfig):
    default_site = "aacweb.admin_site.Site"
