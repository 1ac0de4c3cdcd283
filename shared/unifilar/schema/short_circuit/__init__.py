"""The short circuit section: its input in `inputs`, its result in `results`."""
