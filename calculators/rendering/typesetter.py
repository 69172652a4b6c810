"""A script that `pdf.py` runs, with JSON on standard input.

`pdf` writes the PDF of a document; `png` writes a line of base64 for each of a list of SVGs.
"""

import base64
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import typst

_PICTURES = b"""
#set page(width: auto, height: auto, margin: 0pt)
#for svg in json(bytes(sys.inputs.document)) { page(image(bytes(svg), format: "svg")) }
"""

if __name__ == "__main__":
    options: dict[str, Any] = {
        "sys_inputs": {"document": sys.stdin.buffer.read().decode()},
        "ignore_system_fonts": True,
    }
    if sys.argv[1] == "pdf":
        output = typst.compile(Path(__file__).with_name("report.typ").read_bytes(), **options)
    else:
        pages = typst.compile(_PICTURES, format="png", ppi=220, **options)
        output = b"\n".join(map(base64.b64encode, pages if isinstance(pages, list) else [pages]))
    # The reader is gone if its download was given up.
    with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as pipe:
        pipe.write(output)
