"""The labs in a course, where running one's own code counts as practice."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from grader.course.disclosure import require_own_code_run
from grader.course.submitting import get_draft
from grader.grading import CallResult
from grader.web.course.student.catalogue import practice_pages
from grader.web.course.visit import Visit
from grader.web.labs import call_draft, lab_pages


def course_lab_pages(visit: Visit) -> list[st.Page]:
    course = visit.course

    def own_code(name: str, calls: Sequence[tuple[Any, ...]]) -> list[CallResult]:
        actor = visit.actor_now()
        require_own_code_run(course, actor, name)
        draft, exercise = get_draft(course, actor, name), course.catalogue.exercise(name)
        return call_draft(draft, exercise, calls, allow_unisolated=course.allow_unisolated)

    return lab_pages(own_code, practice_pages(visit))
