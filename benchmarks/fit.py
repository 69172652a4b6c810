"""`fit_life` against its peers, and the page for the largest sample that the site takes."""

import json
import os
import subprocess
import time
import venv
from collections.abc import Iterator
from pathlib import Path

from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from benchmarks.fit_race import lives
from benchmarks.measuring import Result
from benchmarks.server import Visitor, started
from calculators import limits
from run import ENVIRONMENT, PYTHON, ROOT

_PEERS = ("surpyval", "reliability", "lifelines")
_FOLDER = ROOT / ".peers"
_TARGETS = {20: 40, 1000: 40, 100_000: 20}


def measure() -> Iterator[Result]:
    yield from _races()
    yield from _largest_pages()


def _peers_python() -> Path:
    """The peers have an environment of their own: they are never installed beside the site."""
    python, installed = _FOLDER / PYTHON.relative_to(ENVIRONMENT), _FOLDER / ".installed"
    if not installed.exists():
        print(f"Installing {', '.join(_PEERS)} in {_FOLDER.name} ...", flush=True)
        venv.create(_FOLDER, with_pip=True, symlinks=os.name != "nt")
        subprocess.run([python, "-m", "pip", "install", "--quiet", *_PEERS], check=True)
        installed.touch()
    return python


def _races() -> Iterator[Result]:
    command = [str(_peers_python()), "-m", "benchmarks.fit_race"]
    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    environment = os.environ | one_thread | {"MPLBACKEND": "Agg"}
    printed = subprocess.check_output(command, cwd=ROOT, env=environment)
    report = json.loads(printed.splitlines()[-1])
    print("Peers:", ", ".join(" ".join(peer) for peer in report["versions"].items()))
    for size, target in _TARGETS.items():
        seconds = report["seconds"][str(size)]
        detail = ", ".join(f"{name} {1000 * taken:.2f} ms" for name, taken in seconds.items())
        ours = seconds.pop("fit_life")
        name = f"The fastest peer / fit_life, {size:,} lives"
        yield Result(name, min(seconds.values()) / ours, detail=detail, at_least=target)


def _largest_pages() -> Iterator[Result]:
    """Every time differs from the others, so that nothing is saved by counting them."""
    failures, suspensions = (
        [f"{t + 1:.6f}".replace(".", ",") for t in times] for times in lives(limits.OBSERVATIONS)
    )
    rows = [*(f"{t};F" for t in failures), *(f"{t};S" for t in suspensions)]
    forms = {
        "two lists": {"failures": "\n".join(failures), "suspensions": "\n".join(suspensions)},
        "a table": {"data": "\n".join(["time;state", *rows])},
    }
    common = {"law": "weibull", "at": "500", "gamma": "90", "bounds_by": "likelihood-ratio"}
    with started() as server, server.watching_memory():
        visitor = Visitor(server.port)
        visitor.fetch("/calculators/life-fit/")
        for name, form in forms.items():
            body, start = encode_multipart(BOUNDARY, common | form), time.perf_counter()
            page = visitor.fetch("/calculators/life-fit/", body, MULTIPART_CONTENT)
            detail = f"in {time.perf_counter() - start:.1f} s"
            if b'class="answer"' not in page:
                raise RuntimeError("the page has no answer")
            yield Result(f"A page for 200,000 lives as {name}, MB", len(page) / 1e6, 1, detail)
    peak = max(server.peak_megabytes())
    yield Result("The largest process's peak for those pages, MB", peak, 500)
