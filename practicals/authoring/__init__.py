"""Practicals made of calculators, with no code: their format, variants and trial runs."""
