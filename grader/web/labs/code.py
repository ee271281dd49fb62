"""The functions that a lab experiments with: the reference's, or a student's in the sandbox."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from grader.errors import GraderError, UserError
from grader.figures.results import array_of
from grader.grading import CallResult, Exercise, Source, attempts, call_function
from grader.kit.reading import NotFinite, Wrong, read_array, read_tuple

Arguments = tuple[Any, ...]
Shape = tuple[int, ...]
Function = Callable[..., Any]  # from `reference`; its name is the id of its exercise
# Given an exercise's id, calls the student's function once for each tuple. It may raise a UserError.
OwnCode = Callable[[str, Sequence[Arguments]], Sequence[CallResult]]


def call_draft(
    draft: str | None, exercise: Exercise, calls: Sequence[Arguments], *, allow_unisolated: bool = False
) -> list[CallResult]:
    """What an `OwnCode` does once it has found the student's draft, if there is one."""
    if draft is None or draft.strip() in ("", exercise.stub.strip()):
        raise UserError("You have not started on this yet.")
    source = Source.from_text(draft)
    if not attempts(source, exercise):
        raise UserError(f"Your draft has no finished function {exercise.id} yet.")
    return call_function(source, exercise, calls, allow_unisolated=allow_unisolated)


@dataclass
class Code:
    """Every result has the shape asked for. Where there is none, it is NaN, and `problems` says why."""

    own: OwnCode | None = None
    problems: dict[str, str] = field(default_factory=dict)  # by the id of the exercise
    used: list[str] = field(default_factory=list)

    def one(self, function: Function, shape: Shape, *arguments: Any) -> np.ndarray:
        return self.each(function, [(shape, arguments)])[0]

    def each(
        self, function: Function, calls: Sequence[tuple[Shape, Arguments]], *, complex_ok: bool = False
    ) -> list[np.ndarray]:
        """One array for each call. The calls share one start of the sandbox."""
        wanted = [({"the result": shape}, arguments) for shape, arguments in calls]
        return [parts[0] for parts in self._run(function, wanted, complex_ok)]

    def tuples(
        self, function: Function, calls: Sequence[Arguments], **shapes: Shape
    ) -> list[list[np.ndarray]]:
        """For a function with several results, as in `code.tuples(lu, calls, L=(n, n), U=(n, n))`."""
        return self._run(function, [(shapes, arguments) for arguments in calls], complex_ok=False)

    def _run(
        self, function: Function, calls: list[tuple[dict[str, Shape], Arguments]], complex_ok: bool
    ) -> list[list[np.ndarray]]:
        name, read, faults = function.__name__, [], []
        if name not in self.used:
            self.used.append(name)
        results = self._results(function, [arguments for _, arguments in calls])
        for (shapes, arguments), result in zip(calls, results, strict=True):
            parts: Sequence[object] = [None] * len(shapes)
            try:
                if result.problem:
                    raise Wrong(result.problem)
                parts = read_tuple(result.value, *shapes) if len(shapes) > 1 else [result.value]
                named = zip(parts, shapes.items(), strict=True)
                read.append(
                    [read_array(part, shape, key, complex_ok=complex_ok) for part, (key, shape) in named]
                )
            except Wrong as wrong:
                if isinstance(wrong, NotFinite) and len(parts) == 1 and _overflows(function, arguments):
                    # Where the reference overflows as well, that is what the experiment is there to show.
                    read.append([_as_it_is(result.value, *shapes.values())])
                else:
                    read.append(list(map(array_of, parts, shapes.values())))
                    faults.append(str(wrong))
        if faults:
            share = "" if len(faults) == len(calls) else f"On {len(faults)} of {len(calls)} inputs: "
            self.problems.setdefault(name, share + faults[0])
        return read

    def _results(self, function: Function, calls: list[Arguments]) -> Sequence[CallResult]:
        if self.own is None:
            with np.errstate(all="ignore"):
                return [CallResult(function(*arguments), None) for arguments in calls]
        if earlier := self.problems.get(function.__name__):  # or an endless loop is sat out again and again
            return [CallResult(None, earlier)] * len(calls)
        try:
            return self.own(function.__name__, calls)
        except UserError as error:
            reason = str(error)
        except GraderError:
            logging.getLogger(__name__).exception("The sandbox failed in a lab.")
            reason = "The grader failed. That is our fault, not your code's; move a slider to try again."
        return [CallResult(None, reason)] * len(calls)


def _as_it_is(value: Any, shape: Shape) -> np.ndarray:
    try:
        return np.asarray(np.real(value), dtype=float).reshape(shape)
    except (ValueError, TypeError):
        return array_of(value, shape)


def _overflows(function: Function, arguments: Arguments) -> bool:
    try:
        with np.errstate(all="ignore"):
            result = function(*arguments)
        read_array(result, np.shape(result), complex_ok=True)
    except NotFinite:
        return True
    return False
