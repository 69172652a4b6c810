"""A limit on anonymous requests a minute from one address.

Each process counts in its own memory. Where there may be several, they also count together in the
database; while that is down, their own counts still hold.
"""

import time

from django.conf import settings
from django.core.cache import cache
from django.db import DatabaseError, connection
from django.http import HttpRequest

from calculators.models import RequestCount

WINDOW_SECONDS = 60
# A database that does not answer holds up one calculation in this time, and not each of them.
_RETRY_SECONDS = 10

_COUNT = """
    INSERT INTO calculators_requestcount AS counted (minute, visitor, requests) VALUES (%s, %s, 1)
    ON CONFLICT (minute, visitor) DO UPDATE SET requests = counted.requests + 1
    RETURNING requests
"""


def over_limit(request: HttpRequest, purpose: str) -> bool:
    """Count this request, and say whether it is one too many."""
    if not settings.RATE_LIMIT:
        return False
    minute = int(time.time() // WINDOW_SECONDS)
    visitor = f"{purpose}:{request.META.get('REMOTE_ADDR')}"
    key = f"rate:{visitor}:{minute}"
    cache.add(key, 0, timeout=2 * WINDOW_SECONDS)
    if cache.incr(key) > settings.RATE_LIMIT:
        return True
    return bool(
        settings.RATE_LIMIT_IS_SHARED and _count_together(minute, visitor) > settings.RATE_LIMIT
    )


def _count_together(minute: int, visitor: str) -> int:
    """The requests that all processes have had, or 0 if the database cannot say."""
    if cache.get("rate:database-is-down"):
        return 0
    try:
        if cache.add(f"rate:swept:{minute}", True, timeout=WINDOW_SECONDS):
            RequestCount.objects.filter(minute__lt=minute - 1).delete()
        with connection.cursor() as cursor:
            cursor.execute(_COUNT, [minute, visitor])
            return int(cursor.fetchone()[0])
    except DatabaseError:
        cache.set("rate:database-is-down", True, timeout=_RETRY_SECONDS)
        return 0
