"""Load-slip laws and hysteresis."""
