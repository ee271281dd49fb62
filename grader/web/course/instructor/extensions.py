"""More time or more attempts for one student."""

import streamlit as st

from grader.course.assignments import extend, list_extensions
from grader.course.policy import Assignment, Extension, extended
from grader.web.course.instructor.choices import (
    assignments_or_stop,
    choose_assignment,
    choose_student,
    students_or_stop,
)
from grader.web.course.instructor.clock import moment_input
from grader.web.course.parts import finish, person_labels, refusals, show_subtitle, show_table, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import terms
from grader.web.plain import show_text


def show_extensions(visit: Visit) -> None:
    with st.container(key="narrow"):
        show_title("Extensions", "An extension also applies to work that is already in.")
        assignments, students = assignments_or_stop(visit), students_or_stop(visit)
        with st.container(horizontal=True):
            assignment, student = choose_assignment(assignments), choose_student(students)
        show_text(f"For the class: {terms(visit, assignment)}", small=True)
        given, names = list_extensions(visit.course, visit.me, assignment.id), person_labels(students)
        with st.container(border=True):
            _show_form(visit, assignment, student, given.get(student))
        if given:
            show_subtitle("Given so far")
            theirs = {name: extended(assignment, extension) for name, extension in given.items()}
            show_table(
                ["Student", "Due", "Closes", "Attempts"],
                [
                    (
                        names.get(name, name),
                        visit.time(one.due),
                        visit.time(one.closing),
                        str(one.attempts or "no limit"),
                    )
                    for name, one in theirs.items()
                ],
            )


def _show_form(visit: Visit, assignment: Assignment, student: str, old: Extension | None) -> None:
    key, shown = f"extension-{assignment.id}-{student}-{old}", old or Extension()
    usual = assignment.due.astimezone(visit.course.zone).time()
    first, second, third = st.columns(3)
    with first:
        due = moment_input(visit, "New due time", shown.due, key=f"{key}-due", usual=usual)
    with second:
        closes = moment_input(
            visit, "New closing time, if any", shown.closes, key=f"{key}-closes", usual=usual
        )
    extra = third.number_input(
        "Extra attempts", 0, value=shown.extra_attempts, key=f"{key}-extra", disabled=not assignment.attempts
    )
    with refusals():
        with st.container(horizontal=True):
            save, remove = st.button("Save the extension", type="primary"), old and st.button("Remove it")
        if save or remove:
            new = Extension(due, closes, extra if assignment.attempts else 0) if save else None
            theirs = extend(visit.course, visit.me, assignment.id, student, new)
            finish(f"For {student}, {assignment.id} is now due {visit.time(theirs.due)}.")
