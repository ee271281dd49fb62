"""The instructor's first page: what is left to set up, how the class stands, and the queue."""

from urllib.parse import urlsplit

import streamlit as st

from grader.course.access import Person
from grader.course.assignments import list_assignments
from grader.course.people import list_people
from grader.course.policy import Assignment, phase
from grader.course.progress import students_started
from grader.course.queue import retry_failed
from grader.course.queue_status import queue_status
from grader.grading import isolation
from grader.web.course.parts import finish, show_subtitle, show_table, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, duration, phase_badge
from grader.web.local import is_loopback
from grader.web.plain import show_callout, show_text


def show_overview(visit: Visit) -> None:
    students = [one for one in list_people(visit.course, visit.me) if one.active and not one.is_instructor]
    assignments = list_assignments(visit.course, visit.me)
    joined = sum(one.has_password for one in students)
    with st.container(key="narrow"):
        show_title(
            "Overview",
            f"{counted(len(students), 'student')}, of whom {joined:,} {'has' if joined == 1 else 'have'} "
            f"joined. Times are in {visit.course.zone.key}.",
        )
        if not (assignments and joined):
            with st.container(border=True):
                _show_checklist(visit, students, assignments)
        if assignments:
            with st.container(border=True):
                _show_assignments(visit, assignments, len(students))
        with st.container(border=True):
            _show_queue(visit)


def warn_of_local_address(visit: Visit) -> None:
    address = visit.course.settings.address
    if is_loopback(urlsplit(address).hostname) and not visit.demo:
        show_callout(
            "hint",
            "Invitation links work only on the server itself",
            f"They begin with {address}. Before you send any, set address in course.toml to where students "
            "will reach the course, and start the server again.",
        )


def _show_checklist(visit: Visit, students: list[Person], assignments: list[Assignment]) -> None:
    show_subtitle("Three steps to a running course")
    steps = [
        ("Import your class list", "A CSV or Excel file, or your LMS's gradebook.", "people", bool(students)),
        ("Make an assignment", "Choose exercises and a due time.", "new-assignment", bool(assignments)),
        (
            "Send the invitations",
            "Download a link for each student, and mail it. This step is done when the first one joins.",
            "people",
            any(one.has_password for one in students),
        ),
    ]
    for number, (title, advice, path, done) in enumerate(steps, 1):
        with st.container(gap=None):
            st.page_link(
                visit.pages[path],
                label=f":primary[**{title}**]" + (" :green-badge[done]" if done else ""),
                icon=":material/check_circle:" if done else f":material/counter_{number}:",
            )
            st.html(f'<div class="pl-small" style="margin-left: 2.1rem">{advice}</div>')
    warn_of_local_address(visit)


def _show_assignments(visit: Visit, assignments: list[Assignment], students: int) -> None:
    show_subtitle("Assignments")
    started = students_started(visit.course, visit.me)
    show_table(
        ["Assignment", "State", "Due", "Students who have begun"],
        [
            (
                one.title,
                phase_badge(visit, one)[1],
                visit.time(one.due),
                ""
                if phase(one, visit.course.now()) == "upcoming"
                else f"{started[one.id]:,} of {students:,}",
            )
            for one in assignments
        ],
    )
    st.page_link(visit.pages["insight"], label="See where the class struggles", icon=":material/insights:")


def _show_queue(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        show_subtitle("Grading queue")
        st.button("Refresh", icon=":material/refresh:", type="tertiary")
    status = queue_status(visit.course, visit.me)
    with st.container(horizontal=True):
        st.metric("Waiting", status.waiting - status.running)
        st.metric("Being graded", status.running)
        for label, wait in (("Longest wait now", status.longest_wait), ("Usual wait", status.typical_wait)):
            st.metric(label, "–" if wait is None else duration(wait).replace("seconds", "s"))
    for problem in status.problems:
        show_callout("hint", "Some work waits for another try", problem)
    if status.failed:
        show_callout(
            "bad",
            f"The grader failed on {counted(status.failed, 'submission')}",
            "They used no attempt, and keep their times. The server's log says why they failed.",
        )
        if st.button("Grade them again", type="primary"):
            finish(f"Queued {counted(retry_failed(visit.course, visit.me), 'submission')} again.")
    if not (confined := isolation()).isolated:
        show_text(f"Students' code is not confined on this server: {confined.reason}", small=True)
