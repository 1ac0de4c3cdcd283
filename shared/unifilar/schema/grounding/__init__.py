"""The grounding section: its input in `inputs`, its result in `results`."""
