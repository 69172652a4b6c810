"""Repair, availability, spares and servicing."""
