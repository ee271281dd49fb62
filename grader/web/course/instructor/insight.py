"""How the class is doing: its scores, the hardest exercises, the commonest mistakes, and who is stuck."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from grader.course.gradebook import gradebook
from grader.course.insight import STUCK_AFTER, class_insight
from grader.course.items import item_title
from grader.course.policy import Assignment, phase
from grader.course.progress import students_started
from grader.text import percent
from grader.web.course.instructor import charts
from grader.web.course.instructor.choices import (
    ALL,
    assignments_or_stop,
    choose_assignment_or_all,
    students_or_stop,
)
from grader.web.course.parts import kept, show_subtitle, show_table, show_title
from grader.web.course.visit import Visit
from grader.web.course.wording import counted
from grader.web.plain import show_callout, show_text

_EXERCISES, _MISTAKES = 10, 6  # how many are drawn


def show_insight(visit: Visit) -> None:
    title, choice = st.columns([2, 1], vertical_alignment="bottom")
    with title:
        show_title("Insight")
    assignments, students = assignments_or_stop(visit), len(students_or_stop(visit))
    started = students_started(visit.course, visit.me)
    latest = next((one.id for one in reversed(assignments) if started[one.id]), ALL)
    with choice:
        assignment = choose_assignment_or_all(assignments, latest)
    asked = (visit.course, visit.me, assignment.id if assignment else None)
    insight, totals = kept(
        f"insight of {asked[2]}", lambda: (class_insight(*asked), gradebook(*asked)["total"])
    )
    if insight.scores.empty:
        show_callout("info", "Nothing has been graded yet", "The charts appear with the first submission.")
        return
    hardest = insight.exercises.head(_EXERCISES)
    height = charts.rows_height(len(hardest))
    left, right = st.columns([2, 3], border=True)
    with left:
        _show_scores(visit, totals, assignment, assignments, height)
    with right:
        _show_heading("Hardest exercises", "The lowest mean score comes first. Each student's best attempt.")
        _show_chart(
            charts.hardest_figure(hardest, students, height=height), "How the class did on each exercise"
        )
    with st.container(border=True):
        _show_mistakes(insight.mistakes)
    with st.container(border=True):
        _show_stuck(visit, insight.stuck)


def _show_scores(
    visit: Visit,
    totals: "pd.Series[float]",
    chosen: Assignment | None,
    assignments: list[Assignment],
    height: int,
) -> None:
    opened = [one for one in assignments if phase(one, visit.course.now()) != "upcoming"]
    counting = [chosen] if chosen else opened or assignments
    shares = totals / sum(one.possible for one in counting)
    scope = "" if chosen else " of what has opened"
    _show_heading("Scores", f"Median {percent(shares.median())}{scope}. Missing work counts as 0.")
    _show_chart(charts.distribution_figure(shares, height=height), "The distribution of the class's points")


def _show_mistakes(mistakes: pd.DataFrame) -> None:
    if mistakes.empty:
        _show_heading("Most common mistakes", "No known mistake has been diagnosed.")
        return
    _show_heading("Most common mistakes", "Diagnosed from what the code returns, in any attempt.")
    top = mistakes.head(_MISTAKES)
    left, right = st.columns([2, 3], gap="medium")
    with left:
        _show_chart(charts.mistakes_figure(top), "How many students made each mistake")
    with right:
        told = zip(top["mistake"].str.replace("_", " "), top["diagnosis"], strict=True)
        show_table(["Mistake", "Diagnosis"], told)
    if len(mistakes) > len(top):
        with st.expander(f"All {len(mistakes)} mistakes"):
            table = mistakes[["students", "submissions", "title", "diagnosis"]]
            st.dataframe(
                table.rename(columns={"title": "exercise"}).rename(columns=str.capitalize), hide_index=True
            )


def _show_stuck(visit: Visit, stuck: pd.DataFrame) -> None:
    rule = f"{STUCK_AFTER} attempts, or all that are allowed, without full marks in an open assignment"
    if stuck.empty:
        _show_heading("Who is stuck", f"Nobody has made {rule}.")
        return
    _show_heading(
        "Who is stuck", f"{counted(stuck['student'].nunique(), 'student')} with {rule}. Click for the code."
    )
    table = pd.DataFrame(
        {
            "Name": stuck["name"],
            "Id": stuck["student"],
            "Exercise": [item_title(visit.course, item) for item in stuck["item"]],
            "Attempts": stuck["attempts"],
            "Best": stuck["score"].map(percent),
            "Last diagnosis": stuck["diagnosis"],
        }
    )
    picked = st.dataframe(
        table,
        hide_index=True,
        placeholder="",
        on_select="rerun",
        selection_mode="single-cell",
        alt="Who is stuck",
    )
    for row, _ in picked["selection"]["cells"]:
        place = {name: stuck[name].iloc[row] for name in ("student", "assignment", "item")}
        st.switch_page(visit.pages["submissions"], query_params=place)


def _show_heading(title: str, remark: str) -> None:
    with st.container(gap=None):
        show_subtitle(title)
        show_text(remark, small=True)


def _show_chart(figure: go.Figure, alt: str) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, alt=alt)
