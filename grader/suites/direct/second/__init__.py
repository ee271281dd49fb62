"""Second solutions, in plain loops and independent of the reference, which each suite has to pass."""
