"""Suites: vectors, matrices and norms."""
