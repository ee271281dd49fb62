"""A by-hand problem's page, for an assignment or for practice. Each attempt has its own numbers."""

import streamlit as st

from grader.byhand import KINDS
from grader.course import hand
from grader.course.hand_drafts import get_typed, save_typed
from grader.course.items import Item, item_title
from grader.course.progress import AssignmentProgress, assignment_progress, practice_scores
from grader.course.submissions import list_submissions
from grader.web.browse import show_neighbours
from grader.web.byhand import answer_sheet, show_kinds, show_prompt
from grader.web.course.attempts import choose_attempt, show_hand_work
from grader.web.course.parts import refusals, show_title
from grader.web.course.student.standing import show_assigned_heading, show_standing
from grader.web.course.visit import Visit
from grader.web.plain import show_text


def show_by_hand_list(visit: Visit) -> None:
    show_title("By hand", "Work a small problem on paper. Nothing here counts towards a grade.")
    show_kinds(visit.course.catalogue, _practice_pages(visit), practice_scores(visit.course, visit.me))


def show_by_hand(visit: Visit, assignment_id: str | None, item: Item) -> None:
    course, me = visit.course, visit.me
    progress = assignment_progress(course, me, assignment_id) if assignment_id else None
    if progress:
        show_assigned_heading(visit, progress, item.id, item_title(course, item.id))
        show_standing(visit, progress.assignment.id, item.id)
    else:
        show_neighbours(item.title, item.id, _practice_pages(visit), visit.pages["by-hand"], "All problems")
    variant = hand.current_variant(course, me, assignment_id, item.id)
    attempts = list_submissions(course, me, assignment_id, item.id)
    may_answer = _may_answer(visit, progress, item.id)
    # A result stays in view until new numbers are asked for.
    if not attempts or get_typed(course, me, variant) is not None:
        _show_sheet(visit, variant, may_reveal=progress is None or progress.feedback == "full")
    elif may_answer and st.button("Try again with new numbers", type="primary"):
        save_typed(course, me, variant, {})
        st.rerun()
    if attempts:
        begun = get_typed(course, me, variant) is not None
        with st.expander("My earlier attempts") if begun else st.container():
            show_hand_work(visit, choose_attempt(visit, attempts, key=f"attempt-{item.id}"))


def _show_sheet(visit: Visit, variant: hand.Variant, *, may_reveal: bool) -> None:
    course = visit.course
    left, right = st.columns(2, gap="large")
    with left:
        show_prompt(variant.problem)
        show_text("These numbers are yours alone, and they change with each attempt.", small=True)
        if may_reveal:
            with st.popover("Show the solution"), refusals():
                show_text("You will get new numbers. No attempt is used.")
                if st.button("Give up these numbers"):
                    hand.reveal_solution(course, visit.me, variant)
                    st.rerun()
    with right:
        answer_sheet(
            variant.problem,
            f"{variant.assignment}/{variant.item}/{variant.number}/{variant.version}",
            button="Submit" if variant.assignment else "Check",
            on_hand_in=lambda sheet: hand.submit_answers(course, visit.actor_now(), variant, sheet.answers),
            draft=get_typed(course, visit.me, variant),
            on_draft=lambda answers: save_typed(course, visit.actor_now(), variant, answers),
        )


def _may_answer(visit: Visit, progress: AssignmentProgress | None, item: str) -> bool:
    if progress is None or visit.me.is_instructor:
        return True
    left = next(one.attempts_left for one in progress.items if one.item == item)
    return progress.phase != "closed" and left != 0


def _practice_pages(visit: Visit) -> dict[str, st.Page]:
    return {kind: visit.item_page(None, kind) for kind in KINDS}
