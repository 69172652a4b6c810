import os
from typing import Any

from django.apps import AppConfig
from django.core import checks
from django.db import connection
from django.db.backends.signals import connection_created

from reliability_site.database.alphabet import add_collation


def check_shared_key(**_options: Any) -> list[checks.Warning]:
    if connection.vendor == "sqlite" or os.environ.get("RELIABILITY_SECRET_KEY", "").strip():
        return []
    return [
        checks.Warning(
            "Each data folder makes its own secret key, so servers would not share sign-ins.",
            hint="Give every server the same RELIABILITY_SECRET_KEY.",
            id="reliability_site.W001",
        )
    ]


class SiteConfig(AppConfig):
    name = "reliability_site"

    def ready(self) -> None:
        connection_created.connect(add_collation)
        checks.register(check_shared_key, checks.Tags.security, deploy=True)
