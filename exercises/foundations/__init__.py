"""Vectors, matrices and norms."""
