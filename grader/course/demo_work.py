"""The code that the sample course's invented students hand in."""

from functools import cache

from grader.grading import Exercise, model_answer
from grader.grading.proof import mistake_sources
from grader.grading.suites import load_suite

# Visitors open this exercise first, so its code reads as a student's would.
_ELIMINATION = """\
import numpy as np


def gauss_solve(A, b):
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    n = len(b)
    for k in range(n):
        p = k + np.argmax(abs(A[k:, k]))
        A[[k, p]] = A[[p, k]]
        b[[k, p]] = b[[p, k]]
        if A[k, k] == 0:
            raise ValueError("A is singular")
        for i in range(k + 1, n):
            m = A[i, k] / A[k, k]
            A[i, k:] -= m * A[k, k:]
            b[i] -= m * b[k]
    x = np.zeros(n)
    for k in reversed(range(n)):
        x[k] = (b[k] - A[k, k + 1 :] @ x[k + 1 :]) / A[k, k]
    return x
"""


def right_answer(exercise: Exercise) -> str:
    return _ELIMINATION if exercise.id == "gauss_solve" else model_answer(exercise)


@cache
def wrong_answers(exercise: Exercise) -> list[str]:
    """Without those that run into a limit, which take seconds to grade."""
    if exercise.id == "gauss_solve":
        signed = _ELIMINATION.replace("abs(A[k:, k])", "A[k:, k]")
        return [_without("p]", "p = "), signed, _without("b[[k, p]]"), _without("b[i] -=")]
    sources = mistake_sources(exercise)
    return [sources[mistake.name] for mistake in load_suite(exercise).known_mistakes if not mistake.limit]


def _without(*pieces: str) -> str:
    lines = _ELIMINATION.splitlines(keepends=True)
    return "".join(line for line in lines if not any(piece in line for piece in pieces))
