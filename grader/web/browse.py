"""Finding one's way among the exercises. An exercise's address is its page with `?id=…`."""

from collections.abc import Mapping

import streamlit as st

from grader.grading import Catalogue, Chapter, Exercise
from grader.web.plain import percent

_CHAPTERS_IN_A_ROW = 3


def show_chapters(catalogue: Catalogue, page: st.Page, best: Mapping[str, float]) -> None:
    """A card for each chapter. `best` holds the best score of each exercise that was tried."""
    for start in range(0, len(catalogue.chapters), _CHAPTERS_IN_A_ROW):
        chapters = catalogue.chapters[start : start + _CHAPTERS_IN_A_ROW]
        for column, chapter in zip(st.columns(_CHAPTERS_IN_A_ROW), chapters, strict=False):
            with column.container(border=True, height="stretch", gap="xsmall"):
                _show_chapter(chapter, page, best)


def show_heading(catalogue: Catalogue, exercise: Exercise, page: st.Page, *, overview: st.Page) -> None:
    """The exercise's title, with links to its neighbours and back to the list."""
    exercises = list(catalogue)
    index = exercises.index(exercise)
    before, after = exercises[max(index - 1, 0)], exercises[min(index + 1, len(exercises) - 1)]
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(exercise.title, anchor=False, width="content")
        with st.container(horizontal=True, horizontal_alignment="right", width="stretch"):
            st.page_link(overview, label="All exercises", icon=":material/apps:")
            if before != exercise:
                st.page_link(
                    page, label="Previous", icon=":material/arrow_back:", query_params={"id": before.id}
                )
            if after != exercise:
                st.page_link(
                    page,
                    label="Next",
                    icon=":material/arrow_forward:",
                    icon_position="right",
                    query_params={"id": after.id},
                )


def _show_chapter(chapter: Chapter, page: st.Page, best: Mapping[str, float]) -> None:
    solved = sum(best.get(exercise.id) == 1 for exercise in chapter.exercises)
    number = "" if chapter.number is None else f"{chapter.number} · "
    st.markdown(f"#### {number}{chapter.title}", anchors=False)
    st.progress(solved / len(chapter.exercises), f"{solved} of {len(chapter.exercises)} solved")
    with st.container(gap=None):
        for exercise in chapter.exercises:
            score = best.get(exercise.id)
            if score is None:
                icon, badge = "radio_button_unchecked", ""
            elif score == 1:
                icon, badge = "check_circle", " :green-badge[solved]"
            else:
                icon, badge = "timelapse", f" :orange-badge[{percent(score)}]"
            st.page_link(
                page,
                label=exercise.title + badge,
                icon=f":material/{icon}:",
                query_params={"id": exercise.id},
                width="stretch",
            )
