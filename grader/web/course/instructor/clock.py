"""Entering a time on the course's clock."""

from datetime import datetime, time

import streamlit as st

from grader.course.times import END_OF_DAY
from grader.web.course.parts import prefill
from grader.web.course.visit import Visit


def moment_input(
    visit: Visit, label: str, stored: datetime | None, *, key: str, usual: time = END_OF_DAY
) -> datetime | None:
    """None if the date is empty. What was changed comes back without a zone, for the course to check."""
    local = stored and stored.astimezone(visit.course.zone).replace(tzinfo=None)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
        prefill(f"{key}-day", local and local.date())
        day = st.date_input(label, None, format="YYYY-MM-DD", key=f"{key}-day")
        at = st.time_input(
            f"{label}, time of day",
            local.time() if local else usual,
            key=f"{key}-time",
            step=60,
            label_visibility="collapsed",
            width=100,
        )
    entered = datetime.combine(day, at) if day else None
    return stored if entered == local else entered
