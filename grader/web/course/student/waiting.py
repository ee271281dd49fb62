"""Brings the page up to date when a submission has been graded.

The browser asks a cheap route, so a class that waits at a deadline causes no reruns and holds no threads.
"""

import time

import streamlit as st

from grader.course.submissions import is_waiting
from grader.web.course.visit import Visit

_WATCHER = """
export default ({ data, setTriggerValue }) => {
  let timer, stopped = false, pause = 200;
  const look = async () => {
    const answer = await fetch(`/waiting/${data}`).catch(() => null);
    const over = answer?.status === 403 || (answer?.ok && !(await answer.json()));
    if (stopped) return;
    if (over) setTriggerValue("over", Date.now());
    // Also when it is over: Streamlit may drop a rerun, and the one that succeeds removes this watcher.
    timer = setTimeout(look, over ? 4000 : (pause = Math.min(1.3 * pause, 2000)));
  };
  timer = setTimeout(look, pause);
  return () => { stopped = true; clearTimeout(timer); };
};
"""


def wait_briefly(visit: Visit, submission: int) -> None:
    """Most results come within a moment, and can be shown with the click."""
    for pause in (0.05, 0.05, 0.1, 0.2, 0.3):
        if not is_waiting(visit.course, visit.me, submission):
            return
        time.sleep(pause)


def rerun_when_graded(submission: int) -> None:
    watcher = st.components.v2.component("pivotlab_waiting", js=_WATCHER)
    watcher(key=f"waiting-{submission}", data=submission, on_over_change=lambda: None)
