"""Suites: the singular value decomposition."""
