"""Test records: reading, envelopes, parameters, fitting and loading protocols."""
