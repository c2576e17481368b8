import re

from django.db import connection
from django.db.models import Q


def matching(query: str, *fields: str) -> Q:
    """Every word is in one of the fields, in any letter case."""
    condition = Q()
    for word in query.split()[:10]:
        # SQLite's LIKE folds the case of ASCII only.
        lookup, wanted = (
            ("iregex", re.escape(word)) if connection.vendor == "sqlite" and not word.isascii() else ("icontains", word)
        )
        condition &= Q(*((f"{field}__{lookup}", wanted) for field in fields), _connector=Q.OR)
    return condition
