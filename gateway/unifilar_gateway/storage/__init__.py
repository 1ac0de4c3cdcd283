"""Postgres, which holds the truth about every study."""
