"""Marking a simulated student's cells, and the junk that must not pass."""

import random

from practicals import marking


def mark(sheet, inputs, cells):
    """The marks and the credit of each quantity."""
    solution = sheet.solve(inputs)
    typed = {key: row if isinstance(row, list) else [row] for key, row in cells.items()}
    marks = marking.mark_sheet(solution, marking.read_entries(solution, typed, "en")).marks
    return marks, marking.credits(marks, dict.fromkeys(marks, 1.0))


def lost(sheet, inputs, cells):
    return {key for key, credit in mark(sheet, inputs, cells)[1].items() if credit < 1}


def filled_with(cells, text):
    return {
        key: [text() for _ in row] if isinstance(row, list) else text()
        for key, row in cells.items()
    }


def junk_sheets(cells, seed):
    numbers = random.Random(seed)
    return {
        "zeros": filled_with(cells, lambda: "0"),
        "ones": filled_with(cells, lambda: "1"),
        "random": filled_with(cells, lambda: f"{10 ** numbers.uniform(-4, 4):.4g}"),
    }


def junk_score(sheet, inputs, junk, own, leave_aside=()):
    """The score over the cells where the junk differs from the student's own right answer."""
    marks, _credits = mark(sheet, inputs, junk)
    shares = []
    for key, row in marks.items():
        theirs, mine = (
            [cells[key]] if isinstance(cells[key], str) else cells[key] for cells in (junk, own)
        )
        counted = [one for one, a, b in zip(row, theirs, mine, strict=False) if a != b]
        if counted and key not in leave_aside:
            shares.append(
                sum(one.verdict in ("correct", "carried") for one in counted) / len(counted)
            )
    return sum(shares) / len(shares)
