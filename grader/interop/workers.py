"""Maps a function over a stream of items in worker processes, and survives their deaths.

`ProcessPoolExecutor` will not do: one death fails every pending item, and does not say whose it was.
"""

import multiprocessing
import signal
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, TypeVar

from grader.errors import UserError

Item = TypeVar("Item")
Result = TypeVar("Result")

TRIES = 2
_BACKLOG_PER_WORKER = 64  # how many results may wait in memory behind one slow item


@dataclass(frozen=True)
class _Task(Generic[Item]):
    number: int
    item: Item
    tries: int = 1


def map_in_workers(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int, if_lost: Callable[[Item], Result]
) -> Generator[Result, None, None]:
    """Yields results in order. `if_lost` gives the result for an item whose worker died on every try."""
    context = multiprocessing.get_context("spawn")  # a fork would share the parent's sandbox server
    tasks = (_Task(number, item) for number, item in enumerate(items))
    processes = {}
    idle: list[Connection] = []
    busy: dict[Connection, _Task[Item]] = {}
    done: dict[int, Result] = {}
    turn = 0

    def start(task: _Task[Item], pipe: Connection | None) -> None:
        if pipe is None:
            pipe, theirs = context.Pipe()
            with theirs:
                process = context.Process(target=_serve, args=(function, theirs), daemon=True)
                process.start()
            processes[pipe] = process
        busy[pipe] = task
        with suppress(OSError):  # a dead worker shows when its answer is read
            pipe.send(task.item)

    def stop(pipe: Connection) -> None:
        pipe.close()
        process = processes.pop(pipe)
        process.kill()
        process.join()

    try:
        while True:
            while len(busy) < jobs and len(done) < jobs * _BACKLOG_PER_WORKER and (task := next(tasks, None)):
                start(task, idle.pop() if idle else None)
            if not busy and not done:
                return
            ready = wait(list(busy), timeout=0 if turn in done else None) if busy else []
            for pipe in [pipe for pipe in busy if pipe in ready]:
                task = busy.pop(pipe)
                try:
                    answer = pipe.recv()
                except (EOFError, OSError):
                    stop(pipe)
                    if task.tries < TRIES:
                        start(_Task(task.number, task.item, task.tries + 1), None)
                    else:
                        done[task.number] = if_lost(task.item)
                    continue
                if isinstance(answer, UserError):
                    raise answer
                done[task.number] = answer
                idle.append(pipe)
            if not ready and turn in done:  # only now, so that no worker waits while the caller works
                yield done.pop(turn)
                turn += 1
    finally:
        for pipe in list(processes):
            stop(pipe)


def map_in_threads(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Generator[Result, None, None]:
    """For a server. Under Streamlit `__main__` is the page's script, which a spawned worker would run."""
    threads = ThreadPoolExecutor(jobs)
    try:
        yield from threads.map(function, items)
    finally:
        threads.shutdown(cancel_futures=True)


def _serve(function: Callable[[Any], Any], pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then stops us
    with suppress(EOFError, ConnectionError):  # the parent has gone
        while True:
            item = pipe.recv()
            try:
                pipe.send(function(item))
            except UserError as error:
                pipe.send(error)
