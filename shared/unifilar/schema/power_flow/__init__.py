"""The power flow section: its input in `inputs`, its result in `results`."""
