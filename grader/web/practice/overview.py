"""The first page: every chapter, and how far the learner has come."""

from contextlib import suppress

import streamlit as st

from grader.course.practice import PracticeError, PracticeStore
from grader.grading import Catalogue
from grader.web.browse import ExercisePages, show_chapters


def show_overview(catalogue: Catalogue, store: PracticeStore, pages: ExercisePages) -> None:
    st.set_page_config(page_title="PivotLab")
    best = {}
    for exercise in catalogue:
        with suppress(PracticeError):  # the exercise's own page explains it
            if (progress := store.progress(exercise.id)).checks:
                best[exercise.id] = progress.best
    unsolved = [exercise for exercise in catalogue if best.get(exercise.id) != 1]
    total = len(catalogue.by_id)

    st.title("PivotLab", anchor=False)
    st.markdown(
        "Learn numerical linear algebra by writing it. Complete a function and check it on hard cases, "
        f"as often as you like. You have solved **{total - len(unsolved)} of {total}** exercises."
    )
    if unsolved:
        suggested = next((exercise for exercise in unsolved if exercise.id in best), unsolved[0])
        verb = "Continue" if suggested.id in best else "Next" if best else "Start"
        if st.button(f"{verb}: {suggested.title}", type="primary"):
            st.switch_page(pages[suggested.id])
    show_chapters(catalogue, pages, best)
