"""Insulators, air clearance, shielding and arresters of overhead lines."""
