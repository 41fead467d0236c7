"""Schedules of walls, one to a row: reading them, checking them, and the table of results."""
