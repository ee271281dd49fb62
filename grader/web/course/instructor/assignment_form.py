"""The form in which an assignment is made or edited."""

from collections.abc import Mapping
from datetime import time, timedelta
from itertools import count
from typing import Any, get_args

import streamlit as st

from grader.course.assignments import delete_assignment, list_assignments, save_assignments
from grader.course.errors import CourseError
from grader.course.items import all_items, item_title
from grader.course.policy import Assignment, Counts
from grader.course.times import to_utc
from grader.web.course.instructor.clock import moment_input
from grader.web.course.parts import finish, prefill, refusals, show_subtitle, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import FEEDBACK, phase_badge, points
from grader.web.plain import show_text

_USUAL_POINTS = 10.0


def show_assignment_form(visit: Visit, assignment: Assignment | None) -> None:
    """With no assignment, it makes a new one."""
    old = assignment or _blank(visit)
    key = f"form-{assignment.id}" if assignment else "new-form"
    with st.container(key="narrow"):
        if assignment:
            show_title(f"Edit {old.title}", "Work that is already in will be counted by the new rules.")
        else:
            show_title("New assignment", "A title, exercises and a due time are enough.")
        wide, slim = st.columns([3, 1])
        title = wide.text_input("Title", old.title, key=f"{key}-title")
        name = slim.text_input(
            "Id", old.id, key=f"{key}-id", disabled=bool(assignment), help="Its column in the gradebook."
        )
        description = st.text_area("Note to students", old.description, key=f"{key}-note", height=68)
        with st.container(border=True):
            worth = _points_input(visit, old.points, key)
        with st.container(border=True):
            rules = _times_input(visit, old, key)
        with st.container(border=True):
            rules |= _rules_input(old, key)
        with refusals():
            with st.container(horizontal=True):
                save = st.button("Save", type="primary")
                delete = assignment and st.popover("Delete").button("Delete it for good")
            if delete:
                delete_assignment(visit.course, visit.me, old.id)
                finish(f"Deleted {old.title}.", visit.pages["assignments"])
            if save:
                if rules["due"] is None:
                    raise CourseError("It needs a due date.")
                new = Assignment(name, title or name, worth, description=description, **rules)
                (saved,) = save_assignments(visit.course, visit.me, [new], update=bool(assignment))
                finish(f"Saved {saved.title}. {phase_badge(visit, saved)[1]}.", visit.pages["assignments"])


def _blank(visit: Visit) -> Assignment:
    taken = {one.id for one in list_assignments(visit.course, visit.me)}
    name = next(f"hw{number}" for number in count(1) if f"hw{number}" not in taken)
    today = visit.course.now().astimezone(visit.course.zone).date()
    return Assignment(name, "", {}, to_utc(today + timedelta(days=7), visit.course.zone))


def _points_input(visit: Visit, old: Mapping[str, float], key: str) -> dict[str, float]:
    show_subtitle("Exercises and points")
    items = all_items(visit.course)
    labels = {name: name for name in old} | {
        one.id: f"{one.title} ({'by hand, ' * one.by_hand}{one.id})" for one in items.values()
    }
    chosen = st.multiselect(
        "Exercises, in the order that students will see",
        list(dict.fromkeys([*items, *old])),
        list(old),
        format_func=labels.__getitem__,
        key=f"{key}-items",
        placeholder="Type to search, such as Cholesky or by hand",
        filter_mode="contains",
        select_all=False,
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        worth = {
            item: st.number_input(
                item_title(visit.course, item),
                value=float(old.get(item, _USUAL_POINTS)),
                step=1.0,
                format="%g",
                key=f"{key}-points-{item}",
                width=290,
            )
            for item in chosen
        }
    if worth:
        show_text(f"{points(sum(worth.values()))} points in all.", small=True)
    return worth


def _times_input(visit: Visit, old: Assignment, key: str) -> dict[str, Any]:
    show_subtitle(f"Times, in {visit.course.zone.key}")
    first, second, third = st.columns(3)
    with first:
        opens = moment_input(visit, "Opens", old.opens, key=f"{key}-opens", usual=time(0))
        show_text("With no date, at once.", small=True)
    with second:
        due = moment_input(visit, "Due", old.due, key=f"{key}-due")
    with third:
        closes = moment_input(visit, "Closes", old.closes, key=f"{key}-closes")
        show_text("With no date, no late work is taken.", small=True)
    return {"opens": opens, "due": due, "closes": closes}


def _rules_input(old: Assignment, key: str) -> dict[str, Any]:
    show_subtitle("Rules")
    first, second, third = st.columns(3)
    prefill(f"{key}-attempts", old.attempts)
    counts = get_args(Counts)
    return {
        "late_penalty": first.number_input(
            "Per cent lost for each late day",
            value=float(old.late_penalty),
            step=5.0,
            format="%g",
            key=f"{key}-late",
        ),
        "attempts": second.number_input(
            "Attempts for each exercise", 1, value=None, placeholder="No limit", key=f"{key}-attempts"
        ),
        "counts": third.radio(
            "The attempt that counts", counts, counts.index(old.counts), horizontal=True, key=f"{key}-counts"
        ),
        "feedback": st.selectbox(
            "What students see before the due time",
            list(FEEDBACK),
            list(FEEDBACK).index(old.feedback),
            format_func=FEEDBACK.__getitem__,
            key=f"{key}-feedback",
            help="While feedback is withheld or attempts are limited, these exercises cannot be practised.",
        ),
        "release_answers": st.checkbox(
            "Show the model answers once it has closed for everyone",
            old.release_answers,
            key=f"{key}-answers",
        ),
    }
