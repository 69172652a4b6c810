"""Documents as PDF. The Typst template is fixed; all content reaches it as JSON data."""

import base64
import json
import re
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import msgspec

from calculators import workers
from calculators.rendering.charts import chart_svg
from calculators.rendering.document import Document, Equation, Figure, Table, numbered, plain_number
from calculators.rendering.mathml import formula_tree
from calculators.rendering.numbers import decimal_comma
from calculators.text import active_language

# Typst keeps what it has compiled in memory, megabytes for each report. In a process of its own
# it gives all of that back, and a few at a time bound what a class downloading at once can take.
_TYPESETTER = [sys.executable, "-P", str(Path(__file__).with_name("typesetter.py"))]
_typesetters = threading.Semaphore(2)


def document_pdf(document: Document) -> bytes:
    return workers.DOCUMENTS.run(_pdf, document)


def _pdf(document: Document) -> bytes:
    blocks = []
    for block in numbered(document.blocks):
        data = _with_formulas(msgspec.to_builtins(block, enc_hook=plain_number))
        if isinstance(block, Figure):
            data["chart"] = chart_svg(block.chart)
        elif isinstance(block, Table):
            data["kinds"] = block.column_kinds()
        elif isinstance(block, Equation):
            data["sides"] = [_formula(side) for side in block.sides]
        blocks.append({"level": 1, "tone": "plain", "tail": ""} | data)
    content = {
        "language": active_language()[:2],
        "title": msgspec.to_builtins(document.title),
        "blocks": blocks,
    }
    return _typeset("pdf", content)


def pictures_png(svgs: list[str]) -> list[bytes]:
    """Bitmaps, for formats that cannot be relied on to show SVG."""
    return list(map(base64.b64decode, _typeset("png", svgs).split())) if svgs else []


def _typeset(output: str, content: object) -> bytes:
    with _typesetters:
        data = json.dumps(content).encode()
        return subprocess.check_output([*_TYPESETTER, output], input=data, timeout=120)


def _with_formulas(data: Any) -> Any:
    """Replace each piece of LaTeX by its MathML tree, which the template knows how to set."""
    if isinstance(data, dict):
        if data["type"] == "math":
            return _formula(data["latex"])
        return {key: _with_formulas(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_with_formulas(item) for item in data]
    return data


def _formula(latex: str) -> dict[str, Any]:
    return _node(formula_tree(latex, comma=decimal_comma()))


def _is_space(element: Element) -> bool:
    return bool(re.fullmatch(r"[0-9]+(\.[0-9]+)?em", element.get("width", "")))


def _node(element: Element) -> dict[str, Any]:
    return {
        "tag": element.tag,
        "text": element.text or "",
        "upright": element.get("mathvariant") == "normal",
        "ems": float(element.get("width", "0").removesuffix("em")) if _is_space(element) else 0.167,
        "fenced": len(element) > 1 and element[0].get("fence") == "true",
        "children": [_node(child) for child in element],
    }
