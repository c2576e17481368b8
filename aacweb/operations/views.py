from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from aacweb.accounts.access import ANYONE, requires
from aacweb.office.models import Office


@requires(ANYONE)
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        Office.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "the database does not answer"}, status=503)
    return JsonResponse({"status": "ok"})
