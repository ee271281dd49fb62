"""Grades a class's submissions on all cores, a student at a time."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from grader.errors import GraderError, NotIsolatedError
from grader.grading import (
    Catalogue,
    Chapter,
    Exercise,
    Report,
    Source,
    answered,
    attempts,
    grade,
    isolation,
    syntax_problems,
)
from grader.interop.submissions import Student, Submission, SubmittedFile
from grader.interop.workers import TRIES, map_in_threads, map_in_workers

MAX_RIVAL_FILES = 5

SeedRule = Callable[[Student, Exercise, Source], int]
_Job = tuple[Submission, dict[tuple[str, str], int | None]]  # with the seeds, by exercise and source


@dataclass(frozen=True)
class ExerciseResult:
    """Without a report, either the grader failed (`error`), or the student has no file that can be read."""

    exercise: str
    file: SubmittedFile | None = None
    report: Report | None = None
    error: str | None = None
    note: str | None = None  # on the choice between several files

    @property
    def score(self) -> float | None:
        """None after a fault of ours, which must never look like a 0."""
        if self.error:
            return None
        return self.report.score if self.report else 0.0

    def is_attempt_at(self, exercise: Exercise) -> bool:
        """Its file may also be one that only explains a 0."""
        return self.file is not None and attempts(self.file.source, exercise)


@dataclass(frozen=True)
class StudentResult:
    submission: Submission
    exercises: tuple[ExerciseResult, ...]

    @property
    def total(self) -> float | None:
        scores = [result.score for result in self.exercises if result.score is not None]
        return round(sum(scores), 6) if len(scores) == len(self.exercises) else None


def answered_exercises(submissions: Iterable[Submission], catalogue: Catalogue) -> list[Exercise]:
    """Those that anybody defines. One student's near miss gives nobody else a column of zeros."""
    defined: set[str] = set()
    nearly: set[str] = set()
    for submission in submissions:
        for file in submission.files:
            for exercise in answered(file.source, catalogue):
                named = re.search(rf"def\s+{exercise.id}\b", file.source.text)
                (defined if named or attempts(file.source, exercise) else nearly).add(exercise.id)
    return [exercise for exercise in catalogue if exercise.id in (defined or nearly)]


def grade_class(
    submissions: Iterable[Submission],
    exercises: Sequence[Exercise],
    *,
    seed: int | SeedRule | None = None,
    jobs: int | None = None,
    in_threads: bool = False,
    allow_unisolated: bool = False,
    progress: Callable[[int], object] = lambda done: None,
) -> Iterator[StudentResult]:
    """Yields results in the order of the submissions, and holds only a few at once.

    `progress` is told how many students are done. With `jobs=1` or `in_threads` the work stays in this
    process. A rule for seeds is always applied here, so its secret reaches no worker.
    """
    # Checked here and not in the generator, so that the refusal comes before anything is written.
    if not (confined := isolation()).isolated and not allow_unisolated:
        raise NotIsolatedError(confined.reason)
    work = partial(_grade_student, exercises=exercises, allow_unisolated=allow_unisolated)
    workers = jobs or _cores()

    def with_seeds(submission: Submission) -> _Job:
        return submission, {
            (one.id, file.source.digest): seed(submission.student, one, file.source)
            if callable(seed)
            else seed
            for file in submission.files
            for one in exercises
        }

    def lost(job: _Job) -> StudentResult:
        error = f"The process that graded this student died {TRIES} times."
        files = (next(iter(_files_to_grade(job[0].files, one)), None) for one in exercises)
        results = (
            ExerciseResult(one.id, file, error=error) for one, file in zip(exercises, files, strict=True)
        )
        return StudentResult(job[0], tuple(results))

    def stream() -> Iterator[StudentResult]:
        waiting = map(with_seeds, submissions)
        if workers == 1:
            results = (work(job) for job in waiting)
        elif in_threads:
            results = map_in_threads(work, waiting, workers)
        else:
            results = map_in_workers(work, waiting, workers, lost)
        with closing(results):
            for done, result in enumerate(results, 1):
                progress(done)
                yield result

    return stream()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _grade_student(job: _Job, exercises: Sequence[Exercise], allow_unisolated: bool) -> StudentResult:
    submission, seeds = job

    def graded(file: SubmittedFile, exercise: Exercise) -> ExerciseResult:
        seed = seeds[exercise.id, file.source.digest]
        for _ in range(TRIES):
            try:
                report = grade(file.source, exercise, seed=seed, allow_unisolated=allow_unisolated)
                return ExerciseResult(exercise.id, file, report)
            except GraderError as error:
                cause = str(error)
        return ExerciseResult(exercise.id, file, error=cause)

    results = (
        _best([graded(file, exercise) for file in _files_to_grade(submission.files, exercise)], exercise)
        for exercise in exercises
    )
    return StudentResult(submission, tuple(results))


def _files_to_grade(files: Sequence[SubmittedFile], exercise: Exercise) -> list[SubmittedFile]:
    """Those that attempt the exercise; failing that, the one that best explains a 0."""
    if len(files) < 2:
        return list(files)
    files = sorted(files, key=lambda file: (exercise.id.lower() not in file.name.lower(), file.name.lower()))
    if rivals := [file for file in files if attempts(file.source, exercise)]:
        return rivals[:MAX_RIVAL_FILES]
    alone = Catalogue((Chapter(exercise.chapter, None, "", (exercise,)),))
    return [min(files, key=lambda file: (not answered(file.source, alone), not syntax_problems(file.source)))]


def _best(results: list[ExerciseResult], exercise: Exercise) -> ExerciseResult:
    if len(results) < 2:
        return results[0] if results else ExerciseResult(exercise.id)
    best = max(results, key=lambda result: result.score or 0)
    if best.score != 1:  # a file that could not be graded might have been the best
        best = next((result for result in results if result.error), best)
    names = ", ".join(result.file.name for result in results if result.file)
    note = f"Several files attempt {exercise.id} ({names}); the highest score counts."
    return ExerciseResult(exercise.id, best.file, best.report, best.error, note)
