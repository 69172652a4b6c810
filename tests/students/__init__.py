"""Simulated students. They do their own arithmetic and import nothing from the project."""
