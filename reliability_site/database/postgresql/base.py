"""Django's PostgreSQL backend, made to give back JSON exactly as it was stored.

`jsonb` sorts the keys of an object, turns 1e20 into a whole number and refuses U+0000. Stored work
is only ever read whole, so it is kept as text, as it is on SQLite.
"""

import json
from typing import Any

from django.db.backends.postgresql import base, operations


class DatabaseOperations(operations.DatabaseOperations):
    def adapt_json_value(self, value: Any, encoder: type[json.JSONEncoder] | None) -> str:
        return json.dumps(value, cls=encoder)


class DatabaseWrapper(base.DatabaseWrapper):
    data_types = base.DatabaseWrapper.data_types | {"JSONField": "text"}
    ops_class = DatabaseOperations
