"""Test records: reading, envelopes, parameters, fitting and loading protocols."""

MOST_ROWS = 5_000_000
