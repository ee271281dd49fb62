"""Choosing an assignment or a student, for the pages that need one."""

import streamlit as st

from grader.course.access import Person
from grader.course.assignments import list_assignments
from grader.course.people import list_people
from grader.course.policy import Assignment
from grader.web.course.parts import assignment_labels, choose, person_labels
from grader.web.course.visit import Visit
from grader.web.plain import show_callout

ALL = "*"  # no id has this form


def assignments_or_stop(visit: Visit) -> list[Assignment]:
    if not (assignments := list_assignments(visit.course, visit.me)):
        show_callout("info", "There are no assignments yet", "This page fills once the course has one.")
        st.page_link(visit.pages["new-assignment"], label="Make an assignment", icon=":material/add:")
        st.stop()
    return assignments


def students_or_stop(visit: Visit) -> list[Person]:
    students = [one for one in list_people(visit.course, visit.me) if one.active and not one.is_instructor]
    if not students:
        show_callout("info", "There are no students yet", "This page fills once the course has some.")
        st.page_link(visit.pages["people"], label="Import your class list", icon=":material/upload:")
        st.stop()
    return students


def choose_assignment(assignments: list[Assignment]) -> Assignment:
    chosen = choose("Assignment", "assignment", assignment_labels(assignments))
    return next(one for one in assignments if one.id == chosen)


def choose_assignment_or_all(assignments: list[Assignment], usual: str = ALL) -> Assignment | None:
    chosen = choose(
        "Assignment", "assignment", {ALL: "All assignments"} | assignment_labels(assignments), usual
    )
    return next((one for one in assignments if one.id == chosen), None)


def choose_student(students: list[Person]) -> str:
    return choose("Student", "student", person_labels(students))
