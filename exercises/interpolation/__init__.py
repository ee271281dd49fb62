"""Scattered-data interpolation."""
