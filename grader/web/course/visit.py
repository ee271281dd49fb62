"""What every page is given: the course, who is looking, and the other pages."""

from dataclasses import dataclass, field
from datetime import datetime

import streamlit as st

from grader.course.access import Actor, Person
from grader.course.accounts import signed_in
from grader.course.errors import NotAllowedError
from grader.course.folder import Course
from grader.course.times import show_time


@dataclass(frozen=True)
class Visit:
    """Made anew for each run, from the cookie.

    Streamlit calls a widget's callback before that, so a callback that writes must ask `actor_now`.
    """

    course: Course
    actor: Actor
    demo: bool
    token: str | None = field(repr=False)
    pages: dict[str, st.Page] = field(default_factory=dict)  # by path

    @property
    def me(self) -> Person:
        if self.actor is None:
            raise NotAllowedError("Sign in first.")
        return self.actor

    def actor_now(self) -> Actor:
        return signed_in(self.course, self.token)

    def time(self, moment: datetime) -> str:
        return show_time(moment, self.course.zone)

    def item_page(self, assignment_id: str | None, item: str) -> st.Page:
        return self.pages[item_path(assignment_id, item)]


def item_path(assignment_id: str | None, item: str) -> str:
    """With no assignment, the path at which the item is practised."""
    return f"work-{assignment_id}-{item}" if assignment_id else f"exercise-{item}"
