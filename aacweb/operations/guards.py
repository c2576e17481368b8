"""Limits on every request, and plain answers when the storage or the program fails."""

import logging
import sys
from typing import Any

from django.conf import settings
from django.core.signals import got_request_exception
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin

from aacweb.accounts.access import typed_fields
from aacweb.operations.failures import is_storage_failure

logger = logging.getLogger(__name__)
_FORM = "application/x-www-form-urlencoded"
_STORAGE_FAILED = "aacweb.storage_failed"


class GuardMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        largest = getattr(view, "largest_request", settings.LARGEST_REQUEST)
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > largest:
            return _page("errors/too_large.html", 413, megabytes=largest // 1_000_000)
        if "%00" in request.get_full_path() or any(
            "\0" in value for _, values in request.POST.lists() for value in values
        ):
            return _page("400.html", 400)
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not is_storage_failure(exception):
            return None
        logger.error("The storage failed", exc_info=exception)
        return _failure_page(request, "errors/storage.html", 503)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.META.get(_STORAGE_FAILED):
            return _failure_page(request, "errors/storage.html", 503)
        if request.method == "GET" and response.get("Content-Type", "").startswith("text/html"):
            add_never_cache_headers(response)  # or the Back button would show an old verdict as current
        return response


@receiver(got_request_exception)
def _note_failure(request: HttpRequest | None, **kwargs: Any) -> None:
    """`process_exception` hears only of views, but reading the session or an upload fails before any view."""
    if request:
        request.META[_STORAGE_FAILED] = is_storage_failure(sys.exception())


def server_error(request: HttpRequest) -> HttpResponse:
    return _failure_page(request, "500.html", 500)


def _failure_page(request: HttpRequest, template: str, status: int) -> HttpResponse:
    """Keeps what was typed, with the form's own token, so that it can be sent again. It needs no database."""
    is_our_form = getattr(request, "csrf_processing_done", False) and request.content_type == _FORM
    if is_our_form and (kept := typed_fields(request)):
        return _page(template, status, kept=kept, csrf_token=request.POST.get("csrfmiddlewaretoken"))
    return _page(template, status)


def _page(template: str, status: int, **context: object) -> HttpResponse:
    return HttpResponse(render_to_string(template, context), status=status)
