"""Fault currents and breaker duties by IEEE C37.010, C37.13 and 141."""
