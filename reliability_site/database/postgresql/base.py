"""Django's PostgreSQL backend, made to take and give back what SQLite does.

`jsonb` sorts the keys of an object, turns 1e20 into a whole number and refuses U+0000. Stored work
is only ever read whole, so it is kept as text. Lengths of text are left to the forms to check.
"""

import json
from typing import Any

from django.db.backends.postgresql import base, operations
from psycopg.types.string import StrDumperUnknown


class TextDumper(StrDumperUnknown):
    """PostgreSQL has no U+0000 in text, and refuses even to search for it."""

    def dump(self, obj: str) -> Any:
        return super().dump(obj.replace("\0", "\N{REPLACEMENT CHARACTER}"))


class DatabaseOperations(operations.DatabaseOperations):
    def adapt_json_value(self, value: Any, encoder: type[json.JSONEncoder] | None) -> str:
        return json.dumps(value, cls=encoder)


class DatabaseWrapper(base.DatabaseWrapper):
    data_types = base.DatabaseWrapper.data_types | {
        "JSONField": "text",
        "CharField": "varchar",
        "SlugField": "varchar",
    }
    ops_class = DatabaseOperations

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        connection.adapters.register_dumper(str, TextDumper)
        return connection
