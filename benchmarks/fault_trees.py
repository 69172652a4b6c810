"""Fault trees beside SCRAM, on the Aralia models."""

import os
import re
import shutil
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

import psutil

from benchmarks.measuring import Result
from calculators import limits
from calculators.catalogue import sheets
from calculators.sheets import Evaluation, InputError
from calculators.sheets.presentation import present
from calculators.sheets.results import solution_json

MODELS = Path(
    os.environ.get("RELIABILITY_FAULT_TREES") or Path(__file__).parents[2] / "shared/fault-trees"
)
ARALIA = (
    *("chinese", "ftr10", "das9204", "das9201", "das9209", "isp9602", "edf9201", "baobab1"),
    *("das9207", "das9601", "jbd9601", "edfpa15b", "edfpa14p", "edf9204"),
)
_SCRAM_SECONDS = 20

#: The count of cuts, or None for a program that did not finish.
Answer = int | None


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: Answer


def _solved(text: str) -> Evaluation:
    return sheets()["fault-tree"].solve({"mef": text})


def _ours(path: Path) -> Answer:
    solution = _solved(path.read_text(encoding="utf-8"))
    try:
        _probability, count = solution["probability"], solution["cut_set_count"]
    except InputError:  # Too slow even for the probability.
        return None
    return count if isinstance(count, int) else None


def _scram(path: Path) -> Answer:
    command = ["scram", "--bdd", "--probability", "true", "-l", "1000", "--verbosity", "4"]
    try:
        log = subprocess.run(
            [*command, str(path), "-o", os.devnull],
            capture_output=True,
            text=True,
            timeout=_SCRAM_SECONDS,
            check=True,
        ).stderr
    except subprocess.TimeoutExpired:
        return None
    return int(re.findall(r"# of products: (\d+)", log)[-1])


def _in_turn(path: Path, programs: Sequence[Callable[[Path], Answer]]) -> list[Run]:
    """Medians of five rounds, or of as many as start within five seconds."""
    rounds: list[list[Run]] = []
    while len(rounds) < 5 and sum(run.seconds for runs in rounds for run in runs) < 5:
        rounds.append([])
        for program in programs:
            start = time.perf_counter()
            answer = program(path)
            rounds[-1].append(Run(time.perf_counter() - start, answer))
    return [
        Run(median(r.seconds for r in runs), runs[0].answer) for runs in zip(*rounds, strict=True)
    ]


def _whole(path: Path) -> float:
    """The seconds for all that the API gives and the page shows."""
    start = time.perf_counter()
    solution = _solved(path.read_text(encoding="utf-8"))
    with suppress(InputError):
        solution_json(solution)
        present(solution)
    return time.perf_counter() - start


class _Memory(threading.Thread):
    """Samples this process's resident memory."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.peak, self.done = 0, threading.Event()

    def run(self) -> None:
        while not self.done.wait(0.02):
            self.peak = max(self.peak, psutil.Process().memory_info().rss)


def measure() -> Iterator[Result]:
    paths = [MODELS / f"{name}.xml" for name in ARALIA]
    if not all(path.exists() for path in paths):
        print(f"Fault trees are skipped: the Aralia models are not in {MODELS}.")
        return
    programs = [_ours, _scram] if shutil.which("scram") else [_ours]
    _ours(paths[0])  # Loads the libraries.
    print("| Tree | Minimal cuts | Ours, s | SCRAM, s | Ratio |\n|---|---|---|---|---|")
    ratios, counted = {}, 0
    for path in paths:
        ours, *peers = _in_turn(path, programs)
        counted += ours.answer is not None
        cells = [
            path.stem,
            f"{ours.answer:,}" if ours.answer else "",
            f"{ours.seconds:.3f}",
            "",
            "",
        ]
        for peer in peers:
            cells[3] = f"{peer.seconds:.3f}" if peer.answer else f"over {_SCRAM_SECONDS}"
            if ours.answer and peer.answer:
                assert ours.answer == peer.answer, f"The counts differ for {path.stem}."
                ratios[path.stem] = ours.seconds / peer.seconds
                cells[4] = f"{ratios[path.stem]:.2f}"
        print(f"| {' | '.join(cells)} |", flush=True)
    if ratios:
        lost = ", ".join(name for name, ratio in ratios.items() if ratio > 1) or "none"
        detail = f"{len(ratios)} trees; slower on {lost}"
        yield Result(
            "Fault trees: ours / SCRAM, geometric mean", geometric_mean(ratios.values()), 1, detail
        )
    else:
        print("The comparison is skipped: install SCRAM (apt install scram).")
    yield Result("Fault trees whose cuts are not counted, of 14", len(paths) - counted, 1)

    memory = _Memory()
    memory.start()
    seconds, slowest = max((_whole(path), path.stem) for path in paths)
    memory.done.set()
    yield Result("The slowest whole solution of a fault tree, s", seconds, limits.SECONDS, slowest)
    yield Result("Peak resident memory with fault trees, MB", memory.peak / 2**20, 1000)
