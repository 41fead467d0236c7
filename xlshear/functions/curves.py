"""Worksheet functions for test records."""
