"""Suites: eigenvalues."""
