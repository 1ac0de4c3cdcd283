"""How the network's elements become impedances, and how they connect."""
