"""A child's whole life: run the program's top level, then call one function on each case that arrives."""

import builtins
import functools
import inspect
import io
import marshal
import os
import pickle
import random
import signal
import socket
import sys
from collections.abc import Callable
from types import FrameType, FunctionType, ModuleType
from typing import Any, NoReturn

import numpy as np

from grader.sandbox.inside import failures
from grader.sandbox.inside.bans import Bans
from grader.sandbox.inside.console import Console
from grader.sandbox.inside.imports import Absent, lenient_import
from grader.sandbox.outcome import Cause
from grader.sandbox.wire import TooLargeError, pack, pack_question, read_frame, unpack_answer

MAX_FAILED_STEPS = 20
MAX_INPUT_CALLS = 20


class Session:
    """Built once, before the forks: whatever a child does not have to set up, it need not copy either."""

    def __init__(self) -> None:
        self._console = Console()
        self._bans = Bans(self._stop_banned)
        self._input_calls = 0
        self._namespace = self._new_namespace()
        # The same code has to get the same grade, even if it draws random numbers.
        np.random.seed(0)
        np.random.bit_generator.randbits = random.getrandbits  # type: ignore[attr-defined]
        if hasattr(signal, "SIGUSR1"):
            signal.signal(signal.SIGUSR1, lambda _, frame: self._stop(Cause.TIME, "", frame))

    def run(self, pipe: socket.socket) -> None:
        self._pipe, self._incoming = pipe, pipe.makefile("rb")
        random.seed(0)  # a fork seeds it afresh
        request, namespace = self._receive(), self._namespace
        namespace["__builtins__"]["__import__"] = lenient_import(request["optional"])
        if request["routines"] is not None:
            self._bans.allow(request["routines"])
        failed = self._run_top_level(request["steps"], namespace)
        function = namespace.get(request["function"])
        loaded = {"kind": "loaded", "failed": failed, "failure": _unfit(function, request["arity"])}
        self._send(loaded | self._console.take())
        self._bans.enforced = request["routines"] is not None
        while True:
            for call in self._receive():
                self._call(function, *pickle.loads(call))

    def _new_namespace(self) -> dict[str, Any]:
        sys.stdin = io.StringIO()
        module = sys.modules["submission"] = ModuleType("submission")
        namespace = vars(module)
        namespace["__file__"] = "submission.py"
        namespace["__builtins__"] = vars(builtins) | {
            "print": self._console.print,
            "display": self._console.print,  # a notebook has it without an import
            "input": self._refuse_input,
            "breakpoint": lambda *_, **__: None,
            "exit": sys.exit,
            "quit": sys.exit,
        }
        return namespace

    def _run_top_level(
        self, steps: list[tuple[int, bytes, bool]], namespace: dict[str, Any]
    ) -> dict[int, object]:
        failed: dict[int, object] = {}
        defined: dict[str, object] = {}
        for index, marshalled, inert in steps:
            if not inert:
                self._send({"kind": "step", "index": index})
            code = marshal.loads(marshalled)
            try:
                exec(code, namespace)
            except BaseException as error:
                if len(failed) < MAX_FAILED_STEPS:
                    failed[index] = failures.from_exception(error)
            defined |= {name: namespace[name] for name in code.co_names if _is_own(namespace.get(name))}
        # Demo code such as `inverse = inverse(A)` or `from scipy.linalg import lu` must not hide an answer.
        namespace |= {name: own for name, own in defined.items() if _hides_function(namespace.get(name))}
        return failed

    def _call(self, function: Any, originals: list[Any], served: list[int]) -> None:
        arguments = [
            self._served(position) if position in served else _copy(original)
            for position, original in enumerate(originals)
        ]
        value, fields = None, dict[str, Any](kind="returned")
        try:
            value = function(*arguments)
        except BaseException as error:
            fields = {"kind": "failed", "failure": failures.from_exception(error)}
        pairs = enumerate(zip(originals, arguments, strict=True))
        fields["changed"] = [position for position, (before, after) in pairs if _differs(before, after)]
        fields |= self._console.take()
        try:
            self._send(fields, value)
        except (TooLargeError, MemoryError):
            self._send(fields | {"kind": "failed", "failure": failures.from_stack(Cause.TOO_LARGE)})

    def _served(self, position: int) -> Callable[..., Any]:
        def ask_the_grader(*values: object) -> Any:
            self._pipe.sendall(pack_question(position, values))
            succeeded, answer = unpack_answer(*read_frame(self._incoming.read))
            if not succeeded:
                raise TypeError(answer)
            return answer

        # A quadrature in plain loops asks for the same numbers many times, and each question is a round trip.
        ask_once = functools.lru_cache(maxsize=1 << 18)(ask_the_grader)

        def function(*values: object) -> Any:
            one_number = len(values) == 1 and isinstance(values[0], float)
            return _copy(ask_once(*values)) if one_number else ask_the_grader(*values)

        return function

    def _refuse_input(self, *_: object) -> NoReturn:
        self._input_calls += 1
        if self._input_calls > MAX_INPUT_CALLS:  # a loop that asks until it gets an answer
            self._stop(Cause.INPUT, "", sys._getframe())
        raise failures.NoInputError

    def _stop_banned(self, routine: str) -> NoReturn:
        self._stop(Cause.BANNED, routine, sys._getframe())

    def _stop(self, cause: Cause, detail: str, frame: FrameType | None) -> NoReturn:
        """Reports and ends on the spot, since student code could catch an exception."""
        failure = failures.from_stack(cause, detail, frame)
        self._send({"kind": "failed", "failure": failure, "changed": [], "last": True} | self._console.take())
        os._exit(0)

    def _send(self, fields: dict[str, Any], value: object = None) -> None:
        self._pipe.sendall(pack(fields, value))

    def _receive(self) -> Any:
        return pickle.loads(read_frame(self._incoming.read)[1])


def _is_own(value: object) -> bool:
    return isinstance(value, FunctionType) and value.__module__ == "submission"


def _hides_function(value: object) -> bool:
    library = str(getattr(value, "__module__", "")).startswith(("numpy", "grader."))
    return library or not callable(value)


def _unfit(function: Any, arity: int) -> list[object] | None:
    if isinstance(function, Absent):
        return None  # calling it names the missing module
    if not callable(function):
        return failures.from_stack(Cause.MISSING)
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return None
    try:
        signature.bind(*range(arity))
    except TypeError:
        return failures.from_stack(Cause.SIGNATURE, ", ".join(signature.parameters))
    return None


def _copy(value: object) -> object:
    return value.copy(order="K") if isinstance(value, np.ndarray) else value


def _differs(before: object, after: Any) -> bool:
    if not isinstance(before, np.ndarray):
        return False
    return (before.shape, before.dtype, before.tobytes()) != (after.shape, after.dtype, after.tobytes())
