"""A student's own pages: what is due, and their scores."""

import streamlit as st

from grader.course.progress import AssignmentProgress, ItemProgress, course_progress
from grader.web.course.parts import show_subtitle, show_table, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, grade_remark, phase_badge, points, standing, terms
from grader.web.plain import show_callout, show_text


def show_home(visit: Visit) -> None:
    everything = course_progress(visit.course, visit.me)
    current = [one for one in everything if one.phase != "closed"]
    closed = [one for one in reversed(everything) if one.phase == "closed"]
    with st.container(key="narrow"):
        show_title("My work")
        if not current:
            show_callout("info", "Nothing is due", "An assignment appears here when it opens.")
            st.page_link(
                visit.pages["exercises"], label="Practise meanwhile", icon=":material/arrow_forward:"
            )
        for progress in current + closed:
            with st.container(border=True, gap="xsmall"):
                _show_assignment(visit, progress)


def show_scores(visit: Visit) -> None:
    everything = course_progress(visit.course, visit.me)
    shown = [one for one in everything if one.points is not None]
    earned, possible = sum(one.points or 0 for one in shown), sum(one.assignment.possible for one in shown)
    total = f"{points(earned)} of {points(possible)} points so far, open assignments included."
    with st.container(key="narrow"):
        show_title("My scores", total if shown else "There are no scores yet.")
        for place, progress in enumerate(everything):
            with st.container(border=True, gap="xsmall", key=f"scores-{place}"):
                show_subtitle(progress.assignment.title, phase_badge(visit, progress.assignment))
                show_text(_total(visit, progress), small=True)
                show_points(progress)


def show_points(progress: AssignmentProgress) -> None:
    show_table(
        ["Exercise", "Points", "Attempts", "Remark"],
        [
            (
                item.title,
                f"{'–' if item.points is None else points(item.points)} / {points(item.possible)}",
                f"{item.attempts_used}{' (being graded)' if item.pending else ''}",
                grade_remark(item),
            )
            for item in progress.items
        ],
    )


def _show_assignment(visit: Visit, progress: AssignmentProgress) -> None:
    assignment = progress.assignment
    show_subtitle(assignment.title, phase_badge(visit, assignment))
    show_text(terms(visit, assignment), small=True)
    if assignment.description:
        show_text(assignment.description)
    st.progress(min(1.0, (progress.points or 0) / assignment.possible), _total(visit, progress))
    with st.container(gap="xxsmall"):
        for item in progress.items:
            icon, colour = _look(item)
            label = f"{item.title} :{colour}-badge[{standing(item)}]"
            if item.attempts_left is not None and progress.phase != "closed":
                label += f" :gray-badge[{counted(item.attempts_left, 'attempt')} left]"
            st.page_link(visit.item_page(assignment.id, item.item), label=label, icon=f":material/{icon}:")


def _total(visit: Visit, progress: AssignmentProgress) -> str:
    if progress.points is None:
        return f"Scores are shown after {visit.time(progress.assignment.due)}"
    return f"{points(progress.points)} of {points(progress.assignment.possible)} points"


def _look(item: ItemProgress) -> tuple[str, str]:
    if item.points is None:
        return ("inbox", "blue") if item.attempts_used else ("radio_button_unchecked", "gray")
    return ("check_circle", "green") if item.points >= item.possible else ("timelapse", "orange")
