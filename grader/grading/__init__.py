"""Finds exercises, and grades sources: source → cases → sandbox → verdicts → Report."""

from grader.errors import NotIsolatedError
from grader.grading.catalogue import Catalogue, CatalogueError, Chapter, Exercise, load_catalogue
from grader.grading.finding import answered, attempts, syntax_problems
from grader.grading.report import CaseResult, GroupResult, Report
from grader.grading.scoring import grade
from grader.grading.source import Cell, Source, SubmissionError
from grader.grading.standalone import model_answer
from grader.grading.suites import derive_seed, suite_version
from grader.grading.trying import CallResult, call_function, try_example
from grader.sandbox import Isolation, isolation

__all__ = [
    "CallResult",
    "CaseResult",
    "Catalogue",
    "CatalogueError",
    "Cell",
    "Chapter",
    "Exercise",
    "GroupResult",
    "Isolation",
    "NotIsolatedError",
    "Report",
    "Source",
    "SubmissionError",
    "answered",
    "attempts",
    "call_function",
    "derive_seed",
    "grade",
    "isolation",
    "load_catalogue",
    "model_answer",
    "suite_version",
    "syntax_problems",
    "try_example",
]
