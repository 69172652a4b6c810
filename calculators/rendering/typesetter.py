"""A script: JSON on standard input, the PDF on standard output. `pdf.py` runs it."""

import sys
from pathlib import Path

import typst

if __name__ == "__main__":
    pdf = typst.compile(
        Path(__file__).with_name("report.typ").read_bytes(),
        sys_inputs={"document": sys.stdin.buffer.read().decode()},
        ignore_system_fonts=True,
    )
    sys.stdout.buffer.write(pdf)
