"""The pages on which a course is run."""
