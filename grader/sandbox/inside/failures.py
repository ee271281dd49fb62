"""Describes, as plain data, how student code failed and where."""

import traceback
from collections.abc import Iterable
from types import FrameType

from grader.sandbox.outcome import FILE_PREFIX, Cause

MAX_FRAMES = 6


class NoInputError(EOFError):
    """Student code asked for keyboard input."""


_CAUSES: tuple[tuple[type[BaseException], Cause], ...] = (
    (NoInputError, Cause.INPUT),
    (ModuleNotFoundError, Cause.IMPORT),
    (SystemExit, Cause.EXIT),
    (RecursionError, Cause.RECURSION),
    (MemoryError, Cause.MEMORY),
    (ValueError, Cause.VALUE_ERROR),
)


def from_exception(error: BaseException) -> list[object]:
    cause = next((cause for kind, cause in _CAUSES if isinstance(error, kind)), Cause.EXCEPTION)
    try:
        detail = str(error.name if isinstance(error, ModuleNotFoundError) else error)[:600]
        detail += _nearest_name(error) if type(error) is NameError else ""
    except Exception:  # the student's own __str__
        detail = ""
    return [cause, detail, type(error).__name__[:80], _own_frames(traceback.walk_tb(error.__traceback__))]


def from_stack(cause: Cause, detail: str = "", frame: FrameType | None = None) -> list[object]:
    stack = reversed(list(traceback.walk_stack(frame))) if frame else ()
    return [cause, detail[:600], "", _own_frames(stack)]


def _nearest_name(error: NameError) -> str:
    import difflib  # only failing code pays for it

    *_, (frame, _line) = traceback.walk_tb(error.__traceback__)
    names = [name for name in (*frame.f_locals, *frame.f_globals) if name != error.name]
    nearest = difflib.get_close_matches(error.name or "", names, n=1, cutoff=0.75)
    return f". Did you mean {nearest[0]}?" if nearest else ""


def _own_frames(stack: Iterable[tuple[FrameType, int]]) -> list[tuple[str, int, str]]:
    own = (
        (frame.f_code.co_filename, line or 0, frame.f_code.co_name)
        for frame, line in stack
        if frame.f_code.co_filename.startswith(FILE_PREFIX)
    )
    return list(dict.fromkeys(own))[-MAX_FRAMES:]  # a recursion shows each of its lines once
