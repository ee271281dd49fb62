"""Ill-conditioned systems: the 2×2 example of §1.1, and Hilbert matrices (§5.1.3)."""

from dataclasses import dataclass
from math import comb

import numpy as np

from grader.web.labs.code import Code
from grader.web.labs.numerics.errors import relative_error
from reference.conditioning import condition_number
from reference.elimination import gauss_solve
from reference.fitting import hilbert

ENTRIES = (3, 5, 10, 30, 100, 300, 1000)
ORDERS = range(2, 15)


@dataclass(frozen=True)
class Perturbed:
    A: np.ndarray
    b: np.ndarray  # after the change; it was (1, 1)
    x: np.ndarray
    moved_x: np.ndarray
    cond: float

    @property
    def change_in_b(self) -> float:
        return relative_error(self.b, np.ones(2))

    @property
    def change_in_x(self) -> float:
        return relative_error(self.moved_x, self.x)


def perturbed_systems(code: Code, change: float) -> dict[int, Perturbed]:
    """For each m, the system [[m, m−1], [m−1, m−2]]x = (1, 1), before and after b₂ drops by `change`."""
    matrices = [np.array([[m, m - 1], [m - 1, m - 2]], dtype=float) for m in ENTRIES]
    b = np.array([1, 1 - change])
    x = code.each(gauss_solve, [((2,), (A, side)) for A in matrices for side in (np.ones(2), b)])
    conds = code.each(condition_number, [((), (A, "spectral")) for A in matrices])
    return {
        m: Perturbed(matrices[i], b, x[2 * i], x[2 * i + 1], float(conds[i])) for i, m in enumerate(ENTRIES)
    }


@dataclass(frozen=True)
class HilbertSystem:
    x: np.ndarray  # should be all ones
    error: float
    residual: float
    cond: float


def hilbert_systems(code: Code) -> dict[int, HilbertSystem]:
    matrices = [hilbert(n) for n in ORDERS]
    solutions = code.each(gauss_solve, [((len(H),), (H, H.sum(axis=1))) for H in matrices])
    return {
        len(x): HilbertSystem(
            x,
            relative_error(x, np.ones(len(x))),
            relative_error(H @ x, H.sum(axis=1)),
            hilbert_condition(len(x)),
        )
        for H, x in zip(matrices, solutions, strict=True)
    }


def hilbert_condition(n: int) -> float:
    """From the inverse's formula in whole numbers, since a computed inverse has no right digit at n = 13."""

    def entry(i: int, j: int) -> int:
        size = (i + j + 1) * comb(n + i, n - j - 1) * comb(n + j, n - i - 1) * comb(i + j, i) ** 2
        return -size if (i + j) % 2 else size

    inverse = np.array([[entry(i, j) for j in range(n)] for i in range(n)], dtype=float)
    return float(np.linalg.norm(hilbert(n), 2) * np.linalg.norm(inverse, 2))
