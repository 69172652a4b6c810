"""Plans for tests, and reliability growth."""
