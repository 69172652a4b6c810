"""Entries in, marks out. Nothing here touches the database; docs/marking.md gives the rules."""

from practicals.marking.entries import Entry, read_entries
from practicals.marking.marker import Marking, judge, mark_sheet
from practicals.marking.marks import Mark, Verdict
from practicals.marking.scoring import credits, weighted_mean

__all__ = [
    "Entry",
    "Mark",
    "Marking",
    "Verdict",
    "credits",
    "judge",
    "mark_sheet",
    "read_entries",
    "weighted_mean",
]
