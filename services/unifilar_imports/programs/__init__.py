"""What the readers of other programs' networks share: a draft, and its way to a study."""
