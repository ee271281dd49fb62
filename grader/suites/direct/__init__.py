"""Suites: direct solution of linear systems."""
