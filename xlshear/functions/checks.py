"""Worksheet functions for design checks."""
