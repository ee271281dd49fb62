"""What a learner might write for `gauss_solve`."""

RIGHT = """\
import numpy as np


def gauss_solve(A, b):
    M = np.column_stack([A, b]).astype(float)
    n = len(b)
    for k in range(n):
        p = k + np.argmax(abs(M[k:, k]))
        if M[p, k] == 0:
            raise ValueError("A is singular")
        M[[k, p]] = M[[p, k]]
        M[k + 1:] -= np.outer(M[k + 1:, k] / M[k, k], M[k])
    x = np.zeros(n)
    for i in reversed(range(n)):
        x[i] = (M[i, n] - M[i, :n] @ x) / M[i, i]
    return x
"""
SIGNED_PIVOT = RIGHT.replace("abs(M[k:, k])", "M[k:, k]")
