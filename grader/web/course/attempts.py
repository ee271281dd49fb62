"""One person's attempts at an item, and the result of one, as far as the reader may see it."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from grader.course.assignments import get_assignment
from grader.course.hand import submitted_problem
from grader.course.submissions import Submission, SubmissionDetail, get_submission
from grader.text import percent
from grader.web.byhand import show_marking, show_solution
from grader.web.course.visit import Visit
from grader.web.course.wording import counted
from grader.web.plain import show_callout, show_text
from grader.web.report import show_report

_UNGRADED = {"queued": "being graded", "failed": "the grader failed", "revealed": "solution shown"}


def choose_attempt(
    visit: Visit, attempts: Sequence[Submission], *, key: str, counts: int | None = None
) -> SubmissionDetail:
    """`attempts` come newest first. The choice goes back to the newest when there is another one."""
    labels, number = {}, 0
    for one in reversed(attempts):
        used = one.status in ("queued", "graded")
        number += used
        result = _UNGRADED.get(one.status) or ("handed in" if one.score is None else percent(one.score))
        late = f" · {counted(one.late_days, 'day')} late" if one.late_days else ""
        name = f"Attempt {number}" if used else "No attempt used"
        labels[one.id] = f"{name} · {result} · {visit.time(one.submitted_at)}{late}"
        labels[one.id] += " · counts" if one.id == counts else ""
    chosen = attempts[0].id
    if len(attempts) == 1:
        show_text(labels[chosen], small=True)
    else:
        chosen = st.selectbox(
            "Attempt",
            [one.id for one in attempts],
            format_func=labels.__getitem__,
            key=f"{key}-{attempts[0].id}-{sum(one.status == 'queued' for one in attempts)}",
            label_visibility="collapsed",
            filter_mode=None,
        )
    return get_submission(visit.course, visit.me, chosen)


def show_result(visit: Visit, detail: SubmissionDetail) -> None:
    submission = detail.submission
    if submission.status == "queued":
        show_callout(
            "info",
            "Stored, and waiting to be graded",
            "The time of submitting is what counts. The result will appear here, also if you leave.",
        )
    elif submission.status == "failed":
        show_callout(
            "bad",
            "The grader failed. That is our fault, not the code's.",
            "No attempt was used. It can be submitted again, and an instructor can have it graded as it is.",
        )
    else:
        if detail.report:
            # Whether the server confines code is for its instructor to know, on the overview.
            show_report(replace(detail.report, isolated=True))
        _show_withheld(visit, submission)


def show_hand_work(visit: Visit, detail: SubmissionDetail) -> None:
    """A by-hand variant that has ended: its numbers, its marking and its worked solution."""
    problem = submitted_problem(visit.course, visit.me, detail.submission.id)
    left, right = st.columns(2, gap="large")
    with left:
        if detail.marking:
            show_marking(detail.marking)
        elif detail.submission.score is not None:
            show_callout("info", percent(detail.submission.score), "The score of this attempt.")
        _show_withheld(visit, detail.submission)
        if problem:
            st.markdown(problem.prompt, anchors=False)
        else:
            show_text("This kind of problem has changed since, so its numbers cannot be shown.", small=True)
    if problem and problem.solution:
        with right:
            show_solution(problem)


def _show_withheld(visit: Visit, submission: Submission) -> None:
    if submission.assignment and submission.feedback != "full":
        due = visit.time(get_assignment(visit.course, visit.me, submission.assignment).due)
        if submission.feedback == "none":
            show_callout("good", "Your work has arrived", f"Its score and feedback are shown after {due}.")
        else:
            show_text(f"Full feedback is shown after {due}.", small=True)
