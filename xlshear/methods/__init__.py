"""One file for each published method, and their registry."""
