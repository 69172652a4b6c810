"""Recognising a variant's data. Digests are stored, so the way they are made never changes."""

import hashlib
import json
from typing import Any

_NOT_DATA = ("convention", "uploaded")


def fingerprints(data: dict[str, Any], *, has_parts: bool) -> list[str]:
    """One for each part, since a calculator's own exercise can draw the data of any of them."""
    return [_digest(part) for part in (data.values() if has_parts else [data])]


def _digest(data: dict[str, Any]) -> str:
    kept = {key: value for key, value in data.items() if key not in _NOT_DATA}
    uniform = json.loads(json.dumps(kept), parse_int=float)  # 5 and 5.0 are one number.
    return hashlib.sha256(json.dumps(uniform, sort_keys=True).encode()).hexdigest()
