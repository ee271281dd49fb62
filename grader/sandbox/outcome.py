"""What goes into the sandbox, and what a call in it can come to."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

MEMORY_BYTES = 1 << 30
FILE_PREFIX = "<submission"  # of the file names that student code is compiled under


class Cause(StrEnum):
    VALUE_ERROR = "value_error"  # it raised ValueError or a subclass
    EXCEPTION = "exception"  # it raised anything else
    IMPORT = "import"  # it needed a module that is not there
    BANNED = "banned"
    INPUT = "input"
    EXIT = "exit"
    RECURSION = "recursion"
    MEMORY = "memory"
    TOO_LARGE = "too_large"  # the result was
    MISSING = "missing"  # there is no such function
    SIGNATURE = "signature"
    TIME = "time"
    IDLE = "idle"
    CALLS = "calls"  # to a callable argument
    CRASH = "crash"
    GARBLED = "garbled"  # it wrote into the pipe, or closed it


@dataclass(frozen=True)
class Frame:
    file: str
    line: int
    function: str


@dataclass(frozen=True)
class Failure:
    cause: Cause
    detail: str = ""  # untrusted text
    exception: str = ""  # the name of its class, untrusted too
    frames: tuple[Frame, ...] = ()  # the student's own, outermost first


@dataclass(frozen=True)
class Call:
    arguments: Sequence[object]  # callable ones stay with the grader, which serves and counts their calls
    max_calls: int | None = None


@dataclass(frozen=True)
class Outcome:
    """One call: `value` counts only when `failure` is None."""

    value: object = None
    failure: Failure | None = None
    changed: tuple[int, ...] = ()  # positions of the arguments that the call modified
    printed: str = ""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Step:
    """One top-level statement. They run one by one, so that one that fails loses only itself."""

    code: bytes  # marshalled
    file: str
    line: int
    essential: bool  # a definition, an import or a constant, as against what may be a demonstration
    inert: bool  # it runs none of the student's code, so nobody needs to time it


@dataclass(frozen=True, eq=False)
class Program:
    steps: tuple[Step, ...]
    optional_imports: frozenset[tuple[str, int]]  # file and line of imports whose failure the code handles
    # Steps that hung or killed the process. Remembered, so that a file's next exercise does not wait again.
    abandoned: dict[int, Failure] = field(default_factory=dict)
