"""Suites: scattered-data interpolation."""
