import numpy as np


def definiteness(A: np.ndarray) -> str:
    values = [float(value.real) for value in np.linalg.eig(A)[0]]
    radius = max(abs(value) for value in values)
    signs = set()
    for value in values:
        signs.add("0" if abs(value) / radius <= 1e-10 else "+" if value > 0 else "-")
    if {"+", "-"} <= signs:
        return "indefinite"
    return ("positive " if "+" in signs else "negative ") + ("semidefinite" if "0" in signs else "definite")
