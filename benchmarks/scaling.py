"""What ten times the data costs, and how long a refusal takes past each limit."""

import gc
import io
import time
import tracemalloc
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

import numpy as np
import openpyxl

from benchmarks.measuring import Result, ratio
from calculators import limits
from calculators.catalogue import sheets
from calculators.reading import ReadingError
from calculators.sheets import InputError
from calculators.sheets.results import solution_json

Action = Callable[[], object]

_GROWTH, _REFUSAL_SECONDS = 15, 1


def _solve(slug: str, **inputs: object) -> None:
    solution_json(sheets()[slug].solve(inputs, language="en"))


def _times(count: int) -> list[float]:
    return [*map(float, (1 + 1000 * np.random.default_rng(0).weibull(2, count)).round(2))]


def _list(count: int) -> Action:
    text = "\n".join(map(str, _times(count)))
    return partial(_solve, "moments-fit", times=text, law="weibull", at=500)


def _upload(content: bytes) -> None:
    field = next(item for item in sheets()["life-fit"].inputs if item.key == "data")
    _solve("life-fit", law="weibull", data=field.from_file(content))


def _table(count: int) -> Action:
    rows = (f"{life},{n % 2}\n" for n, life in enumerate(_times(count)))
    return partial(_upload, f"time,event\n{''.join(rows)}".encode())


def _workbook(count: int, padding: int = 0) -> Action:
    """The rows are put straight into the archive, since openpyxl is slow to write them."""
    book, header, whole = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.worksheets[0].append(["time", "event"])
    book.save(header)
    rows = "".join(
        f'<row r="{n}"><c r="A{n}"><v>{life}</v></c><c r="B{n}"><v>{n % 2}</v></c></row>'
        for n, life in enumerate(_times(count), start=2)
    )
    end = f"{rows}{' ' * padding}</sheetData>".encode()
    with zipfile.ZipFile(header) as old, zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", end))
    return partial(_upload, whole.getvalue())


def _structure(scheme: str) -> Action:
    return partial(_solve, "structure", scheme=scheme, rates=1e-4, at=[300])


def _scheme(count: int) -> Action:
    return _structure(f"series({', '.join(f'parallel(a{n}, b{n})' for n in range(count // 2))})")


def _tree(count: int) -> Action:
    pairs = ", ".join(f"and(e{n}, e{n + 1})" for n in range(0, count, 2))
    events = "".join(f"\ne{n} = 0.001" for n in range(count))
    return partial(_solve, "fault-tree", tree=f"top = or({pairs}){events}")


def _seconds(action: Action) -> float:
    start = time.process_time()
    action()
    return time.process_time() - start


def _peak_megabytes(action: Action) -> float:
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def _growth(name: str, make: Callable[[int], Action], size: int) -> Iterator[Result]:
    pair = make(size // 10), make(size)
    pair[0]()
    gc.freeze()  # As in a worker, the collector does not go over the loaded libraries.
    small, large = map(median, zip(*(map(_seconds, pair) for _ in range(3)), strict=True))
    title = f"{name}, {size:,} / {size // 10:,}"
    yield ratio(f"{title}: time", large, small, at_most=_GROWTH)
    small, large = map(_peak_megabytes, pair)
    yield Result(f"{title}: memory", large / small, _GROWTH, f"{large:.1f} MB / {small:.1f} MB")


def _refused(action: Action, cause: str) -> None:
    try:
        action()
    except ReadingError as error:
        message = str(error)
    except InputError as error:
        message = " ".join(map(str, error.errors.values()))
    else:
        message = "it was accepted"
    if cause not in message:
        raise AssertionError(f"A refusal that names {cause} was expected, but: {message}")


def _too_much() -> Iterator[tuple[str, Action, int]]:
    rows, size, levels = limits.OBSERVATIONS, limits.REQUEST_BYTES, limits.LEVELS
    ones = "1 " * (size // 2)
    yield "a file over 10 MB", partial(_upload, b"1" * (size + 1)), size // 2**20
    unpacked = limits.UNPACKED_BYTES
    yield "a workbook over 60 MB unpacked", _workbook(1, unpacked), unpacked // 2**20
    yield "200,001 values", _list(rows + 1), rows
    yield "10 MB of values", partial(_solve, "moments-fit", times=ones, law="normal", at=1), rows
    yield "200,001 rows", _table(rows + 1), rows
    yield "a workbook of 201,000 rows", _workbook(rows + 1000), rows
    yield "a scheme of 2,002 elements", _scheme(limits.ELEMENTS + 2), limits.ELEMENTS
    yield "a tree of 2,002 events", _tree(limits.ELEMENTS + 2), limits.ELEMENTS
    yield "101 levels", _structure("series(a, " * (levels + 1) + "b" + ")" * (levels + 1)), levels


def measure() -> Iterator[Result]:
    yield from _growth("A list", _list, limits.OBSERVATIONS)
    yield from _growth("A table", _table, 100_000)
    yield from _growth("A workbook", _workbook, 50_000)
    yield from _growth("A scheme", _scheme, limits.ELEMENTS)
    yield from _growth("A fault tree", _tree, limits.ELEMENTS)
    for name, action, limit in _too_much():
        seconds = _seconds(partial(_refused, action, str(limit)))
        yield Result(f"Refusing {name}, s", seconds, _REFUSAL_SECONDS)
