"""Suites: least squares."""
