"""Finding one's way among the exercises."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from grader.grading import Catalogue, Chapter, Exercise
from grader.text import percent

ExercisePages = Mapping[str, st.Page]  # by id, in the order of the course

_CHAPTERS_IN_A_ROW = 3


def exercise_pages(catalogue: Catalogue, show: Callable[[Exercise], None]) -> ExercisePages:
    """A page for each exercise, to be given to `st.navigation`. They stay out of its menu.

    One page with `?id=…` would not do: a link to the page that is open leaves the address as it was.
    """
    return {
        exercise.id: st.Page(
            partial(show, exercise),
            title=exercise.title,
            url_path=f"exercise-{exercise.id}",
            visibility="hidden",
        )
        for exercise in catalogue
    }


def show_chapters(catalogue: Catalogue, pages: ExercisePages, best: Mapping[str, float] | None) -> None:
    """A card for each chapter. `best` has the best score of each exercise tried; a visitor has None."""
    for start in range(0, len(catalogue.chapters), _CHAPTERS_IN_A_ROW):
        chapters = catalogue.chapters[start : start + _CHAPTERS_IN_A_ROW]
        for column, chapter in zip(st.columns(_CHAPTERS_IN_A_ROW), chapters, strict=False):
            with column.container(border=True, height="stretch", gap="xsmall"):
                _show_chapter(chapter, pages, best)


def show_heading(exercise: Exercise, pages: ExercisePages, overview: st.Page) -> None:
    """The exercise's title, with links to its neighbours and back to the list."""
    show_neighbours(exercise.title, exercise.id, pages, overview, "All exercises")


def show_neighbours(title: str, item: str, pages: ExercisePages, overview: st.Page, back: str) -> None:
    """The same for any row of pages. `back` is the label of the link to `overview`."""
    ids = list(pages)
    index = ids.index(item)
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        with st.container(horizontal=True, horizontal_alignment="right", width="stretch", gap="xsmall"):
            st.page_link(overview, label=back, icon=":material/apps:")
            if index > 0:
                st.page_link(pages[ids[index - 1]], label="Previous", icon=":material/arrow_back:")
            if index + 1 < len(ids):
                following = pages[ids[index + 1]]
                st.page_link(following, label="Next", icon=":material/arrow_forward:", icon_position="right")


def _show_chapter(chapter: Chapter, pages: ExercisePages, best: Mapping[str, float] | None) -> None:
    number = "" if chapter.number is None else f"{chapter.number} · "
    st.markdown(f"##### {number}{chapter.title}", anchors=False)
    if best is not None:
        solved = sum(best.get(exercise.id) == 1 for exercise in chapter.exercises)
        st.progress(solved / len(chapter.exercises), f"{solved} of {len(chapter.exercises)} solved")
    with st.container(gap="xxsmall"):
        for exercise in chapter.exercises:
            score = best.get(exercise.id) if best else None
            if score is None:
                icon, badge = "radio_button_unchecked", ""
            elif score == 1:
                icon, badge = "check_circle", " :green-badge[solved]"
            else:
                icon, badge = "timelapse", f" :orange-badge[{percent(score)}]"
            st.page_link(
                pages[exercise.id], label=exercise.title + badge, icon=f":material/{icon}:", width="stretch"
            )
