"""The public half of each exercise: a stub to complete and its statement."""
