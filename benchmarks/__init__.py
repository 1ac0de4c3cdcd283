"""Unifilar's speed beside its peers: `make bench`, or `python -m benchmarks NAME ...`."""
