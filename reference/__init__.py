"""The solutions: the algorithms of the course as a plain NumPy library."""
