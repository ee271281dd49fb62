"""What stands above an assigned item: its neighbours, its terms, and the student's points."""

import streamlit as st

from grader.course import policy
from grader.course.progress import AssignmentProgress, assignment_progress
from grader.web.browse import show_neighbours
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, grade_remark, phase_badge, standing, terms
from grader.web.plain import escaped, show_callout


def show_assigned_heading(visit: Visit, progress: AssignmentProgress, item: str, title: str) -> None:
    pages = {one.item: visit.item_page(progress.assignment.id, one.item) for one in progress.items}
    back = visit.pages["assignments" if visit.me.is_instructor else "home"]
    show_neighbours(title, item, pages, back, back.title)


def show_standing(visit: Visit, assignment_id: str, item: str) -> None:
    progress = assignment_progress(visit.course, visit.me, assignment_id)
    assignment, mine = progress.assignment, next(one for one in progress.items if one.item == item)
    badges = [phase_badge(visit, assignment), ("info", standing(mine))]
    if mine.attempts_left is not None and progress.phase != "closed":
        badges.append(
            ("info" if mine.attempts_left else "bad", f"{counted(mine.attempts_left, 'attempt')} left")
        )
    marks = "".join(f'<span class="pl-badge pl-{tone}">{escaped(text)}</span> ' for tone, text in badges)
    st.html(
        f'<div class="pl-standing"><b>{escaped(assignment.title)}</b> {marks}</div>'
        f'<div class="pl-small">{escaped(terms(visit, assignment))}</div>'
    )
    if visit.me.is_instructor:
        show_callout(
            "info", "You are trying this as an instructor", "You see all feedback, and get no grade."
        )
    elif progress.phase == "late" and assignment.late_penalty:
        days = policy.late_days(assignment.due, visit.course.now(), visit.course.zone)
        kept = policy.share_kept(assignment, days)
        show_callout("hint", f"Work is now {counted(days, 'day')} late", f"It earns {kept:.0%} of its score.")
    elif progress.phase == "closed":
        st.page_link(visit.item_page(None, item), label="Go on in practice", icon=":material/arrow_forward:")
    if mine.comment:
        show_callout("info", "Your points", grade_remark(mine))
