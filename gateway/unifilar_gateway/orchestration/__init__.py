"""A study's way from its acceptance to its verdict."""
