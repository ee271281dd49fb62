"""Stops a graded call that uses a library routine which would do the exercise's job.

The guards sit on NumPy's compiled kernels, below every public name, alias and wrapper, so it does not
matter how a routine was imported or reached. This is a rule of the course, not a security boundary.
"""

import statistics
import sys
from collections.abc import Callable, Collection
from types import FrameType, ModuleType
from typing import Any, NoReturn

import numpy as np
from numpy.fft import _pocketfft_umath  # type: ignore[attr-defined]
from numpy.linalg import _linalg, _umath_linalg, lapack_lite

# A kernel belongs to the first family whose name is part of its own.
_KERNEL_FAMILIES = ("solve", "inv", "det", "cholesky", "eig", "qr", "svd", "lstsq", "fft")
# These do more of the job than the kernel that they call, so they need a permission of their own.
_WRAPPER_FAMILIES = {
    "pinv": "pinv",
    "cond": "cond",
    "svd": "svd",
    "polyfit": "polyfit",
    "_fit": "polyfit",
    "_raw_fftnd": "fftn",
    "rfftn": "fftn",
    "irfftn": "fftn",
}
_KERNELS: list[tuple[ModuleType, str, str]] = [
    *(
        (module, name, next(family for family in _KERNEL_FAMILIES if family in name))
        for module in (_umath_linalg, _pocketfft_umath)
        for name, member in vars(module).items()
        if isinstance(member, np.ufunc)
    ),
    *((lapack_lite, name, "lstsq") for name in ("dgelsd", "zgelsd")),
    *((lapack_lite, name, "qr") for name in ("dgeqrf", "zgeqrf")),
    (statistics, "linear_regression", "polyfit"),
]
_NORMS: list[tuple[ModuleType, str, str]] = [(np.linalg, "norm", "norm"), (_linalg, "norm", "norm")]


class Bans:
    """Guards that let everything through until `enforced` is set, so that demo code may use anything."""

    def __init__(self, stop: Callable[[str], NoReturn]) -> None:
        self.enforced = False
        self._allowed: set[str] = set()
        self._stop = stop
        self._install(_KERNELS)

    def allow(self, families: Collection[str]) -> None:
        self._allowed = set(families)
        if "norm" not in families:  # most exercises allow it and call it often, so it is guarded only here
            self._install(_NORMS)

    def _install(self, routines: list[tuple[ModuleType, str, str]]) -> None:
        for module, name, family in routines:
            setattr(module, name, self._guard(getattr(module, name), family, f"{module.__name__}.{name}"))

    def _guard(self, routine: Callable[..., Any], family: str, name: str) -> Callable[..., Any]:
        def guarded(*arguments: Any, **options: Any) -> Any:
            if self.enforced:
                callers = _numpy_callers(sys._getframe(1))
                if not self._permits(family, [frame.f_code.co_name for frame in callers], arguments):
                    self._stop(_public_name(callers[-1]) if callers else name)
            return routine(*arguments, **options)

        return guarded

    def _permits(self, family: str, callers: list[str], arguments: tuple[Any, ...]) -> bool:
        if "leggauss" in callers and "leggauss" in self._allowed:
            return True
        needed = {family, *(_WRAPPER_FAMILIES[name] for name in callers if name in _WRAPPER_FAMILIES)}
        if family in ("solve", "inv") and "triangular" in self._allowed and _is_triangular(arguments[0]):
            needed.remove(family)
        return needed <= self._allowed


def _numpy_callers(frame: FrameType | None) -> list[FrameType]:
    """NumPy's own frames between the kernel and the student's code, innermost first."""
    callers = []
    while frame and str(frame.f_globals.get("__name__")).startswith("numpy."):
        callers.append(frame)
        frame = frame.f_back
    return callers


def _public_name(frame: FrameType) -> str:
    name = frame.f_code.co_qualname
    package = frame.f_globals["__name__"].split(".")[1]
    return f"numpy.{package}.{name}" if package in ("linalg", "fft", "polynomial") else f"numpy.{name}"


def _is_triangular(matrix: np.ndarray) -> bool:
    return not np.tril(matrix, -1).any() or not np.triu(matrix, 1).any()
