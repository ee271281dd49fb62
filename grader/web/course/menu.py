"""The pages that someone is offered. This is a courtesy: `grader.course` refuses the rest anyway."""

import re
from collections.abc import Callable
from functools import partial
from urllib.parse import urlencode, urlsplit

import streamlit as st

from grader.course.assignments import list_assignments
from grader.course.items import Item, all_items
from grader.web.course.account_routes import sign_in_link
from grader.web.course.instructor.assignment_form import show_assignment_form
from grader.web.course.instructor.assignments import show_assignments
from grader.web.course.instructor.extensions import show_extensions
from grader.web.course.instructor.gradebook import show_gradebook
from grader.web.course.instructor.insight import show_insight
from grader.web.course.instructor.log import show_log
from grader.web.course.instructor.overview import show_overview
from grader.web.course.instructor.people import show_people
from grader.web.course.instructor.regrade import show_regrade
from grader.web.course.instructor.review import show_review
from grader.web.course.lms import show_lms
from grader.web.course.parts import link, show_row, show_title
from grader.web.course.student.by_hand import show_by_hand, show_by_hand_list
from grader.web.course.student.catalogue import show_exercises, show_welcome
from grader.web.course.student.exercise import show_exercise
from grader.web.course.student.home import show_home, show_scores
from grader.web.course.student.labs import course_lab_pages
from grader.web.course.visit import Visit, item_path

_Entries = dict[str, tuple[str, Callable[[Visit], None]]]  # title and page, by path

_PRACTICE: _Entries = {"exercises": ("Exercises", show_exercises), "by-hand": ("By hand", show_by_hand_list)}
_VISITOR: dict[str, _Entries] = {"": {"exercises": ("Exercises", show_welcome)}}
_STUDENT: dict[str, _Entries] = {
    "": {"home": ("My work", show_home), "scores": ("My scores", show_scores), **_PRACTICE}
}
_INSTRUCTOR: dict[str, _Entries] = {
    "": {
        "home": ("Overview", show_overview),
        "people": ("People", show_people),
        "assignments": ("Assignments", show_assignments),
        "gradebook": ("Gradebook", show_gradebook),
        "submissions": ("Submissions", show_review),
        "insight": ("Insight", show_insight),
    },
    "Manage": {
        "new-assignment": ("New assignment", partial(show_assignment_form, assignment=None)),
        "extensions": ("Extensions", show_extensions),
        "regrade": ("Regrade", show_regrade),
        "lms": ("Handouts and LMS", lambda visit: show_lms(visit.course, visit.me)),
        "log": ("Log of changes", show_log),
    },
    "Practise": _PRACTICE,
}


def open_page(visit: Visit) -> st.Page:
    """Fills `visit.pages`, draws the menu, and returns the page that was asked for."""
    menu = _VISITOR if visit.actor is None else _INSTRUCTOR if visit.actor.is_instructor else _STUDENT
    sections: dict[str, list[st.Page]] = {}
    for section, entries in menu.items():
        for path, (title, show) in entries.items():
            page = st.Page(partial(show, visit), title=title, url_path=path, default=not visit.pages)
            visit.pages[path] = page
            sections.setdefault(section, []).append(page)
    for path, (title, show) in _unlisted(visit).items():
        visit.pages[path] = st.Page(partial(show, visit), title=title, url_path=path, visibility="hidden")
        sections[""].append(visit.pages[path])
    if visit.actor:
        labs = course_lab_pages(visit)
        visit.pages.update({page.url_path: page for page in labs})
        sections["Practise" if visit.actor.is_instructor else ""] += labs
    asked = urlsplit(path_in_view()).path.strip("/")
    if re.fullmatch(r"\w[\w.-]*", asked) and asked not in visit.pages:
        unavailable = partial(_show_unavailable, visit)
        sections[""].append(st.Page(unavailable, title="Not available", url_path=asked, visibility="hidden"))
    return st.navigation(sections, position="top")


def path_in_view() -> str:
    query = urlencode(st.query_params.to_dict())
    return (urlsplit(st.context.url or "").path or "/") + (f"?{query}" if query else "")


def _unlisted(visit: Visit) -> _Entries:
    items = all_items(visit.course)
    entries: _Entries = {
        item_path(None, item.id): (item.title, partial(_show_item, assignment_id=None, item=item))
        for item in items.values()
        if visit.actor or not item.by_hand
    }
    for assignment in list_assignments(visit.course, visit.actor) if visit.actor else ():
        for name in assignment.points:
            item = items.get(name) or Item(name, name, "")  # its pack is gone, which its page will say
            show = partial(_show_item, assignment_id=assignment.id, item=item)
            entries[item_path(assignment.id, name)] = (item.title, show)
        if visit.me.is_instructor:
            entries[f"edit-{assignment.id}"] = ("Edit", partial(show_assignment_form, assignment=assignment))
    return entries


def _show_item(visit: Visit, assignment_id: str | None, item: Item) -> None:
    if item.by_hand:
        show_by_hand(visit, assignment_id, item)
    else:
        show_exercise(visit, assignment_id, visit.course.catalogue.exercise(item.id))


def _show_unavailable(visit: Visit) -> None:
    if visit.actor:
        show_title("This page is not open to you", "Or it does not exist.")
        st.page_link(visit.pages["home"], icon=":material/arrow_back:")
    else:
        show_title("Sign in to see this page")
        show_row(link("Sign in", sign_in_link(path_in_view()), "pl-button pl-primary"))
