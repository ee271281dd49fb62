"""The list of labs, and the page around each one."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np
import streamlit as st

from grader.web.browse import ExercisePages, show_neighbours
from grader.web.labs.code import Code, OwnCode
from grader.web.labs.lab import Lab
from grader.web.labs.pages import LABS
from grader.web.plain import show_callout, show_text

_STYLE = Path(__file__).with_name("style.css")
_LABS_IN_A_ROW = 4


def lab_pages(own_code: OwnCode | None = None, exercises: ExercisePages | None = None) -> list[st.Page]:
    """The list of labs and then each lab, for `st.navigation`. Only the list appears in its menu.

    Without `own_code` there is no switch. `exercises` are linked to where a student's function fails.
    """

    def show(lab: Lab) -> None:
        st.set_page_config(page_title=f"{lab.title} · PivotLab")
        show_neighbours(lab.title, lab.id, pages, overview, "All labs")
        show_lab(lab, own_code, exercises or {})

    overview: st.Page = st.Page(lambda: _show_overview(pages), title="Labs", url_path="labs")
    pages: dict[str, st.Page] = {
        lab.id: st.Page(partial(show, lab), title=lab.title, url_path=f"lab-{lab.id}", visibility="hidden")
        for lab in LABS
    }
    return [overview, *pages.values()]


def show_lab(lab: Lab, own_code: OwnCode | None, exercises: ExercisePages) -> None:
    st.html(_STYLE)
    with st.container(key="lab"):
        left, right = st.columns([2, 5], gap="large")
    left.markdown(lab.setting)
    controls = left.container()
    own = own_code is not None and left.toggle("Run my own code", key="lab-own", persist_state="session")
    code = Code(own_code if own else None)
    with right:
        notices = st.container(gap="xsmall")
        with st.container(key=f"lab-results-{lab.id}", gap="xsmall"), np.errstate(all="ignore"):
            lab.show(code, controls)
        st.markdown(
            "##### What to look for\n" + "".join(f"\n- {line}" for line in lab.look_for), anchors=False
        )
    with notices:
        _show_problems(code.problems, exercises)
    if own:
        with left:
            show_text("From your drafts: " + ", ".join(code.used), small=True)


def _show_problems(problems: Mapping[str, str], exercises: ExercisePages) -> None:
    for reason in dict.fromkeys(problems.values()):
        names = [name for name in problems if problems[name] == reason]
        show_callout("bad", f"No usable result from your {', '.join(names)}", reason)
        with st.container(horizontal=True, gap="xsmall"):
            for name in names:
                if name in exercises:
                    st.page_link(exercises[name], label=f"Open `{name}`", icon=":material/edit:")


def _show_overview(pages: Mapping[str, st.Page]) -> None:
    st.set_page_config(page_title="Labs · PivotLab")
    st.title("Labs", anchor=False)
    st.markdown("Move a slider, and see what a theorem means for real numbers in a real computer.")
    for start in range(0, len(LABS), _LABS_IN_A_ROW):
        for column, lab in zip(st.columns(_LABS_IN_A_ROW), LABS[start:], strict=False):
            with column.container(border=True, height="stretch", gap="xsmall"):
                st.page_link(pages[lab.id], label=f"**{lab.title}**", icon=":material/science:")
                st.markdown(f"{lab.question} :gray[{lab.sections}]")
