"""Trees, measures and ratings of risk."""
