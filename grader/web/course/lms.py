"""Working with an LMS: a handout goes out, an archive comes in, and the grades go back."""

import base64
import logging
import threading
from collections.abc import Mapping
from dataclasses import dataclass

import streamlit as st

from grader.course.access import Actor
from grader.course.assignments import list_assignments
from grader.course.folder import Course
from grader.course.policy import Assignment
from grader.errors import GraderError, UserError
from grader.interop.gradebooks import (
    choose_column,
    course_scores,
    fill_gradebook,
    fitting_columns,
    read_gradebook,
)
from grader.interop.handout import assignment_handout, zip_handout
from grader.interop.recording import Recorded, record_upload
from grader.web.course.instructor.choices import choose_assignment
from grader.web.course.parts import refusals, show_subtitle, show_title
from grader.web.plain import show_callout, show_text

log = logging.getLogger(__name__)

_SAVE_SCRIPT = """
export default function ({ data, parentElement }) {
  const button = parentElement.querySelector("button");
  button.textContent = data.label;
  button.onclick = () => {
    const bytes = Uint8Array.from(atob(data.content), (letter) => letter.charCodeAt(0));
    const address = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href: address, download: data.name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
  };
}
"""


@dataclass
class _Grading:
    """Runs in a thread of its own, so that a click or a closed tab does not stop it."""

    done: int = 0
    total: int = 0
    outcome: Recorded | str | None = None  # text says why nothing was recorded

    def run(self, course: Course, actor: Actor, assignment_id: str, name: str, data: bytes) -> None:
        try:
            self.outcome = record_upload(course, actor, assignment_id, name, data, self._advance)
        except UserError as error:
            self.outcome = str(error)
        except Exception:  # the page would otherwise wait for ever
            log.exception("an archive for %s could not be graded", assignment_id)
            self.outcome = "The grader failed. The server's log has the cause."

    def _advance(self, done: int, total: int) -> None:
        self.total, self.done = total, done


def show_lms(course: Course, actor: Actor) -> None:
    with st.container(key="narrow"):
        show_title(
            "Handouts and LMS", "For work that is handed in on Canvas, Moodle, Blackboard or Brightspace."
        )
        if not (assignments := list_assignments(course, actor)):
            show_callout("info", "There are no assignments yet", "This page fills once the course has one.")
            return
        assignment = choose_assignment(assignments)
        with st.container(border=True):
            _show_handout(course, assignment)
        with st.container(border=True):
            _show_archive(course, actor, assignment)
        with st.container(border=True):
            _show_gradebook(course, actor, assignment)


def _show_handout(course: Course, assignment: Assignment) -> None:
    show_subtitle("1. Hand it out")
    try:
        handout = assignment_handout(course, assignment)
    except (UserError, GraderError) as error:
        show_text(str(error), small=True)
        return
    left_out = " By-hand problems are answered on this site." if handout.left_out else ""
    show_text(
        f"Statements, stubs, a notebook and public tests, with no solutions or hidden cases.{left_out}",
        small=True,
    )
    _save_button("Download the handout", f"{handout.name}.zip", zip_handout(handout), primary=False)


def _show_archive(course: Course, actor: Actor, assignment: Assignment) -> None:
    show_subtitle("2. Grade the submissions")
    key = f"lms-grading-{assignment.id}"
    grading: _Grading | None = st.session_state.get(key)
    running = grading is not None and grading.outcome is None
    file = st.file_uploader(
        "The zip of all submissions from your LMS, or one with a file for each student, named by their id.",
        ["zip"],
        key=f"lms-archive-{assignment.id}",
        disabled=running,
    )
    if file and st.button("Grade and record", type="primary", disabled=running) and not running:
        st.session_state[key] = grading = _Grading()
        arguments = (course, actor, assignment.id, file.name, file.getvalue())
        threading.Thread(target=grading.run, args=arguments, daemon=True).start()
        st.rerun()
    if grading is None:
        return
    if grading.outcome is None:
        _show_progress(grading)
    elif isinstance(grading.outcome, str):
        show_callout("bad", "Nothing was recorded", grading.outcome)
    else:
        recorded = grading.outcome
        if recorded.faults or recorded.unmatched:
            show_callout("hint", "Recorded, except for what is listed below", recorded.summary)
        else:
            show_callout("good", "The batch is recorded", recorded.summary)
        _show_lists(recorded.lists)


@st.fragment(run_every=0.5)
def _show_progress(grading: _Grading) -> None:
    if grading.outcome is not None:
        st.rerun()
    done, total = grading.done, grading.total
    st.progress(done / (total or 1), f"Graded {done:,} of {total:,}." if total else "Reading the archive.")


def _show_gradebook(course: Course, actor: Actor, assignment: Assignment) -> None:
    show_subtitle("3. Send the grades back")
    file = st.file_uploader(
        "Your LMS's gradebook export, or Moodle's grading worksheet. Late penalties and overrides count.",
        ["csv", "tsv", "txt", "xls", "xlsx"],
        key="lms-export",
        max_upload_size=20,
    )
    grading = st.session_state.get(f"lms-grading-{assignment.id}")
    if file is None or (grading and grading.outcome is None):
        return
    with refusals("This file cannot be filled in"):
        book = read_gradebook(file.getvalue())
        columns = {book.head[0][column.place]: column for column in fitting_columns(book)}
        likely = fitting_columns(book, (assignment.id, assignment.title))
        first = list(columns).index(book.head[0][likely[0].place]) if len(likely) == 1 else None
        key = f"{file.file_id}-{assignment.id}"
        with st.container(horizontal=True):
            name = st.selectbox("Column", list(columns), index=first, key=f"lms-column-{key}")
            if name is None:
                return
            points = None
            if columns[name].worth is None:
                label, key = "Its maximum in the LMS", f"lms-points-{key}-{name}"
                points = st.number_input(label, min_value=0.01, value=None, step=1.0, key=key)
                if points is None:
                    return
        scores = course_scores(course, actor, assignment.id)
        filled = fill_gradebook(choose_column(book, name, points), scores)
        show_callout("hint" if filled.unfinished else "good", "Ready to import", filled.summary)
        _show_lists(filled.lists)
        if book.form and book.form.guessed and filled.unmatched:
            show_text("The file's encoding was guessed. If accents look wrong, save it as UTF-8.", small=True)
        _save_button("Download the file to import", filled.file_name(file.name), filled.data, primary=True)
        show_text(book.advice, small=True)


def _show_lists(lists: Mapping[str, tuple[str, ...]]) -> None:
    for heading, lines in lists.items():
        with st.expander(f"{heading} ({len(lines):,})", expanded=len(lines) <= 5):
            show_text("\n".join(lines))


def _save_button(label: str, name: str, content: bytes, *, primary: bool) -> None:
    """The bytes travel with the page. `st.download_button` would serve them to anyone with the address."""
    button = st.components.v2.component(
        "pivotlab_save_primary" if primary else "pivotlab_save",
        html=f'<button class="pl-button{" pl-primary" if primary else ""}"></button>',
        js=_SAVE_SCRIPT,
        isolate_styles=False,
    )
    button(data={"label": label, "name": name, "content": base64.b64encode(content).decode()}, key=label)
