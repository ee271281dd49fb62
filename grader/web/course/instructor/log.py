"""The log of who changed a grade, or a rule that grades depend on."""

import streamlit as st

from grader.course.corrections import change_log
from grader.web.course.instructor.gradebook import matching
from grader.web.course.parts import link, show_row, show_title
from grader.web.course.visit import Visit
from grader.web.plain import show_callout


def show_log(visit: Visit) -> None:
    show_title("Log of changes", f"Newest first. Times are in {visit.course.zone.key}.")
    log = change_log(visit.course, visit.me)
    if log.empty:
        show_callout(
            "info", "Nothing has been changed", "Overrides, regrades, extensions and new rules appear here."
        )
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        search = st.text_input("Find", placeholder="A student's id, an assignment, a word of a comment")
        show_row(link("Export all as CSV", "/export/log.csv"))
    log = log[matching(log[["actor", "action", "assignment", "student", "item", "comment"]], search)]
    shown = log.assign(time=log["time"].dt.strftime("%Y-%m-%d %H:%M"))
    shown = shown.rename(columns={"actor": "by", "item": "exercise"}).rename(columns=str.capitalize)
    st.dataframe(shown, hide_index=True, placeholder="", alt="The changes")
