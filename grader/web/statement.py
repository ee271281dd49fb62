"""An exercise's statement. It is the author's Markdown, and is rendered as such."""

import streamlit as st

from grader.grading import Exercise


def show_statement(exercise: Exercise) -> None:
    with st.container(key="statement"):
        st.markdown(exercise.statement.body, anchors=False)
        for hint in exercise.statement.hints:
            st.expander(hint.title, icon=":material/lightbulb:").markdown(hint.text)
