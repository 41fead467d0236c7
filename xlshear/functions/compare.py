"""Worksheet functions that set the methods side by side."""
