"""Names for the kinds of array that the algorithms take and return."""

import numpy as np

Vector = np.ndarray  # one-dimensional
Matrix = np.ndarray  # two-dimensional
