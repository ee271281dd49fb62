"""The script that Streamlit runs for each view of practice mode. It lists the pages."""

from pathlib import Path

import streamlit as st

from grader.course.practice import PracticeStore
from grader.grading import Catalogue, load_catalogue
from grader.web.browse import ExercisePages, exercise_pages
from grader.web.frame import show_frame
from grader.web.labs import OwnCode, call_draft, lab_pages
from grader.web.practice.byhand import by_hand_pages
from grader.web.practice.exercise import show_exercise
from grader.web.practice.overview import show_overview


@st.cache_resource(show_spinner=False)
def _catalogue() -> Catalogue:
    return load_catalogue(map(Path, st.secrets["packs"]))


def _drafts(catalogue: Catalogue, store: PracticeStore) -> OwnCode:
    return lambda name, calls: call_draft(
        store.progress(name).draft, catalogue.exercise(name), calls, allow_unisolated=True
    )


def main() -> None:
    show_frame()
    catalogue, store = _catalogue(), PracticeStore.of_user()
    overview: st.Page = st.Page(
        lambda: show_overview(catalogue, store, exercises),
        title="Exercises",
        url_path="exercises",
        default=True,
    )
    exercises: ExercisePages = exercise_pages(
        catalogue, lambda exercise: show_exercise(exercise, store, exercises, overview)
    )
    labs = lab_pages(_drafts(catalogue, store), exercises)
    pages = [overview, *exercises.values(), *by_hand_pages(catalogue, store), *labs]
    st.navigation(pages, position="top").run()


if __name__ == "__main__":
    main()
