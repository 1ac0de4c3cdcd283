"""The lightning section: its input in `inputs`, its result in `results`."""
