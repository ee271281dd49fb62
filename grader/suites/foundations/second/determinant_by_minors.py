import numpy as np


def determinant_by_minors(A: np.ndarray) -> float:
    def expand(columns: list[int]) -> float:
        """Along the last row of the block that these columns form with the leading rows."""
        row = len(columns) - 1
        total = 0.0 if columns else 1.0
        for place, column in enumerate(columns):
            term = float(A[row][column]) * expand(columns[:place] + columns[place + 1 :])
            total += -term if (row + place) % 2 else term
        return total

    return expand(list(range(len(A))))
