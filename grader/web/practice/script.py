"""The script that Streamlit runs for each view of practice mode. It lists the pages."""

from pathlib import Path

import streamlit as st

from grader.course.practice import PracticeStore
from grader.errors import UserError
from grader.grading import Catalogue, load_catalogue
from grader.web.frame import show_frame
from grader.web.plain import show_callout
from grader.web.practice.exercise import show_exercise
from grader.web.practice.overview import show_overview


@st.cache_resource(show_spinner=False)
def _catalogue() -> Catalogue:
    return load_catalogue(map(Path, st.secrets["packs"]))


def main() -> None:
    show_frame()
    catalogue, store = _catalogue(), PracticeStore.of_user()
    overview: st.Page = st.Page(
        lambda: show_overview(catalogue, store, exercise),
        title="Exercises",
        url_path="exercises",
        default=True,
    )
    exercise: st.Page = st.Page(
        lambda: show_exercise(catalogue, store, exercise, overview),
        title="Exercise",
        url_path="exercise",
        visibility="hidden",
    )
    try:
        st.navigation([overview, exercise], position="top").run()
    except UserError as error:
        show_callout("bad", "This page cannot be shown", str(error))
        st.page_link(overview, label="All exercises", icon=":material/apps:")


if __name__ == "__main__":
    main()
