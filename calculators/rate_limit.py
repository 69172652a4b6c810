"""A limit on anonymous requests a minute from one address."""

import time

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest

WINDOW_SECONDS = 60


def over_limit(request: HttpRequest, purpose: str) -> bool:
    """Count this request, and say whether it is one too many."""
    if not settings.RATE_LIMIT:
        return False
    key = f"rate:{purpose}:{request.META.get('REMOTE_ADDR')}:{time.time() // WINDOW_SECONDS}"
    cache.add(key, 0, timeout=2 * WINDOW_SECONDS)
    return bool(cache.incr(key) > settings.RATE_LIMIT)
