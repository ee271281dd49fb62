"""A right answer to gauss_solve, as a student would write it, and ways to vary it."""

import textwrap

from grader.grading import Source, grade, load_catalogue

CATALOGUE = load_catalogue()
GAUSS = CATALOGUE.exercise("gauss_solve")
RIGHT = """import numpy as np

def gauss_solve(A, b):
    A = np.array(A, dtype=float)
    b = np.array(b, dtype=float)
    n = len(b)
    for k in range(n):
        p = k + np.argmax(abs(A[k:, k]))
        if A[p, k] == 0:
            raise ValueError("singular")
        A[[k, p]] = A[[p, k]]
        b[[k, p]] = b[[p, k]]
        for i in range(k + 1, n):
            m = A[i, k] / A[k, k]
            A[i] -= m * A[k]
            b[i] -= m * b[k]
    x = np.zeros(n)
    for k in reversed(range(n)):
        x[k] = (b[k] - A[k, k + 1:] @ x[k + 1:]) / A[k, k]
    return x
"""


def changed(old, new):
    assert old in RIGHT
    return RIGHT.replace(old, new)


def starting_with(code):
    """The right answer, with this code first in its body."""
    return changed("(A, b):\n", "(A, b):\n" + textwrap.indent(code, "    ") + "\n")


def graded(text, exercise=GAUSS, seed=1):
    return grade(Source.from_text(text), exercise, seed=seed, allow_unisolated=True)


def failed(report):
    return [group for group in report.groups if not group.passed and not group.skipped]
