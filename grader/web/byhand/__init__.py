"""The parts of a by-hand page. They know neither where answers are kept nor who marks them."""

from grader.web.byhand.browse import kind_pages, show_kinds
from grader.web.byhand.results import show_marking, show_solution
from grader.web.byhand.sheet import Answers, HandIn, answer_sheet, show_prompt

__all__ = [
    "Answers",
    "HandIn",
    "answer_sheet",
    "kind_pages",
    "show_kinds",
    "show_marking",
    "show_prompt",
    "show_solution",
]
