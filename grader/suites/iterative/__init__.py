"""Suites: iterative solution of linear systems."""
