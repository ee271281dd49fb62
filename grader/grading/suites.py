"""Loads an exercise's hidden suite, and draws its cases from a seed."""

import hashlib
import hmac
import importlib
import json
import sys
import traceback
import zlib
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType

import numpy as np

from grader.errors import GraderError
from grader.grading.catalogue import BUILT_IN_SUITES, Exercise
from grader.kit import Case, Cases, Generator, Suite


def load_suite(exercise: Exercise) -> Suite:
    return _load(exercise.suite_path)


def suite_version(exercise: Exercise) -> int:
    return load_suite(exercise).version


def derive_seed(*parts: str, secret: bytes = b"") -> int:
    """A seed that the same parts always give, and that cannot be foreseen without the secret."""
    return int.from_bytes(hmac.digest(secret, json.dumps(parts).encode(), "sha256")[:4]) >> 1


def case_generator(exercise_id: str, group: str, seed: int) -> Generator:
    """Each group has a stream of its own, so that a change to one leaves the others' cases as they were."""
    return np.random.default_rng([seed % 2**64, zlib.crc32(f"{exercise_id} {group}".encode())])


@lru_cache(maxsize=64)  # a proof, or a class graded on one seed, meets the same cases again and again
def draw_cases(cases: Callable[[Generator], Cases], exercise: Exercise, seed: int) -> tuple[Case, ...]:
    drawn = list(cases(case_generator(exercise.id, cases.__name__, seed)))
    arity = len(exercise.parameters)
    for case in drawn:
        arguments = case.arguments if isinstance(case, Case) else case
        if not isinstance(arguments, tuple) or len(arguments) != arity:
            raise ValueError(
                f"each case of {cases.__name__} has to be a tuple of {arity} argument(s), as in (A,)"
            )
    if not drawn:
        raise ValueError(f"{cases.__name__} gives no cases")
    return tuple(case if isinstance(case, Case) else Case(case) for case in drawn)


def explain_fault(error: BaseException) -> str:
    """For the author of a suite: the cause of an error behind a GraderError, and where it arose."""
    cause = error.__cause__ or error
    if isinstance(cause, SyntaxError):
        return f"SyntaxError: {cause}"  # which names its place
    if "'Measure' object is not iterable" in str(cause):
        return "a check has to `yield` its measures, not `return` one"
    frames = [
        frame for frame in traceback.extract_tb(cause.__traceback__) if "site-packages" not in frame.filename
    ]
    place = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    return f"{type(cause).__name__}: {cause}{place}"


@cache
def _load(path: Path) -> Suite:
    try:
        suite = importlib.import_module(f"{_package_of(path.parent)}.{path.stem}").suite
        if not isinstance(suite, Suite):
            raise TypeError("`suite` has to be a Suite")
    except Exception as error:
        raise GraderError(f"The suite in {path.parent.name}/{path.name} does not load.") from error
    return suite


def _package_of(folder: Path) -> str:
    """A pack's exercise becomes a package, so that its suite can say `from .solution import ...`."""
    if folder.parent == BUILT_IN_SUITES:
        return f"grader.suites.{folder.name}"
    name = f"pivotlab_pack_{hashlib.sha256(bytes(folder)).hexdigest()[:12]}"
    package = ModuleType(name)
    package.__path__ = [str(folder)]
    sys.modules.setdefault(name, package)
    return name
