"""Iterative solution of linear systems."""
