"""Errors, scaled by what rounding explains, as in LAPACK's tests."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

EPS = float(np.finfo(float).eps)
MARGIN = 50  # LAPACK's tests pass error ratios under 20 to 60


@dataclass(frozen=True)
class Measure:
    """One property of a result, such as "LU should equal A", and how far it is from holding."""

    claim: str
    formula: str  # what `error` is, such as "‖LU − A‖/‖A‖"
    error: float
    allowed: float

    @property
    def passed(self) -> bool:
        return self.error <= self.allowed  # false for NaN

    @property
    def ratio(self) -> float:
        return relative(self.error, self.allowed)

    @property
    def message(self) -> str:
        return f"{self.claim}, but {self.formula} is {self.error:.2g}; at most {self.allowed:.1e} is allowed."


def rounding(n: int, amplified: float = 1) -> float:
    """The relative error that a stable method may make at size n, if the problem amplifies errors so much."""
    return MARGIN * max(n, 1) * EPS * amplified


def norm(values: ArrayLike) -> float:
    """The Euclidean norm of all the entries, without overflow or underflow."""
    sizes = np.abs(values).astype(float, copy=False).ravel()
    if 1e-200 < (square := np.vdot(sizes, sizes)) < 1e200:
        return math.sqrt(square)
    largest = float(sizes.max(initial=0))
    if not 0 < largest < math.inf:
        return largest
    sizes = sizes / largest
    return largest * math.sqrt(sizes @ sizes)


def relative(error: float, scale: float) -> float:
    """error/scale, where no error is always fine, and an overflowed scale never excuses one."""
    return 0.0 if error == 0 else error / scale if 0 < scale < math.inf else math.inf


def close(
    got: ArrayLike,
    expected: ArrayLike,
    allowed: float,
    claim: str,
    *,
    scale: float | None = None,
    formula: str = "the relative error",
) -> Measure:
    """Forward error, relative to `scale`. Give one where the right answer can be small by cancellation."""
    scale = norm(expected) if scale is None else scale
    return Measure(claim, formula, relative(norm(np.subtract(got, expected)), scale), allowed)


def solves(
    A: np.ndarray,
    x: np.ndarray,
    b: np.ndarray,
    allowed: float | None = None,
    claim: str = "x should solve Ax = b",
) -> Measure:
    """Backward error, which a stable solver keeps small whatever the condition number."""
    error = relative(norm(b - A @ x), norm(A) * norm(x) + norm(b))
    return Measure(claim, "the relative residual", error, allowed or rounding(len(A)))


def reproduces(product: np.ndarray, A: np.ndarray, names: str, allowed: float | None = None) -> Measure:
    """How well factors multiply back; `names` is the equation, such as "LU = PA"."""
    left, right = names.split(" = ")
    formula = f"‖{left} − {right}‖/‖{right}‖"
    return close(
        product, A, allowed or rounding(max(A.shape)), f"{left} should equal {right}", formula=formula
    )


def orthonormal(Q: np.ndarray, name: str, allowed: float | None = None) -> Measure:
    error = norm(Q.conj().T @ Q - np.eye(Q.shape[1]))
    claim = f"The columns of {name} should be orthonormal"
    return Measure(claim, f"‖{name}*{name} − I‖", error, allowed or rounding(len(Q)))


def upper_triangular(U: np.ndarray, name: str, allowed: float | None = None) -> Measure:
    """Rounding noise may stay where the zeros belong."""
    return _triangular(U, np.tril(U, -1), f"{name} should be upper triangular", "below", allowed)


def lower_triangular(L: np.ndarray, name: str, allowed: float | None = None) -> Measure:
    return _triangular(L, np.triu(L, 1), f"{name} should be lower triangular", "above", allowed)


def unit_diagonal(L: np.ndarray, name: str) -> Measure:
    error = float(np.abs(np.diag(L) - 1).max())
    return Measure(
        f"{name} should have ones on its diagonal", "the largest deviation", error, rounding(len(L))
    )


def same_iterates(got: np.ndarray, expected: np.ndarray, allowed: ArrayLike, row: str = "x") -> Measure:
    """Compares row by row, and names the first step that is wrong. `allowed` may have one entry a row.

    A row's error is relative to the largest row so far, since that is what rounding leaves its mark from.
    """
    rows = len(expected)
    scales = np.maximum.accumulate(np.abs(expected).reshape(rows, -1).max(axis=1))
    differences = np.abs(got - expected).reshape(rows, -1).max(axis=1)
    errors = np.array(list(map(relative, differences, scales)))
    bounds = np.broadcast_to(np.asarray(allowed, dtype=float), rows)
    wrong = np.flatnonzero(~(errors <= bounds))
    k = int(wrong[0] if wrong.size else np.argmax(errors / bounds))
    if row != "x":
        claim = f"{row}[{k}] is the first that is wrong. It should follow the method's formula"
    elif k == 0:
        claim = "Row 0 should be the starting vector x0"
    else:
        claim = f"Step {k} is the first that goes wrong. Row {k} should follow from row {k - 1}"
    return Measure(claim, "its relative error", float(errors[k]), float(bounds[k]))


def _triangular(
    whole: np.ndarray, outside: np.ndarray, claim: str, side: str, allowed: float | None
) -> Measure:
    formula = f"the relative size of what lies {side} its diagonal"
    return Measure(claim, formula, relative(norm(outside), norm(whole)), allowed or rounding(len(whole)))
