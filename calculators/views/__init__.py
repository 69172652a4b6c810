"""Calculator pages and the JSON API; both work for any sheet."""
