"""The list of all exercises: for a visitor to read, and for a member to practise."""

import streamlit as st

from grader.course.progress import practice_scores
from grader.web.browse import ExercisePages, show_chapters
from grader.web.course.parts import link, post_button, show_row, show_title
from grader.web.course.visit import Visit


def show_welcome(visit: Visit) -> None:
    if visit.demo:
        show_title(
            "Look around a course", "The class is invented. Its work is really graded, and so is yours."
        )
        show_row(
            post_button("Enter as a student", "/demo/student", "pl-button pl-primary"),
            post_button("Enter as the instructor", "/demo/instructor", "pl-button pl-primary"),
        )
    else:
        show_title(visit.course.title, "Anyone can read the exercises. Sign in to run code and hand it in.")
        show_row(link("Sign in", "/sign-in", "pl-button pl-primary"))
    st.space("xsmall")
    show_chapters(visit.course.catalogue, practice_pages(visit), None)


def show_exercises(visit: Visit) -> None:
    show_title("Exercises", "Practise as often as you like. Nothing here counts towards a grade.")
    show_chapters(visit.course.catalogue, practice_pages(visit), practice_scores(visit.course, visit.me))


def practice_pages(visit: Visit) -> ExercisePages:
    return {exercise.id: visit.item_page(None, exercise.id) for exercise in visit.course.catalogue}
