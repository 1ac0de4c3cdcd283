"""Fault currents by IEC 60909-0:2016, the equivalent voltage source at the fault."""
