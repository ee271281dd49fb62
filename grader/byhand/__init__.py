"""Pencil-and-paper problems: drawn from a seed, marked in exact arithmetic, and worked step by step."""

from grader.byhand.kinds import KINDS, make_problem
from grader.byhand.marking import HOW_TO_ANSWER, mark
from grader.byhand.marks import Marking, PartMark
from grader.byhand.problem import Answer, AnswerError, Kind, Part, Problem
from grader.byhand.reading import read_answer
from grader.byhand.working import Step

__all__ = [
    "HOW_TO_ANSWER",
    "KINDS",
    "Answer",
    "AnswerError",
    "Kind",
    "Marking",
    "Part",
    "PartMark",
    "Problem",
    "Step",
    "make_problem",
    "mark",
    "read_answer",
]
