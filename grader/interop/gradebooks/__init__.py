"""Grades go back: reads an LMS's gradebook export, and writes a file that the LMS can import."""

from grader.interop.gradebooks.columns import Target, choose_column, fitting_columns
from grader.interop.gradebooks.filling import Filled, check_students, fill_gradebook
from grader.interop.gradebooks.formats import read_gradebook
from grader.interop.gradebooks.scores import Score, course_scores, results_scores
from grader.interop.gradebooks.sheet import Gradebook, GradebookError

__all__ = [
    "Filled",
    "Gradebook",
    "GradebookError",
    "Score",
    "Target",
    "check_students",
    "choose_column",
    "course_scores",
    "fill_gradebook",
    "fitting_columns",
    "read_gradebook",
    "results_scores",
]
