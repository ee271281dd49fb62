"""Runs a command as a user would, and measures it from outside."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak of all its processes' resident memory together, if that was watched


def run(command: str, *arguments: object, cwd: Path, watch_memory: bool = False) -> Run:
    """The command is one of this environment's. Fails if it does."""
    programs = Path(sys.executable).parent
    environment = os.environ | {
        "PYTHONPATH": str(ROOT),
        "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
    }
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    peak, log = 0, cwd / "last.log"
    with log.open("wb") as output:
        began = time.perf_counter()
        process = subprocess.Popen(
            [programs / command, *map(str, arguments)], cwd=cwd, env=environment, stdout=output, stderr=output
        )
        while watch_memory and process.poll() is None:
            peak = max(peak, _resident_bytes(process.pid))
            time.sleep(0.5)
        if process.wait() != 0:
            raise RuntimeError(f"{command} failed:\n{log.read_text()[-2000:]}")
        return Run(time.perf_counter() - began, peak / 1e6)


def _resident_bytes(pid: int) -> int:
    total = 0
    with suppress(psutil.NoSuchProcess):
        for process in [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total


def show(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    verdict = "" if met is None else f"  (target: {target}; {'met' if met else 'MISSED'})"
    print(f"  {what}: {figure}{verdict}", flush=True)
