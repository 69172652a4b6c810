"""Estimates from samples and service records."""
