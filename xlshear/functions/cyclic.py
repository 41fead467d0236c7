"""Worksheet functions for cyclic loading and internal forces."""
