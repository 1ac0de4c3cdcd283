"""The whole platform on one machine, with real servers taken from Python wheels."""
