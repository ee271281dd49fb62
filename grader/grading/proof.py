"""Proves a suite through the real sandbox: right solutions pass, and wrong ones fail for the right reason."""

import inspect
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache
from typing import Any

from grader.errors import GraderError, UserError
from grader.grading.catalogue import Exercise
from grader.grading.program import parse
from grader.grading.report import Report
from grader.grading.scoring import grade_sitting
from grader.grading.sitting import Sitting, sitting
from grader.grading.source import Source
from grader.grading.standalone import model_answer, standalone
from grader.grading.suites import draw_cases, explain_fault, load_suite
from grader.grading.trying import run_example, try_example
from grader.grading.verdicts import SLIPS_OF_THE_PEN, run_trusted
from grader.kit import ALL_FFT, ALL_LINALG, Suite
from grader.text import decode_text

TIGHT = 0.5  # a right solution that uses this much of a tolerance may exceed it on another seed
SLOW_EVERY = 50  # seeds between two runs of a mistake that has to wait for the time limit
_DO_NOTHING = {
    "returns None": "return None",
    "returns 0": "return 0.0",
    "returns its first argument": "return arguments[0]",
    "always raises": "raise ValueError('no')",
}
Grader = Callable[[str, int, bool], Report]  # from a solution's text, a seed, and whether the bans hold


@dataclass(frozen=True)
class Proof:
    faults: tuple[str, ...] = ()  # false verdicts and errors: the suite is not fit for grading
    weaknesses: tuple[str, ...] = ()
    verdicts: int = 0  # how many gradings were checked
    tightest: float = 0  # the largest share of a tolerance that a right solution used

    def __add__(self, other: "Proof") -> "Proof":
        return Proof(
            tuple(dict.fromkeys(self.faults + other.faults)),
            tuple(dict.fromkeys(self.weaknesses + other.weaknesses)),
            self.verdicts + other.verdicts,
            max(self.tightest, other.tightest),
        )


def prove(exercise: Exercise, seeds: Sequence[int]) -> Proof:
    """What does not depend on a seed is proved together with seed 0."""
    proof = Proof()
    try:
        with ExitStack() as stack:

            @cache  # one sandbox for each solution serves all the seeds, which halves the time
            def loaded(text: str, bans: bool) -> Sitting:
                return stack.enter_context(sitting(Source.from_text(text), exercise, True, bans))

            def graded(text: str, seed: int, bans: bool) -> Report:
                loaded(text, bans).runner.renew()
                return grade_sitting(loaded(text, bans), seed)

            if 0 in seeds:
                suite = load_suite(exercise)
                faults = (*_faults_of_files(exercise), *_typos(exercise, suite))
                proof += Proof(faults, tuple(_weaknesses(exercise, suite)))
            for seed in seeds:
                for part in (_prove_right, _prove_idle, _prove_mistakes):
                    proof += part(exercise, seed, graded)
    except (GraderError, UserError, ValueError) as error:
        proof += Proof((f"The suite fails: {explain_fault(error)}",))
    return proof


@cache
def mistake_sources(exercise: Exercise) -> dict[str, str]:
    """Each known mistake as a student could have handed it in."""
    return {
        known.name: standalone(known.function, exercise.id) for known in load_suite(exercise).known_mistakes
    }


@cache
def right_sources(exercise: Exercise) -> dict[str, str]:
    sources = {"the reference": model_answer(exercise)}
    if exercise.second_solution_path.exists():
        sources["the second solution"] = decode_text(exercise.second_solution_path.read_bytes())
    return sources


def _prove_right(exercise: Exercise, seed: int, graded: Grader) -> Proof:
    proof = Proof()
    for name, text in right_sources(exercise).items():
        report = graded(text, seed, True)
        cases = [(case, group) for group in report.groups for case in group.cases if case.passed]
        used = [
            (case.error / case.allowed, group.name) for case, group in cases if case.error and case.allowed
        ]
        share, group = max(used, default=(0, ""))
        faults = () if report.passed else (f"Seed {seed}: {name} loses marks. {_first_failure(report)}",)
        tight = (
            (f"In “{group}”, {name} uses more than {TIGHT:.0%} of the tolerance.",) if share > TIGHT else ()
        )
        proof += Proof(faults, tight, 1, share)
    return proof


def _prove_idle(exercise: Exercise, seed: int, graded: Grader) -> Proof:
    answers = {"the stub": exercise.stub}
    answers |= {
        f"an answer that {what}": f"def {exercise.id}(*arguments): {how}" for what, how in _DO_NOTHING.items()
    }
    if seed:  # these fail in the same way on any case; only a constant could be lucky
        answers = {name: text for name, text in answers.items() if "returns 0" in name or "first" in name}
    faults = []
    for name, text in answers.items():
        report = graded(text, seed, True)
        if report.score != 0:
            faults.append(f"Seed {seed}: {name} scores {report.score:g} instead of 0.")
        elif report.mistake and "first" not in name:  # returning the input can be a mistake worth naming
            faults.append(f"Seed {seed}: {name} is diagnosed as {report.mistake}.")
    return Proof(tuple(faults), verdicts=len(answers))


def _prove_mistakes(exercise: Exercise, seed: int, graded: Grader) -> Proof:
    proof = Proof()
    for known in load_suite(exercise).known_mistakes:
        if known.limit == "time" and seed % SLOW_EVERY:
            continue
        # A mistake may use any routine, which keeps it short.
        report = graded(mistake_sources(exercise)[known.name], seed, False)
        if report.passed:
            proof += Proof((f"Seed {seed}: the mistake {known.name} gets full marks.",))
        elif report.diagnosis != known.diagnosis:
            found = f"as {report.mistake}" if report.mistake else "not at all"
            proof += Proof(
                (f"Seed {seed}: the mistake {known.name} is diagnosed {found}. {_first_failure(report)}",)
            )
        proof += Proof(verdicts=1)
    return proof


def _first_failure(report: Report) -> str:
    failed = [group for group in report.groups if not group.passed and not group.skipped]
    return (
        report.problem or f"It fails {', '.join(f'“{group.name}”' for group in failed)}: {failed[0].message}"
    )


def _faults_of_files(exercise: Exercise) -> Iterator[str]:
    suite = load_suite(exercise)
    if not parse(Source.from_text(exercise.stub)).defined[exercise.id].is_stub:
        yield "The stub has a body; it should only raise NotImplementedError."
    if tuple(inspect.signature(suite.reference).parameters) != exercise.parameters:
        yield f"The reference's parameters differ from the stub's, {exercise.signature}."
    if not exercise.statement.example:
        return
    for name, text in right_sources(exercise).items():
        variables: dict[str, Any] = {"__name__": "solution"}
        try:
            exec(text, variables)
            if not run_example(exercise, variables[exercise.id]):
                yield f"The statement's example never calls {exercise.id}."
        except Exception as error:
            yield f"The statement's example does not hold for {name}: {explain_fault(error)}"
            continue
        if not (report := try_example(Source.from_text(text), exercise, allow_unisolated=True)).passed:
            yield f"The suite's check rejects {name} on the statement's example. {_first_failure(report)}"


def _typos(exercise: Exercise, suite: Suite) -> Iterator[str]:
    """A mistake that only crashes does lose marks, and a broken figure is passed over, so both would hide."""
    cases = draw_cases(suite.groups[0].cases, exercise, 0)
    for known in (known for known in suite.known_mistakes if not known.limit):
        for failure in (run_trusted(known.function, case).failure for case in cases):
            if failure and failure.exception in SLIPS_OF_THE_PEN:
                yield f"The mistake {known.name} does not run: {failure.exception}: {failure.detail}"
                break
    try:
        if suite.figure:
            suite.figure(run_trusted(suite.reference, cases[0]).value, *cases[0].arguments)
    except Exception as error:
        yield f"The figure fails on the reference's result: {explain_fault(error)}"


def _weaknesses(exercise: Exercise, suite: Suite) -> Iterator[str]:
    statement = exercise.statement
    if not exercise.second_solution_path.exists():
        yield f"There is no {exercise.second_solution_path.name} to show that other right code passes."
    if len(suite.mistakes) < 2:
        yield "There are fewer than two known mistakes, so little shows that wrong code fails."
    if len(suite.groups) < 2:
        yield "There is one group only, so no edge case is tried and there is no partial credit."
    if suite.integers is None and re.search(r"ndarray|NDArray", exercise.stub.split("->")[0]):
        yield "There are no `integers` cases, so integer arrays and unchanged arguments are not checked."
    silent = [group.cases.__name__ for group in suite.groups if not group.description]
    for name in silent + [known.name for known in suite.known_mistakes if not known.diagnosis]:
        yield f"{name} has no docstring, and that is what the student would read."
    if "assert" not in statement.example:
        yield "The statement has no “## Example” with an assertion in a Python block."
    everything = {*ALL_LINALG} <= {*suite.may_use} or {*ALL_FFT} <= {*suite.may_use}
    for name in () if everything else suite.may_use:
        if name not in statement.parts.get("What you may use", ""):
            yield f"The statement's “## What you may use” does not mention {name}."
