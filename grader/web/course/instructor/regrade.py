"""Grading stored work again, with a preview of what changes."""

import pandas as pd
import streamlit as st

from grader.course.corrections import Regrade, apply_regrade, preview_regrade
from grader.course.items import item_title
from grader.web.course.instructor.choices import ALL, assignments_or_stop, choose_assignment
from grader.web.course.parts import choose, finish, refusals, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted
from grader.web.plain import show_callout, show_text

_PREVIEW = "regrade"


def show_regrade(visit: Visit) -> None:
    with st.container(key="narrow"):
        show_title(
            "Regrade",
            "Grades the stored work again with today's suites and the original seeds. "
            "Nothing changes until you apply the preview, and overrides stay.",
        )
        assignments = assignments_or_stop(visit)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            assignment = choose_assignment(assignments)
            titles = {item: item_title(visit.course, item) for item in assignment.points}
            item = choose("Exercise", "item", {ALL: "All exercises"} | titles)
            start = st.button("Preview the regrade")
        with refusals():
            if start:
                st.session_state[_PREVIEW] = (assignment.id, item), _preview(visit, assignment.id, item)
            scope, regrade = st.session_state.get(_PREVIEW, (None, None))
            if scope == (assignment.id, item):
                _show_preview(visit, regrade)


def _preview(visit: Visit, assignment_id: str, item: str) -> Regrade:
    bar = st.progress(0, "Grading. Stay on this page.")

    def advance(done: int, total: int) -> None:
        if done % (total // 200 + 1) == 0:
            bar.progress(done / total, f"Graded {done:,} of {total:,}. Stay on this page.")

    only = [] if item == ALL else [item]
    regrade = preview_regrade(visit.course, visit.me, assignment_id, *only, progress=advance)
    bar.empty()
    return regrade


def _show_preview(visit: Visit, regrade: Regrade) -> None:
    changes = regrade.changes
    lower = sum(one.after < one.before for one in changes)
    show_callout(
        "hint" if changes else "good",
        f"{counted(len(changes), 'grade')} would change" if changes else "No grade would change",
        f"Graded {counted(len(regrade.results), 'submission')} again."
        + (f" Up: {len(changes) - lower}. Down: {lower}." if changes else ""),
    )
    if regrade.skipped:
        left = counted(regrade.skipped, "by-hand answer")
        show_text(f"Left out, because the problem has changed since: {left}.", small=True)
    if changes:
        rows = [
            (one.student, one.name, item_title(visit.course, one.item), one.before, one.after, one.override)
            for one in changes
        ]
        table = pd.DataFrame(
            rows, columns=["Id", "Name", "Exercise", "Before", "After", "Override that stays"]
        )
        st.dataframe(table, hide_index=True, placeholder="", alt="The grades that would change")
    if regrade.results and st.button("Apply the regrade", type="primary"):
        changed = apply_regrade(visit.course, visit.me, regrade)
        del st.session_state[_PREVIEW]
        finish(f"Stored the new results. {counted(len(changed), 'grade')} changed.")
