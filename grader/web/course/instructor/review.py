"""Any student's work, with its code and report, and the override of its points."""

import streamlit as st

from grader.course.corrections import override
from grader.course.items import item_title
from grader.course.progress import ItemProgress, course_progress
from grader.course.submissions import Submission, list_submissions
from grader.text import printable
from grader.web.course.attempts import choose_attempt, show_hand_work, show_result
from grader.web.course.instructor.choices import choose_student, students_or_stop
from grader.web.course.parts import assignment_labels, choose, finish, refusals, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, grade_remark, points
from grader.web.plain import show_callout, show_text

_PRACTICE = "*practice"  # no assignment's id has this form


def show_review(visit: Visit) -> None:
    show_title("Submissions")
    students = students_or_stop(visit)
    with st.container(horizontal=True):
        student = choose_student(students)
        progress = {
            one.assignment.id: one for one in course_progress(visit.course, visit.me, student=student)
        }
        labels = assignment_labels(one.assignment for one in progress.values()) | {_PRACTICE: "Practice"}
        chosen = progress.get(choose("Assignment", "assignment", labels))
        assignment_id = chosen.assignment.id if chosen else None
        work = list_submissions(visit.course, visit.me, assignment_id, student=student)
        items = chosen.assignment.points if chosen else [one.item for one in work]
        titles = {one: item_title(visit.course, one) for one in items}
        item = choose("Exercise", "item", titles) if titles else None
    grade = next(one for one in chosen.items if one.item == item) if chosen else None
    if chosen and grade:
        with st.container(border=True, gap="xsmall"):
            _show_grade(visit, chosen.assignment.id, student, grade)
    if attempts := [one for one in work if one.item == item]:
        _show_work(visit, attempts, grade.counted if grade else None)
    else:
        show_callout("info", "Nothing was submitted", "Drafts are private to their author.")


def _show_work(visit: Visit, attempts: list[Submission], counts: int | None) -> None:
    detail = choose_attempt(visit, attempts, key="review", counts=counts)
    if detail.source:
        left, right = st.columns(2, gap="medium")
        left.code(printable(detail.source.text), language="python", line_numbers=True)
        with right:
            show_result(visit, detail)
    else:
        show_hand_work(visit, detail)
    show_text(f"In the server's log, this is submission {detail.submission.id}.", small=True)


def _show_grade(visit: Visit, assignment_id: str, student: str, grade: ItemProgress) -> None:
    earned = (
        "No points yet"
        if grade.points is None
        else f"{points(grade.points)} of {points(grade.possible)} points"
    )
    show_text(f"{earned}, after {counted(grade.attempts_used, 'attempt')}. {grade_remark(grade)}")
    key = f"override-{assignment_id}-{student}-{grade.item}-{grade.points}-{grade.comment}"
    with st.form(key, border=False), refusals():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            new = st.number_input("Points", value=float(grade.points or 0), step=0.5, format="%g", width=150)
            comment = st.text_input("Comment, which the student sees", grade.comment or "")
            save = st.form_submit_button("Override")
            remove = grade.comment and st.form_submit_button("Remove the override")
        if save:
            override(visit.course, visit.me, assignment_id, student, grade.item, new, comment)
            finish(f"{student} now has {points(new)} points for {grade.title}.")
        if remove:
            override(visit.course, visit.me, assignment_id, student, grade.item, None, "")
            finish("Removed the override.")
