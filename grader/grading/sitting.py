"""Loads one submission's function into the sandbox, and runs groups of cases on it."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass

from grader.errors import GraderError, NotIsolatedError, UserError
from grader.grading import feedback
from grader.grading.catalogue import Exercise
from grader.grading.program import Parsed, parse
from grader.grading.report import GroupResult, Report
from grader.grading.source import Source
from grader.grading.suites import load_suite
from grader.grading.verdicts import Verdict, judge
from grader.kit import Case, Group, Suite
from grader.sandbox import isolation
from grader.sandbox.outcome import Call, Cause
from grader.sandbox.runner import Runner

# After one of these, the rest of a group would only make the student wait.
_SLOW_CAUSES = (Cause.TIME, Cause.IDLE, Cause.MEMORY, Cause.CRASH, Cause.GARBLED, Cause.CALLS)


@dataclass(frozen=True)
class Sitting:
    """One submission's function, loaded in the sandbox and ready for cases."""

    exercise: Exercise
    suite: Suite
    parsed: Parsed
    runner: Runner
    isolated: bool

    def problem(self) -> str | None:
        """Why the function cannot be called, if it cannot."""
        name, parsed = self.exercise.id, self.parsed
        only_stub = name in parsed.defined and parsed.defined[name].is_stub
        if not any(name in cell.text for cell in parsed.source.cells) or (
            only_stub and name in parsed.broken
        ):
            return parsed.broken.get(name) or feedback.missing_function(self.exercise, parsed)
        failure = self.runner.load()
        return feedback.missing_function(self.exercise, parsed, failure) if failure else None

    def run(self, group: Group, cases: Sequence[Case]) -> list[Verdict]:
        outcomes = []
        calls = [Call(case.arguments, case.max_calls) for case in cases]
        with closing(self.runner.calls(calls, group.seconds)) as arriving:
            for outcome in arriving:
                outcomes.append(outcome)
                if outcome.failure and outcome.failure.cause in _SLOW_CAUSES:
                    break
        return [judge(self.suite, group, *pair) for pair in zip(cases, outcomes, strict=False)]

    def report(
        self, seed: int, groups: Sequence[GroupResult], verdicts: Sequence[Verdict], problem: str | None
    ) -> Report:
        earned = round(sum(group.weight for group in groups if group.passed), 4)
        notes = feedback.notes(self.exercise, self.parsed, self.runner.failed_steps, verdicts)
        return Report(
            exercise=self.exercise.id,
            score=1.0 if all(group.passed for group in groups) else min(float(earned), 0.9999),
            seed=seed,
            suite_version=self.suite.version,
            isolated=self.isolated,
            groups=tuple(groups),
            problem=problem,
            notes=tuple(note for note in notes if not (problem and note.startswith(problem))),
        )


@contextmanager
def sitting(
    source: Source, exercise: Exercise, allow_unisolated: bool, bans: bool = True
) -> Iterator[Sitting]:
    """Whatever goes wrong in here is our fault, since the student's failures come back as data."""
    try:
        suite, parsed, confined = load_suite(exercise), parse(source), isolation()
        if not confined.isolated and not allow_unisolated:
            raise NotIsolatedError(confined.reason)
        routines, arity = suite.routines if bans else None, len(exercise.parameters)
        with Runner(
            parsed.program, exercise.id, arity, routines=routines, isolated=confined.isolated
        ) as runner:
            yield Sitting(exercise, suite, parsed, runner, confined.isolated)
    except (GraderError, UserError):
        raise
    except Exception as error:
        # The cause stays out of the message, which students see: it could quote hidden code or values.
        raise GraderError(
            f"The grader failed on {exercise.id}, through no fault of the submission."
        ) from error
