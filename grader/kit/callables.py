"""Callable arguments. They stay with the grader, which answers the student's calls and counts them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Served:
    """A function together with the code that shows it to a student as a failing input."""

    function: Callable[[Any], Any]
    code: str  # an expression, such as "lambda v: A @ v"
    uses: dict[str, Any] = field(default_factory=dict)  # the values of the names in `code`

    def __call__(self, argument: object) -> Any:
        with np.errstate(all="ignore"):  # the student may hand in NaN, which is no matter for our console
            return self.function(argument)


def operator(A: np.ndarray) -> Served:
    """v ↦ Av, for one vector at a time: a whole matrix as the argument would give A away in one call."""

    def multiply(v: object) -> np.ndarray:
        vector = _numbers(v, "matvec")
        if vector.shape not in ((A.shape[1],), (A.shape[1], 1)):
            raise ValueError(f"matvec takes one vector of length {A.shape[1]}, not the shape {vector.shape}")
        return A @ vector

    return Served(multiply, "lambda v: A @ v", {"A": A})


def formula(code: str, **uses: Any) -> Served:
    """A function of a number or an array, as in `formula("lambda x: np.cos(B @ x)", B=B)`."""
    function = eval(code, {"np": np, "math": math, **uses})
    return Served(lambda x: function(_numbers(x, "the function")[()]), code, uses)


def matrix_of(matvec: Callable[[np.ndarray], np.ndarray], n: int) -> np.ndarray:
    """The matrix behind a `matvec`, for a check or a mistake that needs it."""
    return np.column_stack([matvec(column) for column in np.eye(n)])


def _numbers(value: object, taker: str) -> np.ndarray:
    array = np.asarray(value)
    if array.dtype.kind not in "iufc":
        raise ValueError(f"{taker} takes numbers")
    return array if array.dtype.kind == "c" else array.astype(float)
