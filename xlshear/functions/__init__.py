"""The worksheet functions, in one registry."""
