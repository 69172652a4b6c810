"""Calculators behind the practicals of the aircraft reliability course."""
