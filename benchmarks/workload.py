"""One submission of five functions, with ten cases each at n ≤ 30. Every side grades exactly this.

The checks are those of the built-in suites, so that no side is spared any work.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from grader import kit
from grader.grading import Exercise, load_catalogue
from grader.grading.standalone import standalone
from grader.grading.suites import case_generator, load_suite
from grader.kit import Cases, Generator, Group, Suite

SEED = 1
SIZES = (2, 3, 4, 6, 8, 12, 16, 20, 25, 30)
PREFIX = "bench_"


def square(rng: Generator) -> Cases:
    """Factors general matrices."""
    return [(kit.conditioned(rng, n),) for n in SIZES]


def definite(rng: Generator) -> Cases:
    """Factors positive definite matrices."""
    return [(kit.spd(rng, n),) for n in SIZES]


def systems(rng: Generator) -> Cases:
    """Takes up to ten steps on positive definite systems."""
    return [
        (kit.operator(kit.spd(rng, n, 5)), kit.entries(rng, n), kit.entries(rng, n), min(n, 10))
        for n in SIZES
    ]


def signals(rng: Generator) -> Cases:
    """Transforms complex signals."""
    return [(kit.entries(rng, n, imaginary=True),) for n in (1, 2, 2, 4, 4, 8, 8, 16, 16, 16)]


CASES = {
    "lu_pivot": square,
    "cholesky": definite,
    "qr_householder": square,
    "conjugate_gradient": systems,
    "fft": signals,
}


@cache
def suite(name: str) -> Suite:
    built_in = load_suite(load_catalogue().exercise(name))
    return Suite(
        reference=built_in.reference,
        check=built_in.groups[0].check or built_in.check,
        groups=[Group(CASES[name])],
        may_use=built_in.may_use,
    )


def draw(name: str) -> Cases:
    """The very cases that `pivotlab grade --seed 1` draws for the pack's exercise."""
    return CASES[name](case_generator(PREFIX + name, CASES[name].__name__, SEED))


def passes(name: str, function: Callable[..., Any]) -> bool:
    """The bare work: draw the cases, call the function in this process, and check its results."""
    check = suite(name).check
    return all(measure.passed for case in draw(name) for measure in check(function(*case), *case) or ())


def answers() -> dict[str, str]:
    return {PREFIX + name: standalone(suite(name).reference, PREFIX + name) for name in CASES}


def write_pack(folder: Path) -> list[Exercise]:
    for name in CASES:
        built_in, exercise = load_catalogue().exercise(name), folder / (PREFIX + name)
        exercise.mkdir(parents=True)
        files = {
            "statement.md": f"# {built_in.title}\n",
            "stub.py": built_in.stub.replace(f"def {name}(", f"def {exercise.name}("),
            "solution.py": "",
            "suite.py": f"from benchmarks import workload\n\nsuite = workload.suite({name!r})\n",
        }
        for file, text in files.items():
            (exercise / file).write_text(text, encoding="utf-8")
    return list(load_catalogue([folder]).chapters[-1].exercises)
