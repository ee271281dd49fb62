"""The list of assignments, and loading and exporting them as TOML."""

import streamlit as st

from grader.course.assignment_checks import cautions
from grader.course.assignment_files import read_assignments
from grader.course.assignments import list_assignments, save_assignments
from grader.course.items import item_title
from grader.course.policy import Assignment
from grader.web.course.parts import finish, link, refusals, show_row, show_subtitle, show_table, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, phase_badge, points, terms
from grader.web.plain import show_callout, show_text


def show_assignments(visit: Visit) -> None:
    assignments = list_assignments(visit.course, visit.me)
    with st.container(key="narrow"):
        show_title("Assignments", "" if assignments else "There are none yet.")
        with st.container(horizontal=True):
            if st.button("New assignment", type="primary", icon=":material/add:"):
                st.switch_page(visit.pages["new-assignment"])
            if assignments:
                show_row(link("Export as TOML", "/export/assignments.toml"))
        with st.expander("Load from TOML", icon=":material/upload:"):
            _show_loader(visit, {one.id for one in assignments})
        for assignment in assignments:
            with st.container(border=True, gap="xsmall"):
                _show_assignment(visit, assignment, assignments)


def _show_assignment(visit: Visit, assignment: Assignment, others: list[Assignment]) -> None:
    show_subtitle(assignment.title, phase_badge(visit, assignment))
    show_text(f"{assignment.id}. {terms(visit, assignment)}", small=True)
    for caution in cautions(assignment, others):
        show_callout("hint", "Is this what you mean?", caution)
    with st.container(horizontal=True, gap="xsmall"):
        for item, worth in assignment.points.items():
            label = f"{item_title(visit.course, item)} :gray-badge[{points(worth)}]"
            st.page_link(visit.item_page(assignment.id, item), label=label, icon=":material/play_arrow:")
    with st.container(horizontal=True, gap="xsmall"):
        st.page_link(visit.pages[f"edit-{assignment.id}"], label=":primary[Edit]")
        for path in ("extensions", "gradebook", "insight", "regrade"):
            page = visit.pages[path]
            st.page_link(page, label=f":primary[{page.title}]", query_params={"assignment": assignment.id})


def _show_loader(visit: Visit, taken: set[str]) -> None:
    loads = st.session_state.get("assignment-loads", 0)  # a new key empties the uploader
    file = st.file_uploader("A file of assignments", ["toml"], key=f"assignments-{loads}", max_upload_size=1)
    if file is None:
        return
    shift = st.number_input(
        "Move all dates by this many days", value=0, help="364 keeps the weekdays a year on."
    )
    with refusals():
        found = read_assignments(file.getvalue(), visit.course.zone, shift_days=shift)
        show_table(
            ["Id", "Title", "Due", "Exercises"],
            [(one.id, one.title, visit.time(one.due), ", ".join(one.points)) for one in found],
        )
        clashes = sum(one.id.strip().casefold() in taken for one in found)
        update = bool(clashes) and st.checkbox(
            f"Replace the {counted(clashes, 'assignment')} with the same id. Grades follow the new rules."
        )
        if st.button("Load", type="primary"):
            save_assignments(visit.course, visit.me, found, update=update)
            st.session_state["assignment-loads"] = loads + 1
            finish(f"Loaded {counted(len(found), 'assignment')}.")
