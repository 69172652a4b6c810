"""The database as a whole: PostgreSQL, upgrades, backups and outages."""
