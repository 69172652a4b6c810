"""Coursework: exercises, worksheets, marking, courses and grades."""
