"""The pages on which people read exercises and hand in work."""
