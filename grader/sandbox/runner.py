"""Calls one function of a program in the sandbox, case after case."""

import os
import pickle
import signal
from collections.abc import Collection, Generator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self

from grader.errors import GraderError
from grader.sandbox.launcher import Child, start_child
from grader.sandbox.outcome import Call, Cause, Failure, Frame, Outcome, Program
from grader.sandbox.watch import LimitError, WatchedPipe
from grader.sandbox.wire import WireError, pack_answer, pack_request

STEP_SECONDS = 2  # for one top-level statement
LOAD_SECONDS = 5  # for all of them, after which only definitions, imports and constants run
TOTAL_SECONDS = 60  # for everything that one runner does
MAX_ABANDONED_STEPS = 40
BATCH_BYTES = 1 << 16
_ENDINGS = (LimitError, EOFError, WireError)


class Runner:
    """Keeps one child for all calls, and starts another when a call has cost the child its life."""

    def __init__(
        self, program: Program, function: str, arity: int, *, routines: Collection[str] | None, isolated: bool
    ) -> None:
        """`routines` are the families of `inside.bans` that the function may use; None bans nothing."""
        self._program, self._isolated = program, isolated
        self._request = {"function": function, "arity": arity, "routines": routines}
        self._child: Child | None = None
        self._pipe: WatchedPipe
        self._spent_before = 0.0  # by children that have ended
        self._unusable: Failure | None = None
        self.failed_steps: dict[int, Failure] = {}
        self.printed_on_loading = ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            self._retire().kill()

    def load(self) -> Failure | None:
        """Runs the top level if that is still to do. Returns why the function cannot be called, if so."""
        while self._child is None and self._unusable is None:
            self._start()
        return self._unusable

    def calls(self, waiting: Sequence[Call], seconds: float) -> Generator[Outcome, None, None]:
        """An outcome for each call, in order. Several go in at once, which saves most of the turn-taking."""
        sent = 0  # calls that the child has, and has not answered
        try:
            for number, call in enumerate(waiting):
                if failure := self.load() or self._out_of_time():
                    yield Outcome(failure=failure)
                    continue
                self._pipe.allow(seconds)
                try:
                    if not sent:
                        sent = len(batch := _batch(waiting[number:]))
                        self._pipe.send(pack_request(batch))
                    outcome = self._outcome(call)
                except _ENDINGS as ending:
                    outcome = self._after(ending, seconds)
                sent = sent - 1 if self._child else 0
                yield outcome
        finally:
            if sent and self._child:  # its late answers must not pass for those of other calls
                self._retire().kill()

    def call(self, arguments: Sequence[object], seconds: float, max_calls: int | None = None) -> Outcome:
        [outcome] = self.calls([Call(arguments, max_calls)], seconds)
        return outcome

    def renew(self) -> None:
        """Forgets the time that was spent, for a new round of cases."""
        self._spent_before -= self._spent()

    def _out_of_time(self) -> Failure | None:
        if self._spent() > TOTAL_SECONDS:
            return Failure(Cause.TIME, f"{TOTAL_SECONDS} s for all cases together")
        return None

    def _outcome(self, call: Call) -> Outcome:
        questions = 0
        while (message := self._pipe.receive()).get("kind") == "ask":
            questions += 1
            if call.max_calls is not None and questions > call.max_calls:
                self._retire().kill()
                return Outcome(failure=Failure(Cause.CALLS, str(call.max_calls)))
            self._pipe.send(pack_answer(*_serve(call.arguments, message)))
        outcome = _read_outcome(message)
        if message.get("last"):
            self._retire().kill()
        return outcome

    def _start(self) -> None:
        steps, abandoned = self._program.steps, self._program.abandoned
        self._child = start_child(self._isolated)
        self._pipe = WatchedPipe(self._child)
        self.failed_steps = dict(abandoned)
        todo = [(index, step.code, step.inert) for index, step in enumerate(steps) if index not in abandoned]
        request = self._request | {"steps": todo, "optional": self._program.optional_imports}
        current = -1
        try:
            self._pipe.send(pack_request(request))
            while (message := self._pipe.receive()).get("kind") == "step":
                if type(index := message.get("index")) is not int or not current < index < len(steps):
                    raise WireError("steps out of order")
                current = index
                if self._pipe.spent > LOAD_SECONDS:
                    raise LimitError(Cause.TIME)
                self._pipe.allow(STEP_SECONDS)
            if message.get("kind") == "loaded":
                self._finish_loading(message)
                return
            failure = _read_failure(message.get("failure"))
            self._retire().kill()
        except _ENDINGS as ending:
            failure = self._after(ending, STEP_SECONDS).failure or Failure(Cause.CRASH)
        if current < 0:  # none of the student's code has run, so the failure is ours
            raise GraderError(f"The sandbox stopped before it ran any code ({failure.cause}).")
        self._abandon(current, failure)

    def _finish_loading(self, message: dict[str, Any]) -> None:
        failed, self.printed_on_loading = message.get("failed"), str(message.get("printed"))[:5000]
        if not isinstance(failed, dict):
            raise WireError("no list of failed steps")
        for index in range(len(self._program.steps)):
            if str(index) in failed:
                self.failed_steps[index] = _read_failure(failed[str(index)])
        if message.get("failure"):
            self._unusable = _read_failure(message["failure"])

    def _abandon(self, index: int, failure: Failure) -> None:
        abandoned = self._program.abandoned
        abandoned[index] = failure
        if self._spent() > LOAD_SECONDS or len(abandoned) == MAX_ABANDONED_STEPS // 2:
            for other, step in enumerate(self._program.steps):
                if other > index and not step.essential:
                    abandoned.setdefault(other, Failure(Cause.TIME, "the top level as a whole"))
        stuck = sum(self._program.steps[other].essential for other in list(abandoned))
        if self._spent() > 4 * LOAD_SECONDS or stuck > MAX_ABANDONED_STEPS:
            self._unusable = failure

    def _after(self, ending: Exception, seconds: float) -> Outcome:
        """Ends the child, and says what became of it."""
        if isinstance(ending, LimitError):
            seen = self._last_words()
            self._retire().kill()
            frames = seen.failure.frames if seen.failure else ()
            return replace(seen, failure=Failure(ending.cause, f"{seconds:g} s", frames=frames))
        if isinstance(ending, WireError):
            self._retire().kill()
            return Outcome(failure=Failure(Cause.GARBLED))
        code = self._retire().exit_code()
        if code is None:
            return Outcome(failure=Failure(Cause.GARBLED))
        if code >= 0:
            return Outcome(failure=Failure(Cause.EXIT))
        if self._isolated and -code in (signal.SIGKILL, signal.SIGTERM):  # it cannot send these itself
            raise GraderError("The sandbox's process was killed from outside.")
        return Outcome(failure=Failure(Cause.CRASH, signal.strsignal(-code) or ""))

    def _last_words(self) -> Outcome:
        """Asks a child that has met a limit where it is. The answer is a courtesy, and decides nothing."""
        if self._child and hasattr(signal, "SIGUSR1"):
            with suppress(OSError, *_ENDINGS):
                os.kill(self._child.pid, signal.SIGUSR1)
                self._pipe.allow(0.1)
                return _read_outcome(self._pipe.receive())
        return Outcome()

    def _retire(self) -> Child:
        assert self._child
        self._spent_before = self._spent()
        child, self._child = self._child, None
        return child

    def _spent(self) -> float:
        return self._spent_before + (self._pipe.spent if self._child else 0)


def _batch(waiting: Sequence[Call]) -> list[bytes]:
    """The first few calls. Each is pickled by itself, so that no two share an argument."""
    batch, size = [], 0
    for call in waiting:
        served = [position for position, argument in enumerate(call.arguments) if callable(argument)]
        plain = [None if callable(argument) else argument for argument in call.arguments]
        batch.append(pickle.dumps((plain, served), pickle.HIGHEST_PROTOCOL))
        if (size := size + len(batch[-1])) > BATCH_BYTES:
            break
    return batch


def _serve(arguments: Sequence[Any], message: dict[str, Any]) -> tuple[bool, object]:
    position, values = message.get("position", -1), message["value"]
    served = type(position) is int and 0 <= position < len(arguments) and callable(arguments[position])
    if not served or not isinstance(values, list):
        raise WireError("no such callable")
    try:
        return True, arguments[position](*values)
    except (ValueError, TypeError) as error:
        return False, str(error)


def _read_outcome(message: dict[str, Any]) -> Outcome:
    if message.get("kind") not in ("returned", "failed"):
        raise WireError("not an outcome")
    try:
        return Outcome(
            value=message["value"],
            failure=_read_failure(message["failure"]) if message["kind"] == "failed" else None,
            changed=tuple(int(position) for position in message["changed"][:20]),
            printed=str(message["printed"])[:5000],
            warnings=tuple(str(warning)[:300] for warning in message["warnings"][:5]),
        )
    except (LookupError, TypeError, ValueError, OverflowError) as error:
        raise WireError("a malformed outcome") from error


def _read_failure(fields: Any) -> Failure:
    try:
        cause, detail, exception, frames = fields
        known = tuple(Frame(str(file), int(line), str(name)[:80]) for file, line, name in frames[:12])
        return Failure(Cause(cause), str(detail)[:600], str(exception)[:80], known)
    except (LookupError, TypeError, ValueError, OverflowError) as error:
        raise WireError("a malformed failure") from error
