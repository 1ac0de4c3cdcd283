"""The field solver: leakage from thin conductors at one potential, in one or two layers."""
