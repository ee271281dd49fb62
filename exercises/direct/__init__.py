"""Direct solution of linear systems."""
