"""The parts of a suite: groups of cases, a check, and known mistakes."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.random import Generator

from grader.kit.measures import Measure

Function = TypeVar("Function", bound=Callable[..., Any])

# The names that `Suite.may_use` takes. "triangular" is `solve` and `inv` on a triangular matrix only.
ALL_LINALG = ("solve", "inv", "det", "cholesky", "eig", "qr", "svd", "lstsq", "pinv", "cond")
ALL_FFT = ("fft", "fftn")
ROUTINES = (*ALL_LINALG, *ALL_FFT, "polyfit", "leggauss", "triangular")


@dataclass(frozen=True)
class Case:
    """The arguments of one call. A plain tuple of arguments will do where nothing else is needed."""

    arguments: tuple[Any, ...]
    code: str | None = None  # builds the arguments, for an input too large to print
    max_calls: int | None = None  # of its callable arguments, together


Cases = Sequence[tuple[Any, ...] | Case]
# Gets the result and then the arguments. It yields measures, or raises `Wrong`.
Check = Callable[..., Iterable[Measure] | None]


@dataclass(frozen=True)
class Group:
    """Cases that earn their weight together. The docstring of `cases` is what the student reads."""

    cases: Callable[[Generator], Cases]
    weight: float = 1
    basic: bool = False  # the first group always is; the others count only once all basic groups pass
    raises: type[ValueError] | None = None
    check: Check | None = None  # in place of the suite's
    cost: bool = False  # its cases are meant to meet a limit when the method is too costly
    seconds: float = 2  # of CPU time for each case; leave a plain-loop solution a tenfold margin

    @property
    def name(self) -> str:
        return self.cases.__name__.replace("_", " ")

    @property
    def description(self) -> str:
        return _docstring(self.cases)


@dataclass(frozen=True)
class Mistake:
    """A wrong solution, and how to recognise it. Its docstring is the diagnosis that the student reads."""

    function: Callable[..., Any]
    unstable: bool = False
    undo: Callable[..., Any] | None = None
    limit: Literal["time", "memory", "calls"] | None = None

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def diagnosis(self) -> str:
        return _docstring(self.function)


def mistake(
    *,
    unstable: bool = False,
    undo: Callable[..., Any] | None = None,
    limit: Literal["time", "memory", "calls"] | None = None,
) -> Callable[[Function], Function]:
    """Marks a mistake that cannot be recognised by its numbers. Any other needs no decorator.

    unstable: its wrong numbers are rounding noise, so it is recognised by which cases fail, and how badly.
    undo: the answer is not unique, so it is recognised when `undo(result, *arguments)` passes the check.
    limit: its answers are right, and it is recognised by meeting this limit in a `cost` group.
    """

    def mark(function: Function) -> Function:
        vars(function)["mistake"] = Mistake(function, unstable, undo, limit)
        return function

    return mark


@dataclass(frozen=True, kw_only=True)
class Suite:
    reference: Callable[..., Any]
    check: Check
    groups: Sequence[Group]
    mistakes: Sequence[Callable[..., Any]] = ()
    integers: Callable[[Generator], Cases] | None = None  # cases with integer-typed arrays
    may_use: Sequence[str] = ()
    bans_norm: bool = False
    figure: Callable[..., dict[str, Any] | None] | None = None  # gets the result and then the arguments
    version: int = 1  # raise it with every change that can alter a grade

    def __post_init__(self) -> None:
        if unknown := [name for name in self.may_use if name not in ROUTINES]:
            raise ValueError(f"may_use takes a list of {', '.join(ROUTINES)}; not {unknown[0]!r}")
        if not self.groups or any(group.raises for group in self.basic_groups):
            raise ValueError("a suite needs a first group, and its basic groups have to expect results")
        if len({group.name for group in self.groups}) < len(self.groups):
            raise ValueError("each group needs a function, and so a name, of its own")
        if any(group.weight <= 0 for group in self.groups):
            raise ValueError("every group's weight has to be positive")

    @property
    def basic_groups(self) -> list[Group]:
        return [group for index, group in enumerate(self.groups) if index == 0 or group.basic]

    @property
    def known_mistakes(self) -> list[Mistake]:
        return [vars(function).get("mistake") or Mistake(function) for function in self.mistakes]

    @property
    def routines(self) -> frozenset[str]:
        return frozenset([*self.may_use, *([] if self.bans_norm else ["norm"])])


def from_code(code: str, *names: str) -> Case:
    """A case whose arguments, `names`, are built by NumPy code that the student is shown in their place."""
    variables: dict[str, Any] = {"np": np}
    exec(code := inspect.cleandoc(code), variables)
    return Case(tuple(variables[name] for name in names), code=code)


def _docstring(function: Callable[..., Any]) -> str:
    return " ".join((function.__doc__ or "").split())
