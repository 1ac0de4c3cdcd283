"""Insulation coordination of equipment in range I, by the four steps of IEC 60071-2."""
