"""Suites: the discrete Fourier transform."""
