"""The CPU time of one submission, sandbox and all, against that of the bare cases in a warm process."""

import statistics
import time
from pathlib import Path
from typing import Any

import psutil

from benchmarks import workload
from benchmarks.running import show
from grader.grading import Source, grade, isolation
from grader.grading.suites import draw_cases

ROUNDS, SUBMISSIONS = 7, 20


def against_the_floor(folder: Path) -> None:
    exercises, code = workload.write_pack(folder), "\n".join(workload.answers().values())
    if not isolation().isolated:
        raise RuntimeError(isolation().reason)
    functions: dict[str, Any] = {}
    exec(code, functions)

    def bare() -> bool:
        return all(workload.passes(name, functions[workload.PREFIX + name]) for name in workload.CASES)

    def sandboxed() -> bool:
        draw_cases.cache_clear()
        source = Source.from_text(f"# {time.time_ns()}\n{code}")  # so that it is parsed afresh
        return all(grade(source, exercise, seed=workload.SEED).passed for exercise in exercises)

    seconds: dict[str, list[float]] = {"bare": [], "sandboxed": []}
    for _ in range(ROUNDS):
        for side in (bare, sandboxed):
            before = _cpu_seconds()
            if not all(side() for _ in range(SUBMISSIONS)):
                raise RuntimeError("the right answers failed")
            seconds[side.__name__].append((_cpu_seconds() - before) / SUBMISSIONS)
    floor, ours = map(statistics.median, seconds.values())
    show("The bare cases", f"{1000 * floor:.0f} ms")
    show("PivotLab", f"{1000 * ours:.0f} ms, {ours / floor:.1f}× the floor", "3×", ours <= 3 * floor)


def _cpu_seconds() -> float:
    """Of this process, the sandbox's server, and the children that it has reaped."""
    return time.process_time() + sum(sum(child.cpu_times()[:4]) for child in psutil.Process().children())
