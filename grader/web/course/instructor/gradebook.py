"""The gradebook: filter it, export it, and open the work behind a cell."""

import pandas as pd
import streamlit as st

from grader.course.gradebook import gradebook
from grader.course.items import item_title
from grader.course.policy import Assignment, phase
from grader.web.course.instructor.choices import (
    assignments_or_stop,
    choose_assignment_or_all,
    students_or_stop,
)
from grader.web.course.parts import kept, link, show_row, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted, points
from grader.web.plain import show_text


def show_gradebook(visit: Visit) -> None:
    show_title("Gradebook", "Click a cell to see the work behind it. An empty cell counts as 0.")
    assignments, students = assignments_or_stop(visit), students_or_stop(visit)
    sections = sorted({one.section for one in students if one.section})
    with st.container(horizontal=True, vertical_alignment="bottom"):
        assignment = choose_assignment_or_all(assignments)
        search = st.text_input("Find", placeholder="A name, an id or an e-mail address")
        section = st.selectbox("Section", sections, index=None, placeholder="All") if sections else None
        missing = st.checkbox("Only with work missing")
    chosen = assignment.id if assignment else None
    whole = kept(f"grades of {chosen}", lambda: gradebook(visit.course, visit.me, chosen))
    worth = dict(assignment.points) if assignment else {one.id: one.possible for one in assignments}
    table = whole[matching(whole[["student", "name", "email"]], search)]
    table = table[table["section"] == section] if section else table
    upcoming = {one.id for one in assignments if phase(one, visit.course.now()) == "upcoming"}
    table = (
        table[table[[name for name in worth if name not in upcoming]].isna().any(axis=1)]
        if missing
        else table
    )
    query = f"?assignment={assignment.id}" if assignment else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        mean = f" Mean total: {points(table['total'].mean())}." if len(table) else ""
        show_text(f"{len(table):,} of {counted(len(whole), 'student')}.{mean}", small=True)
        show_row(
            link("Export all as CSV", f"/export/grades.csv{query}"),
            link("Export all as Excel", f"/export/grades.xlsx{query}"),
        )
    _show_grid(visit, table.drop(columns=["email"] if sections else ["email", "section"]), assignment, worth)


def matching(table: pd.DataFrame, search: str) -> "pd.Series[bool]":
    """Which rows hold the text in any cell, in any letter case."""
    found = pd.Series(not search.strip(), index=table.index)
    for name in table if search.strip() else ():
        found |= table[name].fillna("").str.casefold().str.contains(search.strip().casefold(), regex=False)
    return found


def _show_grid(
    visit: Visit, table: pd.DataFrame, assignment: Assignment | None, worth: dict[str, float]
) -> None:
    titles = {name: item_title(visit.course, name) if assignment else name for name in worth}
    total = sum(worth.values())
    columns = {
        "student": st.column_config.TextColumn("Id", pinned=True),
        "name": st.column_config.TextColumn("Name"),
        "section": st.column_config.TextColumn("Section"),
        **{name: st.column_config.NumberColumn(f"{titles[name]} / {points(worth[name])}") for name in worth},
        "total": st.column_config.ProgressColumn(f"Total / {points(total)}", format="%.4g", max_value=total),
    }
    picked = st.dataframe(
        table,
        hide_index=True,
        column_config=columns,
        placeholder="",
        height=min(38 + 35 * max(len(table), 1), 600),
        on_select="rerun",
        selection_mode="single-cell",
        alt="Each student's points",
    )
    for row, column in picked["selection"]["cells"]:
        place = {"student": table["student"].iloc[row]} | (
            {"assignment": assignment.id} if assignment else {}
        )
        if column in worth:
            place["item" if assignment else "assignment"] = column
        st.switch_page(visit.pages["submissions"], query_params=place)
